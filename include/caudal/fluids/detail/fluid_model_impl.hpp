#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/fluids/detail/fluid_trend.hpp>
#include <caudal/fluids/detail/liquid_table.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <memory>
#include <optional>

namespace caudal {
namespace detail {

/// The insides of a FluidModel.
struct StateTable {
    FluidTrend trend;
    std::optional<LiquidTable> liquid{};

    explicit StateTable(const Fluid& fluid) : trend{fluid} {
        if (!trend.is_gas()) {
            liquid.emplace(trend);
        }
    }

    void require_specific_heat() const {
        if (!trend.fluid().specific_heat) {
            throw InvalidInput{message(trend.name(), " needs a specific heat to carry heat")};
        }
    }

    /// Newton's method, with cp for the slope.
    [[nodiscard]] double gas_kelvin(double enthalpy, double pascals) const {
        double kelvin = trend.stated().kelvin;
        for (int step = 0; step < 100; ++step) {
            const Properties<double> state = trend.at(kelvin, pascals);
            const double change = (enthalpy - state.enthalpy) / state.specific_heat;
            kelvin += step < 20 ? change : change / 2;  // cp soars at the dew line
            if (abs(change) < 1e-11) {
                return kelvin;
            }
        }
        throw NotConverged{
            message("no temperature of ", trend.name(), " has an enthalpy of ", enthalpy, " J/kg")};
    }
};

}  // namespace detail

CAUDAL_INLINE Fluid fluid_at(const Fluid& fluid, Temperature temperature,
                             std::optional<AbsolutePressure> pressure) {
    detail::require_newtonian(fluid, "fluid_at()", "a flow curve holds at one temperature");
    const detail::FluidTrend trend{fluid};
    const Warnings doubts = trend.check(temperature, pressure);
    const auto state =
        trend.at(temperature.si(), pressure ? pressure->si() : trend.stated().pascals);

    Fluid moved = fluid;
    moved.temperature = temperature;
    if (pressure || fluid.pressure) {
        moved.pressure = AbsolutePressure::from_si(
            pressure ? state.pascals : std::max(state.pascals, state.vapour_pressure));
    }
    detail::take_state(moved, state);
    if (fluid.expansion) {  // the same straight line, seen from the new density
        moved.expansion = *fluid.expansion * (fluid.density / moved.density);
    }
    if (trend.law() != nullptr) {  // the doubts about the old state go with it
        for (const Warning& old : trend.check(*fluid.temperature, {})) {
            std::erase(moved.warnings, old);
        }
    }
    detail::merge_warnings(moved.warnings, doubts);
    return moved;
}

CAUDAL_INLINE FluidModel::FluidModel(const Fluid& fluid)
    : table_{std::make_shared<const detail::StateTable>(fluid)} {
    detail::require_newtonian(fluid, "a change of temperature",
                              "its constants hold at one temperature only");
}

CAUDAL_INLINE const Fluid& FluidModel::fluid() const {
    return table_->trend.fluid();
}

CAUDAL_INLINE FluidState FluidModel::at(Temperature temperature) const {
    return table_->liquid
               ? table_->liquid->at(temperature.si())
               : at(temperature, AbsolutePressure::from_si(table_->trend.stated().pascals));
}

CAUDAL_INLINE FluidState FluidModel::at(Temperature temperature, AbsolutePressure pressure) const {
    const auto state = table_->trend.at(temperature.si(), pressure.si());
    const auto& liquid = table_->liquid;
    return {temperature,
            pressure,
            Density::from_si(state.density),
            Viscosity::from_si(state.viscosity),
            SpecificHeat::from_si(state.specific_heat),
            SpecificEnergy::from_si(liquid ? liquid->enthalpy(temperature.si()) : state.enthalpy),
            ThermalConductivity::from_si(state.conductivity),
            PressureDifference::from_si(state.bulk_modulus),
            AbsolutePressure::from_si(state.vapour_pressure),
            state.heat_capacity_ratio};
}

CAUDAL_INLINE SpecificEnergy FluidModel::enthalpy(Temperature temperature) const {
    table_->require_specific_heat();
    return table_->liquid ? SpecificEnergy::from_si(table_->liquid->enthalpy(temperature.si()))
                          : at(temperature).enthalpy;
}

CAUDAL_INLINE Temperature FluidModel::temperature(SpecificEnergy enthalpy,
                                                  std::optional<AbsolutePressure> pressure) const {
    table_->require_specific_heat();
    if (table_->liquid) {
        return Temperature::from_si(table_->liquid->kelvin(enthalpy.si()));
    }
    const double pascals = pressure ? pressure->si() : table_->trend.stated().pascals;
    return Temperature::from_si(table_->gas_kelvin(enthalpy.si(), pascals));
}

CAUDAL_INLINE Temperature FluidModel::min_temperature() const {
    return Temperature::from_si(table_->trend.range(table_->trend.stated().pascals).lowest);
}

CAUDAL_INLINE Temperature FluidModel::max_temperature() const {
    return Temperature::from_si(table_->trend.range(table_->trend.stated().pascals).highest);
}

CAUDAL_INLINE Warnings FluidModel::check(Temperature temperature,
                                         std::optional<AbsolutePressure> pressure) const {
    return table_->trend.check(temperature, pressure);
}

}  // namespace caudal
