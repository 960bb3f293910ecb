#include <caudal/catalog/crane.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/units/literals.hpp>
#include <string>
#include <string_view>
#include <variant>
#include <vector>
#include "support/test.hpp"

namespace named_values_test {

using namespace caudal;
using namespace caudal::literals;

TEST_CASE("A pipe is read from named values") {
    const Pipe pipe = parse_pipe({{{"size", "3 in"},
                                   {"length", "48 m"},
                                   {"roughness", "0,046 mm"},
                                   {"k", "1½"},
                                   {"fittings", "6 × elbow-90"},
                                   {"fittings", "gate-valve"}}});
    CHECK_THAT(pipe.section.diameter.si(), close_to(3.068 * 0.0254, 1e-3));  // ASME B36.10
    CHECK(pipe.length == 48_m);
    CHECK_THAT(std::get<Length>(pipe.roughness).si(), close_to(46e-6, 1e-12));
    CHECK(pipe.k == 1.5);
    CHECK(pipe.fittings == std::vector{6 * elbow_90(), gate_valve()});
}

TEST_CASE("Defaults serve where nothing that is given stands against them") {
    NamedValues main{.values = {{"size", "2"}, {"length", "1 m"}},
                     .defaults = {{"series", "steel-80"},
                                  {"material", "commercial-steel"},
                                  {"friction", "haaland"},
                                  {"fittings", "pipe-exit"}}};
    CHECK(parse_pipe(main).section.stock.value().name == "NPS 2 schedule 80");
    CHECK(parse_pipe(main).correlation == Correlation::haaland);
    main.values = {{"diameter", "80 mm"},
                   {"length", "1 m"},
                   {"hazen_williams", "130"},
                   {"fittings", "elbow-90"}};
    const Pipe pipe = parse_pipe(main);
    CHECK(pipe.section.diameter == 80_mm);
    CHECK(std::get<HazenWilliams>(pipe.roughness).c == 130);
    CHECK(pipe.fittings == std::vector{elbow_90()});
    const Fluid water = parse_fluid({.values = {{"name", "water"}},
                                     .defaults = {{"temperature", "15 C"}, {"density", "0.9 SG"}}});
    CHECK_THAT(water.density.si(), close_to(999.10, 1e-5));  // IAPWS
}

TEST_CASE("A message names a key as its caller does, and says where it stands") {
    const auto read_with = [](const NamedValue& value) {
        return parse_pipe(
            {.values = {{"length", "1 m", "a.toml:3"}, {"roughness", "1 mm"}, value},
             .key_name = [](std::string_view key) { return "P1." + std::string{key}; }});
    };
    CHECK_THROWS_WITH(read_with({"diameter", "0 mm", "a.toml:5"}),
                      mentions("a.toml:5: P1.diameter: bore must be above zero"));
    CHECK_THROWS_WITH(read_with({"diameter", "0.5 mm"}), mentions("P1.diameter with P1.roughness"));
    CHECK_THROWS_WITH(read_with({"diametre", "5 mm", "a.toml:5"}),
                      mentions("a.toml:5: P1.diametre") && mentions("did you mean 'diameter'"));
    CHECK_THROWS_WITH(read_with({"length", "2 m", "a.toml:5"}),
                      mentions("a.toml:5: P1.length is given more than once"));
    CHECK_THROWS_WITH(read_with({"material", "copper"}),
                      "give P1.roughness or P1.material, not both");
    CHECK_THROWS_WITH(read_with({"fittings", "1,5 x elbow-90"}), mentions("whole number"));
    CHECK_THROWS_WITH(parse_fluid({{{"density", "1 SG", "a.toml:1"}}}),
                      "a.toml:1: viscosity is required");
    CHECK_THROWS_WITH(
        parse_fluid({{{"name", "water"}, {"temperature", "5 C"}, {"density", "1 SG"}}}),
        mentions("density does not apply to water"));
}

Fluid syrup(const std::string& table) {
    return parse_fluid(
        {.values = {{"name", "measured"}, {"temperature", "20 C"}, {"table", "syrup"}},
         .load_file = [&](const std::string& /*path*/) { return table; }});
}

TEST_CASE("A table of measurements is read as spreadsheets save it") {
    for (const char* table : {
             "10 C, 1300 kg/m3, 90 cP\n20 C, 1294.5 kg/m3, 52 cP # twice",
             "\xEF\xBB\xBF# syrup\r\n10 C;1,3 SG;90 cP;;\r\n;;;;\r\n20 C;1,2945 SG;52 cP;;\r\n",
             "10 \260C\t1300 kg/m\xB3\t90 cP\r20 \260C\t1294.5 kg/m\xB3\t52 cP\r",
             "\"10 C\",\"1300 kg/m3\",\"90 cP\"\n\"20 C\",\"1294,5 kg/m3\",\"52 cP\"",
             "Syrup\n\nT (°C),Density [kg/m3],\"Viscosity, mPa s\"\n10,1300,90\n20,1294.5,52",
             "sep=;\nT;rho;mu\n°C;g/cm3;cP\n10;1,3;90\n20;1,2945;52",
             "viscosity,note,temperature,density\n90 cP,thick,10 C,1.3 SG\n52 cP,,68 F,1.2945 SG",
         }) {
        INFO(table);
        const Fluid fluid = syrup(table);
        CHECK_THAT(fluid.density.si(), close_to(1294.5, 1e-12));
        CHECK_THAT(fluid.viscosity.si(), close_to(0.052, 1e-12));
        CHECK(fluid.warnings.empty());
    }
}

TEST_CASE("No row of a table is misread or dropped in silence") {
    const std::string rows = "15 C, 1300 kg/m3, 90 cP\n30 C, 1288 kg/m3, 31 cP\n";
    CHECK_THROWS_WITH(syrup("l0 C, 1310 kg/m3, 99 cP\n" + rows), mentions("table: line 1"));
    CHECK_THROWS_WITH(syrup("10 C 1310 kg/m3 99 cP\n" + rows), mentions("table: line 1"));
    CHECK_THROWS_WITH(syrup(rows + "#N/A, 1280 kg/m3, 20 cP"), mentions("has no temperature"));
    CHECK_THROWS_WITH(syrup(rows + "40 C, #DIV/0!, 20 cP"), mentions("line 3"));
    CHECK_THROWS_WITH(syrup(rows + "40 C, 1,28 SG, 20 cP"), mentions("line 3"));
    CHECK_THROWS_WITH(syrup(rows + "40 C, 1.28 SG, 20 cP, 16 cSt"), mentions("a cell too many"));
    CHECK_THROWS_WITH(syrup("15 C; 1.300 kg/m3; 90,5 cP\n30 C; 1.288 kg/m3; 31,5 cP"),
                      mentions("line 1") && mentions("write 1300"));
    CHECK_THAT(syrup("Batch 7\n" + rows).warnings.at(0).message, mentions("table: line 1"));
}

}  // namespace named_values_test
