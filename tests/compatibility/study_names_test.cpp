#include <caudal/caudal.hpp>
#include <caudal/system.hpp>
#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace study_names {

using namespace caudal;
using std::declval;
using std::optional;
using std::same_as;
using std::string;

static_assert(same_as<string, decltype(GeoJsonOptions::crs)>);
static_assert(
    same_as<string, decltype(to_geojson(declval<Solution>(), NetworkMap{}, GeoJsonOptions{}))>);
static_assert(same_as<string, decltype(to_geojson(FireFlows{}, declval<Network>(), NetworkMap{}))>);
static_assert(same_as<string, decltype(to_geojson(Sweep{}, declval<Network>(), NetworkMap{}))>);
static_assert(same_as<string, decltype(fire_flow_plot(FireFlows{}, declval<Network>(), NetworkMap{},
                                                      Flow::zero(), PlotOptions{}))>);

static_assert(same_as<Time, decltype(Moment::time)>);
static_assert(same_as<Time, decltype(Moment::clock_time)>);
static_assert(same_as<double, decltype(Moment::demand_factor)>);
static_assert(same_as<bool, decltype(Moment::changes_with_time)>);
static_assert(same_as<optional<Time>, decltype(Moment::peak_time)>);
static_assert(same_as<string, decltype(to_string(Moment{}))>);

static_assert(same_as<CaseResult, std::variant<Solution, FireFlows, Sweep>>);
static_assert(same_as<string, decltype(StudyCase::name)>);
static_assert(same_as<std::shared_ptr<const Network>, decltype(StudyCase::network)>);
static_assert(same_as<Solution, decltype(solve(declval<StudyCase>(), SolveOptions{}))>);
static_assert(same_as<void, decltype(stream_json(Study{}, declval<void (*)(std::string_view)>()))>);
static_assert(same_as<NetworkMap, decltype(StudyCase::map)>);
static_assert(same_as<Moment, decltype(StudyCase::moment)>);
static_assert(same_as<optional<CaseResult>, decltype(StudyCase::result)>);
static_assert(same_as<string, decltype(StudyCase::error)>);
static_assert(same_as<Warnings, decltype(StudyCase::warnings)>);
static_assert(same_as<Findings, decltype(StudyCase::findings)>);
static_assert(same_as<optional<HardyCrossOptions>, decltype(StudyCase::hardy_cross)>);
static_assert(same_as<bool, decltype(StudyCase::shows_duties)>);

static_assert(same_as<optional<GaugePressure>, decltype(StudyLimits::min_pressure)>);
static_assert(same_as<optional<GaugePressure>, decltype(StudyLimits::max_pressure)>);
static_assert(same_as<optional<Velocity>, decltype(StudyLimits::max_velocity)>);
static_assert(same_as<optional<Velocity>, decltype(StudyLimits::min_velocity)>);
static_assert(same_as<optional<Flow>, decltype(StudyLimits::min_flow)>);

static_assert(same_as<std::vector<StudyCase>, decltype(Study::cases)>);
static_assert(same_as<string, decltype(Study::title)>);
static_assert(same_as<StudyLimits, decltype(Study::limits)>);
static_assert(same_as<Warnings, decltype(Study{}.warnings())>);

static_assert(same_as<optional<Time>, decltype(StudyOptions::time)>);
static_assert(same_as<bool, decltype(StudyOptions::at_peak)>);
static_assert(same_as<double, decltype(StudyOptions::demand_factor)>);
static_assert(same_as<std::vector<string>, decltype(StudyOptions::cases)>);
static_assert(std::invocable<decltype(StudyOptions::adjust), System&>);
static_assert(std::convertible_to<FireFlows (*)(const StudyCase&), CaseAnalysis>);
static_assert(
    same_as<Study, decltype(run_study(declval<SystemFile>(), StudyOptions{}, CaseAnalysis{}))>);
static_assert(same_as<Study, decltype(run_study(std::vector<System>{}))>);

static_assert(same_as<string, decltype(to_table(Study{}, DisplayUnits{}))>);
static_assert(same_as<string, decltype(to_csv(Study{}, DisplayUnits{}))>);
static_assert(same_as<string, decltype(to_json(Study{}))>);
static_assert(same_as<string, decltype(to_geojson(Study{}, GeoJsonOptions{}))>);
static_assert(same_as<string, decltype(network_plot(Study{}, PlotOptions{}))>);
static_assert(same_as<string, decltype(report_page(Study{}, ReportOptions{}))>);

}  // namespace study_names
