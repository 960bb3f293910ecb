#include "compatibility/names.hpp"

namespace names {

static_assert(
    is<Objective, decltype(Objective{.per_head = some<std::vector<std::pair<NodeId, double>>>(),
                                     .per_flow = some<std::vector<std::pair<LinkId, double>>>()})>);
static_assert(is<double, decltype(some<Gradient>().demand(some<NodeId>()))>);
static_assert(is<double, decltype(some<Gradient>().diameter(some<LinkId>()))>);
static_assert(is<double, decltype(some<Gradient>().roughness(some<LinkId>()))>);
static_assert(is<Gradient, decltype(gradient(some<Solver&>(), some<Objective>()))>);
static_assert(is<Gradient, decltype(gradient(some<Solver&>(), some<NodeId>()))>);
static_assert(is<Gradient, decltype(gradient(some<Solver&>(), some<LinkId>()))>);

static_assert(is<SolveOptions, decltype(SolveOptions{.flow_tolerance = some<Flow>(),
                                                     .head_tolerance = some<Length>(),
                                                     .max_iterations = some<int>(),
                                                     .allow_unmet_demand = some<bool>()})>);
static_assert(is<void, decltype(some<SolveOptions>().validate())>);

static_assert(
    is<ScenarioOptions,
       decltype(ScenarioOptions{
           .threads = some<int>(),
           .solve = some<SolveOptions>(),
           .progress = some<std::function<bool(std::size_t done, std::size_t total)>>()})>);
static_assert(is<ScenarioResult<double>,
                 decltype(ScenarioResult<double>{.index = some<std::size_t>(),
                                                 .value = some<std::optional<double>>(),
                                                 .error = some<std::string>()})>);
static_assert(is<ScenarioSummary, decltype(ScenarioSummary{.solved = some<std::size_t>(),
                                                           .unsolved = some<std::size_t>(),
                                                           .cancelled = some<bool>()})>);

static_assert(is<Solver, decltype(Solver(some<Network>()))>);
static_assert(is<Solver, decltype(Solver(some<Network>(), some<SolveOptions>()))>);
static_assert(is<Solution, decltype(some<Solver>().solve())>);
static_assert(is<void, decltype(some<Solver>().reset())>);
static_assert(is<Network, decltype(some<Solver>().network())>);
static_assert(is<Solution, decltype(some<Solver>().solution())>);
static_assert(is<SolveOptions, decltype(some<Solver>().options())>);
static_assert(is<void, decltype(some<Solver>().set_demand(some<NodeId>(), some<Flow>()))>);
static_assert(is<void, decltype(some<Solver>().set_head(some<NodeId>(), some<Length>()))>);
static_assert(is<void, decltype(some<Solver>().set_level(some<NodeId>(), some<Length>()))>);
static_assert(is<void, decltype(some<Solver>().set_diameter(some<LinkId>(), some<Length>()))>);
static_assert(is<void, decltype(some<Solver>().set_roughness(some<LinkId>(), some<Roughness>()))>);
static_assert(is<void, decltype(some<Solver>().set_element(some<LinkId>(), some<Element>()))>);
static_assert(is<void, decltype(some<Solver>().set_status(some<LinkId>(), some<LinkStatus>()))>);
static_assert(is<void, decltype(some<Solver>().set_setting(some<LinkId>(), some<Setting>()))>);
static_assert(is<void, decltype(some<Solver>().apply(some<LinkId>(), some<LinkAction>()))>);
static_assert(is<Solution, decltype(solve(some<Network>()))>);
static_assert(is<Solution, decltype(solve(some<Network>(), some<SolveOptions>()))>);

static_assert(is<MonteCarlo, decltype(MonteCarlo{.runs = some<std::size_t>(),
                                                 .demand_spread = some<double>(),
                                                 .roughness_spread = some<double>(),
                                                 .seed = some<std::uint64_t>(),
                                                 .first_run = some<std::size_t>()})>);
static_assert(is<PipeClosures, decltype(PipeClosures{.pipes = some<std::vector<LinkId>>()})>);
static_assert(is<SweepOptions, decltype(SweepOptions{.min_pressure = some<GaugePressure>(),
                                                     .worst_cases = some<std::size_t>(),
                                                     .scenarios = some<ScenarioOptions>()})>);
static_assert(is<SweptJunction, decltype(SweptJunction{.node = some<NodeId>(),
                                                       .times_reached = some<std::size_t>(),
                                                       .lowest = some<GaugePressure>(),
                                                       .mean = some<GaugePressure>(),
                                                       .highest = some<GaugePressure>(),
                                                       .deviation = some<PressureDifference>(),
                                                       .times_low = some<std::size_t>(),
                                                       .times_short = some<std::size_t>(),
                                                       .peak_unmet = some<Flow>()})>);
static_assert(is<void, decltype(some<SweptJunction>().merge(some<SweptJunction>()))>);
static_assert(is<SweptCase, decltype(SweptCase{.index = some<std::size_t>(),
                                               .closed = some<std::optional<LinkId>>(),
                                               .lowest_at = some<std::optional<NodeId>>(),
                                               .lowest = some<GaugePressure>(),
                                               .junctions_short = some<std::size_t>(),
                                               .unmet_demand = some<Flow>(),
                                               .error = some<std::string>()})>);
static_assert(is<Sweep, decltype(Sweep{.scenarios = some<ScenarioSummary>(),
                                       .junctions = some<std::vector<SweptJunction>>(),
                                       .worst_cases = some<std::vector<SweptCase>>(),
                                       .warnings = some<Warnings>()})>);
static_assert(
    is<void, decltype(apply_run(some<Solver&>(), some<MonteCarlo>(), some<std::size_t>()))>);
static_assert(is<Sweep, decltype(sweep(some<Network>(), some<MonteCarlo>()))>);
static_assert(
    is<Sweep, decltype(sweep(some<Network>(), some<MonteCarlo>(), some<SweepOptions>()))>);
static_assert(is<Sweep, decltype(sweep(some<Network>(), some<PipeClosures>()))>);
static_assert(
    is<Sweep, decltype(sweep(some<Network>(), some<PipeClosures>(), some<SweepOptions>()))>);

static_assert(is<ScenarioSummary,
                 decltype(solve_scenarios(
                     some<Network>(), 1, some<double (*)(std::size_t, Solver&)>(),
                     some<void (*)(const ScenarioResult<double>&)>(), some<ScenarioOptions>()))>);

}  // namespace names
