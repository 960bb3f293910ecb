// Every feature in every job, as the tables of docs/limits.md say.

#include <algorithm>
#include <bit>
#include <caudal/caudal.hpp>
#include <cctype>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>
#include "support/combination_checks.hpp"
#include "support/test.hpp"

namespace combination {

struct Feature {
    std::string row;
    std::string name;                ///< of its case
    std::vector<std::string> words;  ///< a refusal has one of these
    NamedValue input;                ///< of its own, at another value
};

const std::vector<Feature> features{
    {"Heat", "heat", {"heat of link 'it'"}, {"pipes.it.conductance", "10 W/(m K)"}},
    {"Heat", "load", {"heat of link 'it'"}, {"equipment.it.load", "20 kW"}},
    {"Exchanger", "exchanger", {"exchanger 'HX'"}, {"exchangers.HX.ua", "2 kW/K"}},
    {"Consumer", "consumer", {"'house'"}, {"consumers.house.load", "-80 kW"}},
    {"Second fluid",
     "second-fluid",
     {"second fluid at node 'source'"},
     {"pipes.it.length", "80 m"}},
    {"Gas", "gas", {"gas"}, {"reservoirs.source.pressure", "6 barg"}},
    {"Gas with heat", "hot-gas", {"gas", "heat of link 'it'"}, {"pipes.it.ambient", "60 C"}},
    {"Compressor", "compressor", {"compressor", "is a gas"}, {"compressors.it.ratio", "1.4"}},
    {"Power-law liquid", "power-law", {"power-law"}, {"fluid.flow_index", "0.7"}},
    {"Yield stress", "yield-stress", {"bingham", "yield stress"}, {"fluid.yield_stress", "3 Pa"}},
    {"Restriction orifice", "orifice", {"link 'it'"}, {"orifices.it.bore", "16 mm"}},
    {"Relief valve", "relief-valve", {"link 'it'"}, {"valves.it.set_pressure", "1.2 bar"}},
    {"Valve that chokes", "choked-valve", {"link 'it'"}, {"valves.it.kv", "1.4"}},
    {"Regulator with a Kvs", "sized-valve", {"'it'"}, {"valves.it.hold_flow", "1.5 kg/s"}},
    {"Differential valve", "differential-valve", {"'it'"}, {"valves.it.hold_drop", "0.9 bar"}},
    {"Displacement pump", "displacement-pump", {"link 'it'"}, {"pumps.it.rated_flow", "4 L/s"}},
    {"Pump of a fixed rise", "pressure-pump", {"link 'it'"}, {"pumps.it.pressure_rise", "2 bar"}},
    {"Tee", "tee", {"node 'out'"}, {"pipes.right.diameter", "30 mm"}},
    {"Supply from a flow test", "supply", {"link 'it'"}, {"supplies.it.flow", "4 L/s"}},
    {"Series group", "series", {"link 'it'"}, {"valves.cock.opening", "0.5"}},
    {"Parallel group", "parallel", {"link 'it'"}, {"pipes.twin.diameter", "40 mm"}},
};

/// Whether a text has a number that is this one to three figures, whatever its sign.
bool shows(const std::string& text, double number) {
    for (const char* at = text.c_str(); *at != '\0'; ++at) {
        if (std::isdigit(static_cast<unsigned char>(*at)) != 0) {
            char* end = nullptr;
            if (std::abs(std::strtod(at, &end) / std::abs(number) - 1) < 5e-3) {
                return true;
            }
            at = end - 1;
        }
    }
    return false;
}

/// Whether the first state of a page, which is floats in base 64, has this number.
bool page_holds(const std::string& page, double number) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::string_view key = R"("hours":0,"report":true,"values":")";
    std::uint32_t pending = 0;
    std::uint32_t word = 0;
    unsigned bits = 0;
    unsigned bytes = 0;
    for (std::size_t at = page.find(key) + key.size(); page.at(at) != '"'; ++at) {
        pending = pending << 6U | static_cast<std::uint32_t>(digits.find(page[at]));
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            word = word >> 8U | pending >> bits << 24U;
            if (++bytes % 4 == 0 && std::abs(std::bit_cast<float>(word) / number - 1) < 1e-6) {
                return true;
            }
        }
    }
    return false;
}

/// The line of a table, or the label of a map, that starts so.
std::string from(const std::string& text, const std::string& start, char end = '\n') {
    const std::size_t first = text.find(start);
    REQUIRE(first != std::string::npos);
    return text.substr(first, text.find(end, first + start.size()) - first);
}

