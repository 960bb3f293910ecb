#pragma once

// The search behind `fire_flow`.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/design/hydrant.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/warnings.hpp>
#include <caudal/network/network.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/solver/detail/head_floor.hpp>
#include <caudal/solver/scenarios.hpp>
#include <caudal/solver/solver.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace caudal::detail {

/// A junction that must keep the minimum pressure, as it is before the fire, in SI.
struct GuardedJunction : HeadFloor {
    /// Any scale serves for a junction that has no head yet.
    static constexpr double usual_spare = 30;

    double unmet;

    GuardedJunction(const Solution& calm, NodeId id, GaugePressure minimum)
        : HeadFloor{id, calm.network().head_at(calm.network().node(id).elevation(), minimum).si(),
                    usual_spare},
          unmet{calm.unmet_demand(id).si()} {
        spare = calm.has_head(id) ? calm.head(id).si() - least_head : spare;
    }

    [[nodiscard]] bool is_low() const { return spare < -margin; }

    /// A demand that depends on pressure may go short; its pressure tells when it is too much.
    [[nodiscard]] bool is_starved(const SolutionState& state) const {
        return is_nan(state.head[node.index]) || (state.unmet[node.index] > unmet * (1 + 1e-6) &&
                                                  !state.network->pressure_dependence());
    }
};

/// Gives each fire the warnings that it adds to those of the network without one.
class FireWatch {
public:
    explicit FireWatch(const Solution& calm) : screen_{calm.network()} {
        calm_.add(calm.network(), screen_.read(SolutionAccess::state(calm)));
    }

    [[nodiscard]] const WarningLog& calm() const { return calm_; }

    /// Who goes short is left to the search.
    [[nodiscard]] Warnings warnings(const Solution& fire) const {
        WarningLog log = calm_.sequel(fire.network());
        log.add(fire.network(), screen_.read(SolutionAccess::state(fire)), 1);
        Warnings all = log.warnings(fire.network());
        std::erase_if(all, [](const Warning& warning) {
            return warning.kind == WarningKind::unmet_demand ||
                   warning.kind == WarningKind::cut_off;
        });
        return all;
    }

private:
    StateScreen screen_;
    WarningLog calm_;
};

/// Finds one hydrant's flow as one more unknown of the solver. Where that will not do, as with
/// switches or a shortage, it is the root of sqrt(share of spare head used) - 1, at the junction
/// that has used most. Losses go about as the square of the flow, so that is nearly linear.
///
/// A pressure switch can raise the pressure again. The answer is the first flow that is too much,
/// so the search stops wherever a switch fires, and goes on from there if all is still well.
class HydrantSearch {
public:
    /// The solver must allow unmet demand.
    HydrantSearch(Solver& solver, const Network& original, const GuardedJunction& hydrant,
                  const std::vector<GuardedJunction>& others, const FireWatch& watch)
        : solver_{&solver},
          original_{&original},
          hydrant_{hydrant},
          others_{&others},
          watch_{&watch},
          own_demand_{original.node(hydrant.node).junction()->demand},
          result_{.node = hydrant.node, .limited_by = hydrant.node} {}

    /// `floors` are those of the others.
    [[nodiscard]] Hydrant run(std::span<const HeadFloor> floors) {
        if (is_found_directly(floors)) {
            return at_safe_flow();
        }
        const std::size_t switches = original_->switches().size();
        if (switches > 0) {
            draw(0);
            switched_ = switched_links();
        }
        for (std::size_t fired = 0; search_upwards(); ++fired) {
            if (!at_a_switch_ || fired > 2 * switches || !is_safe_past_the_switch()) {
                return at_safe_flow();
            }
        }
        return without_a_bound();
    }

private:
    using SwitchedLinks = std::vector<std::pair<LinkStatus, std::optional<Setting>>>;

    static constexpr double first_flow = 0.02;      // m3/s
    static constexpr double boundless_flow = 1000;  // m3/s

    [[nodiscard]] bool is_found_directly(std::span<const HeadFloor> floors) {
        const auto flow = ScenarioSteps::draw_down(*solver_, hydrant_, floors, first_flow);
        last_flow_ = flow.value_or(-1);
        if (flow && judge(solver_->solution(), solver_->options().head_tolerance.si()) == 0) {
            return true;
        }
        safe_flow_ = 0;
        return false;
    }

    /// Closes in on the next limit above the safe flow. False if there is none.
    [[nodiscard]] bool search_upwards() {
        Bracket<double> span{safe_flow_, -1, safe_flow_ + first_flow, 0};
        span.fb = excess(span.b);
        while (span.fb < 0) {
            if (span.b > boundless_flow) {
                return false;
            }
            const double next = span.b * std::clamp(1.1 / std::max(span.fb + 1, 1e-3), 1.5, 10.0);
            span = {span.b, span.fb, next, excess(next)};
        }
        static_cast<void>(find_root([this](double flow) { return excess(flow); }, span, 1e-9));
        return true;
    }

