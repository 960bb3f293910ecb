#include <caudal/io/geojson.hpp>
#include <caudal/io/read_inp.hpp>
#include <caudal/plot/fire_flow_plot.hpp>
#include <caudal/simulation/snapshot.hpp>
#include <caudal/system.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "support/cli.hpp"
#include "support/test.hpp"

namespace cases_test {

using namespace caudal;
using cli::fire_flow_command;
using cli::solve_command;
using cli::sweep_command;
using Given = std::vector<std::pair<std::string, std::string>>;

// By Hazen-Williams, 5 L/s loses 6.122 m, and twice that flow 2^1.852 times as much: 22.10 m.
const std::string street = R"([JUNCTIONS]
J 10 5 Day
[RESERVOIRS]
R 50
[PIPES]
P R J 1000 100 120
[PATTERNS]
Day 1 2 0.5
[TIMES]
Start ClockTime 6 AM
[OPTIONS]
Units LPS
[COORDINATES]
R 0 0
J 400 300
[VERTICES]
P 400 0
)";

// The same pipe. At 80 mm it loses 1.25^4.871 times as much, 18.15 m; beside a twin, 1.696 m.
const std::string variants = R"(
fluid = { density = "1000 kg/m3", viscosity = "1 cP" }
reservoirs.R.head = "50 m"
junctions.J = { elevation = "10 m", demand = "5 L/s" }
pipes.P = { from = "R", to = "J", length = "1000 m", diameter = "100 mm", hazen_williams = 120 }
cases.narrow.pipes.P.diameter = "80 mm"
cases."=<twin>".pipes.Q = { like = "P", from = "R", to = "J" }
)";

CommandResult run(const cli::Command& command, Given given, const std::string& text) {
    given.emplace_back("FILE", "-");
    return run_command(command, std::move(given), text);
}

TEST_CASE("--time and --demand-factor choose the demands, and the output says so") {
    const auto table = [](Given given) {
        return run(solve_command(), std::move(given), street).out;
    };
    CHECK_THAT(table({}),
               mentions("At the start of the run (6:00 on the clock). Demand peaks at 1:00") &&
                   mentions("43.88"));
    CHECK_THAT(table({{"--time", "peak"}}),
               mentions("At 1:00 into the run (7:00 on the clock), the peak of demand.") &&
                   mentions("27.90"));
    CHECK_THAT(table({{"--time", "2:30"}, {"--demand-factor", "400 %"}}),
               mentions("with demands × 4.") && mentions("27.90"));
    CHECK_THAT(table({{"--time", "1h"}, {"--format", "json"}}),
               mentions(R"("time":3600,"clock_time":25200,"demand_factor":1)"));
    // 26 m of loss allow 10.917 L/s in all.
    const auto fire =
        run(fire_flow_command(),
            {{"--time", "peak"}, {"--min-pressure", "14 m"}, {"--format", "csv"}}, street);
    CHECK_THAT(fire.out, mentions("\nJ,0.91"));
    CHECK_THAT(fire.err, mentions("At 1:00"));
    CHECK_THAT(run(sweep_command(),
                   {{"--time", "1h"},
                    {"--runs", "2"},
                    {"--demand-spread", "0"},
                    {"--roughness-spread", "0"},
                    {"--units", "file"}},
                   street)
                   .out,
               mentions("At 1:00") && mentions("17.90"));
}

TEST_CASE("A moment, a limit or a coordinate system that cannot be used names its option") {
    for (const auto& [option, value] : Given{{"--time", "noon"},
                                             {"--time", "-1h"},
                                             {"--time", "1e30 s"},
                                             {"--demand-factor", "-1"},
                                             {"--demand-factor", "x"},
                                             {"--max-velocity", "2"},
                                             {"--max-velocity", "-2 m/s"},
                                             {"--crs", "EPSG:4326"},
                                             {"--units", "furlongs"}}) {
        const auto [code, out, err] = run(solve_command(), {{option, value}}, street);
        CHECK(code == 2);
        CHECK_THAT(err, mentions(option));
    }
    CHECK_THAT(run(solve_command(), {{"--time", "20"}}, street).err, mentions("20h"));
    CHECK_THAT(run(solve_command(), {{"--crs", "4326"}, {"--format", "geojson"}}, street).err,
               mentions("such as EPSG:"));
}

