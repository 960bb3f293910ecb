#pragma once

// The templates behind <caudal/elements/parallel.hpp>.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/elements/detail/flow_element.hpp>
#include <caudal/elements/detail/flow_split.hpp>
#include <caudal/elements/detail/group.hpp>
#include <caudal/elements/parallel.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <utility>
#include <vector>

namespace caudal {

template <Scalar T>
BasicHeadLoss<T> BasicParallel<T>::head_loss(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    if (flow.si() < 0 && one_way()) {
        // No such flow exists, but solvers pass through it: reflect the curve about zero.
        const auto [head, slope] = head_loss(-flow, fluid);
        return {2 * head_loss(BasicFlow<T>::zero(), fluid).head - head, slope};
    }
    return detail::FlowSplit<T>{this->children(), flow, fluid}.part(0).loss;
}

template <Scalar T>
Analysis BasicParallel<T>::describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    const BasicFlow<T> possible = flow.si() < 0 && one_way() ? BasicFlow<T>::zero() : flow;
    return record(detail::FlowSplit<T>{this->children(), possible, fluid}, 0, fluid);
}

template <Scalar T>
Analysis BasicParallel<T>::describe_part(const detail::FlowSplit<T>& split, std::size_t index,
                                         const BasicFluid<T>& fluid) {
    const auto part = split.part(index);
    if (const auto* parallel = part.element->template get_if<BasicParallel>()) {
        return parallel->record(split, index, fluid);
    }
    const auto* series = part.element->template get_if<BasicSeries<T>>();
    if (!series) {
        return part.element->describe(part.flow, fluid);
    }
    std::vector<Analysis> members;
    members.reserve(part.count);
    for (std::size_t i = 0; i < part.count; ++i) {
        members.push_back(describe_part(split, part.first + i, fluid));
    }
    return detail::series_record(series->name(), std::move(members));
}

template <Scalar T>
Analysis BasicParallel<T>::record(const detail::FlowSplit<T>& split, std::size_t index,
                                  const BasicFluid<T>& fluid) const {
    const auto group = split.part(index);
    Analysis whole{.name = this->name().empty() ? "parallel" : this->name(),
                   .flow = detail::to_double(detail::without_creep(group.flow, fluid)),
                   .head_loss = detail::to_double(group.loss.head),
                   .pressure_drop = detail::to_double(fluid.pressure_of(group.loss.head)),
                   .composition = Composition::parallel};
    for (std::size_t i = 0; i < group.count; ++i) {
        Analysis branch = describe_part(split, group.first + i, fluid);
        if (split.part(group.first + i).shut && branch.head_loss.si() < 0 && whole.flow.si() != 0) {
            branch.warnings.push_back(
                shut_pump_warning(branch, i, whole, fluid.phase == Phase::gas));
        }
        whole.length = std::max(whole.length, branch.length);  // the longest way through
        detail::merge_warnings(whole.warnings, branch.warnings);
        whole.children.push_back(std::move(branch));
    }
    return whole;
}

template <Scalar T>
Warning BasicParallel<T>::shut_pump_warning(const Analysis& branch, std::size_t index,
                                            const Analysis& group, bool of_gas) {
    const auto gain = [of_gas](const Analysis& of) {
        return detail::as_gain(of_gas, -of.head_loss.si(), -of.pressure_drop.si());
    };
    return detail::make_warning(WarningKind::pump_shut, branch.name, detail::in_quotes(branch.name),
                                ", branch ", index + 1, " of ", detail::in_quotes(group.name),
                                ", passes no flow: it gives ", gain(branch),
                                " at shut-off against ", gain(group));
}

template <Scalar T>
std::vector<BasicFlow<T>> split_flow(const BasicParallel<T>& group, const BasicFluid<T>& fluid,
                                     detail::Exactly<BasicFlow<T>> flow) {
    detail::validate_problem(group, fluid, flow);
    const detail::FlowSplit<T> split{group.children(), flow, fluid};
    std::vector<BasicFlow<T>> flows;
    flows.reserve(group.children().size());
    for (std::size_t i = 0; i < group.children().size(); ++i) {
        flows.push_back(detail::without_creep(split.part(1 + i).flow, fluid));
    }
    return flows;
}

#ifdef CAUDAL_COMPILED
extern template class BasicParallel<double>;
#endif

}  // namespace caudal
