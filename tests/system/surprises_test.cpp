// Changes that must not do less, or more, than they say. The expected values are the files' own
// numbers, continuity, or the affinity laws.

#include <caudal/caudal.hpp>
#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace surprises_test {

using namespace caudal;
using namespace caudal::literals;
using namespace system_text;

std::string warnings_of(const System& system) {
    std::string text;
    for (const Warning& warning : system.model.file.warnings) {
        text += warning.message + "\n";
    }
    return text;
}

/// 40 s^2 - 0.1 Q^2 m in L/s, against a lift of 10 m and no loss.
const std::string lift = R"(fluid = { density = "1000 kg/m3", viscosity = "1 cP" }
reservoirs = { sump = { head = "0 m" }, top = { head = "10 m" } }
pumps.P = { from = "sump", to = "top", curve = { shut_off = "40 m", quadratic = 1e5 } }
)";

TEST_CASE("pipes are sized for the peak, whichever moment or load is studied") {
    // 10 L/s at 1.5 m/s needs 92 mm, and Schedule 40 has 90.1 mm in NPS 3-1/2 and 102.3 in NPS 4.
    const SystemFile file = file_of(R"(fluid = { name = "water", temperature = "20 C" }
        reservoirs.R.head = "40 m"
        junctions.A = { demand = "5 L/s", pattern = "day" }
        pipes.P = { from = "R", to = "A", length = "100 m", size = "?", material = "plastic" }
        sizing.max_velocity = "1.5 m/s"
        patterns.day = [0.3, 1, 2]
        times.duration = "3 h")");
    for (const StudyOptions& options :
         {StudyOptions{}, StudyOptions{.time = 1_h}, StudyOptions{.demand_factor = 3}}) {
        const Study study = run_study(file, options);
        CHECK(study.cases.front().findings.sizes.at(0).size.section.stock->size == nps(4));
    }
}

TEST_CASE("a copy of an entry of an EPANET base follows its pattern") {
    const Files files{{"town.inp",
                       "[JUNCTIONS]\nA 0 2 Day\nB 0 1\nM 0 0\n[DEMANDS]\nM 3 Day\nM 1 Night\n"
                       "[RESERVOIRS]\nR 60\n[PIPES]\nP1 R A 100 100 120\nP2 A B 100 100 120\n"
                       "P3 B M 100 100 120\n[PATTERNS]\nDay 2\nNight 0.5\n[OPTIONS]\nUNITS LPS"}};
    const auto drawn = [&](const char* junction, std::vector<NamedValue> changes) {
        const System system = file_of("base = 'town.inp'", std::move(changes), files).system();
        return solve(snapshot(system.model)).demand(junction).in(units::litres_per_second);
    };
    CHECK_THAT(drawn("B", {{"junctions.B.like", "A"}}), close_to(4, 1e-12));
    CHECK_THAT(drawn("A", {{"junctions.A.like", "B"}}), close_to(1, 1e-12));
    CHECK_THAT(drawn("M", {{"junctions.M.pattern", "Night"}}), close_to(2, 1e-12));
    CHECK_THAT(refusal_of("base = 'town.inp'", {{"junctions.B.like", "M"}}, files),
               mentions("several patterns"));
}

TEST_CASE("a change that a control or a pattern undoes is warned of") {
    const std::string text = lift + R"(controls = [{ link = "P", status = "open", time = "0 h" }]
        cases.trip.pumps.P.status = "closed")";
    CHECK(warnings_of(file_of(text).system()).empty());
    CHECK_THAT(warnings_of(file_of(text).system("trip")), mentions("may undo"));
    CHECK_THAT(warnings_of(file_of(lift + "patterns.n = [1]",
                                   {{"pumps.P.pattern", "n"}, {"pumps.P.speed", "0.8"}})
                               .system()),
               mentions("may undo"));
}

TEST_CASE("a temperature that the viscosity cannot follow is warned of") {
    const NamedValue hot{"fluid.temperature", "80 C"};
    CHECK_THAT(warnings_of(file_of(lift, {hot}).system()),
               mentions("does not change the fluid's viscosity"));
    CHECK(warnings_of(file_of(lift, {hot, {"fluid.viscosity", "0.35 cP"}}).system()).empty());
    CHECK(warnings_of(file_of(one_pipe, {hot}).system()).empty());
}

