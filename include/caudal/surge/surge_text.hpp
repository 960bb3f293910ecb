#pragma once

// The result of a surge study for people, as JSON and as CSV; and its traces, a moment at a time.

#include <caudal/format/unit_system.hpp>
#include <caudal/surge/study.hpp>
#include <span>
#include <string>
#include <vector>

namespace caudal {

/// The verdict, the events, the pipes that come off worst, the devices and the grid, aligned for a
/// fixed-width font. The warnings are those of `surge_verdict`.
[[nodiscard]] std::string to_table(const SurgeStudy& study, const SurgeResult& result,
                                   const DisplayUnits& shown = {});

/// One line of JSON in SI units, with the extremes of every pipe, node and device.
[[nodiscard]] std::string to_json(const SurgeStudy& study, const SurgeResult& result);

/// A study that has been run, under a name.
struct SurgeCase {
    std::string name;  ///< empty for a system as it stands
    SurgeStudy study;
    SurgeResult result;
};

/// Each case in turn, and then all side by side, with a row for each name of one without a
/// solution.
[[nodiscard]] std::string to_table(const std::vector<SurgeCase>& cases,
                                   const DisplayUnits& shown = {},
                                   const std::vector<std::string>& unsolved = {});

/// That of the first case, with its name as `case` and the others under `cases`.
[[nodiscard]] std::string to_json(const std::vector<SurgeCase>& cases);

/// The envelope: a row for each point of each pipe.
[[nodiscard]] std::string to_csv(const SurgeResult& result, const DisplayUnits& shown = {});

/// Words the readings of a study's probes, as `SurgeOptions::trace` gets them.
class TraceText {
public:
    explicit TraceText(const SurgeStudy& study, const DisplayUnits& shown = {});

    /// The time, and a column for each probe.
    [[nodiscard]] std::string csv_heading() const;

    /// One moment, in the units of the heading.
    [[nodiscard]] std::string csv_row(Time time, std::span<const double> readings) const;

    /// One line of JSON in SI units: `{"time":0.5,"probes":{"nodes.J1.head":41.2}}`.
    [[nodiscard]] std::string json_line(Time time, std::span<const double> readings) const;

private:
    std::vector<Probe> probes_;
    std::vector<std::string> names_;
    DisplayUnits shown_;
};

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/surge/detail/surge_text_impl.hpp>
#endif
