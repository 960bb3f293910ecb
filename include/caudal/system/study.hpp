#pragma once

// The cases of a system, each solved at a chosen moment. See docs/studies.md.

#include <caudal/core/warning.hpp>
#include <caudal/design/fire_flow.hpp>
#include <caudal/network/hardy_cross.hpp>
#include <caudal/network/network.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/simulation/file_details.hpp>
#include <caudal/solver/sweep.hpp>
#include <caudal/system/findings.hpp>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace caudal {

/// Which state of a system was studied.
struct Moment {
    Time time = Time::zero();        ///< since the start of the run
    Time clock_time = Time::zero();  ///< of day
    double demand_factor = 1;
    bool changes_with_time = false;   ///< whether another time could give another result
    std::optional<Time> peak_time{};  ///< of the highest demand, if demands follow patterns
};

/// The moment as a sentence or two for people; empty where there is nothing to say.
[[nodiscard]] std::string to_string(const Moment& moment);

/// What is worked out for each case.
using CaseResult = std::variant<Solution, FireFlows, Sweep>;

/// One case of a study.
struct StudyCase {
    std::string name;                        ///< empty for the system as it stands
    std::shared_ptr<const Network> network;  ///< at the moment studied; never null
    NetworkMap map{};
    Moment moment{};
    std::optional<CaseResult> result{};
    std::string error{};  ///< why there is no result
    Warnings warnings{};  ///< besides those of the result: the file's own, for instance
    Findings findings{};
    std::optional<HardyCrossOptions> hardy_cross{};  ///< if its iterations are to be shown
    bool shows_duties = false;  ///< of the pumps, valves and members of groups in a solution
};

/// What the cases are held to. They change no result.
struct StudyLimits {
    std::optional<GaugePressure> min_pressure{};  ///< of junctions, in a solution or a sweep
    std::optional<GaugePressure> max_pressure{};  ///< of junctions, in a solution
    std::optional<Velocity> max_velocity{};
    std::optional<Flow> min_flow{};          ///< that each hydrant must give
    std::optional<Velocity> min_velocity{};  ///< of links with a bore, at rest too
};

/// Cases with results of one kind. Each is compared with the first, node by node and link by link
/// of the same name.
struct Study {
    std::vector<StudyCase> cases{};
    std::string title{};
    StudyLimits limits{};

    /// Those of every case and its result. Each names its case, unless all have it.
    [[nodiscard]] Warnings warnings() const;
};

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/system/detail/study/cases.hpp>
#endif
