// The heat loss of a pipe, and temperature and friction along it.

#include <algorithm>
#include <array>
#include <caudal/catalog.hpp>
#include <caudal/core/detail/number_parsing.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/elements/heat_loss.hpp>
#include <caudal/fluids.hpp>
#include <caudal/units.hpp>
#include <cmath>
#include <fstream>
#include <numbers>
#include <sstream>
#include <string>
#include "support/test.hpp"

using namespace caudal;
using namespace caudal::literals;
using detail::march;
using detail::MarchedPipe;

namespace {

const Fluid constant_water{.density = 965_kg_m3,
                           .viscosity = 0.315_cP,
                           .specific_heat = 4205_J_kg_K,
                           .temperature = 90_degC,
                           .conductivity = 0.675_W_m_K};

Pipe heated_pipe(Length length, const PipeHeat& heat, Length bore = 102.3_mm) {
    return {.section = circular(bore), .length = length, .roughness = 0.045_mm, .heat = heat};
}

Surroundings surroundings_named(const std::string& kind, double a, double b) {
    if (kind == "buried") {
        return Buried{Length::from_si(a), ThermalConductivity::from_si(b)};
    }
    if (kind == "film") {
        return Contact{HeatTransferCoefficient::from_si(a)};
    }
    return InAir{Velocity::from_si(a), b};
}

}  // namespace

TEST_CASE("Heat loss and surface temperature match the package ht") {
    std::ifstream file{CAUDAL_SOURCE_DIR "/tests/elements/heat_loss.csv"};
    std::string line;
    std::getline(file, line);
    int count = 0;
    for (; std::getline(file, line); ++count) {
        std::istringstream cells{line};
        std::string kind;
        std::getline(cells, kind, ',');
        std::array<double, 12> row{};
        for (double& value : row) {
            std::string cell;
            std::getline(cells, cell, ',');
            value = detail::parse_number(cell).value();
        }
        const auto [bore, flow, kelvin, ambient, t1, t2, k1, k2, a, b, loss, surface] = row;
        const PipeHeat heat{.ambient = Temperature::from_si(ambient),
                            .layers = {{t1 * 1_m, k1 * 1_W_m_K}, {t2 * 1_m, k2 * 1_W_m_K}},
                            .outside = surroundings_named(kind, a, b)};
        const HeatLoss found =
            heat_loss(heated_pipe(1_m, heat, bore * 1_m),
                      water(Temperature::from_si(kelvin), 20_bara), flow * 1_kg_s);
        INFO(line);
        CHECK_THAT(found.loss.si(), close_to(loss, 2e-4));
        CHECK_THAT(found.surface_temperature.value().si(), close_to(surface, 0, 0.01));
    }
    CHECK(count == 100);
}

TEST_CASE("With constant properties the temperature falls exponentially") {
    const FluidModel model{constant_water};
    for (const double flow : {4.0, -0.1, 1e-4}) {
        const double units = 1.5 * 2000 / (std::abs(flow) * 4205);
        const Pipe pipe =
            heated_pipe(2_km, {.ambient = 10_degC, .conductance = 1.5_W_m_K, .tracing = 30_W_m});
        for (const bool profile : {false, true}) {
            const MarchedPipe out =
                march(pipe, model, flow * 1_kg_s, 90_degC, {.profile = profile});
            const double fall = 60 * (1 - std::exp(-units));  // towards 10 + 30 / 1.5 °C
            CHECK_THAT(out.outlet_temperature.si(), close_to(363.15 - fall, 1e-12));
            CHECK_THAT(out.heat.si(), close_to(-std::abs(flow) * 4205 * fall, 1e-10));
            CHECK_THAT(out.transfer_units, close_to(units, 1e-12));
            const Flow volume = std::abs(flow) * 1_kg_s / constant_water.density;
            CHECK_THAT(out.friction / pipe.describe(volume, constant_water).pressure_drop,
                       close_to(1, 1e-12));
        }
    }
    const Pipe by_area = heated_pipe(1_m, {.ambient = 10_degC, .u_value = 5_W_m2_K}, 100_mm);
    CHECK_THAT(heat_loss(by_area, constant_water, 1_kg_s).loss.si(),
               close_to(5 * std::numbers::pi * 0.1 * 80, 1e-12));
}

TEST_CASE("A cooling oil loses what an integration of its equations does") {
    const FluidTable table{{{60_degC, 911.65_kg_m3, 133.6_cP, {}, 1960_J_kg_K},
                            {70_degC, 905.35_kg_m3, 82.89_cP, {}, 1995_J_kg_K},
                            {80_degC, 899.05_kg_m3, 54.3_cP, {}, 2030_J_kg_K},
                            {90_degC, 892.75_kg_m3, 37.26_cP, {}, 2065_J_kg_K},
                            {100_degC, 886.45_kg_m3, 26.59_cP, {}, 2100_J_kg_K}}};
    const FluidModel oil{measured_fluid(table, 95_degC)};
    const Pipe pipe = heated_pipe(3_km, {.ambient = 10_degC, .conductance = 3.2_W_m_K}, 200_mm);
    const MarchedPipe out = march(pipe, oil, 9_kg_s, 95_degC);
    // By SciPy's solve_ivp, with a rise of 40 m.
    CHECK_THAT(out.outlet_temperature.si(), close_to(333.22671, 0, 1e-3));
    CHECK_THAT(out.heat.si(), close_to(-635340.57, 3e-5));
    CHECK_THAT((out.friction + out.mean_density * standard_gravity * 40_m).si(),
               close_to(407641.7, 0, 20));

    // No jump where another cell begins.
    double before = out.friction.si();
    int cells = out.cells;
    for (int i = 1; i <= 400; ++i) {
        const MarchedPipe next = march(pipe, oil, (9 + 0.005 * i) * 1_kg_s, 95_degC);
        CHECK_THAT(next.friction.si(), close_to(before, 6e-4));
        before = next.friction.si();
        cells = next.cells;
    }
    CHECK(cells < out.cells);
}

