#include <algorithm>
#include <caudal/io/files.hpp>
#include <cstddef>
#include <filesystem>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "support/cli.hpp"
#include "support/test.hpp"

namespace surge_test {

using Given = std::vector<std::pair<std::string, std::string>>;

// 1 m/s in a kilometre without friction: stopping it at once gives Joukowsky's 1 MPa, and evenly in
// t seconds Michaud's 2 MPa / t. It starts at 1.5 MPa.
const std::string rig = R"(
fluid = { density = "1000 kg/m3", viscosity = "1 cP", vapour_pressure = "2 kPa" }
reservoirs.R = { pressure = "1.5 MPa", elevation = "0 m" }
junctions.J.demand = "31.41592654 L/s"
pipes.P = { from = "R", to = "J", length = "1 km", diameter = "200 mm", friction_factor = 0 }
[surge]
duration = "6 s"
wave_speed = "1000 m/s"
time_step = "0.1 s"
)";
const std::string stop = "demand_changes.J.duration = '0 s'\n";

CommandResult run(const std::string& text, Given given = {}) {
    given.emplace_back("FILE", "-");
    return run_command(caudal::cli::surge_command(), std::move(given), text);
}

std::string json_of(const std::string& text, Given given = {}) {
    given.emplace_back("--format", "json");
    const CommandResult result = run(text, std::move(given));
    INFO(result.err);
    REQUIRE(result.code == 0);
    return result.out;
}

/// The file that an option writes.
std::string written(const std::string& text, const std::string& option, Given given = {}) {
    const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                       ("caudal-surge-" + std::to_string(std::random_device{}()));
    given.emplace_back(option, path.string());
    const CommandResult result = run(text, std::move(given));
    REQUIRE(result.code == 0);
    std::string bytes = caudal::read_file(path);
    std::filesystem::remove(path);
    return bytes;
}

std::string example(const std::string& name) {
    return caudal::read_file(CAUDAL_SOURCE_DIR "/examples/" + name);
}

/// The number after the first place that has these words.
double after(const std::string& text, std::string_view words) {
    const std::size_t at = text.find(words);
    REQUIRE(at != std::string::npos);
    return std::stod(text.substr(at + words.size(), 30));
}

