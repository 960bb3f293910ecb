#include <array>
#include <caudal/catalog/ducts.hpp>
#include <caudal/catalog/material.hpp>
#include <caudal/catalog/named.hpp>
#include <caudal/catalog/parse_size.hpp>
#include <caudal/catalog/steel.hpp>
#include <caudal/catalog/wall.hpp>
#include <caudal/units/literals.hpp>
#include <cmath>
#include <numbers>
#include <string_view>
#include <vector>
#include "support/test.hpp"

using namespace caudal;
using namespace caudal::literals;

TEST_CASE("Catalogue bores match published ones") {
    struct Bore {
        std::string_view series;
        std::string_view size;
        double millimetres;
    };
    const std::vector<Bore> bores{
        // fluids 1.3.1
        {"steel-40", "1/8", 6.84},
        {"steel-40", "3", 77.92},
        {"steel-40", "DN 300", 303.18},
        {"steel-std", "12", 304.74},
        {"steel-80", "10", 242.82},
        {"steel-xs", "10", 247.6},
        {"steel-160", "24", 490.92},
        {"stainless-10s", "10", 264.72},
        {"stainless-5s", "DN 15", 18},
        {"pvc-40", "2", 52.5018},
        {"cpvc-80", "1", 24.3078},
        {"pe-ips-sdr-11", "4", 93.52},
        // Joly, tables 10 to 12, with type K put back on its own row
        {"copper-k", "1/2", 13.3858},
        {"copper-l", "1", 26.035},
        {"copper-m", "3", 75.7174},
        {"copper-acr", "3/8", 7.905},
        {"pvc-class-10", "63", 57},
        {"pvc-class-4", "400", 384},
        // Hydraulic Institute, Engineering Data Library: 5.741 in and 12.64 in
        {"copper-k", "6", 145.8214},
        {"ductile-iron-350", "12", 321.056},
        // the outside diameter less two of the walls by which these are sold
        {"copper-en1057", "28", 25},
        {"copper-en1057-x", "15", 13.6},
        {"pe-sdr-11", "110", 90},
        {"pe-sdr-17", "160", 141},
        {"steel-en10255-medium", "25", 27.3},
        {"steel-en10255-heavy", "2\"", 51.3},
        {"ductile-iron-k9", "200", 203.4},
        {"pex", "3/4", 17.0434},
    };
    for (const auto& [series, size, millimetres] : bores) {
        CAPTURE(series, size);
        CHECK_THAT(named_pipe_series(series).at(size).diameter.in(units::millimetres),
                   close_to(millimetres, 0, 0.011));
    }
}

TEST_CASE("Every series rises in bore, and each size is found by its own name") {
    for (const PipeSeries& series : pipe_series_catalog()) {
        CAPTURE(series.name);
        REQUIRE_FALSE(series.sections.empty());
        Length last = Length::zero();
        for (const Section& section : series.sections) {
            CHECK(section.diameter > last);
            CHECK(series.at(section.stock->size.name()) == section);
            last = section.diameter;
        }
    }
}

TEST_CASE("Steel pipe is found by NPS or DN") {
    const Section section = steel_pipe(nps(1.5), Schedule::s40);
    CHECK(section.stock->name == "NPS 1-1/2 schedule 40");
    CHECK(section == steel_pipe(dn(40), Schedule::s40));
    CHECK(steel_pipes(Schedule::xxs) == named_pipe_series("steel-xxs").sections);
    CHECK(steel_pipes(Schedule::s80s) == named_pipe_series("stainless-80s").sections);
    CHECK_THROWS_WITH(steel_pipe(nps(7), Schedule::s40), mentions("NPS 7") && mentions("NPS 8"));
    CHECK_THROWS_WITH(steel_pipe(dn(75), Schedule::s40), mentions("DN 75"));
    CHECK_THROWS_WITH(steel_pipe(nps(2), Schedule::s20), mentions("schedule 20"));
    CHECK_THROWS_AS(steel_pipe(nps(std::nan("")), Schedule::s40), InvalidInput);
}

