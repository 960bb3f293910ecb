// Natural gas against natural_gas.csv, whose gases and states the fit did not use; fuels; and a
// gas with a given Z.

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <caudal/core/detail/number_parsing.hpp>
#include <caudal/fluids.hpp>
#include <caudal/fluids/detail/reference_state.hpp>
#include <caudal/fluids/detail/typed_load.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/units.hpp>
#include <cmath>
#include <cstddef>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace natural_gas_test {

using namespace caudal;
using namespace caudal::literals;

/// A rich pipeline gas.
const NaturalGas pipeline{.ethane = 0.084919,
                          .propane = 0.023015,
                          .isobutane = 0.003486,
                          .butane = 0.003506,
                          .nitrogen = 0.010068,
                          .carbon_dioxide = 0.014954};

/// The largest relative errors, and that of the enthalpy as the kelvins that it amounts to.
struct MixtureErrors {
    int states = 0;
    std::array<double, 7> worst{};  ///< in the order of the file's columns
};

MixtureErrors mixture_errors() {
    std::ifstream file{CAUDAL_SOURCE_DIR "/tests/fluids/natural_gas.csv"};
    MixtureErrors errors;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with('#')) {
            continue;
        }
        std::istringstream cells{line};
        const auto next = [&cells] {
            std::string cell;
            std::getline(cells, cell, ',');
            return detail::parse_number(cell).value();
        };
        NaturalGas gas{.methane = next()};
        for (const auto field : detail::component_fields) {
            gas.*field = next();
        }
        const auto temperature = Temperature::from_si(next());
        const Fluid fluid = natural_gas(gas, temperature, AbsolutePressure::from_si(next()));
        const double cp = fluid.specific_heat.value().si();
        const std::array found{fluid.density.si(),
                               fluid.viscosity.si(),
                               cp,
                               fluid.heat_capacity_ratio.value(),
                               fluid.bulk_modulus.value().si(),
                               FluidModel{fluid}.enthalpy(temperature).si(),
                               fluid.conductivity.value().si()};
        for (std::size_t i = 0; i < found.size(); ++i) {
            const double expected = next();
            REQUIRE(std::isfinite(found[i]));
            if (expected != 0) {
                errors.worst[i] = std::max(
                    errors.worst[i], std::abs(found[i] - expected) / (i == 5 ? cp : expected));
            }
        }
        ++errors.states;
    }
    return errors;
}

Fluid typed(std::vector<NamedValue> values, const char* name = "natural-gas") {
    values.push_back({"name", name});
    values.push_back({"temperature", "15 C"});
    return parse_fluid({values});
}

TEST_CASE("Natural gas matches CoolProp over its whole range") {
    const auto [states, worst] = mixture_errors();
    const auto [density, viscosity, cp, ratio, modulus, enthalpy, conductivity] = worst;
    CHECK(states >= 200);
    CHECK(density < 0.01);
    CHECK(viscosity < 0.03);
    CHECK(cp < 0.03);
    CHECK(ratio < 0.03);
    CHECK(modulus < 0.03);
    CHECK(enthalpy < 0.6);
    CHECK(conductivity < 0.03);
}

TEST_CASE("Print the errors of natural gas, in per cent, for the manual", "[.fit-errors]") {
    const auto [states, e] = mixture_errors();
    REQUIRE(states > 0);
    fmt::print(
        "natural-gas, {} states: density {:.2f} viscosity {:.2f} cp {:.2f} cp/cv {:.2f} "
        "modulus {:.2f} enthalpy {:.3f} K conductivity {:.2f}\n",
        states, 100 * e[0], 100 * e[1], 100 * e[2], 100 * e[3], 100 * e[4], e[5], 100 * e[6]);
}

TEST_CASE("Pipeline gas, with and without hydrogen, is that of CoolProp 6.7") {
    const Fluid plain = natural_gas(pipeline, 10_degC, 100_bara);
    CHECK_THAT(plain.density.si(), close_to(107.985, 2e-3));
    CHECK_THAT(plain.viscosity.si(), close_to(1.48236e-05, 1e-2));
    CHECK(plain.warnings.empty());
    NaturalGas blend = pipeline;
    blend.hydrogen_blend = 0.2;
    const Fluid light = natural_gas(blend, 10_degC, 100_bara);
    CHECK_THAT(light.density.si(), close_to(75.8658, 2e-3));
    CHECK_THAT(light.viscosity.si(), close_to(1.27146e-05, 1e-2));

    const FluidModel model{plain};
    const Temperature throttled = model.temperature(model.enthalpy(10_degC), 60_bara);
    CHECK_THAT(throttled.si(), close_to(262.705, 0, 0.1));
}

