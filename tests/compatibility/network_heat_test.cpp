#include <concepts>
#include <optional>
#include <span>
#include <string>
#include "compatibility/names.hpp"

namespace names {

static_assert(std::same_as<Equipment, decltype(Equipment{
                                          .load = some<Power>(),
                                          .outlet_temperature = some<Temperature>(),
                                          .temperature_change = some<TemperatureDifference>()})>);
static_assert(std::same_as<bool, decltype(some<Equipment>().has_heat())>);
static_assert(std::same_as<bool, decltype(some<Pipe>().has_heat())>);
static_assert(std::same_as<bool, decltype(some<Element>().has_heat())>);
static_assert(std::same_as<std::optional<Temperature>, decltype(some<Element>().outlet_temperature(
                                                           some<MassFlow>(), some<Fluid>()))>);

static_assert(
    std::same_as<Consumer, decltype(Consumer{.load = some<Power>(),
                                             .outlet_temperature = some<Temperature>(),
                                             .temperature_change = some<TemperatureDifference>(),
                                             .mass_flow = some<MassFlow>(),
                                             .capacity = some<FlowCoefficient>(),
                                             .name = some<std::string>()})>);
static_assert(std::same_as<HeadLoss, decltype(some<Consumer>().head_loss(1_L_s, some<Fluid>()))>);
static_assert(std::same_as<Analysis, decltype(some<Consumer>().describe(1_L_s, some<Fluid>()))>);
static_assert(std::same_as<void, decltype(some<Consumer>().validate())>);
static_assert(Consumer::one_way() && Consumer::has_heat());

static_assert(
    std::same_as<FixedPressurePump,
                 decltype(FixedPressurePump{.pressure_rise = 2_bar, .name = some<std::string>()})>);
static_assert(
    std::same_as<HeadLoss, decltype(some<FixedPressurePump>().head_loss(1_L_s, some<Fluid>()))>);
static_assert(std::same_as<void, decltype(some<FixedPressurePump>().validate())>);
static_assert(FixedPressurePump::one_way() &&
              FixedPressurePump::machine_kind() == MachineKind::pump);

static_assert(std::same_as<Exchanger, decltype(Exchanger{.name = some<std::string>(),
                                                         .first = some<LinkId>(),
                                                         .second = some<LinkId>(),
                                                         .ua = some<ThermalConductance>(),
                                                         .effectiveness = 0.8,
                                                         .arrangement = some<Arrangement>()})>);
static_assert(std::same_as<void, decltype(some<Exchanger>().validate())>);
static_assert(in_order(Arrangement::counterflow, Arrangement::parallel_flow,
                       Arrangement::shell_and_tube, Arrangement::crossflow));
static_assert(std::same_as<std::optional<OutsideStream>, decltype(Exchanger::stream)>);
static_assert(
    std::same_as<Temperature, decltype(OutsideStream{.temperature = some<Temperature>(),
                                                     .mass_flow = some<MassFlow>(),
                                                     .specific_heat = some<SpecificHeat>(),
                                                     .min_temperature = some<Temperature>(),
                                                     .max_temperature = some<Temperature>()}
                                           .outlet_temperature(some<Power>()))>);
static_assert(
    std::same_as<double, decltype(exchanger_effectiveness(some<Arrangement>(), 2.0, 0.5))>);

static_assert(std::same_as<std::optional<Temperature>, decltype(Node::temperature)>);
static_assert(std::same_as<void, decltype(some<Network&>().add_exchanger(some<Exchanger>()))>);
static_assert(
    std::same_as<std::span<const Exchanger>, decltype(some<const Network&>().exchangers())>);
static_assert(std::same_as<bool, decltype(some<Network>().has_heat())>);
static_assert(
    std::same_as<void, decltype(some<Network&>().set_fluid(some<NodeId>(), some<Fluid>()))>);
static_assert(std::same_as<void, decltype(some<Network&>().set_temperature(some<NodeId>(),
                                                                           some<Temperature>()))>);
static_assert(
    std::same_as<void, decltype(some<Solver&>().set_temperature(some<NodeId>(), std::nullopt))>);

static_assert(std::same_as<MassFlow, decltype(some<Solution>().mass_flow(some<LinkId>()))>);
static_assert(std::same_as<MassFlow, decltype(some<Solution>().mass_flow("link"))>);
static_assert(std::same_as<Temperature, decltype(some<Solution>().temperature(some<NodeId>()))>);
static_assert(std::same_as<Temperature, decltype(some<Solution>().temperature("node"))>);
static_assert(
    std::same_as<Temperature, decltype(some<Solution>().outlet_temperature(some<LinkId>()))>);
static_assert(std::same_as<Temperature, decltype(some<Solution>().outlet_temperature("link"))>);
static_assert(std::same_as<Power, decltype(some<Solution>().heat(some<LinkId>()))>);
static_assert(std::same_as<Power, decltype(some<Solution>().heat("link"))>);
static_assert(std::same_as<std::optional<Temperature>,
                           decltype(some<Solution>().surface_temperature(some<LinkId>()))>);
static_assert(std::same_as<std::optional<Temperature>,
                           decltype(some<Solution>().surface_temperature("link"))>);
static_assert(std::same_as<Fluid, decltype(some<Solution>().fluid(some<NodeId>()))>);
static_assert(std::same_as<Fluid, decltype(some<Solution>().fluid(some<LinkId>()))>);

static_assert(std::same_as<Until, decltype(Until::temperature(some<std::string>()))>);
static_assert(std::same_as<Until, decltype(Until::heat(some<std::string>()))>);
static_assert(to_string(WarningKind::freezing) == "freezing" &&
              to_string(WarningKind::unmet_load) == "unmet-load");

}  // namespace names
