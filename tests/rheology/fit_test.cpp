#include <caudal/caudal.hpp>
#include <cstdint>
#include <string>
#include <vector>
#include "support/slurry_grid.hpp"
#include "support/test.hpp"

namespace rheology_fits {

using namespace caudal;
using namespace caudal::literals;

std::vector<RheometerReading> sludge() {
    return {{600, 51.6_Pa}, {2, 9.6_Pa},    {5, 10.9_Pa},   {10, 12.1_Pa}, {20, 14.5_Pa},
            {50, 18.3_Pa},  {100, 23.9_Pa}, {200, 31.2_Pa}, {400, 43.5_Pa}};
}

Rheology curve_of(const Fluid& fluid) {
    REQUIRE(fluid.rheology);
    return fluid.rheology.value_or(Rheology{});
}

TEST_CASE("fits agree with SciPy 1.17's least_squares on the relative errors") {
    const RheologyFit full = fit_rheology(sludge());
    CHECK_THAT(full.rheology.yield_stress.si(), close_to(7.96115275, 1e-7));
    CHECK_THAT(full.rheology.consistency, close_to(1.13612525, 1e-7));
    CHECK_THAT(full.rheology.flow_index, close_to(0.57162494, 1e-7));
    CHECK_THAT(full.rms_error, close_to(0.01081184, 1e-6));
    CHECK(full.rheology.measured == ShearRates{2, 600});
    CHECK(full.warnings.empty());

    const RheologyFit plastic = fit_rheology(sludge(), RheologyModel::bingham);
    CHECK_THAT(plastic.rheology.yield_stress.si(), close_to(11.2112166, 1e-7));
    CHECK_THAT(plastic.rheology.consistency, close_to(0.081890624, 1e-7));
    CHECK_THAT(plastic.warnings.at(0).message, mentions("misses a reading by 19 %"));

    const RheologyFit power = fit_rheology(sludge(), RheologyModel::power_law);
    CHECK_THAT(power.rheology.consistency, close_to(6.3511785, 1e-7));
    CHECK_THAT(power.rheology.flow_index, close_to(0.30355898, 1e-7));
}

TEST_CASE("a fit finds the curve that made its readings") {
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        random_network::Dice dice{seed};
        Rheology made = curve_of(random_network::slurry(dice));
        made.yield_stress *= dice.chance(0.3) ? 0 : 1;
        std::vector<RheometerReading> readings;
        for (const double rate : {1.0, 5.0, 30.0, 170.0, 1000.0}) {
            readings.push_back({rate, made.stress_at(rate)});
        }
        const Rheology found = fit_rheology(readings).rheology;
        CAPTURE(seed);
        CHECK(found.model() == made.model());
        CHECK_THAT(found.yield_stress.si(), close_to(made.yield_stress.si(), 1e-7));
        CHECK_THAT(found.consistency, close_to(made.consistency, 1e-7));
        CHECK_THAT(found.flow_index, close_to(made.flow_index, 1e-7));
    }
}

TEST_CASE("readings that cannot be fitted are refused") {
    CHECK_THROWS_WITH(fit_rheology({{1, 2_Pa}, {1, 2.1_Pa}, {9, 3_Pa}}),
                      mentions("3 different shear rates, but has 2"));
    CHECK_THROWS_WITH(fit_rheology({{1, 9_Pa}, {5, 4_Pa}, {9, 3_Pa}}), mentions("do not rise"));
    CHECK_THROWS_WITH(fit_rheology({{0, 1_Pa}, {5, 4_Pa}, {9, 5_Pa}}), mentions("shear rate"));
    CHECK_THAT(fit_rheology({{1, 3_Pa}, {9, 4_Pa}}, RheologyModel::bingham).warnings.at(0).message,
               mentions("nothing checks it"));
}

TEST_CASE("the plot of a fit shows its constants") {
    CHECK_THAT(rheology_plot(fit_rheology(sludge())),
               mentions("yield stress 7.961 Pa") && mentions("Shear rate (1/s)"));
}

