#pragma once

// Unlike `find_inputs`, this looks for the edge of a region and not for a root: the peaks of a run
// jump as its grid changes and its cavities collapse, and each trial is costly.

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/design/detail/find_terms.hpp>
#include <caudal/surge/detail/event_times.hpp>
#include <caudal/surge/detail/study.hpp>
#include <caudal/surge/find_safe.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <concepts>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {
namespace detail {

class SafeSearch {
public:
    SafeSearch(const SurgeStudy& study, const SurgeGoal& goal) : study_{&study}, goal_{&goal} {
        require_same_unit("min_value", goal.min_value.unit(), "max_value", goal.max_value);
        require_positive(goal.min_value.si(), "min_value");
        require_finite(goal.max_value.si(), "max_value");
        if (goal.max_value.si() <= goal.min_value.si()) {
            throw InvalidInput{"max_value must be above min_value"};
        }
        if (goal.max_value.si() > 1e6 * goal.min_value.si()) {
            throw InvalidInput{"max_value must be within a million times min_value"};
        }
        if (!goal.set) {
            throw InvalidInput{"the goal needs a function that sets its input"};
        }
    }

    [[nodiscard]] SurgeStudy run() {
        const double low = goal_->min_value.si();
        const double high = goal_->max_value.si();
        if (is_safe(high)) {
            return walk(high, low);
        }
        const Warning at_high = faults_.front();
        if (is_safe(low)) {
            return walk(low, high);
        }
        for (int i = 1; high * std::pow(stride, i) > low; ++i) {
            if (const double value = high * std::pow(stride, i); is_safe(value)) {
                return walk(value, low);
            }
        }
        throw NoSafeValue{
            make_warning(WarningKind::target_missed, "", goal_->what,
                         " is safe at neither of its limits, nor at any step between: at ",
                         in_words(high), ", ", at_high)};
    }

private:
    static constexpr double stride = 0.8;
    static constexpr int most_doublings = 5;  ///< of the duration of a trial

    [[nodiscard]] std::string_view unit() const { return goal_->min_value.unit(); }

    [[nodiscard]] std::string in_words(double value) const {
        return message(value, unit().empty() ? "" : " ", unit());
    }

    [[nodiscard]] SurgeStudy with(double value) const {
        SurgeStudy changed = *study_;
        goal_->set(changed, FindAccess::value(value, unit()));
        const Time longer = end_of_events(changed.transient) - end_of_events(study_->transient);
        changed.transient.duration += std::max(longer, Time::zero());
        return changed;
    }

    /// What is unfinished in a run. One that comes to a state that cannot be modelled has a fault.
    [[nodiscard]] std::string judge(const SurgeStudy& trial, Warnings& faults) {
        try {
            const SurgeResult result = simulate_surge(trial);
            faults = surge_verdict(trial, result).faults;
            rated_ = nearest_to_rating(result) != nullptr;
            return result.unfinished;
        } catch (const NoSolution& error) {
            faults = {{WarningKind::not_computed, error.what()}};
            return {};
        }
    }

    /// Lengthens a run until it fails or is finished.
    [[nodiscard]] bool is_safe(double value) {
        SurgeStudy trial = with(value);
        trial.options.trace = {};
        trial.options.probes.clear();
        for (int doublings = 0;; ++doublings) {
            Warnings faults;
            const std::string unfinished = judge(trial, faults);
            if (!faults.empty()) {
                faults_ = std::move(faults);
                return false;
            }
            if (unfinished.empty()) {
                safe_duration_ = trial.transient.duration;
                return true;
            }
            if (doublings == most_doublings) {
                throw NoSolution{message(goal_->what, " cannot be judged at ", in_words(value),
                                         ": after ", trial.transient.duration.si(), " s ",
                                         unfinished, "; lengthen the duration")};
            }
            trial.transient.duration = 2 * trial.transient.duration;
        }
    }

    [[nodiscard]] SurgeStudy walk(double safe, double limit) {
        const bool down = limit < safe;
        while (safe != limit) {
            const double next =
                down ? std::max(stride * safe, limit) : std::min(safe / stride, limit);
            if (!is_safe(next)) {
                return answer(bisect(safe, next), FindLimit::none);
            }
            safe = next;
        }
        faults_.clear();
        return answer(safe, down ? FindLimit::min_value : FindLimit::max_value);
    }

    [[nodiscard]] double bisect(double safe, double unsafe) {
        while (std::abs(safe - unsafe) > 0.005 * safe) {
            const double middle = (safe + unsafe) / 2;
            (is_safe(middle) ? safe : unsafe) = middle;
        }
        return safe;
    }

    [[nodiscard]] SurgeStudy answer(double value, FindLimit limit) const {
        SurgeStudy found = with(value);
        found.transient.duration = safe_duration_;
        found.found = {goal_->what, FindAccess::value(value, unit()), limit, faults_};
        if (!rated_) {
            found.warnings.push_back({WarningKind::not_computed,
                                      "no pipe has a rating, so the search for " + goal_->what +
                                          " took no account of high pressures"});
        }
        return found;
    }

    const SurgeStudy* study_;
    const SurgeGoal* goal_;
    Warnings faults_;                    ///< of the last trial that had any
    Time safe_duration_ = Time::zero();  ///< of the last trial that was safe
    bool rated_ = false;
};

/// The place in a list of the one of a kind that stands at a node or link. `fresh` is added if
/// there is none.
template <std::copyable Kind, std::copyable Any, std::regular Id>
[[nodiscard]] std::size_t place_or_add(std::vector<Any>& list, Id Kind::* site, const Kind& fresh) {
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (const auto* held = std::get_if<Kind>(&list[i]); held && held->*site == fresh.*site) {
            return i;
        }
    }
    list.emplace_back(fresh);
    return list.size() - 1;
}

}  // namespace detail

CAUDAL_INLINE SurgeStudy find_safe(const SurgeStudy& study, const SurgeGoal& goal) {
    return detail::SafeSearch{study, goal}.run();
}

CAUDAL_INLINE SurgeStudy shortest_closure(const SurgeStudy& study, LinkId valve, Time min_value,
                                          Time max_value) {
    const ValveMove even{
        valve,
        {{Time::zero(), detail::steady_opening(study.steady, valve)}, {Time::from_si(1), 0}}};
    const auto set = [&](SurgeStudy& trial, FindValue duration) {
        std::vector<SurgeEvent>& events = trial.transient.events;
        const std::size_t move = detail::place_or_add(events, &ValveMove::link, even);
        detail::stretch(std::get<ValveMove>(events[move]).opening, duration.as<Time>());
    };
    const std::string& name = study.steady.network().link(valve).name;
    return find_safe(study,
                     {"the closure of " + detail::in_quotes(name), set, min_value, max_value});
}

CAUDAL_INLINE SurgeStudy smallest_air_vessel(const SurgeStudy& study, NodeId junction,
                                             Volume min_value, Volume max_value) {
    const AirVessel plain{junction, max_value};
    const auto set = [&](SurgeStudy& trial, FindValue volume) {
        std::vector<SurgeDevice>& devices = trial.transient.devices;
        const std::size_t vessel = detail::place_or_add(devices, &AirVessel::node, plain);
        std::get<AirVessel>(devices[vessel]).gas_volume = volume.as<Volume>();
    };
    return find_safe(
        study, {"the gas in " + detail::device_name(study, plain), set, min_value, max_value});
}

}  // namespace caudal
