#include <caudal/design/bill_of_materials.hpp>
#include <caudal/design/valve_authority.hpp>
#include <caudal/elements.hpp>
#include <caudal/network.hpp>
#include <caudal/solver.hpp>
#include <caudal/units.hpp>
#include <cmath>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace plant_valves_test {

using namespace caudal;
using namespace caudal::literals;
using enum WarningKind;

// The water to which Kv refers, so that a drop is (Q / Kv)^2 bar.
const Fluid cold{.density = 999.10329_kg_m3, .viscosity = 1_cP, .vapour_pressure = 1.7_kPaa};

// Example 2 of IEC 60534-2-1: 360 m3/h from 680 kPa chokes a ball valve of this Kv (fluids 1.3.1).
const Fluid hot{.density = 965.4_kg_m3, .viscosity = 0.31472_cP, .vapour_pressure = 70.1_kPaa};
const ValveBody ball{.recovery_factor = 0.6, .critical_pressure = 22120_kPaa};
constexpr double choked_kv = 238.05817216710483;

double per_hour(Flow flow) {
    return flow.in(units::cubic_metres_per_hour);
}

/// "supply" feeds "in" through some equipment, and the link "valve" joins that to "drain".
template <std::copyable Valve>
Network line(const Fluid& fluid, GaugePressure supply, const Equipment& before, const Valve& valve,
             GaugePressure drain) {
    Network network{fluid};
    const NodeId source = network.add_pressure_reference("supply", 0_m, supply);
    const NodeId in = network.add_junction("in");
    network.add_link("before", source, in, before);
    network.add_link("valve", in, network.add_pressure_reference("drain", 0_m, drain), valve);
    return network;
}

template <std::copyable Valve>
Network hot_line(const Valve& valve, AbsolutePressure drain = 220_kPaa) {
    return line(hot, to_gauge(800_kPaa), {360_m3_h, 120_kPa}, valve, to_gauge(drain));
}

Network cold_line(const ValveFunction& function, ValveTrim trim = ValveTrim::linear) {
    return line(cold, 13_barg, {100_m3_h, 2_bar},
                ControlValve{.function = function, .capacity = kv(200), .trim = trim}, 10_barg);
}

TEST_CASE("a valve with a Kvs holds a flow, and reports its opening, authority and index") {
    const Solution solution = solve(cold_line(Fcv{100_m3_h}, ValveTrim::equal_percentage));
    const ValveOperation valve = valve_operation(solution, "valve");
    CHECK_THAT(valve.pressure_drop.si(), close_to(1e5, 1e-7));
    CHECK_THAT(valve.coefficient.kv(), close_to(100, 1e-7));
    CHECK_THAT(valve.opening, close_to(1 + std::log(0.5) / std::log(50), 1e-7));
    CHECK_THAT(*valve.cavitation_index, close_to(11.99625, 1e-7));
    CHECK_THAT(valve_authority(solution, "valve"), close_to(0.25 / 2.25, 1e-6));
    CHECK(valve.state == ValveFlow::smooth);
    CHECK(solution.warnings().empty());
    CHECK_FALSE(solution.velocity("valve"));
    CHECK(bill_of_materials(solution.network()).items.back().name == "FCV, Kvs 200");
    CHECK_THROWS_WITH(valve_operation(solution, "before"), mentions("before") && mentions("Kvs"));
    CHECK_THAT(valve_operation(solve(cold_line(Psv{11_barg})), "valve").opening,
               close_to(0.5, 1e-6));
    CHECK_THAT(valve_operation(solve(cold_line(Pbv{1_bar})), "valve").opening, close_to(0.5, 1e-6));
}

TEST_CASE("a valve says when it is wide open, and when it is below its range") {
    for (const ValveFunction& function :
         std::vector<ValveFunction>{Fcv{200_m3_h}, Psv{10.1_barg}, Prv{12_barg}, Pbv{0.1_bar}}) {
        const Solution solution = solve(cold_line(function));
        CHECK_THAT(per_hour(solution.flow("valve")), close_to(100 * std::sqrt(3 / 2.25), 1e-6));
        CHECK(valve_operation(solution, "valve").opening == 1);
        CHECK_THAT(solution.warnings().at(0).message, mentions("wide open"));
    }
    CHECK(has_warning(solve(cold_line(Fcv{6.9_m3_h})).warnings(), valve_below_range));
    CHECK_FALSE(has_warning(solve(cold_line(Fcv{7_m3_h})).warnings(), valve_below_range));
    const Solution shut = solve(cold_line(Pbv{4_bar}));  // it is no pump
    CHECK(shut.flow("valve") == Flow::zero());
    CHECK(valve_operation(shut, "valve").opening == 0);
}

