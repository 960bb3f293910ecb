#pragma once

// The helpers and templates behind <caudal/lines/branches.hpp>.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/lines/branches.hpp>
#include <caudal/lines/detail/flow_for.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <limits>
#include <vector>

namespace caudal {
namespace detail {

template <Scalar T>
void validate_branches(const std::vector<BasicBranch<T>>& branches, const BasicFluid<T>& fluid) {
    if (branches.empty()) {
        throw InvalidInput{"a junction needs at least one branch"};
    }
    fluid.validate();
    for (std::size_t i = 0; i < branches.size(); ++i) {
        branches[i].element.validate();
        if (branches[i].element.has_heat()) {
            refuse_heat("a junction of branches");
        }
        require_finite(branches[i].end_head, message("the end head of branch ", i + 1));
    }
}

/// A head or a flow away from the junction, turned to the direction of the element, or back.
template <Scalar T, Dimension D>
[[nodiscard]] Quantity<D, T> oriented(const BasicBranch<T>& branch, Quantity<D, T> value) {
    return branch.towards_junction ? -value : value;
}

/// The flow away from the junction at a trial head. Where nothing would limit it, as for a pump of
/// constant power with no lift, a huge flow steers the search away.
template <Scalar T>
[[nodiscard]] BasicFlow<T> trial_outflow(const BasicBranch<T>& branch, const BasicFluid<T>& fluid,
                                         BasicLength<T> junction_head) {
    const auto loss = [&](BasicFlow<T> flow) { return branch.element.head_loss(flow, fluid); };
    const BasicLength<T> head = oriented(branch, junction_head - branch.end_head);
    const auto flow = invert_loss<T>(loss, head, branch.element.one_way());
    const Flow huge = Flow::from_si(head > loss(BasicFlow<T>::zero()).head ? 1e9 : -1e9);
    return oriented(branch, flow.value_or(huge));
}

/// Whether the flows add up to the inflow. They cannot if a branch has no resistance.
template <Scalar T>
[[nodiscard]] bool adds_up(const BasicBranchFlows<T>& result, BasicFlow<T> inflow) {
    BasicFlow<T> traffic = abs(inflow);
    for (const BasicFlow<T> flow : result.flows) {
        traffic += abs(flow);
    }
    return abs(result.inflow - inflow) <= cbrt(std::numeric_limits<Plain<T>>::epsilon()) * traffic;
}

}  // namespace detail

template <Scalar T>
BasicBranchFlows<T> branches_at_head(const detail::Exactly<std::vector<BasicBranch<T>>>& branches,
                                     const BasicFluid<T>& fluid,
                                     detail::Exactly<BasicLength<T>> junction_head) {
    detail::validate_branches(branches, fluid);
    detail::require_finite(junction_head, "junction head");
    BasicBranchFlows<T> result{.junction_head = junction_head, .warnings = fluid.warnings};
    for (const BasicBranch<T>& branch : branches) {
        const BasicFlow<T> flow = detail::flow_at(
            branch.element, fluid, detail::oriented(branch, junction_head - branch.end_head));
        result.inflow += detail::oriented(branch, flow);
        result.flows.push_back(detail::without_creep(flow, fluid));
        result.end_heads.push_back(branch.end_head);
        result.analyses.push_back(branch.element.describe(flow, fluid));
        const Analysis& analysis = result.analyses.back();
        detail::merge_warnings(result.warnings, analysis.warnings);
        if (flow.si() == 0 && analysis.head_loss.si() < 0) {
            result.warnings.push_back(detail::make_warning(
                WarningKind::pump_shut, analysis.name, "branch ", result.flows.size(),
                " passes no flow: ", detail::in_quotes(analysis.name), " gives only ",
                detail::as_gain(fluid.phase == Phase::gas, -analysis.head_loss.si(),
                                -analysis.pressure_drop.si()),
                " at shut-off"));
        }
    }
    return result;
}

template <Scalar T>
BasicBranchFlows<T> branches_at_inflow(const detail::Exactly<std::vector<BasicBranch<T>>>& branches,
                                       const BasicFluid<T>& fluid,
                                       detail::Exactly<BasicFlow<T>> inflow) {
    using Real = Plain<T>;
    detail::validate_branches(branches, fluid);
    detail::require_finite(inflow, "the inflow to the junction");
    const auto excess = [&](T head) {
        BasicFlow<T> sum = -inflow;
        for (const BasicBranch<T>& branch : branches) {
            sum += detail::trial_outflow(branch, fluid, BasicLength<T>::from_si(head));
        }
        return sum.si();
    };
    const auto plain_excess = [&](Real head) { return value_of(excess(T(head))); };
    const Real start = value_of(branches.front().end_head.si());
    const auto bracket =
        detail::bracket_from(plain_excess, start, plain_excess(start) > 0 ? Real(-1) : Real(1), 15);
    if (!bracket) {
        throw NoSolution{detail::message("the branches cannot balance an inflow of ", inflow.si(),
                                         " m3/s; check which way the one-way ones point")};
    }
    const T head = detail::implicit_root<T>(excess, detail::find_root(plain_excess, *bracket));
    auto result = branches_at_head<T>(branches, fluid, BasicLength<T>::from_si(head));
    if (!detail::adds_up(result, inflow)) {
        throw NoSolution{
            "the flows at the junction do not add up; check that each branch has a length or "
            "another resistance"};
    }
    result.inflow = inflow;
    return result;
}

template <Scalar T>
BasicLength<T> junction_head_for(const detail::Exactly<BasicBranch<T>>& branch,
                                 const BasicFluid<T>& fluid, detail::Exactly<BasicFlow<T>> flow) {
    detail::require_finite(branch.end_head, "the end head of the branch");
    return branch.end_head + detail::oriented(branch, head_loss(branch.element, fluid, flow));
}

}  // namespace caudal
