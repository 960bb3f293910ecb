#pragma once

// Works out a study:
//
//     run_study(file, {.at_peak = true}, [](const StudyCase& c) { return fire_flows(*c.network); })

#include <caudal/solver/options.hpp>
#include <caudal/system/study.hpp>
#include <caudal/system/system.hpp>
#include <caudal/system/system_file.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

/// What to study. Without `time` and `at_peak` the moment is each system's own, or else the start.
struct StudyOptions {
    std::optional<Time> time{};  ///< since the start of the run, as for `snapshot`
    bool at_peak = false;        ///< `peak_time`, in place of `time`
    /// On every demand, from the start of the run, on top of the model's own multiplier.
    double demand_factor = 1;
    /// Of a file, with "" for the file as it stands. If empty, that and then all its cases.
    std::vector<std::string> cases{};
    /// A last change to each system, and to each that a `find` without a `case` tries. The plant is
    /// sized and balanced without it.
    std::function<void(System&)> adjust{};
};

/// What to work out for a case's network. If empty, its solution, by Hardy Cross if it asks for
/// that.
using CaseAnalysis = std::function<CaseResult(const StudyCase&)>;

/// As `solve(*one.network)`, but the solution shares the network, and holds no copy.
[[nodiscard]] Solution solve(const StudyCase& one, const SolveOptions& options = {});

/// A case for each system, which must be a network. One that has no solution gets an `error`, and
/// the rest go on; if it is the only one, NoSolution is thrown.
[[nodiscard]] Study run_study(std::vector<System> systems, const StudyOptions& options = {},
                              const CaseAnalysis& analysis = {});

/// The same for the cases of a file. Its sizes, valves and finds are settled at the moment studied.
[[nodiscard]] Study run_study(const SystemFile& file, const StudyOptions& options = {},
                              const CaseAnalysis& analysis = {});

/// The same, but it may take the network of an EPANET file in place of copying it, and leave the
/// file empty.
[[nodiscard]] Study run_study(SystemFile&& file, const StudyOptions& options = {},
                              const CaseAnalysis& analysis = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/system/detail/run_study_impl.hpp>
#endif
