#pragma once

#include <algorithm>
#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/elements/detail/flow_split.hpp>
#include <caudal/elements/detail/group.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/flow_element.hpp>
#include <caudal/elements/flow_split.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/units/quantities.hpp>
#include <cstddef>
#include <vector>

namespace caudal {

/// Elements side by side: one loss, and the flows add. `Parallel{coil_a, Series{valve, coil_b}}`
/// A one-way member shuts when the others would drive it backwards.
template <Scalar T>
class BasicParallel : public detail::Group<T, BasicParallel<T>> {
public:
    using detail::Group<T, BasicParallel>::Group;

    [[nodiscard]] BasicHeadLoss<T> head_loss(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;

    [[nodiscard]] Analysis describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;

    /// Flow can come back through any member that is not one-way.
    [[nodiscard]] bool one_way() const {
        const auto members = this->children();
        return std::all_of(members.begin(), members.end(),
                           [](const BasicElement<T>& member) { return member.one_way(); });
    }

private:
    /// Nested groups are read from the one solution. Solved again, drooping pumps could settle on
    /// another.
    [[nodiscard]] static Analysis describe_part(const detail::FlowSplit<T>& split,
                                                std::size_t index, const BasicFluid<T>& fluid);

    [[nodiscard]] Analysis record(const detail::FlowSplit<T>& split, std::size_t index,
                                  const BasicFluid<T>& fluid) const;

    [[nodiscard]] static Warning shut_pump_warning(const Analysis& branch, std::size_t index,
                                                   const Analysis& group, bool of_gas);
};

using Parallel = BasicParallel<double>;

/// The flow through each member of a parallel group, in order.
template <Scalar T>
[[nodiscard]] std::vector<BasicFlow<T>> split_flow(const BasicParallel<T>& group,
                                                   const BasicFluid<T>& fluid,
                                                   detail::Exactly<BasicFlow<T>> flow);

}  // namespace caudal

#include <caudal/elements/detail/parallel.hpp>
