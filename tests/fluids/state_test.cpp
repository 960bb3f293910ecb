// Thermal properties, and fluids at other states than their own.

#include <caudal/fluids.hpp>
#include <caudal/units.hpp>
#include <cmath>
#include <vector>
#include "support/test.hpp"

using namespace caudal;
using namespace caudal::literals;

namespace {

const FluidTable thermal_oil{{{20_degC, 900_kg_m3, 200_cP, {}, 1800_J_kg_K, 0.13_W_m_K},
                              {70_degC, 870_kg_m3, 20_cP, {}, 2000_J_kg_K, 0.12_W_m_K},
                              {150_degC, 820_kg_m3, 3_cP, {}, 2400_J_kg_K, 0.11_W_m_K}}};

/// One fluid of each family, at a temperature.
std::vector<Fluid> each_family_at(Temperature temperature) {
    return {water(temperature),
            steam(temperature, 0.02_bara),
            process_liquid(Liquid::toluene, temperature),
            aqueous_solution(Solute::ethylene_glycol, 0.3, temperature),
            seawater(temperature),
            real_gas(Gas::methane, temperature, 50_bara),
            petroleum_oil(iso_vg(46, 875_kg_m3), temperature),
            measured_fluid(thermal_oil, temperature)};
}

}  // namespace

TEST_CASE("Water and steam have the conductivity, enthalpy and speed of sound of IAPWS") {
    struct Row {
        double kelvin, pascals, conductivity, enthalpy, sound;
    };
    // CoolProp 6.7.0, IF97::Water. The two at 620 K have a large critical enhancement.
    for (const Row& row : {Row{298.15, 1e5, 0.60651582688, 104928.067512, 1498.168735},
                           Row{523.15, 5e6, 0.61801509920, 1085661.99478, 1153.907541},
                           Row{620, 20e6, 0.48148519510, 1621193.66876, 694.5500135},
                           Row{450, 1e5, 0.03126936261, 2829746.64450, 520.5687464},
                           Row{620, 15e6, 0.10683686711, 2663645.84985, 455.4621895},
                           Row{800, 20e6, 0.09126744237, 3326455.38011, 638.2909054}}) {
        const auto temperature = Temperature::from_si(row.kelvin);
        const auto pressure = AbsolutePressure::from_si(row.pascals);
        const Fluid fluid =
            row.enthalpy < 2e6 ? water(temperature, pressure) : steam(temperature, pressure);
        CHECK_THAT(fluid.conductivity.value().si(), close_to(row.conductivity, 1e-7));
        CHECK_THAT(FluidModel{fluid}.enthalpy(temperature).si(), close_to(row.enthalpy, 1e-9));
        CHECK_THAT(std::sqrt(fluid.bulk_modulus.value().si() / fluid.density.si()),
                   close_to(row.sound, 1e-8));
    }
    // Seventy kelvins from where it was stated; the same source.
    CHECK_THAT(FluidModel{water(10_degC, 10_bara)}.enthalpy(80_degC).si(),
               close_to(335706.82, 1e-5));
}

TEST_CASE("Seawater and oil have the speed of sound of independent sources") {
    const auto sound = [](const Fluid& f) {
        return std::sqrt(f.bulk_modulus->si() / f.density.si());
    };
    CHECK_THAT(sound(seawater(5_degC)), close_to(1470.4, 0.01));  // TEOS-10, in gsw 3.6
    CHECK_THAT(sound(seawater(20_degC)), close_to(1521.3, 0.01));
    CHECK_THAT(sound(seawater(35_degC, 0.02)), close_to(1539.9, 0.01));
    // Dodecane in CoolProp 6.7.0, against correlations that know only its density.
    const Fluid oil = petroleum_oil(
        {753.1_kg_m3, {{{40_degC, 1.45_cSt}, {100_degC, 0.74_cSt}}}, OilKind::crude}, 20_degC);
    CHECK_THAT(sound(oil), close_to(1301, 0.07));
    CHECK_THAT(oil.conductivity.value().si(), close_to(0.1365, 0.15));
}

