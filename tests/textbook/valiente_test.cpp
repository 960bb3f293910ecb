// Valiente, "Caídas de presión en tuberías comerciales", chapter 7. Where a figure is lost, the
// data come from the worked solution. README.md lists the misprints.

#include <caudal/fluids/newtonian.hpp>
#include <caudal/lines/diameter_for.hpp>
#include <caudal/lines/dimensionless_groups.hpp>
#include <caudal/lines/energy_balance.hpp>
#include <caudal/lines/flow_for.hpp>
#include <caudal/units/literals.hpp>
#include "support/textbook.hpp"

using namespace caudal;
using namespace caudal::literals;

namespace valiente {

constexpr Length steel = 0.04575_mm;

Fluid water_15_c() {
    return newtonian_fluid(999.13_kg_m3, 1.14_cP);
}

/// The book gives all the fittings of a run as one equivalent length.
Pipe run(Length bore, Length length, Length fittings, Roughness wall = steel) {
    return {.section = circular(bore),
            .length = length,
            .roughness = wall,
            .fittings = {{"fittings", EquivalentLength{fittings}}}};
}

FixedHeadPump pump(double efficiency) {
    return {.head = ToFind{}, .efficiency = efficiency};
}

}  // namespace valiente

TEST_CASE("Valiente example 11: power to lift water between open tanks", "[textbook]") {
    using namespace valiente;
    const auto lift = [](Roughness wall) {
        const Route route = Route::from(open_tank(0_m))
                                .through(pump(0.7))
                                .through(run(77.92_mm, 48_m, 10.2_m, wall))
                                .to(open_tank(5_m));
        return energy_balance(route, water_15_c(), 380_L_min);
    };
    const RouteBalance balance = lift(steel);
    const Analysis& pipe = balance.legs[1].analysis;
    CHECK_BOOK(pipe.velocity, 1.328142203, 1.328_m_s, 0.0002);
    CHECK_BOOK(pipe.reynolds, 90700.7063, 90690, 0.0002);
    CHECK_BOOK(pipe.friction_factor, 0.02093140869, 0.021, 0.005);
    CHECK_BOOK(balance.head_loss, 1.406083077, 1.4_m, 0.005);
    CHECK_BOOK(balance.pump_head, 6.406083077, 6.4_m, 0.001);
    CHECK_BOOK(balance.mass_flow, 6.327823333, 6.327_kg_s, 0.0002);
    CHECK_BOOK(balance.hydraulic_power, 397.5278755, 40.4_kgf_m_s, 0.005);
    CHECK_BOOK(balance.shaft_power.value(), 567.8969649, 57.84_kgf_m_s, 0.002);
    CHECK_BOOK(lift(FixedFactor{0.021}).shaft_power.value(), 568.3054334, 57.84_kgf_m_s, 0.002);
}

