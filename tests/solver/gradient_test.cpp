#include <caudal/friction/detail/roughness_value.hpp>
#include <caudal/solver/gradient.hpp>
#include <caudal/units/literals.hpp>
#include <functional>
#include "support/test.hpp"

namespace gradient_test {

using namespace caudal;
using namespace caudal::literals;

const SolveOptions exact{.flow_tolerance = Flow::from_si(1e-13),
                         .head_tolerance = Length::from_si(1e-11)};

/// Two loops, a chain and a tree behind a pump, with an active PRV, PSV and FCV that all interact.
Network town(const Roughness& wall) {
    Network network{Fluid{998_kg_m3, 1_cP}};
    const auto junction = [&](const char* name, Flow demand) {
        return network.add_junction(name, {.demand = demand});
    };
    const auto pipe = [&](const char* name, NodeId from, NodeId to, Length bore,
                          const LinkOptions& options = {}) {
        network.add_link(
            name, from, to,
            Pipe{.section = circular(bore), .length = 400_m, .roughness = wall, .k = 2}, options);
    };
    const NodeId well = network.add_reservoir("well", 40_m);
    const NodeId tank = network.add_tank("tank", {.elevation = 30_m, .level = 3_m});
    const NodeId a = junction("a", 2_L_s), b = junction("b", 5_L_s), c = junction("c", 3_L_s),
                 d = junction("d", 4_L_s);
    const NodeId e = junction("e", 6_L_s), f = junction("f", 1_L_s), g = junction("g", 2_L_s),
                 h = junction("h", 1_L_s);
    const NodeId i = junction("i", 1_L_s), j = junction("j", 1_L_s);
    const NodeId k = network.add_junction("k", {.demand = 1_L_s, .emitter = Emitter{1_L_s, 2_bar}});
    network.add_link("pump", well, a, Pump{PowerLawCurve{60_m, 4000}});
    pipe("ab", a, b, 200_mm);
    pipe("cb", c, b, 150_mm);
    pipe("cd", c, d, 150_mm);
    pipe("ad", a, d, 125_mm);
    network.add_link("prv", b, e, ControlValve{Prv{5_barg}, 100_mm});
    pipe("ef", e, f, 100_mm);
    pipe("df", d, f, 40_mm, {.check_valve = true});
    network.add_link("psv", d, g, ControlValve{Psv{7.6_barg}, 100_mm});
    pipe("gt", g, tank, 150_mm);
    network.add_link("fcv", f, g, ControlValve{Fcv{2_L_s}, 100_mm});
    pipe("hc", h, c, 50_mm);
    network.add_link("tcv", h, i, ControlValve{Tcv{30}, 40_mm});
    pipe("ej", e, j, 80_mm);
    pipe("jg", j, g, 80_mm, {.closed = true});
    network.add_link("fk", f, k,
                     Pipe{.section = circular(60_mm),
                          .length = 90_m,
                          .roughness = wall,
                          .fittings = {Fitting{"strainer", ConstantK{4, 50_mm}}}});
    return network;
}

/// Each entry against a central difference of whole solves, to 1e-5.
void check_against_differences(const Network& network, const Objective& objective) {
    Solver solver{network, exact};
    const Gradient found = gradient(solver, objective);
    const auto difference = [&](double value, const std::function<void(Solver&, double)>& set) {
        double sum = 0;
        for (const double sign : {1.0, -1.0}) {
            Solver moved = solver;
            set(moved, value * (1 + sign * 1e-4));
            const Solution& solution = moved.solve();
            for (const auto& [node, weight] : objective.per_head) {
                sum += sign * weight * solution.head(node).si();
            }
            for (const auto& [link, weight] : objective.per_flow) {
                sum += sign * weight * solution.flow(link).si();
            }
        }
        return close_to(sum / (2e-4 * value), 1e-5, 1e-9 / value);
    };
    for (NodeId n{0}; n.index < network.nodes().size(); ++n.index) {
        if (const Junction* junction = network.node(n).junction()) {
            INFO("demand of " << network.node(n).name);
            CHECK_THAT(found.demand(n), difference(junction->demand.si(), [n](Solver& s, double x) {
                           s.set_demand(n, Flow::from_si(x));
                       }));
        }
    }
    for (LinkId l{0}; l.index < network.links().size(); ++l.index) {
        const Link& link = network.link(l);
        INFO("link " << link.name);
        if (link.pump() == nullptr) {
            const Length bore =
                link.pipe() != nullptr ? link.pipe()->section.diameter : link.valve()->diameter;
            CHECK_THAT(found.diameter(l), difference(bore.si(), [l](Solver& s, double x) {
                           s.set_diameter(l, Length::from_si(x));
                       }));
        }
        if (const Pipe* pipe = link.pipe()) {
            CHECK_THAT(
                found.roughness(l),
                difference(detail::roughness_value(pipe->roughness), [&](Solver& s, double x) {
                    s.set_roughness(l, detail::with_value(pipe->roughness, x));
                }));
        }
    }
}

TEST_CASE(
    "the gradient of every head and flow matches central differences, through active valves") {
    Network network =
        town(GENERATE(Roughness{HazenWilliams{120}}, Roughness{0.2_mm}, Roughness{Manning{0.011}}));
    if (GENERATE(false, true)) {
        network.set_pressure_dependence(PressureDependence{1_barg, 6_barg});
    }
    for (const char* valve : {"prv", "psv", "fcv"}) {
        REQUIRE(solve(network).status(valve) == LinkStatus::active);
    }
    for (const char* node : {"a", "c", "e", "f", "g", "i", "j", "k"}) {
        INFO("head at " << node);
        check_against_differences(network, {.per_head = {{network.node_id(node), 1}}});
    }
    for (const char* link : {"pump", "cb", "prv", "psv", "df", "hc", "gt"}) {
        INFO("flow in " << link);
        check_against_differences(network, {.per_flow = {{network.link_id(link), 1000}}});
    }
    check_against_differences(
        network, {.per_head = {{network.node_id("k"), -2}, {network.node_id("h"), 0.5}},
                  .per_flow = {{network.link_id("prv"), 300}, {network.link_id("cd"), -700}}});
}

TEST_CASE("the gradient of one pipe is its closed form") {
    // Hazen-Williams: h is proportional to Q^1.852 C^-1.852 D^-4.871.
    Network network{Fluid{998_kg_m3, 1_cP}};
    const NodeId source = network.add_reservoir("source", 50_m);
    const NodeId tap = network.add_junction("tap", {.demand = 29_L_s});
    const LinkId main =
        network.add_link("main", source, tap, Pipe{circular(154.05_mm), 100_m, HazenWilliams{130}});
    Solver solver{network};
    const Gradient found = gradient(solver, tap);
    const double loss = 10.67 * 100 * std::pow(0.029 / 130, 1.852) / std::pow(0.15405, 4.871);
    CHECK_THAT(found.demand(tap), close_to(-1.852 * loss / 0.029, 1e-12));
    CHECK_THAT(found.roughness(main), close_to(1.852 * loss / 130, 1e-12));
    CHECK_THAT(found.diameter(main), close_to(4.871 * loss / 0.15405, 1e-12));
    CHECK_THAT(gradient(solver, main).demand(tap), close_to(1, 1e-12));
    CHECK_THROWS_WITH(found.demand(source),
                      mentions("node '" + network.node(source).name + "' is not a junction"));
}

TEST_CASE("a gradient leaves the solver as it was, and refuses what has no derivative") {
    const Network network = town(HazenWilliams{120});
    Solver solver{network};
    const Solution before = solver.solve();
    const Gradient found = gradient(solver, network.node_id("k"));
    CHECK(solver.solve().iterations == 1);
    CHECK_THAT(solver.solve().flow("cd").si(), close_to(before.flow("cd").si(), 1e-5));
    CHECK_THROWS_WITH(found.roughness(network.link_id("pump")),
                      mentions("link 'pump' is not a pipe"));
    CHECK_THROWS_WITH(found.diameter(LinkId{99}), mentions("link number 99"));
    CHECK_THROWS_AS(gradient(solver, NodeId{99}), InvalidInput);
    Solver lenient{network, {.allow_unmet_demand = true}};
    CHECK_THROWS_WITH(gradient(lenient, NodeId{2}), mentions("allow_unmet_demand"));
}

}  // namespace gradient_test