TEST_CASE("The properties of natural gas agree with each other, at any state") {
    const FluidModel model{natural_gas(pipeline, 15_degC)};
    const FluidState state = model.at(5_degC, 70_bara);
    CHECK_THAT(state.density / natural_gas(pipeline, 5_degC, 70_bara).density, close_to(1, 1e-12));
    const FluidState warmer = model.at(5.01_degC, 70_bara);
    const FluidState colder = model.at(4.99_degC, 70_bara);
    CHECK_THAT((warmer.enthalpy - colder.enthalpy).si() / 0.02,
               close_to(state.specific_heat.si(), 1e-6));
    // dh/dp = v - T dv/dT, one of Maxwell's relations.
    const double swelling = (1 / warmer.density.si() - 1 / colder.density.si()) / 0.02;
    CHECK_THAT(
        (model.at(5_degC, 70.01_bara).enthalpy - model.at(5_degC, 69.99_bara).enthalpy).si() / 2e3,
        close_to(1 / state.density.si() - 278.15 * swelling, 1e-6));
    CHECK_THAT(natural_gas(pipeline, celsius(Dual{5.0, 1.0}), 70_bara).density.si().derivative,
               close_to((warmer.density - colder.density).si() / 0.02, 1e-6));
    CHECK(natural_gas(pipeline, 15_degC) == model.fluid());
    CHECK(natural_gas({}, 15_degC).law != model.fluid().law);
}

TEST_CASE("A relative density is met, and stands for a like gas") {
    const Density air = real_gas(Gas::air, 15_degC).density;
    const Fluid plain = natural_gas({.relative_density = 0.65}, 15_degC);
    CHECK_THAT(plain.density / air, close_to(0.65, 1e-12));
    CHECK(has_warning(plain.warnings, WarningKind::approximation));

    const Fluid like =
        natural_gas({.nitrogen = pipeline.nitrogen,
                     .carbon_dioxide = pipeline.carbon_dioxide,
                     .relative_density = natural_gas(pipeline, 15_degC).density / air},
                    10_degC, 100_bara);
    CHECK_THAT(like.density.si(), close_to(107.985, 5e-3));  // CoolProp 6.7
    CHECK(like.warnings.empty());
    CHECK(natural_gas({.relative_density = 0.554}, 15_degC).law == natural_gas({}, 15_degC).law);
}

TEST_CASE("Natural gas refuses what it does not know, and warns of its dew point") {
    const auto made = [](const NaturalGas& gas) { return natural_gas(gas, 15_degC); };
    CHECK_THROWS_WITH(made({.methane = 0.9, .ethane = 0.05}), mentions("95 %"));
    CHECK_THROWS_WITH(made({.ethane = 5}), mentions("mole fraction of ethane"));
    CHECK_THROWS_WITH(made({.ethane = NAN}), mentions("ethane"));
    CHECK_THROWS_WITH(made({.hydrogen_blend = 0.5}), mentions("30 % of hydrogen"));
    CHECK_THROWS_WITH(made({.nitrogen = 0.2, .carbon_dioxide = 0.2, .hydrogen = 0.2}),
                      mentions("50 % of methane"));
    CHECK_THROWS_WITH(made({.ethane = 0.05, .relative_density = 0.6}), mentions("not both"));
    CHECK_THROWS_WITH(made({.relative_density = 1.5}), mentions("from 0.555"));
    CHECK_THROWS_WITH(natural_gas(pipeline, 15_degC, 130_bara), mentions("120 bara"));
    CHECK_THROWS_WITH(natural_gas(pipeline, -30_degC, 80_bara), mentions("at 80 bara"));
    CHECK_THAT(made({.methane = 0.995}).density / made({}).density, close_to(1, 1e-15));

    // CoolProp 6.7 has its dew point at 20 bara at 12 °C.
    const NaturalGas rich{0.8, 0.08, 0.05, 0.015, 0.015, 0.005, 0.005, 0.003, 0.027};
    CHECK_THAT(natural_gas(rich, 11_degC, 20_bara).warnings.at(0).message, mentions("dew point"));
    CHECK(fluid_at(natural_gas(rich, 11_degC, 20_bara), 30_degC).warnings.empty());
}

