#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/elements/detail/gas_passage.hpp>
#include <caudal/elements/detail/nozzle.hpp>
#include <caudal/elements/detail/relief_orifices.hpp>
#include <caudal/elements/detail/valve_sizing.hpp>
#include <caudal/elements/relief_sizing.hpp>
#include <caudal/fluids/water.hpp>
#include <caudal/units/detail/phrase.hpp>

namespace caudal {
namespace detail {

/// API 520 rates steam by Napier's law, W = A p K_N K_SH / 190.5 in kg/h, mm2 and kPa. Its table of
/// K_SH follows an ideal nozzle, up to 1. So this is the share of a nozzle's flow that it allows.
[[nodiscard]] inline double napier_share(const GasInlet& steam) {
    const double kilopascals = steam.pressure / 1e3;
    if (kilopascals > 22057) {
        return 1;
    }
    const double k_n =
        kilopascals > 10339 ? (0.02764 * kilopascals - 1000) / (0.03324 * kilopascals - 1061) : 1;
    const double napier = kilopascals * k_n / 190.5 * 1e6 / 3600;
    return std::min(1.0, napier / (nozzle_flux(1.0, steam.isentropic_exponent) *
                                   sqrt(steam.pressure * steam.density)));
}

/// `lifted` has no set pressure, and an area of 1 m2.
[[nodiscard]] inline ReliefSizing gas_relief(const ReliefValve& lifted, const Fluid& fluid,
                                             const ValveDuty& duty) {
    const GasDuty gas{fluid, duty};
    const GasPassage passage = gas_passage(lifted, gas.inlet, gas.drop);
    const double share = fluid.law == iapws_law(Phase::gas) ? napier_share(gas.inlet) : 1;
    return {.area = Area::from_si(gas.mass_flow / (share * passage.flow)),
            .choked = passage.choked,
            .warnings = gas.fluid.warnings};
}

[[nodiscard]] inline ReliefSizing liquid_relief(ReliefValve lifted, const Fluid& fluid,
                                                const ValveDuty& duty) {
    const Length drop = fluid.head_of(duty.inlet - duty.outlet);
    const auto excess = [&](double log_area) {
        lifted.area = Area::from_si(exp(log_area));
        return log(lifted.head_loss(duty.flow, fluid).head / drop);
    };
    // The head goes as a power of the area from -2 to -1.5, which brackets the root.
    const double at_one = excess(0);
    const double reach = 1 + abs(at_one) / 6;
    lifted.area =
        Area::from_si(exp(root_between<double>(excess, at_one / 2 - reach, at_one / 2 + reach)));

    ReliefSizing sizing{.area = lifted.area,
                        .warnings = analyse(lifted, fluid, duty.flow).warnings};
    std::erase_if(sizing.warnings,
                  [](const Warning& warning) { return warning.kind == WarningKind::relief_open; });
    if (fluid.vapour_pressure && duty.outlet < *fluid.vapour_pressure) {
        sizing.warnings.push_back({WarningKind::below_vapour_pressure,
                                   "the liquid flashes in the relief valve, so it needs more area "
                                   "than this; size it for two-phase flow"});
    }
    return sizing;
}

}  // namespace detail

CAUDAL_INLINE ReliefSizing size_relief_valve(ReliefValve valve, const Fluid& fluid,
                                             const ValveDuty& duty, PressureDifference inlet_loss) {
    valve.area = Area::from_si(1);
    valve.validate();
    detail::require_non_negative(inlet_loss, "the inlet loss of a relief valve");
    const ValveDuty at_valve{duty.flow, duty.inlet - inlet_loss, duty.outlet};
    detail::validate_duty("relief valve", fluid, at_valve);
    ReliefValve lifted = valve;
    lifted.set_pressure = PressureDifference::zero();
    ReliefSizing sizing = fluid.phase == Phase::gas
                              ? detail::gas_relief(lifted, fluid, at_valve)
                              : detail::liquid_relief(lifted, fluid, at_valve);
    if (const auto least = detail::standard_orifice(sizing.area)) {
        sizing.orifice = ReliefOrifice{least->first, least->second};
    } else {
        sizing.warnings.push_back({WarningKind::out_of_range,
                                   "the area is more than that of orifice T, the largest of API "
                                   "526; use several valves"});
    }
    detail::merge_warnings(sizing.warnings, detail::relief_warnings(valve, inlet_loss.si(), 0));
    if (const PressureDifference drop = at_valve.inlet - duty.outlet; drop < valve.set_pressure) {
        sizing.warnings.push_back(
            detail::make_warning(WarningKind::relief_chatter, valve.name, "the drop across ",
                                 detail::titled("relief valve", valve.name), " is ", drop,
                                 ", below its set pressure of ", valve.set_pressure,
                                 ", so only a balanced or pilot-operated valve stays open"));
    }
    return sizing;
}

}  // namespace caudal
