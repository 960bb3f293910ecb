#pragma once

#include <algorithm>
#include <caudal/core/detail/random.hpp>
#include <caudal/network/network.hpp>
#include <caudal/solver/detail/device.hpp>
#include <caudal/solver/detail/device_states.hpp>
#include <caudal/solver/detail/equations.hpp>
#include <caudal/solver/detail/index.hpp>
#include <caudal/solver/detail/pivot_path.hpp>
#include <caudal/solver/detail/rationing.hpp>
#include <caudal/solver/detail/releases.hpp>
#include <caudal/solver/detail/tolerances.hpp>
#include <caudal/solver/detail/zones.hpp>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace caudal::detail::newton {

/// The active-set search for the states of the devices.
///
/// At first every device changes as soon as a step calls for it, which is quickest and nearly
/// always enough. If that goes on too long, the search follows a PivotPath, one change at a time.
/// Its random numbers are a fixed sequence, so results repeat.
class StateSearch {
public:
    FloatingZones zones;

    /// What is known of the step just taken.
    struct Step {
        bool converged;
        double tolerance;  ///< in m3/s: a ration that moves by no more than this has settled
    };

    explicit StateSearch(const Equations& eq) : zones{eq.layout}, path_{eq} {
        changes_.reserve(4 * eq.devices.size());
    }

    void begin() {
        rounds_ = 0;
        band_ = {};
        has_path_ = false;
    }

    /// Ends the eager rounds, or drops the present path. A new one starts from the next step.
    void begin_path() {
        rounds_ = std::max(rounds_, eager_rounds);
        has_path_ = false;
    }

    [[nodiscard]] bool is_eager() const { return rounds_ < eager_rounds; }
    [[nodiscard]] Deadband deadband() const { return band_; }
    /// The changes that the last step led to.
    [[nodiscard]] const std::vector<StateChange>& changes() const { return changes_; }
    /// Whether the last step stands as it was taken, and fits what is served.
    [[nodiscard]] bool step_stands() const { return step_stands_; }

    /// On a path, a valve that cannot move its head is driven far towards shut or open, to find
    /// what gives way first.
    [[nodiscard]] Ray ray() const {
        return {10 * band_.flow, has_path_ ? 100 * path_.largest_flow() : 0};
    }
    [[nodiscard]] bool has_run_wild() const { return has_path_ && path_.largest_flow() > 1e8; }

    /// Changes every device that calls for it.
    void switch_all(Equations& eq, const Network& network, Step step) {
        if (survey(eq, band_, step)) {
            list_wanted_states(eq, band_);
            put_off_rounded_reversals(eq);
            list_futile_holds(eq);
        }
        if (changes_.empty() && step.converged && step_stands_) {
            release_balanced(eq, zones, band_);
        }
        for (const Zone& zone : zones.all()) {
            if (zone.is_releasing()) {
                changes_.push_back(zone.release);
            }
        }
        make_changes(eq, network);
    }

    /// Cuts the step short where the first device leaves its state, and changes that one.
    void switch_first(Equations& eq, const Network& network, Step step, Random& random) {
        Deadband band = step.converged ? band_ : Deadband{1e-11, 1e-9};
        const bool fits_rations =
            survey(eq, band, step) &&
            std::all_of(zones.all().begin(), zones.all().end(),
                        [](const Zone& zone) { return zone.is_balanced || zone.is_overdrawn(); });
        if (!std::exchange(has_path_, true)) {
            path_.begin(eq, network, zones, random);
            step_stands_ = is_retaking_ = false;
            return;
        }
        step_stands_ = path_.extend_tangents(eq) < 1e-9 && step_stands_;
        band.flow += step.converged ? 0 : eq.core.flow_rounding(eq.layout);
        list_wanted_states(eq, band);
        is_retaking_ = !fits_rations && !changes_.empty() && !is_retaking_;
        if (is_retaking_) {  // with the new rations
            changes_.clear();
            path_.shorten_step(eq, 0);
        } else if (path_.advance(eq, zones, changes_)) {
            step_stands_ = false;
        }
        make_changes(eq, network);
        for (const StateChange& change : changes_) {
            if (change.state == DeviceState::reversed) {  // a path has no jumps
                eq.core.flow[eq.branch_of(change.device)] = eq.devices[change.device].lower;
            }
        }
        path_.shake_if_stuck(eq, random);
        path_.mark(eq, network);
    }

    /// Whether the heads are known well enough to tell which side of its threshold each device is
    /// on.
    [[nodiscard]] bool is_sure(const Equations& eq) const {
        const double doubt = doubt_per_residual * eq.core.worst_residual;
        for (Index g = 0; g < eq.devices.size() && doubt > band_.head; ++g) {
            if (is_in_doubt(eq.devices[g], eq.reading(g), doubt) && eq.in_play(g)) {
                return false;
            }
        }
        return true;
    }

private:
    static constexpr int eager_rounds = 10;
    /// After each so many rounds the deadband widens, in case rounding keeps the search going.
    static constexpr int patient_rounds = 32;

