#include <caudal/caudal.hpp>
#include <caudal/surge.hpp>
#include <caudal/system.hpp>
#include <span>
#include <string>
#include <vector>
#include "support/test.hpp"

namespace surge_study_names {

using namespace caudal;
using namespace caudal::literals;

static_assert(static_cast<int>(WallMaterial::steel) == 0 &&
              static_cast<int>(WallMaterial::stainless_steel) == 1 &&
              static_cast<int>(WallMaterial::ductile_iron) == 2 &&
              static_cast<int>(WallMaterial::cast_iron) == 3 &&
              static_cast<int>(WallMaterial::copper) == 4 &&
              static_cast<int>(WallMaterial::pvc) == 5 &&
              static_cast<int>(WallMaterial::polyethylene) == 6);

SurgeStudy line_study() {
    const Route route = Route::from(open_tank(80_m))
                            .through(Pipe{circular(200_mm), 1_km, FixedFactor{0.02}}, 0_m)
                            .through(KvValve{.capacity = kv(40), .name = "valve"})
                            .to(vessel(0_m, 5_barg));
    const Network network = network_of({route, water(15_degC)});
    const PipeWall wall{.wave_speed = 1000_m_s,
                        .rating = 10_barg,
                        .material = WallMaterial::steel,
                        .thickness = 6_mm,
                        .wall_modulus = 200000_MPa,
                        .poisson_ratio = 0.3,
                        .restraint = Restraint::anchored,
                        .allowable_stress = 100_MPa};
    const ValveMove closure{network.link_id("valve"), {{0_s, 1}, {1_s, 0}}};
    return {.steady = solve(network),
            .transient = {.duration = 10_s, .events = {closure}, .wall = wall},
            .options = {.time_step = 0.25_s},
            .min_pressure = -0.9_barg,
            .path = {network.node_id("inlet"), network.node_id("outlet")},
            .found = {},
            .warnings = {},
            .moment = {}};
}

TEST_CASE("a program that shows a surge") {
    SurgeStudy study = line_study();
    study.options.probes = usual_probes(study.steady.network(), study.transient);
    const TraceText text{study, DisplayUnits{}};
    SurgeTraces traces{study};
    std::string lines = text.csv_heading();
    study.options.trace = [&](Time time, std::span<const double> readings) {
        lines += text.csv_row(time, readings) + text.json_line(time, readings);
        traces.add(time, readings);
    };
    const SurgeResult result = simulate_surge(study);
    const SurgeVerdict verdict = surge_verdict(study, result);
    CHECK_FALSE(verdict.safe);
    CHECK(has_warning(verdict.faults, WarningKind::above_rating));
    CHECK(has_warning(verdict.warnings, WarningKind::above_rating));
    CHECK_THAT(lines, mentions("links.valve.opening"));
    const std::vector<SurgeCase> cases{{.name = "fast", .study = study, .result = result}};
    CHECK_THAT(to_table(cases), mentions(to_table(study, result)));
    CHECK_THAT(to_table(cases, DisplayUnits{}, {"slow"}), mentions("no solution"));
    CHECK_THAT(to_json(cases) + to_json(study, result), mentions(R"("safe":false)"));
    CHECK_THAT(to_csv(result), mentions("highest pressure"));
    CHECK_THAT(envelope_plot(study, result) + traces.plot(), mentions("Rating"));
    CHECK_THAT(traces.page(study, result) + report_page(study), mentions("Fails"));
}

TEST_CASE("a program that protects a line") {
    const SurgeStudy study = line_study();
    const Network& network = study.steady.network();
    const SafeInput closure =
        shortest_closure(study, network.link_id("valve"), 1_s, 20_s).found.value();
    CHECK_THAT(closure.what, mentions("valve"));
    CHECK(closure.value.as<Time>() > 2_s);
    CHECK(closure.limit == FindLimit::none);
    CHECK_FALSE(closure.faults.empty());
    CHECK(smallest_air_vessel(study, network.node_id("pipe outlet"), 0.5_m3, 1_m3).found);
    const SurgeGoal goal{
        .what = "the rating",
        .set = [](SurgeStudy& trial,
                  FindValue value) { trial.transient.wall.rating = value.as<GaugePressure>(); },
        .min_value = 10_barg,
        .max_value = 20_barg};
    SurgeStudy slow = study;
    slow.transient.events = {ValveMove{network.link_id("valve"), {{0_s, 1}, {30_s, 0}}}};
    CHECK(find_safe(slow, goal).found.value().limit == FindLimit::min_value);

    const SystemFile file{CAUDAL_SOURCE_DIR "/examples/systems/gravity-main.toml"};
    CHECK(has_surge(file));
    CHECK(surge_study(file, "two-stage").transient.duration == 100_s);
}

}  // namespace surge_study_names
