#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/design/detail/imposed_flow.hpp>
#include <caudal/design/detail/pump_setting.hpp>
#include <caudal/design/regulation.hpp>
#include <caudal/elements/detail/pump.hpp>
#include <caudal/lines/detail/energy_balance.hpp>
#include <caudal/lines/detail/grade_lines.hpp>
#include <caudal/lines/detail/operating_point.hpp>
#include <caudal/lines/detail/route_heads.hpp>
#include <caudal/network/detail/pump_duty.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {
namespace detail {

/// What the system asks of its pump in one period.
struct Need {
    DutyPeriod period;
    Length head;
    std::optional<Length> npsh;

    [[nodiscard]] HeadPoint point() const { return {period.flow, head}; }
};

/// A pump in its system.
struct Plant {
    Pump pump;
    Fluid fluid;
    RegulationOptions options;
    std::vector<Need> needs{};
    Warnings warnings{};

    [[nodiscard]] Length surplus(const Pump& running, const Need& need) const {
        return -running.head_loss(need.period.flow, fluid).head - need.head;
    }

    /// The pump on its curve at the wanted flow, with a valve for any head left over.
    [[nodiscard]] RegulatedDuty throttled(const Pump& running, const Need& need) const {
        const Flow flow = need.period.flow;
        const Length spare = surplus(running, need);
        if (spare < Length::from_si(-2e-6)) {
            throw NoSolution{message("the pump's curve binds: at ", flow.si(), " m3/s it is ",
                                     -spare.si(), " m short of the system's head")};
        }
        RegulatedDuty result{need.period, need.head,
                             pump_duty(running, fluid, flow, need.npsh, options.limits.duty)};
        if (spare > Length::from_si(2e-6)) {
            result.valve_head = spare;
            result.kv = flow_coefficient_for(fluid, flow, fluid.pressure_of(spare));
            result.wasted = hydraulic_power(fluid, flow, spare);
        }
        return result;
    }

    /// The bypass rejoins at the pump's inlet, so the suction line carries only the wanted flow.
    [[nodiscard]] RegulatedDuty bypassed(const Need& need) const {
        RegulatedDuty result = throttled(pump, need);
        if (!result.kv) {
            return result;
        }
        const auto spare = [&](double flow) {
            return (-pump.head_loss(Flow::from_si(flow), fluid).head - need.head).si();
        };
        const double wanted = need.period.flow.si();
        const auto bracket = bracket_from(spare, wanted, wanted / 4);
        const Flow flow = Flow::from_si(bracket ? find_root(spare, *bracket) : 0);
        if (!bracket || need.head <= Length::zero() ||
            clearly_outside({Flow::zero(), curve_range(pump).high}, flow)) {
            throw NoSolution{message("the end of the pump's curve binds: to give only ",
                                     need.head.si(), " m it would have to run past ",
                                     curve_range(pump).high.si(), " m3/s")};
        }
        result.duty = pump_duty(pump, fluid, flow, need.npsh, options.limits.duty);
        result.valve_head = need.head;
        result.bypass_flow = flow - need.period.flow;
        result.kv = flow_coefficient_for(fluid, result.bypass_flow, fluid.pressure_of(need.head));
        result.wasted = hydraulic_power(fluid, result.bypass_flow, need.head);
        return result;
    }

    /// The least setting that the knob allows and that gives enough head. Where the system needs
    /// none, the pump must still keep up with the flow.
    [[nodiscard]] double least_setting(Knob knob, const Need& need) const {
        if (need.head <= Length::zero()) {
            const double on_curve =
                1.001 * (need.period.flow / curve_range(knob.set(pump, 1)).high);
            knob.low = std::clamp(on_curve, knob.low, knob.high);
        }
        return surplus(knob.set(pump, knob.low), need) >= Length::zero()
                   ? knob.low
                   : setting_for_head(pump, fluid, need.point(), knob);
    }

