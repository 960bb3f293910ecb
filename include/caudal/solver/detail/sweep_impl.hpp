#pragma once

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/random.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/friction/detail/roughness_value.hpp>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/detail/node.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/warnings.hpp>
#include <caudal/solver/detail/pressure_tally.hpp>
#include <caudal/solver/sweep.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

CAUDAL_INLINE void SweptJunction::merge(const SweptJunction& other) {
    times_low += other.times_low;
    times_short += other.times_short;
    peak_unmet = std::max(peak_unmet, other.peak_unmet);
    if (other.times_reached == 0) {
        return;
    }
    lowest = times_reached == 0 ? other.lowest : std::min(lowest, other.lowest);
    highest = times_reached == 0 ? other.highest : std::max(highest, other.highest);
    times_reached += other.times_reached;
    const double share =
        static_cast<double>(other.times_reached) / static_cast<double>(times_reached);
    const PressureDifference gap = other.mean - mean;
    mean = mean + share * gap;
    deviation = PressureDifference::from_si(std::sqrt(
        (1 - share) * (detail::square(deviation.si()) + share * detail::square(gap.si())) +
        share * detail::square(other.deviation.si())));
}

namespace detail {

struct ScenarioReading {
    std::vector<double> heads;                          ///< by node; NaN where no source reaches
    std::vector<std::pair<std::uint32_t, Flow>> unmet;  ///< of the nodes that go short
    Suspects suspects;
    std::vector<WarningLog::ChangedLink> switched;  ///< by a pressure switch
};

using SweepResult = ScenarioResult<ScenarioReading>;

class SweepTally {
public:
    SweepTally(const Network& network, const SweepOptions& options)
        : network_{&network},
          options_{&options},
          screen_{network},
          pressures_{network, options.min_pressure},
          shortages_(network.nodes().size(), {0, Flow::zero()}) {
        require_finite(options.min_pressure, "the minimum pressure");
    }

    /// Runs on any thread.
    [[nodiscard]] ScenarioReading read(const Solution& solution) const {
        const SolutionState& state = SolutionAccess::state(solution);
        ScenarioReading reading{state.head, {}, screen_.read(state), {}};
        for (const Suspects::AtNode& suspect : reading.suspects.nodes) {
            if (state.unmet[suspect.node] > doubtful_flow) {
                reading.unmet.emplace_back(suspect.node, Flow::from_si(state.unmet[suspect.node]));
            }
        }
        for (const PressureSwitch& one : network_->switches()) {
            const Link& before = network_->link(one.link);
            if (const Link& now = state.network->link(one.link);
                now.status != before.status || setting_of(now) != setting_of(before)) {
                reading.switched.emplace_back(one.link.index, now);
            }
        }
        return reading;
    }

    void add(const SweepResult& result, SweptCase one) {
        one.error = result.error;
        if (result.value) {
            add_reading(*result.value, one);
            log_.add(*network_, result.value->suspects, static_cast<double>(result.index),
                     result.value->switched);
        }
        std::vector<SweptCase>& worst = sweep_.worst_cases;
        worst.push_back(std::move(one));
        std::push_heap(worst.begin(), worst.end(), is_worse);
        if (worst.size() > options_->worst_cases) {
            std::pop_heap(worst.begin(), worst.end(), is_worse);
            worst.pop_back();
        }
    }

    [[nodiscard]] Sweep finish(const ScenarioSummary& summary, const OccasionText& which) {
        sweep_.scenarios = summary;
        for (const NodeId node : junctions_of(*network_)) {
            const PressureTally::Statistics all = pressures_.of(node);
            sweep_.junctions.push_back({.node = node,
                                        .times_reached = all.times,
                                        .lowest = GaugePressure::from_si(all.lowest),
                                        .mean = GaugePressure::from_si(all.mean),
                                        .highest = GaugePressure::from_si(all.highest),
                                        .deviation = PressureDifference::from_si(all.deviation),
                                        .times_low = all.times_low,
                                        .times_short = shortages_[node.index].first,
                                        .peak_unmet = shortages_[node.index].second});
        }
        std::sort_heap(sweep_.worst_cases.begin(), sweep_.worst_cases.end(), is_worse);
        sweep_.warnings = all_warnings(log_, *network_, which);
        if (summary.unsolved > 0) {
            // First of all, as these may well be the worst scenarios.
            sweep_.warnings.insert(
                sweep_.warnings.begin(),
                {WarningKind::not_computed,
                 message("the figures leave out the scenarios without a solution, ",
                         summary.unsolved, " of ", summary.solved + summary.unsolved)});
        }
        return std::move(sweep_);
    }

private:
    [[nodiscard]] static bool is_worse(const SweptCase& a, const SweptCase& b) {
        const auto rank = [](const SweptCase& one) {
            return std::tuple{one.error.empty(), -std::round(one.unmet_demand.si() / doubtful_flow),
                              one.lowest_at ? one.lowest.si() : std::numeric_limits<double>::max(),
                              one.index};
        };
        return rank(a) < rank(b);
    }

