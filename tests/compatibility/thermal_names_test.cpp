#include <caudal/caudal.hpp>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>
#include "names.hpp"

namespace names::thermal {

using std::optional;

static_assert(is<ThermalConductivity, decltype(1_W_m_K + 1 * units::watts_per_metre_kelvin)>);
static_assert(
    is<HeatTransferCoefficient, decltype(1_W_m2_K + 1 * units::watts_per_square_metre_kelvin)>);
static_assert(is<ThermalConductance, decltype(1_W_K + 1 * units::watts_per_kelvin)>);
static_assert(1_kW_K == 1000_W_K && 1 * units::kilowatts_per_kelvin == 1_kW_K);
static_assert(is<PowerPerLength, decltype(1_W_m + 1 * units::watts_per_metre)>);
static_assert(is<ThermalExpansion, decltype(1_per_K + 1 * units::per_kelvin)>);
static_assert(is<Power, decltype(1 * units::btu_per_hour)>);
static_assert(is<BasicThermalConductivity<float>, Quantity<dimension::ThermalConductivity, float>>);
static_assert(
    is<BasicHeatTransferCoefficient<float>, Quantity<dimension::HeatTransferCoefficient, float>>);
static_assert(is<BasicThermalConductance<float>, Quantity<dimension::ThermalConductance, float>>);
static_assert(is<BasicPowerPerLength<float>, Quantity<dimension::PowerPerLength, float>>);
static_assert(is<BasicThermalExpansion<float>, Quantity<dimension::ThermalExpansion, float>>);
static_assert(is<DisplayUnits, decltype(DisplayUnits{.heat = units::watts,
                                                     .conductivity = units::watts_per_metre_kelvin,
                                                     .enthalpy = units::joules_per_kilogram})>);

static_assert(static_cast<int>(WarningQuantity::Measure::heat) == 15);

static_assert(is<Fluid, decltype(Fluid{.density = 1_kg_m3,
                                       .viscosity = 1_cP,
                                       .conductivity = 1_W_m_K,
                                       .bulk_modulus = 1_Pa,
                                       .expansion = 1_per_K,
                                       .law = {}})>);
static_assert(is<optional<ThermalConductivity>, decltype(FluidMeasurement::conductivity)>);
static_assert(is<Fluid, decltype(fluid_at(some<Fluid>(), 1_K, 1_bara))>);
static_assert(is<FluidState, decltype(FluidState{.temperature = 1_K,
                                                 .pressure = 1_bara,
                                                 .density = 1_kg_m3,
                                                 .viscosity = 1_cP,
                                                 .specific_heat = 1_J_kg_K,
                                                 .enthalpy = 1_J_kg,
                                                 .conductivity = 1_W_m_K,
                                                 .bulk_modulus = 1_Pa,
                                                 .vapour_pressure = 1_bara,
                                                 .heat_capacity_ratio = 1})>);
static_assert(is<Fluid, decltype(FluidModel{some<Fluid>()}.fluid())>);
static_assert(is<FluidState, decltype(some<FluidModel>().at(1_K))>);
static_assert(is<FluidState, decltype(some<FluidModel>().at(1_K, 1_bara))>);
static_assert(is<SpecificEnergy, decltype(some<FluidModel>().enthalpy(1_K))>);
static_assert(is<Temperature, decltype(some<FluidModel>().temperature(1_J_kg, 1_bara))>);
static_assert(is<Temperature, decltype(some<FluidModel>().min_temperature())>);
static_assert(is<Temperature, decltype(some<FluidModel>().max_temperature())>);
static_assert(is<Warnings, decltype(some<FluidModel>().check(1_K, 1_bara))>);

static_assert(
    is<PipeLayer,
       decltype(PipeLayer{
           .thickness = 1_m, .conductivity = 1_W_m_K, .temperature_coefficient = 0, .name = ""})>);
static_assert(
    is<ThermalMaterial,
       decltype(ThermalMaterial{
           .name = "", .conductivity = 1_W_m_K, .temperature_coefficient = 0, .source = ""})>);
static_assert(is<std::span<const ThermalMaterial>, decltype(thermal_material_catalog())>);
static_assert(is<ThermalMaterial, decltype(named_thermal_material("steel"))>);
static_assert(is<PipeLayer, decltype(layer_of("steel", 1_m))>);
static_assert(is<std::string, decltype(to_table(thermal_material_catalog()) +
                                       to_json(thermal_material_catalog()))>);

static_assert(is<InAir, decltype(InAir{.wind = 1_m_s,
                                       .emissivity = 1,
                                       .air = CrossFlow{.kinematic_viscosity = 1_cSt,
                                                        .conductivity = 1_W_m_K,
                                                        .prandtl = 1}})>);
static_assert(is<Buried, decltype(Buried{.depth = 1_m, .conductivity = 1_W_m_K})>);
static_assert(is<Contact, decltype(Contact{.film = 1_W_m2_K})>);
static_assert(is<PipeHeat, decltype(PipeHeat{.ambient = 1_K,
                                             .conductance = 1_W_m_K,
                                             .u_value = 1_W_m2_K,
                                             .wall = 1_W_m_K,
                                             .layers = std::vector<PipeLayer>{},
                                             .outside = Surroundings{},
                                             .tracing = 1_W_m,
                                             .power = 1_W})>);
static_assert(std::convertible_to<optional<PipeHeat>, decltype(Pipe::heat)>);
static_assert(std::convertible_to<decltype(Pipe::heat), optional<PipeHeat>>);

static_assert(is<HeatLoss, decltype(heat_loss(some<Pipe>(), some<Fluid>(), 1_kg_s))>);
static_assert(
    is<HeatLoss,
       decltype(HeatLoss{.loss = 1_W_m, .conductance = 1_W_m_K, .surface_temperature = 1_K})>);

static_assert(is<Analysis, decltype(analyse(some<Pipe>(), some<FluidModel>(), 1_L_s))>);
static_assert(is<optional<HeatExchange>, decltype(Analysis::heat)>);
static_assert(is<HeatExchange, decltype(HeatExchange{.inlet_temperature = 1_K,
                                                     .outlet_temperature = 1_K,
                                                     .gain = 1_W,
                                                     .surface_temperature = 1_K})>);
static_assert(is<optional<Temperature>, decltype(Station::temperature)>);
static_assert(is<std::vector<Station>, decltype(RouteBalance::profile)>);
static_assert(is<std::string, decltype(temperature_plot(some<RouteBalance>(), PlotOptions{}))>);
static_assert(is<std::string, decltype(state_csv_heading(some<Network>(), DisplayUnits{}))>);

}  // namespace names::thermal
