#pragma once

// Each job of the library on the plant of tests/system/combinations.toml, against another route to
// the same answer. A check returns its cell of the table in docs/limits.md, or throws a refusal.

#include <algorithm>
#include <caudal/caudal.hpp>
#include <caudal/surge.hpp>
#include <caudal/system.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>
#include "support/test.hpp"

namespace combination {

using namespace caudal;
using namespace caudal::literals;

/// A case of the file, with any further changes.
struct Plant {
    std::string name;
    std::vector<NamedValue> changes{};

    [[nodiscard]] Plant with(const std::vector<NamedValue>& more) const {
        Plant changed = *this;
        changed.changes.insert(changed.changes.end(), more.begin(), more.end());
        return changed;
    }
    [[nodiscard]] SystemFile file(const std::string& more = {}) const {
        return {read_file(CAUDAL_SOURCE_DIR "/tests/system/combinations.toml") + more,
                "combinations.toml",
                {.changes = changes}};
    }
    [[nodiscard]] Model model() const { return file().system(name).model; }
    [[nodiscard]] Network network() const { return snapshot(model()); }
};

inline const std::string works = "yes";
inline const std::string simplifies = "warns";

inline void check_alike(const Solution& found, const Solution& expected, double within = 1e-5) {
    for (const char* link : {"left", "right", "coil-a", "coil-b"}) {
        CAPTURE(link);
        CHECK_THAT(found.mass_flow(link).si(),
                   close_to(expected.mass_flow(link).si(), within, 1e-6));
    }
    for (const char* node : {"out", "A", "B"}) {
        CAPTURE(node);
        CHECK_THAT(found.pressure(node).si(), close_to(expected.pressure(node).si(), within));
        if (found.network().has_heat() && expected.network().has_heat()) {
            CHECK_THAT(found.temperature(node).si(),
                       close_to(expected.temperature(node).si(), within));
        }
    }
}

inline Flow demand_of(const Network& network, const std::string& name) {
    return network.node(network.node_id(name)).junction()->demand;
}

/// The demand of a junction is raised by some times that of A.
inline Network drawn(Network network, const std::string& name, double more) {
    network.set_demand(network.node_id(name),
                       demand_of(network, name) + more * demand_of(network, "A"));
    return network;
}

inline Network at_one_density(Network network) {
    Fluid gas = network.fluid();
    gas.pressure.reset();
    network.set_fluid(gas);
    return network;
}

/// What the pumps in the working of a link give its fluid.
inline double pump_watts(const Analysis& part) {
    double watts = part.children.empty() && part.diameter == Length::zero()
                       ? std::max(0.0, -part.pressure_drop.si() * part.flow.si())
                       : 0;
    for (const Analysis& child : part.children) {
        watts += pump_watts(child);
    }
    return watts;
}

/// Each step is a fresh solve of its moment, and draws the power of its pumps.
inline std::string check_run(const Plant& plant) {
    Model model = plant.with({{"energy.efficiency", "70 %"}}).model();
    const Network start = snapshot(model);
    const LinkId tie = start.link_id("tie");
    model.controls.push_back({tie, LinkStatus::closed, AtTime{2_h}});
    std::size_t hour = 0;
    simulate(model, [&](const SimulationState& state) {
        Network now = drawn(start, "A", model.patterns.at(0).factors.at(hour) - 1);
        for (const SpeedPattern& speed : model.speed_patterns) {
            now.set_setting(speed.pump, model.patterns.at(1).factors.at(hour));
        }
        now.set_status(tie, hour++ == 2 ? LinkStatus::closed : LinkStatus::open);
        const Solution fresh = solve(now);
        check_alike(state.solution, fresh);
        const auto compressor =
            fresh.is_compressible() ? gas_operation(fresh, "it").power : std::nullopt;
        CHECK_THAT(
            state.power.si(),
            close_to(compressor ? compressor->si() : pump_watts(analyse(fresh, "it")) / 0.7, 1e-4));
    });
    CHECK(hour == 3);
    return works;
}

inline void collect_roughness(const Element& element, std::vector<double>& heights) {
    if (const Pipe* pipe = element.get_if<Pipe>()) {
        heights.push_back(std::get<Length>(pipe->roughness).si());
    }
    for (const Element& member : element.children()) {
        collect_roughness(member, heights);
    }
}

/// A random run varies every pipe, and a closure is that of the changed network.
inline void check_sweeps(const Network& network, const ScenarioOptions& options) {
    const MonteCarlo plan{.runs = 1, .demand_spread = 0.5, .roughness_spread = 0.5};
    Solver varied{network};
    apply_run(varied, plan, 0);
    std::vector<double> heights;
    for (const Link& link : varied.network().links()) {
        if (link.element() != nullptr) {
            collect_roughness(*link.element(), heights);
        }
    }
    CHECK(std::count(heights.begin(), heights.end(), (0.05_mm).si()) == 0);

    Network cut = network;
    cut.set_status(cut.link_id("right"), LinkStatus::closed);
    const SweepOptions alone{.scenarios = options};
    for (const auto& [swept, fresh] :
         {std::pair{sweep(network, plan, alone), solve(varied.network())},
          std::pair{sweep(network, PipeClosures{{cut.link_id("right")}}, alone), solve(cut)}}) {
        for (const SweptJunction& junction : swept.junctions) {
            CHECK_THAT(junction.lowest.si(), close_to(fresh.pressure(junction.node).si(), 1e-5));
        }
    }
}

inline std::string check_scenarios(const Plant& plant) {
    const Network network = plant.network();
    const ScenarioOptions options{.threads = 1};
    const NodeId b = network.node_id("B");
    const auto change = [&](std::size_t index, auto& target) {
        if (index == 0) {
            target.set_diameter(network.link_id("left"), 40_mm);
        } else {
            target.set_demand(b, 3 * demand_of(network, "B"));
        }
    };
    const auto compare = [&](std::size_t index, const std::optional<Solution>& found) {
        Network fresh = network;
        change(index, fresh);
        check_alike(found.value(), solve(fresh));
    };
    solve_scenarios(
        network, 2,
        [&](std::size_t index, Solver& solver) {
            change(index, solver);
            return Solution{solver.solve()};
        },
        [&](const ScenarioResult<Solution>& one) { compare(one.index, one.value); }, options);
    solve_demands(
        network, 1, [&](std::size_t, std::span<Flow> demands) { demands[b.index] *= 3; },
        [](std::size_t, const Solution& solution) { return solution; },
        [&](const ScenarioResult<Solution>& one) { compare(1, one.value); }, options);
    check_sweeps(network, options);

    // The pressure that a draw leaves must give that draw back as a fire flow.
    const GaugePressure left = solve(drawn(network, "B", 1)).pressure(b);
    const Hydrant hydrant = fire_flow(network, b, {.min_pressure = left, .scenarios = options});
    CHECK_THAT(hydrant.flow.value().si(), close_to(demand_of(network, "A").si(), 1e-3));
    return works;
}

/// Against central differences.
inline std::string check_gradient(const Plant& plant) {
    const Network network = plant.network();
    const NodeId a = network.node_id("A");
    const LinkId left = network.link_id("left");
    const LinkId coil = network.link_id("coil-b");
    Solver solver{network};
    const Gradient found =
        gradient(solver, Objective{.per_head = {{a, 1}}, .per_flow = {{coil, 2e4}}});
    const auto slope = [&](double at, const std::function<void(Network&, double)>& set) {
        double difference = 0;
        for (const double side : {-1.0, 1.0}) {
            Network changed = network;
            set(changed, at * (1 + 5e-4 * side));
            const Solution there = solve(changed, {.flow_tolerance = Flow::from_si(1e-11),
                                                   .head_tolerance = Length::from_si(1e-8)});
            difference += side * (there.head(a).si() + 2e4 * there.flow(coil).si());
        }
        return close_to(difference / (1e-3 * at), 2e-3, 1e-6 / at);
    };
    CHECK_THAT(found.demand(a), slope(demand_of(network, "A").si(), [&](Network& n, double x) {
                   n.set_demand(a, Flow::from_si(x));
               }));
    CHECK_THAT(found.diameter(left), slope(0.05, [&](Network& n, double x) {
                   n.set_diameter(left, Length::from_si(x));
               }));
    CHECK_THAT(found.roughness(left), slope(5e-5, [&](Network& n, double x) {
                   n.set_roughness(left, Length::from_si(x));
               }));
    return works;
}

/// The flow that a change of the feature's own input gives must lead back to that change.
inline std::string check_find(const Plant& plant, const NamedValue& change) {
    const Solution target = solve(plant.with({change}).network());
    const MassFlow flow = target.mass_flow("coil-a");
    REQUIRE(std::abs(flow / solve(plant.network()).mass_flow("coil-a") - 1) > 5e-4);
    const std::string limits =
        plant.name == "consumer" ? R"(, min_value = "-99 kW", max_value = "-9 kW")" : "";
    const std::string goal =
        fmt::format(R"({{ vary = "{}", until = "links.coil-a.mass_flow", equals = "{} kg/s"{} }})",
                    change.key, flow.si(), limits);
    check_alike(solve(plant.with({{"find", goal}}).network()), target, 1e-4);
    return works;
}

/// Solved forwards, the balanced plant gives the design flows; or else it says what it left out.
inline std::string check_balancing(const Plant& plant) {
    const Solution open = solve(plant.network());
    const double a = 0.97 * open.mass_flow("coil-a").si();
    const double b = 0.9 * open.mass_flow("coil-b").si();
    const std::string design = fmt::format(R"(
[cases.balanced]
like = "{}"
time = "0:00"
terminals = {{ coil-a.flow = "{} kg/s", coil-b.flow = "{} kg/s" }}
balancing.min_valve_drop = "1 kPa")",
                                           plant.name, a, b);
    const System system = plant.file(design).system("balanced");
    const Warnings& warnings = system.findings.balancing.value().warnings;
    Network network = snapshot(system.model);
    CHECK(network.link(network.link_id("it")).pump() == nullptr);  // none is given a curve
    const bool without_heat = network.has_heat();
    if (without_heat) {
        CHECK(has_warning(warnings, WarningKind::approximation));
    }
    if (open.is_compressible()) {
        CHECK(has_warning(warnings, WarningKind::compressibility));
        network = at_one_density(network);
    }
    if (!without_heat || !open.is_compressible()) {
        const Solution proof = solve(network);
        CHECK_THAT(proof.mass_flow("coil-a").si(), close_to(a, without_heat ? 0.03 : 1e-4));
        CHECK_THAT(proof.mass_flow("coil-b").si(), close_to(b, without_heat ? 0.03 : 1e-4));
    }
    return without_heat || open.is_compressible() ? simplifies : works;
}

