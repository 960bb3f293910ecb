#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/pump.hpp>
#include <caudal/elements/detail/pump_curve.hpp>
#include <caudal/elements/detail/pump_duty.hpp>
#include <caudal/elements/pump_duty.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {

CAUDAL_INLINE void DutyLimits::validate() const {
    detail::require_between(preferred_low, 0, 1, "the low end of the preferred range");
    detail::require_between(preferred_high, 1, 10, "the high end of the preferred range");
    detail::require_between(npsh_ratio, 1, 10, "the least NPSH ratio");
    detail::require_non_negative(npsh_margin, "the least NPSH margin");
}

CAUDAL_INLINE std::optional<BestEfficiency> best_efficiency_point(const Pump& pump,
                                                                  const Fluid& fluid,
                                                                  const DutyLimits& limits) {
    pump.validate();
    limits.validate();
    const auto& points = pump.efficiency;
    const auto peak = std::max_element(points.begin(), points.end(),
                                       [](auto a, auto b) { return a.efficiency < b.efficiency; });
    if (points.size() < 3 || peak == points.begin() || peak == points.end() - 1) {
        return std::nullopt;
    }
    const Flow level_to = peak[1].efficiency == peak->efficiency ? peak[1].flow : peak->flow;
    const Flow flow = (peak->flow + level_to) / 2 * (pump.speed * pump.trim);
    BestEfficiency best{flow,
                        -head_loss(pump, fluid, flow),
                        peak->efficiency,
                        {flow * limits.preferred_low, flow * limits.preferred_high}};
    if (pump.rated_speed && best.head > Length::zero()) {
        const RotationalSpeed speed = *pump.rated_speed * pump.speed;
        best.specific_speed = specific_speed(speed, flow, best.head);
        const Flow untrimmed = flow / pump.trim;  // the group is defined for the full impeller
        if (const auto npsh = npsh_required_at(pump, untrimmed); npsh > Length::zero()) {
            best.suction_specific_speed = suction_specific_speed(speed, untrimmed, *npsh);
        }
    }
    return best;
}

CAUDAL_INLINE Length npsh_available(const Fluid& fluid, AbsolutePressure pressure,
                                    Velocity velocity) {
    fluid.validate();
    detail::require_non_negative(pressure, "absolute pressure");
    detail::require_finite(velocity, "velocity");
    if (!fluid.vapour_pressure) {
        throw InvalidInput{"NPSH needs the fluid's vapour pressure; set Fluid::vapour_pressure"};
    }
    return fluid.head_of(pressure - *fluid.vapour_pressure) +
           velocity * velocity / (2 * standard_gravity);
}