    [[nodiscard]] std::vector<RegulatedDuty> periods(Regulation method) const {
        Pump running = pump;
        if (method == Regulation::trim) {
            running.trim = 0;
            for (const Need& need : needs) {
                running.trim =
                    std::max(running.trim, least_setting(trim_knob(options.limits), need));
            }
        }
        std::vector<RegulatedDuty> all;
        for (const Need& need : needs) {
            if (method == Regulation::speed) {
                running.speed = least_setting(speed_knob(options.limits), need);
            }
            all.push_back(method == Regulation::bypass ? bypassed(need) : throttled(running, need));
        }
        return all;
    }
};

[[nodiscard]] inline RegulationResult regulate(const Plant& plant, Regulation method) {
    RegulationResult result{method};
    try {
        result.periods = plant.periods(method);
    } catch (const NoSolution& error) {
        result.limit = error.what();
        return result;
    }
    const double drive = method == Regulation::speed ? plant.options.drive_efficiency : 1;
    Energy energy = Energy::zero();
    for (RegulatedDuty& period : result.periods) {
        const PumpDuty& duty = period.duty;
        if (!duty.shaft_power) {
            return {method, message("the end of the pump's curve binds: it gives no head at ",
                                    duty.flow.si(), " m3/s")};
        }
        period.power = duty.electric_power.value_or(*duty.shaft_power) / drive;
        energy += period.power * period.period.duration;
        merge_warnings(result.warnings, duty.warnings);
    }
    result.bill = energy_bill(energy, plant.options.tariff);
    return result;
}

inline void validate_profile(const std::vector<DutyPeriod>& profile) {
    if (profile.empty()) {
        throw InvalidInput{"a duty profile needs at least one flow with its duration"};
    }
    for (const DutyPeriod& period : profile) {
        require_positive(period.flow, "a flow of a duty profile (leave out the time at rest)");
        require_positive(period.duration, "a duration of a duty profile");
    }
}

/// A drive is taken to lose nothing unless it is said to, which must not decide the matter.
inline void doubt_lossless_drive(RegulationComparison& comparison, const Plant& plant) {
    if (comparison.best != Regulation::speed || plant.options.drive_efficiency != 1) {
        return;
    }
    const Energy own = comparison[Regulation::speed].bill->energy;
    for (const RegulationResult& other : comparison.methods) {
        if (other.method != Regulation::speed && other.bill && own > 0.95 * other.bill->energy) {
            comparison.warnings.push_back(
                {WarningKind::approximation,
                 message("speed beats ", to_string(other.method),
                         " by under 5 %, with a drive that loses nothing; give drive_efficiency"),
                 plant.pump.name});
            return;
        }
    }
}

[[nodiscard]] inline RegulationComparison compare_methods(const Plant& plant) {
    require_efficiency(plant.options.drive_efficiency, "drive efficiency");
    const std::string label = pump_label(plant.pump.name);
    if (plant.pump.efficiency.empty()) {
        throw InvalidInput{message("comparing power needs the efficiency of ", label)};
    }
    RegulationComparison comparison{.warnings = plant.warnings};
    if (!plant.pump.motor_efficiency) {
        comparison.warnings.push_back(
            {WarningKind::approximation,
             message(label, " has no motor efficiency, so its energy is counted at the shaft"),
             plant.pump.name});
    }
    std::optional<Energy> least;
    for (std::size_t i = 0; i < comparison.methods.size(); ++i) {
        const RegulationResult& result = comparison.methods.at(i) =
            regulate(plant, static_cast<Regulation>(i));
        if (result.bill && (!least || result.bill->energy < *least * (1 - 1e-9))) {
            least = result.bill->energy;
            comparison.best = result.method;
        }
    }
    if (!least) {
        throw NoSolution{message("no regulation lets ", label, " serve this duty; ",
                                 comparison[Regulation::speed].limit)};
    }
    doubt_lossless_drive(comparison, plant);
    return comparison;
}

}  // namespace detail

CAUDAL_INLINE RegulationResult RegulationComparison::operator[](Regulation method) const&& {
    return (*this)[method];
}

CAUDAL_INLINE RegulationComparison compare_regulation(const Route& route, const Fluid& fluid,
                                                      const std::vector<DutyPeriod>& profile,
                                                      const RegulationOptions& options) {
    detail::validate_profile(profile);
    const std::vector<Pump> pumps = detail::pumps_of(route);
    const auto step = std::find_if(route.steps.begin(), route.steps.end(), [](const RouteStep& s) {
        return s.element.get_if<Pump>() != nullptr;
    });
    if (pumps.size() > 1 || step == route.steps.end() || !detail::unknowns_of(route).empty()) {
        throw InvalidInput{
            "regulation is compared for a route with no unknown and one pump as a step of its own; "
            "for one pump among several, build a network"};
    }
    const auto place = static_cast<std::size_t>(step - route.steps.begin());
    route.validate();
    fluid.validate();
    detail::Plant plant{pumps.front(), fluid, options};
    Route idle = route;
    for (const DutyPeriod& period : profile) {
        idle.steps[place].element = FixedHeadPump{Length::zero()};
        const Length head = detail::RouteHeads<double>{idle, fluid}.shortfall(period.flow, place);
        idle.steps[place].element = FixedHeadPump{std::max(head, Length::zero())};
        const RouteBalance state =
            detail::walk_route(idle, fluid, period.flow, SolvedFor::pump_head);
        plant.needs.push_back({period, head, detail::npsh_at(state.legs[place].inlet, fluid)});
        detail::merge_warnings(plant.warnings, state.warnings);
    }
    return detail::compare_methods(plant);
}

CAUDAL_INLINE RegulationComparison compare_regulation(const Network& network, std::string_view pump,
                                                      const std::vector<DutyPeriod>& profile,
                                                      const RegulationOptions& options) {
    detail::validate_profile(profile);
    const LinkId id = network.link_id(pump);
    detail::Plant plant{detail::pump_of(network.link(id)), network.fluid(), options};
    detail::warn_of_ignored_heat(network, plant.warnings);
    for (const DutyPeriod& period : profile) {
        const Solution state = detail::solve_imposed(network, id, period.flow);
        plant.needs.push_back({period, -detail::own_head_loss(state, id),
                               detail::npsh_at(state, network.link(id).from)});
        detail::merge_warnings(plant.warnings, state.warnings());
    }
    return detail::compare_methods(plant);
}

}  // namespace caudal