/// Nothing moves until a demand rises, and then it settles at the new steady state. A regulating
/// valve keeps its opening instead.
inline std::string check_surge(const Plant& plant) {
    Network network = plant.network();
    const Solution steady = solve(network);
    const NodeId a = network.node_id("A");
    const Flow demand = demand_of(network, "A");
    std::vector<double> pressures;
    const SurgeResult result = simulate_surge(
        steady,
        {.duration = 60_s,
         .events = {DemandChange{a, {{2_s, demand}, {6_s, 3 * demand}}}},
         .wall = {.wave_speed = 1000_m_s}},
        {.time_step = 0.1_s,
         .probes = {{Probe::Reading::pressure, a}},
         .trace = [&](Time, std::span<const double> now) { pressures.push_back(now[0]); }});
    CHECK_THAT(pressures.at(19), close_to(steady.pressure(a).si(), 1e-6));
    const LinkId it = network.link_id("it");
    const bool regulates = steady.status(it) == LinkStatus::active;
    if (regulates) {
        CHECK(has_warning(result.warnings, WarningKind::approximation));
        Network held{network.fluid()};
        for (const Node& node : network.nodes()) {
            held.add_node(node);
        }
        for (Link link : network.links()) {
            if (link.name == "it") {
                link.kind = Element{
                    KvValve{.capacity = kv(25), .opening = valve_operation(steady, it).opening}};
                link.status = LinkStatus::open;
            }
            held.add_link(link);
        }
        network = held;
    }
    const double change = (solve(drawn(network, "A", 2)).pressure(a) - steady.pressure(a)).si();
    CHECK_THAT(pressures.back() - pressures.front(), close_to(change, 0.01));
    return regulates ? simplifies : works;
}

