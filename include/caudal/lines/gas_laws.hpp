#pragma once

// Steady flow of a gas along a level pipe. With G the mass flux and c^2 = p / rho at the inlet,
// every model balances what the pressures supply against what friction takes:
//
//     p1^2 - p2^2 / theta - a G^2 c^2 ln(theta p1 / p2) = (f L / D + K) G^2 c^2
//
// theta = T2 / T1 and a = (gamma + 1) / gamma give Fanno flow (Shapiro 1953, chapter 6). gamma = 1
// makes that isothermal flow, and a = 0 leaves out acceleration.

#include <caudal/core/scalar.hpp>
#include <caudal/elements/pipe.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/lines/gas_volumes.hpp>
#include <caudal/units/quantities.hpp>
#include <string_view>

namespace caudal {

enum class GasModel {
    isothermal,    ///< with acceleration: long or bare lines
    adiabatic,     ///< Fanno flow: short or insulated lines, vents
    mean_density,  ///< Darcy-Weisbach at the mean pressure, without acceleration
    weymouth,      ///< this and the next two are natural gas formulas that ignore the roughness
    panhandle_a,
    panhandle_b,
};

[[nodiscard]] constexpr std::string_view to_string(GasModel model) {
    // clang-format off
    switch (model) {
        case GasModel::isothermal: return "isothermal";
        case GasModel::adiabatic: return "adiabatic";
        case GasModel::mean_density: return "mean-density";
        case GasModel::weymouth: return "weymouth";
        case GasModel::panhandle_a: return "panhandle-a";
        case GasModel::panhandle_b: return "panhandle-b";
    }
    // clang-format on
    return "unknown";
}

/// How a gas line is modelled.
struct GasOptions {
    GasModel model = GasModel::isothermal;
    double efficiency = 1;  ///< the pipeline efficiency E of Weymouth and Panhandle
    /// The gas is at rest before the inlet, and its pressure must also bring it up to speed.
    bool from_vessel = false;
};

}  // namespace caudal