TEST_CASE("A fluid at another temperature is the one that its model gives there") {
    const auto cold = each_family_at(25_degC);
    const auto warm = each_family_at(83.4_degC);
    for (std::size_t i = 0; i < cold.size(); ++i) {
        INFO(cold[i].name);
        CHECK(fluid_at(cold[i], 83.4_degC) == warm[i]);
        const FluidModel model{cold[i]};
        const FluidState state = model.at(83.4_degC);
        CHECK_THAT(state.density / warm[i].density, close_to(1, 1e-5));
        CHECK_THAT(state.viscosity / warm[i].viscosity, close_to(1, 5e-5));
        CHECK_THAT(state.specific_heat / *warm[i].specific_heat, close_to(1, 1e-5));
        CHECK_THAT(state.conductivity / *warm[i].conductivity, close_to(1, 1e-5));
        CHECK_THAT((model.enthalpy(83.9_degC) - model.enthalpy(82.9_degC)).si(),
                   close_to(warm[i].specific_heat->si(), 2e-3));
        for (const double kelvin : {150.0, 300.0, 356.55, 1500.0}) {  // within its data and beyond
            const auto enthalpy = model.enthalpy(Temperature::from_si(kelvin));
            CHECK_THAT(model.temperature(enthalpy).si(), close_to(kelvin, 1e-12));
        }
    }
    CHECK(fluid_at(real_gas(Gas::air, 20_degC), 60_degC, 30_bara) ==
          real_gas(Gas::air, 60_degC, 30_bara));
    CHECK(fluid_at(water(20_degC), 150_degC) == saturated_water(150_degC));
}

TEST_CASE("An edited field keeps its value, and follows the trend from there") {
    Fluid dirty = water(20_degC);
    dirty.viscosity = 2 * dirty.viscosity;
    dirty.vapour_pressure.reset();
    CHECK(fluid_at(dirty, 20_degC) == dirty);
    CHECK_THAT(fluid_at(dirty, 60_degC).viscosity / water(60_degC).viscosity, close_to(2, 1e-12));
    CHECK_THAT(FluidModel{dirty}.at(60_degC).viscosity / water(60_degC).viscosity,
               close_to(2, 1e-12));
    CHECK_FALSE(fluid_at(dirty, 60_degC).vapour_pressure);
    dirty.law = {};
    CHECK(fluid_at(dirty, 60_degC).viscosity == dirty.viscosity);
}

TEST_CASE("A fluid without a model is constant, but for expansion and the gas law") {
    Fluid liquid{.density = 992_kg_m3, .viscosity = 0.65_cP, .specific_heat = 4180_J_kg_K};
    CHECK_THAT(FluidModel{liquid}.enthalpy(50_degC).si(), close_to(50 * 4180, 1e-12));
    liquid.expansion = 4e-4_per_K;
    CHECK_THROWS_WITH(FluidModel{liquid}, mentions("temperature at which its density holds"));
    liquid.temperature = 40_degC;
    CHECK_THAT(FluidModel{liquid}.at(90_degC).density.si(), close_to(992 * 0.98, 1e-12));
    CHECK_THAT(fluid_at(fluid_at(liquid, 90_degC), 40_degC).density.si(), close_to(992, 1e-12));

    const IdealGas gas{18.5_g_mol, 0.011_cP, 1.3};
    const Fluid moved = fluid_at(ideal_gas(gas, 15_degC), 90_degC, 8_bara);
    CHECK_THAT(moved.density / ideal_gas(gas, 90_degC, 8_bara).density, close_to(1, 1e-12));
    CHECK_THAT(moved.bulk_modulus.value().si(), close_to(1.3 * 8e5, 1e-12));
}

TEST_CASE("A state outside a fluid's range is refused with the limit") {
    CHECK_THROWS_WITH(fluid_at(water(20_degC), -1_degC), mentions("frozen"));
    CHECK_THROWS_WITH(fluid_at(water(20_degC), 120_degC, 1_bara), mentions("boils"));
    CHECK_THROWS_WITH(FluidModel{saturated_steam(7_barg)}.check(160_degC), mentions("condenses"));
    CHECK_THROWS_WITH(fluid_at(measured_fluid(thermal_oil, 50_degC), 151_degC), mentions("150 °C"));
    CHECK_THROWS_WITH(FluidModel{newtonian_fluid(900_kg_m3, 1_cP)}.enthalpy(20_degC),
                      mentions("specific heat"));
    const FluidModel carbon_dioxide{real_gas(Gas::carbon_dioxide, 40_degC, 34.85_bara)};
    CHECK_THAT(carbon_dioxide.min_temperature().si(),
               close_to(273.15, 0, 0.05));  // Span and Wagner (1996)

    Oil oil = iso_vg(46, 875_kg_m3);
    const Fluid far_out = fluid_at(petroleum_oil(oil, 50_degC), 190_degC);
    CHECK(has_warning(far_out.warnings, WarningKind::out_of_range));
    CHECK(fluid_at(far_out, 50_degC).warnings.empty());
    oil.vapour_pressure = 0.01_bara;
    CHECK(has_warning(fluid_at(petroleum_oil(oil, 50_degC), 90_degC).warnings,
                      WarningKind::approximation));
}