TEST_CASE("A file may state its units, and --units changes them") {
    const std::string stated = "units = \"m3/h, bar\"\n" + variants;
    const auto heading = [&](Given given) {
        given.insert(given.end(), {{"--format", "csv"}, {"--case", "narrow"}});
        return run(solve_command(), std::move(given), stated).out;
    };
    CHECK_THAT(heading({}), mentions("pressure (bar)") && mentions("flow (m³/h)"));
    CHECK_THAT(heading({{"--units", "psi"}}),
               mentions("pressure (psi)") && mentions("flow (m³/h)"));
    CHECK_THAT(heading({{"--units", "si"}}), mentions("pressure (kPa)") && mentions("flow (L/s)"));
    CHECK_THAT(run_command(cli::list_command(), {{"--units", "file"}}).err,
               mentions("reads no file"));
}

TEST_CASE("A page subtracts elevations from heads in SI, whatever units it shows") {
    const std::string page = report_page(solve(snapshot(parse_inp(street))), {},
                                         {.shown = parse_display_units("head=ft")});
    CHECK_THAT(page, mentions(R"("head":["ft",0.3048,)") && mentions(R"(["J","junction",10,)"));
}

TEST_CASE("Cases stand side by side, with what changed and what crossed a limit") {
    const Given limits{{"--min-pressure", "30 m"}, {"--max-velocity", "0.5 m/s"}};
    const auto in = [&](const char* format) {
        Given given = limits;
        given.emplace_back("--format", format);
        return run(solve_command(), given, variants).out;
    };
    // (40 m - loss) 9.80665 kPa/m.
    CHECK_THAT(in("table"), mentions("J     332.2   214.2    375.6") && mentions("-118.0") &&
                                mentions("Pressure now below 294.2 kPa: 'J'.") &&
                                mentions("Velocity no longer above 0.5 m/s: 'P'.") &&
                                mentions("Added: 'Q'."));
    CHECK_THAT(
        in("csv"),
        mentions("type,id,\"base: pressure (kPa)\",\"narrow: pressure (kPa)\",\"'=<twin>: ") &&
            mentions("\njunction,J,332.2") && mentions(",,,2.5,"));
    CHECK_THAT(
        in("json"),
        mentions(R"({"converged":true,)") &&
            mentions(R"("cases":[{"id":"narrow","converged":true)") &&
            mentions(
                R"("changes":[{"id":"J","type":"junction","quantity":"pressure","before":3322)") &&
            mentions(R"("limit":"min_pressure","beyond":true})") &&
            mentions(R"("limit":"max_velocity","beyond":false})") &&
            mentions(R"("added":[{"id":"Q","type":"pipe"}])"));
    CHECK_THAT(run(solve_command(), {{"--case", "=<twin>"}, {"--case", "narrow"}}, variants).out,
               mentions("From =<twin> to narrow") && mentions("Removed: 'Q'."));
    CHECK_THAT(run(sweep_command(), {{"--close-each-pipe", ""}}, variants).out,
               mentions("Times short") && mentions("From base to narrow"));
}

TEST_CASE("A case without a solution does not hide the others") {
    const std::string cut = variants + "cases.burst.pipes.P.status = \"closed\"\n";
    const auto [code, out, err] = run(solve_command(), {}, cut);
    CHECK(code == 1);
    CHECK_THAT(out, mentions("214.2") && mentions("burst has no solution"));
    CHECK_THAT(err, mentions("case 'burst' has no solution") && mentions("'J'"));
    CHECK_THAT(run(solve_command(), {{"--format", "json"}}, cut).out,
               mentions(R"({"id":"burst","converged":false,"error":)"));
    CHECK(run(solve_command(), {{"--case", "burst"}}, cut).out.empty());

    const auto lenient =
        run(solve_command(), {{"--allow-unmet-demand", ""}, {"--min-pressure", "1 bar"}}, cut);
    CHECK(lenient.code == 0);
    CHECK_THAT(lenient.out, mentions("now below 100 kPa: 'J'") && mentions("New warning"));
    CHECK_THAT(lenient.err, mentions("in case 'burst', "));
}

TEST_CASE("A find is met at the moment asked for, and one out of reach fails only its case") {
    const std::string lifted = variants + R"(
cases.lift.find = { vary = "reservoirs.R.head", until = "nodes.J.head", equals = "40 m" }
cases.far.find = { vary = "reservoirs.R.head", until = "nodes.J.head", equals = "90 m", max_value = "70 m" }
)";
    const auto [code, out, err] =
        run(solve_command(),
            {{"--demand-factor", "2"}, {"--case", "base"}, {"--case", "lift"}, {"--case", "far"}},
            lifted);
    CHECK_THAT(out,
               mentions("Found: lift") && mentions("62.11 m") && mentions("From base to lift"));
    CHECK(code == 1);
    CHECK_THAT(err, mentions("case 'far' has no solution"));
}