    void add_reading(const ScenarioReading& reading, SweptCase& one) {
        for (const auto& [node, unmet] : reading.unmet) {
            auto& [times, most] = shortages_[node];
            ++times;
            most = std::max(most, unmet);
            ++one.junctions_short;
            one.unmet_demand += unmet;
        }
        if (const auto lowest = pressures_.add(reading.heads)) {
            one.lowest_at = lowest->node;
            one.lowest = lowest->pressure;
        }
    }

    const Network* network_;
    const SweepOptions* options_;
    StateScreen screen_;
    PressureTally pressures_;
    std::vector<std::pair<std::size_t, Flow>> shortages_;  ///< by node: how often, and the most
    WarningLog log_;
    Sweep sweep_;
};

/// `change(index, solver)` makes a scenario, and `label(index)` says which it is.
template <std::invocable<std::size_t, Solver&> Change, std::invocable<std::size_t> Label>
[[nodiscard]] Sweep run_sweep(const Network& network, std::size_t count, const Change& change,
                              const Label& label, const SweepOptions& options) {
    SweepTally tally{network, options};
    ScenarioOptions scenarios = options.scenarios;
    scenarios.solve.allow_unmet_demand = true;
    const auto study = [&](std::size_t index, Solver& solver) {
        change(index, solver);
        return tally.read(solver.solve());
    };
    const auto collect = [&](const SweepResult& result) { tally.add(result, label(result.index)); };
    const auto which = [&](double index) {
        const SweptCase one = label(static_cast<std::size_t>(index));
        return one.closed
                   ? message("with link ", in_quotes(network.link(*one.closed).name), " closed")
                   : message("in run ", one.index);
    };
    return tally.finish(solve_scenarios(network, count, study, collect, scenarios), which);
}

/// The open links that closing one pipe would stop. A pipe beside others in a group stops none.
[[nodiscard]] inline std::vector<LinkId> closable_pipes(const Network& network,
                                                        Warnings& left_out) {
    std::vector<LinkId> links;
    for (LinkId id{0}; id.index < network.links().size(); ++id.index) {
        const Link& link = network.link(id);
        if (link.status == LinkStatus::closed || link.element() == nullptr) {
            continue;
        }
        const std::size_t in_series = pipes_in_series(link).size();
        if (in_series > 0) {
            links.push_back(id);
        }
        if (link.pipe() == nullptr) {
            if (Element element = *link.element(); pipes_in(element).size() > in_series) {
                left_out.push_back({WarningKind::not_computed,
                                    message("the parallel pipes of link ", in_quotes(link.name),
                                            " are not closed one by one; make them links"),
                                    link.name,
                                    {},
                                    {link.name}});
            }
        }
    }
    return links;
}

}  // namespace detail

CAUDAL_INLINE void apply_run(Solver& solver, const MonteCarlo& plan, std::size_t run) {
    detail::require_between(plan.demand_spread, 0, 1, "the spread of demand (a fraction)");
    detail::require_between(plan.roughness_spread, 0, 0.99, "the spread of roughness (a fraction)");
    detail::Random random{plan.seed, run};
    const auto factor = [&](double spread) { return 1 + spread * (2 * random.uniform() - 1); };
    for (NodeId id{0}; id.index < solver.network().nodes().size(); ++id.index) {
        if (const Junction* junction = solver.network().node(id).junction()) {
            solver.set_demand(id, junction->demand * factor(plan.demand_spread));
        }
    }
    const auto varied = [&](const Pipe& pipe) {
        return detail::scaled(pipe.roughness, factor(plan.roughness_spread));
    };
    std::vector<LinkId> groups;  // drawn last, so that they leave the draws of the rest alone
    for (LinkId id{0}; plan.roughness_spread > 0 && id.index < solver.network().links().size();
         ++id.index) {
        const Link& link = solver.network().link(id);
        if (const Pipe* pipe = link.pipe()) {
            solver.set_roughness(id, varied(*pipe));
        } else if (link.element() != nullptr && !link.element()->children().empty()) {
            groups.push_back(id);
        }
    }
    for (const LinkId id : groups) {
        Element group = *solver.network().link(id).element();
        for (Pipe* pipe : detail::pipes_in(group)) {
            pipe->roughness = varied(*pipe);
        }
        solver.set_element(id, std::move(group));
    }
}

CAUDAL_INLINE Sweep sweep(const Network& network, const MonteCarlo& plan,
                          const SweepOptions& options) {
    return detail::run_sweep(
        network, plan.runs,
        [&](std::size_t index, Solver& solver) { apply_run(solver, plan, plan.first_run + index); },
        [&](std::size_t index) { return SweptCase{.index = plan.first_run + index}; }, options);
}

CAUDAL_INLINE Sweep sweep(const Network& network, PipeClosures plan, const SweepOptions& options) {
    Warnings left_out;
    if (plan.pipes.empty()) {
        plan.pipes = detail::closable_pipes(network, left_out);
    }
    Sweep result = detail::run_sweep(
        network, plan.pipes.size(),
        [&](std::size_t index, Solver& solver) {
            detail::ScenarioSteps::take_out(solver, plan.pipes[index]);
        },
        [&](std::size_t index) { return SweptCase{.index = index, .closed = plan.pipes[index]}; },
        options);
    result.warnings.insert(result.warnings.end(), left_out.begin(), left_out.end());
    return result;
}

}  // namespace caudal