TEST_CASE("Sizes are read as people type them") {
    for (const auto* text : {"1.5", "1-1/2", "1 1/2\"", " NPS 1-1/2 ", "nps1.5", "1-1/2 in"}) {
        CHECK(parse_size(text) == nps(1.5));
    }
    CHECK(parse_size("DN80") == dn(80));
    CHECK(parse_size("80 mm") == dn(80));
    CHECK(parse_size("110 mm", SizeSystem::outside_mm) == outside_mm(110));
    CHECK(parse_size("3/8\"", SizeSystem::outside_in) == outside_in(0.375));
    for (const auto* text : {"", "big", "-3", "0", "1/0", "11/2", "DN 3 in", "3 ft", "--1/2"}) {
        CAPTURE(text);
        CHECK_THROWS_WITH(parse_size(text), mentions("not a pipe size"));
    }
    // Plastic of 110 mm outside is not DN 110, nor 4 in.
    CHECK_THROWS_WITH(named_pipe_series("pe-sdr-11").at("4\""), mentions("OD 110"));
}

TEST_CASE("Materials, series and correlations are found by exact name") {
    for (const MaterialInfo& entry : material_catalog()) {
        CHECK(&info(named_material(entry.name)) == &entry);
        CHECK((entry.min_roughness <= entry.roughness && entry.roughness <= entry.max_roughness));
    }
    CHECK_THAT(roughness(Material::commercial_steel).si(), close_to(4.6e-5, 1e-15));  // Mott 8.2
    CHECK(hazen_williams(Material::cast_iron).c == 130);
    CHECK(named_correlation("swamee-jain") == Correlation::swamee_jain);
    CHECK_THROWS_WITH(hazen_williams(Material::glass), mentions("glass"));
    CHECK_THROWS_WITH(named_material("galvanized-iron"), mentions("'galvanised-iron'"));
    CHECK_THROWS_WITH(named_material("steel"), mentions("did you mean"));
    CHECK_THROWS_WITH(named_material("polyethylene"), mentions("did you mean 'plastic'?"));
    CHECK_THROWS_WITH(named_material("PVC"), mentions("did you mean 'plastic'?"));
    CHECK_THROWS_WITH(named_pipe_series("pe100-sdr11"), mentions("did you mean 'pe-sdr-11'?"));
    CHECK_THROWS_WITH(named_pipe_series("HDPE SDR17"), mentions("did you mean 'pe-sdr-17'?"));
    CHECK_THROWS_WITH(named_correlation("halland"), mentions("'haaland'"));
    CHECK_THROWS_WITH(named_pipe_series("steel40"), mentions("'steel-40'"));
}

TEST_CASE("Ducts have the hydraulic diameter, area and laminar constant of their shape") {
    // Four times the Fanning f Re of the exact solutions, summed with mpmath at 20 digits.
    CHECK_THAT(rectangle(1_m, 1_m).laminar_constant, close_to(4 * 14.22708, 1e-6));
    CHECK_THAT(rectangle(1_m, 2_m).laminar_constant, close_to(4 * 15.54806, 1e-6));
    CHECK_THAT(rectangle(4_m, 1_m).laminar_constant, close_to(4 * 18.23278, 1e-6));
    CHECK_THAT(annulus(1_m, 0.5_m).laminar_constant, close_to(4 * 23.81254, 1e-6));
    CHECK_THAT(annulus(1_m, 0.1_m).laminar_constant, close_to(4 * 22.34296, 1e-6));
    CHECK_THAT(annulus(1_m, 0.999999_m).laminar_constant, close_to(96, 1e-12));
    CHECK_THAT(rectangle(1_m, 2_m).diameter.si(), close_to(4.0 / 3, 1e-15));
    CHECK_THAT(rectangle(1_m, 2_m).area().si(), close_to(2, 1e-15));
    CHECK_THAT(annulus(3_m, 1_m).diameter.si(), close_to(2, 1e-15));
    CHECK_THAT(annulus(3_m, 1_m).area().si(), close_to(2 * std::numbers::pi, 1e-15));
    CHECK_THROWS_WITH(annulus(1_m, 2_m), mentions("less than the bore"));
    CHECK_THROWS_WITH(duct(1_m2, 1_m), mentions("wetted perimeter"));
}