TEST_CASE("A large study holds its network once, and its JSON comes in pieces") {
    std::string text = "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nJ0 50\n";
    for (int i = 1; i <= 1000; ++i) {
        text +=
            fmt::format("[JUNCTIONS]\nJ{0} 0 0.01\n[PIPES]\nP{0} J{1} J{0} 10 200 120\n", i, i - 1);
    }
    const Study study = run_study(SystemFile{text, "main.inp"});
    const StudyCase& only = study.cases.front();
    const auto& solution = std::get<Solution>(only.result.value());
    CHECK(&solution.network() == only.network.get());
    CHECK_THAT(solution.flow("P1").si(), close_to(0.01, 1e-9));

    std::string whole;
    stream_json(study, [&](std::string_view piece) {
        CHECK(piece.size() < 70'000);
        whole += piece;
    });
    const std::string alone = to_json(solution);
    CHECK(whole.size() > 140'000);
    CHECK(whole.starts_with(alone.substr(0, alone.rfind('}'))));

    const SystemFile kept{text, "main.inp"};
    CHECK(to_json(run_study(SystemFile{kept})) == whole);
    CHECK(to_json(run_study(kept)) == whole);  // its copy has taken nothing from it
    CHECK_THROWS_WITH(solve(StudyCase{"blank", nullptr}), mentions("has no network"));
}

TEST_CASE("A pressure switch leaves the network of a case as it was") {
    const Study study = run_study(SystemFile{R"([RESERVOIRS]
R 50
[JUNCTIONS]
J 0 1
[PIPES]
A R J 10 200 120
B R J 10 200 120
[CONTROLS]
LINK B CLOSED IF NODE J ABOVE 1
)",
                                             "switch.inp"});
    const StudyCase& only = study.cases.front();
    CHECK(std::get<Solution>(only.result.value()).status("B") == LinkStatus::closed);
    CHECK(only.network->link(only.network->link_id("B")).status == LinkStatus::open);
}

TEST_CASE("Maps and pages show every case, and its name stays text") {
    Study study = run_study(SystemFile{variants, "variants.toml"});
    study.limits.min_pressure = 3 * units::barg;
    for (const std::string& markup : {network_plot(study), report_page(study)}) {
        CHECK_THAT(markup, mentions("narrow: Pressures") && mentions("=&lt;twin&gt;: Pressures") &&
                               mentions("&lt; 300") && !mentions("<twin>"));
    }
    study.limits.min_flow = Flow::zero();
    CHECK_THROWS_WITH(to_table(study), mentions("min_flow"));
    study.cases.back().result = FireFlows{};
    CHECK_THROWS_WITH(to_json(study), mentions("another kind of result"));
    CHECK_THROWS_AS(to_csv(Study{}), InvalidInput);
}

TEST_CASE("GeoJSON has the map's geometry and the results in SI") {
    Model model = parse_inp(street);
    const Network network = snapshot(model);
    CHECK_THAT(to_geojson(solve(network), model.map, {.crs = "EPSG:25830"}),
               mentions(R"("name":"urn:ogc:def:crs:EPSG::25830")") &&
                   mentions(R"({"type":"LineString","coordinates":[[0,0],[400,0],[400,300]]})") &&
                   mentions(R"({"id":"P","type":"pipe","from":"R","to":"J","flow":0.005,)") &&
                   mentions(R"("head":43.87)") && mentions(R"("diameter":0.1)") &&
                   mentions(R"("warnings":[])"));
    const FireFlows flows = fire_flows(network);
    CHECK_THAT(to_geojson(flows, network, {}),
               mentions(R"("geometry":null)") && mentions("2 of 2 nodes have no coordinates"));
    CHECK_THAT(to_geojson(sweep(network, PipeClosures{}), network, model.map),
               mentions(R"("times_short":1)"));
    CHECK_THAT(fire_flow_plot(flows, network, model.map, 10 * units::litres_per_second),
               mentions("Fire flow (L/s)") && mentions("&lt; 10") && mentions("J: 5.9"));
}

}  // namespace cases_test
