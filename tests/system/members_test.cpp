// Each member of a group is reported in the fluid that it holds. The expected values are closed
// forms, or those of the same parts as links of their own.

#include <caudal/caudal.hpp>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace members_test {

using namespace caudal;
using namespace caudal::literals;

constexpr double g = 9.80665;

/// A fed network with the parts in one link, or in a link each; against the flow if `backwards`.
Network chain(const std::string& ends, const std::vector<Element>& parts, bool grouped,
              bool backwards = false) {
    Network network = system_text::file_of(ends).system().model.network;
    NodeId from = network.node_id(backwards ? "out" : "in");
    const NodeId last = network.node_id(backwards ? "in" : "out");
    if (grouped) {
        network.add_link("all", from, last, Series{parts});
    }
    for (std::size_t i = 0; !grouped && i < parts.size(); ++i) {
        const NodeId to =
            i + 1 < parts.size() ? network.add_junction("J" + std::to_string(i), {}) : last;
        network.add_link("L" + std::to_string(i), from, to, parts[i]);
        from = to;
    }
    return network;
}

void check_as_links(const std::string& ends, const std::vector<Element>& parts, bool backwards) {
    const Analysis group = analyse(solve(chain(ends, parts, true, backwards)), "all");
    const Solution apart = solve(chain(ends, parts, false, backwards));
    REQUIRE(group.children.size() == parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
        INFO("member " << i << (backwards ? ", backwards" : ""));
        const Analysis own = analyse(apart, "L" + std::to_string(i));
        CHECK_THAT(group.children[i].pressure_drop.si(), close_to(own.pressure_drop.si(), 1e-3));
        if (parts[i].get_if<Series>() == nullptr) {
            CHECK_THAT(group.children[i].flow.si(), close_to(own.flow.si(), 1e-3));
            CHECK_THAT(group.children[i].reynolds, close_to(own.reynolds, 1e-3));
        }
    }
}

const Pipe run{.section = circular(50_mm), .length = 200_m, .roughness = 0.05_mm};

TEST_CASE("the highest velocity of a series in a gas may lie within it") {
    const std::string ends = R"(fluid = { name = "air", temperature = "20 C", pressure = "5 bara" }
        reservoirs = { in.pressure = "5 bara", out.pressure = "3 bara" })";
    const std::vector<Element> parts{KvValve{kv(40)}, run, KvValve{kv(40)}};
    const GasState own = gas_operation(solve(chain(ends, parts, false)), "L1").outlet;
    const GasState within = gas_operation(solve(chain(ends, parts, true)), "all").fastest;
    CHECK(own.velocity > 10_m_s);
    CHECK_THAT(within.velocity.si(), close_to(own.velocity.si(), 1e-3));
    CHECK_THAT(within.mach.value(), close_to(own.mach.value(), 1e-3));
}

TEST_CASE("the members of a series in a gas are as links of their own") {
    const std::string ends = R"(fluid = { name = "air", temperature = "20 C", pressure = "5 bara" }
        reservoirs = { in.pressure = "5 bara", out.pressure = "1.2 bara" })";
    for (const bool backwards : {false, true}) {
        check_as_links(
            ends, {run, KvValve{.capacity = kv(20)}, Series{run, run}, Parallel{run, run}, run},
            backwards);
    }
}

TEST_CASE("the members of a series with heat are as links of their own") {
    const std::string ends = R"(fluid = { name = "water", temperature = "10 C" }
        reservoirs.in.head = "60 m"
        junctions.out.demand = "2 L/s")";
    Pipe bare = run;
    bare.heat = PipeHeat{.ambient = 0_degC, .conductance = ThermalConductivity::from_si(20)};
    const Equipment heater{
        .rated_flow = 2_L_s, .rated_drop = 20_kPa, .outlet_temperature = 90_degC};
    for (const bool backwards : {false, true}) {
        check_as_links(ends, {run, heater, bare, run}, backwards);
    }
}

/// The number after a key, in the first object of the JSON with this id.
double result(const std::string& text, const std::string& id, const std::string& key) {
    const std::string json = to_json(run_study(system_text::file_of(text)));
    const std::size_t at =
        json.find('"' + key + "\":", json.find(R"("id":")" + id + '"', json.find(R"("pumps":)")));
    REQUIRE(at != std::string::npos);
    return std::stod(json.substr(at + key.size() + 3, 30));
}

TEST_CASE("a fan in a series has the gas that reaches it") {
    // It blows 0.1 kg/s from 1 bar into a pipe that loses a fifth of that. Its rise of 200 m is
    // 2 kPa, so the mean density in it is 1 % above the inlet's, p / (R T).
    const std::string text = R"(fluid = { name = "air", temperature = "20 C", pressure = "1 bara" }
        reservoirs.in.pressure = "1 bara"
        junctions.out.demand = "0.1 kg/s"
        pumps.fan = { curve = { shut_off = "900 m", quadratic = 1e5 }, efficiency = 0.5 }
        pipes.duct = { length = "60 m", diameter = "50 mm", friction_factor = 0.015 }
        groups.all = { from = "in", to = "out", series = ["fan", "duct"] })";
    const double inlet = 1e5 / (287.05 * 293.15);
    double density = inlet;
    double head = 0;
    for (int i = 0; i < 20; ++i) {
        head = 900 - 1e5 * std::pow(0.1 / density, 2);
        density = inlet * (1 + density * g * head / 2e5);
    }
    CHECK_THAT(result(text, "fan", "flow"), close_to(0.1 / density, 1e-3));
    CHECK_THAT(result(text, "fan", "shaft_power"), close_to(0.1 * g * head / 0.5, 5e-3));
}

TEST_CASE("a pump after a heater has the NPSH of the hot liquid") {
    // Water at 90 C (IAPWS): 965.31 kg/m3, and it boils at 70.18 kPa.
    const std::string text = R"(fluid = { name = "water", temperature = "10 C" }
        reservoirs.in = { pressure = "2 bara", elevation = "0 m" }
        junctions.out.demand = "2 kg/s"
        equipment.heater = { outlet_temperature = "90 C" }
        pumps.P = { head = "20 m" }
        pipes.cold = { length = "100 m", diameter = "50 mm", friction_factor = 0 }
        groups.all = { from = "in", to = "out", series = ["cold", "heater", "P"] })";
    CHECK_THAT(result(text, "P", "flow"), close_to(2 / 965.31, 1e-3));
    CHECK_THAT(result(text, "P", "npsh_available"), close_to((2e5 - 70.18e3) / (965.31 * g), 1e-3));
}

TEST_CASE("a displacement pump with an efficiency has a shaft power") {
    // At its rating: 10 bar times 1 L/s, over 0.8.
    const std::string text = R"(fluid = { density = "900 kg/m3", viscosity = "100 cP" }
        reservoirs.in = { pressure = "0 barg", elevation = "0 m" }
        reservoirs.out = { pressure = "10 barg", elevation = "0 m" }
        [pumps.P]
        from = "in"
        to = "out"
        rated_flow = "1 L/s"
        rated_pressure = "10 bar"
        slip = "6 %"
        efficiency = "80 %")";
    CHECK_THAT(result(text, "P", "shaft_power"), close_to(1250, 1e-6));
    CHECK_THAT(system_text::refusal_of(system_text::replaced(text, "80 %", "0 %")),
               mentions("efficiency"));
}

}  // namespace members_test
