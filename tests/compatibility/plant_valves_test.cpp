// Control valves with a Kvs, restriction orifices, displacement pumps and relief valves.

#include "compatibility/names.hpp"

namespace names {

static_assert(static_cast<int>(WarningKind::relief_open) ==
              static_cast<int>(WarningKind::valve_below_range) + 1);

static_assert(std::same_as<Tappings, decltype(Tappings{.high = some<NodeId>(),
                                                       .low = some<NodeId>(),
                                                       .bypass = some<bool>()})>);
static_assert(std::same_as<Pbv, decltype(Pbv{.drop = some<PressureDifference>(),
                                             .across = some<std::optional<Tappings>>()})>);
static_assert(std::same_as<ControlValve,
                           decltype(ControlValve{.function = some<ValveFunction>(),
                                                 .body = some<std::optional<ValveBody>>(),
                                                 .capacity = some<std::optional<FlowCoefficient>>(),
                                                 .trim = some<ValveTrim>(),
                                                 .rangeability = some<double>()})>);
static_assert(std::same_as<ValveOperation, decltype(ValveOperation{
                                               .opening = some<double>(),
                                               .coefficient = some<FlowCoefficient>(),
                                               .pressure_drop = some<PressureDifference>(),
                                               .cavitation_index = some<std::optional<double>>(),
                                               .state = some<ValveFlow>()})>);
static_assert(
    std::same_as<ValveOperation, decltype(valve_operation(some<Solution>(), some<LinkId>()))>);
static_assert(std::same_as<ValveOperation, decltype(valve_operation(some<Solution>(), "valve"))>);
static_assert(std::same_as<double, decltype(valve_authority(some<Solution>(), some<LinkId>()))>);
static_assert(std::same_as<double, decltype(valve_authority(some<Solution>(), "valve"))>);

static_assert(
    std::same_as<HeadLoss, decltype(some<KvValve>().choking_head(some<Flow>(), some<Fluid>()))>);
static_assert(std::same_as<std::optional<HeadLoss>,
                           decltype(some<Element>().choking_head(some<Flow>(), some<Fluid>()))>);
static_assert(std::same_as<std::optional<HeadLoss>,
                           decltype(some<Series>().choking_head(some<Flow>(), some<Fluid>()))>);

template <class E>
concept plant_element = requires(const E& element, Flow flow, const Fluid& fluid) {
    { element.head_loss(flow, fluid) } -> std::same_as<HeadLoss>;
    { element.describe(flow, fluid) } -> std::same_as<Analysis>;
    { element.validate() } -> std::same_as<void>;
    { element == element } -> std::same_as<bool>;
};

template <class E>
concept settable_plant_element =
    plant_element<E> && requires(E& element, Flow flow, const Fluid& fluid) {
        {
            element.pressure_warnings(flow, fluid, some<AbsolutePressure>())
        } -> std::same_as<Warnings>;
        { element.setting() } -> std::same_as<double>;
        { element.set_setting(1.0) } -> std::same_as<void>;
    };

static_assert(std::same_as<BasicRestrictionOrifice<double>,
                           decltype(RestrictionOrifice{.pipe_diameter = some<Length>(),
                                                       .bore = some<Length>(),
                                                       .thickness = some<Length>(),
                                                       .name = some<std::string>()})>);
static_assert(settable_plant_element<RestrictionOrifice>);
static_assert(std::same_as<Area, decltype(some<RestrictionOrifice>().flow_area())>);
static_assert(std::same_as<HeadLoss, decltype(some<RestrictionOrifice>().choking_head(
                                         some<Flow>(), some<Fluid>()))>);
static_assert(std::same_as<OrificeSizing, decltype(OrificeSizing{.bore = some<Length>(),
                                                                 .state = some<ValveFlow>(),
                                                                 .cavitation_index = some<double>(),
                                                                 .warnings = some<Warnings>()})>);
static_assert(
    std::same_as<OrificeSizing, decltype(size_orifice(some<RestrictionOrifice>(), some<Fluid>(),
                                                      some<ValveDuty>()))>);

static_assert(
    std::same_as<BasicDisplacementPump<double>,
                 decltype(DisplacementPump{.rated_flow = some<Flow>(),
                                           .rated_pressure = some<PressureDifference>(),
                                           .slip = some<double>(),
                                           .speed = some<double>(),
                                           .rated_viscosity = some<std::optional<Viscosity>>(),
                                           .npsh_required = some<std::optional<Length>>(),
                                           .name = some<std::string>(),
                                           .efficiency = some<std::optional<double>>()})>);
static_assert(settable_plant_element<DisplacementPump>);
static_assert(DisplacementPump::one_way() && DisplacementPump::machine_kind() == MachineKind::pump);

static_assert(std::same_as<BasicReliefValve<double>,
                           decltype(ReliefValve{.set_pressure = some<PressureDifference>(),
                                                .area = some<Area>(),
                                                .discharge_coefficient = some<double>(),
                                                .overpressure = some<double>(),
                                                .name = some<std::string>()})>);
static_assert(plant_element<ReliefValve> && ReliefValve::one_way());
static_assert(std::same_as<Flow, decltype(some<ReliefValve>().rated_flow(some<Fluid>()))>);

}  // namespace names
