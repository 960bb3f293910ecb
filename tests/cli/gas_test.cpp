// Gas networks through the program. The gas is ideal and the friction factor fixed, so that
// p1^2 - p2^2 = G^2 c^2 (f L/D + 2 ln(p1/p2)) gives each answer.

#include <caudal/io/files.hpp>
#include <caudal/units/parse.hpp>
#include <cmath>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "io/scratch_folder.hpp"
#include "support/cli.hpp"
#include "support/test.hpp"

namespace gas_cli {

using namespace caudal;
using Given = std::vector<std::pair<std::string, std::string>>;

const std::string supply = R"(
[fluid]
name = "ideal-gas"
temperature = "300 K"
molar_mass = "18 g/mol"
viscosity = "0.011 cP"
heat_capacity_ratio = 1.3
conductivity = '0.03 W/(m K)'
gross_calorific_value = "50 MJ/kg"
[reservoirs]
gate = { pressure = "5 bara", position = [0, 0] }
[junctions]
works = { demand = "5 MW", position = [100, 0] }
[pipes]
main = { from = "gate", to = "works", diameter = "50 mm", length = "500 m", friction_factor = 0.02 }
)";

constexpr double gas_constant = 8.314462618 / 0.018;
constexpr double area = std::numbers::pi * 0.025 * 0.025;

double outlet_at(double mass_flow) {
    double outlet = 5e5;
    for (int i = 0; i < 50; ++i) {
        const double resistance = 200 + 2 * std::log(5e5 / outlet);
        outlet = std::sqrt(25e10 - std::pow(mass_flow / area, 2) * gas_constant * 300 * resistance);
    }
    return outlet;
}

CommandResult run(Given given, const std::string& more = "",
                  const cli::Command& command = cli::solve_command()) {
    given.emplace_back("FILE", "-");
    return run_command(command, std::move(given), supply + more);
}

/// The first value of this key in the JSON of the node or link.
double value_of(const CommandResult& result, const std::string& id, const std::string& key) {
    INFO(id << '.' << key << " in " << result.out << result.err);
    const std::size_t at = result.out.find('"' + key + "\":", result.out.find(R"("id":")" + id));
    REQUIRE(at != std::string::npos);
    const auto rest = std::string_view{result.out}.substr(at + key.size() + 3);
    return parse<double>(rest.substr(0, rest.find_first_of(",}")));
}

TEST_CASE("a load of gas gives pressures, standard flows and Mach numbers") {
    const double outlet = outlet_at(0.1);
    const double speed = 0.1 * gas_constant * 300 / (outlet * area);
    for (const char* format : {"json", "geojson"}) {
        const CommandResult result = run({{"--format", format}});
        CHECK_THAT(value_of(result, "works", "absolute_pressure"), close_to(outlet, 1e-6));
        CHECK_THAT(value_of(result, "main", "mass_flow"), close_to(0.1, 1e-9));
        CHECK_THAT(value_of(result, "main", "standard_flow"),
                   close_to(0.1 * gas_constant * 288.15 / 101325, 1e-9));
        CHECK_THAT(value_of(result, "main", "highest_velocity"), close_to(speed, 1e-6));
        CHECK_THAT(value_of(result, "main", "highest_mach"),
                   close_to(speed / std::sqrt(1.3 * gas_constant * 300), 1e-6));
    }
}

TEST_CASE("people are shown no heads of a gas, and flows with their reference") {
    // 0.1 kg/s is 472.9 Sm3/h, 448.3 Nm3/h and 278.9 scfm.
    CHECK_THAT(run({}).out, mentions("472.9") && mentions("Sm³/h are of the gas at 15 °C"));
    CHECK_THAT(run({{"--units", "Nm3/h"}}).out, mentions("448.3") && mentions("at 0 °C"));
    CHECK_THAT(run({{"--units", "us"}}).out, mentions("278.9") && mentions("at 60 °F"));
    CHECK_THAT(run({{"--format", "csv"}}).out,
               mentions("standard flow (Sm³/h)") && mentions("junction,works,0,,"));
    for (const CommandResult& result :
         {run({}), run({}, "[cases.low]\ndemand_multiplier = 0.5"), run({{"--format", "geojson"}}),
          run({{"--format", "csv"}}, "[cases.low]\ndemand_multiplier = 0.5"),
          run({{"--runs", "3"}}, "", cli::sweep_command())}) {
        CHECK(result.code == 0);
        CHECK_THAT(result.out, !mentions("Head") && !mentions("head") && !mentions("L/s"));
    }
    const ScratchFolder folder;
    const auto map = folder.path / "map.svg";
    REQUIRE(run({{"--map", map.string()}}).code == 0);
    CHECK_THAT(read_file(map), mentions("473 Sm³/h") && !mentions("L/s"));
}

TEST_CASE("find varies a load of gas until a pressure is met") {
    const CommandResult result = run({{"--format", "json"}}, R"([find]
vary = "junctions.works.demand"
until = "nodes.works.absolute_pressure"
equals = "3 bara")");
    CHECK_THAT(outlet_at(value_of(result, "main", "mass_flow")), close_to(3e5, 1e-5));
}

TEST_CASE("equipment for a gas is rated at a pressure") {
    const std::string filter = R"([equipment.filter]
from = "gate"
to = "clean"
rated_flow = "360 kg/h"
rated_drop = "100 Pa"
)";
    const std::string clean = "[junctions.clean]\ndemand = '720 kg/h'";
    // Twice the mass at half the density loses eight times as much.
    CHECK_THAT(
        value_of(run({{"--format", "json"}}, filter + "rated_pressure = '10 bara'\n" + clean),
                 "filter", "pressure_drop"),
        close_to(800, 2e-3));
    CHECK_THAT(run({}, filter + clean).err, mentions("give the rated_pressure"));
}

