// What plant jobs ask of a file: coils in a stream of air, an input found in one case for all, a
// vessel that flashes and a least velocity. The answers are in closed form.

#include <algorithm>
#include <caudal/caudal.hpp>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace plant_jobs {

using namespace caudal;
using namespace caudal::literals;
using namespace system_text;

Solution solved(const std::string& text, std::vector<NamedValue> changes = {},
                std::string_view name = "") {
    return solve(file_of(text, std::move(changes)).system(name).model.network);
}

std::string said(const Solution& solution) {
    std::string text;
    for (const Warning& warning : solution.warnings()) {
        text += warning.message + "\n";
    }
    return text;
}

/// 4 kW/K of liquid between two streams of 2 kW/K.
const std::string loop = R"x([fluid]
density = "1000 kg/m3"
viscosity = "1 cP"
specific_heat = "4 kJ/(kg K)"
temperature = "20 C"
[reservoirs]
vessel = { elevation = "0 m", pressure = "2 barg" }
[junctions]
cold = {}
warm = {}
[pumps]
P = { from = "vessel", to = "cold", head = "2 m" }
[equipment]
A = { from = "cold", to = "warm", rated_flow = "1 L/s", rated_drop = "1 m" }
B = { from = "warm", to = "vessel", rated_flow = "1 L/s", rated_drop = "1 m" }
[exchangers.hot]
first = "A"
effectiveness = 0.8
stream = { temperature = "50 C", flow = "2 kg/s", specific_heat = "1 kJ/(kg K)" }
[exchangers.cold]
first = "B"
effectiveness = 0.5
stream = { temperature = "-10 C", flow = "2 kg/s", specific_heat = "1 kJ/(kg K)" }
)x";

TEST_CASE("Two streams fix the temperatures of a closed loop") {
    // Kays and London's coupled exchangers: 60 K = Q (1 / 1.6 + 1 / 1 - 1 / 4) K/kW.
    const double heat = 60e3 / (1 / 1.6 + 1 - 0.25);
    const Solution state = solved(loop);
    CHECK_THAT(state.heat("A").si(), close_to(heat, 1e-6));
    CHECK_THAT(state.temperature("warm").si(), close_to(263.15 + heat / 1e3, 1e-7));
    const Exchanger& cold = state.network().exchangers().front();
    CHECK_THAT(cold.stream.value().outlet_temperature(state.heat("B")).si(),
               close_to(263.15 + heat / 2e3, 1e-7));
    CHECK_THAT(calculation_package(file_of(loop)).markdown(),
               mentions("its stream") && mentions("43.64"));
}

TEST_CASE("A stream may keep its temperature, stand still, or meet a reversed link") {
    const auto with = [](std::vector<NamedValue> more) {
        more.insert(more.begin(), {{"exchangers.hot.ua", "4 kW/K"},
                                   {"exchangers.cold.stream.temperature", "10 C"},
                                   {"exchangers.cold.stream.flow", "4 kg/s"},
                                   {"exchangers.cold.effectiveness", "1"}});
        return solved(loop, std::move(more)).heat("A").si();
    };
    // The liquid enters A at 10 C. With Cr = 0.5 and NTU = 2:
    const double counter = (1 - std::exp(-1.0)) / (1 - 0.5 * std::exp(-1.0));
    CHECK_THAT(with({}), close_to(counter * 2e3 * 40, 1e-6));
    const std::vector<NamedValue> turned{{"equipment.A.from", "warm"}, {"equipment.A.to", "cold"}};
    CHECK_THAT(with(turned), close_to((1 - std::exp(-3.0)) / 1.5 * 2e3 * 40, 1e-6));
    // 'crossflow approximate' of ht 1.2.0, whichever way the link is drawn.
    const NamedValue cross{"exchangers.hot.arrangement", "crossflow"};
    CHECK_THAT(with({cross}), close_to(0.73875846 * 2e3 * 40, 1e-6));
    CHECK_THAT(with({cross, turned[0], turned[1]}), close_to(0.73875846 * 2e3 * 40, 1e-6));
    CHECK_THAT(with({{"exchangers.hot.stream.flow", "none"},
                     {"exchangers.hot.stream.specific_heat", "none"}}),
               close_to((1 - std::exp(-1.0)) * 4e3 * 40, 1e-6));
    CHECK(std::abs(with({{"exchangers.hot.stream.flow", "0 kg/s"}})) < 1e-6);
}

