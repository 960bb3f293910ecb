#pragma once

// Four ways to get less flow from a pump, compared in power, energy, cost and CO2.

#include <array>
#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/design/economics.hpp>
#include <caudal/design/pump_setting.hpp>
#include <caudal/elements/flow_coefficient.hpp>
#include <caudal/elements/pump.hpp>
#include <caudal/elements/pump_duty.hpp>
#include <caudal/lines/operating_point.hpp>
#include <caudal/network/network.hpp>
#include <caudal/network/pump_duty.hpp>
#include <caudal/units/quantities.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {

enum class Regulation {
    throttle,  ///< a valve in the discharge takes the surplus head
    bypass,    ///< the surplus flow returns to the suction
    speed,     ///< a drive slows the pump; below its least speed a valve takes the rest
    trim,      ///< the impeller is cut for the hardest duty, and a valve serves the others
};

[[nodiscard]] constexpr std::string_view to_string(Regulation method) {
    constexpr std::array<std::string_view, 4> names{"throttle", "bypass", "speed", "trim"};
    return names.at(static_cast<std::size_t>(method));
}

/// A flow, and for how long it is wanted. A list of them over a year is a duty profile.
struct DutyPeriod {
    Flow flow;
    Time duration;
};

/// The prices and limits of a comparison.
struct RegulationOptions {
    Tariff tariff{};
    double drive_efficiency = 1;  ///< of the variable-speed drive, on top of the motor's
    SettingLimits limits{};
};

/// One period under one method.
struct RegulatedDuty {
    DutyPeriod period{Flow::zero(), Time::zero()};  ///< as given
    Length system_head = Length::zero();
    PumpDuty duty{};                      ///< its pump has the speed and trim
    Length valve_head = Length::zero();   ///< what the valve takes
    Flow bypass_flow = Flow::zero();      ///< back to the pump's inlet
    std::optional<FlowCoefficient> kv{};  ///< of the throttle or bypass valve, if it works
    Power power = Power::zero();          ///< electric; at the shaft without a motor efficiency
    Power wasted = Power::zero();         ///< hydraulic power that the valve takes
};

/// One way to regulate, over the whole profile.
struct RegulationResult {
    Regulation method = Regulation::throttle;
    std::string limit{};                   ///< why it cannot serve the profile; empty if it can
    std::vector<RegulatedDuty> periods{};  ///< empty if it cannot
    std::optional<EnergyBill> bill{};      ///< over the whole profile; none if it cannot
    Warnings warnings{};
};

/// Each way to regulate, over one duty profile.
struct RegulationComparison {
    std::array<RegulationResult, 4> methods{};  ///< in the order of `Regulation`
    Regulation best = Regulation::throttle;     ///< the least energy; the first of a tie
    Warnings warnings{};                        ///< of the system, whatever the method

    [[nodiscard]] const RegulationResult& operator[](Regulation method) const& {
        return methods.at(static_cast<std::size_t>(method));
    }
    [[nodiscard]] RegulationResult operator[](Regulation method) const&&;
};

/// For a route with one pump as a step of its own. A single target is a profile of one period.
[[nodiscard]] RegulationComparison compare_regulation(const Route& route, const Fluid& fluid,
                                                      const std::vector<DutyPeriod>& profile,
                                                      const RegulationOptions& options = {});

/// For one pump of a network; the profile's flows are those that its link delivers.
[[nodiscard]] RegulationComparison compare_regulation(const Network& network, std::string_view pump,
                                                      const std::vector<DutyPeriod>& profile,
                                                      const RegulationOptions& options = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/design/detail/regulation_impl.hpp>
#endif
