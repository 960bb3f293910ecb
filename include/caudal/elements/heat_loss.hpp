#pragma once

// The heat that a pipe loses or gains at one place.

#include <caudal/elements/pipe.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>

namespace caudal {

/// The heat that leaves a metre of pipe at one place. Tracing is not counted.
struct HeatLoss {
    PowerPerLength loss;              ///< negative where the fluid gains
    ThermalConductivity conductance;  ///< the loss for each kelvin above ambient
    /// Of the outermost layer. A given conductance or U has none.
    std::optional<Temperature> surface_temperature{};
};

/// 1/U' = 1/(pi Nu k) + sum ln(D_out/D_in)/(2 pi k_layer) + the resistance outside
[[nodiscard]] HeatLoss heat_loss(const Pipe& pipe, const Fluid& fluid, MassFlow flow);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/elements/detail/heat_loss_impl.hpp>
#endif