TEST_CASE("Valiente example 12: power and daily cost to feed a boiler", "[textbook]") {
    using namespace valiente;
    const Fluid water = newtonian_fluid(998.62_kg_m3, 1.056_cP);
    const auto feed = [&](Roughness suction, Roughness discharge) {
        const Route route = Route::from(open_tank(12_m))
                                .through(run(49.25_mm, 21_m, 4.1_m, suction), 0_m)
                                .through(pump(0.6))
                                .through(run(38.1_mm, 36_m, 20.4_m, discharge))
                                .to(in_pipe(0_m, 0_barg + 15_atm));
        return energy_balance(route, water, 1.5_m_s * circular(38.1_mm).area());
    };
    const RouteBalance balance = feed(steel, steel);
    const Analysis& suction = balance.legs[0].analysis;
    const Analysis& discharge = balance.legs[2].analysis;
    CHECK_BOOK(balance.mass_flow, 1.707777752, 1.7069_kg_s, 0.001);
    CHECK_BOOK(suction.velocity, 0.8976948646, 0.897_m_s, 0.001);
    CHECK_BOOK(suction.reynolds, 41809.14796, 41700, 0.003);
    CHECK_BOOK(discharge.reynolds, 54044.63352, 54100, 0.002);
    CHECK_EXACT(suction.friction_factor, 0.02445598044);  // printed: 0.028
    CHECK_BOOK(discharge.friction_factor, 0.02432306465, 0.025, 0.03);
    CHECK_EXACT(standard_gravity * suction.head_loss, 5.02203865);  // printed: 5.7 J/kg
    CHECK_BOOK(standard_gravity * discharge.head_loss, 40.50652105, 41.63_J_kg, 0.03);
    CHECK_BOOK(standard_gravity * balance.pressure_head, 1521.975326, 1518_J_kg, 0.003);
    CHECK_BOOK(standard_gravity * balance.pump_head, 1450.949086, 1448.96_J_kg, 0.002);
    CHECK_BOOK(balance.hydraulic_power, 2477.898568, 2473_W, 0.003);
    CHECK_BOOK(balance.shaft_power.value(), 4129.830946, 4121.7_W, 0.003);
    const RouteBalance by_chart = feed(FixedFactor{0.028}, FixedFactor{0.025});
    CHECK_BOOK(by_chart.shaft_power.value(), 4135.111116, 4121.7_W, 0.005);
    const Energy daily = balance.shaft_power.value() * 1_day;
    CHECK_BOOK(daily, 356817393.7, 98.88_kWh, 0.003);
    CHECK_BOOK(12 * daily.in(units::kilowatt_hours), 1189.391312, 1185.6, 0.005);
}

TEST_CASE("Valiente example 13: pressure at the start of a line of three sizes", "[textbook]") {
    using namespace valiente;
    const auto deliver = [](Roughness first, Roughness second, Roughness third) {
        const Route route = Route::from(in_pipe(0_m, ToFind{}))
                                .through(run(77.92_mm, 8.46_m, 45.6_m, first))
                                .through(run(52.5_mm, 3.7_m, 2.6_m, second))
                                .through(run(40.894_mm, 2.84_m, 4_m, third))
                                .to(open_tank(3.45_m));
        return energy_balance(route, water_15_c(), 4_L_s);
    };
    const RouteBalance balance = deliver(steel, steel, steel);
    const Analysis& first = balance.legs[0].analysis;
    CHECK_BOOK(first.velocity, 0.8388266547, 0.8399_m_s, 0.002);
    CHECK_BOOK(first.reynolds, 57284.65661, 57363, 0.002);
    CHECK_BOOK(first.friction_factor, 0.02234286789, 0.022, 0.02);
    CHECK_BOOK(first.head_loss, 0.5561088267, 0.5487_m, 0.015);
    const Analysis& second = balance.legs[1].analysis;
    CHECK_BOOK(second.velocity, 1.84778528, 1.85_m_s, 0.002);
    CHECK_BOOK(second.reynolds, 85021.34178, 85123, 0.002);
    CHECK_BOOK(second.friction_factor, 0.02211193511, 0.022, 0.01);
    CHECK_BOOK(second.head_loss, 0.4619131565, 0.4605_m, 0.005);
    const Analysis& third = balance.legs[2].analysis;
    CHECK_BOOK(third.velocity, 3.04544615, 3.05_m_s, 0.002);
    CHECK_BOOK(third.reynolds, 109150.9865, 109314, 0.002);
    CHECK_BOOK(third.friction_factor, 0.0223966595, 0.023, 0.03);
    CHECK_BOOK(third.head_loss, 1.771458304, 1.824_m, 0.04);
    CHECK_BOOK(balance.head_loss, 2.789480288, 2.8332_m, 0.02);
    CHECK_BOOK(balance.inlet.pressure, 60783.65646, 0_barg + 0.624_kgf_cm2, 0.01);
    CHECK_BOOK(balance.inlet.absolute_pressure, 162108.6565, 0_bara + 1.65748_kgf_cm2, 0.003);
    const auto by_chart = deliver(FixedFactor{0.022}, FixedFactor{0.022}, FixedFactor{0.023});
    CHECK_BOOK(by_chart.inlet.pressure, 61144.70602, 0_barg + 0.624_kgf_cm2, 0.001);
}

