#pragma once

#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/elements/flow_element.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string>

namespace caudal {

/// A gear, screw, lobe or piston pump, by its mean flow:
///
///     DisplacementPump{.rated_flow = 12_m3_h, .rated_pressure = 10_bar, .slip = 0.06}
///
/// It sweeps a flow in proportion to its speed, and some slips back, in proportion to the pressure
/// rise over the viscosity (Wilson, 1946: laminar flow in the clearances). It does not limit its
/// pressure, so a network in which its outlet is blocked has no solution; see ReliefValve.
template <Scalar T>
struct BasicDisplacementPump {
    BasicFlow<T> rated_flow;                    ///< delivered at rated speed and pressure
    BasicPressureDifference<T> rated_pressure;  ///< a rise; it warns above it
    T slip;      ///< there, as a fraction of the swept flow; taken as at least 0.0001
    T speed{1};  ///< over the rated speed; above zero
    /// Of the liquid that it was rated with; by default the one that flows.
    std::optional<Viscosity> rated_viscosity{};
    std::optional<Length> npsh_required{};
    std::string name{};
    /// Hydraulic over shaft power, with the slip in it. Without it there is no shaft power.
    std::optional<T> efficiency{};

    [[nodiscard]] BasicHeadLoss<T> head_loss(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;

    [[nodiscard]] static constexpr bool one_way() { return true; }
    [[nodiscard]] static constexpr MachineKind machine_kind() { return MachineKind::pump; }
    /// Its speed.
    [[nodiscard]] T setting() const { return speed; }
    void set_setting(T value) { speed = value; }

    void validate() const;
    [[nodiscard]] Analysis describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;
    /// Too little NPSH, at this total pressure at its inlet.
    [[nodiscard]] Warnings pressure_warnings(BasicFlow<T> flow, const BasicFluid<T>& fluid,
                                             BasicAbsolutePressure<T> inlet) const;

    friend bool operator==(const BasicDisplacementPump&, const BasicDisplacementPump&) = default;
};

using DisplacementPump = BasicDisplacementPump<double>;

}  // namespace caudal

#include <caudal/elements/detail/displacement_pump.hpp>
