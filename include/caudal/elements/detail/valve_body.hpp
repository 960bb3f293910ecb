#pragma once

// The helpers behind <caudal/elements/valve_body.hpp>.

#include <algorithm>
#include <caudal/elements/valve_body.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace caudal::detail {

inline constexpr double iec_n2 = 1.6e-3;

/// Pressure lost to the reducers, as what each adds to 1 / Kv^2.
struct Reducers {
    double both = 0;   ///< 1 / (Kv F_P)^2 = 1 / Kv^2 + both
    double inlet = 0;  ///< 1 / (Kv F_LP)^2 = 1 / (Kv F_L)^2 + inlet, with the velocity head gained
};

[[nodiscard]] inline Reducers reducers(const ValveBody& body) {
    if (!body.line_diameter) {
        return {};
    }
    const double area_ratio = square(*body.size / *body.line_diameter);
    const double sudden = square(1 - area_ratio);
    const double scale = iec_n2 * square(square(body.size->in(units::millimetres)));
    return {1.5 * sudden / scale, (0.5 * sudden + 1 - square(area_ratio)) / scale};
}

/// A valve at this Kv, with its reducers, loses this times Q^2, in m per (m3/s)^2.
[[nodiscard]] inline double kv_resistance(const ValveBody& body, double coefficient) {
    return unit_kv_resistance * (1 / square(coefficient) + reducers(body).both);
}

[[nodiscard]] inline double valve_reynolds(const ValveBody& body, double coefficient, Flow flow,
                                           KinematicViscosity viscosity) {
    const double effective = coefficient * body.recovery_factor;
    const std::optional<Length> bore = body.line_diameter ? body.line_diameter : body.size;
    const double approach =
        bore ? square(effective / square(bore->in(units::millimetres))) / iec_n2 : 0;
    return 0.0707 * body.style_modifier * abs(flow.in(units::cubic_metres_per_hour)) /
           (viscosity.si() * sqrt(effective)) * pow(1 + approach, 0.25);
}

/// F_R: the flow as a share of the turbulent flow at the same drop. Without a size, the least.
[[nodiscard]] inline double valve_reynolds_factor(const ValveBody& body, double coefficient,
                                                  double reynolds) {
    if (reynolds >= 1e4) {
        return 1;
    }
    const double load = body.size ? coefficient / square(body.size->in(units::millimetres)) : 0.04;
    const bool full_size_trim = load >= 0.016 * 0.865;
    const double n = full_size_trim ? iec_n2 / square(std::min<double>(load, 0.04))
                                    : 1 + 140 * cbrt(square(load));
    const double laminar = std::min<double>(0.026 / body.recovery_factor * sqrt(n * reynolds), 1);
    if (reynolds < 10) {
        return laminar;
    }
    return std::min<double>(
        laminar, 1 + 0.33 * sqrt(body.recovery_factor) / pow(n, 0.25) * log10(reynolds / 1e4));
}

/// F_F p_v: the pressure in the vena contracta of a choked valve.
template <Scalar T>
[[nodiscard]] BasicAbsolutePressure<T> choking_pressure(const ValveBody& body,
                                                        BasicAbsolutePressure<T> vapour) {
    return (T(0.96) - T(0.28) * sqrt(vapour.si() / T(body.critical_pressure.si()))) * vapour;
}

/// 1 / Kv^2 for the larger of the Kv that a drop needs and the Kv that choking needs; not above
/// zero if the reducers alone cannot pass the flow. With reducers the standard iterates; written in
/// 1 / Kv^2 its equations solve directly.
[[nodiscard]] inline double needed_inverse_square(const ValveBody& body, const Fluid& fluid,
                                                  Flow flow, AbsolutePressure inlet,
                                                  PressureDifference drop) {
    const auto inverse_square = [&](PressureDifference across) {
        return fluid.head_of(across).si() / (unit_kv_resistance * square(flow.si()));
    };
    const Reducers added = reducers(body);
    const double by_drop = inverse_square(drop) - added.both;
    if (fluid.phase == Phase::gas) {
        return by_drop;
    }
    const AbsolutePressure floor =
        choking_pressure(body, fluid.vapour_pressure.value_or(AbsolutePressure::zero()));
    return std::min(by_drop,
                    square(body.recovery_factor) * (inverse_square(inlet - floor) - added.inlet));
}

/// The pressure drops, reducers included, at which a valve starts to cavitate and chokes.
struct ValveLimits {
    PressureDifference onset;
    PressureDifference choked;
};

[[nodiscard]] inline ValveLimits valve_limits(const ValveBody& body, double coefficient,
                                              AbsolutePressure inlet, AbsolutePressure vapour) {
    const Reducers added = reducers(body);
    const double own = 1 / square(coefficient);
    // The drop at which the valve alone takes this share of what its own inlet has to spare.
    const auto drop_at = [&](double share, PressureDifference spare) {
        return spare * (own + added.both) / (own / share + added.inlet);
    };
    const double estimate =
        0.9 / sqrt(1 + 3 * body.style_modifier *
                           sqrt(kv(coefficient).cv() / (1.17 * body.recovery_factor)));
    const double onset_ratio = body.onset_ratio.value_or(estimate) * pow(6e5 / inlet.si(), 0.125);
    const PressureDifference choked =
        drop_at(square(body.recovery_factor), inlet - choking_pressure(body, vapour));
    return {std::min<PressureDifference>(drop_at(onset_ratio, inlet - vapour), choked), choked};
}

[[nodiscard]] inline ValveFlow valve_flow(const ValveLimits& limits, PressureDifference drop,
                                          AbsolutePressure inlet, AbsolutePressure vapour) {
    if (inlet - drop < vapour) {
        return ValveFlow::flashing;
    }
    if (drop >= limits.choked) {
        return ValveFlow::choked;
    }
    return drop > limits.onset ? ValveFlow::cavitating : ValveFlow::smooth;
}

/// For a valve of unknown make: the drops, as shares of p1 - pv, at which a waterworks globe valve
/// grows noisy and takes damage. They are the indices (p2 - pv) / (p1 - p2) of 0.8 and 0.5 in
/// Cla-Val's Cavitation Guide (2011), from the Utah Water Research Laboratory.
inline constexpr double noisy_drop_ratio = 1 / (1 + 0.8);
inline constexpr double damaging_drop_ratio = 1 / (1 + 0.5);

/// The limits of such a valve, with the F_L of a globe valve. Its onset is that of damage.
[[nodiscard]] ValveLimits assumed_valve_limits(AbsolutePressure inlet, AbsolutePressure vapour);

/// A valve at work.
struct Throttling {
    ValveLimits limits;
    PressureDifference drop;
    ValveFlow state;
    SpecificWeight weight;  ///< of the liquid
};

/// `assumed` follows the limit in each message, to say where it comes from.
[[nodiscard]] Warnings valve_warnings(const std::string& name, const Throttling& duty,
                                      std::string_view assumed = "");

/// The pressures at a meter. Its throat is at `inlet - differential`.
struct ThroatDuty {
    AbsolutePressure inlet;
    AbsolutePressure vapour;
    PressureDifference differential;
    SpecificWeight weight;
    bool free_jet;  ///< as from an orifice or a nozzle, and not in a venturi
    const char* remedy = "widen the throat or raise the pressure";
};

/// Any throat chokes once the liquid boils in it. The eddies round a free jet cavitate sooner: from
/// the depression at which the vena contracta of a globe valve grows noisy.
[[nodiscard]] Warnings throat_warnings(const std::string& title, const std::string& name,
                                       const ThroatDuty& duty);

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/elements/detail/valve_body_impl.hpp>
#endif