TEST_CASE("Valiente example 14: flow from a pressure drop, by the Karman number", "[textbook]") {
    const Fluid water = newtonian_fluid(999_kg_m3, 1.14_cP);
    const Pipe pipe{.section = circular(250_mm), .length = 800_m, .roughness = 0.125_mm};
    const Analysis state = analyse(pipe, water, flow_for(pipe, water, 0.5_kgf_cm2));
    CHECK_BOOK(state.head_loss, 5.005005005, 5_m, 0.002);
    CHECK_BOOK(karman_number(pipe, water, 0.5_kgf_cm2), 38371.0117, 38358, 0.0005);
    CHECK_BOOK(1 / sqrt(state.friction_factor), 7.395558567, 7.5, 0.015);
    CHECK_BOOK(state.velocity, 1.295309603, 1.313_m_s, 0.015);
    CHECK_BOOK(state.flow, 0.06358336144, 0.0644_m3_s, 0.015);
}

TEST_CASE("Valiente example 15: bore from a head, and the book's two trials", "[textbook]") {
    const Fluid water = newtonian_fluid(1000_kg_m3, 1.55_cP);
    const Pipe pipe{.section = ToFind{}, .length = 305_m, .roughness = valiente::steel};
    CHECK_BOOK(diameter_for(pipe, water, 568_L_min, 6.1_m), 0.09493436051, 0.0945_m, 0.005);
    const Analysis first = analyse(with_diameter(pipe, 90_mm), water, 568_L_min);
    CHECK_BOOK(first.velocity, 1.48806597, 1.48_m_s, 0.01);
    CHECK_BOOK(first.reynolds, 86403.83051, 85935, 0.01);
    CHECK_BOOK(first.friction_factor, 0.02076467602, 0.02, 0.04);
    CHECK_BOOK(first.head_loss, 7.94467596, 7.56_m, 0.05);
    const Analysis second = analyse(with_diameter(pipe, 95_mm), water, 568_L_min);
    CHECK_BOOK(second.velocity, 1.335549513, 1.335_m_s, 0.0005);
    CHECK_BOOK(second.reynolds, 81856.26049, 81840, 0.0005);
    CHECK_BOOK(second.friction_factor, 0.02082093181, 0.02, 0.05);
    CHECK_BOOK(second.head_loss, 6.07918992, 5.83_m, 0.05);
}

TEST_CASE("Valiente example 16: bore from a pressure drop, by the Ramalho groups", "[textbook]") {
    const Fluid water = valiente::water_15_c();
    const Pipe pipe{.section = ToFind{}, .length = 100_m, .roughness = valiente::steel};
    const RamalhoGroups groups = ramalho_groups(pipe, water, 29_L_s, 0.135_kgf_cm2);
    CHECK_BOOK(groups.y, 707349687.7, 707000000, 0.001);
    CHECK_BOOK(groups.x, 0.0194926117, 0.0204, 0.05);
    const Length bore = diameter_for(pipe, water, 29_L_s, 0.135_kgf_cm2);
    const Analysis state = analyse(with_diameter(pipe, bore), water, 29_L_s);
    CHECK_BOOK(state.head_loss, 1.351175523, 1.351_m, 0.0002);
    CHECK_BOOK(valiente::steel / bore, 0.0002944420763, 0.0003, 0.02);
    CHECK_BOOK(bore, 0.1553786082, 0.1525_m, 0.02);
    CHECK_BOOK(state.velocity, 1.529416118, 1.58_m_s, 0.04);
    // The book takes the nearest size, 6 in schedule 40, which loses 4.4 % more than is allowed.
    CHECK_EXACT(analyse(with_diameter(pipe, 154.05_mm), water, 29_L_s).pressure_drop, 13818.21763);
}

