// What must hold of any transient: rest stays rest, a slow change ends at the steady solver's
// answer, and no liquid is made or lost.

#include <caudal/caudal.hpp>
#include <cmath>
#include <numbers>
#include <string>
#include <support/surge_rig.hpp>
#include <support/test.hpp>

namespace surge_rig {
namespace {

using namespace caudal::literals;

Pipe steel_run(double length, double diameter) {
    return {circular(metres(diameter)), metres(length), 0.05_mm};
}

Pump main_pump() {
    return {.curve = PowerLawCurve{60_m, 4000}, .rated_speed = 1450 * units::rpm};
}

/// A pump, a ring with a valve in it, groups, a regulator, an emitter, a leak and a short spool.
Rig works(double duration, double opening) {
    Rig rig{duration};
    rig.reservoir("sump", 0, 5);
    rig.reservoir("top", 20, 35);
    for (const char* name : {"a", "b", "c", "d"}) {
        rig.junction(name, 2, 0.002);
    }
    rig.network.add_junction("lawn", {3_m, 1_L_s, Emitter{2_L_s, 2_bar}});
    rig.add("station", "sump", "a",
            Series{steel_run(4, 0.25), Parallel{main_pump(), main_pump()}, steel_run(160, 0.2)},
            {.check_valve = true});
    rig.add(
        "throttled", "a", "b",
        Series{
            steel_run(90, 0.15),
            KvValve{.capacity = kv(200), .opening = opening, .trim = ValveTrim::equal_percentage},
            steel_run(70, 0.15)});
    rig.add("old", "a", "c", Pipe{circular(100_mm), 210_m, HazenWilliams{100}, {}, 6},
            {.leakage = {.area = Area::from_si(2e-5)}});
    rig.add("spool", "c", "b", steel_run(1.5, 0.1));
    rig.add("twin", "b", "d", Parallel{steel_run(120, 0.15), steel_run(145, 0.1)});
    rig.add("rise", "d", "top", steel_run(100, 0.15));
    rig.add("tail", "d", "lawn", steel_run(60, 0.05));
    return rig;
}

/// The trapezoidal integral of a flow into a cavity, from its volumes on the two interleaved grids.
double cavity_at(const std::vector<double>& volumes, std::size_t step) {
    return (volumes[step] + 2 * volumes[step - 1] + volumes[step - 2]) / 4;
}

/// The liquid that the give of a pipe holds beyond its steady state: g A / a^2 times the integral
/// of the rise in head. With its cavities, it is read at `reaches` + 1 places.
struct Contents {
    std::size_t first;
    int reaches;

    Contents(Rig& rig, const std::string& pipe, int count)
        : first{rig.options.probes.size()}, reaches{count} {
        for (int i = 0; i <= reaches; ++i) {
            rig.probe(Reading::head, pipe, 1.0 * i / reaches);
            rig.probe(Reading::cavity_volume, pipe, 1.0 * i / reaches);
        }
    }

