#pragma once

// The helpers and templates behind <caudal/elements/restriction_orifice.hpp>.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/choking.hpp>
#include <caudal/elements/detail/flow_element.hpp>
#include <caudal/elements/detail/valve_body.hpp>
#include <caudal/elements/restriction_orifice.hpp>
#include <caudal/friction/detail/wall_stress.hpp>
#include <caudal/friction/formulas.hpp>
#include <caudal/friction/reynolds.hpp>
#include <numbers>
#include <string>

namespace caudal {
namespace detail {

/// An orifice's coefficients, in velocity heads of its bore.
template <Scalar T>
struct OrificeLaw {
    T loss;
    T depression;  ///< from the pipe upstream to the vena contracta
    T head;        ///< that velocity head over Q^2
};

/// Lambda: the velocity in the vena contracta over that in the bore.
template <Scalar T>
[[nodiscard]] T jet_velocity_ratio(T beta) {
    return 1 + T(0.622) * (1 - T(0.215) * square(beta) - T(0.785) * square(square(beta)) * beta);
}

/// The jet contracts to lambda times the bore's velocity, and then widens: all at once behind a
/// thin plate, and in two steps where it meets the wall of a thick one. From a thickness of 1.4
/// bores it always does, and the rest of the bore has the friction of commercial steel.
template <Scalar T>
[[nodiscard]] OrificeLaw<T> orifice_law(const BasicRestrictionOrifice<T>& plate) {
    constexpr double reattached = 1.4;
    constexpr double steel_roughness = 4.6e-5;  // m
    const T beta = plate.bore / plate.pipe_diameter;
    const T area_ratio = square(beta);
    const T fifth = square(area_ratio) * beta;
    const T lambda = jet_velocity_ratio(beta);
    const T contraction = T(0.0696) * (1 - fifth) * square(lambda);
    const T at_once = square(lambda - area_ratio);
    const T in_steps = square(lambda - 1) + square(1 - area_ratio);

    const T length = plate.thickness / plate.bore / T(reattached);
    T widening = at_once;
    if (length >= 1) {
        const T relative_roughness = std::min<T>(T(steel_roughness) / plate.bore.si(), T(0.05));
        widening = in_steps + fully_rough(relative_roughness) * T(reattached) * (length - 1);
    } else if (length > 0) {
        const T free = pow(1 - square(length) * (sqrt(length) + length) / 2, T(4.5));
        widening = free * at_once + (1 - free) * in_steps;
    }
    const T area = T(std::numbers::pi / 4) * square(plate.bore.si());
    return {contraction + widening, contraction + square(lambda) - square(area_ratio),
            1 / (2 * T(standard_gravity.si()) * square(area))};
}

}  // namespace detail

template <Scalar T>
BasicHeadLoss<T> BasicRestrictionOrifice<T>::head_loss(BasicFlow<T> flow,
                                                       const BasicFluid<T>& /*fluid*/) const {
    const auto law = detail::orifice_law(*this);
    const T per_flow = law.loss * law.head * abs(flow.si());
    return {BasicLength<T>::from_si(per_flow * flow.si()), 2 * per_flow};
}

template <Scalar T>
BasicHeadLoss<T> BasicRestrictionOrifice<T>::choking_head(BasicFlow<T> flow,
                                                          const BasicFluid<T>& fluid) const {
    const auto law = detail::orifice_law(*this);
    return detail::throat_choking_head(detail::vapour_pressure_of(fluid), law.depression * law.head,
                                       flow, fluid);
}

template <Scalar T>
BasicArea<T> BasicRestrictionOrifice<T>::flow_area() const {
    return T(std::numbers::pi / 4) * pipe_diameter * pipe_diameter;
}

template <Scalar T>
void BasicRestrictionOrifice<T>::validate() const {
    detail::require_positive(pipe_diameter, "the orifice's pipe diameter");
    detail::require_positive(bore, "the orifice's bore");
    detail::require_non_negative(thickness, "the orifice's thickness");
    if (bore >= pipe_diameter) {
        detail::refuse(
            bore, "the orifice's bore",
            detail::message("less than the pipe diameter of ", pipe_diameter.si(), " m"));
    }
}

template <Scalar T>
Analysis BasicRestrictionOrifice<T>::describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    using detail::to_double;
    constexpr double least_reynolds = 1e4;
    const double beta = to_double(bore / pipe_diameter);
    Analysis analysis = detail::bare_analysis(*this, flow, fluid);
    analysis.name = name.empty() ? "restriction orifice" : name;
    analysis.diameter = to_double(pipe_diameter);
    analysis.velocity = to_double(flow / flow_area());
    analysis.reynolds = detail::reynolds_in(analysis.diameter, fluid, analysis.velocity);
    analysis.regime = regime(analysis.reynolds);
    analysis.coefficients = {
        {"beta", beta, "bore over pipe diameter"},
        {"t/d", to_double(thickness / bore), "thickness over bore"},
        {"K", to_double(detail::orifice_law(*this).loss) / detail::square(detail::square(beta)),
         "Rennels and Hudson (2012), at the pipe's velocity"}};
    if (fluid.rheology) {
        detail::doubt_newtonian_data(
            analysis, "the K of " + detail::titled("restriction orifice", name), name);
    } else if (const double in_bore = analysis.reynolds / beta;
               in_bore > 0 && in_bore < least_reynolds) {
        analysis.warnings.push_back(
            {WarningKind::low_reynolds_fitting,
             detail::message("the Reynolds number in ", detail::titled("restriction orifice", name),
                             " is ", in_bore, ", and its loss is that above ", least_reynolds),
             name});
        analysis.warnings.back().stake = abs(analysis.head_loss).si();
    }
    return analysis;
}

template <Scalar T>
Warnings BasicRestrictionOrifice<T>::pressure_warnings(BasicFlow<T> flow,
                                                       const BasicFluid<T>& fluid,
                                                       BasicAbsolutePressure<T> inlet) const {
    using detail::to_double;
    if (fluid.phase == Phase::gas || flow.si() == 0) {
        return {};
    }
    const auto law = detail::orifice_law(*this);
    const T depression = law.depression * law.head * detail::square(flow.si());
    return detail::throat_warnings(
        detail::titled("restriction orifice", name), name,
        {to_double(inlet), to_double(detail::vapour_pressure_of(fluid)),
         to_double(fluid.pressure_of(BasicLength<T>::from_si(depression))),
         to_double(fluid.specific_weight()), true,
         "raise its outlet pressure or take the drop in stages"});
}

}  // namespace caudal
