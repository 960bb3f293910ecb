#pragma once

// What a gas line says, by whichever law it is solved.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/fluids/detail/standard_volume.hpp>
#include <caudal/lines/gas_volumes.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <caudal/units/quantities.hpp>
#include <concepts>
#include <string>

namespace caudal::detail {

/// Lets `message_in` give the mass flows of a gas as standard volumes too.
inline void add_standard_densities(Warning& warning, const Fluid& gas) {
    for (WarningQuantity& quantity : warning.quantities) {
        if (quantity.measure == Measured::mass_flow && has_standard_volume(gas)) {
            quantity.normal_density = standard_density(gas, normal_conditions).si();
            quantity.standard_density = standard_density(gas, iso_standard_conditions).si();
        }
    }
}

/// A gas with derivatives keeps its mass flows alone.
template <Scalar T>
[[nodiscard]] Warning with_standard_flows(Warning warning, const BasicFluid<T>& gas) {
    if constexpr (std::same_as<T, double>) {
        add_standard_densities(warning, gas);
    }
    return warning;
}

template <Scalar T>
[[nodiscard]] Warning choked_gas_line(const std::string& name, BasicMassFlow<T> flow,
                                      BasicAbsolutePressure<T> exit) {
    return make_warning(WarningKind::choked, name, titled("gas line", name),
                        " is choked: it passes ", flow, " and no more, and the gas leaves it at ",
                        exit);
}

template <Scalar T>
[[nodiscard]] Warning unmet_gas_flow(const std::string& name, BasicMassFlow<T> asked) {
    return make_warning(WarningKind::unmet_demand, name, titled("gas line", name),
                        " cannot pass the ", asked,
                        " asked for; widen it or raise the inlet pressure");
}

[[noreturn]] inline void refuse_tiny_gas_bore() {
    throw NoSolution{
        "the bore would be next to nothing; check the flow, the length and the roughness"};
}

}  // namespace caudal::detail