TEST_CASE("Water that stands in a coil comes to the stream's temperature, and freezes") {
    const std::string still =
        replaced(loop, "density = \"1000 kg/m3\"\nviscosity = \"1 cP\"", "name = \"water\"");
    const Solution state = solved(
        still, {{"pumps.P.status", "closed"}, {"exchangers.hot.stream.temperature", "-10 C"}});
    CHECK(has_warning(state.warnings(), WarningKind::freezing));
}

TEST_CASE("A stream that would change its phase is warned of") {
    CHECK(said(solved(loop)).empty());
    CHECK_THAT(said(solved(loop, {{"exchangers.hot.stream.min_temperature", "45 C"}})),
               mentions("exchanger 'hot'") && mentions("45 °C"));
    CHECK_THAT(said(solved(loop, {{"exchangers.cold.stream.max_temperature", "0 C"}})),
               mentions("exchanger 'cold'"));
    std::vector<NamedValue> steam{{"exchangers.hot.stream.fluid", "saturated-steam"},
                                  {"exchangers.hot.stream.temperature", "120 C"},
                                  {"exchangers.hot.stream.specific_heat", "none"}};
    CHECK_THAT(said(solved(loop, steam)), mentions("latent heat") && mentions("120 °C"));
    steam.push_back({"exchangers.hot.stream.flow", "none"});
    CHECK_THAT(said(solved(loop, steam)), !mentions("latent heat"));
}

TEST_CASE("An exchanger's other side is checked") {
    const auto refused = [](const char* key, const char* value) {
        return refusal_of(loop, {{std::string{"exchangers.hot.stream."} + key, value}});
    };
    CHECK_THAT(refused("flow", "100 m3/h"), mentions("name the fluid"));
    CHECK_THAT(refused("flow", "-1 kg/s"), mentions("the flow of its stream"));
    CHECK_THAT(refused("flow", "none"), mentions("flow is required"));
    CHECK_THAT(refused("specific_heat", "none"), mentions("specific_heat is required"));
    CHECK_THAT(refused("fluid", "aire"), mentions("'air'"));
    CHECK_THAT(refusal_of(loop, {{"exchangers.hot.stream", "none"}}),
               mentions("a second link or a stream"));
}

/// The pump gives 40 s^2 m, and each user loses 10 m at 4 L/s.
const std::string users = R"(units = "m3/h"
[fluid]
density = "1000 kg/m3"
viscosity = "1 cP"
vapour_pressure = "1.5 bara"
[reservoirs]
tank = { elevation = "0 m", pressure = "2 barg" }
[junctions]
supply = {}
[pumps]
P = { from = "tank", to = "supply", speed = "?", curve = { shut_off = "40 m", quadratic = 100000 } }
[equipment]
A = { from = "supply", to = "tank", rated_flow = "4 L/s", rated_drop = "10 m" }
B = { like = "A" }
[cases]
alone.equipment.B.status = "closed"
fast.pumps.P.speed = 0.9
own.find = { vary = "equipment.B.rated_drop", until = "links.B.flow", equals = "2 L/s" }
[[find]]
case = "alone"
vary = "pumps.P.speed"
until = "links.A.flow"
equals = "4 L/s"
)";

TEST_CASE("A find that names a case settles its input for every case") {
    const double speed = std::sqrt((10 + 1e5 * 0.004 * 0.004) / 40);
    for (const char* name : {"", "alone", "own"}) {
        CHECK_THAT(solved(users, {}, name).speed("P"), close_to(speed, 1e-5));
    }
    CHECK_THAT(solved(users, {}, "own").flow("B").si(), close_to(0.002, 1e-4));
    CHECK(solved(users, {}, "fast").speed("P") == 0.9);
    CHECK(file_of(users).system("fast").findings.found.empty());
    CHECK_THAT(file_of(users).system().findings.found.at(0).until, mentions("in case 'alone'"));
    const std::string for_base = replaced(users, "case = \"alone\"", "case = \"base\"");
    CHECK_THAT(solved(for_base, {}, "alone").speed("P"),
               close_to(std::sqrt((10 + 1e5 * 0.008 * 0.008) / 40), 1e-5));
}