namespace detail {

template <FlowPoint Point>
void warn_if_beyond(PumpDuty& duty, const std::vector<Point>& points, double ratio,
                    std::string_view what) {
    if (basis_of(points, ratio, duty.flow) == Basis::extrapolation) {
        warn(duty, WarningKind::pump_off_curve,
             message("runs outside its points of ", what, ", so that value is an extrapolation"));
    }
}

inline void add_power(PumpDuty& duty, const Fluid& fluid) {
    const Pump& pump = duty.pump;
    duty.efficiency = efficiency_at(pump, duty.flow);
    if (!duty.efficiency || duty.head <= Length::zero()) {
        return;
    }
    warn_if_beyond(duty, pump.efficiency, pump.speed * pump.trim, "efficiency");
    // Against a shut valve flow and efficiency vanish together; the power is their limit.
    const Flow flow = *duty.efficiency > 0 || duty.flow > Flow::zero()
                          ? duty.flow
                          : pump.efficiency.back().flow * 1e-9;
    const double efficiency = efficiency_at(pump, flow).value_or(0);
    if (flow == Flow::zero() || efficiency <= 0) {
        return;  // a constant efficiency says nothing of the power at shut-off
    }
    duty.shaft_power = hydraulic_power(fluid, flow, duty.head) / efficiency;
    if (pump.motor_efficiency) {
        duty.electric_power = *duty.shaft_power / *pump.motor_efficiency;
    }
}

/// One point of NPSH required stands for a constant, but a real pump needs more at a higher flow.
/// A point in the first fifth of the curve is no duty, and only carries the constant.
inline void doubt_constant_npsh(PumpDuty& duty, Length available, Length required,
                                const DutyLimits& limits) {
    const std::vector<HeadPoint>& points = duty.pump.npsh_required;
    const Flow given_at = points.front().flow * duty.pump.speed;
    if (points.size() > 1 || given_at < curve_range(duty.pump).high / 5 || duty.flow <= given_at) {
        return;
    }
    const Length grown = required * square(duty.flow / given_at);
    if (const Length wanted = npsh_wanted(grown, limits); available < wanted) {
        warn(duty, WarningKind::cavitation, "may cavitate: it has ", in_head_units(available),
             " of NPSH, and the ", in_head_units(required), " that it requires at ", given_at,
             " would grow to about ", in_head_units(grown), " at ", duty.flow,
             "; give more points of NPSH required");
        duty.warnings.back().stake = (wanted - available).si();
    }
}

inline void add_npsh(PumpDuty& duty, const DutyLimits& limits) {
    duty.npsh_required = npsh_required_at(duty.pump, duty.flow);
    if (!duty.npsh_available) {
        return;
    }
    const Length available = *duty.npsh_available;
    const Length wanted = npsh_wanted(duty.npsh_required, limits);
    if (!duty.npsh_required) {
        if (available <= wanted) {
            warn(duty, WarningKind::cavitation, "has only ", in_head_units(available),
                 " of NPSH, too little for most pumps");
            duty.warnings.back().stake = (wanted - available).si();
        }
        return;
    }
    const Length required = *duty.npsh_required;
    duty.npsh_margin = available - required;
    warn_if_beyond(duty, duty.pump.npsh_required, duty.pump.speed, "NPSH required");

    if (available < wanted) {
        warn(duty, WarningKind::cavitation,
             available < required ? "cavitates" : "is close to cavitating", ": it has ",
             in_head_units(available), " of NPSH, requires ", in_head_units(required),
             " and should have ", in_head_units(wanted),
             "; lower it, widen the suction line or cool the liquid");
        duty.warnings.back().stake = (wanted - available).si();
    } else {
        doubt_constant_npsh(duty, available, required, limits);
    }
}

inline void warn_of_fluid(PumpDuty& duty, const Fluid& fluid) {
    if (fluid.rheology) {
        warn(duty, WarningKind::non_newtonian,
             "has curves that are not corrected for a non-Newtonian liquid; ask its maker how far "
             "head and efficiency fall");
        return;
    }
    const KinematicViscosity actual = fluid.kinematic_viscosity();
    const auto rated = duty.pump.rated_viscosity;
    if (fluid.phase == Phase::liquid &&
        (rated ? std::abs(actual / *rated - 1) > 0.2 : actual > most_water_viscosity)) {
        warn(duty, WarningKind::out_of_range, "has curves for ",
             rated ? phrase(*rated) : Phrase{"water"}, " but moves a liquid of ", actual,
             "; correct its water curves, by corrected_for_viscosity() or in a file by "
             "correct_for_viscosity");
    }
}

}  // namespace detail

CAUDAL_INLINE PumpDuty pump_duty(const Pump& pump, const Fluid& fluid, Flow flow,
                                 std::optional<Length> npsh_available, const DutyLimits& limits) {
    const Analysis analysis = analyse(pump, fluid, flow);
    detail::require_finite(npsh_available.value_or(Length::zero()), "NPSH available");
    PumpDuty duty{.pump = pump,
                  .flow = flow,
                  .head = -analysis.head_loss,
                  .pressure_rise = -analysis.pressure_drop,
                  .hydraulic_power = hydraulic_power(fluid, flow, -analysis.head_loss),
                  .best = best_efficiency_point(pump, fluid, limits),
                  .npsh_available = npsh_available,
                  .warnings = analysis.warnings};
    detail::add_power(duty, fluid);
    detail::add_npsh(duty, limits);
    detail::warn_of_fluid(duty, fluid);
    if (duty.best && detail::clearly_outside(duty.best->preferred, flow)) {
        detail::warn(
            duty, WarningKind::pump_off_best,
            detail::message("runs at ", std::lround(100 * (flow / duty.best->flow)),
                            " % of its best-efficiency flow, outside its preferred range"));
    }
    if (detail::last_peak(pump.curve) > Flow::zero() &&
        duty.head > -pump.head_loss(Flow::zero(), fluid).head) {
        detail::warn(duty, WarningKind::pump_unstable,
                     "runs above its shut-off head, where its drooping curve has two flows for "
                     "one head; it may not start against the system");
    }
    if (pump.trim < detail::least_trim) {
        detail::warn(duty, WarningKind::out_of_range,
                     "is trimmed to less than half its head, where the affinity laws fail");
    }
    return duty;
}

CAUDAL_INLINE Warnings detail::duty_warnings(const Pump& pump, const Fluid& fluid, Flow flow,
                                             std::optional<Length> npsh) {
    return pump_duty(pump, fluid, flow, npsh).warnings;
}

}  // namespace caudal
