// What a surge analysis refuses, and what it warns of.

#include <algorithm>
#include <caudal/caudal.hpp>
#include <limits>
#include <string>
#include <support/surge_rig.hpp>
#include <support/test.hpp>

namespace surge_rig {
namespace {

Rig rising_main(bool check_valve, PumpCurve curve = PowerLawCurve{metres(70), 3000}) {
    Rig rig{10};
    rig.reservoir("sump", 0, 2);
    rig.junction("out", 0);
    rig.junction("mid", 0);
    rig.reservoir("top", 10, 50);
    rig.add("pump", "sump", "out", Pump{std::move(curve)}, {.check_valve = check_valve});
    rig.valve("gate", "out", "mid", 0.05);
    rig.add("main", "mid", "top", test_pipe(500, 0.4, 0.02));
    rig.options.time_step = seconds(0.05);
    return rig;
}

std::string warnings_of(const Rig& rig) {
    std::string text;
    for (const Warning& warning : rig.run().result.warnings) {
        text += warning.message + "\n";
    }
    return text;
}

}  // namespace

TEST_CASE("surge: reverse flow through a pump is refused unless a check valve stops it") {
    Rig rig = rising_main(false);
    rig.transient.events = {PumpTrip{rig.link("pump")}};
    rig.options.threads = GENERATE(1, 2);
    CHECK_THROWS_AS(rig.run(), NoSolution);
    CHECK_THROWS_WITH(rig.run(),
                      mentions("reverse through pump 'pump'") && mentions("check valve"));
    rig.transient.pump_check_valves = true;
    CHECK_THAT(warnings_of(rig), mentions("an inertia of") && mentions("1450 rpm"));
}

TEST_CASE("surge: a pump without inertia stops dead, and one of constant power is given a curve") {
    Rig rig = rising_main(true, ConstantPower{Power::from_si(20e3)});
    rig.transient.events = {PumpTrip{rig.link("pump"), seconds(1), MomentOfInertia::zero()}};
    rig.probe(Reading::head, "mid");
    const Solution steady = solve(rig.network);
    // Joukowsky's, and the friction of one of its ten reaches.
    const double fall =
        1000 * steady.velocity("main")->si() / 9.80665 + steady.head_loss("main").si() / 10;
    const Trace head = rig.run().traces[0];
    CHECK_THAT(head.at(1), close_to(steady.head("mid").si(), 1e-7));
    CHECK_THAT(head.at(1.05), close_to(steady.head("mid").si() - fall, 0, 1e-3));
    CHECK_THAT(warnings_of(rig), mentions("constant power"));
}

TEST_CASE("surge: a store that is too small says so") {
    Rig rig = rising_main(true);
    rig.transient.duration = seconds(40);
    rig.transient.events = {PumpTrip{rig.link("pump")}};
    rig.junction("hill", 45);
    rig.add("riser", "mid", "hill", test_pipe(50, 0.4, 0.02));
    rig.transient.devices = {SurgeTank{rig.node("hill"), Area::from_si(0.01), 0, 0, metres(52)}};
    CHECK_THAT(warnings_of(rig), mentions("surge tank at 'hill' empties") && mentions("spills"));
    rig.transient.devices = {AirVessel{.node = rig.node("mid"),
                                       .gas_volume = Volume::from_si(0.1),
                                       .volume = Volume::from_si(0.12)}};
    CHECK_THAT(warnings_of(rig), mentions("air vessel at 'mid' empties"));
}

TEST_CASE("surge: a tiny air vessel is all but no vessel") {
    Rig rig = rising_main(true);
    rig.move("gate", {{0, 1}, {0.2, 0}});
    rig.transient.cavities = false;
    rig.network.set_head(rig.node("top"), metres(68));
    const double bare = greatest_swing(rig.run().result);
    rig.transient.devices = {AirVessel{rig.node("mid"), Volume::from_si(1e-7)}};
    CHECK_THAT(greatest_swing(rig.run().result), close_to(bare, 0.01));
}

TEST_CASE("surge: bad events are refused by name") {
    Rig rig = rising_main(true);
    const auto refuses = [&](SurgeEvent event, const std::string& where, const std::string& why) {
        rig.transient.events = {std::move(event)};
        CHECK_THROWS_AS(rig.run(), InvalidInput);
        CHECK_THROWS_WITH(rig.run(), mentions(where) && mentions(why));
    };
    const LinkId gate = rig.link("gate");
    const LinkId pump = rig.link("pump");
    refuses(ValveMove{rig.link("main"), table_of({{0, 1}})}, "'main'", "no valve");
    refuses(ValveMove{gate, {}}, "'gate'", "no rows");
    refuses(ValveMove{gate, table_of({{0, 100}})}, "'gate'", "opening must be from 0 to 1");
    refuses(ValveMove{gate, table_of({{2, 1}, {1, 0}})}, "'gate'", "must not fall");
    refuses(ValveMove{{99}, table_of({{0, 1}})}, "99", "link");
    refuses(PumpTrip{gate}, "'gate'", "no pump");
    refuses(PumpTrip{pump, seconds(0), MomentOfInertia::from_si(2)}, "'pump'", "rated_speed");
    refuses(SpeedChange{pump, table_of({{0, 1450}})}, "'pump'", "speed must be");
    refuses(DemandChange{rig.node("top"), {{seconds(0), Flow::zero()}}}, "'top'", "junction");
    refuses(Burst{rig.node("mid"), Area::zero()}, "'mid'", "area");
    rig.transient.events = {PumpTrip{pump}, PumpTrip{pump}};
    CHECK_THROWS_WITH(rig.run(), mentions("more than one trip"));
    rig.transient.events = {ValveMove{gate, table_of({{2, 0.5}})}};
    CHECK_THAT(warnings_of(rig), mentions("jumps to its table's first value of 0.5"));
}

TEST_CASE("surge: bad devices, pipes and probes are refused by name") {
    Rig rig = rising_main(true);
    const NodeId mid = rig.node("mid");
    const Area area = Area::from_si(0.01);
    std::string cause;
    SECTION("a vessel at a reservoir") {
        rig.transient.devices = {AirVessel{rig.node("top"), Volume::from_si(1)}};
        cause = "the air vessel at 'top': it must be at a junction";
    }
    SECTION("a relief valve that is open") {
        rig.transient.devices = {
            SurgeReliefValve{mid, area, GaugePressure::from_si(1e5), GaugePressure::from_si(2e5)}};
        cause = "would be open";
    }
    SECTION("a tank that is over its top") {
        rig.transient.devices = {SurgeTank{mid, area, 0, 0, metres(20)}};
        cause = "top must be above the steady head";
    }
    SECTION("a profile past the end") {
        rig.transient.pipes = {{rig.link("main"), {}, {{metres(600), metres(0)}}}};
        cause = "link 'main': a distance along its profile";
    }
    SECTION("a summit at which the liquid boils") {
        rig.transient.pipes = {{rig.link("main"), {}, {{metres(300), metres(70)}}}};
        cause = "300 m along pipe 'main'";
    }
    SECTION("no wave speed") {
        rig.transient.wall = {};
        cause = "link 'main': its wave speed is not known";
    }
    SECTION("a probe of what is not there") {
        rig.probe(Reading::level, "mid");
        cause = "the probe at 'mid'";
    }
    SECTION("a gas") {
        Fluid gas = rig.network.fluid();
        gas.phase = Phase::gas;
        rig.network.set_fluid(gas);
        cause = "needs a liquid";
    }
    SECTION("too many steps") {
        rig.options.time_step = seconds(1e-6);
        cause = "use a time_step of";
    }
    SECTION("too many points") {
        rig.options.time_step = seconds(1e-300);
        cause = "points, and the limit is";
    }
    CHECK_THROWS_WITH(rig.run(), mentions(cause));
}

TEST_CASE("surge: a fixed demand behind a valve that shuts") {
    Rig rig = rising_main(true);
    rig.junction("tap", 0, 0.01);
    rig.valve("cock", "mid", "tap", 0.002);
    rig.move("cock", {{0, 1}, {2, 0}});
    CHECK_THAT(warnings_of(rig), mentions("fixed demand of junction 'tap'"));
    rig.transient.cavities = false;
    CHECK_THROWS_WITH(rig.run(), mentions("no head balances junction 'tap'"));
    rig.transient.demand_law = DemandLaw::orifice;
    rig.probe(Reading::flow, "tap");
    CHECK_THAT(rig.run().traces[0].values.back(), close_to(0, 0, 1e-7));
}

}  // namespace surge_rig
