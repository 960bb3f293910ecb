#pragma once

// Temperature and friction along a pipe that loses or gains heat.

#include <caudal/elements/pipe.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <vector>

namespace caudal::detail {

/// A place in a marched pipe.
struct MarchPoint {
    Length distance;  ///< from where the fluid enters
    Temperature temperature;
    PressureDifference friction;  ///< lost up to here
    Density mean_density;         ///< up to here
    std::optional<Temperature> surface_temperature{};
};

struct MarchOptions {
    double refinement = 1;  ///< 2 makes the cells half as long, and the error a quarter
    bool profile = false;   ///< keep the ends of every cell; without it nothing is allocated
    /// At which properties are taken, all along; the fluid's stated one if not given.
    std::optional<AbsolutePressure> pressure{};
};

/// What a pipe does to the fluid that passes through it.
struct MarchedPipe {
    Temperature outlet_temperature;
    Power heat;                   ///< gained by the fluid: the flow times its rise in enthalpy
    PressureDifference friction;  ///< of wall and fittings, along the flow; never negative
    Density mean_density;         ///< over the length: times g and the rise, the static pressure
    Viscosity mean_viscosity;     ///< over the length
    /// The integral of U' dx / (m cp). Of a change at the inlet, exp(-this) reaches the outlet.
    double transfer_units = 0;
    /// Where it is furthest from ambient: the hottest surface, or the coldest of a chilled pipe.
    std::optional<Temperature> surface_temperature{};
    int cells = 0;
    std::vector<MarchPoint> profile{};
};

/// Follows m dh/dx = tracing - U' (T - ambient) from the inlet, whichever end that is: the sign of
/// the flow plays no part. Fittings are spread along the pipe, and friction does not warm it.
///
/// A cell ends where the temperature has moved by 2 K or the viscosity by 5 %. It is exact for
/// constant properties, and the result is continuous in the flow and the inlet temperature. Still
/// fluid is where loss and tracing balance; traced with no loss, it is an error. The pipe is taken
/// as valid, and temperatures are not checked: see `FluidModel::check`.
[[nodiscard]] MarchedPipe march(const Pipe& pipe, const FluidModel& fluid, MassFlow flow,
                                Temperature inlet, const MarchOptions& options = {});

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/elements/detail/march_impl.hpp>
#endif
