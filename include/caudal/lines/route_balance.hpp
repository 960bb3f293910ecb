#pragma once

// What an energy balance records.

#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/elements/restart.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

/// The state at one point of a route. Grades are heights above the datum of the elevations.
template <Scalar T>
struct BasicStation {
    std::string name{};
    BasicLength<T> distance = BasicLength<T>::zero();  ///< along the pipe from the inlet
    BasicLength<T> elevation = BasicLength<T>::zero();
    BasicVelocity<T> velocity = BasicVelocity<T>::zero();
    BasicLength<T> energy_grade = BasicLength<T>::zero();     ///< z + p / rho g + v^2 / 2g
    BasicLength<T> hydraulic_grade = BasicLength<T>::zero();  ///< z + p / rho g
    BasicGaugePressure<T> pressure = BasicGaugePressure<T>::zero();
    BasicAbsolutePressure<T> absolute_pressure = BasicAbsolutePressure<T>::zero();
    /// Static pressure above the vapour pressure, if the fluid has one. Negative where it boils.
    std::optional<BasicPressureDifference<T>> vapour_margin{};
    std::optional<Temperature> temperature{};  ///< in a route with heat
};

using Station = BasicStation<double>;

/// What a step does to the energy of the fluid. A one-way step that adds head at rest is a pump.
enum class LegKind { loss, pump, turbine };

/// One step of a route, solved.
template <Scalar T>
struct BasicLeg {
    LegKind kind = LegKind::loss;
    Analysis analysis{};
    BasicStation<T> inlet{};
    BasicStation<T> outlet{};
    BasicLength<T> head_loss = BasicLength<T>::zero();  ///< negative for a pump
    /// rho g Q H: given by a pump, taken by a turbine, or lost.
    BasicPower<T> hydraulic_power = BasicPower<T>::zero();
    std::optional<BasicPower<T>> shaft_power{};  ///< of a pump or Turbine with a single efficiency
    bool lacks_npsh_required = false;            ///< it holds a pump whose suction cannot be judged
};

using Leg = BasicLeg<double>;

/// Which quantity of an energy balance was found.
enum class SolvedFor {
    flow,
    pump_head,
    turbine_head,
    inlet_pressure,
    outlet_pressure,
    inlet_elevation,
    outlet_elevation,
    diameter,       ///< only of a `PipeResult`
    pressure_drop,  ///< likewise
};

/// A route in balance, with H the energy grade:
///
///     H_inlet + pump_head = H_outlet + turbine_head + head_loss
///
/// With heat, flows and heads are in terms of `fluid`, which is the liquid as it enters, and
/// `elevation_head` counts each rise by the weight of the liquid in it. So that is then the form:
///
///     pump_head = elevation_head + pressure_head + velocity_head + turbine_head + head_loss
template <Scalar T>
struct BasicRouteBalance {
    SolvedFor solved_for = SolvedFor::flow;  ///< the unknown
    BasicFluid<T> fluid{BasicDensity<T>::zero(), BasicViscosity<T>::zero()};
    BasicAbsolutePressure<T> atmosphere = standard_atmosphere;  ///< the air at the inlet
    BasicFlow<T> flow = BasicFlow<T>::zero();                   ///< negative from outlet to inlet
    BasicMassFlow<T> mass_flow = BasicMassFlow<T>::zero();
    BasicStation<T> inlet{};
    BasicStation<T> outlet{};

    // The terms of the balance. The first three are the outlet's less the inlet's.
    BasicLength<T> elevation_head = BasicLength<T>::zero();
    BasicLength<T> pressure_head = BasicLength<T>::zero();
    BasicLength<T> velocity_head = BasicLength<T>::zero();
    BasicLength<T> head_loss = BasicLength<T>::zero();  ///< of all but pumps and turbines
    BasicLength<T> pump_head = BasicLength<T>::zero();
    BasicLength<T> turbine_head = BasicLength<T>::zero();

    BasicPower<T> hydraulic_power = BasicPower<T>::zero();  ///< that the pumps give the fluid
    std::optional<BasicPower<T>> shaft_power{};    ///< into the pumps, if each has an efficiency
    std::optional<BasicPower<T>> turbine_power{};  ///< out of the turbines, likewise

    std::vector<BasicLeg<T>> legs{};  ///< one for each step of the route
    /// The points of the grade lines, inlet to outlet. A change of bore has one on each side.
    std::vector<BasicStation<T>> stations{};
    Warnings warnings{};
    /// In a route with heat: the stations, and between them the cells of each pipe that is a step.
    std::vector<BasicStation<T>> profile{};
};

using RouteBalance = BasicRouteBalance<double>;

/// The drop in pressure that starts a liquid with a yield stress along a route.
template <Scalar T>
[[nodiscard]] PressureDifference restart_pressure(const BasicRouteBalance<T>& route) {
    PressureDifference sum = PressureDifference::zero();
    for (const BasicLeg<T>& leg : route.legs) {
        sum += restart_pressure(leg.analysis);
    }
    return sum;
}

/// The head that pumps must add for that, or a pump at the inlet if there is none. It reaches the
/// outlet, and passes each high point with no help from a siphon.
template <Scalar T>
[[nodiscard]] BasicLength<T> restart_head(const BasicRouteBalance<T>& route);

}  // namespace caudal

#include <caudal/lines/detail/route_balance.hpp>
