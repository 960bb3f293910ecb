// Lines and findings from system files.

#include <caudal/caudal.hpp>
#include <caudal/system.hpp>
#include <optional>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace system_jobs {

using namespace caudal;

const std::string water = "fluid = { density = '1000 kg/m3', viscosity = '1 cP' }\n";

TEST_CASE("a line from a system file") {
    const SystemFile file{water + R"(
equipment.coil = { rated_flow = "2 L/s", rated_drop = "4 m" }
line = { from = { level = "16 m" }, through = ["coil"], to = { level = "0 m" }, flow = "?" }
)",
                          "coil.toml"};
    REQUIRE(file.has_line());
    const LineResult line = solve_line(file.system());
    const std::optional<RouteBalance>& balance = line.balance;
    const std::optional<GasFlow>& gas = line.gas;
    const std::optional<GasOptions>& gas_options = line.system.gas_options;
    const std::vector<PumpDuty>& pumps = line.pumps;
    CHECK_THAT(balance.value().flow.si(), close_to(0.004, 1e-9));
    CHECK((!gas && !gas_options && pumps.empty()));

    const std::vector<LineResult> cases{line};
    CHECK(warnings_of(cases) == line.warnings);
    CHECK_THAT(to_json(cases), mentions(R"("flow":0.00)") && mentions(R"("links":[{"id":"coil")"));
    CHECK_THAT(to_table(cases, DisplayUnits{}), mentions("4.000"));
    CHECK_THAT(to_csv(cases, DisplayUnits{}), mentions("links.coil.head_loss,m,16"));
    CHECK_THAT(calculation_sheet(cases, SheetOptions{}).text(), mentions("Energy balance"));
}

TEST_CASE("what a system file leaves to be found") {
    const SystemFile file{water + R"(
reservoirs = { high = { head = "1 m" }, low = { head = "0 m" } }
equipment.coil = { from = "high", to = "low", rated_flow = "2 L/s", rated_drop = "4 m" }
find = { vary = "reservoirs.high.head", until = "links.coil.flow", equals = "4 L/s" }
hardy_cross = { exponent = 2 }
)",
                          "coil.toml"};
    const System system = file.system();
    const Findings& findings = system.findings;
    const FoundByPath& found = findings.found.at(0);
    CHECK(found.vary == std::vector<std::string>{"reservoirs.high.head"});
    CHECK(found.until == "links.coil.flow");
    CHECK_THAT(found.input.value.as<Length>().si(), close_to(16, 1e-6));
    const std::vector<FlowSizedPipe>& sizes = findings.sizes;
    const std::optional<double> cost = findings.cost;
    const std::optional<Balancing>& balancing = findings.balancing;
    CHECK((sizes.empty() && !cost && !balancing));
    const std::optional<HardyCrossOptions>& by_hand = system.hardy_cross;
    CHECK(by_hand.value().exponent == 2);
}

}  // namespace system_jobs
