#pragma once

// The helpers and templates behind <caudal/lines/gas_line.hpp>.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/fluids/detail/fluid.hpp>
#include <caudal/lines/detail/gas_laws.hpp>
#include <caudal/lines/detail/gas_warnings.hpp>
#include <caudal/lines/detail/marched_gas.hpp>
#include <caudal/lines/gas_line.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <concepts>
#include <optional>
#include <variant>

namespace caudal {
namespace detail {

template <Scalar T>
void check_line_gas(const BasicFluid<T>& gas, GasOptions options) {
    gas.validate();
    if (gas.phase != Phase::gas || !gas.pressure) {
        throw InvalidInput{
            "a gas line needs a gas with its pressure; for a liquid use analyse or flow_for"};
    }
    require_positive(*gas.pressure, "gas pressure");
    if (options.model == GasModel::adiabatic) {
        const std::optional<T> exponent = isentropic_exponent_of(gas);
        if (!exponent) {
            throw InvalidInput{
                "an adiabatic line needs a gas with a heat capacity ratio or an isentropic "
                "exponent"};
        }
        require_positive(*exponent, "the isentropic exponent");
    }
    require_positive(options.efficiency, "pipeline efficiency");
    require_between(options.efficiency, 0, 1, "pipeline efficiency");
    if (!is_pipeline_formula(options.model) && options.efficiency != 1) {
        throw InvalidInput{"a pipeline efficiency applies only to Weymouth and Panhandle"};
    }
}

template <Scalar T>
void require_gas_roughness(const BasicPipe<T>& pipe) {
    if (std::holds_alternative<HazenWilliams>(pipe.roughness) ||
        std::holds_alternative<Manning>(pipe.roughness)) {
        throw InvalidInput{
            "Hazen-Williams and Manning are for water; give a gas line a roughness height"};
    }
}

/// The closed form holds Z and the viscosity, so it is exact only for a gas that has no law.
template <Scalar T>
[[nodiscard]] bool is_marched(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                              GasOptions options) {
    const bool can_be = std::same_as<T, double> && counts_acceleration(options.model);
    if (!can_be && (options.from_vessel || pipe.heat)) {
        throw InvalidInput{
            message(pipe.heat ? "a gas line with heat" : "a gas line from a vessel",
                    " needs the isothermal or the adiabatic model, and the number type double")};
    }
    return can_be && (options.from_vessel || pipe.heat || (gas.law.held && gas.temperature));
}

template <Scalar T>
[[nodiscard]] BasicGasFlow<T> marched(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                                      GasOptions options, GasKnowns known) {
    if constexpr (std::same_as<T, double>) {
        return marched_gas_line(pipe, gas, options, known);
    } else {
        return {};  // see is_marched
    }
}

template <Scalar T>
[[nodiscard]] GasLaw<T> checked_gas_law(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                                        GasOptions options) {
    pipe.validate();
    check_line_gas(gas, options);
    require_gas_roughness(pipe);
    if (is_pipeline_formula(options.model) && (!gas.molar_mass || pipe.section.area_ratio != 1)) {
        throw InvalidInput{"Weymouth and Panhandle need a round pipe and a gas with a molar mass"};
    }
    return {pipe, gas, options};
}

/// The drop from the gas's pressure to an outlet pressure, in Pa.
template <Scalar T>
[[nodiscard]] T checked_gas_drop(const BasicFluid<T>& gas, BasicAbsolutePressure<T> outlet) {
    require_non_negative(outlet, "outlet pressure");
    if (outlet > *gas.pressure) {
        refuse(outlet, "outlet pressure",
               message("at most the inlet's ", gas.pressure->si(), " Pa(a)"));
    }
    return (*gas.pressure - outlet).si();
}

template <Scalar T>
[[nodiscard]] BasicGasState<T> gas_state(const BasicFluid<T>& gas, T mass_flux, T pressure,
                                         T theta) {
    const T density = gas.density.si() * pressure / gas.pressure->si() / theta;
    BasicGasState<T> state{BasicAbsolutePressure<T>::from_si(pressure),
                           BasicDensity<T>::from_si(density),
                           BasicVelocity<T>::from_si(mass_flux / density)};
    if (gas.temperature) {  // with an exponent below 1, p / rho rises by Z and not by warming
        state.temperature =
            BasicTemperature<T>::from_si(gas.temperature->si() * std::min<T>(theta, T(1)));
    }
    if (isentropic_exponent_of(gas)) {
        state.mach = state.velocity.si() / sqrt(*isentropic_exponent_of(gas) * pressure / density);
    }
    return state;
}

/// The Reynolds number and the friction factor, with the pipe's and the gas's own warnings.
template <Scalar T>
void add_gas_friction(BasicGasFlow<T>& line, BasicPipe<T> pipe, const BasicFluid<T>& gas,
                      GasOptions options) {
    const T flow = line.mass_flow.si();
    const auto resistance = [&] {
        const GasLaw<T> law{pipe, gas, options};
        return flow > 0 ? to_double(law.friction(flow) / square(law.momentum(flow))) : 0;
    };
    const Analysis analysis = analyse(pipe, gas, line.mass_flow / gas.density);
    line.reynolds = analysis.reynolds;
    line.resistance = resistance();
    line.warnings = analysis.warnings;
    std::erase_if(line.warnings,
                  [](const Warning& w) { return w.kind == WarningKind::compressibility; });
    pipe.fittings.clear();
    pipe.k = 0;
    pipe.length = pipe.section.diameter;
    line.friction_factor = resistance();
    const double ratio = flow > 0 ? line.friction_factor / analysis.friction_factor : 1;
    if (is_pipeline_formula(options.model) && (ratio < 0.8 || ratio > 1.25)) {
        line.warnings.push_back(
            {WarningKind::out_of_range,
             message("the pipeline formula amounts to a friction factor of ", line.friction_factor,
                     ", but this pipe's roughness and Reynolds number give ",
                     analysis.friction_factor, "; compare the isothermal model"),
             pipe.name});
    }
}

/// The record of a solved line. `drop` is to the pressure that it discharges into.
template <Scalar T>
[[nodiscard]] BasicGasFlow<T> gas_record(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                                         GasOptions options, T flow, T inlet, T drop) {
    const GasLaw<T> law{pipe, gas, options};
    const T most_drop = std::max<T>(inlet - law.choke_pressure(flow, inlet), T(0));
    const T used = std::min<T>(drop, most_drop);
    const T mass_flux = flow / pipe.section.area().si();
    BasicGasFlow<T> line{
        .mass_flow = BasicMassFlow<T>::from_si(flow),
        .diameter = pipe.section.diameter,
        .inlet = gas_state(gas, mass_flux, inlet, T(1)),
        .outlet = gas_state(gas, mass_flux, inlet - used, 1 - law.cooling(flow, inlet, used)),
        .pressure_drop = BasicPressureDifference<T>::from_si(used),
        .choked = drop >= most_drop};
    add_gas_friction(line, pipe, gas, options);
    const auto warn = [&](WarningKind kind, const auto&... parts) {
        line.warnings.push_back(
            make_warning(kind, pipe.name, titled("gas line", pipe.name), parts...));
    };
    if (options.model == GasModel::adiabatic && gas.temperature &&
        isentropic_exponent_of(gas) < T(1)) {
        warn(WarningKind::not_computed,
             " carries a vapour whose isentropic exponent is below 1, so its cooling is not "
             "computed; it leaves colder than shown");
    }
    if (line.choked) {
        line.warnings.push_back(with_standard_flows(
            choked_gas_line(pipe.name, line.mass_flow, line.outlet.pressure), gas));
    }
    const T neglected =
        counts_acceleration(options.model) ? T(0) : law.acceleration(flow, inlet, used);
    if (neglected > T(0.05) * law.friction(flow)) {
        warn(WarningKind::compressibility, " spends a further ",
             100 * neglected / law.friction(flow),
             " % on accelerating the gas, which this model leaves out; use the isothermal one");
    }
    // Z - 1 is about proportional to the pressure.
    const T z_drift =
        (gas.compressibility.value_or(T(1)) - 1) * ((inlet - used / 2) / gas.pressure->si() - 1);
    if (abs(z_drift) > T(0.02)) {
        warn(
            WarningKind::approximation, " holds the compressibility factor at its value for ",
            *gas.pressure, ", about ", 100 * abs(z_drift),
            " % from that at its mean pressure; split the line, with the gas at each part's inlet");
    }
    return line;
}

/// The root of a rising function above `low`, where it is not positive.
template <Scalar T, std::invocable<T> F>
[[nodiscard]] T gas_root_above(const F& f, Plain<T> low, Plain<T> step) {
    const auto bracket = bracket_from([&](Plain<T> x) { return value_of(f(T(x))); }, low, step);
    if (!bracket) {
        throw NoSolution{"the gas line has no solution; check the units of its flow and pressures"};
    }
    return root_between<T>(f, bracket->a, bracket->b);
}

}  // namespace detail

template <Scalar T>
BasicGasFlow<T> gas_flow_for(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                             detail::Exactly<BasicAbsolutePressure<T>> outlet, GasOptions options) {
    const auto law = detail::checked_gas_law(pipe, gas, options);
    const T inlet = gas.pressure->si();
    const T drop = detail::checked_gas_drop(gas, outlet);
    if (!options.from_vessel && !(law.friction(law.sonic_flow(inlet)) > 0)) {
        throw InvalidInput{"a gas line needs a length or another resistance"};
    }
    if (detail::is_marched(pipe, gas, options)) {
        return detail::marched(
            pipe, gas, options,
            {.inlet = detail::to_double(inlet), .outlet = detail::to_double(outlet.si())});
    }
    const T flow = detail::root_between<T>([&](T trial) { return law.surplus(trial, inlet, drop); },
                                           0, 2 * value_of(law.sonic_flow(inlet)));
    return detail::gas_record(pipe, gas, options, flow, inlet, drop);
}

template <Scalar T>
BasicGasFlow<T> gas_outlet_for(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                               detail::Exactly<BasicMassFlow<T>> mass_flow, GasOptions options) {
    const auto law = detail::checked_gas_law(pipe, gas, options);
    detail::require_non_negative(mass_flow, "mass flow");
    const T inlet = gas.pressure->si();
    if (detail::is_marched(pipe, gas, options)) {
        return detail::marched(
            pipe, gas, options,
            {.flow = detail::to_double(mass_flow.si()), .inlet = detail::to_double(inlet)});
    }
    const auto surplus = [&](T drop) { return law.surplus(mass_flow.si(), inlet, drop); };
    if (mass_flow.si() >= law.sonic_flow(inlet) || surplus(inlet) < 0) {
        auto line = gas_flow_for(pipe, gas, BasicAbsolutePressure<T>::zero(), options);
        line.warnings.push_back(
            detail::with_standard_flows(detail::unmet_gas_flow(pipe.name, mass_flow), gas));
        return line;
    }
    const T most_drop = inlet - law.choke_pressure(mass_flow.si(), inlet);
    const T drop = detail::root_between<T>(surplus, 0, value_of(most_drop));
    return detail::gas_record(pipe, gas, options, mass_flow.si(), inlet, drop);
}

template <Scalar T>
BasicGasFlow<T> gas_inlet_for(const BasicPipe<T>& pipe, const BasicFluid<T>& gas,
                              detail::Exactly<BasicMassFlow<T>> mass_flow,
                              detail::Exactly<BasicAbsolutePressure<T>> outlet,
                              GasOptions options) {
    const auto law = detail::checked_gas_law(pipe, gas, options);
    detail::require_non_negative(mass_flow, "mass flow");
    detail::require_positive(outlet, "outlet pressure");
    if (mass_flow.si() > 0 && !options.from_vessel && !(law.friction(mass_flow.si()) > 0)) {
        throw InvalidInput{"a gas line needs a length or another resistance"};
    }
    if (detail::is_marched(pipe, gas, options)) {
        return detail::marched(
            pipe, gas, options,
            {.flow = detail::to_double(mass_flow.si()), .outlet = detail::to_double(outlet.si())});
    }
    const T drop = detail::gas_root_above<T>(
        [&](T trial) { return law.surplus(mass_flow.si(), outlet.si() + trial, trial); }, 0,
        value_of(outlet.si()));
    return detail::gas_record(pipe, gas, options, mass_flow.si(), outlet.si() + drop, drop);
}

template <Scalar T>
BasicGasFlow<T> gas_diameter_for(BasicPipe<T> pipe, const BasicFluid<T>& gas,
                                 detail::Exactly<BasicMassFlow<T>> mass_flow,
                                 detail::Exactly<BasicAbsolutePressure<T>> outlet,
                                 GasOptions options) {
    pipe.section.diameter = BasicLength<T>::from_si(T(1));
    pipe.section.stock.reset();
    auto law = detail::checked_gas_law(pipe, gas, options);
    const T inlet = gas.pressure->si();
    const T drop = detail::checked_gas_drop(gas, outlet);
    detail::require_positive(mass_flow, "mass flow");
    detail::require_positive(drop, "the pressure drop (Pa)");
    if (detail::is_marched(pipe, gas, options)) {
        return detail::marched(pipe, gas, options,
                               {detail::to_double(mass_flow.si()), detail::to_double(inlet),
                                detail::to_double(outlet.si())});
    }
    const auto* height = std::get_if<BasicLength<T>>(&pipe.roughness);
    const T sonic_bore = sqrt(mass_flow.si() / law.sonic_flow(inlet));
    const Plain<T> least = value_of(std::max<T>(sonic_bore, height ? 2 * height->si() : T(0)));
    const auto surplus = [&](T bore) {
        law.set_bore(bore);
        return law.surplus(mass_flow.si(), inlet, drop);
    };
    if (surplus(T(least)) >= 0) {
        detail::refuse_tiny_gas_bore();
    }
    pipe.section.diameter =
        BasicLength<T>::from_si(detail::gas_root_above<T>(surplus, least, least));
    return detail::gas_record(pipe, gas, options, mass_flow.si(), inlet, drop);
}

#ifdef CAUDAL_COMPILED
extern template GasFlow gas_flow_for(const Pipe&, const Fluid&, AbsolutePressure, GasOptions);
extern template GasFlow gas_outlet_for(const Pipe&, const Fluid&, MassFlow, GasOptions);
extern template GasFlow gas_inlet_for(const Pipe&, const Fluid&, MassFlow, AbsolutePressure,
                                      GasOptions);
extern template GasFlow gas_diameter_for(Pipe, const Fluid&, MassFlow, AbsolutePressure,
                                         GasOptions);
#endif

}  // namespace caudal