    [[nodiscard]] bool is_safe_past_the_switch() {
        draw(unsafe_flow_);
        switched_ = switched_links();
        return excess(unsafe_flow_) < 0;
    }

    [[nodiscard]] SwitchedLinks switched_links() const {
        SwitchedLinks links;
        for (const PressureSwitch& pressure_switch : original_->switches()) {
            const Link& link = solver_->network().link(pressure_switch.link);
            links.emplace_back(link.status, setting_of(link));
        }
        return links;
    }

    const Solution& draw(double flow) {
        rearm_switches(*solver_, *original_);
        solver_->set_demand(hydrant_.node, own_demand_ + Flow::from_si(flow));
        last_flow_ = flow;
        return solver_->solve();
    }

    /// A gas that runs out of pressure has no state, and that flow is too much.
    [[nodiscard]] double excess(double flow) {
        try {
            return judge(draw(flow));
        } catch (const NotConverged&) {
            throw;
        } catch (const NoSolution&) {
            if (!is_compressible(original_->fluid())) {
                throw;
            }
            return refuse(FireFlowLimit::supply, hydrant_);
        }
    }

    /// The excess of the last flow, or zero if a head is within `tolerance` of its limit.
    /// Also keeps the largest safe flow, and what is wrong with the smallest unsafe one: the
    /// pressure can jump, and the answer must be on the safe side of that.
    [[nodiscard]] double judge(const Solution& fire, double tolerance = 0) {
        const SolutionState& state = SolutionAccess::state(fire);
        if (switched_links() != switched_) {
            return refuse(FireFlowLimit::pressure, hydrant_, true);
        }
        if (hydrant_.is_starved(state)) {
            return refuse(FireFlowLimit::supply, hydrant_);
        }
        const GuardedJunction* worst = &hydrant_;
        double used = hydrant_.used(state.head[hydrant_.node.index]);
        for (const GuardedJunction& other : *others_) {
            if (other.is_starved(state)) {
                return refuse(FireFlowLimit::supply, other);
            }
            if (const double head = state.head[other.node.index];
                other.has_used(used + 1e-9, head)) {
                used = other.used(head);
                worst = &other;
            }
        }
        const double close = std::min(1e-7 * worst->scale(), HeadFloor::grace / 2);
        const bool arrived = std::abs(used - 1) * worst->scale() < std::max(close, tolerance);
        if (arrived || used < 1) {
            safe_flow_ = std::max(safe_flow_, last_flow_);
        }
        if (arrived || used > 1) {
            refuse(FireFlowLimit::pressure, *worst);
        }
        return arrived ? 0 : std::sqrt(std::max(used, 0.0)) - 1;
    }

    double refuse(FireFlowLimit limit, const GuardedJunction& where, bool at_a_switch = false) {
        result_.limit = limit;
        result_.limited_by = where.node;
        at_a_switch_ = at_a_switch;
        unsafe_flow_ = last_flow_;
        return 1;
    }

    [[nodiscard]] Hydrant at_safe_flow() {
        const Solution& fire = last_flow_ == safe_flow_ ? solver_->solution() : draw(safe_flow_);
        result_.flow = Flow::from_si(safe_flow_);
        if (original_->pressure_dependence()) {  // the fire and the own demand are cut alike
            const double own_share =
                own_demand_ > Flow::zero() ? own_demand_ / (own_demand_ + *result_.flow) : 0.0;
            *result_.flow -= (1 - own_share) * fire.unmet_demand(hydrant_.node);
        }
        if (fire.has_head(hydrant_.node)) {
            result_.pressure = fire.pressure(hydrant_.node);
        }
        result_.warnings = watch_->warnings(fire);
        return result_;
    }

    /// A demand that depends on pressure levels off, however much is asked.
    [[nodiscard]] Hydrant without_a_bound() {
        result_.limited_by = hydrant_.node;
        if (solver_->solution().demand(hydrant_.node).si() < boundless_flow / 2) {
            result_.limit = FireFlowLimit::supply;
            return at_safe_flow();
        }
        result_.limit = FireFlowLimit::unbounded;
        return result_;
    }

    Solver* solver_;
    const Network* original_;
    GuardedJunction hydrant_;
    const std::vector<GuardedJunction>* others_;
    const FireWatch* watch_;
    Flow own_demand_;
    Hydrant result_;
    SwitchedLinks switched_;  ///< as they are at the safe flow
    double safe_flow_ = 0;
    double unsafe_flow_ = 0;
    double last_flow_ = 0;
    bool at_a_switch_ = false;  ///< nothing else is known to be wrong with the unsafe flow
};

}  // namespace caudal::detail
