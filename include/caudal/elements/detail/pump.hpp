#pragma once

// The helpers and templates behind <caudal/elements/pump.hpp>.

#include <algorithm>
#include <array>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/pchip.hpp>
#include <caudal/core/detail/polyline.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/flow_element.hpp>
#include <caudal/elements/detail/gas_range.hpp>
#include <caudal/elements/detail/pump_curve.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/pump.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace caudal {

template <Scalar T>
BasicHeadLoss<T> BasicPump<T>::head_loss(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    const T ratio = speed * trim;
    const auto [head, slope] = std::visit(
        [&](const auto& shape) {
            return detail::pump_head(shape, flow.si() / ratio, fluid.specific_weight().si());
        },
        curve);
    return {BasicLength<T>::from_si(-ratio * ratio * head), -ratio * slope};
}

template <Scalar T>
FlowRange curve_range(const BasicPump<T>& pump) {
    const double ratio = detail::to_double(pump.speed * pump.trim);
    const FlowRange rated =
        std::visit([](const auto& shape) { return detail::known_range(shape); }, pump.curve);
    return {rated.low * ratio, rated.high * ratio};
}

namespace detail {

/// At rated speed, past the last of two or more points. The efficiency cannot stay level while the
/// head dies away, but the shaft power changes smoothly. So that follows its last chord, if it
/// rises.
template <Scalar T>
[[nodiscard]] T efficiency_past_points(const PumpCurve& curve,
                                       std::span<const EfficiencyPoint> points, T flow) {
    const auto lift = [&curve]<Scalar U>(U at) {  // Q H, which is power over weight
        const auto head = [at](const auto& shape) { return pump_head(shape, at, U(1e4)).value; };
        return at * std::visit(head, curve);
    };
    const auto power = [&](const EfficiencyPoint& point) {
        return Knot{point.flow.si(), lift(point.flow.si()) / point.efficiency};
    };
    const EfficiencyPoint& before = points[points.size() - 2];
    const Knot last = power(points.back());
    const T given = lift(flow);
    if (last.y <= 0 || given <= 0) {
        return T(0);
    }
    const double slope =
        before.flow > Flow::zero() ? std::max(chord_slope(power(before), last), 0.0) : 0;
    return std::min<T>(given / (T(last.y) + T(slope) * (flow - T(last.x))),
                       T(points.back().efficiency));
}

/// At rated speed, outside two or more points.
template <Scalar T>
[[nodiscard]] T npsh_outside_points(std::span<const HeadPoint> points, T flow) {
    const Knot first = head_knot(points.front());
    if (flow <= T(first.x)) {
        const double slope = std::min(chord_slope(first, head_knot(points[1])), 0.0);
        return T(first.y) + T(slope) * (flow - T(first.x));
    }
    const Knot last = head_knot(points.back());
    const double slope = along_pchip(points, last.x, head_knot).slope;
    const double exponent = last.y > 0 ? std::max(slope * last.x / last.y, 2.0) : 2;
    return T(last.y) * pow(flow / T(last.x), T(exponent));
}

}  // namespace detail

template <Scalar T>
std::optional<T> efficiency_at(const BasicPump<T>& pump, detail::Exactly<BasicFlow<T>> flow) {
    const std::span points{pump.efficiency};
    if (points.empty()) {
        return std::nullopt;
    }
    const T rated = abs(flow.si()) / (pump.speed * pump.trim);
    if (points.size() == 1 || rated == T(points.back().flow.si())) {
        return T(points.back().efficiency);
    }
    if (rated > T(points.back().flow.si())) {
        return detail::efficiency_past_points(pump.curve, points, rated);
    }
    if (rated < T(points.front().flow.si())) {
        return T(points.front().efficiency / points.front().flow.si()) * rated;
    }
    const auto knot = [](const EfficiencyPoint& p) {
        return detail::Knot{p.flow.si(), p.efficiency};
    };
    return detail::along_pchip(points, rated, knot).value;
}