TEST_CASE("Fuel gases have their calorific values") {
    // Heats of combustion at 25 °C in kJ/mol, from combustion_data of chemicals 1.5.2.
    const auto molar = [](const Fluid& gas, CalorificValue basis) {
        return gas.molar_mass.value().si() / fuel_flow_for(gas, 1_kW, basis).si();
    };
    using enum CalorificValue;
    CHECK_THAT(molar(real_gas(Gas::methane, 15_degC), gross), close_to(890.59, 1e-5));
    CHECK_THAT(molar(real_gas(Gas::methane, 15_degC), net), close_to(802.57, 1e-5));
    CHECK_THAT(molar(real_gas(Gas::propane, 15_degC), gross), close_to(2219.33, 1e-5));
    CHECK_THAT(molar(natural_gas({.nitrogen = 0.1, .hydrogen_blend = 0.2}, 15_degC), gross),
               close_to(0.72 * 890.59 + 0.2 * 285.825, 1e-5));
    CHECK_THROWS_WITH(fuel_flow_for(real_gas(Gas::air, 15_degC), 1_kW), mentions("calorific"));
}

TEST_CASE("A load is read in the trade's units of heat") {
    Fluid fuel = real_gas(Gas::methane, 15_degC);
    fuel.gross_calorific_value = 50e6_J_kg;
    fuel.net_calorific_value = 40e6_J_kg;
    const auto watts = [&](const char* unit) {
        return 50e6 * detail::fuel_flow_in(unit, fuel).value();
    };
    const double btu_per_hour = 1055.05585262 / 3600;
    CHECK_THAT(watts("kW"), close_to(1e3, 1e-12));
    CHECK_THAT(watts("kW gross"), close_to(1e3, 1e-12));
    CHECK_THAT(watts("kW (net)"), close_to(1250, 1e-12));
    CHECK_THAT(watts("MJ/h LHV"), close_to(1.25e6 / 3600, 1e-12));
    CHECK_THAT(watts("BTU/hr"), close_to(btu_per_hour, 1e-12));
    CHECK_THAT(watts("MBH"), close_to(1e3 * btu_per_hour, 1e-12));
    CHECK_THAT(watts("therms/h"), close_to(1e5 * btu_per_hour, 1e-12));
    CHECK_THAT(watts("MMBtu/d"), close_to(1e6 / 24 * btu_per_hour, 1e-12));
    CHECK_FALSE(detail::fuel_flow_in("kg/h", fuel));
    CHECK_THROWS_WITH(watts("Btu"), mentions("an energy"));
    CHECK_THROWS_WITH(watts("MBtu/h"), mentions("do not agree"));
}

TEST_CASE("Propane and butane are vapours up to their dew lines") {
    // CoolProp 6.7: propane boils at 4.745 bara at 0 °C, and butane at -0.49 °C in the open.
    CHECK_THROWS_WITH(real_gas(Gas::propane, 0_degC, 5_bara), mentions("condenses at 0 °C"));
    CHECK_THAT(FluidModel{real_gas(Gas::butane, 20_degC)}.min_temperature().si(),
               close_to(272.66, 0, 0.02));
}

TEST_CASE("A gas at a reference state has its real Z there, and not that of its line") {
    const auto normal = [](const Fluid& gas) {
        return detail::reference_compressibility(gas, 273.15, 101325);
    };
    // CoolProp 6.7
    CHECK_THAT(normal(real_gas(Gas::methane, 40_degC, 80_bara)), close_to(0.997613, 1e-5));
    CHECK_THAT(normal(real_gas(Gas::propane, 40_degC)), close_to(0.978527, 1e-4));
    CHECK_THAT(normal(natural_gas(pipeline, 40_degC)), close_to(0.996829, 1e-4));
    CHECK(normal(saturated_steam(7_barg)) == 1);
    CHECK(normal(ideal_gas({18_g_mol, 0.01_cP, 1.3, "gas", 0.9}, 15_degC, 50_bara)) == 1);
}

