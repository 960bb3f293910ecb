#include <caudal/caudal.hpp>
#include <caudal/lines/detail/gas/medium.hpp>
#include <cmath>
#include <string>
#include "support/gas_trial.hpp"
#include "support/test.hpp"

namespace gas_test {

using namespace caudal;
using namespace caudal::literals;

constexpr double air_constant = 8.314462618 / 0.028965;

Fluid perfect_air(AbsolutePressure pressure) {
    return ideal_gas({28.965_g_mol, 0.0182_cP, 1.4}, 20_degC, pressure);
}

Pipe steel(Length bore, Length length, double k = 0) {
    return {.section = circular(bore), .length = length, .roughness = 0.045_mm, .k = k};
}

/// A source at the gas's own pressure, a link, and a junction "end" that draws a mass flow.
template <class Part>
Network feeding(const Fluid& gas, const Part& part, MassFlow demand) {
    Network network{gas};
    const NodeId source = network.add_pressure_reference("source", 0_m, to_gauge(*gas.pressure));
    network.add_link("link", source, network.add_junction("end", {.demand = demand / gas.density}),
                     part);
    return network;
}

template <class Part>
Network between(const Fluid& gas, const Part& part, AbsolutePressure outlet) {
    Network network{gas};
    const NodeId source = network.add_pressure_reference("source", 0_m, to_gauge(*gas.pressure));
    network.add_link("link", source, network.add_pressure_reference("end", 0_m, to_gauge(outlet)),
                     part);
    return network;
}

TEST_CASE("a network of one pipe is a gas line, choked or not") {
    const Fluid gas = GENERATE(perfect_air(40_bara), real_gas(Gas::methane, 10_degC, 40_bara));
    const AbsolutePressure outlet = GENERATE(39.9_bara, 20_bara, 1_bara);
    const Pipe pipe = steel(50_mm, 40_m, 2);
    Network network = between(gas, pipe, outlet);
    GasFlow line = gas_flow_for(pipe, gas, outlet);
    if (GENERATE(false, true)) {  // a node's temperature is that of the gas at rest
        line = gas_flow_for(pipe, gas, outlet, {GasModel::adiabatic});
        const FluidModel model{gas};
        const double total =
            model.at(*gas.temperature).enthalpy.si() + std::pow(line.inlet.velocity.si(), 2) / 2;
        Temperature at_rest = *gas.temperature;
        for (int i = 0; i < 20; ++i) {
            at_rest += TemperatureDifference::from_si((total - model.at(at_rest).enthalpy.si()) /
                                                      gas.specific_heat->si());
        }
        network.set_temperature(NodeId{0}, at_rest);
    }
    const Solution solution = solve(network);
    const GasOperation link = gas_operation(solution, "link");
    CHECK_THAT(solution.mass_flow("link") / line.mass_flow, close_to(1, 1e-6));
    CHECK_THAT(link.outlet.pressure / line.outlet.pressure, close_to(1, 1e-6));
    CHECK_THAT(link.outlet.temperature->si(), close_to(line.outlet.temperature->si(), 1e-6));
    CHECK_THAT(*link.outlet.mach, close_to(*line.outlet.mach, 1e-5));
    CHECK(link.choked == (outlet == 1_bara));
    CHECK(has_warning(solution.warnings(), WarningKind::choked) == line.choked);
}

TEST_CASE("as its drop goes to zero a gas is a liquid") {
    const Fluid gas = real_gas(Gas::air, 20_degC, 8_bara);
    const Pipe pipe = steel(50_mm, 100_m, 3);
    for (const MassFlow flow : {0.1_kg_s, 0.01_kg_s, 0.001_kg_s}) {
        const double liquid =
            analyse(pipe, Fluid{gas.density, gas.viscosity}, flow / gas.density).pressure_drop.si();
        const double drop = 8e5 - solve(feeding(gas, pipe, flow)).absolute_pressure("end").si();
        CHECK_THAT(drop, close_to(liquid, liquid / 8e5 + 1e-6));
    }
}

TEST_CASE("generated gas networks give their known answers") {
    random_gas::Score score;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        score.add(seed);
    }
    CAPTURE(score.wrong, score.unsolved);
    CHECK(score.wrong.empty());
    CHECK(score.unsolved.empty());
    CHECK(score.choked > 0);
}

