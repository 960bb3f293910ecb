#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/heat_path.hpp>
#include <caudal/elements/detail/pipe.hpp>
#include <caudal/elements/heat_loss.hpp>

namespace caudal {

CAUDAL_INLINE HeatLoss heat_loss(const Pipe& pipe, const Fluid& fluid, MassFlow flow) {
    pipe.validate();
    fluid.validate();
    detail::require_finite(flow, "mass flow");
    if (!fluid.temperature) {
        throw InvalidInput{"a heat loss needs the temperature of the fluid"};
    }
    const detail::HeatPath path{pipe, fluid};
    const auto [conductance, surface] =
        path.at({*fluid.temperature, standard_atmosphere, fluid.density, fluid.viscosity,
                 fluid.specific_heat.value_or(SpecificHeat::zero()), SpecificEnergy::zero(),
                 fluid.conductivity.value_or(ThermalConductivity::zero()),
                 PressureDifference::zero(), AbsolutePressure::zero(), 0},
                abs(flow.si()));
    return {PowerPerLength::from_si(conductance * (fluid.temperature->si() - path.ambient())),
            ThermalConductivity::from_si(conductance), surface};
}

}  // namespace caudal