TEST_CASE("a valve refuses data that contradict each other") {
    const auto add = [](const ControlValve& valve) { return hot_line(valve); };
    CHECK_THROWS_WITH(add({.function = Fcv{1_L_s}}), mentions("diameter"));
    CHECK_THROWS_WITH(add({.function = Fcv{1_L_s}, .capacity = kv(-1)}), mentions("Kv"));
    CHECK_THROWS_WITH(add({.function = Fcv{1_L_s}, .k = 2, .capacity = kv(1)}), mentions("both"));
    CHECK_THROWS_WITH(add({.function = Tcv{3}, .capacity = kv(1)}), mentions("KvValve"));
    CHECK_THROWS_WITH(add({Pbv{1_bar, Tappings{{1}, {1}}}, 1_m}), mentions("both tappings"));
    CHECK_THROWS_AS(add({Pbv{1_bar, Tappings{{1}, {9}}}, 1_m}), InvalidInput);
}

TEST_CASE("a choked valve passes the flow of IEC 60534, whatever lies beyond it") {
    const KvValve fixed{.capacity = kv(2 * choked_kv), .opening = 0.5, .body = ball};
    for (const AbsolutePressure drain : {450_kPaa, 80_kPaa}) {
        const Solution solution = solve(hot_line(fixed, drain));
        CHECK_THAT(solution.flow("valve").si(), close_to(0.1, 1e-7));
        CHECK(solution.status("valve") == LinkStatus::open);
        CHECK(valve_operation(solution, "valve").state == ValveFlow::choked);
        CHECK(valve_operation(solution, "valve").opening == 0.5);
        CHECK(has_warning(solution.warnings(), choked));
    }
    const Solution back =
        solve(line(hot, to_gauge(80_kPaa), {360_m3_h, 120_kPa}, fixed, to_gauge(680_kPaa)));
    CHECK_THAT(back.flow("valve").si(), close_to(-0.1, 1e-7));
    const Series nested{Equipment{360_m3_h, 20_kPa}, fixed, Equipment{360_m3_h, 90_kPa}};
    CHECK_THAT(solve(line(hot, to_gauge(800_kPaa), {360_m3_h, 100_kPa}, nested, 0_barg))
                   .flow("valve")
                   .si(),
               close_to(0.1, 1e-7));
}

TEST_CASE("a control valve opens further for choking, and can then pass no more") {
    const auto holding = [](const ValveFunction& function, double kvs) {
        return solve(
            hot_line(ControlValve{.function = function, .body = ball, .capacity = kv(kvs)}));
    };
    CHECK_THAT(valve_operation(holding(Fcv{360_m3_h}, 400), "valve").coefficient.kv(),
               close_to(choked_kv, 1e-7));
    for (const ValveFunction& function :
         std::vector<ValveFunction>{Fcv{400_m3_h}, Psv{5.5_barg}, Pbv{4.4_bar}}) {
        const Solution solution = holding(function, choked_kv);
        CHECK_THAT(solution.flow("valve").si(), close_to(0.1, 1e-7));
        CHECK(valve_operation(solution, "valve").opening == 1);
        CHECK(has_warning(solution.warnings(), valve_cannot_hold));
        CHECK(has_warning(solution.warnings(), choked));
    }
}

TEST_CASE("a demand beyond a choked valve is refused or cut, and an inflow builds pressure") {
    Network network{hot};
    const NodeId tap = network.add_junction("tap", {.elevation = 0_m, .demand = 400_m3_h});
    network.add_link("valve", network.add_pressure_reference("main", 0_m, to_gauge(680_kPaa)), tap,
                     KvValve{.capacity = kv(choked_kv), .body = ball});
    CHECK_THROWS_WITH(solve(network), mentions("'valve' chokes at 100 L/s"));
    Solver solver{network, {.allow_unmet_demand = true}};
    CHECK_THAT(per_hour(solver.solve().unmet_demand(tap)), close_to(40, 1e-6));
    solver.set_demand(tap, 300_m3_h);
    CHECK(solver.solve().unmet_demand(tap) == Flow::zero());
    solver.set_demand(tap, -360_m3_h);
    solver.set_head(network.node_id("main"), 0_m);
    CHECK_THAT(to_absolute(solver.solve().pressure(tap)).si(), close_to(680e3, 1e-7));
}