    [[nodiscard]] double gained(const Outcome& outcome, double volume, std::size_t step) const {
        double sum = 0;
        for (int i = 0; i <= reaches; ++i) {
            const auto place = first + 2 * static_cast<std::size_t>(i);
            const auto& head = outcome.traces[place].values;
            const auto& cavity = outcome.traces[place + 1].values;
            sum += (i == 0 || i == reaches ? 0.5 : 1) * 9.80665 * volume / reaches / 1e6 *
                   (head[step] - head[0]);
            sum -= cavity_at(cavity, step);
        }
        return sum;
    }
};

}  // namespace

TEST_CASE("surge: with no event nothing moves") {
    Rig rig = works(1, 0.8);
    rig.junction("zone", 0);
    rig.junction("house", 0, 0.003);
    rig.junction("blind", 1);
    rig.junction("island", 1);
    rig.reservoir("air", 0, 0);
    rig.network.add_tank("full", {0_m, 4_m, 0_m, 4_m});
    rig.add("street", "zone", "house", steel_run(80, 0.08));
    rig.add("blocked", "blind", "a", steel_run(50, 0.1), {.check_valve = true});
    rig.add("drain", "blind", "lawn", steel_run(50, 0.02));
    rig.add("inlet", "c", "full", steel_run(40, 0.1));
    rig.add("spare", "a", "island", steel_run(40, 0.1), {.closed = true});
    rig.add("standby", "sump", "a", Series{main_pump(), steel_run(30, 0.2)}, {.closed = true});
    rig.add("choked", "a", "air", KvValve{.capacity = kv(3), .body = {.recovery_factor = 0.5}});
    rig.add("reducer", "b", "zone",
            GENERATE(ControlValve{Prv{1.5_barg}, 80_mm},
                     ControlValve{.function = Prv{1.5_barg}, .capacity = kv(40)},
                     ControlValve{Pbv{1_bar}, 80_mm}, ControlValve{Tcv{0}, 80_mm},
                     ControlValve{Gpv{{{0_L_s, 1_m}, {5_L_s, 4_m}}}, 80_mm}));
    if (GENERATE(false, true)) {
        rig.network.set_pressure_dependence(PressureDependence{0_barg, 4_barg});
        rig.transient.friction = SurgeFriction::convolution;
    }
    rig.transient.demand_law = GENERATE(DemandLaw::fixed, DemandLaw::orifice);
    rig.transient.devices = {SurgeTank{rig.node("d"), Area::from_si(1)},
                             AirVessel{rig.node("a"), Volume::from_si(0.1)}};
    rig.options.time_step = seconds(0.02);
    const SurgeResult result = rig.run().result;
    CHECK(greatest_swing(result) < 1e-5);
    CHECK_FALSE(result.nodes[rig.node("island").index]);
    CHECK(has_warning(result.warnings, WarningKind::cut_off));
}

TEST_CASE("surge: a drooping pump holds still on the rising part of its curve") {
    Rig rig{5};
    rig.reservoir("sump", 0, 0);
    rig.junction("out", 0);
    rig.junction("tap", 0, 0.01);
    rig.add("pump", "sump", "out", Pump{QuadraticCurve{30_m, -400, 10'000}});
    rig.add("main", "out", "tap", steel_run(300, 0.1));
    rig.options.time_step = seconds(0.03);
    CHECK(greatest_swing(rig.run().result) < 1e-5);
}

TEST_CASE("surge: a slow closure ends at the steady solver's answer") {
    Rig rig = works(60, 1);
    rig.move("throttled", {{0, 1}, {10, 0.3}});
    rig.options.time_step = seconds(0.02);
    const std::vector<std::string> nodes{"a", "b", "c", "d", "lawn"};
    const std::vector<std::string> links{"station", "throttled", "old", "spool", "twin", "tail"};
    for (const std::string& name : nodes) {
        rig.probe(Reading::head, name);
    }
    for (const std::string& name : links) {
        rig.probe(Reading::flow, name, 0.5);
    }
    const std::vector<Trace> of = rig.run().traces;
    const Solution after = solve(works(60, 0.3).network);
    REQUIRE(std::abs(of[0].values.front() - after.head("a").si()) > 1);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        CHECK_THAT(of[i].values.back(), close_to(after.head(nodes[i]).si(), 0, 1e-3));
    }
    for (std::size_t i = 0; i < links.size(); ++i) {
        CHECK_THAT(of[nodes.size() + i].values.back(), close_to(after.flow(links[i]).si(), 1e-4));
    }
}

TEST_CASE("surge: a slow closure of a choked valve ends at the steady solver's answer") {
    const auto outfall = [](double opening) {
        Rig rig{30};
        rig.reservoir("lake", 80, 90);
        rig.junction("end", 0);
        rig.reservoir("air", 0, 0);
        rig.add("main", "lake", "end", steel_run(200, 0.1));
        rig.add("gate", "end", "air",
                KvValve{.capacity = kv(40), .opening = opening, .body = {.recovery_factor = 0.6}});
        rig.options.time_step = seconds(0.02);
        return rig;
    };
    Rig rig = outfall(1);
    rig.move("gate", {{0, 1}, {5, 0.5}});
    rig.probe(Reading::flow, "gate");
    const Solution after = solve(outfall(0.5).network);
    REQUIRE(has_warning(after.warnings(), WarningKind::choked));
    CHECK_THAT(rig.run().traces[0].values.back(), close_to(after.flow("gate").si(), 1e-5));
}

TEST_CASE("surge: a pump that starts, a burst and a regulator end at their steady states") {
    Rig rig{60};
    rig.reservoir("sump", 0, 2);
    rig.junction("out", 0);
    rig.junction("mid", 5);
    rig.reservoir("top", 20, 30);
    rig.add("first", "out", "mid", steel_run(200, 0.15));
    rig.add("second", "mid", "top", steel_run(200, 0.15));
    rig.options.time_step = seconds(0.04);
    rig.probe(Reading::head, "mid");
    Rig after = rig;
    SECTION("a start, to nine tenths of the rated speed") {
        rig.add("pump", "sump", "out", main_pump(), {.closed = true});
        rig.transient.events = {SpeedChange{rig.link("pump"), table_of({{1, 0}, {4, 0.9}})}};
        after.network.set_setting(after.add("pump", "sump", "out", main_pump()), 0.9);
    }
    SECTION("a burst is an orifice") {
        rig.add("pump", "sump", "out", main_pump());
        rig.transient.events = {
            Burst{rig.node("mid"), Area::from_si(1e-3), seconds(1), seconds(2)}};
        after.add("pump", "sump", "out", main_pump());
        after.reservoir("air", 5, 5);
        after.valve("hole", "mid", "air", 1e-3);
    }
    SECTION("a flow-control valve keeps its opening as the pump slows") {
        rig.junction("held", 0);
        rig.add("pump", "sump", "held", main_pump());
        rig.add("limiter", "held", "out", ControlValve{Fcv{30_L_s}, 150_mm});
        rig.transient.events = {SpeedChange{rig.link("pump"), table_of({{0, 1}, {4, 0.8}})}};
        const double drop = solve(rig.network).head_loss("limiter").si();
        after.junction("held", 0);
        after.network.set_setting(after.add("pump", "sump", "held", main_pump()), 0.8);
        after.valve("limiter", "held", "out", 0.03 / std::sqrt(2 * 9.80665 * drop));
        CHECK_THAT(rig.run().result.warnings.at(0).message, mentions("holds its steady opening"));
    }
    CHECK_THAT(rig.run().traces[0].values.back(),
               close_to(solve(after.network).head("mid").si(), 0, 2e-3));
}

TEST_CASE("surge: volume is conserved through cavities and devices") {
    Rig rig{12};
    rig.junction("supply", 0, -0.1);
    rig.junction("knee", 18);
    rig.reservoir("top", 10, 30);
    rig.add("rise", "supply", "knee", test_pipe(200, 0.3, 0));
    rig.add("run", "knee", "top", test_pipe(300, 0.3, 0));
    rig.change_demand("supply", {{0, -0.1}, {0.5, 0}});
    const NodeId knee = rig.node("knee");
    const int protection = GENERATE(0, 1, 2, 3, 4);
    const std::vector<SurgeDevice> devices{
        SurgeTank{knee, Area::from_si(0.05), 100, 20},
        AirVessel{knee, Volume::from_si(0.02), 1.2, 300},
        AirValve{knee, Area::from_si(1e-3), Area::from_si(1e-3)},
        SurgeReliefValve{knee, Area::from_si(2e-3), 2_barg, 3_barg}};
    if (protection > 0) {
        rig.transient.devices = {devices[static_cast<std::size_t>(protection - 1)]};
    }
    rig.options.time_step = seconds(0.02);
    const auto given = rig.probe(Reading::flow, "supply");
    const auto delivered = rig.probe(Reading::flow, "top");
    const Contents rise{rig, "rise", 10};
    const Contents run{rig, "run", 15};
    const auto at_knee = rig.probe(Reading::cavity_volume, "knee");
    const auto stored = protection == 0   ? at_knee
                        : protection == 1 ? rig.probe(Reading::level, "knee")
                        : protection == 4 ? rig.probe(Reading::device_flow, "knee")
                                          : rig.probe(Reading::gas_volume, "knee");
    const Outcome outcome = rig.run();
    REQUIRE(outcome.result.reaches_vapour_pressure);

    const double area = std::numbers::pi * 0.3 * 0.3 / 4;
    const auto& of = outcome.traces;
    double worst = 0;
    for (std::size_t step = 20; step < of[0].times.size(); step += 20) {
        const double now = of[0].times[step];
        const auto& device = of[stored].values;
        const std::array in_device{0.0, 0.05 * (device[step] - device[0]), device[0] - device[step],
                                   -(device[step] + device[step - 1]) / 2,
                                   of[stored].during(0, now).integral()};
        const double counted_twice = cavity_at(of[at_knee].values, step);
        const double held = rise.gained(outcome, 200 * area, step) +
                            run.gained(outcome, 300 * area, step) + counted_twice +
                            in_device.at(static_cast<std::size_t>(protection));
        const double came =
            -of[given].during(0, now).integral() - of[delivered].during(0, now).integral();
        worst = std::max(worst, std::abs(held - came));
    }
    CAPTURE(protection);
    CHECK(worst < 1e-9);
}

}  // namespace surge_rig
