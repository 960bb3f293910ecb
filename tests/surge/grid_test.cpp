// The grid, the envelope, traces, progress and threads.

#include <caudal/caudal.hpp>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <support/surge_rig.hpp>
#include <support/test.hpp>
#include <vector>

namespace surge_rig {
namespace {

/// A frictionless line of 0.1 m2, whose flow of 0.5 m/s stops.
Rig stopped_line(double length, double closure, double duration = 4) {
    Rig rig{duration};
    rig.reservoir("tank", 0, 100);
    rig.junction("end", 0, 0.05);
    rig.add("main", "tank", "end", test_pipe(length, std::sqrt(0.4 / std::numbers::pi), 0));
    rig.change_demand("end", {{0, 0.05}, {closure, 0}});
    return rig;
}

constexpr double joukowsky_head = 1000 * 0.5 / 9.80665;

const EnvelopePoint& far_end(const SurgeResult& result) {
    return result.pipes.at(0).points.back();
}

}  // namespace

TEST_CASE("surge: rounding a travel time keeps Joukowsky's rise, and is reported") {
    Rig rig = stopped_line(1030, 0);
    rig.options.time_step = seconds(0.1);
    const SurgeResult result = rig.run().result;
    CHECK(result.pipes[0].reaches == 10);
    CHECK_THAT(result.grid.worst_adjustment, close_to(1000.0 / 1030 - 1, 1e-9));
    CHECK(result.grid.worst_pipe == "main");
    CHECK_THAT(far_end(result).highest.head.si(), close_to(100 + joukowsky_head, 1e-9));
}

TEST_CASE("surge: a pipe that cannot be rounded keeps its true travel time") {
    // Michaud's 2 L v / (g t) is in proportion to the travel time.
    Rig rig = stopped_line(350, 3);
    rig.options.time_step = seconds(0.1);
    rig.probe(Reading::head, "end");
    const Outcome outcome = rig.run();
    CHECK(outcome.result.grid.worst_adjustment == 0);
    CHECK_THAT(outcome.traces[0].during(0, 2.8).mean() - 100,
               close_to(350 * 0.5 / (9.80665 * 3), 0.005));
}

TEST_CASE("surge: a lumped pipe is a rigid column") {
    Rig rig = stopped_line(20, 3);
    rig.options.time_step = seconds(0.1);
    rig.probe(Reading::head, "end");
    const Outcome outcome = rig.run();
    CHECK(outcome.result.grid.lumped_pipes == 1);
    CHECK_THAT(outcome.traces[0].at(2) - 100, close_to(20 * 0.5 / (9.80665 * 3), 1e-6));
    CHECK_THAT(outcome.result.warnings.back().message, mentions("lumps most of the pipes"));
}

TEST_CASE("surge: one short spool does not set the step") {
    Rig rig = stopped_line(2000, 2);
    const Time alone = surge_grid(solve(rig.network), rig.transient).time_step;
    rig.junction("gauge", 0);
    rig.add("spool", "end", "gauge", test_pipe(0.3, 0.1, 0.02));
    const SurgeGrid grid = surge_grid(solve(rig.network), rig.transient);
    CHECK(grid.time_step > 0.9 * alone);
    CHECK(grid.lumped_pipes == 1);
}

TEST_CASE("surge: a spool that is too dear to resolve does not set the step of a sudden stop") {
    Rig rig = stopped_line(20'000, 0, 100);
    const Time alone = surge_grid(solve(rig.network), rig.transient).time_step;
    rig.junction("gauge", 0);
    rig.add("spool", "end", "gauge", test_pipe(0.3, 0.1, 0.02));
    CHECK(surge_grid(solve(rig.network), rig.transient).time_step > 0.9 * alone);
}

TEST_CASE("surge: the envelope has every point with its times, rating and profile") {
    Rig rig = stopped_line(1000, 0);
    rig.transient.cavities = false;
    rig.transient.pipes = {
        {rig.link("main"), {.rating = GaugePressure::from_si(14e5)}, {{metres(425), metres(65)}}}};
    rig.options.time_step = seconds(0.05);
    const SurgeResult result = rig.run().result;
    const PipeEnvelope& main = result.pipes.at(0);
    REQUIRE(main.points.size() == 22);

    // The front leaves the end in the first step, and the low wave two travel times later.
    const EnvelopePoint& middle = main.points[11];
    CHECK_THAT(middle.distance.si(), close_to(500, 1e-12));
    CHECK_THAT(middle.highest.time.si(), close_to(0.55, 1e-9));
    CHECK_THAT(middle.lowest.time.si(), close_to(2.55, 1e-9));
    const EnvelopePoint& summit = main.points[main.lowest];
    CHECK_THAT(summit.distance.si(), close_to(425, 1e-12));
    CHECK_THAT(summit.lowest.pressure.si(),
               close_to((35 - joukowsky_head) * 998.2 * 9.80665, 1e-9));
    CHECK(main.highest == 21);
    CHECK_FALSE(result.within_rating);
    CHECK(result.reaches_vapour_pressure);
    CHECK(has_warning(result.warnings, WarningKind::above_rating));
    CHECK_THAT(result.warnings.at(0).message, mentions("not the real answer"));

    rig.transient.cavities = true;
    const SurgeResult parted = rig.run().result;
    CHECK(parted.pipes[0].points[10].cavity_volume > Volume::from_si(1e-4));
    CHECK(parted.pipes[0].points[10].lowest.pressure >= parted.vapour_pressure);
}

TEST_CASE("surge: the half-step check is the difference of two runs") {
    Rig rig = stopped_line(1030, 3);
    rig.options.time_step = seconds(0.05);
    const Length fine = far_end(rig.run().result).highest.head;
    rig.options = {.time_step = seconds(0.1), .half_step_check = true};
    const SurgeResult result = rig.run().result;
    const double moved = test_liquid().pressure_of(fine - far_end(result).highest.head).si();
    REQUIRE(std::abs(moved) > 1000);
    CHECK_THAT(result.half_step.value().highest.si(), close_to(moved, 1e-6));
    CHECK(result.half_step->worst.si() >= std::abs(moved) - 1e-6);
    CHECK(result.half_step->worst_pipe == "main");
}

TEST_CASE("surge: traces keep their interval, and progress can cancel") {
    Rig rig = stopped_line(1000, 1);
    rig.probe(Reading::pressure, "end");
    std::vector<double> shares;
    rig.options.time_step = seconds(0.1);
    rig.options.trace_interval = seconds(1.5);
    double stop_at = 2;
    rig.options.progress = [&](std::size_t done, std::size_t total) {
        shares.push_back(static_cast<double>(done) / static_cast<double>(total));
        return shares.back() < stop_at;
    };
    const Trace trace = rig.run().traces[0];
    REQUIRE(trace.times.size() == 4);
    CHECK_THAT(trace.times[2], close_to(3, 1e-12));
    CHECK_THAT(trace.times[3], close_to(4, 1e-12));
    CHECK_THAT(trace.values[0], close_to(100 * 998.2 * 9.80665, 1e-12));
    CHECK(shares.back() == 1);

    stop_at = 0.25;
    const SurgeResult result = rig.run().result;
    CHECK(result.cancelled);
    CHECK(far_end(result).lowest.head == metres(100));
}

TEST_CASE("surge: threads change no result") {
    Rig rig = stopped_line(400, 0.1, 2);
    for (int i = 0; i < 6; ++i) {
        const std::string name = std::to_string(i);
        rig.junction("n" + name, 60 + 5 * i, 0.001);
        rig.add("p" + name, i == 0 ? "end" : "n" + std::to_string(i - 1), "n" + name,
                test_pipe(i % 3 == 2 ? 3 : 130, 0.2, 0.02));
    }
    rig.options = {.time_step = seconds(0.02), .threads = 1};
    const SurgeResult alone = rig.run().result;
    REQUIRE(alone.reaches_vapour_pressure);
    rig.options.threads = 3;
    const SurgeResult shared = rig.run().result;
    for (std::size_t i = 0; i < alone.pipes.size(); ++i) {
        const auto same = [](const EnvelopePoint& a, const EnvelopePoint& b) {
            return a.highest.head == b.highest.head && a.lowest.head == b.lowest.head &&
                   a.highest.time == b.highest.time && a.cavity_volume == b.cavity_volume;
        };
        CHECK(std::equal(alone.pipes[i].points.begin(), alone.pipes[i].points.end(),
                         shared.pipes[i].points.begin(), same));
    }
}

TEST_CASE("surge: a lumped pipe gives as its wave speed says") {
    // Shut at one end and filled at the other, its head rises at Q a^2 / (g A L). The least
    // admittance that keeps a shut-in junction solvable adds 0.07 % to the give of this spool.
    Rig rig{3};
    rig.reservoir("tank", 0, 100);
    rig.junction("gate", 0);
    rig.junction("end", 0);
    rig.valve("inlet", "tank", "gate", 0.01);
    rig.add("spool", "gate", "end", test_pipe(40, 0.1, 0));
    rig.move("inlet", {{0, 1}, {0.1, 0}});
    rig.change_demand("end", {{0.2, 0}, {0.4, -1e-5}});
    rig.transient.cavities = false;
    rig.options.time_step = seconds(0.1);
    rig.probe(Reading::head, "end");
    const Outcome outcome = rig.run();
    REQUIRE(outcome.result.grid.lumped_pipes == 1);
    const double volume = std::numbers::pi * 0.05 * 0.05 * 40;
    CHECK_THAT(outcome.traces[0].at(3) - outcome.traces[0].at(2),
               close_to(1e-5 * 1000 * 1000 / (9.80665 * volume), 1e-3));
}

}  // namespace surge_rig