TEST_CASE("an orifice passes the duty that it was sized for, choked or not") {
    for (const AbsolutePressure drain : {600_kPaa, 110_kPaa}) {
        RestrictionOrifice plate{.pipe_diameter = 150_mm, .thickness = 100_mm};
        plate.bore = size_orifice(plate, hot, {360_m3_h, 680_kPaa, drain}).bore;
        const Solution solution = solve(hot_line(plate, drain));
        CHECK_THAT(solution.flow("valve").si(), close_to(0.1, 1e-7));
        CHECK(has_warning(solution.warnings(), choked) == (drain < 200_kPaa));
    }
}

TEST_CASE("a gradient knows that a choked valve is deaf to its outlet") {
    Network network{hot};
    const NodeId in = network.add_junction("in");
    const NodeId out = network.add_junction("out");
    network.add_link("before", network.add_pressure_reference("supply", 0_m, to_gauge(800_kPaa)),
                     in, Equipment{360_m3_h, 120_kPa});
    const LinkId valve =
        network.add_link("valve", in, out, KvValve{.capacity = kv(choked_kv), .body = ball});
    network.add_link("after", out, network.add_reservoir("drain", 0_m), Equipment{360_m3_h, 1_bar});
    Solver solver{network};
    const Gradient slopes = gradient(solver, valve);
    const double choking_drop = 680 - (0.96 - 0.28 * std::sqrt(70.1 / 22120)) * 70.1;
    CHECK_THAT(slopes.demand(out), close_to(0, 0, 1e-9));
    CHECK_THAT(slopes.demand(in), close_to(-120 / (120 + choking_drop), 1e-6));
}

/// A header with branches, each a valve and a coil whose differential pressure the valve holds. The
/// coils stand a storey above each other, and lose 20 kPa at 1 L/s.
Network building(int branches, PressureDifference setting) {
    Network network{cold};
    NodeId supply = network.add_pressure_reference("supply", 0_m, 30_barg);
    const NodeId back = network.add_pressure_reference("return", 0_m, 26_barg);
    for (int i = 0; i < branches; ++i) {
        const std::string n = std::to_string(i);
        const NodeId tee = network.add_junction("tee" + n, {.elevation = i * 3_m});
        const NodeId after = network.add_junction("after" + n, {.elevation = i * 3_m + 2_m});
        network.add_link("riser" + n, supply, tee, Equipment{60_L_s, 20_kPa});
        network.add_link("coil" + n, tee, after, Equipment{1_L_s, 20_kPa});
        network.add_link(
            "valve" + n, after, back,
            ControlValve{.function = Pbv{setting, Tappings{tee, after}}, .capacity = kv(16)});
        supply = tee;
    }
    return network;
}

TEST_CASE("forty valves on one riser each hold the differential pressure of a coil") {
    Solver solver{building(40, 20_kPa)};
    const Solution solution = solver.solve();
    for (int i = 0; i < 40; ++i) {
        CHECK_THAT(solution.flow("coil" + std::to_string(i)).si(), close_to(1e-3, 1e-6));
        CHECK(solution.status("valve" + std::to_string(i)) == LinkStatus::active);
    }
    CHECK(solution.iterations < 60);
    const double drop = 4 - 0.2 * 4 / 9 - 0.2;  // bar
    CHECK_THAT(valve_operation(solution, "valve0").opening,
               close_to(3.6 / std::sqrt(drop) / 16, 1e-6));
    solver.set_setting(solution.network().link_id("valve0"), 5_bar);
    CHECK(solver.solve().status("valve0") == LinkStatus::open);
    CHECK_THAT(solver.solve().warnings().at(0).message,
               mentions("valve0") && mentions("wide open") && mentions("differential pressure"));
}