Fluid typed(const std::string& model, std::vector<NamedValue> values,
            const std::string& file = {}) {
    values.insert(values.end(), {{"name", model}, {"density", "1200 kg/m3"}});
    return parse_fluid({.values = values, .load_file = [&](const std::string&) { return file; }});
}

TEST_CASE("a flow curve is read from its constants") {
    const Fluid paste =
        typed("herschel-bulkley",
              {{"yield_stress", "15 Pa"}, {"consistency", "250 mPa s^n"}, {"flow_index", "0.5"}});
    CHECK(curve_of(paste) == Rheology{15_Pa, 0.25, 0.5});
    CHECK_THAT(to_table(paste), mentions("Yield stress") && !mentions("iscosity"));
    CHECK(curve_of(typed("bingham", {{"yield_stress", "6 Pa"}, {"plastic_viscosity", "20 cP"}})) ==
          Rheology{6_Pa, 0.02});
    CHECK(curve_of(typed("bingham", {{"yield_stress", "0"}, {"plastic_viscosity", "20 cP"}})) ==
          Rheology{0_Pa, 0.02});
    CHECK_THROWS_WITH(typed("bingham", {{"yield_stress", "6 Pa"}}),
                      mentions("plastic_viscosity is required"));
    CHECK_THROWS_WITH(typed("power-law", {{"yield_stress", "6 Pa"}}),
                      mentions("name herschel-bulkley"));
    CHECK_THROWS_WITH(typed("power-law", {{"consistency", "1 Pa s^n"}, {"flow_index", "45"}}),
                      mentions("flow_index: "));
    CHECK_THROWS_WITH(typed("bingham", {{"viscosity", "1 cP"}}), mentions("does not apply"));
    CHECK_THROWS_WITH(parse_fluid({{{"density", "1200 kg/m3"}, {"yield_stress", "6 Pa"}}}),
                      mentions("bingham"));
}

TEST_CASE("readings are read as rheometers and spreadsheets save them") {
    const auto from = [](const std::string& file) {
        return curve_of(typed("bingham", {{"readings", "f.csv"}}, file));
    };
    for (const char* file :
         {"10 1/s, 5.5 Pa\n20 1/s, 6 Pa\n# a remark\n40 1/s, 7 Pa",
          "Sample 7\r\nPoint;Shear Stress [Pa];Viscosity [mPa s];Shear Rate "
          "[1/s]\r\n1;5,5;550;10\r\n2;6;300;20\r\n3;7;175;40\r\n",
          "Stress,Shear rate,Normal stress\nPa,1/sec,Pa\n5.5,10,3\n6,20,-1\n7,40,2\n",
          "Viscosity (cP),Shear Stress (D/cm2),Shear Rate "
          "(1/sec)\n550,55,10\n300,60,20\n175,70,40\n",
          "10 1/s, 55 dyn/cm2\n20 1/s, 60 dyn/cm2\n40 1/s, 70 dyn/cm2",
          "Shear rate (1/s),Viscosity (Pa s)\n10,0.55\n20,0.3\n40,0.175\n",
          "Shear rate\tStress\n1/s\tkPa\n10\t0.0055\n20\t0.006\n40\t0.007\n"}) {
        CAPTURE(file);
        CHECK_THAT(from(file).yield_stress.si(), close_to(5, 1e-12));
        CHECK_THAT(from(file).consistency, close_to(0.05, 1e-12));
    }
    CHECK_THROWS_WITH(from("rate, stress\n10, 5.5\n"),
                      mentions("readings: line 2") && mentions("'50 1/s, 14.2 Pa'"));
    CHECK_THROWS_WITH(from("10 1/s, 5 Pa, 3 Pa"), mentions("2 stresses"));
    CHECK_THROWS_WITH(from("rate (1/s),stress (zz)\n10,5\n"), mentions("no known unit"));
    CHECK_THROWS_WITH(from("10 1/s, -5 Pa"), mentions("line 1: the stress"));
}

}  // namespace rheology_fits