double highest(const std::string& json) {
    return after(json, R"("highest":{"pressure":)");
}
double lowest(const std::string& json) {
    return after(json, R"("lowest":{"pressure":)");
}
double found(const std::string& json) {
    return after(json, R"("value":)");
}
std::string case_in(const std::string& json, const std::string& name) {
    return json.substr(json.find(R"({"id":")" + name + '"'));
}

// The figures of the examples are those of tests/surge/examples_reference.py.
TEST_CASE("surge: the rising main fails, and an air vessel saves it") {
    const std::string json =
        json_of(example("systems/rising-main.toml"), {{"--time-step", "0.025"}});
    CHECK_THAT(json, mentions(R"("case":null,"safe":false)") && mentions("vapour pressure"));
    CHECK_THAT(lowest(json), close_to(-99.62e3, 0.01));
    CHECK(highest(json) > 1000e3);  // its 1042 kPa comes after vapour cavities, and ours are of gas
    const std::string saved = case_in(json, "protected");
    CHECK_THAT(saved, mentions(R"("safe":true)"));
    CHECK_THAT(found(saved), close_to(0.3956, 0.015));
    CHECK_THAT(lowest(saved), close_to(28.0e3, 0, 3e3));
    CHECK_THAT(after(saved, R"("highest_volume":)"), close_to(1.176, 0.015));
}

TEST_CASE("surge: the gravity main needs two stages") {
    const std::string json =
        json_of(example("systems/gravity-main.toml"), {{"--time-step", "0.0831"}});
    CHECK_THAT(json, mentions(R"("case":null,"safe":false)"));
    CHECK_THAT(highest(json), close_to(1811.6e3, 0.01));
    CHECK_THAT(highest(case_in(json, "two-stage")), close_to(1154.4e3, 0.01));
    CHECK_THAT(found(case_in(json, "shortest")), close_to(30.60, 0.015));
    CHECK_THAT(case_in(json, "shortest"), mentions(R"("safe":true)"));
}

TEST_CASE("surge: the borehole main boils at its hill, and an air vessel saves it") {
    const std::string file = example("systems/borehole-main.toml");
    const CommandResult bare = run(file, {{"--case", "base"}, {"--duration", "12 s"}});
    CHECK_THAT(bare.out, mentions("reaches the vapour pressure") && mentions("' at 'hill'"));
    CHECK_THAT(bare.err, mentions("-0.99619 bar(g) at 'hill', after"));
    const std::string saved = json_of(file, {{"--case", "vessel"}});
    CHECK_THAT(saved, mentions(R"("safe":true)") && mentions(R"("warnings":[])"));
    CHECK_THAT(found(saved), close_to(0.2542, 0.01));
    CHECK_THAT(after(saved, R"("highest_volume":)"), close_to(0.4135, 0.01));

    // The column rings when its check valve shuts, and the usual trace is inside that valve.
    Given early{{"--case", "vessel"},
                {"--set", "surge.find=none"},
                {"--set", "surge.air_vessels.wellhead.gas_volume=254.2 L"},
                {"--duration", "1 s"},
                {"--time-step", "0.01297"}};
    CHECK_THAT(highest(json_of(file, early)), close_to(1700.9e3, 0.01));
    early.emplace_back("--format", "csv");
    CHECK_THAT(run(file, early).out, mentions("links.column.pressure") && !mentions("pump-outlet"));
}

TEST_CASE("surge: a vacuum is warned of, unless the design allows it") {
    const std::string file = rig + stop;  // from 0.96 MPa it falls to -40 kPa
    Given given{{"--set", "reservoirs.R.pressure=0.96 MPa"}};
    CHECK_THAT(run(file, given).err, mentions("at 'J', after") && mentions("below the atmosphere"));
    CHECK(run(file + "min_pressure = '-50 kPa'", given).err.empty());
    CHECK_THAT(run(file + "min_pressure = '-30 kPa'", given).err, mentions("below the atmosphere"));
}

TEST_CASE("surge: slips in a pump's inertia and in a pipe's length are named") {
    const std::string file = example("systems/borehole-main.toml");
    CHECK_THAT(run(file, {{"--set", "surge.pump_trips.P-1.inertia=2 kg"}}).err,
               mentions("a moment of inertia"));
    const Given typo{{"--case", "base"}, {"--set", "pipes.column.length=7 m"}, {"FILE", "-"}};
    CHECK_THAT(run_command(caudal::cli::solve_command(), typo, file).err,
               mentions("pipes.column: it is shorter than the 70 m by which"));
}

TEST_CASE("surge: Joukowsky's rise in every form of output") {
    const std::string file = rig + stop + "rating = '2.4 MPa'";
    CHECK_THAT(highest(json_of(file)), close_to(2.5e6, 1e-4));
    CHECK_THAT(lowest(json_of(file)), close_to(0.5e6, 1e-3));
    CHECK_THAT(run(file).out, mentions("Fails") && mentions("by 100 kPa"));
    CHECK_THAT(run(file, {{"--units", "us"}}).out, mentions("362.6 psig"));
    CHECK_THAT(run(file, {{"--rating", "30 bar"}}).out, mentions("with 500.0 kPa to spare"));
    CHECK_THAT(run(rig + stop).out, mentions("No pipe has a rating"));
    CHECK_THAT(run(file + "\nmin_pressure = '6 barg'").out, mentions("under the least allowed"));

    const Given probe{{"--probe", "links.P.pressure at 50 %"}, {"--format", "csv"}};
    const std::string csv = run(file, probe).out;
    CHECK(csv.starts_with("\"time (s)\",\"links.P.pressure at 0.5 (kPa(g))\"\n0,1500\n"));
    CHECK_THAT(after(csv, "\n1,"), close_to(2500, 1e-4));
    CHECK(std::count(csv.begin(), csv.end(), '\n') == 62);
    CHECK_THAT(after(run(file, {{"--format", "jsonl"}}).out, R"("nodes.J.pressure":)"),
               close_to(1.5e6, 1e-9));
    CHECK_THAT(after(written(file, "--envelope"), "\nP,1000,0,152.9574319,"), close_to(2500, 1e-4));
    CHECK_THAT(written(file, "--envelope-plot", {{"--path", "J"}, {"--path", "R"}}),
               mentions("From J to R") && mentions("2500 kPa(g)") && mentions("Rating"));
    CHECK_THAT(written(file, "--trace-plot"), mentions("Pressure (kPa(g))"));
}

TEST_CASE("surge: a search ends on the safe side of Michaud's time") {
    const std::string search = rig + stop + R"(rating = "1.9 MPa"
find = { vary = "surge.demand_changes.J.duration", min_value = "1 s", max_value = "20 s" })";
    const double time = found(json_of(search));
    CHECK(time >= 4.999);
    CHECK(time <= 5.03);
    CHECK_THAT(run(search, {{"--rating", "3 MPa"}}).out, mentions("the limit of the search"));
    const CommandResult hopeless = run(search, {{"--rating", "1.55 MPa"}});
    CHECK(hopeless.code == 1);
    CHECK_THAT(run("units = 'bar'" + search, {{"--rating", "1.55 MPa"}}).err,
               mentions("its rating of 15.5 bar(g)"));
    CHECK_THAT(hopeless.err, mentions("neither of its limits"));

    // The greatest flow that may stop at once: 0.4 m/s.
    const std::string flow =
        "surge.find={ vary = 'junctions.J.demand', min_value = '5 L/s', max_value = '50 L/s' }";
    CHECK_THAT(found(json_of(search, {{"--set", flow}})), close_to(0.012566 * 0.9975, 0.003));
}

