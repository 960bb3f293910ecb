#pragma once

// A fluid at other temperatures and pressures than those at which it was stated.

#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/fluids/fluid_state.hpp>
#include <caudal/units/quantities.hpp>
#include <memory>
#include <optional>

namespace caudal {

/// The same fluid at another state: fluid_at(water(20_degC), 60_degC) is water(60_degC).
///
/// Each property is the fluid's own field times the change that its model gives between the two
/// states. So a field that you edited keeps your value at the stated state, and follows the model's
/// trend from there. What has no model is constant, but for the density of a liquid with an
/// `expansion` and that of a gas, which goes as p / T.
///
/// Without a pressure the stated one holds, or a liquid's vapour pressure if that is higher.
/// Frozen, boiling, condensing or past its data, it is an error.
[[nodiscard]] Fluid fluid_at(const Fluid& fluid, Temperature temperature,
                             std::optional<AbsolutePressure> pressure = {});

namespace detail {
struct StateTable;
}

/// `fluid_at` for inner loops, with enthalpy. Making one takes up to a millisecond, and copies
/// share the work. A state costs no allocation and is not checked: outside its range
/// the properties are those at the limit, and enthalpy goes on straight, so that an iteration may
/// stray there. Pass its answer to `check`.
class FluidModel {
public:
    explicit FluidModel(const Fluid& fluid);

    /// The fluid as it was stated.
    [[nodiscard]] const Fluid& fluid() const;

    /// At the stated pressure. A liquid is read from a table with a row for each kelvin.
    [[nodiscard]] FluidState at(Temperature temperature) const;
    [[nodiscard]] FluidState at(Temperature temperature, AbsolutePressure pressure) const;

    /// That of `at`, for less work. Both of these need a fluid with a specific heat.
    [[nodiscard]] SpecificEnergy enthalpy(Temperature temperature) const;
    /// The inverse of the enthalpy, to rounding error.
    [[nodiscard]] Temperature temperature(SpecificEnergy enthalpy,
                                          std::optional<AbsolutePressure> pressure = {}) const;

    /// Where it freezes or condenses at the stated pressure, or its data begin.
    [[nodiscard]] Temperature min_temperature() const;
    /// Where its data end.
    [[nodiscard]] Temperature max_temperature() const;

    /// Throws InvalidInput where `fluid_at` would, and gives the model's doubts about the state.
    [[nodiscard]] Warnings check(Temperature temperature,
                                 std::optional<AbsolutePressure> pressure = {}) const;

private:
    std::shared_ptr<const detail::StateTable> table_;
};

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/fluids/detail/fluid_model_impl.hpp>
#endif
