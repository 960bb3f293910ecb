#pragma once

// The helpers and templates behind <caudal/elements/displacement_pump.hpp>.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/choking.hpp>
#include <caudal/elements/detail/flow_element.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/elements/pump_duty.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <string>

namespace caudal {
namespace detail {

/// With no slip at all, the head would be no function of the flow.
inline constexpr double least_slip = 1e-4;

/// At rated speed.
template <Scalar T>
[[nodiscard]] BasicFlow<T> swept_flow(const BasicDisplacementPump<T>& pump) {
    return pump.rated_flow / (1 - std::max<T>(pump.slip, T(least_slip)));
}

/// What slips back at the rated pressure, with this liquid.
template <Scalar T>
[[nodiscard]] BasicFlow<T> rated_slip(const BasicDisplacementPump<T>& pump,
                                      const BasicFluid<T>& fluid) {
    const T thinning = pump.rated_viscosity && !fluid.rheology
                           ? T(pump.rated_viscosity->si()) / fluid.viscosity.si()
                           : T(1);
    return swept_flow(pump) * std::max<T>(pump.slip * thinning, T(least_slip));
}

}  // namespace detail

template <Scalar T>
BasicHeadLoss<T> BasicDisplacementPump<T>::head_loss(BasicFlow<T> flow,
                                                     const BasicFluid<T>& fluid) const {
    const T slope = fluid.head_of(rated_pressure).si() / detail::rated_slip(*this, fluid).si();
    return {BasicLength<T>::from_si(slope * (flow - speed * detail::swept_flow(*this)).si()),
            slope};
}

template <Scalar T>
void BasicDisplacementPump<T>::validate() const {
    detail::require_positive(rated_flow, "the pump's rated flow");
    detail::require_positive(rated_pressure, "the pump's rated pressure");
    detail::require_non_negative(slip, "the pump's slip");
    if (slip >= 1) {
        detail::refuse(slip, "the pump's slip", "a fraction below 1");
    }
    detail::require_positive(speed, "pump speed");
    if (rated_viscosity) {
        detail::require_positive(*rated_viscosity, "the pump's rated viscosity");
    }
    if (npsh_required) {
        detail::require_non_negative(*npsh_required, "the NPSH required");
    }
    if (efficiency) {
        detail::require_positive(*efficiency, "pump efficiency (a fraction)");
        detail::require_between(*efficiency, 0, 1, "pump efficiency (a fraction)");
    }
}

template <Scalar T>
Analysis BasicDisplacementPump<T>::describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    using detail::to_double;
    const Flow swept = to_double(speed * detail::swept_flow(*this));
    Analysis analysis = detail::bare_analysis(*this, flow, fluid);
    analysis.name = name.empty() ? "displacement pump" : name;
    analysis.coefficients = {
        {"speed", to_double(speed), "given"},
        {"swept flow (m3/s)", swept.si(), "speed times rated flow / (1 - rated slip)"},
        {"slip", 1 - analysis.flow / swept, "as pressure over viscosity (Wilson, 1946)"}};
    const std::string title = detail::titled("displacement pump", name);
    const PressureDifference rise = -analysis.pressure_drop;
    const PressureDifference rated = to_double(rated_pressure);
    if (fluid.phase == Phase::gas) {
        analysis.warnings.push_back({WarningKind::out_of_range,
                                     title + " is for liquids, and does not compress a gas", name});
    }
    if (fluid.rheology && rated_viscosity) {
        analysis.warnings.push_back(
            {WarningKind::non_newtonian,
             "the slip of " + title + " is left as rated, since this liquid has no one viscosity",
             name});
    }
    if (rise > rated * (1 + 1e-6)) {
        analysis.warnings.push_back(detail::make_warning(
            WarningKind::pump_off_curve, name, title, " raises the pressure by ", rise,
            ", and is rated for ", rated, "; ease its outlet or fit a relief valve"));
        analysis.warnings.back().stake = ((rise - rated) / to_double(fluid.specific_weight())).si();
    } else if (rise < -1e-6 * rated) {
        analysis.warnings.push_back(detail::make_warning(
            WarningKind::pump_off_curve, name, title, " holds the flow back: its inlet is ", -rise,
            " above its outlet, which may drive it faster or blow through its valves"));
    }
    return analysis;
}

template <Scalar T>
Warnings BasicDisplacementPump<T>::pressure_warnings(BasicFlow<T> flow, const BasicFluid<T>& fluid,
                                                     BasicAbsolutePressure<T> inlet) const {
    if (flow.si() <= 0 || fluid.phase == Phase::gas) {
        return {};
    }
    const std::string title = detail::titled("displacement pump", name);
    const Length available =
        detail::to_double(fluid.head_of(inlet - detail::vapour_pressure_of(fluid)));
    Warnings warnings;
    if (npsh_required && available < *npsh_required) {
        warnings.push_back(detail::make_warning(WarningKind::cavitation, name, title,
                                                " cavitates: it has an NPSH of ",
                                                detail::in_head_units(available), " and needs ",
                                                detail::in_head_units(*npsh_required)));
        warnings.back().stake = (*npsh_required - available).si();
    } else if (const Length least = DutyLimits{}.npsh_margin; !npsh_required && available < least) {
        warnings.push_back(detail::make_warning(WarningKind::cavitation, name, title,
                                                " may cavitate: it has an NPSH of only ",
                                                detail::in_head_units(available)));
        warnings.back().stake = (least - available).si();
    }
    if (npsh_required && !fluid.vapour_pressure) {
        warnings.push_back({WarningKind::approximation,
                            "the fluid has no vapour pressure, so the NPSH of " + title +
                                " was checked as if it were zero",
                            name});
    }
    return warnings;
}

}  // namespace caudal