TEST_CASE("surge: a case whose search fails keeps its row among all cases") {
    // Even in 20 s, Michaud's rise takes it to 1.6 MPa.
    const CommandResult result = run(rig + stop + R"([cases.hopeless.surge]
rating = "1.55 MPa"
find = { vary = "surge.demand_changes.J.duration", min_value = "1 s", max_value = "20 s" })");
    CHECK(result.code == 1);
    REQUIRE_THAT(result.out, mentions("All cases"));
    CHECK_THAT(result.out.substr(result.out.find("All cases")),
               mentions("As it stands") && mentions("Case hopeless") && mentions("no solution"));
}

TEST_CASE("surge: a run that ends too soon says so") {
    CHECK_THAT(run(rig + "demand_changes.J.duration = '8 s'", {{"--duration", "1.5"}}).err,
               mentions("still rising"));
    CHECK_THAT(run(rig + stop, {{"--set", "surge.demand_changes=none"}}).err, mentions("no event"));
    CHECK_THAT(run(rig + stop + "tanks.J.area = '1 m2'").err, mentions("has not swung back"));
}

TEST_CASE("surge: a run that is unfinished does not pass") {
    const std::string file = rig + stop + "rating = '3 MPa'\n";
    CHECK_THAT(json_of(file, {{"--duration", "4"}}), mentions(R"("safe":true)"));
    CHECK_THAT(
        json_of(file, {{"--duration", "3.9"}}),
        mentions(R"("safe":false,"faults":[],"unfinished":"the events and their waves need 4 s)"));
    const CommandResult early = run(file + "demand_changes.J.time = '30 s'");
    CHECK_THAT(early.out, mentions("Undecided") && !mentions("Passes"));
    CHECK_THAT(early.err, mentions("need 34 s") && mentions("lengthen the duration"));

    // A tank of 0.1 m2 has a period of 2 pi sqrt(L As / (g A)) = 113 s, and is lowest at 85 s.
    const std::string tank = file + "tanks.J.area = '0.1 m2'";
    CHECK_THAT(run(tank, {{"--duration", "60"}}).out, mentions("Undecided"));
    CHECK_THAT(run(tank, {{"--duration", "100"}}).out, mentions("Passes"));

    // A tank that its throttle brings to rest never turns twice.
    CHECK_THAT(
        run(tank + "\ntanks.J.loss_in = 1e7\ntanks.J.loss_out = 1e7", {{"--duration", "600"}}).out,
        mentions("Passes"));

    // The wave that comes back at 2 s is 1 MPa under the steady pressure.
    const Given low{{"--set", "reservoirs.R.pressure=0.2 MPa"}, {"--duration", "4.5"}};
    CHECK_THAT(run(file, low).err, mentions("a cavity is open"));
    CHECK_THAT(
        run(file + "air_valves.J = { inlet_area = '50 cm2', outlet_area = '1 mm2' }", low).err,
        mentions("still holds air"));
}

TEST_CASE("surge: a search lengthens its trials, and finds a band") {
    // A rigid column swings a tank by v sqrt(L A / (g As)): 5 m at 0.12814 m2, first after 32 s.
    const std::string tank = rig + stop + R"(tanks.J.area = "1 m2"
rating = "1549033 Pa"
find = { vary = "surge.tanks.J.area", min_value = "0.05 m2", max_value = "0.2 m2" })";
    const std::string json = json_of(tank, {{"--duration", "10"}});
    CHECK_THAT(found(json), close_to(0.12814, 0.01));
    CHECK_THAT(json, mentions(R"("safe":true)"));
    CHECK_THAT(run(tank, {{"--duration", "1"}}).err, mentions("cannot be judged"));

    // Joukowsky's 1 MPa on either side of the start fits from 1.1 MPa to 1.6 MPa.
    const std::string band = rig + stop + R"(rating = "2.6 MPa"
min_pressure = "0.1 MPa"
find = { vary = "reservoirs.R.pressure", min_value = "0.5 MPa", max_value = "3 MPa" })";
    CHECK_THAT(found(json_of(band)), close_to(1.1e6 * 1.0025, 0.003));
}