// By integrating each pipe and solving all equations together, in an independent program.
TEST_CASE("chokes in series are all found") {
    Network network{perfect_air(20_bara)};
    const NodeId vessel = network.add_pressure_reference("vessel", 0_m, to_gauge(20_bara));
    const NodeId sky = network.add_pressure_reference("sky", 0_m, 0_barg);
    const NodeId header = network.add_junction("header");
    const NodeId step = network.add_junction("step");
    network.add_link("feed", vessel, header, steel(62.7_mm, 60_m));
    network.add_link("short", header, sky, steel(26.6_mm, 10_m));
    network.add_link("long", header, sky, steel(15.8_mm, 400_m));
    network.add_link("neck", header, step, steel(20.9_mm, 2_m));
    network.add_link("stack", step, sky, steel(40.9_mm, 3_m));
    const Solution solution = solve(network);
    CHECK_THAT(solution.mass_flow("feed").si(), close_to(2.04226, 1e-5));
    CHECK_THAT(solution.absolute_pressure(step).si(), close_to(423493.53, 1e-5));
    CHECK_THAT(gas_operation(solution, "neck").outlet.pressure.si(), close_to(828721.64, 1e-5));
    for (const char* name : {"short", "neck", "stack"}) {
        CHECK(gas_operation(solution, name).choked);
    }
    CHECK_FALSE(gas_operation(solution, "long").choked);
}

TEST_CASE("too much demand names the nodes and the link that chokes") {
    const Fluid gas = perfect_air(5_bara);
    const Pipe pipe = steel(25_mm, 50_m);
    const MassFlow most = gas_flow_for(pipe, gas, AbsolutePressure::zero()).mass_flow;
    CHECK(solve(feeding(gas, pipe, 0.999 * most)).absolute_pressure("end") < 1.5_bara);
    for (const double excess : {1.001, 1.1, 3.0, 1000.0}) {
        CHECK_THROWS_AS(solve(feeding(gas, pipe, excess * most)), NoSolution);
        CHECK_THROWS_WITH(solve(feeding(gas, pipe, excess * most)),
                          mentions("junction 'end'") && mentions("link 'link' chokes"));
    }
}

TEST_CASE("a regulator holds its outlet until it is wide open") {
    const Fluid gas = perfect_air(10_bara);
    const ControlValve regulator{.function = Prv{to_gauge(8_bara)}, .capacity = kv(10)};
    // IEC 60534: m = (Kv / 3600) Y sqrt(x p1 rho1 rho0 / 1 bar), with Y = 1 - x / (3 xT)
    const auto wide_open = [&](double x) {
        return MassFlow::from_si(10.0 / 3600 * (1 - x / (3 * 0.72)) *
                                 std::sqrt(x * 10 * gas.density.si() * 999.10329));
    };
    const Solution holding = solve(feeding(gas, regulator, wide_open(0.2) / 2));
    CHECK_THAT(holding.absolute_pressure("end").si(), close_to(8e5, 1e-9));
    CHECK_THAT(valve_operation(holding, "link").opening, close_to(0.5, 0.03));
    const Solution short_of_it = solve(feeding(gas, regulator, wide_open(0.4)));
    CHECK_THAT(short_of_it.absolute_pressure("end").si(), close_to(6e5, 1e-6));
    CHECK(has_warning(short_of_it.warnings(), WarningKind::valve_cannot_hold));
    CHECK_THROWS_AS(solve(feeding(gas, regulator, 1.02 * wide_open(0.72))), NoSolution);
}

TEST_CASE("a compressor takes the isentropic work over its efficiency") {
    const Compressor machine =
        GENERATE(Compressor{.outlet_pressure = to_gauge(8_bara), .efficiency = 0.75},
                 Compressor{.ratio = 4, .efficiency = 0.75});
    Network network = feeding(perfect_air(2_bara), machine, 0.5_kg_s);
    const double warming = 293.15 * (std::pow(4, 1 / 3.5) - 1) / 0.75;
    const Solution solution = solve(network);
    const GasOperation duty = gas_operation(solution, "link");
    CHECK_THAT(solution.absolute_pressure("end").si(), close_to(8e5, 1e-7));
    CHECK_THAT(duty.power->si(), close_to(0.5 * 3.5 * air_constant * warming, 1e-6));
    CHECK_THAT(duty.discharge_temperature->si(), close_to(293.15 + warming, 1e-6));
    CHECK_THROWS_WITH(hardy_cross(network), mentions("compressor 'link'"));
    network.set_temperature(NodeId{0}, 20_degC);
    CHECK_THAT(solve(network).temperature("end").si(), close_to(293.15 + warming, 1e-6));
    CHECK_THROWS_WITH(solve(feeding(water(20_degC), machine, 1_kg_s)),
                      mentions("a liquid takes a pump"));
}

