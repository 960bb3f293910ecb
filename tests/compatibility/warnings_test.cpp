#include <concepts>
#include <optional>
#include <string>
#include <vector>
#include "compatibility/names.hpp"
#include "support/test.hpp"

namespace names::warning_data {

using Measure = WarningQuantity::Measure;

static_assert(in_order(Measure::length, Measure::head, Measure::diameter, Measure::volume,
                       Measure::flow, Measure::mass_flow, Measure::velocity, Measure::pressure,
                       Measure::gauge_pressure, Measure::absolute_pressure, Measure::density,
                       Measure::viscosity, Measure::kinematic_viscosity, Measure::temperature,
                       Measure::power, Measure::heat));
static_assert(to_string(WarningKind::valve_below_range) == "valve-below-range");
static_assert(to_string(WarningKind::relief_open) == "relief-open");
static_assert(
    std::same_as<WarningQuantity, decltype(WarningQuantity{.measure = some<Measure>(),
                                                           .si = some<double>(),
                                                           .position = some<std::size_t>()})>);
static_assert(std::same_as<double, decltype(WarningQuantity::normal_density)>);
static_assert(std::same_as<double, decltype(WarningQuantity::standard_density)>);
static_assert(
    std::same_as<Warning, decltype(Warning{.kind = some<WarningKind>(),
                                           .message = some<std::string>(),
                                           .subject = some<std::string>(),
                                           .nodes = some<std::vector<std::string>>(),
                                           .links = some<std::vector<std::string>>(),
                                           .quantities = some<std::vector<WarningQuantity>>(),
                                           .stake = some<std::optional<double>>()})>);
static_assert(
    std::same_as<std::string, decltype(message_in(some<Warning>(), some<DisplayUnits>()))>);
static_assert(std::convertible_to<decltype(ControlValve::body), std::optional<ValveBody>>);
static_assert(std::same_as<Warnings, decltype(some<Pump>().pressure_warnings(
                                         some<Flow>(), some<Fluid>(), some<AbsolutePressure>()))>);

TEST_CASE("A warning equals one that a program spells out in three fields") {
    Network town{water(20_degC)};
    town.add_reservoir("lake", 10_m);
    town.add_junction("island");
    const Warning spelt{WarningKind::cut_off, "no source reaches node 'island', so it has no head",
                        "island"};
    CHECK(solve(town).warnings() == Warnings{spelt});
}

}  // namespace names::warning_data
