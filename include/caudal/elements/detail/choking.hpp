#pragma once

// A liquid that chokes: once it boils in a throat, the flow depends on the pressure upstream alone.

#include <algorithm>
#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/valve_body.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/flow_element.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/units/quantities.hpp>
#include <string>
#include <string_view>

namespace caudal::detail {

/// Zero if the fluid has none.
template <Scalar T>
[[nodiscard]] BasicAbsolutePressure<T> vapour_pressure_of(const BasicFluid<T>& fluid) {
    return fluid.vapour_pressure.value_or(BasicAbsolutePressure<T>::zero());
}

/// For a throat that chokes at `floor`, and lies `resistance` Q^2 of head below its inlet.
template <Scalar T>
[[nodiscard]] BasicHeadLoss<T> throat_choking_head(BasicAbsolutePressure<T> floor, T resistance,
                                                   BasicFlow<T> flow, const BasicFluid<T>& fluid) {
    return {fluid.head_of(floor - BasicAbsolutePressure<T>::zero()) +
                BasicLength<T>::from_si(resistance * square(flow.si())),
            2 * resistance * abs(flow.si())};
}

template <Scalar T>
[[nodiscard]] BasicHeadLoss<T> valve_choking_head(const ValveBody& body, T coefficient,
                                                  BasicFlow<T> flow, const BasicFluid<T>& fluid) {
    const BasicAbsolutePressure<T> vapour = vapour_pressure_of(fluid);
    const T inverse_square =
        1 / square(T(body.recovery_factor) * coefficient) + T(reducers(body).inlet);
    return throat_choking_head(vapour.si() > 0 ? choking_pressure(body, vapour) : vapour,
                               T(unit_kv_resistance) * inverse_square, flow, fluid);
}

/// Where an element chokes, given the elevations of its ends. Nothing says where the members of a
/// group stand, so it is taken at its lower end, where it holds back no flow that could pass.
template <Scalar T>
[[nodiscard]] BasicLength<T> throat_elevation(const BasicElement<T>& element,
                                              BasicLength<T> upstream, BasicLength<T> downstream) {
    return element.children().empty() ? upstream : std::min(upstream, downstream);
}

/// An element that is held to its choked flow.
struct Choke {
    Flow flow;
    Length surplus;  ///< the head that it takes up beyond its loss
    SpecificWeight weight;
};

/// Says so, in place of what the element said of choking without knowing its true drop. A `title`
/// stands for the name in the message.
void warn_of_choke(Warnings& warnings, const std::string& name, const Choke& choke,
                   std::string_view title = {});

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/elements/detail/choking_impl.hpp>
#endif
