// Devices, pumps and cavities against reference figures. Each case runs at a step at which its
// figures are known to be within reach, and at the step that caudal chooses.

#include <algorithm>
#include <caudal/surge/detail/outlets.hpp>
#include <cmath>
#include <optional>
#include <support/surge_rig.hpp>
#include <support/test.hpp>
#include <vector>

namespace surge_rig {

TEST_CASE("surge: load rejection with a plain surge tank") {
    Rig rig{260};
    rig.reservoir("lake", 180, 200);
    rig.junction("shaft", 160);
    rig.junction("turbine", 60, 12);
    rig.pipe("tunnel", "lake", "shaft", test_pipe(2200, 2.8, 0.016), 1100);
    rig.pipe("penstock", "shaft", "turbine", test_pipe(240, 2, 0.012), 1200);
    rig.change_demand("turbine", {{0, 12}, {4, 0}});
    rig.transient.devices = {SurgeTank{rig.node("shaft"), Area::from_si(45)}};
    rig.options.time_step = GENERATE(step_of(0.05), own_step);
    const auto level = rig.probe(Reading::level, "shaft");
    const std::vector<Trace> of = rig.run().traces;
    // From the closed form for the extremes.
    CHECK_THAT(of[level].highest(), close_to(209.239, 0, 0.05));
    CHECK_THAT(of[level].lowest(), close_to(192.659, 0, 0.05));
    // From a rigid column, integrated adaptively.
    CHECK_THAT(of[level].during(0, 60).rises_through(200), close_to(11.2096, 0, 0.3));
    CHECK_THAT(of[level].during(60, 200).falls_through(200), close_to(138.534, 0, 0.8));
}

TEST_CASE("surge: small oscillation of an air vessel at the end of a main") {
    Rig rig{85};
    rig.reservoir("tank", 0, 70);
    rig.junction("end", 10, 0.002);
    rig.add("main", "tank", "end", test_pipe(1200, 0.3, 0));
    rig.change_demand("end", {{0, 0.002}, {2, 0}});
    rig.transient.devices = {AirVessel{rig.node("end"), Volume::from_si(0.3), 1.2}};
    rig.options.time_step = GENERATE(step_of(0.02), own_step);
    const auto head = rig.probe(Reading::head, "end");
    const auto gas = rig.probe(Reading::gas_volume, "end");
    const std::vector<Trace> of = rig.run().traces;
    // From the closed form for the period.
    CHECK_THAT(of[head].during(5, 85).period(70), close_to(16.1892, 0, 0.04));
    // From exact delays, with the device integrated adaptively.
    CHECK_THAT(of[head].during(0, 16).highest(), close_to(71.3209, 0, 0.02));
    CHECK_THAT(of[head].during(65, 81).highest(), close_to(71.3242, 0, 0.02));
    CHECK_THAT(of[gas].during(0, 16).lowest(), close_to(0.295385, 0, 0.0001));
}

TEST_CASE("surge: a cavity at a shut valve, and the pulse that follows its collapse") {
    Rig rig{3.9};
    rig.reservoir("tank", 0, 40);
    rig.junction("end", 0);
    rig.reservoir("air", 0, 0);
    rig.pipe("main", "tank", "end", test_pipe(600, 0.2, 0), 1200);
    rig.valve("gate", "end", "air", 0.00068);
    rig.move("gate", {{0, 1}, {0, 0}});
    rig.options.time_step = GENERATE(step_of(0.005), own_step);
    const auto valve = rig.probe(Reading::head, "end");
    const auto cavity = rig.probe(Reading::cavity_volume, "end");
    const std::vector<Trace> of = rig.run().traces;
    // From the closed form for one cavity.
    CHECK_THAT(of[valve].at(0.5), close_to(114.187, 0, 0.1));
    CHECK_THAT(of[valve].at(1.7), close_to(-10.112, 0, 0.1));
    CHECK_THAT(of[cavity].during(0, 3).highest(), close_to(0.00618084, 0, 0.0005));
    CHECK_THAT(of[valve].during(1.5, 2.9).rises_through(30), close_to(2.31615, 0, 0.02));
    CHECK_THAT(of[valve].during(2.5, 2.9).mean(), close_to(66.0374, 0, 2.5));
    CHECK_THAT(of[valve].during(3.08, 3.24).mean(), close_to(166.261, 0, 2.5));
    CHECK_THAT(of[valve].during(3.5, 3.8).mean(), close_to(13.9626, 0, 2.5));
}

TEST_CASE("surge: measured column separation at 0.30 m/s") {
    Rig rig{0.25};
    rig.reservoir("tank", 0, 22);
    rig.junction("end", 2.03);
    rig.reservoir("outlet", 2.03, 21.229);
    rig.pipe("rig", "tank", "end", test_pipe(37.23, 0.0221, 0.035), 1319);
    rig.valve("ball", "end", "outlet", 3.67319e-05);
    rig.move("ball", {{0, 1}, {0.009, 0}});
    rig.transient.friction = SurgeFriction::convolution;
    rig.options.time_step = GENERATE(step_of(0.0008820602729340409), own_step);
    const auto valve = rig.probe(Reading::head, "end");
    const std::vector<Trace> of = rig.run().traces;
    // From the rig of Bergant and Simpson (1999), read at second hand from He, Li and Guo (2025).
    CHECK_THAT(of[valve].highest(), close_to(95.4, 0, 8));
}

TEST_CASE("surge: measured column separation at 1.40 m/s") {
    Rig rig{0.8};
    rig.reservoir("tank", 0, 22);
    rig.junction("end", 2.03);
    rig.reservoir("outlet", 2.03, 17.544);
    rig.pipe("rig", "tank", "end", test_pipe(37.23, 0.0221, 0.0235), 1319);
    rig.valve("ball", "end", "outlet", 0.000171519);
    rig.move("ball", {{0, 1}, {0.009, 0}});
    rig.transient.friction = SurgeFriction::convolution;
    rig.options.time_step = GENERATE(step_of(0.0008820602729340409), own_step);
    const auto valve = rig.probe(Reading::head, "end");
    const std::vector<Trace> of = rig.run().traces;
    // From the rig of Bergant and Simpson (1999), read at second hand from He, Li and Guo (2025).
    CHECK_THAT(of[valve].during(0.02, 0.05).mean(), close_to(204.7, 0, 10));
    CHECK_THAT(of[valve].during(0.03, 0.1).falls_through(100), close_to(0.062, 0, 0.005));
    CHECK_THAT(of[valve].during(0.2, 0.5).rises_through(100), close_to(0.388, 0, 0.02));
    CHECK_THAT(of[valve].during(0.3, 0.5).highest(), close_to(201.8, 0, 20));
    CHECK_THAT(of[valve].during(0.6, 0.8).rises_through(100), close_to(0.7295, 0, 0.045));
}

TEST_CASE("surge: power failure of a pump with inertia and a check valve") {
    Rig rig{16};
    rig.reservoir("sump", 0, 2);
    rig.junction("pump", 0);
    rig.reservoir("top", 30, 72);
    rig.add("set", "sump", "pump", Pump{PowerLawCurve{metres(90), 900}}, {.check_valve = true});
    rig.add("main", "pump", "top", test_pipe(1800, 0.4, 0));
    rig.transient.events = {PumpTrip{
        rig.link("set"),
        seconds(0),
        MomentOfInertia::from_si(25),
        RotationalSpeed::from_si(155),
        {{Flow::zero(), Power::from_si(60e3)}, {Flow::from_si(0.2), Power::from_si(150e3)}}}};
    rig.options.time_step = GENERATE(step_of(0.01), own_step);
    const auto head = rig.probe(Reading::head, "pump");
    const auto speed = rig.probe(Reading::speed, "set");
    const auto flow = rig.probe(Reading::flow, "set");
    const std::vector<Trace> of = rig.run().traces;
    // From exact delays, with the device integrated adaptively.
    CHECK_THAT(of[head].at(2), close_to(36.523, 0, 0.1));
    CHECK_THAT(of[head].lowest(), close_to(22.7999, 0, 0.2));
    CHECK_THAT(of[head].highest(), close_to(121.2, 0, 0.2));
    CHECK_THAT(of[head].at(14), close_to(42.6193, 0, 0.3));
    CHECK_THAT(of[flow].at(3), close_to(0.0943832, 0, 0.0003));
    CHECK_THAT(of[flow].falls_through(0.005), close_to(5.46839, 0, 0.03));
    CHECK_THAT(of[speed].at(2), close_to(0.703262, 0, 0.001));
    CHECK_THAT(of[speed].at(12), close_to(0.368229, 0, 0.001));
}

TEST_CASE("surge: supply fails below a knee that has an air valve") {
    Rig rig{34};
    rig.junction("supply", 0, -0.15);
    rig.junction("knee", 45);
    rig.reservoir("top", 20, 60);
    rig.add("rise", "supply", "knee", test_pipe(400, 0.4, 0));
    rig.add("run", "knee", "top", test_pipe(1500, 0.4, 0));
    rig.change_demand("supply", {{0, -0.15}, {4, 0}});
    rig.transient.devices = {
        AirValve{rig.node("knee"), Area::from_si(0.0012), Area::from_si(0.0003)}};
    rig.transient.cavities = false;
    rig.options.time_step = GENERATE(step_of(0.01), own_step);
    const auto knee = rig.probe(Reading::head, "knee");
    const auto air = rig.probe(Reading::gas_volume, "knee");
    const std::vector<Trace> of = rig.run().traces;
    // From exact delays, with the device integrated adaptively.
    CHECK_THAT(of[knee].during(0, 15).lowest(), close_to(44.4563, 0, 0.05));
    CHECK_THAT(of[air].at(6), close_to(0.401423, 0, 0.005));
    CHECK_THAT(of[air].highest(), close_to(0.68729, 0, 0.005));
    CHECK_THAT(of[air].at(20), close_to(0.354405, 0, 0.005));
    CHECK_THAT(of[air].during(15, 34).falls_through(0.005), close_to(23.8825, 0, 0.1));
    CHECK_THAT(of[knee].highest(), close_to(155.737, 0, 2));
}

TEST_CASE("surge: a relief valve near a closing valve") {
    Rig rig{12};
    rig.reservoir("tank", 0, 90);
    rig.junction("relief", 10);
    rig.junction("end", 8);
    rig.reservoir("air", 8, 8);
    rig.pipe("main", "tank", "relief", test_pipe(1320, 0.35, 0), 1100);
    rig.pipe("tail", "relief", "end", test_pipe(55, 0.35, 0), 1100);
    rig.valve("gate", "end", "air", 0.004);
    rig.move("gate", {{0, 1}, {1.2, 0}});
    const auto gauge = [](double head) {
        return GaugePressure::zero() + test_liquid().pressure_of(metres(head));
    };
    rig.transient.devices = {
        SurgeReliefValve{rig.node("relief"), Area::from_si(0.0022), gauge(100), gauge(115)}};
    rig.options.time_step = GENERATE(step_of(0.005), own_step);
    const auto relief = rig.probe(Reading::head, "relief");
    const auto valve = rig.probe(Reading::head, "end");
    const auto spill = rig.probe(Reading::device_flow, "relief");
    const std::vector<Trace> of = rig.run().traces;
    // From exact delays, with the device integrated adaptively.
    CHECK_THAT(of[relief].at(0.6), close_to(116.172, 0, 0.1));
    CHECK_THAT(of[relief].highest(), close_to(147.318, 0, 0.2));
    CHECK_THAT(of[valve].highest(), close_to(150.773, 0, 0.3));
    CHECK_THAT(of[spill].highest(), close_to(0.114172, 0, 0.0003));
    CHECK_THAT(of[spill].mean(), close_to(0.0331054, 0, 0.0001));
    CHECK_THAT(of[spill].during(1.5, 8).falls_through(0.005), close_to(6.02655, 0, 0.02));
    CHECK_THAT(of[relief].lowest(), close_to(70.0001, 0, 0.3));
}

TEST_CASE("surge: an air valve passes the flux of an isentropic nozzle") {
    // Saint-Venant and Wantzel for k = 1.4, which chokes at a ratio of (2 / (k + 1))^(k / (k - 1)).
    const double ratio = GENERATE(0.2, 0.55, 0.7, 0.9, 0.99);
    const double r = std::max(ratio, std::pow(2 / 2.4, 3.5));
    CHECK_THAT(detail::moc::nozzle_flux(ratio).value,
               close_to(std::sqrt(7 * (std::pow(r, 2 / 1.4) - std::pow(r, 2.4 / 1.4))), 1e-9));
}

}  // namespace surge_rig