TEST_CASE("A bare pipe's conductance falls as it cools") {
    const InAir wind{2_m_s, 0.8, CrossFlow{13.3_cSt, 0.0244_W_m_K, 0.71}};
    const Pipe bare =
        heated_pipe(300_m, {.ambient = 0_degC, .layers = {{6_mm, 50_W_m_K}}, .outside = wind});
    const MarchedPipe out = march(bare, FluidModel{constant_water}, 4_kg_s, 90_degC);
    CHECK_THAT(out.outlet_temperature.si(), close_to(351.78178, 0, 1e-3));  // by SciPy's solve_ivp
    CHECK(out.surface_temperature == heat_loss(bare, constant_water, 4_kg_s).surface_temperature);

    // Over the whole approach to still air, ten times as many cells change little.
    const Pipe still = heated_pipe(300_m, {.ambient = 5_degC, .outside = InAir{}});
    const FluidModel model{water(90_degC)};
    for (const MassFlow flow : {0.02_kg_s, 0.1_kg_s, 0.5_kg_s}) {
        CHECK_THAT(
            march(still, model, flow, 90_degC).outlet_temperature.si(),
            close_to(march(still, model, flow, 90_degC, {.refinement = 10}).outlet_temperature.si(),
                     0, 0.02));
    }
}

TEST_CASE("Insulation conducts as the integral of its conductivity") {
    // Kirchhoff's transform, behind a film too thin to count.
    Fluid hot = constant_water;
    hot.temperature = 300_degC;
    hot.conductivity = 1e9_W_m_K;
    const PipeHeat heat{
        .ambient = 20_degC, .layers = {{50_mm, 0.035_W_m_K, 0.003}}, .outside = Contact{}};
    const double integral = 0.035 * std::expm1(0.003 * 280) / 0.003;
    CHECK_THAT(heat_loss(heated_pipe(1_m, heat, 100_mm), hot, 0_kg_s).loss.si(),
               close_to(2 * std::numbers::pi * integral / std::log(2), 1e-8));
}

TEST_CASE("Heat put in raises the enthalpy by just that much, and still fluid comes to rest") {
    const FluidModel model{water(20_degC)};
    const Pipe traced = heated_pipe(100_m, {.tracing = 200_W_m, .power = 30_kW});
    CHECK_THAT(march(traced, model, 0.2_kg_s, 20_degC).heat.si(), close_to(50e3, 1e-11));
    CHECK_THAT(march(traced, model, 1e-9_kg_s, 20_degC).heat.si(), close_to(50e3, 1e-9));
    CHECK_THROWS_WITH(march(traced, model, 0_kg_s, 20_degC), mentions("still fluid"));
    const Pipe kept =
        heated_pipe(100_m, {.ambient = -10_degC, .conductance = 0.5_W_m_K, .tracing = 8_W_m});
    CHECK_THAT(march(kept, model, 0_kg_s, 20_degC).outlet_temperature.si(),
               close_to(279.15, 1e-12));
}

TEST_CASE("A pipe's heat that makes no sense is refused") {
    const auto error = [](const PipeHeat& heat) { heated_pipe(1_m, heat).validate(); };
    CHECK_THROWS_WITH(error({.conductance = 1_W_m_K}), mentions("ambient"));
    CHECK_THROWS_WITH(error({.ambient = 5_degC}), mentions("conductance"));
    CHECK_THROWS_WITH(error({.ambient = 5_degC, .conductance = 1_W_m_K, .outside = InAir{}}),
                      mentions("one of"));
    CHECK_THROWS_WITH(error({.ambient = 5_degC, .layers = {{1_mm, 1_W_m_K}}}), mentions("outside"));
    CHECK_THROWS_WITH(error({.ambient = 5_degC, .outside = Buried{40_mm, 1_W_m_K}}),
                      mentions("radius"));
    CHECK_THROWS_WITH(error({.ambient = 5_degC, .outside = InAir{.emissivity = 90}}),
                      mentions("emissivity"));
    const Pipe in_air = heated_pipe(1_m, {.ambient = 5_degC, .outside = InAir{}});
    CHECK_THROWS_WITH(march(in_air, FluidModel{newtonian_fluid(900_kg_m3, 1_cP)}, 1_kg_s, 20_degC),
                      mentions("conductivity"));
}