TEST_CASE("a valve that cannot hold its flow of gas says what mass it passes") {
    const CommandResult result = run({}, R"([reservoirs.out]
pressure = "1 bara"
[junctions.thin]
[valves]
first = { from = "gate", to = "thin", hold_outlet_pressure = "2 bara", kv = 100 }
second = { from = "thin", to = "out", hold_flow = "0.1 kg/s", kv = 10, body = { choked_ratio = 0.7 } }
)");
    // IEC 60534: x = 0.5, Y = 1 - x / (3 * 0.65), m = 10/3600 Y sqrt(x 2 bar rho 999.1 / 1 bar).
    CHECK_THAT(result.err, mentions("setting of 0.1 kg/s") && mentions("its flow is 0.0784"));
}

TEST_CASE("a file of gas refuses what is doubtful, and names what runs out") {
    const auto told = [](const char* change) { return run({{"--set", change}}).err; };
    CHECK_THAT(told("junctions.works.demand=100 m3/h"), mentions("at what pressure"));
    CHECK_THAT(told("reservoirs.gate.head=30 m"), mentions("a gas has no level"));
    CHECK_THAT(told("fluid.gross_calorific_value=none"), mentions("calorific value"));
    const CommandResult overloaded = run({{"--demand-factor", "3"}});
    CHECK(overloaded.code == 1);
    CHECK_THAT(overloaded.err, mentions("'works'") && mentions("'main' chokes"));
}

const std::string booster = R"([junctions.boosted]
[junctions.far]
demand = "0.1 kg/s"
[compressors]
K = { from = "gate", to = "boosted", ratio = 2, efficiency = 0.8 }
[pipes.hot]
from = "boosted"
to = "far"
diameter = "50 mm"
length = "500 m"
friction_factor = 0.02
)";

TEST_CASE("a compressor says when its heat is left out, and is no pump") {
    // 300 K (1 + (2^(0.3/1.3) - 1) / 0.8) is 365.0 K, and 0.1 kg/s with cp = 2001.6 takes 13.02 kW.
    CHECK_THAT(run({}, booster).err, mentions("discharges at 91.") && mentions("an ambient"));
    CHECK(run({{"--set", "pipes.hot.length=0.1 m"}}, booster).err.empty());
    const CommandResult heated = run({}, booster + "ambient = '300 K'");
    CHECK_THAT(heated.err, !mentions("discharges"));
    CHECK_THAT(heated.out, mentions("compressors put in 13.02 kW") && !mentions("equipment puts"));
    CHECK_THAT(run({{"--demand-factor", "0"}}, booster).err, !mentions("delivers nothing"));
    CHECK(
        run({{"--demand-factor", "0"}, {"--set", "compressors.K.outlet_pressure=9 barg"}}, booster)
            .err.empty());
    CHECK_THAT(run({{"--units", "bar"}}, booster + R"([compressors.spare]
from = "gate"
to = "far"
ratio = 1.2
efficiency = 0.8)")
                   .err,
               mentions("compressor 'spare' delivers nothing") && mentions("above the 6 bar(a)"));
    CHECK_THAT(run({},
                   "[junctions.island]\n[pipes.shut]\nfrom = 'gate'\nto = 'island'\n"
                   "diameter = '1 in'\nlength = '1 m'\nfriction_factor = 0.02\nstatus = 'closed'")
                   .err,
               mentions("so it has no pressure"));
}

TEST_CASE("a gas just below the air is warned of only where that matters") {
    // It is lighter than air by 0.49 kg/m3, so the foot of a stack is 4.8 Pa lower for each metre.
    const std::string stack = R"([junctions.foot]
[pipes.stack]
from = "foot"
to = "vent"
diameter = "50 mm"
length = "80 m"
friction_factor = 0.02
)";
    const auto with = [&](Given given, const std::string& more = "") {
        given.emplace_back("FILE", "-");
        std::string file = supply + stack + more;
        file.insert(file.find("gate ="), "vent = { pressure = '0 barg', elevation = '8 m' }\n");
        return run_command(cli::solve_command(), std::move(given), file);
    };
    CHECK(with({}).err.empty());
    for (const char* change : {"junctions.foot.demand=1 kW", "reservoirs.vent.elevation=60 m"}) {
        CHECK_THAT(with({{"--set", change}}).err, mentions("'foot' has a negative pressure"));
    }
    const std::string out = with({}, "[cases.low]\ndemand_multiplier = 0.5").out;
    CHECK_THAT(out.substr(out.find("Summary")), mentions("works") && !mentions("foot"));
}