TEST_CASE("surge: the gas of the cavities does not hide boiling") {
    // A stop in one round trip sends back a narrow trough of Joukowsky's depth, here to 1 kPa
    // under the vapour pressure, and then to 4 kPa over it.
    const std::string file = rig + "demand_changes.J.duration = '2 s'";
    const auto from = [&](const std::string& pressure) {
        return json_of(file,
                       {{"--set", "reservoirs.R.pressure=" + pressure}, {"--time-step", "0.01"}});
    };
    CHECK_THAT(from("899.675 kPa"), mentions("reaches the vapour pressure"));
    CHECK_THAT(from("904.675 kPa"), !mentions("reaches the vapour pressure"));
}

TEST_CASE("surge: a short branch at a fast event is resolved, or warned of") {
    const std::string file = R"(
fluid = { density = "1000 kg/m3", viscosity = "1 cP", vapour_pressure = "2 kPa" }
reservoirs.R = { pressure = "1.5 MPa", elevation = "0 m" }
junctions = { A = {}, J = { demand = "7.853981634 L/s" } }
pipes.P = { from = "R", to = "A", length = "20 km", diameter = "600 mm", friction_factor = 0 }
pipes.B = { from = "A", to = "J", length = "30 m", diameter = "100 mm", friction_factor = 0 }
[surge]
duration = "20 s"
wave_speed = "1000 m/s"
rating = "2.4 MPa"
demand_changes.J.duration = "0.05 s"
)";
    const std::string json = json_of(file);
    CHECK_THAT(highest(json), close_to(2.5e6, 1e-3));  // Joukowsky's, within the round trip
    CHECK_THAT(json, !mentions("too coarse"));
    CHECK_THAT(run(file, {{"--time-step", "0.1"}}).err,
               mentions("too coarse for so fast an event in pipe 'B'"));
    CHECK_THAT(run(file, {{"--time-step", "0.06"}, {"--half-step-check", ""}}).out,
               mentions("Fails: at half the step pipe 'B' exceeds"));
}

TEST_CASE("surge: absolute pressures count from the atmosphere of the site") {
    const std::string file = rig + stop + "atmosphere = '0.7 bara'\n";  // from 5.7 to 25.7 bara
    CHECK_THAT(run(file + "min_pressure = '5.8 bara'").out, mentions("under the least allowed"));
    CHECK_THAT(after(json_of(file + "rating = '25.8 bara'"), R"("rating":)"),
               close_to(25.1e5, 1e-9));
    CHECK(run(file + "relief_valves.J = { area = '1 cm2', set_pressure = '15.8 bara', "
                     "full_lift_pressure = '17 bara' }")
              .code == 0);
}

TEST_CASE("surge: an option ends at zero whatever table the file has") {
    const std::string file =
        rig + "demand_changes.J.demand = [['0 s', '31.416 L/s'], ['9 s', '30 L/s']]";
    CHECK_THAT(highest(json_of(file, {{"--stop-demand", "J=1s"}})), close_to(2.5e6, 1e-4));
    const Given given{{"--close", "V-1=2s"},
                      {"--set", "surge.valve_moves.V-1.opening=[['0 s', 1], ['9 s', 0.5]]"},
                      {"--case", "two-stage"},
                      {"--time-step", "0.5"}};
    CHECK_THAT(run(example("systems/gravity-main.toml"), given).out,
               mentions("100 % at 0 s, 0 % at 2 s"));
}

TEST_CASE("surge: a demand that is short of pressure holds still until it is stopped") {
    const std::string file = "pressure_dependence = { minimum = '0 MPa', required = '6 MPa' }" +
                             rig + "demand_changes.J = { time = '5 s', duration = '0 s' }\n";
    for (const std::string law : {"demand_law = 'fixed'", "demand_law = 'orifice'"}) {
        const std::string before = json_of(file + law, {{"--duration", "4"}});
        CHECK_THAT(highest(before) - lowest(before), close_to(0, 0, 10));
        CHECK_THAT(highest(json_of(file + law)), close_to(2e6, 1e-4));  // it drew half
    }
}

