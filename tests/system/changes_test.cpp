// Defaults, `like`, cases, bases and single changes.

#include <fmt/format.h>
#include <algorithm>
#include <caudal/caudal.hpp>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace changes_to_files {

using namespace caudal;
using namespace caudal::literals;
using namespace system_text;

const Link& link_in(const System& system, std::string_view name) {
    return system.model.network.link(system.model.network.link_id(name));
}

double head_at_a(const System& system) {
    return solve(snapshot(system.model)).head("A").si();
}

/// 60 m less the loss of Hazen-Williams in 400 m of pipe with a C of 120.
double closed_form(double flow, double bore, double constant = 10.67) {
    return 60 - constant * 400 * std::pow(flow / 120, 1.852) / std::pow(bore, 4.871);
}

TEST_CASE("order, layout and units do not change a result") {
    const System plain = file_of(one_pipe).system();
    CHECK_THAT(head_at_a(plain), close_to(closed_form(0.003, 0.08), 1e-9));
    const std::string turned = R"(
        pipes = { P1 = { hazen_williams = "120", diameter = "80 mm", length = "400 m", to = "A", from = "R" } }
        reservoirs.R.head = "60 m"
        fluid = { temperature = "15 C", name = "water" }
        [junctions.A]
        demand = "3 L/s"
        elevation = "10 m")";
    CHECK(file_of(turned).system().model == plain.model);
    // 1 ft is 0.3048 m, 1 in 25.4 mm and 1 US gallon 3.785411784 L.
    const std::vector<NamedValue> in_us_units{{"fluid.temperature", "59 F"},
                                              {"reservoirs.R.head", "196.850393700787 ft"},
                                              {"junctions.A.elevation", "32.8083989501312 ft"},
                                              {"junctions.A.demand", "47.5509694244667 gpm"},
                                              {"pipes.P1.length", "1312.33595800525 ft"},
                                              {"pipes.P1.diameter", "3.14960629921260 in"}};
    CHECK_THAT(solve(snapshot(file_of(one_pipe, in_us_units).system().model)).pressure("A").si(),
               close_to(solve(snapshot(plain.model)).pressure("A").si(), 1e-12));
}

TEST_CASE("any order of the entries gives the same model, to the last bit") {
    std::vector<std::string> lines{
        R"(junctions.B10 = { demand = "1 L/s" })", R"(junctions.B9 = { demand = "2 L/s" })",
        R"(pipes.P10 = { like = "P9", from = "B9", to = "B10" })",
        R"(pipes.P9 = { like = "P1", from = "A", to = "B9", length = "50 m" })"};
    const Files files{{"one.toml", one_pipe}};
    const auto model = [&] {
        std::string text = "base = 'one.toml'\n";
        for (const std::string& line : lines) {
            text += line + "\n";
        }
        return file_of(text, {}, files).system().model;
    };
    const Model first = model();
    CHECK(first.network.links()[2].name == "P10");
    CHECK(first.network.links()[2].pipe()->length == 50_m);
    while (std::next_permutation(lines.begin(), lines.end())) {
        CHECK(model() == first);
    }
}

TEST_CASE("a key of an entry displaces a default that says the same another way") {
    const std::string text = one_pipe + R"(
        [defaults.pipes]
        series = "copper-l"
        material = "plastic"
        k = 2
        [pipes]
        P2 = { from = "R", to = "A", length = "1 m", size = "1 in", k = "none" })";
    const System system = file_of(text).system();
    CHECK(link_in(system, "P1").pipe()->roughness == Roughness{HazenWilliams{120}});
    CHECK(link_in(system, "P1").pipe()->k == 2);
    CHECK(link_in(system, "P2").pipe()->section == named_pipe_series("copper-l").at(nps(1)));
    CHECK(link_in(system, "P2").pipe()->k == 0);
    const System resized = file_of(text, {{"pipes.P1.size", "2 in"}}).system();
    CHECK(link_in(resized, "P1").pipe()->section == named_pipe_series("copper-l").at(nps(2)));
}

TEST_CASE("like copies data, and a change touches only what it names") {
    const SystemFile file = file_of(one_pipe + R"(status = "closed"
        [pipes.P2]
        like = "P1"
        [cases.longer]
        pipes.P1.length = "900 m"
        [cases.both]
        like = "longer"
        pipes.P1.status = "open"
        [cases.third]
        pipes.P3.like = "P2")");
    CHECK(file.cases() == std::vector<std::string>{"longer", "both", "third"});
    const System longer = file.system("longer");
    CHECK(longer.case_name == "longer");
    CHECK(link_in(longer, "P2").status == LinkStatus::open);
    CHECK(link_in(longer, "P2").to == link_in(longer, "P1").to);
    CHECK(link_in(longer, "P2").pipe()->length == 400_m);
    CHECK(link_in(file.system("both"), "P1").pipe()->length == 900_m);
    CHECK(link_in(file.system("both"), "P1").status == LinkStatus::open);
    CHECK_THAT(head_at_a(file.system("third")), close_to(closed_form(0.0015, 0.08), 1e-9));
    CHECK_THROWS_WITH(file.system("longr"), mentions("did you mean 'longer'"));
}