inline std::string check_hardy_cross(const Plant& plant) {
    const Network network = plant.network();
    const Solution found = hardy_cross(network);
    if (network.fluid().phase == Phase::liquid) {
        check_alike(found, solve(network));
        return works;
    }
    check_alike(found, solve(at_one_density(network)));
    CHECK(has_warning(found.warnings(), WarningKind::compressibility));
    return simplifies;
}

/// Read back and solved, to within EPANET's rounded constants.
inline std::string check_inp(const Plant& plant) {
    const Model model = plant.model();
    const InpText written = to_inp(model);
    const Solution back = solve(snapshot(parse_inp(written.text)));
    if (model.network.fluid().phase == Phase::liquid) {
        check_alike(back, solve(snapshot(model)), 2e-3);
        return works;
    }
    check_alike(back, solve(at_one_density(snapshot(model))), 2e-3);
    CHECK(std::any_of(written.warnings.begin(), written.warnings.end(), [](const Warning& one) {
        return one.message.find("the gas becomes a liquid") != std::string::npos;
    }));
    return simplifies;
}

/// Water that enters at 60 C is as water that is stated at 60 C.
inline std::string check_with_heat(const Plant& plant) {
    Network network = plant.network();
    for (NodeId id{0}; id.index < network.nodes().size(); ++id.index) {
        if (network.node(id).reservoir() != nullptr) {
            network.set_temperature(id, 60_degC);
        }
    }
    check_alike(solve(network), solve(plant.with({{"fluid.temperature", "60 C"}}).network()), 1e-3);
    return works;
}

