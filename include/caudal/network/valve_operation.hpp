#pragma once

#include <caudal/core/error.hpp>
#include <caudal/elements/flow_coefficient.hpp>
#include <caudal/elements/valve_body.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string_view>

namespace caudal {

/// What a valve with a Kvs does in a solved network, by IEC 60534-2-1.
struct ValveOperation {
    double opening = 0;                   ///< a fraction of its travel: 0 is shut and 1 wide open
    FlowCoefficient coefficient = kv(0);  ///< Kv at that opening
    /// In the direction of the flow, with its reducers. Zero if an end has no head.
    PressureDifference pressure_drop = PressureDifference::zero();
    /// sigma = (p1 - pv) / (p1 - p2), to compare with a maker's limit; none unless a liquid flows.
    std::optional<double> cavitation_index{};
    ValveFlow state = ValveFlow::smooth;
};

/// For a link that is a ControlValve with a `capacity`, or a KvValve. Any other is InvalidInput.
[[nodiscard]] ValveOperation valve_operation(const Solution& solution, LinkId id);

[[nodiscard]] ValveOperation valve_operation(const Solution& solution, std::string_view link);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/valve_operation_impl.hpp>
#endif
