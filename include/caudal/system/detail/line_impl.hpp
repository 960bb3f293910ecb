#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/lines/energy_balance.hpp>
#include <caudal/lines/gas_line.hpp>
#include <caudal/lines/gas_route.hpp>
#include <caudal/lines/operating_point.hpp>
#include <caudal/system/detail/file_units.hpp>
#include <caudal/system/detail/jobs/gas_models.hpp>
#include <caudal/system/line.hpp>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {
namespace detail::systems {

[[nodiscard]] inline bool has_pump_curve(const Route& route) {
    std::vector<Pump> pumps;
    for (const RouteStep& step : route.steps) {
        collect_pumps(step.element, pumps);
    }
    return !pumps.empty();
}

/// An operating point also warns of curves that cross twice.
[[nodiscard]] inline RouteBalance balance_of(const RouteCase& line) {
    if (line.flow) {
        return energy_balance(line.route, line.fluid, *line.flow);
    }
    if (!has_pump_curve(line.route)) {
        return energy_balance(line.route, line.fluid);
    }
    OperatingPoint point = operating_point(line.route, line.fluid);
    point.balance.warnings = std::move(point.warnings);
    return std::move(point.balance);
}

/// The line's fluid is the gas as it enters.
[[nodiscard]] inline GasFlow gas_flow_of(const RouteCase& line, GasOptions options,
                                         const DisplayUnits& shown) {
    const Route& route = line.route;
    const Pipe* pipe = level_pipe_of(route);
    if (line.flow.has_value() != is_unknown(route.outlet.pressure)) {
        throw InvalidInput{"a gas line needs either its flow or the pressure at its outlet"};
    }
    if (!line.flow) {
        const auto* gauge = std::get_if<GaugePressure>(&route.outlet.pressure);
        return pipe == nullptr
                   ? gas_flow_for(route, line.fluid, options)
                   : gas_flow_for(*pipe, line.fluid,
                                  gauge != nullptr
                                      ? to_absolute(*gauge, route.atmosphere)
                                      : std::get<AbsolutePressure>(route.outlet.pressure),
                                  options);
    }
    const MassFlow flow = line.fluid.density * *line.flow;
    GasFlow gas = pipe == nullptr ? gas_outlet_for(route, line.fluid, flow, options)
                                  : gas_outlet_for(*pipe, line.fluid, flow, options);
    for (const Warning& warning : gas.warnings) {
        if (warning.kind == WarningKind::unmet_demand) {
            throw NoSolution{message_in(warning, shown)};
        }
    }
    return gas;
}

}  // namespace detail::systems

CAUDAL_INLINE LineResult solve_line(System system) {
    if (!system.line) {
        throw InvalidInput{"the system has no [line]; solve the snapshot of its model"};
    }
    LineResult result{std::move(system)};
    const RouteCase& line = *result.system.line;
    result.warnings = result.system.model.file.warnings;
    if (const auto options = result.system.gas_options) {
        result.gas = detail::systems::gas_flow_of(line, *options,
                                                  detail::systems::file_units(result.system));
        detail::merge_warnings(result.warnings, result.gas->warnings);
        return result;
    }
    RouteBalance& balance = result.balance.emplace(detail::systems::balance_of(line));
    result.pumps = detail::duties_along(line.route, balance, {});
    const auto is_fixed_pump = [](const RouteStep& step) {
        return step.element.machine_kind() == MachineKind::pump &&
               step.element.get_if<Pump>() == nullptr;
    };
    if (!result.pumps.empty() &&
        std::none_of(line.route.steps.begin(), line.route.steps.end(), is_fixed_pump)) {
        balance.shaft_power = detail::total_power(result.pumps, &PumpDuty::shaft_power);
    }
    detail::merge_warnings(result.warnings, balance.warnings);
    return result;
}

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/system/detail/line_text_impl.hpp>
#endif