/// A gas that loses 3 % of its pressure is nearly of one density. With heat, it gains m cp dT.
inline std::string check_with_gas(const Plant& plant) {
    const Plant gas = plant.with({{"fluid.name", "nitrogen"}});
    if (plant.network().has_heat()) {
        const Solution found = solve(gas.network());
        const double change = (found.temperature("out") - found.temperature("in")).si();
        CHECK_THAT(found.heat("it").si(),
                   close_to(found.mass_flow("it").si() * 1045 * change, 0.02));
        return works;
    }
    const Network network = gas.with({{"reservoirs.source.pressure", "96 barg"},
                                      {"reservoirs.sink.pressure", "93 barg"}})
                                .network();
    const Solution found = solve(network);
    check_alike(found, solve(at_one_density(network)), 0.02);
    return works;
}

/// In laminar flow a power law of index 1 is Newtonian. A part whose data are for a thin liquid
/// says so, and has no correction for viscosity.
inline std::string check_with_rheology(const Plant& plant) {
    Network network = plant.network();
    network.set_fluid(non_newtonian_fluid(network.fluid().density, {.consistency = 0.1}));
    const Solution found = solve(network);
    network.set_fluid({network.fluid().density, 100_cP});
    const bool doubts = has_warning(found.warnings(), WarningKind::non_newtonian);
    check_alike(found, solve(network), doubts ? 0.05 : 1e-5);
    return doubts ? simplifies : works;
}

}  // namespace combination