TEST_CASE("Walls follow the hoop stress") {
    const GaugePressure ten_kgf = GaugePressure::from_si((10_kgf_cm2).si());
    // Joly, table 12: class 10 PVC of 200 mm has 9.6 mm, rounded up from the formula.
    CHECK_THAT(required_wall(200_mm, ten_kgf, 100_kgf_cm2, {.mill_tolerance = 0}).si(),
               close_to(0.2 / 21, 1e-14));
    CHECK_THAT(schedule_number(400_psig, 10000_psi), close_to(40, 1e-14));
    const WallOptions corroding{.corrosion_allowance = 1_mm};
    const Length wall = required_wall(210_mm, ten_kgf, 100_kgf_cm2, corroding);
    CHECK_THAT(wall.si(), close_to(0.011 / 0.875, 1e-14));
    CHECK_THAT(allowable_pressure(210_mm, wall, 100_kgf_cm2, corroding).si(),
               close_to(ten_kgf.si(), 1e-14));
    CHECK_THROWS_WITH(required_wall(200_mm, 50_barg, 100_bar), mentions("thin-wall"));
    CHECK_THROWS_WITH(allowable_pressure(200_mm, 1_mm, 100_MPa, corroding), mentions("corrosion"));
}

TEST_CASE("A cement lining narrows the bore and is no part of the wall") {
    // ISO 2531: the iron of class K is K (0.5 + 0.001 DN) mm thick.
    const Section lined = named_pipe_series("ductile-iron-k9").at(dn(300));
    CHECK_THAT(lined.stock.value().wall.si(), close_to(9 * 0.8e-3, 1e-12));
    CHECK_THAT(lined.diameter.si(), close_to(0.326 - 2 * (0.0072 + 0.003), 1e-12));
}

TEST_CASE("No entry of a schedule has slipped") {
    // The sum of the bores in mm, from the outside diameters and walls of fluids 1.3.1.
    const std::vector<std::pair<const char*, double>> sums{
        {"steel-5", 5257.9},         {"steel-10", 9122.64},       {"steel-20", 8140.7},
        {"steel-30", 7999.4},        {"steel-40", 6274.68},       {"steel-60", 3400.82},
        {"steel-80", 4105.84},       {"steel-100", 3230.84},      {"steel-120", 3491.24},
        {"steel-140", 3057.9},       {"steel-160", 3575.72},      {"steel-std", 15427.52},
        {"steel-xs", 15240.08},      {"steel-xxs", 1202.48},      {"stainless-5s", 5258.1},
        {"stainless-10s", 5252.7},   {"stainless-40s", 3839.5},   {"stainless-80s", 3734.48},
        {"pvc-40", 3791.763},        {"pvc-80", 3604.158},        {"pvc-120", 1415.999},
        {"pe-ips-sdr-9", 3523.031},  {"pe-ips-sdr-11", 3706.012}, {"pe-ips-sdr-13.5", 3858.565},
        {"pe-ips-sdr-17", 3845.027}, {"pe-ips-sdr-21", 3888.08},  {"pe-ips-sdr-26", 3817.442}};
    for (const auto& [name, expected] : sums) {
        double sum = 0;
        for (const Section& section : named_pipe_series(name).sections) {
            sum += section.diameter.in(units::millimetres);
        }
        CAPTURE(name);
        CHECK_THAT(sum, close_to(expected, 0, 0.002));
    }
}