/// Each report has the flow of the feature's link, and what else only that feature gives.
std::string check_reports(const Plant& plant) {
    const Study study = run_study(plant.file(), {.cases = {plant.name}});
    const auto& solution = std::get<Solution>(study.cases.at(0).result.value());
    const std::string link = solution.network().find_link("house") ? "house" : "it";
    const std::string table = to_table(study);
    const std::string row = from(to_csv(study), "," + link + ",,");
    const std::string json = from(to_json(study), R"({"id":")" + link + R"(","flow")", '}');
    const std::string page = report_page(study);
    const std::string package = calculation_package(study).text();
    const Analysis working = analyse(solution, link);
    const Fluid fluid = solution.fluid(solution.network().link_id(link));
    const std::string sheet = calculation_sheet(working, fluid).text();
    const auto everywhere = [&](const char* what, double si, double shown) {
        CAPTURE(what, si, shown);
        CHECK_THAT(json, mentions(what));
        CHECK(shows(from(json, '"' + std::string{what} + '"', ','), si));
        CHECK((shows(table, shown) && shows(row, shown) && shows(package, shown)));
    };

    double flow = solution.flow(link).in(units::litres_per_second);
    if (solution.is_compressible()) {
        const GasOperation gas = gas_operation(solution, link);
        const double standard = solution.mass_flow(link).si() / 1.1851;  // nitrogen, by CoolProp
        everywhere("standard_flow", standard, flow = 3600 * standard);
        const double own = gas.power ? gas.power->si() : gas.line_pack.si();
        everywhere(gas.power ? "power" : "line_pack", own, gas.power ? own / 1000 : own);
        CHECK((page_holds(page, own) && page_holds(page, solution.mass_flow(link).si())));
    } else {
        everywhere("flow", solution.flow(link).si(), flow);
        CHECK(page_holds(page, solution.flow(link).si()));
        CHECK(shows(sheet, working.head_loss.si()));
    }
    CHECK(shows(from(network_plot(study), ">left: ", '/'),
                flow * (solution.flow("left") / solution.flow(link))));
    if (const double heat = solution.network().has_heat() ? solution.heat(link).si() : 0;
        heat != 0) {
        everywhere("heat", heat, heat / 1000);
        CHECK((page_holds(page, heat) && shows(sheet, heat / 1000)));
    }
    if (working.non_newtonian) {
        const double stress = working.non_newtonian->wall_stress.si();
        everywhere("wall_stress", stress, stress);
        CHECK(shows(sheet, stress));
    }
    for (const Analysis& member :
         working.diameter > 0_m ? std::vector<Analysis>{} : working.children) {
        CHECK((shows(from(table, "  " + member.name + " "), member.head_loss.si()) &&
               shows(package, member.flow.in(units::litres_per_second))));
    }
    return works;
}

std::string outcome(const Feature& feature, const std::string& column) {
    const std::map<std::string, std::function<std::string(const Plant&)>> checks{
        {"Runs", check_run},
        {"Scenarios", check_scenarios},
        {"Gradients", check_gradient},
        {"`find`", [&](const Plant& plant) { return check_find(plant, feature.input); }},
        {"Balancing", check_balancing},
        {"Surge", check_surge},
        {"Hardy Cross", check_hardy_cross},
        {"`.inp`", check_inp},
        {"Reports", check_reports},
        {"With heat", check_with_heat},
        {"In a gas", check_with_gas},
        {"Non-Newtonian", check_with_rheology}};
    try {
        return checks.at(column)({feature.name});
    } catch (const InvalidInput& error) {
        const std::string said = error.what();
        UNSCOPED_INFO(said);
        const bool named =
            std::any_of(feature.words.begin(), feature.words.end(),
                        [&](const auto& word) { return said.find(word) != said.npos; });
        return named ? "no" : "refused, but not by name";
    }
}

std::vector<std::string> cells_of(const std::string& line) {
    std::vector<std::string> cells;
    std::istringstream rest{line.substr(1)};
    for (std::string cell; std::getline(rest, cell, '|');) {
        cells.push_back(cell.size() > 2 ? cell.substr(1, cell.size() - 2) : "");
    }
    return cells;
}

/// By row and column, the cells that are not blank in the tables that are headed "Feature".
std::map<std::string, std::map<std::string, std::string>> manual_table() {
    std::map<std::string, std::map<std::string, std::string>> table;
    std::istringstream page{read_file(CAUDAL_SOURCE_DIR "/docs/limits.md")};
    std::vector<std::string> columns;
    for (std::string line; std::getline(page, line);) {
        if (!line.starts_with('|') || line.starts_with("| Feature |")) {
            columns = line.starts_with('|') ? cells_of(line) : std::vector<std::string>{};
        } else if (!columns.empty() && !line.starts_with("|-")) {
            const std::vector<std::string> cells = cells_of(line);
            for (std::size_t i = 1; i < columns.size(); ++i) {
                if (!cells.at(i).empty()) {
                    table[cells[0]][columns[i]] = cells[i];
                }
            }
        }
    }
    return table;
}

