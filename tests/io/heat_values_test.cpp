// The keys for heat, and the table of materials that they name.

#include <caudal/catalog/thermal_material.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/units.hpp>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "support/test.hpp"

using namespace caudal;
using namespace caudal::literals;

namespace {

std::optional<PipeHeat> heat_read(std::vector<NamedValue> values,
                                  std::vector<NamedValue> defaults = {}) {
    defaults.insert(defaults.end(),
                    {{"size", "4 in"}, {"length", "10 m"}, {"roughness", "0.05 mm"}});
    return parse_pipe({.values = std::move(values), .defaults = std::move(defaults)}).heat;
}

}  // namespace

TEST_CASE("Insulation follows the conductivities of its standard") {
    struct Point {
        std::string_view material;
        double celsius, conductivity;
    };
    constexpr double btu_inch = 0.144228;  // Btu in/(h ft2 °F)
    for (const auto& [material, celsius, conductivity] :
         {Point{"glass-wool", 5, 0.032},
          {"glass-wool", 110, 0.049},
          {"glass-wool", 235, 0.086},
          {"rock-wool", 50, 0.044},
          {"rock-wool", 200, 0.072},
          {"rock-wool", 350, 0.121},
          {"calcium-silicate", 38, 0.059},
          {"calcium-silicate", 371, 0.102},
          {"cellular-glass", -73, 0.23 * btu_inch},
          {"cellular-glass", 24, 0.34 * btu_inch},
          {"cellular-glass", 204, 0.63 * btu_inch},
          {"expanded-perlite", 93, 0.55 * btu_inch},
          {"expanded-perlite", 316, 0.8 * btu_inch},
          {"aerogel", 24, 0.16 * btu_inch},
          {"aerogel", 204, 0.24 * btu_inch},
          {"aerogel", 316, 0.33 * btu_inch},
          {"elastomeric-foam", -18, 0.26 * btu_inch},
          {"elastomeric-foam", 93, 0.31 * btu_inch}}) {
        INFO(material << " at " << celsius);
        const PipeLayer layer = layer_of(material, 1_mm);
        CHECK_THAT(
            layer.conductivity.si() * std::exp(layer.temperature_coefficient * (celsius - 20)),
            close_to(conductivity, 0.04));
    }
    CHECK_THROWS_WITH(layer_of("rockwool", 1_mm), mentions("did you mean 'rock-wool'"));
}

TEST_CASE("A pipe's heat is read from its keys") {
    CHECK_FALSE(heat_read({}));
    CHECK(heat_read({{"tracing", "15 W/m"}}) == PipeHeat{.tracing = 15_W_m});
    CHECK(heat_read({{"ambient", "5 C"}, {"conductance", "0.4 W/(m K)"}}) ==
          PipeHeat{.ambient = 5_degC, .conductance = 0.4_W_m_K});
    CHECK_THAT(heat_read({{"ambient", "5 C"}, {"u_value", "1 Btu/(h ft2 F)"}})->u_value->si(),
               close_to(5.678263, 1e-6));  // NIST SP 811
    CHECK(heat_read({{"ambient", "5 C"}}) ==
          PipeHeat{.ambient = 5_degC, .wall = 50_W_m_K, .outside = InAir{}});
    CHECK(heat_read({{"layers", "50 mm rock-wool"},
                     {"layers", "3 mm at 0.4 W/(m K)"},
                     {"depth", "1 m"},
                     {"soil", "clay"},
                     {"series", "copper-l"}},
                    {{"ambient", "5 C"}, {"conductance", "1 W/(m K)"}, {"wind", "3 m/s"}}) ==
          PipeHeat{.ambient = 5_degC,
                   .wall = 380_W_m_K,
                   .layers = {layer_of("rock-wool", 50_mm), {3_mm, 0.4_W_m_K}},
                   .outside = Buried{1_m, 1.5_W_m_K}});
}

TEST_CASE("Heat keys that do not go together are named") {
    const std::vector<NamedValue> cold{{"ambient", "5 C"}};
    CHECK_THROWS_WITH(heat_read({{"layers", "50 mm rock-wool"}}), mentions("ambient is required"));
    CHECK_THROWS_WITH(heat_read({{"layers", "rock-wool"}}, cold),
                      mentions("layers: 'rock-wool' is no layer"));
    CHECK_THROWS_WITH(heat_read({{"wind", "2 m/s"}, {"depth", "1 m"}}, cold), mentions("not both"));
    CHECK_THROWS_WITH(heat_read({{"soil", "clay"}}, cold),
                      mentions("soil is for outside 'buried'"));
    CHECK_THROWS_WITH(heat_read({{"conductance", "1 W/(m K)"}, {"wind", "2 m/s"}}, cold),
                      mentions("wind does not go with conductance"));
    CHECK_THROWS_WITH(heat_read({{"series", "pex"}, {"size", "1 in"}}, cold),
                      mentions("needs wall"));
}

TEST_CASE("Any fluid takes thermal properties") {
    const Fluid own = parse_fluid({{{"density", "992 kg/m3"},
                                    {"viscosity", "0.65 cP"},
                                    {"temperature", "40 C"},
                                    {"specific_heat", "4.18 kJ/(kg K)"},
                                    {"expansion", "4e-4 1/K"},
                                    {"bulk_modulus", "2.2 GPa"}}});
    CHECK(own.temperature == Temperature{40_degC});
    CHECK(own.expansion == 4e-4_per_K);
    CHECK_THAT(own.bulk_modulus.value().si(), close_to(2.2e9, 1e-15));
    const Fluid edited = parse_fluid({{{"name", "water"},
                                       {"temperature", "40 C"},
                                       {"conductivity", "0.5 W/(m K)"},
                                       {"expansion", "1e-4 /F"}}});
    CHECK(edited.conductivity == 0.5_W_m_K);
    CHECK_THAT(edited.expansion.value().si(), close_to(1.8e-4, 1e-12));
    CHECK_THROWS_WITH(
        parse_fluid({{{"density", "992 kg/m3"}, {"viscosity", "1 cP"}, {"expansion", "4e-4 1/K"}}}),
        mentions("expansion: ") && mentions("temperature"));
}

TEST_CASE("A fuel that is given one calorific value keeps the other in proportion") {
    const auto methane = [](std::vector<NamedValue> values) {
        values.insert(values.end(),
                      {{"name", "methane"}, {"temperature", "15 C"}, {"pressure", "1 bara"}});
        return parse_fluid({.values = std::move(values)});
    };
    const Fluid own = methane({});
    const double ratio = own.gross_calorific_value.value() / own.net_calorific_value.value();
    CHECK_THAT(methane({{"net_calorific_value", "40 MJ/kg"}}).gross_calorific_value.value().si(),
               close_to(40e6 * ratio, 1e-12));
    CHECK_THAT(methane({{"gross_calorific_value", "40 MJ/kg"}}).net_calorific_value.value().si(),
               close_to(40e6 / ratio, 1e-12));
}

TEST_CASE("The share of a gas is read in any of its forms") {
    const std::string share = GENERATE("5 %", "5 mol%", "5 % v/v", "0.05");
    const Fluid gas = parse_fluid({{{"name", "natural-gas"},
                                    {"composition", "ethane " + share},
                                    {"temperature", "15 C"},
                                    {"pressure", "0.1 bara"}}});
    // All but ideal, with the molar masses of methane and ethane.
    CHECK_THAT(gas.density.si(),
               close_to(1e4 * (0.95 * 0.016043 + 0.05 * 0.030069) / (8.314463 * 288.15), 1e-3));
}