TEST_CASE("A gas may have a Z that is constant, or straight in pressure") {
    for (const double per_bar : {0.0, -0.0022}) {
        const IdealGas gas{18_g_mol, 0.011_cP, 1.3, "gas", 0.99, per_bar};
        const Fluid moved = fluid_at(ideal_gas(gas, 15_degC), 40_degC, 50_bara);
        const double z = 0.99 + 50 * per_bar;
        for (const Fluid& fluid : {moved, ideal_gas(gas, 40_degC, 50_bara)}) {
            CHECK_THAT(fluid.density.si(), close_to(9e4 / (z * 8.314462618 * 313.15), 1e-9));
            CHECK_THAT(fluid.compressibility.value(), close_to(z, 1e-12));
            CHECK_THAT(fluid.bulk_modulus.value().si(), close_to(1.3 * 50e5 * z / 0.99, 1e-12));
            CHECK(fluid.viscosity == 0.011_cP);
            CHECK_THAT(FluidModel{fluid}.enthalpy(10_degC).si(),
                       close_to(10 * 1.3 / 0.3 * 8.314462618 / 0.018, 1e-9));
        }
    }
    const IdealGas steep{18_g_mol, 0.011_cP, 1.3, "gas", 1, -0.01};
    CHECK_THROWS_WITH(ideal_gas(steep, 15_degC, 60_bara), mentions("50 bara"));
    CHECK_THROWS_WITH(fluid_at(ideal_gas(steep, 15_degC), 15_degC, 60_bara), mentions("50 bara"));
}

TEST_CASE("Gases are read as people type them") {
    const Fluid meant = natural_gas({.ethane = 0.05, .carbon_dioxide = 0.015}, 15_degC);
    for (const char* text : {"ethane 5 %, carbon dioxide 1.5 %", "C2H6=0.05,CO2=0.015",
                             "5% Ethane; 1,5 % co2", "CH4: 93,5 mol%, C2 5 %, CO2 1,5%"}) {
        INFO(text);
        CHECK_THAT(typed({{"composition", text}}).density / meant.density, close_to(1, 1e-12));
    }
    CHECK(
        typed({{"composition", "N2 2 %"},
               {"relative_density", "0.62"},
               {"hydrogen_blend", "20 %"}}) ==
        natural_gas({.nitrogen = 0.02, .relative_density = 0.62, .hydrogen_blend = 0.2}, 15_degC));
    CHECK(typed({}) == named_fluid("natural-gas", {15_degC}));
    CHECK_THROWS_WITH(typed({{"composition", "ethan 5 %"}}), mentions("'ethane'"));
    CHECK_THROWS_WITH(typed({{"composition", "ethane 5"}}), mentions("'5 %'"));
    CHECK_THROWS_WITH(typed({{"composition", "ethane"}}), mentions("is not like"));
    CHECK_THROWS_WITH(typed({{"composition", "N2 1 %"}, {"composition", "nitrogen 1 %"}}),
                      mentions("twice"));
    CHECK_THROWS_WITH(typed({{"hydrogen_blend", "40 %"}}), mentions("hydrogen_blend: "));
    CHECK_THROWS_WITH(typed({{"relative_density", "0.6"}}, "air"), mentions("does not apply"));

    const Fluid own = typed({{"molar_mass", "18 g/mol"},
                             {"viscosity", "0.011 cP"},
                             {"compressibility_per_bar", "-0.0022"},
                             {"gross_calorific_value", "40 MJ/Nm3"}},
                            "ideal-gas");
    CHECK_THAT(own.compressibility.value(), close_to(1 - 0.0022 * 1.01325, 1e-12));
    CHECK_THAT(own.gross_calorific_value.value().si(), close_to(40e6 * 22.414 / 18, 3e-3));
    CHECK_FALSE(own.net_calorific_value);
    CHECK_THAT(
        typed({{"gross_calorific_value", "50 MJ/kg"}}, "methane").net_calorific_value.value().si(),
        close_to(50e6 * 802.57 / 890.59, 1e-5));
    CHECK_THROWS_WITH(typed({{"gross_calorific_value", "39 MJ/m3"}}), mentions("Sm3"));
}

}  // namespace natural_gas_test