TEST_CASE("Valiente exercise 1: power for a free discharge", "[textbook]") {
    // Assumed: an efficiency of 1, and Azevedo Netto's lengths for the fittings.
    using namespace valiente;
    const Route route = Route::from(open_tank(0_m))
                            .through(run(128.19_mm, 28_m, 96.1_m))
                            .through(pump(1))
                            .through(run(52.5_mm, 300_m, 24.5_m))
                            .to(free_jet(6_m));
    const auto balance = energy_balance(route, newtonian_fluid(995.65_kg_m3, 0.7972_cP), 570_L_min);
    CHECK_EXACT(balance.pump_head, 129.4590164);
    CHECK_BOOK(balance.hydraulic_power, 12008.34846, 16.91_metric_hp, 0.04);
}

TEST_CASE("Valiente exercise 2: power to feed a boiler, of which only the pressure is known",
          "[textbook]") {
    // The piping is lost with the figure. The pressure alone makes 99 % of the printed 14.9 hp.
    const Route route =
        Route::from(open_tank(0_m)).through(valiente::pump(0.85)).to(vessel(0_m, 1453.603_kPag));
    const auto balance = energy_balance(route, newtonian_fluid(996.24_kg_m3, 0.8324_cP), 380_L_min);
    CHECK_EXACT(balance.shaft_power.value(), 10830.76745);
}

TEST_CASE("Valiente exercise 3: daily cost of a 60 m lift", "[textbook]") {
    // Assumed: 24 h a day, the two roughnesses, and Azevedo Netto's lengths for the fittings.
    using namespace valiente;
    const Route route = Route::from(open_tank(0_m))
                            .through(run(154.05_mm, 60_m, 10.4_m))
                            .through(pump(0.6))
                            .through(run(102.26_mm, 100_m, 10.2_m, 0.15_mm))
                            .to(open_tank(60_m));
    const auto balance =
        energy_balance(route, newtonian_fluid(998.21_kg_m3, 1.0016_cP), 2500_L_min);
    CHECK_EXACT(balance.pump_head, 93.12790807);
    CHECK_EXACT(balance.shaft_power.value(), 63308.19732);
    const Energy daily = balance.shaft_power.value() * 1_day;
    CHECK_EXACT(10 * daily.in(units::kilowatt_hours), 15193.96736);  // printed: 13517 pesos
}

TEST_CASE("Valiente exercise 4: flow from a head", "[textbook]") {
    const Pipe pipe{.section = circular(250_mm), .length = 800_m, .roughness = 0.15_mm};
    CHECK_BOOK(flow_for(pipe, valiente::water_15_c(), 5_m), 0.06260713069, 62_L_s, 0.01);
}

TEST_CASE("Valiente exercise 5: laminar flow of fuel oil", "[textbook]") {
    const Fluid oil = newtonian_fluid(specific_gravity(0.918), 413_cSt);
    const Pipe pipe{.section = circular(150_mm), .length = 900_m, .roughness = valiente::steel};
    const Flow flow = flow_for(pipe, oil, 10.65_kgf_cm2);
    CHECK_BOOK(flow, 0.03803119574, 38_L_s, 0.001);
    CHECK_EXACT(analyse(pipe, oil, flow).reynolds, 781.6436215);
}

TEST_CASE("Valiente exercise 6: bore for heavy fuel oil", "[textbook]") {
    const Fluid oil = newtonian_fluid(specific_gravity(0.912), 205_cSt);
    const Pipe pipe{.section = ToFind{}, .length = 1000_m, .roughness = valiente::steel};
    const Length bore = diameter_for(pipe, oil, 22_L_s, 22_m);
    CHECK_BOOK(bore, 0.1708336109, 0.17_m, 0.005);
    CHECK_EXACT(analyse(with_diameter(pipe, bore), oil, 22_L_s).reynolds, 799.8446013);
}

TEST_CASE("Valiente exercise 7: bore for aqueous ammonia", "[textbook]") {
    // Assumed: the properties, from CoolProp, and iron as rough as steel.
    const Fluid ammonia = newtonian_fluid(903.8_kg_m3, 1.266_cP);
    const Pipe pipe{.section = ToFind{}, .length = 350_m, .roughness = valiente::steel};
    CHECK_BOOK(diameter_for(pipe, ammonia, 100_m3_h, 20_m), 0.1151101468, 0.115_m, 0.001);
}
