#pragma once

// A transient with all that is needed to run it, judge it and show it.

#include <caudal/core/warning.hpp>
#include <caudal/design/find_limit.hpp>
#include <caudal/design/find_terms.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/surge/result.hpp>
#include <caudal/surge/transient.hpp>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

/// The answer of `find_safe`.
struct SafeInput {
    std::string what;  ///< "the closure of 'V1'"
    FindValue value;
    /// The limit that the search came to, if every value on the way was safe.
    FindLimit limit = FindLimit::none;
    Warnings faults{};  ///< of the nearest value that is not safe
};

/// `SurgeStudy{solve(network), transient}`, or what the `[surge]` of a system file describes.
struct SurgeStudy {
    Solution steady;
    Transient transient;
    SurgeOptions options{};
    /// The least that a pipe may see, if staying above the vapour pressure is not enough.
    std::optional<GaugePressure> min_pressure{};
    /// The envelope is drawn through these nodes, by the shortest way. Without them it runs from
    /// source to source through the pipe with the highest pressure.
    std::vector<NodeId> path{};
    std::optional<SafeInput> found{};  ///< if a search made this study
    Warnings warnings{};               ///< of its file, its steady state and its search
    std::string moment{};              ///< of the steady state, in words, if it is one of many
};

[[nodiscard]] SurgeResult simulate_surge(const SurgeStudy& study);

/// Whether a design survives.
struct SurgeVerdict {
    bool safe = true;  ///< there are no faults, and the run is not `unfinished`
    /// A pipe is over its rating, under `min_pressure` or at the vapour pressure; a tank or vessel
    /// empties. With a half-step check, on either grid.
    Warnings faults{};
    /// Those of the study and the result, less any of a vacuum that `min_pressure` allows.
    Warnings warnings{};
};

/// Throws InvalidInput for a run that was cancelled, or is of another study.
[[nodiscard]] SurgeVerdict surge_verdict(const SurgeStudy& study, const SurgeResult& result);

/// What is worth following: the pressure at each event and device, and the state of each.
[[nodiscard]] std::vector<Probe> usual_probes(const Network& network, const Transient& transient);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/surge/detail/study.hpp>
#endif
