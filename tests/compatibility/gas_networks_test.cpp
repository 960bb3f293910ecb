// Gas networks, and gas lines of several elements.

#include <optional>
#include <string>
#include <vector>
#include "compatibility/names.hpp"

namespace names {

static_assert(to_string(WarningKind::condensation) == "condensation");
static_assert(FlowElement<Compressor> && Compressor::one_way());
static_assert(
    is<Compressor, decltype(Compressor{.outlet_pressure = some<std::optional<GaugePressure>>(),
                                       .ratio = some<std::optional<double>>(),
                                       .efficiency = 0.8,
                                       .name = some<std::string>()})>);
static_assert(is<HeadLoss, decltype(some<Compressor>().head_loss(some<Flow>(), some<Fluid>()))>);
static_assert(is<void, decltype(some<Compressor>().validate())>);
static_assert(is<bool, decltype(some<Compressor>() == some<Compressor>())>);

static_assert(is<bool, decltype(some<Solution>().is_compressible())>);
static_assert(is<AbsolutePressure, decltype(some<Solution>().absolute_pressure(some<NodeId>()))>);
static_assert(is<AbsolutePressure, decltype(some<Solution>().absolute_pressure("node"))>);
static_assert(is<GasOperation, decltype(gas_operation(some<Solution>(), some<LinkId>()))>);
static_assert(is<GasOperation, decltype(gas_operation(some<Solution>(), "link"))>);
static_assert(is<GasState, decltype(GasOperation{}.fastest)>);
static_assert(is<GasOperation, decltype(GasOperation{
                                   .inlet = some<GasState>(),
                                   .outlet = some<GasState>(),
                                   .choked = true,
                                   .line_pack = some<Mass>(),
                                   .condensate = some<MassFlow>(),
                                   .power = some<std::optional<Power>>(),
                                   .discharge_temperature = some<std::optional<Temperature>>()})>);

static_assert(is<Unit<dimension::Flow>, decltype(DisplayUnits::standard_flow)>);
static_assert(is<ReferenceState, decltype(DisplayUnits::reference)>);

static_assert(!GasOptions{}.from_vessel);
static_assert(is<std::vector<GasStep>, decltype(GasFlow::steps)>);
static_assert(is<GasStep, decltype(GasStep{.name = some<std::string>(),
                                           .inlet = some<GasState>(),
                                           .outlet = some<GasState>(),
                                           .choked = true,
                                           .diameter = some<Length>(),
                                           .reynolds = 1,
                                           .friction_factor = 1,
                                           .resistance = 1})>);
static_assert(
    is<GasFlow, decltype(gas_flow_for(some<Route>(), some<Fluid>(), some<GasOptions>()))>);
static_assert(
    is<GasFlow, decltype(gas_outlet_for(some<Route>(), some<Fluid>(), some<MassFlow>()))>);
static_assert(is<GasFlow, decltype(gas_inlet_for(some<Route>(), some<Fluid>(), some<MassFlow>()))>);

}  // namespace names