template <Scalar T>
std::optional<BasicLength<T>> npsh_required_at(const BasicPump<T>& pump,
                                               detail::Exactly<BasicFlow<T>> flow) {
    const std::span points{pump.npsh_required};
    if (points.empty()) {
        return std::nullopt;
    }
    const T rated = flow.si() / pump.speed;
    T head = T(points.front().head.si());
    if (points.size() > 1) {
        const bool inside =
            rated > T(points.front().flow.si()) && rated <= T(points.back().flow.si());
        head = inside ? detail::along_pchip(points, rated, detail::head_knot).value
                      : detail::npsh_outside_points(points, rated);
    }
    return BasicLength<T>::from_si(pump.speed * pump.speed * head);
}

namespace detail {

/// An efficiency is a fraction; a percentage is the usual slip.
inline void require_efficiency(double efficiency, std::string_view name) {
    if (is_nan(efficiency) || efficiency <= 0 || efficiency > 1) {
        refuse(efficiency, name, "a fraction above 0 and up to 1 (0.75 for 75 %)");
    }
}

/// "pump 'P1'", or "the pump" if it has no name.
[[nodiscard]] inline std::string pump_label(std::string_view name) {
    return name.empty() ? "the pump" : message("pump ", in_quotes(name));
}

/// Whether a flow is outside a range by more than a solver's rounding.
[[nodiscard]] inline bool clearly_outside(FlowRange range, Flow flow) {
    return !FlowRange{range.low * (1 - 1e-6), range.high * (1 + 1e-6)}.contains(flow);
}

/// What a value that is read off a pump's points rests on.
enum class Basis { data, extrapolation, constant };

/// `ratio` scales the flows of the points to the pump as it runs.
template <FlowPoint Point>
[[nodiscard]] Basis basis_of(const std::vector<Point>& points, double ratio, Flow flow) {
    if (points.empty() ||
        !clearly_outside({points.front().flow * ratio, points.back().flow * ratio}, flow)) {
        return Basis::data;
    }
    return points.size() == 1 ? Basis::constant : Basis::extrapolation;
}

template <Scalar T>
[[nodiscard]] Warnings curve_warnings(const BasicPump<T>& pump, const Analysis& duty, bool of_gas,
                                      bool rising) {
    const Flow flow = duty.flow;
    const Length head = -duty.head_loss;
    Warnings warnings;
    const auto warn = [&](WarningKind kind, const auto&... words) {
        warnings.push_back(make_warning(kind, pump.name, pump_label(pump.name), " runs at ", flow,
                                        ", ", words...));
    };
    const FlowRange range = curve_range(pump);
    const double ratio = to_double(pump.speed * pump.trim);
    if (clearly_outside(range, flow) && flow > Flow::zero()) {
        warn(WarningKind::pump_off_curve, "off its curve, which covers ", range.low, " to ",
             range.high, of_gas ? "; its rise of " : "; its head of ",
             as_gain(of_gas, head.si(), -duty.pressure_drop.si()), " is an extrapolation");
    } else if (head < Length::from_si(-1e-6)) {
        warn(WarningKind::pump_off_curve, "where it takes head instead of giving it");
    } else if (std::holds_alternative<ConstantPower>(pump.curve) && flow > Flow::zero() &&
               head > ConstantPower::max_head * square(ratio)) {
        warn(WarningKind::pump_off_curve, "too little for constant power to give a real head");
    }
    if (rising && flow > Flow::zero()) {
        warn(WarningKind::pump_unstable, "where its head rises with flow, so it may hunt");
    }
    return warnings;
}

template <Scalar T>
[[nodiscard]] Pump without_derivatives(const BasicPump<T>& pump) {
    return {pump.curve,       to_double(pump.speed), to_double(pump.trim),
            pump.efficiency,  pump.npsh_required,    pump.motor_efficiency,
            pump.rated_speed, pump.rated_viscosity,  pump.name};
}

/// What a pump's duty depends on. The fluid's own warnings are left behind.
template <Scalar T>
[[nodiscard]] Fluid pumped_fluid(const BasicFluid<T>& fluid) {
    return {.density = to_double(fluid.density),
            .viscosity = to_double(fluid.viscosity),
            .pressure = stated_pressure(fluid),
            .phase = fluid.phase,
            .rheology = fluid.rheology};
}

/// The NPSH at a total pressure; none for a gas, or without a vapour pressure.
template <Scalar T>
[[nodiscard]] std::optional<Length> npsh_of(const BasicFluid<T>& fluid,
                                            BasicAbsolutePressure<T> inlet) {
    if (fluid.phase == Phase::gas || !fluid.vapour_pressure) {
        return std::nullopt;
    }
    return to_double(fluid.head_of(inlet - *fluid.vapour_pressure));
}

/// Those of `pump_duty`, with its default limits.
[[nodiscard]] Warnings duty_warnings(const Pump& pump, const Fluid& fluid, Flow flow,
                                     std::optional<Length> npsh);

}  // namespace detail