TEST_CASE("surge: a bare EPANET file, and a line") {
    const std::string inp =
        "[JUNCTIONS]\nJ.1 0 31.41592654\n[RESERVOIRS]\nR 200\n"
        "[PIPES]\nP R J.1 1000 200 1e6\n[OPTIONS]\nUnits LPS\n";
    const std::string json = json_of(
        inp, {{"--stop-demand", "J.1=0"}, {"--duration", "1"}, {"--wave-speed", "1000 m/s"}});
    const std::string node = json.substr(json.find(R"({"id":"J.1")"));
    CHECK_THAT(after(node, R"("head":)"), close_to(200 + 1000 / 9.80665, 1e-4));

    const std::string line = R"(
fluid = { density = "1000 kg/m3", viscosity = "1 cP", vapour_pressure = "2 kPa" }
pipes.P = { length = "1 km", diameter = "200 mm", friction_factor = 0 }
valves.V.kv = 100
line.from = { level = "0 m", pressure = "?" }
line.through = ["P", "V"]
line.to = { level = "0 m", pressure = "20 barg" }
line.flow = "31.41592654 L/s"
surge = { duration = "5 s", wave_speed = "1000 m/s", valve_moves.V.duration = "0 s" })";
    const std::string closed = json_of(line);
    CHECK_THAT(highest(closed) - lowest(closed), close_to(2e6, 1e-3));
}

TEST_CASE("surge: names stay text") {
    const std::string file = rig + stop + R"(
[pipes."=<b>"]
like = "P"
from = "J"
to = "<i>"
[junctions."<i>"]
)";
    const std::string page = written(file, "--report", {{"--probe", "nodes.<i>.head"}});
    CHECK_THAT(page, mentions("=&lt;b&gt;") && !mentions("<b>") && !mentions("<i>"));
    CHECK_THAT(written(file, "--envelope"), mentions("\n'=<b>,"));
}

TEST_CASE("surge: bad input is named") {
    const auto refuses = [](const std::string& keys, const std::string& words, Given given = {}) {
        const CommandResult result = run(rig + keys, std::move(given));
        INFO(keys);
        CHECK(result.code == 2);
        CHECK(result.out.empty());
        CHECK_THAT(result.err, mentions(words));
    };
    refuses("pump_trips.Q.time = '0 s'", "input:10: surge.pump_trips.Q: unknown link");
    refuses("pump_trips.P.time = '0 s'", "pump");
    refuses("air_vesels.J.gas_volume = '1 m3'", "did you mean 'air_vessels'");
    refuses("air_vessels.R.gas_volume = '1 m3'", "name a junction");
    refuses("air_vessels.J.gas_volume = '-1 m3'", "surge.air_vessels.J.gas_volume");
    refuses("tanks.J = { area = '1 m2', loss_in = '2 m' }", "the flow that loses it");
    refuses("demand_changes.J.demand = [['2 s', 0], ['1 s', 0]]", "backwards");
    refuses("demand_changes.J.time = '1 s'", "give a table of demand");
    refuses("valve_moves.P.opening = [['0 s', 50]]", "from 0 to 1");
    refuses("pipes.P = { wave_speed = '900 m/s', poisson_ratio = 0.3 }", "not both");
    refuses("pipes.P.profile = [['1 km', '50 m']]", "50 m at junction 'J', which is at 0 m");
    refuses("fixed_demands = ['J']", "no use");
    refuses("probes = ['nodes.J.presure']", "did you mean 'pressure'");
    refuses("probes = ['J']", "is no probe");
    refuses("probes = ['links.P.head at 2']", "from 0 to 1");
    refuses("path = ['J']", "two nodes");
    refuses(stop + "find = { vary = 'surge.rating', min_value = '1 bar' }", "max_value");
    refuses(stop + "find = { vary = 'surge.rating', min_value = '9 bar', max_value = '2 bar' }",
            "above min_value");
    refuses("", "--close: give a name and a time", {{"--close", "P"}});
    refuses("", "--wave-speed", {{"--wave-speed", "5 kg"}});
    refuses("", "--trip", {{"--trip", "nothing"}});
    refuses("", "nothing to trace", {{"--format", "csv"}});
    refuses(stop, "wave_speed", {{"--set", "surge.wave_speed=none"}, {"--format", "csv"}});
    CHECK(run(rig + stop + "pipes.P.profile = [['0 m', '-5 m'], ['1 km', '0 m']]").code == 0);
    CHECK_THAT(run(rig + stop + "material = 'pvc'").err, mentions("no regard to the material"));
    CHECK_THAT(run(rig.substr(0, rig.find("[surge]"))).err, mentions("nothing sets off a surge"));
}

}  // namespace surge_test