TEST_CASE("each feature works in each job, or is refused by name, as the manual says") {
    auto unused = manual_table();
    const auto table = unused;
    for (const Feature& feature : features) {
        REQUIRE(table.at(feature.row).size() >= 9);
        unused.erase(feature.row);
        for (const auto& cell : table.at(feature.row)) {
            DYNAMIC_SECTION(feature.name << " / " << cell.first) {
                CHECK(outcome(feature, cell.first) == cell.second);
            }
        }
    }
    CHECK(unused.empty());
}

TEST_CASE("a sweep closes a series of pipes, and says that it cannot close one of a parallel") {
    const auto closures = [](const Plant& plant) { return sweep(plant.network(), PipeClosures{}); };
    const Sweep series = closures({"two-pipes"});
    CHECK(series.scenarios.solved == 7);
    CHECK_FALSE(has_warning(series.warnings, WarningKind::not_computed));
    const Sweep parallel = closures({"parallel"});
    CHECK(parallel.scenarios.solved == 6);
    CHECK_THAT(parallel.warnings.back().message, mentions("parallel pipes of link 'it'"));
}

TEST_CASE("a fire flow of gas is found where a trial flow has no solution") {
    check_scenarios({"choked-valve",
                     {{"fluid.name", "nitrogen"},
                      {"junctions.A.demand", "0.01 kg/s"},
                      {"junctions.B.demand", "0.005 kg/s"}}});
}

TEST_CASE("exact friction reaches the pipes of a group") {
    Model model = Plant{"parallel"}.model();
    use_exact_friction(model);
    const Plant exact{"parallel", {{"defaults.pipes.friction", "colebrook"}}};
    check_alike(solve(snapshot(model)), solve(exact.network()), 1e-7);
}

TEST_CASE("balancing says that it leaves the pumps of a group as they are") {
    const Network network = Plant{"series"}.network();
    const std::vector<Terminal> terminals{{"coil-a", 1_L_s}, {"coil-b", 0.5_L_s}};
    CHECK_THAT(balance(network, terminals).warnings.at(0).message, mentions("group 'it'"));
    CHECK_THROWS_WITH(balance(network, terminals, {.pump = BalanceFor::pump_slowed}),
                      mentions("group 'it' cannot be slowed"));
}

TEST_CASE("any pump may have its own price, and one of a fixed head has its own efficiency") {
    const Plant plant{"plain",
                      {{"pumps.lift", R"({ from = "in", to = "out", head = "5 m" })"},
                       {"pumps.lift.efficiency", "50 %"},
                       {"pumps.lift.price_per_kwh", "0.3"}}};
    const PumpSummary pump = simulate(plant.model()).energy.pumps.at(0);
    const double joules = 998.21 * 9.80665 * 5 * pump.volume.si() / 0.5;
    CHECK_THAT(pump.cost, close_to(0.3 * joules / 3.6e6, 1e-4));
}

TEST_CASE("a compressor has pumped all the gas that its source supplied") {
    const SimulationSummary run = simulate(Plant{"compressor"}.model());
    CHECK_THAT(run.energy.pumps.at(0).volume.si(), close_to(run.volumes.supplied.si(), 1e-6));
}

TEST_CASE("a run of a gas says that a tank is no receiver") {
    const Plant plant{"gas",
                      {{"tanks.T", R"({ elevation = "0 m", level = "1 m", diameter = "99 m" })"},
                       {"pipes.vent", R"({ from = "A", to = "T", diameter = "10 mm" })"}}};
    CHECK(has_warning(simulate(plant.model()).warnings, WarningKind::not_computed));
}

TEST_CASE("reports count a pipe that is a side of an exchanger as equipment, and name tappings") {
    const Solution heated = solve(Plant{"exchanger"}.network());
    const std::string totals = from(to_table(heated), "equipment puts in");
    CHECK(shows(totals, heated.heat("it").in(units::kilowatts)));
    CHECK_THAT(totals, mentions("pipes lose 0 kW"));
    CHECK_THAT(calculation_package(heated).text(), !mentions("along pipes"));
    CHECK_THAT(calculation_package(solve(Plant{"differential-valve"}.network())).markdown(),
               mentions("from out to sink"));
}

}  // namespace combination