TEST_CASE("a compressor or a pump of one head holds its dead end") {
    const double ratio = GENERATE(1.1, 1.5, 2.0, 4.0, 8.0, 12.0, 40.0);
    const auto dead_end = [](const Fluid& fluid, const Element& machine) {
        Network network{fluid};
        const NodeId outlet = network.add_junction("outlet");
        network.add_link("machine", network.add_pressure_reference("in", 0_m, 4_barg), outlet,
                         machine);
        network.add_link("pipe", outlet, network.add_junction("end"), steel(50_mm, 20_m));
        return solve(network);
    };
    const Solution air =
        dead_end(perfect_air(to_absolute(4_barg)), Compressor{.ratio = ratio, .efficiency = 0.7});
    // A law fits to about 1e-9 of p^2, and the ratio's square magnifies that.
    CHECK_THAT(air.absolute_pressure("end").si(), close_to(ratio * 501325, 1e-8 * ratio * ratio));
    CHECK(air.warnings().empty());
    const Solution liquid = dead_end(water(20_degC), FixedHeadPump{ratio * 10_m});
    CHECK_THAT((liquid.head("end") - liquid.head("in")).si(), close_to(10 * ratio, 1e-6));
}

TEST_CASE("a fan warns in pressures, and a gas line in standard flows") {
    const Fluid air = perfect_air(standard_atmosphere);
    const Pump fan = fit_pump({.head = {{0_m3_h, 100_m}, {1000_m3_h, 80_m}, {2000_m3_h, 40_m}}});
    const Analysis beyond = analyse(fan, air, 2200_m3_h);
    CHECK_THAT(beyond.warnings.at(0).message, mentions("its rise of 0.") && mentions(" kPa is"));
    CHECK_THAT(beyond.warnings.at(0).quantities.back().si,
               close_to(-beyond.pressure_drop.si(), 1e-12));
    const Parallel pair{fan, Pump{QuadraticCurve{10_m, 0, 1}}};
    CHECK_THAT(analyse(pair, air, 500_m3_h).warnings.at(0).message, mentions("kPa at shut-off"));

    // At 0 °C this gas has 101325 / (287.05 * 273.15) = 1.2923 kg/m3, so 1 kg/s is 2786 Nm3/h.
    const GasOptions options{.model = GENERATE(GasModel::isothermal, GasModel::mean_density)};
    for (const bool from_vessel : {false, options.model == GasModel::isothermal}) {
        const GasFlow line = gas_outlet_for(steel(20_mm, 30_m), perfect_air(7_bara), 1_kg_s,
                                            {.model = options.model, .from_vessel = from_vessel});
        CHECK_THAT(message_in(line.warnings.back(), parse_display_units("Nm3/h")),
                   mentions("1 kg/s (2785."));
    }
}

TEST_CASE("line pack is the volume at the mean pressure") {
    const Solution solution = solve(between(perfect_air(50_bara), steel(300_mm, 100_km), 20_bara));
    const double mean = 2.0 / 3 * (50e5 + 20e5 - 50e5 * 20e5 / 70e5);
    CHECK_THAT(gas_operation(solution, "link").line_pack.si(),
               close_to(circular(300_mm).area().si() * 1e5 * mean / (air_constant * 293.15), 2e-4));
}

TEST_CASE("saturated steam that loses heat condenses at that heat over its latent heat") {
    Pipe main = steel(200_mm, 100_m);
    main.heat = PipeHeat{.ambient = 10_degC, .conductance = 1_W_m_K};
    const Solution solution = solve(feeding(saturated_steam(10_bara), main, 0.2_kg_s));
    // IAPWS-IF97 at 1 MPa: 179.89 C, and 2014.4 kJ/kg.
    CHECK_THAT(gas_operation(solution, "link").condensate.si(),
               close_to(100 * 169.89 / 2014.4e3, 2e-3));
    CHECK(has_warning(solution.warnings(), WarningKind::condensation));
}

// API 520 Part I, the example of critical flow: 24,270 kg/h needs 3,699 mm2.
TEST_CASE("a relief valve passes its critical flow, and warns of its piping") {
    Fluid vapour = ideal_gas({51_g_mol, 0.01_cP, 1.11}, Temperature::from_si(348), 6.7_bara);
    vapour.density /= 0.9;
    const ReliefValve valve{.set_pressure = 5.17_bar, .area = 3699 * units::square_millimetres};
    const Solution alone = solve(between(vapour, valve, standard_atmosphere));
    CHECK_THAT(alone.mass_flow("link").si(), close_to(24270.0 / 3600, 2e-3));
    CHECK_FALSE(has_warning(alone.warnings(), WarningKind::relief_chatter));
    CHECK_FALSE(has_warning(alone.warnings(), WarningKind::out_of_range));
    CHECK(has_warning(alone.warnings(), WarningKind::relief_open));
    CHECK_FALSE(has_warning(alone.warnings(), WarningKind::valve_cannot_hold));
    const ReliefValve lower{.set_pressure = 4_bar, .area = valve.area};
    CHECK(has_warning(solve(between(vapour, lower, standard_atmosphere)).warnings(),
                      WarningKind::valve_cannot_hold));
    const Solution piped =
        solve(between(vapour, Series{steel(100_mm, 10_m), valve}, standard_atmosphere));
    CHECK(has_warning(piped.warnings(), WarningKind::relief_chatter));
}