    /// Finds the floating zones and rations them. False if that changed what is served elsewhere.
    [[nodiscard]] bool survey(Equations& eq, Deadband band, Step step) {
        changes_.clear();
        zones.survey(eq, band);
        const bool recentred = zones.recentre(eq);
        const bool fits_elsewhere = (!eq.is_rationed && zones.are_balanced()) ||
                                    Rationing{eq, zones}.apply(band, step.tolerance, is_eager());
        step_stands_ = !recentred && fits_elsewhere && zones.are_balanced();
        return fits_elsewhere;
    }

    void make_changes(Equations& eq, const Network& network) {
        if (changes_.empty()) {
            return;
        }
        DeviceStates states{eq, network};
        for (const StateChange& change : changes_) {
            if (eq.devices[change.device].state != change.state) {
                states.change(change.device, change.state);
            }
        }
        step_stands_ = false;
        if (++rounds_ % patient_rounds == 0) {
            band_ = {std::min(10 * band_.flow, 1e-11), std::min(10 * band_.head, 1e-9)};
        }
    }

    /// A valve that passes just what lies behind it is both wide open and at its setting, and
    /// rounding can make each state call for the other. Once that has gone on, it stays open.
    [[nodiscard]] bool is_on_the_edge(const Device& device, const DeviceReading& reading,
                                      DeviceState wanted) const {
        constexpr double hair = 1e-7;  // m
        return rounds_ > 3 * patient_rounds && device.state == DeviceState::free &&
               wanted == DeviceState::holding && slack(device, reading) > -hair;
    }

    void list_wanted_states(const Equations& eq, Deadband band) {
        for (Index g = 0; g < eq.devices.size(); ++g) {
            const Device& device = eq.devices[g];
            const DeviceReading reading = zones.reading(eq, g);
            const DeviceState wanted = wanted_state(device, reading, band);
            if (wanted == device.state || !eq.in_play(g) ||
                is_on_the_edge(device, reading, wanted)) {
                continue;
            }
            if (is_meaningful(eq, {g, wanted})) {
                changes_.push_back({g, wanted});
            }
        }
    }

    /// Across a link without loss, such as a compressor, the rounding of a large step can look like
    /// a reverse flow. To shut on that would cut off a dead end for good, so the next step decides.
    void put_off_rounded_reversals(const Equations& eq) {
        double most = 1e-4;  // m3/s; the true bound costs a pass over the network
        const auto is_slight = [&](const StateChange& change) {
            const Device& device = eq.devices[change.device];
            return device.state == DeviceState::free && change.state == DeviceState::at_lower &&
                   device.lower - eq.core.flow[eq.branch_of(change.device)] < most;
        };
        if (std::any_of(changes_.begin(), changes_.end(), is_slight)) {
            most = std::min(most, eq.core.flow_rounding(eq.layout));
            step_stands_ = std::erase_if(changes_, is_slight) == 0 && step_stands_;
        }
    }

    /// The heads of an unbalanced zone mean nothing, nor do the flows within it. On a path its edge
    /// counts all the same, since only the first change is made.
    [[nodiscard]] bool is_meaningful(const Equations& eq, StateChange change) const {
        const auto [from, to] = eq.layout.branches[eq.branch_of(change.device)];
        if (!is_eager()) {
            return zones.at(from) == nullptr || zones.at(from) != zones.at(to) ||
                   !zones.at(from)->is_overdrawn();
        }
        const bool by_outside_flow = eq.devices[change.device].state == DeviceState::holding &&
                                     change.state == DeviceState::at_lower;
        return by_outside_flow || (zones.is_balanced(from) && zones.is_balanced(to));
    }

    /// A valve whose flow all comes back round cannot move the head that it holds.
    void list_futile_holds(const Equations& eq) {
        for (const Hold& hold : eq.core.holds) {
            if (std::abs(hold.shortfall) > band_.flow) {
                const bool wants_more =
                    (hold.shortfall > 0) == (eq.layout.branches[hold.branch].to == hold.held);
                changes_.push_back({hold.branch - eq.layout.chains(),
                                    wants_more ? DeviceState::free : DeviceState::at_lower});
            }
        }
    }

    std::vector<StateChange> changes_;
    PivotPath path_;
    Deadband band_;
    int rounds_ = 0;  ///< of changes of state
    bool step_stands_ = true;
    bool has_path_ = false;
    bool is_retaking_ = false;
};

}  // namespace caudal::detail::newton
