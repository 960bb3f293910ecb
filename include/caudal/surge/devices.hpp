#pragma once

// Protection that stands at a junction, and passes nothing in the steady state. A check valve is
// part of its link. Areas of openings include their discharge coefficients.

#include <caudal/network/node.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <variant>

namespace caudal {

/// An open shaft, whose level starts at the junction's head. Its floor is at the junction.
struct SurgeTank {
    NodeId node;
    Area area;
    double loss_in = 0;           ///< its throttle loses this times Q^2, in m per (m3/s)^2
    double loss_out = 0;          ///< and this as the tank feeds the line
    std::optional<Length> top{};  ///< the elevation at which it spills
};

/// A closed vessel whose gas follows p V^exponent = constant. Its surface stays at the junction.
struct AirVessel {
    NodeId node;
    Volume gas_volume;  ///< in the steady state
    double exponent = 1.2;
    double loss_in = 0;              ///< as for a SurgeTank
    double loss_out = 0;             ///< as for a SurgeTank
    std::optional<Volume> volume{};  ///< of the whole vessel, to warn if it empties
};

/// Lets air in below atmospheric pressure, and out again. The pocket stays at the junction.
struct AirValve {
    NodeId node;
    Area inlet_area;
    Area outlet_area;                                        ///< zero for a vacuum breaker
    Temperature temperature = Temperature::from_si(293.15);  ///< of the air
};

/// A relief valve to the air: Q = lift area sqrt(2 g h). Its lift follows the pressure with no lag.
/// One that discharges into a pipe is a link with a ReliefValve.
struct SurgeReliefValve {
    NodeId node;
    Area area;
    GaugePressure set_pressure;        ///< at which it starts to lift
    GaugePressure full_lift_pressure;  ///< above `set_pressure`
};

/// Any protection that stands at a node.
using SurgeDevice = std::variant<SurgeTank, AirVessel, AirValve, SurgeReliefValve>;

}  // namespace caudal