TEST_CASE("a gradient of a gas is that of its compressible law") {
    const Fluid gas = perfect_air(8_bara);
    const Pipe pipe{circular(50_mm), 500_m, FixedFactor{0.02}};
    Solver solver{feeding(gas, pipe, 0.3_kg_s)};
    const Gradient slopes = gradient(solver, NodeId{1});
    // From p1^2 - p2^2 = a (N + 2 ln(p1 / p2)), with a = G^2 R T.
    const double p = solver.solve().absolute_pressure("end").si();
    const double a = std::pow(0.3 / pipe.section.area().si(), 2) * air_constant * 293.15;
    const double per_loss = -1 / (2 * p - 2 * a / p) / gas.specific_weight().si();
    const double loss = 64e10 - p * p;
    CHECK_THAT(slopes.demand(NodeId{1}),
               close_to(per_loss * 2 * loss / 0.3 * gas.density.si(), 1e-4));
    CHECK_THAT(slopes.diameter(LinkId{0}), close_to(per_loss * -(4 * loss + 200 * a) / 0.05, 1e-4));
    CHECK_THAT(slopes.roughness(LinkId{0}), close_to(per_loss * a * 1e4, 1e-4));
    CHECK_THROWS_AS(slopes.demand(NodeId{0}), InvalidInput);
    CHECK_THROWS_AS(slopes.diameter(LinkId{7}), InvalidInput);
}

TEST_CASE("a solver that is used again gives what a new one does") {
    const Fluid gas = real_gas(Gas::methane, 10_degC, 5_bara);
    Solver solver{feeding(gas, steel(50_mm, 800_m), 0.05_kg_s)};
    static_cast<void>(solver.solve());
    solver.set_demand(NodeId{1}, 100_kg_s / gas.density);
    CHECK_THROWS_AS(solver.solve(), NoSolution);
    solver.set_demand(NodeId{1}, 0.12_kg_s / gas.density);
    solver.set_diameter(LinkId{0}, 60_mm);
    CHECK_THAT(solver.solve().absolute_pressure("end").si(),
               close_to(solve(solver.network()).absolute_pressure("end").si(), 1e-8));
}

TEST_CASE("an emitter and a demand by pressure follow the gauge pressure of a gas") {
    const Fluid gas = perfect_air(8_bara);
    Network network{gas};
    const NodeId source = network.add_pressure_reference("source", 0_m, to_gauge(8_bara));
    const NodeId nozzle = network.add_junction("nozzle", {.emitter = Emitter{40_L_s, 7_bar}});
    const NodeId tool = network.add_junction("tool", {.demand = 90_L_s});
    network.add_link("a", source, nozzle, steel(40_mm, 200_m));
    network.add_link("b", source, tool, steel(40_mm, 200_m));
    network.set_pressure_dependence(PressureDependence{0_barg, 6.5_barg});
    const Solution solution = solve(network);
    CHECK_THAT(solution.demand(nozzle).si(),
               close_to(0.04 * std::sqrt(solution.pressure(nozzle).si() / 7e5), 1e-6));
    CHECK_THAT(solution.demand(tool).si(),
               close_to(0.09 * std::sqrt(solution.pressure(tool).si() / 6.5e5), 1e-6));
    CHECK_THAT(gas_flow_for(steel(40_mm, 200_m), gas, solution.absolute_pressure(tool)).mass_flow /
                   solution.mass_flow("b"),
               close_to(1, 1e-6));
}

TEST_CASE("an element of the user's own sees the gas between its ends") {
    struct Filter {  // Darcy's law: the drop is 1e11 mu Q
        [[nodiscard]] static HeadLoss head_loss(Flow flow, const Fluid& gas) {
            const double slope = 1e11 * gas.viscosity.si() / gas.specific_weight().si();
            return {Length::from_si(slope * flow.si()), slope};
        }
    };
    // Along it, p dp = -1e11 mu R T m dx.
    CHECK_THAT(solve(between(perfect_air(7_bara), Filter{}, 3_bara)).mass_flow("link").si(),
               close_to((49e10 - 9e10) / (2e11 * 1.82e-5 * air_constant * 293.15), 1e-6));
}

TEST_CASE("the table of an isotherm gives the gas's own density between its knots") {
    const detail::GasMedium medium{real_gas(Gas::carbon_dioxide, 40_degC, 30_bara), true, 30e5};
    for (int i = 0; i < 24; ++i) {
        const double pascals = 1.013e5 + 1.17e5 * i;
        const Fluid gas =
            real_gas(Gas::carbon_dioxide, 40_degC, AbsolutePressure::from_si(pascals));
        CHECK_THAT(medium.at(pascals, {}).density, close_to(gas.density.si(), 1e-6));
    }
}

}  // namespace gas_test
