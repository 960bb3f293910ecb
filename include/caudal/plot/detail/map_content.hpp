#pragma once

// What a map shows of each kind of result.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/design/fire_flow.hpp>
#include <caudal/format/unit_system.hpp>
#include <caudal/io/detail/gas_text.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/plot/detail/gas_map.hpp>
#include <caudal/plot/detail/map_style.hpp>
#include <caudal/plot/detail/network_plot.hpp>
#include <caudal/solver/sweep.hpp>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace caudal::detail::plot {

/// Values are in the units shown, and not a number where there is none.
struct MapContent {
    const Network* network;
    std::vector<double> nodes;
    std::vector<double> speeds = std::vector(network->links().size(), no_value);
    const Solution* solution = nullptr;  ///< for flows and statuses, if there is one
};

[[nodiscard]] inline MapContent map_content(const Solution& solution, const DisplayUnits& shown) {
    MapContent content{&solution.network(), junction_pressures(solution, shown),
                       link_speeds(solution, shown), &solution};
    for (LinkId id{0}; solution.is_compressible() && id.index < content.speeds.size(); ++id.index) {
        if (const GasValue peak = gas_row(solution, id).highest_velocity) {
            content.speeds[id.index] = Velocity::from_si(std::abs(*peak)).in(shown.velocity);
        }
    }
    return content;
}

[[nodiscard]] inline ColourClasses pressure_classes(const Network& network,
                                                    std::vector<double> pressures,
                                                    std::optional<double> least = {}) {
    return is_compressible(network.fluid()) ? classify_gas(std::move(pressures), least)
                                            : classify(std::move(pressures), pressure_ramp, least);
}

/// The junctions of a liquid with heat are coloured by temperature.
[[nodiscard]] inline bool shows_temperatures(const Network& network) {
    return network.has_heat() && !is_compressible(network.fluid());
}

[[nodiscard]] inline MapContent map_content(const FireFlows& result, const Network& network,
                                            const DisplayUnits& shown) {
    MapContent content{&network, std::vector(network.nodes().size(), no_value)};
    for (const Hydrant& hydrant : result.hydrants) {
        static_cast<void>(network.node(hydrant.node));  // refuses one of another network
        content.nodes[hydrant.node.index] = hydrant.flow ? hydrant.flow->in(shown.flow) : no_value;
    }
    return content;
}

/// The lowest pressures.
[[nodiscard]] inline MapContent map_content(const Sweep& result, const Network& network,
                                            const DisplayUnits& shown) {
    MapContent content{&network, std::vector(network.nodes().size(), no_value)};
    for (const SweptJunction& junction : result.junctions) {
        static_cast<void>(network.node(junction.node));
        if (junction.times_reached > 0) {
            content.nodes[junction.node.index] = junction.lowest.in(shown.pressure);
        }
    }
    return content;
}

/// The few hydrants beside a source give many times the usual flow, and share the last class.
[[nodiscard]] inline MapStyle fire_flow_style(std::vector<double> flows,
                                              std::optional<Flow> min_flow,
                                              const DisplayUnits& shown) {
    require_non_negative(min_flow.value_or(Flow::zero()), "the minimum fire flow");
    const double least = min_flow.value_or(Flow::zero()).in(shown.flow);
    std::erase_if(flows, [](double flow) { return !is_finite(flow); });
    std::sort(flows.begin(), flows.end());
    const double ample = flows.empty() ? 0 : 2.5 * std::max(flows[flows.size() / 2], least);
    for (double& flow : flows) {
        flow = ample > 0 ? std::min(flow, ample) : flow;
    }
    return {.pressure = classify(std::move(flows), pressure_ramp,
                                 min_flow ? std::optional{least} : std::nullopt),
            .quantity = "Fire flow",
            .unit = shown.flow.symbol,
            .blank = "no figure"};
}

}  // namespace caudal::detail::plot
