#pragma once

// Tanks that are small for the step: where they would swing, their levels are coupled to the solve.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/simulation/detail/coupled_network.hpp>
#include <caudal/simulation/detail/results.hpp>
#include <caudal/simulation/detail/storage.hpp>
#include <caudal/simulation/detail/swing_watch.hpp>
#include <caudal/solver/solver.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

namespace caudal::detail {

/// Whether a full tank has shut an inlet that would feed it, or an empty one an outlet.
[[nodiscard]] inline bool holds_a_link_shut(const StoredWater& tank, const SolutionState& state) {
    const auto links = state.network->links();
    for (std::size_t i = 0; i < links.size(); ++i) {
        const Link& link = links[i];
        if (link.status == LinkStatus::closed || state.status[i] != LinkStatus::closed ||
            (link.from != tank.node() && link.to != tank.node())) {
            continue;
        }
        const bool forward = (link.to == tank.node()) == tank.full();
        const double inlet = state.head[link.from.index];
        const double outlet = state.head[link.to.index];
        if (holds_pump(link, state.network->fluid()) && link.element()->one_way()
                ? forward
                : is_nan(inlet) || is_nan(outlet) ||
                      (forward ? inlet > outlet : outlet > inlet && !link.check_valve)) {
            return true;
        }
    }
    return false;
}

class SmallTanks {
public:
    SmallTanks(const Storage& storage, double hydraulic_step)
        : watch_{storage}, longest_{hydraulic_step}, shortest_{std::ceil(hydraulic_step / 60)} {}

    /// A step as it is planned, in seconds since the start.
    struct Step {
        double start;
        double explicit_end;  ///< if the tanks keep their present flows
        double latest_end;    ///< whatever they do
    };

    /// If the explicit step would swing, gives the tanks the flows of a coupled step and returns
    /// the end of that. `rehearse` takes a copy of the tanks through the explicit step, and returns
    /// the time that it reached.
    template <std::invocable<Storage&> Rehearse>
    [[nodiscard]] std::optional<double> couple(Solver& solver, Storage& storage, const Step& step,
                                               const Rehearse& rehearse) {
        const bool known = watch_.persists(solver, storage, longest_);
        if (!known && !watch_.suspects(solver, storage, step.explicit_end - step.start)) {
            return std::nullopt;
        }
        try {
            if (!coupled_) {
                coupled_.emplace(solver.network(), storage, solver.options());
            }
            const SolutionState& real = SolutionAccess::state(solver.solution());
            if (!known) {
                Storage moved = storage;
                const double seconds = rehearse(moved) - step.start;
                coupled_->follow(real, storage);
                if (!watch_.confirms(*coupled_, storage, moved, seconds)) {
                    return std::nullopt;
                }
            }
            return take_step(real, storage, step);
        } catch (const NoSolution&) {
            failed_at_ = failed_at_.value_or(step.start);
        }
        return std::nullopt;
    }

    /// A link that a tank has shut stays so for a whole step. If that could take the tank to its
    /// other limit, brings the end of the step forward to a quarter of the way.
    [[nodiscard]] double cut(const Storage& storage, const SolutionState& state, double start,
                             double end) const {
        for (const StoredWater& tank : storage.tanks()) {
            const bool leaves_limit =
                tank.full() ? tank.inflow() < 0 : tank.empty() && tank.inflow() > 0;
            if (leaves_limit && tank.time_to_limit() <= longest_) {
                const double quarter = std::round(start + tank.time_to_limit() / 4);
                if (quarter >= start + 1 && quarter < end && holds_a_link_shut(tank, state)) {
                    end = quarter;
                }
            }
        }
        return end;
    }

    /// The flows of the coupled step just taken.
    [[nodiscard]] const SolutionState& state() const { return coupled_->state(); }
    [[nodiscard]] std::size_t iterations() const { return coupled_ ? coupled_->iterations() : 0; }

    void append_warnings(const Storage& storage, Warnings& warnings) const {
        for (const StoredWater& tank : storage.tanks()) {
            if (tank.capacity() > 0 && tank.capacity() < tank.peak_flow()) {
                const std::string& name = tank.summary().name;
                Warning warning = make_warning(
                    WarningKind::out_of_range, name, "tank ", in_quotes(name), " holds only ",
                    Volume::from_si(tank.capacity()), ", less than a second of its flow of ",
                    Flow::from_si(tank.peak_flow()),
                    "; check its diameter, volume curve and levels");
                warning.nodes = {name};
                warnings.push_back(std::move(warning));
            }
        }
        if (failed_at_) {
            warnings.push_back(
                {WarningKind::approximation,
                 message("at ", elapsed_text(Time::from_si(*failed_at_)),
                         " a tank may have been too small for the step, and no better "
                         "step could be solved; shorten the hydraulic step and compare")});
        }
    }

private:
    /// In m: the error that one step may add to the level of a tank that has swung.
    static constexpr double tolerance = 1e-3;

    /// Shortens the step while those tanks are far from rest, but to no less than a sixtieth.
    [[nodiscard]] double take_step(const SolutionState& real, Storage& storage, const Step& step) {
        double end = step.latest_end;
        const double earliest = std::round(step.start) + shortest_;
        for (;;) {
            const double seconds = end - step.start;
            coupled_->follow(real, storage);
            coupled_->step(storage, seconds);
            const double error = worst_error(storage, seconds);
            if (error <= tolerance || end <= earliest) {
                break;
            }
            const double share = std::min(0.5, 0.9 * std::sqrt(tolerance / error));
            end = std::max(earliest, std::round(step.start + share * seconds));
        }
        for (std::size_t i = 0; i < storage.tanks().size(); ++i) {
            storage.tanks()[i].set_mean_inflow(coupled_->inflow(i));
        }
        return end;
    }

    /// Half the gap between the explicit and the coupled step, and never more than the latter.
    [[nodiscard]] double worst_error(const Storage& storage, double seconds) const {
        double worst = 0;
        for (std::size_t i = 0; i < storage.tanks().size(); ++i) {
            if (watch_.has_swung(i)) {
                const StoredWater& tank = storage.tanks()[i];
                const double rise = tank.rise_by(coupled_->inflow(i) * seconds).value;
                const double gap = tank.rise_by(tank.inflow() * seconds).value - rise;
                worst = std::max(worst, std::min(std::abs(gap) / 2, std::abs(rise)));
            }
        }
        return worst;
    }

    SwingWatch watch_;
    std::optional<CoupledNetwork> coupled_;  ///< made when it is first needed
    double longest_;
    double shortest_;
    std::optional<double> failed_at_;
};

}  // namespace caudal::detail
