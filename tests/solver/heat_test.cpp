// Heat in networks, against closed forms.

#include <algorithm>
#include <caudal/caudal.hpp>
#include <caudal/solver/detail/heat/transport.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "support/heat_trial.hpp"
#include "support/test.hpp"

namespace heat_in_networks {

using namespace caudal;
using namespace caudal::literals;

constexpr double g = 9.80665;
constexpr double cp = 4000;

/// Of constant properties, but for a density that falls by this share for each kelvin above 20 C.
Fluid liquid(double expansion = 0) {
    return {.density = Density::from_si(1000),
            .viscosity = Viscosity::from_si(1e-3),
            .specific_heat = SpecificHeat::from_si(cp),
            .temperature = 20_degC,
            .expansion = ThermalExpansion::from_si(expansion)};
}

double celsius(Temperature temperature) {
    return temperature.si() - 273.15;
}

Pipe plain(Length length, Length bore = 50_mm) {
    return {circular(bore), length, 0.05_mm};
}

Pipe losing(Length length, double conductance, Temperature ambient, Length bore = 50_mm) {
    Pipe pipe = plain(length, bore);
    pipe.heat = {.ambient = ambient, .conductance = ThermalConductivity::from_si(conductance)};
    return pipe;
}

/// From "source" at 80 C through the link "link" to "end", which draws 1 kg/s.
Network supplied(const Element& element, const Fluid& fluid = liquid()) {
    Network network{fluid};
    const NodeId source = network.add_pressure_reference("source", 0_m, 5_barg);
    network.set_temperature(source, 80_degC);
    network.add_link("link", source,
                     network.add_junction("end", {.demand = 1_kg_s / fluid.density}), element);
    return network;
}

/// "tank", a pump, "plant", "hot", "user", and back. It carries 1 kg/s if "user" loses 1 bar at
/// that.
Network circuit(const Element& plant, const Element& user) {
    Network network{liquid()};
    const NodeId tank = network.add_pressure_reference("tank", 0_m, 2_barg);
    const NodeId pumped = network.add_junction("pumped");
    const NodeId hot = network.add_junction("hot");
    network.add_link("pump", tank, pumped, FixedPressurePump{1_bar});
    network.add_link("plant", pumped, hot, plant);
    network.add_link("user", hot, tank, user);
    return network;
}

Equipment coil(Power load) {
    return {.rated_flow = 1_L_s, .rated_drop = 1_bar, .load = load};
}

TEST_CASE("equipment heats by a load, to a temperature or by a difference") {
    const auto outlet = [](const Equipment& unit) {
        return celsius(solve(supplied(unit)).temperature("end"));
    };
    CHECK_THAT(outlet({.load = -40_kW}), close_to(70, 1e-6));  // as the flow is
    CHECK_THAT(outlet({.outlet_temperature = 35_degC}), close_to(35, 1e-12));
    CHECK_THAT(outlet({.temperature_change = TemperatureDifference::from_si(7)}),
               close_to(87, 1e-12));
    CHECK_THAT(solve(supplied(Equipment{.outlet_temperature = 35_degC})).heat("link").si(),
               close_to(-45 * cp, 1e-6));
    CHECK_THROWS_WITH((Equipment{.load = 1_kW, .outlet_temperature = 35_degC}.validate()),
                      mentions("consumer"));
    CHECK_THROWS_WITH(Equipment{}.validate(), mentions("rated flow"));
}

TEST_CASE("groups and elements of one's own carry heat") {
    struct Halving {
        [[nodiscard]] static HeadLoss head_loss(Flow flow, const Fluid& /*fluid*/) {
            return {Length::from_si(100 * flow.si()), 100};
        }
        [[nodiscard]] static Temperature outlet_temperature(MassFlow /*flow*/, const Fluid& inlet) {
            return 20_degC + (*inlet.temperature - 20_degC) / 2;
        }
    };
    const Series group{losing(1_km, 2, 10_degC), Parallel{coil(-8_kW), coil(-12_kW)}, Halving{}};
    const double cooled = 10 + 70 * std::exp(-2000 / cp) - 5;
    CHECK_THAT(celsius(solve(supplied(group)).temperature("end")),
               close_to((cooled + 20) / 2, 1e-9));
    const Consumer house{.load = -1_kW, .outlet_temperature = 40_degC};
    CHECK_THROWS_WITH(supplied(Series{plain(1_m), house}), mentions("link of its own"));
}

TEST_CASE("streams mix by enthalpy, and a boundary counts only while it supplies") {
    Network network{water(20_degC, 10_bara)};
    const NodeId drain = network.add_pressure_reference("drain", 0_m, 9_barg);
    network.set_temperature(drain, 5_degC);
    for (const Temperature temperature : {10_degC, 170_degC}) {
        const std::string name = std::to_string(network.nodes().size());
        const NodeId source =
            network.add_junction(name, {.demand = -1_kg_s / network.fluid().density});
        network.set_temperature(source, temperature);
        network.add_link(name, drain, source, plain(10_m));
    }
    const Solution solution = solve(network);
    CHECK_THAT(celsius(solution.temperature("drain")),
               close_to(90.825, 0, 0.02));  // IF97, by CoolProp
    CHECK_THAT(solution.mass_flow("2").si(), close_to(-1, 1e-9));
    CHECK_THAT(solution.fluid(network.link_id("2")).density.si(), close_to(897.59, 1e-4));
    CHECK_THAT(solution.velocity("2")->si(),
               close_to(-1 / 897.59 / (std::numbers::pi * 0.025 * 0.025), 1e-4));
}

TEST_CASE("a free surface keeps its temperature") {
    Network network{liquid()};
    const NodeId pond = network.add_reservoir("pond", 0_m);
    const NodeId pumped = network.add_junction("pumped");
    network.set_temperature(pond, 12_degC);
    network.add_link("pump", pond, pumped, FixedPressurePump{1_bar});
    network.add_link("condenser", pumped, pond, coil(40_kW));
    const Solution solution = solve(network);
    CHECK_THAT(celsius(solution.temperature("pumped")), close_to(12, 1e-12));
    CHECK_THAT(celsius(solution.outlet_temperature("condenser")), close_to(22, 1e-6));
}

Network thermosiphon(bool check_valve) {
    Network network{liquid(4e-4)};
    const NodeId a = network.add_junction("a");
    const NodeId b = network.add_junction("b");
    const NodeId c = network.add_junction("c", {.elevation = 3_m});
    const NodeId d = network.add_pressure_reference("d", 3_m, 1_barg);
    network.add_link("heater", a, b, Equipment{.load = 400_W}, {.check_valve = check_valve});
    network.add_link("riser", b, c, plain(10_m, 20_mm));
    network.add_link("cooler", c, d, Equipment{.outlet_temperature = 20_degC});
    network.add_link("downcomer", d, a, plain(10_m, 20_mm));
    return network;
}

TEST_CASE("a thermosiphon runs with no pump") {
    // Poiseuille's loss 128 mu L m / (pi rho D^4) against the lift rho beta g H Q / (m cp). The
    // riser is 0.3 % lighter, which makes the loss 0.15 % more.
    const double resistance = 128 * 1e-3 * 20 / (std::numbers::pi * 1000 * std::pow(0.02, 4));
    const double flow = std::sqrt(1000 * 4e-4 * g * 3 * 400 / cp / resistance);
    const Solution guided = solve(thermosiphon(true));
    CHECK_THAT(guided.mass_flow("riser").si(), close_to(flow, 1e-3));
    CHECK_THAT(guided.heat("cooler").si(), close_to(-400, 1e-9));
    CHECK_FALSE(has_warning(guided.warnings(), WarningKind::several_solutions));
    CHECK(has_warning(solve(thermosiphon(false)).warnings(), WarningKind::several_solutions));
}

TEST_CASE("warm liquid above cold stays at rest over a band of pressures") {
    const auto flow_at =
        [](double lacking) {  // of the cold column's weight; the hot one lacks 2.4 %
            Network network{liquid(4e-4)};
            NodeId below = network.add_pressure_reference(
                "bottom", 0_m, GaugePressure::from_si(1000 * g * 9 * (1 - lacking)));
            const NodeId top = network.add_pressure_reference("top", 9_m, 0_barg);
            network.set_temperature(top, 80_degC);
            for (const int floor : {1, 2, 3}) {
                const std::string name = std::to_string(floor);
                const NodeId above =
                    floor < 3 ? network.add_junction(name, {.elevation = floor * 3_m}) : top;
                network.add_link(name, std::exchange(below, above), above, plain(3_m));
            }
            return solve(network).mass_flow("2").si();
        };
    CHECK(flow_at(-0.001) > 0.1);
    for (const double lacking : {0.002, 0.012, 0.022}) {
        CHECK(std::abs(flow_at(lacking)) < 1e-6);
    }
    CHECK(flow_at(0.025) < -0.1);
}

TEST_CASE("a cooling oil between two pressures is warned of") {
    const Pipe line = losing(6_km, 3.2, 10_degC, 200_mm);
    const Fluid oil =
        measured_fluid({{{0_degC, 950_kg_m3, 15_Pa_s, {}, SpecificHeat::from_si(1750)},
                         {100_degC, 886_kg_m3, 0.025_Pa_s, {}, SpecificHeat::from_si(2100)}}},
                       95_degC);
    Network network{oil};
    network.add_link("line", network.add_pressure_reference("tank", 0_m, 6_barg),
                     network.add_pressure_reference("end", 0_m, 0_barg), line);
    CHECK(has_warning(solve(network).warnings(), WarningKind::several_solutions));
    CHECK_FALSE(has_warning(solve(supplied(line, oil)).warnings(), WarningKind::several_solutions));
}

TEST_CASE("a closed circuit takes its temperature from a loss to ambient") {
    const Pipe radiator = losing(100_m, 10, 15_degC);
    const Solution solution = solve(circuit(coil(30_kW), radiator));
    const double rate = solution.mass_flow("user").si() * cp;
    CHECK_THAT(celsius(solution.temperature("hot")),
               close_to(15 + 30e3 / rate / -std::expm1(-1000 / rate), 1e-9));
    CHECK_THAT(solution.heat("user").si(), close_to(-30e3, 1e-9));
}

TEST_CASE("a consumer draws the flow that takes its load") {
    const Consumer house{.load = -500_W, .outlet_temperature = 40_degC};
    const Series plant{Equipment{.outlet_temperature = 80_degC}};
    Network network = circuit(plant, plain(1_m));
    const NodeId door = network.add_junction("door");
    network.set_status(network.link_id("user"), LinkStatus::closed);
    network.add_link("main", network.node_id("hot"), door, losing(500_m, 0.4, 5_degC, 25_mm));
    const LinkId id = network.add_link("house", door, network.node_id("tank"), house);
    // At the flow that 40 K suggests, the supply would arrive at ambient.
    const Solution solution = solve(network);
    const double rate = solution.mass_flow(id).si() * cp;
    CHECK_THAT(rate * (5 + 75 * std::exp(-200 / rate) - 40), close_to(500, 1e-4));
    CHECK(solution.status(id) == LinkStatus::active);
    CHECK_THAT(analyse(solution, id).head_loss.si(), close_to(solution.head_loss(id).si(), 1e-9));

    network.set_element(id,
                        Consumer{.load = 500_W, .outlet_temperature = 2_degC, .capacity = kv(1)});
    CHECK_THROWS_WITH(solve(network), mentions("consumer 'house'") && mentions("negative"));
}

TEST_CASE("a consumer does not pump") {
    const Consumer greedy{.load = -400_kW, .outlet_temperature = 40_degC, .capacity = kv(3.6)};
    const Solution solution = solve(circuit(Equipment{.outlet_temperature = 80_degC}, greedy));
    CHECK_THAT(solution.mass_flow("user").si(), close_to(1, 1e-3));  // by the definition of Kv
    CHECK_THAT(solution.heat("user").si(), close_to(-160e3, 1e-3));
    CHECK(has_warning(solution.warnings(), WarningKind::unmet_load));
    CHECK_THROWS_WITH(Consumer{.load = 1_kW}.validate(), mentions("two of"));
}

TEST_CASE("effectiveness matches ht") {  // ht 1.2.0, effectiveness_from_NTU
    using enum Arrangement;
    CHECK_THAT(exchanger_effectiveness(counterflow, 2, 0.5), close_to(0.7746003264394359, 1e-13));
    CHECK_THAT(exchanger_effectiveness(counterflow, 0.7, 1), close_to(0.4117647058823529, 1e-13));
    CHECK_THAT(exchanger_effectiveness(parallel_flow, 2, 0.5), close_to(0.6334752877547574, 1e-13));
    CHECK_THAT(exchanger_effectiveness(shell_and_tube, 2, 0.5),
               close_to(0.6930921317145714, 1e-13));
    CHECK_THAT(exchanger_effectiveness(shell_and_tube, 5, 0.1),
               close_to(0.9441602407259144, 1e-13));
}

TEST_CASE("an exchanger gives a circuit of another fluid its temperature") {
    Network network = supplied(plain(1_m));
    Fluid oil = liquid();
    oil.density = Density::from_si(800);
    oil.specific_heat = SpecificHeat::from_si(2000);
    const NodeId tank = network.add_pressure_reference("tank", 0_m, 2_barg);
    const NodeId pumped = network.add_junction("pumped");
    const NodeId top = network.add_junction("top", {.elevation = 10_m});
    network.set_fluid(tank, oil);
    network.add_link("pump", tank, pumped, FixedPressurePump{1_bar});
    const LinkId tubes = network.add_link("tubes", pumped, top, Equipment{1_L_s, 0.5_bar});
    network.add_link("rooms", top, tank,
                     Equipment{.rated_flow = 1_L_s, .rated_drop = 0.5_bar, .load = -24_kW});
    CHECK_THROWS_WITH(solve(network), mentions("closed circuit") && mentions("'rooms'"));

    network.add_exchanger(
        {.name = "X", .first = network.link_id("link"), .second = tubes, .effectiveness = 0.5});
    const Solution solution = solve(network);
    CHECK_THAT(solution.mass_flow(tubes).si(), close_to(0.8, 1e-6));
    CHECK_THAT(celsius(solution.temperature("tank")), close_to(80 - 24e3 / (0.5 * 1600), 1e-6));
    CHECK_THAT(celsius(solution.temperature("end")), close_to(74, 1e-9));
    CHECK_THAT(solution.pressure("top").si(), close_to(2.5e5 - 800 * g * 10, 1e-6));
    CHECK_THAT(analyse(solution, tubes).pressure_drop.si(), close_to(0.5e5, 1e-6));
    CHECK_THROWS_WITH(network.set_element(tubes, coil(1_kW)), mentions("exchanger 'X'"));
    network.set_fluid(top, liquid());
    CHECK_THROWS_WITH(solve(network), mentions("different fluids"));
}

TEST_CASE("what has no steady temperature is an error that names the place") {
    CHECK_THROWS_WITH(solve(circuit(Equipment{.load = 5_kW}, coil(-5_kW))),
                      mentions("nothing fixes the temperature") && mentions("'plant'"));
    CHECK_THROWS_WITH(solve(supplied(coil(-400_kW), water(20_degC))),
                      mentions("link 'link'") && mentions("freezes"));
    CHECK_THROWS_WITH(solve(supplied(coil(1_kW), Fluid{1000_kg_m3, 1_cP})),
                      mentions("specific heat"));

    Network still = supplied(coil(1_kW));
    still.set_demand(still.node_id("end"), Flow::zero());
    CHECK_THROWS_WITH(solve(still), mentions("link 'link'") && mentions("nothing flows"));
    CHECK(has_warning(solve(still, {.allow_unmet_demand = true}).warnings(),
                      WarningKind::unmet_load));
    still.set_status(still.link_id("link"), LinkStatus::closed);
    CHECK(solve(still).heat("link") == Power::zero());
}

TEST_CASE("a dead leg is at ambient, and is warned of if that is ice") {
    Network network = supplied(plain(10_m), water(20_degC));
    network.add_link("leg", network.node_id("end"), network.add_junction("dead"),
                     losing(20_m, 1, -8_degC));
    const Solution solution = solve(network);
    CHECK_THAT(celsius(solution.temperature("dead")), close_to(-8, 1e-12));
    CHECK(has_warning(solution.warnings(), WarningKind::freezing));
}

TEST_CASE("boiling and NPSH go by the local temperature") {
    Network network = supplied(Equipment{.outlet_temperature = 150_degC}, water(20_degC));
    const NodeId end = network.node_id("end");
    const NodeId user = network.add_junction("user", {.demand = 1_L_s});
    network.add_link("pump", end, user, Pump{.curve = curve_through(1_L_s, 10_m)});
    // Steam tables: 476.16 kPa and 917.0 kg/m3.
    const Solution solution = solve(network);
    CHECK_THAT(pump_duty(solution, "pump").npsh_available->si(),
               close_to((601325 - 476160) / (917.0 * g), 1e-3));
    CHECK_FALSE(has_warning(solution.warnings(), WarningKind::below_vapour_pressure));
    network.set_head(network.node_id("source"), network.head_at(0_m, 3.5_barg));
    CHECK(has_warning(solve(network).warnings(), WarningKind::below_vapour_pressure));
}

TEST_CASE("find holds a temperature") {
    const Network network = circuit(Equipment{.outlet_temperature = 80_degC}, coil(-40_kW));
    const NetworkFinding found =
        find_inputs(network, {{Vary::field("pump", &FixedPressurePump::pressure_rise)},
                              Until::temperature("tank"),
                              60_degC});
    CHECK_THAT(found.solution.mass_flow("user").si(), close_to(0.5, 1e-5));
}

TEST_CASE("a solver follows changes of heat, and scenarios undo them") {
    Solver solver{supplied(coil(-40_kW), liquid(4e-4))};
    const Solution first = solver.solve();
    solver.set_temperature({0}, std::nullopt);
    solver.set_element({0}, Equipment{1_L_s, 1_bar});
    CHECK_FALSE(solver.network().has_heat());
    CHECK_THAT(solver.solve().pressure("end").si(), close_to(4e5, 1e-9));

    std::vector<double> outlets;
    const auto study = [](std::size_t index, Solver& changed) {
        if (index == 0) {
            changed.set_temperature({0}, 50_degC);
        }
        return celsius(changed.solve().temperature("end"));
    };
    solve_scenarios(first.network(), 2, study,
                    [&](const auto& result) { outlets.push_back(result.value.value()); },
                    {.threads = 1});
    CHECK_THAT(outlets.at(0), close_to(40, 1e-12));
    CHECK_THAT(outlets.at(1), close_to(70, 1e-12));
}

TEST_CASE("a run says that it has no thermal inertia") {
    Model model{supplied(coil(-40_kW))};
    model.times.duration = 2_h;
    const Warnings warnings = simulate(model).warnings;
    CHECK(std::any_of(warnings.begin(), warnings.end(), [](const Warning& warning) {
        return warning.message.find("no thermal inertia") != std::string::npos;
    }));
}

TEST_CASE("what cannot take heat refuses it by name") {
    const Network network = supplied(coil(1_kW));
    Solver solver{network};
    CHECK_THROWS_WITH(hardy_cross(network), mentions("the heat of link 'link'"));
    CHECK_THROWS_WITH(gradient(solver, NodeId{1}), mentions("the heat of link 'link'"));
    CHECK_THROWS_WITH(to_inp(network), mentions("the heat of link 'link'"));
}

TEST_CASE("a heated circuit is balanced at its stated fluid, and says so") {
    const Network network = circuit(Equipment{.outlet_temperature = 80_degC}, coil(-20_kW));
    const Balancing plan = balance(network, {{"user", 0.5_L_s}}, {.pump_link = "pump"});
    CHECK(has_warning(plan.warnings, WarningKind::approximation));
    CHECK_THAT(celsius(solve(balanced(network, plan)).temperature("tank")), close_to(70, 1e-4));
}

TEST_CASE("generated heated networks obey every law") {
    random_heat::Score score;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        score.add(seed);
    }
    score.add(5027);  // whose valves find their states only with level offsets
    CAPTURE(score.wrong, score.unsolved, score.others);
    CHECK(score.wrong.empty());
    CHECK(score.unsolved.empty());
    CHECK(score.others.empty());
    CHECK(score.reversed > 100);
    CHECK(score.still > 30);
}

TEST_CASE("the liquid of a series of pipes is the mean over their lengths") {
    const Fluid hot = water(80_degC);
    const Solution whole = solve(supplied(losing(400_m, 5, 10_degC), hot));
    const Solution halves =
        solve(supplied(Series{losing(100_m, 5, 10_degC), losing(300_m, 5, 10_degC)}, hot));
    const Fluid mean = halves.fluid(LinkId{0});
    CHECK(mean.viscosity > hot.viscosity);
    CHECK(mean.viscosity < water(halves.temperature("end")).viscosity);
    CHECK_THAT(mean.viscosity.si(), close_to(whole.fluid(LinkId{0}).viscosity.si(), 1e-3));
    CHECK_THAT(mean.density.si(), close_to(whole.fluid(LinkId{0}).density.si(), 1e-5));
}

TEST_CASE("the slopes of a closed circuit are solved exactly") {
    // b = a (1, 2, 3), by hand.
    std::vector<double> a{4, -1, -2, -1, 3, -1, -2, -1, 5};
    std::vector<double> b{-4, 2, 11};
    detail::heat::eliminate(a, b);
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK_THAT(b[i], close_to(static_cast<double>(i + 1), 1e-14));
    }
}

}  // namespace heat_in_networks