TEST_CASE("a change comes after the case, and may reach into a list") {
    const std::string text = one_pipe + R"(fittings = ["elbow-90", { k = 2 }]
        [cases.narrow]
        pipes.P1.diameter = "50 mm"
        fluid = { name = "propylene-glycol", mass_fraction = 0.3 })";
    const System system =
        file_of(text, {{"pipes.P1.diameter", "1 m"}, {"pipes.P1.fittings.2.k", "5"}})
            .system("narrow");
    CHECK(link_in(system, "P1").pipe()->section.diameter == 1_m);
    CHECK(link_in(system, "P1").pipe()->fittings.at(1).law == FittingLaw{ConstantK{5}});
    CHECK(system.model.network.fluid().temperature == 15_degC);
    CHECK(link_in(file_of(text, {{"pipes.P1.fittings", R"(["2 x gate-valve"])"}}).system(), "P1")
              .pipe()
              ->fittings == std::vector{2 * gate_valve()});
    CHECK_THAT(refusal_of(text, {{"pipes.P1.fittings.3.k", "5"}}), mentions("has 2 items"));
}

const Files street{{"street.inp", R"([JUNCTIONS]
A 10 0
[DEMANDS]
A 2
A 1
[RESERVOIRS]
R 60
[PIPES]
1.5 R A 400 100 120
[OPTIONS]
UNITS LPS
)"}};

TEST_CASE("an EPANET base is changed by the same paths") {
    constexpr double epanet = 10.666829488930047;  // its 4.727, in SI
    const auto changed = [](std::vector<NamedValue> changes) {
        return file_of("base = 'street.inp'", std::move(changes), street).system();
    };
    CHECK(changed({}).model == parse_inp(street.at("street.inp")));
    CHECK_THAT(head_at_a(changed({{"pipes.1.5.diameter", "80 mm"}})),
               close_to(closed_form(0.003, 0.08, epanet), 1e-6));
    CHECK_THAT(head_at_a(changed({{"pipes.new.like", "1.5"}, {"demand_multiplier", "4"}})),
               close_to(closed_form(0.006, 0.1, epanet), 1e-6));
    const Model doubled = changed({{"junctions.A.demand", "6 L/s"}}).model;
    CHECK_THAT(doubled.demand_categories.at(0).demand.si(), close_to(0.004, 1e-4));
    CHECK_THAT(doubled.base_demand(NodeId{0}).si(), close_to(0.006, 1e-12));
    CHECK_THAT(refusal_of("base = 'street.inp'", {{R"(pipes."1.5".roughness)", "130"}}, street),
               mentions("hazen_williams"));
}

TEST_CASE("a pipe of a base takes the series of a new size from the defaults, and no more") {
    const std::string text = R"(base = 'street.inp'
defaults.pipes = { series = 'pe-sdr-11', k = 5 }
pipes.'1.5'.size = '110 mm')";
    const Pipe pipe = *file_of(text, {}, street).system().model.network.link(LinkId{0}).pipe();
    CHECK_THAT(pipe.section.diameter.si(), close_to(0.090, 1e-9));  // ISO 4427: a wall of 10 mm
    CHECK(pipe.k == 0);
}

TEST_CASE("a node or link of a base keeps all that a change does not name") {
    const std::string inp = read_file(CAUDAL_SOURCE_DIR "/tests/io/everything.inp");
    const Model model = parse_inp(inp);
    std::string text = "base = 'all.inp'\n";
    for (const Node& node : model.network.nodes()) {
        const char* others = node.tank() != nullptr ? "tanks" : "reservoirs";
        text += fmt::format("[{}.'{}']\n", node.junction() != nullptr ? "junctions" : others,
                            node.name);
    }
    for (const Link& link : model.network.links()) {
        const char* others = link.pump() != nullptr ? "pumps" : "valves";
        text += fmt::format("[{}.'{}']\n", link.pipe() != nullptr ? "pipes" : others, link.name);
    }
    CHECK(file_of(text, {}, {{"all.inp", inp}}).system().model == model);
}

TEST_CASE("a change that a base may undo is warned of") {
    const Files files{
        {"street.inp", street.at("street.inp") + "[CONTROLS]\nLINK 1.5 OPEN AT TIME 0\n"}};
    const System system =
        file_of("base = 'street.inp'", {{"pipes.1.5.status", "closed"}}, files).system();
    CHECK_THAT(system.model.file.warnings.at(0).message, mentions("may undo this"));
}

TEST_CASE("a base lies beside the file that names it, and brings its cases") {
    const Files files{{"old/one.toml", "base = 'street.inp'\ncases.more.demand_multiplier = 2"},
                      {"old/street.inp", street.at("street.inp")}};
    const SystemFile file =
        file_of("cases.less.demand_multiplier = 0.5\nbase = 'old/one.toml'", {}, files);
    CHECK(file.cases() == std::vector<std::string>{"more", "less"});
    CHECK(file.system("more").model.demand_multiplier == 2);
}

TEST_CASE("the first file of the manual's page on system files solves in each case") {
    std::string page = read_file(CAUDAL_SOURCE_DIR "/docs/system-files.md");
    page.erase(0, page.find("```toml") + 7);
    const SystemFile file = file_of(page.substr(0, page.find("```")));
    const auto flow = [&](std::string_view name) {
        return solve(snapshot(file.system(name).model)).flow("P-1A").si() * 3600;
    };
    CHECK_THAT(flow(""), close_to(130, 1e-6));  // half of what the valve holds
    CHECK_THAT(flow("trip"), close_to(260, 1e-6));
    CHECK_THAT(flow("winter"), close_to(60, 1e-6));
}

TEST_CASE("without a known ending, the text tells its format") {
    CHECK(SystemFile{one_pipe, "standard input"}.system().model ==
          file_of(one_pipe).system().model);
    const std::string inp = replaced(street.at("street.inp"), "JUNCTIONS", "junctions");
    CHECK(SystemFile{inp, "standard input"}.system().model == parse_inp(inp));
}

}  // namespace changes_to_files