TEST_CASE("a check valve among the fittings of a link stops reverse flow") {
    const std::string text =
        lift +
        R"(pipes.back = { from = "sump", to = "top", size = "DN 100", length = "9 m", material = "plastic", fittings = ["swing-check-valve"] })";
    const auto flow = [&](std::vector<NamedValue> changes) {
        return solve(snapshot(file_of(text, std::move(changes)).system().model)).flow("back");
    };
    CHECK(flow({}) == Flow::zero());
    CHECK(flow({{"pipes.back.check_valve", "false"}}) < Flow::zero());
}

TEST_CASE("a speed in rpm is found, and one without its unit is refused") {
    const System system =
        file_of(
            lift,
            {{"pumps.P.rated_speed", "1450 rpm"},
             {"pumps.P.speed", "1300 rpm"},
             {"find",
              R"({ vary = "pumps.P.speed", until = "links.P.flow", equals = "20 L/s", max_value = "1750 rpm" })"}})
            .system();
    CHECK_THAT(system.findings.found.at(0).input.value.as<double>(),
               close_to(std::sqrt(50.0 / 40), 1e-6));
    CHECK_THAT(refusal_of(lift, {{"pumps.P.speed", "1450"}}), mentions("1450 rpm"));
}

TEST_CASE("none takes away only its own key") {
    const System system = file_of(one_pipe, {{"pipes.P1.material", "none"}}).system();
    CHECK(system.model.network.links()[0].pipe()->roughness == Roughness{HazenWilliams{120}});
}

TEST_CASE("a line refuses the keys of demands, and a find tells both its faults") {
    CHECK_THAT(refusal_of(R"(demand_multiplier = 2
        fluid = { name = "water", temperature = "20 C" }
        pipes.A = { size = "DN 50", length = "9 m", material = "plastic" }
        line = { from = { level = "2 m" }, through = ["A"], to = { level = "0 m" }, flow = "?" })"),
               mentions("demand_multiplier") && mentions("no use"));
    CHECK_THAT(
        refusal_of(lift +
                   R"(find = { vary = "pumps.P.sped", until = "links.P.flw", equals = "1 L/s" })"),
        mentions("sped") && mentions("flw"));
}

TEST_CASE("a change that fails in its case is not held against the others") {
    const std::string text = one_pipe + R"([cases.plain]
        pipes.P1.k = 1
        [cases.twin]
        pipes.P2 = { like = "P1", from = "R", to = "A" })";
    CHECK_THROWS_WITH(file_of(text, {{"pipes.P2.length", "3 kg", "--set"}}).system("twin"),
                      mentions("'3 kg'") && !mentions("problems"));
}

TEST_CASE("exact friction reaches sizing and a find with a case") {
    // By fluids 1.3.1, 10 L/s in 100 m of 102.26 mm (NPS 4) with 0.5 mm loses 2.28657 m by
    // Colebrook and 2.30319 m by Swamee and Jain.
    const std::string text = R"(fluid = { density = "1000 kg/m3", viscosity = "1 cP" }
        reservoirs.R.head = "40 m"
        junctions.A.demand = "10 L/s"
        [pipes.P]
        from = "R"
        to = "A"
        length = "100 m"
        roughness = "0.5 mm"
        friction = "swamee-jain"
        )";
    const auto findings = [&](const std::string& rest, bool exact) {
        return SystemFile{text + rest, "plant.toml", {.exact_friction = exact}}.system().findings;
    };
    const std::string sized = "size = '?'\n[sizing]\nmax_loss = '2.295 m'";
    CHECK(findings(sized, true).sizes.at(0).size.section.stock->size == nps(4));
    CHECK(findings(sized, false).sizes.at(0).size.section.stock->size == nps(5));

    const SystemFile found{text + R"(diameter = "102.26 mm"
        [find]
        case = "base"
        vary = "reservoirs.R.head"
        until = "nodes.A.head"
        equals = "30 m")",
                           "plant.toml",
                           {.exact_friction = true}};
    CHECK_THAT(solve(found.system().model.network).head("R").si() - 30, close_to(2.28657, 1e-4));
}

TEST_CASE("sizing by a least velocity alone is refused with the reason") {
    CHECK_THAT(refusal_of(replaced(one_pipe, "diameter = \"80 mm\"", "size = '?'") +
                          "[sizing]\nmin_velocity = '1 m/s'"),
               mentions("smallest size"));
}

}  // namespace surprises_test