TEST_CASE("warnings give standard flows, and failures are worded once") {
    const Given shut{{"--set", "pipes.main.status=closed"}, {"--allow-unmet-demand", ""}};
    CHECK_THAT(run(shut).err, mentions("by 0.1 kg/s (472.9"));
    Given normal = shut;
    normal.emplace_back("--units", "Nm3/h");
    CHECK_THAT(run(normal).err, mentions("(448.2") && mentions("Nm³/h)"));
    CHECK_THAT(run({{"--demand-factor", "3"}, {"--allow-unmet-demand", ""}}).err,
               mentions("and not what chokes"));
    const CommandResult cases = run({}, "[cases.peak]\ndemand_multiplier = 3");
    CHECK_THAT(cases.out, mentions("has no solution: the gas runs out"));
    CHECK_THAT(cases.err, mentions("has no solution: the gas runs out"));
    CHECK_THAT(run({}, "", cli::fire_flow_command()).err, mentions("no standard volumes"));
}

TEST_CASE("the package of a gas gives the basis of its loads and ratings") {
    const ScratchFolder folder;
    const auto path = folder.path / "package.md";
    REQUIRE(run({{"--package", path.string()}, {"--units", "Nm3/h"}}, R"([junctions.clean]
demand = "0.1 kg/s"
[equipment.filter]
from = "gate"
to = "clean"
rated_flow = "200 Nm3/h"
rated_drop = "100 Pa"
rated_pressure = "10 bara"
[cases.warm]
pipes.main.ambient = "320 K")")
                .code == 0);
    const std::string page = read_file(path);
    // 10 bar * 0.018 / (8.314 * 300) is 7.216 kg/m3.
    CHECK_THAT(page, mentions("at 200.0 Nm³/h and 7.216 kg/m³") && !mentions("rated head"));
    CHECK_THAT(page, mentions("Gross CV") && mentions("50000") && mentions("unless it is marked"));
    CHECK_THAT(page,
               mentions("the same throughout | case 'base'") && mentions("kPa(a) | the system"));
}

CommandResult nitrogen(Given given) {
    given.emplace_back("FILE", CAUDAL_SOURCE_DIR "/examples/systems/nitrogen-header.toml");
    return run_command(cli::solve_command(), std::move(given));
}

TEST_CASE("a set pressure is that of the nameplate, and a found area has its orifice") {
    const auto set_at = [](const std::string& text) {
        return nitrogen(
            {{"--case", "failed-open"}, {"--set", "valves.PSV-1.set_pressure=" + text}});
    };
    CHECK(set_at("8 bar").out == set_at("800 kPag").out);
    CHECK_THAT(set_at("9 bara").err, mentions("cannot be absolute"));
    // 158 mm2 by tests/jobs/gas_answers.py, between the 126 of an E and the 198 of an F.
    const std::string out = nitrogen({{"--case", "relief-size"}}).out;
    const std::size_t unit = out.find(" mm² (API 526: F)");
    REQUIRE(unit != std::string::npos);
    CHECK_THAT(parse<double>(out.substr(unit - 5, 5)), close_to(158, 0.01));
    CHECK_THAT(nitrogen({{"--case", "relief-size"}, {"--units", "us"}}).out, mentions(" in² (API"));
}

TEST_CASE("a gas line that falls short says so in the units of its file") {
    const std::string file = R"(units = "Nm3/h"
fluid = { name = "air", temperature = "20 C" }
pipes.P = { size = "DN 25", length = "30 m", material = "commercial-steel" }
line = { from.pressure = "7 barg", through = ["P"], to.pressure = "?", flow = "2000 Nm3/h" })";
    CHECK_THAT(run_command(cli::solve_command(), {{"FILE", "-"}}, file).err,
               mentions("(2000 Nm³/h) asked for"));
}

TEST_CASE("cases without demand leave the lowest pressure at the outlets") {
    const ScratchFolder folder;
    const auto path = folder.path / "report.html";
    const std::string out =
        nitrogen({{"--case", "peak"}, {"--case", "no-demand"}, {"--report", path.string()}}).out;
    CHECK_THAT(out.substr(out.find("Summary")),
               mentions("at an outlet") && mentions("reactor") && !mentions("relief-outlet"));
    const std::string page = read_file(path);
    const std::size_t note = page.find("are of the gas at");
    REQUIRE(note != std::string::npos);
    CHECK(page.find("are of the gas at", note + 1) > note + 200);  // said once under the summary
}

}  // namespace gas_cli
