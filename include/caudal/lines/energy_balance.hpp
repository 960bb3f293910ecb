#pragma once

// The energy balance along a route, solved for its one unknown (Mott 8.4; Joly and Martínez 1.7):
//
//     z1 + p1/rho g + v1^2/2g + H_pump = z2 + p2/rho g + v2^2/2g + H_turbine + sum of losses
//
// The kinetic-energy factor is 1. Where steps have heat, properties follow the temperature, and the
// liquid enters as it is stated at whichever end supplies it. Of several flows the largest is
// given.

#include <caudal/core/error.hpp>
#include <caudal/core/scalar.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/elements/pipe.hpp>
#include <caudal/elements/pump_curve.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/lines/flow_for.hpp>
#include <caudal/lines/route.hpp>
#include <caudal/lines/route_balance.hpp>
#include <caudal/units/quantities.hpp>
#include <string_view>
#include <vector>

namespace caudal {

/// "pump head", "inlet pressure".
[[nodiscard]] constexpr std::string_view to_string(SolvedFor quantity) {
    switch (quantity) {
        case SolvedFor::pump_head:
            return "pump head";
        case SolvedFor::turbine_head:
            return "turbine head";
        case SolvedFor::inlet_pressure:
            return "inlet pressure";
        case SolvedFor::outlet_pressure:
            return "outlet pressure";
        case SolvedFor::inlet_elevation:
            return "inlet elevation";
        case SolvedFor::outlet_elevation:
            return "outlet elevation";
        case SolvedFor::diameter:
            return "diameter";
        case SolvedFor::pressure_drop:
            return "pressure drop";
        case SolvedFor::flow:
            break;
    }
    return "flow";
}

/// The flow of a route in which all else is given. It is negative if the outlet drives it.
template <Scalar T>
[[nodiscard]] BasicRouteBalance<T> energy_balance(const BasicRoute<T>& route,
                                                  const BasicFluid<T>& fluid);

/// The one pressure, elevation or machine head of a route that is `ToFind{}`, at a given flow.
template <Scalar T>
[[nodiscard]] BasicRouteBalance<T> energy_balance(BasicRoute<T> route, const BasicFluid<T>& fluid,
                                                  detail::Exactly<BasicFlow<T>> flow);

/// The head that pumps must give for a route to carry a flow. The route's own pumps are left out.
template <Scalar T>
[[nodiscard]] BasicLength<T> system_head(const BasicRoute<T>& route, const BasicFluid<T>& fluid,
                                         detail::Exactly<BasicFlow<T>> flow);

/// `system_head` at evenly spaced flows from zero to `highest_flow`.
template <Scalar T>
[[nodiscard]] std::vector<HeadPoint> system_curve(const BasicRoute<T>& route,
                                                  const BasicFluid<T>& fluid, Flow highest_flow,
                                                  int points = 21);

}  // namespace caudal

#include <caudal/lines/detail/energy_balance.hpp>