template <Scalar T>
Warnings BasicPump<T>::pressure_warnings(BasicFlow<T> flow, const BasicFluid<T>& fluid,
                                         BasicAbsolutePressure<T> inlet) const {
    if (flow.si() <= 0) {
        return {};
    }
    return detail::duty_warnings(detail::without_derivatives(*this), detail::pumped_fluid(fluid),
                                 detail::to_double(flow), detail::npsh_of(fluid, inlet));
}

template <Scalar T>
void BasicPump<T>::validate() const {
    detail::require_positive(speed, "pump speed");
    detail::require_finite(trim, "pump trim");
    if (trim <= 0 || trim > 1) {
        detail::refuse(trim, "pump trim", "a fraction of the full diameter, above 0 and up to 1");
    }
    std::visit([](const auto& shape) { detail::validate_curve(shape); }, curve);
    detail::require_rising_flows(efficiency, "a pump's efficiency curve");
    for (const EfficiencyPoint& point : efficiency) {
        if (efficiency.size() == 1 || point != EfficiencyPoint{Flow::zero(), 0}) {
            detail::require_efficiency(point.efficiency, "pump efficiency");
        }
    }
    detail::require_rising_flows(npsh_required, "a pump's NPSH curve");
    for (const HeadPoint& point : npsh_required) {
        detail::require_non_negative(point.head, "NPSH required");
    }
    detail::require_efficiency(motor_efficiency.value_or(1), "motor efficiency");
    if (rated_speed) {
        detail::require_positive(*rated_speed, "rated pump speed");
    }
    if (rated_viscosity) {
        detail::require_positive(*rated_viscosity, "the viscosity that a pump is rated for");
    }
}

template <Scalar T>
Analysis BasicPump<T>::describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const {
    Analysis analysis = detail::bare_analysis(*this, flow, fluid);
    analysis.name = name.empty() ? "pump" : name;
    if (speed != 1) {
        analysis.coefficients.push_back({"speed", detail::to_double(speed), "affinity laws"});
    }
    if (trim != 1) {
        analysis.coefficients.push_back({"trim", detail::to_double(trim), "affinity laws"});
    }
    if (const std::optional<T> value = efficiency_at(*this, flow)) {
        constexpr std::array<const char*, 3> sources{// by Basis
                                                     "pump data", "extrapolated from pump data",
                                                     "one point of pump data, taken as constant"};
        const auto basis =
            detail::basis_of(efficiency, detail::to_double(speed * trim), analysis.flow);
        analysis.coefficients.push_back(
            {"efficiency", detail::to_double(*value), sources.at(static_cast<std::size_t>(basis))});
    }
    analysis.warnings = detail::curve_warnings(*this, analysis, fluid.phase == Phase::gas,
                                               head_loss(flow, fluid).slope < 0);
    return analysis;
}

#ifdef CAUDAL_COMPILED
extern template struct BasicPump<double>;
extern template struct detail::HeldElement<double, Pump>;
#endif

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/elements/pump_duty.hpp>  // for the definition of duty_warnings
#endif