TEST_CASE("A case keeps the value that it gives or finds for such an input") {
    const std::string text =
        replaced(replaced(users, "speed = \"?\"", "speed = 0.9"),
                 "vary = \"equipment.B.rated_drop\"", "vary = \"pumps.P.speed\"");
    CHECK(solved(text, {}, "fast").speed("P") == 0.9);
    CHECK(file_of(text).system("own").findings.found.size() == 1);
    CHECK_THAT(solved(text, {}, "own").speed("P"),
               close_to(std::sqrt((2.5 + 1e5 * 0.004 * 0.004) / 40), 1e-4));
    CHECK_THAT(refusal_of(replaced(users, "own.find = {", "own.find = { case = 'own',")),
               mentions("cases.own.find.case") && mentions("top of the file"));
}

TEST_CASE(
    "Such a find is refused for an unknown case or a second one, and fails in the file's units") {
    CHECK_THAT(refusal_of(replaced(users, "case = \"alone\"", "case = \"alon\"")),
               mentions("plant.toml:20") && mentions("did you mean 'alone'"));
    CHECK_THAT(refusal_of(users + "[[find]]\ncase = 'fast'\nvary = 'equipment.B.rated_drop'\n"
                                  "until = 'links.B.flow'\nequals = '2 L/s'"),
               mentions("only one case"));
    CHECK_THROWS_WITH(solved(replaced(users, "equals = \"4 L/s\"", "equals = \"100 m3/h\"")),
                      mentions("in case 'alone'") && mentions("short of 100 m³/h"));
}

TEST_CASE("A vessel below the vapour pressure is warned of, and one at it is not") {
    const auto at = [](const char* pressure) {
        return said(solved(users, {{"reservoirs.tank.pressure", pressure}}));
    };
    CHECK_THAT(at("1.4 bara"), mentions("node 'tank'") && mentions("flashes"));
    CHECK_THAT(at("1.5 bara"), !mentions("flashes"));
}

TEST_CASE("Flows are shown by mass in a unit that asks for it") {
    const DisplayUnits tonnes = parse_display_units("t/h");
    CHECK_THAT(to_table(solved(users, {}, "alone"), tonnes), mentions("t/h") && mentions("14.400"));
    const Study study = run_study(file_of(users));
    CHECK_THAT(to_table(study, tonnes), mentions("Mass flow") && mentions("14.40"));
    CHECK_THAT(to_table(study, parse_display_units("us")), !mentions("Mass flow"));
}

TEST_CASE("A least velocity lists the slow links, and none without a bore") {
    // 3 L/s in 80 mm is 0.597 m/s.
    Study study =
        run_study(file_of(one_pipe + "[equipment]\nE = { from = 'A', to = 'R', status = "
                                     "'closed', rated_flow = '1 L/s', rated_drop = '1 m' }"));
    study.limits.min_velocity = 0.6_m_s;
    CHECK_THAT(to_json(study), mentions(R"("id":"min_velocity","value":0.6,"beyond":["P1"])"));
    study.limits.min_velocity = 0.59_m_s;
    CHECK_THAT(to_json(study), mentions(R"("beyond":[])"));
}

TEST_CASE("A slurry's valve is doubted once") {
    const Warnings all =
        solve(read_system(CAUDAL_SOURCE_DIR "/examples/systems/lime-ring.toml").model.network)
            .warnings();
    CHECK(std::count_if(all.begin(), all.end(), [](const Warning& one) {
              return one.kind == WarningKind::non_newtonian && one.subject == "PCV-1";
          }) == 1);
}

TEST_CASE("A name is found by its words, and a short key is not taken for another") {
    CHECK_THAT(refusal_of(one_pipe + "fittings = ['elbow-90-long']"),
               mentions("did you mean 'long-radius-elbow-90'"));
    CHECK_THAT(refusal_of(one_pipe + "[orifices.RO]\nsize = 'DN 40'"),
               mentions("the keys here are 'pipe_diameter'"));
}

}  // namespace plant_jobs