TEST_CASE("a valve holds the differential across a load that sets its own flow, or takes none") {
    Network network{cold};
    const NodeId supply = network.add_pressure_reference("supply", 0_m, 9_barg);
    const NodeId back = network.add_pressure_reference("return", 0_m, 7_barg);
    const NodeId branch = network.add_junction("branch");
    network.add_link(
        "valve", supply, branch,
        ControlValve{.function = Pbv{0.5_bar, Tappings{branch, back}}, .capacity = kv(16)});
    const LinkId load = network.add_link("load", branch, back,
                                         ControlValve{.function = Fcv{1_L_s}, .capacity = kv(10)});
    CHECK_THAT(solve(network).pressure(branch).si(), close_to(7.5e5, 1e-8));
    CHECK_THAT(solve(network).flow(load).si(), close_to(1e-3, 1e-8));
    network.set_status(load, LinkStatus::closed);
    CHECK_THAT(solve(network).pressure(branch).si(), close_to(7.5e5, 1e-8));
}

TEST_CASE("a bypass opens to hold the differential pressure of a far load, and shuts below it") {
    Network network{cold};
    const NodeId supply = network.add_pressure_reference("supply", 0_m, 13_barg);
    const NodeId back = network.add_pressure_reference("return", 0_m, 10_barg);
    const NodeId header = network.add_junction("header");
    const NodeId end = network.add_junction("end");
    network.add_link("plant", supply, header, Equipment{100_m3_h, 1.5_bar});
    network.add_link("main", header, end, Equipment{40_m3_h, 0.5_bar});
    network.add_link("load", end, back, Equipment{40_m3_h, 1_bar});
    const LinkId bypass = network.add_link(
        "bypass", header, back,
        ControlValve{.function = Pbv{1_bar, Tappings{end, back, true}}, .capacity = kv(100)});
    CHECK_THAT(per_hour(solve(network).flow(bypass)), close_to(60, 1e-7));
    network.set_setting(bypass, 2.5_bar);
    CHECK(solve(network).status(bypass) == LinkStatus::closed);
    CHECK(solve(network).warnings().empty());
}

TEST_CASE("a displacement pump with a blocked outlet is an error, unless it is relieved") {
    const Fluid oil{.density = 900_kg_m3, .viscosity = 300_cP};
    Network network{oil};
    const NodeId tank = network.add_reservoir("tank", 0_m);
    const NodeId outlet = network.add_junction("outlet");
    const LinkId pump =
        network.add_link("P-1", tank, outlet, DisplacementPump{9_m3_h, 12_bar, 0.1});
    const LinkId burner = network.add_link("line", outlet, network.add_reservoir("day tank", 0_m),
                                           Equipment{9.5_m3_h, 6_bar});
    CHECK_THAT(per_hour(solve(network).flow(pump)), close_to(9.5, 1e-7));
    network.set_status(burner, LinkStatus::closed);
    CHECK_THROWS_WITH(solve(network), mentions("P-1") && mentions("blocked") && mentions("relief"));
    CHECK_THROWS_WITH(hardy_cross(network), mentions("P-1") && mentions("blocked"));
    network.set_status(pump, LinkStatus::closed);
    CHECK_NOTHROW(solve(network));
    network.set_status(pump, LinkStatus::open);

    const ReliefValve relief{.set_pressure = 10_bar, .area = 200_mm2};
    network.add_link("RV-1", outlet, tank, relief);
    const Solution relieved = solve(network);
    const double full = per_hour(relief.rated_flow(oil));  // 10 - p / 12 = full (p - 10), in bar
    CHECK_THAT(relieved.pressure(outlet).si(),
               close_to(1e6 * (1 + full) / (full + 1.0 / 12), 1e-8));
    CHECK_THAT(relieved.warnings().at(0).message, mentions("RV-1") && mentions("is open"));
    network.set_status(burner, LinkStatus::open);
    CHECK(solve(network).status("RV-1") == LinkStatus::closed);
    CHECK(solve(network).warnings().empty());
    const BillOfMaterials bill = bill_of_materials(network);
    CHECK(bill.items.front().name == "displacement pump P-1");
    CHECK(bill.items.back().name == "relief valve, 200 mm2, set at 10 bar");
}

}  // namespace plant_valves_test
