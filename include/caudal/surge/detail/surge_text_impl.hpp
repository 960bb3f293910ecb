#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/document_text.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/surge/detail/probe_names.hpp>
#include <caudal/surge/detail/study.hpp>
#include <caudal/surge/detail/summary.hpp>
#include <caudal/surge/surge_text.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace caudal {
namespace detail::surge_json {

/// Leaves its object open.
inline JsonWriter& begin_peak(JsonWriter& json, std::string_view key, const SurgePeak& peak) {
    json.key(key).begin_object().field("pressure", peak.pressure.si());
    return json.field("head", peak.head.si()).field("time", peak.time.si());
}

/// The highest pressure of one pipe and the lowest of another, or of the same.
inline void write_peaks(JsonWriter& json, const PipeEnvelope& high, const PipeEnvelope& low) {
    begin_peak(json, "highest", highest_of(high)).field("pipe", high.name);
    json.field("distance", high.points[high.highest].distance.si()).end_object();
    begin_peak(json, "lowest", lowest_of(low)).field("pipe", low.name);
    json.field("distance", low.points[low.lowest].distance.si()).end_object();
}

inline void write_pipe(JsonWriter& json, const PipeEnvelope& pipe) {
    json.begin_object().field("id", pipe.name).field("wave_speed", pipe.wave_speed.si());
    json.field("reaches", pipe.reaches).field("adjustment", pipe.adjustment);
    json.field("rating", pipe.rating ? std::optional{pipe.rating->si()} : std::nullopt);
    json.field("within_rating", pipe.within_rating);
    json.field("reaches_vapour_pressure", pipe.reaches_vapour_pressure);
    json.field("cavity_volume", largest_cavity(pipe).si());
    write_peaks(json, pipe, pipe);
    json.end_object();
}

inline void write_node(JsonWriter& json, const Node& node, const EnvelopePoint& point) {
    json.begin_object().field("id", node.name).field("elevation", point.elevation.si());
    json.field("steady_head", point.steady_head.si());
    json.field("cavity_volume", point.cavity_volume.si());
    begin_peak(json, "highest", point.highest).end_object();
    begin_peak(json, "lowest", point.lowest).end_object();
    json.end_object();
}

inline void write_device(JsonWriter& json, const SurgeStudy& study, const SurgeDevice& device,
                         const DeviceDuty& duty) {
    std::string kind{device_kind(device)};
    std::replace(kind.begin(), kind.end(), ' ', '-');
    json.begin_object().field("node", device_site(study, device)).field("type", kind);
    json.field("lowest_volume", duty.lowest_volume.si());
    json.field("highest_volume", duty.highest_volume.si());
    json.field("highest_inflow", duty.highest_inflow.si());
    json.field("highest_outflow", duty.highest_outflow.si());
    json.field("emptied", duty.emptied).field("spilled", duty.spilled).end_object();
}

inline void write_grid(JsonWriter& json, const SurgeResult& result) {
    const SurgeGrid& grid = result.grid;
    json.key("grid").begin_object().field("time_step", grid.time_step.si());
    json.field("steps", grid.steps).field("points", grid.points);
    json.field("lumped_pipes", grid.lumped_pipes).field("worst_adjustment", grid.worst_adjustment);
    json.field("worst_pipe", doc::only_if(!grid.worst_pipe.empty(), grid.worst_pipe)).end_object();
    json.key("half_step");
    if (const auto& check = result.half_step) {
        json.begin_object().field("highest", check->highest.si());
        json.field("lowest", check->lowest.si()).field("worst", check->worst.si());
        json.field("worst_pipe", check->worst_pipe).field("change", check->change).end_object();
    } else {
        json.null();
    }
}

/// A list, as in the JSON of a steady system.
inline void write_found(JsonWriter& json, const std::optional<SafeInput>& found) {
    json.key("found").begin_array();
    if (found) {
        json.begin_object().field("id", found->what).field("value", found->value.si());
        json.field("unit", found->value.unit()).field("limit", to_string(found->limit));
        write_messages(json.key("faults"), found->faults);
        json.end_object();
    }
    json.end_array();
}

inline void write_study(JsonWriter& json, const SurgeStudy& study, const SurgeResult& result) {
    const SurgeVerdict verdict = surge_verdict(study, result);
    const Transient& transient = study.transient;
    json.field("safe", verdict.safe);
    write_messages(json.key("faults"), verdict.faults);
    json.field("unfinished", doc::only_if(!result.unfinished.empty(), result.unfinished));
    json.field("within_rating", result.within_rating);
    json.field("reaches_vapour_pressure", result.reaches_vapour_pressure);
    json.field("vapour_pressure", result.vapour_pressure.si());
    write_peaks(json, result.pipes[result.highest], result.pipes[result.lowest]);
    write_found(json, study.found);
    json.field("duration", transient.duration.si()).field("cavities", transient.cavities);
    json.field("friction", transient.friction == SurgeFriction::steady ? "steady" : "convolution");
    json.field("demand_law", transient.demand_law == DemandLaw::fixed ? "fixed" : "orifice");
    write_grid(json, result);
    json.key("pipes").begin_array();
    for (const PipeEnvelope& pipe : result.pipes) {
        write_pipe(json, pipe);
    }
    json.end_array().key("nodes").begin_array();
    for (std::size_t i = 0; i < result.nodes.size(); ++i) {
        if (const auto& point = result.nodes[i]) {
            write_node(json, study.steady.network().nodes()[i], *point);
        }
    }
    json.end_array().key("devices").begin_array();
    for (std::size_t i = 0; i < result.devices.size(); ++i) {
        write_device(json, study, transient.devices[i], result.devices[i]);
    }
    json.end_array();
    write_warnings(json, verdict.warnings);
}

}  // namespace detail::surge_json

namespace detail {

[[nodiscard]] inline std::string case_label(const std::string& name) {
    return name.empty() ? "As it stands" : "Case " + name;
}

[[nodiscard]] inline doc::Document compared_cases(const std::vector<SurgeCase>& cases,
                                                  const std::vector<std::string>& unsolved,
                                                  const DisplayUnits& shown) {
    struct Row {
        std::string name;
        const SurgeCase* run;  ///< null without a solution
    };
    std::vector<Row> rows;
    rows.reserve(cases.size() + unsolved.size());
    for (const SurgeCase& one : cases) {
        rows.push_back({one.name, &one});
    }
    for (const std::string& name : unsolved) {
        rows.push_back({name, nullptr});
    }
    doc::Tabulation table{rows};
    table.words("", [](const Row& row) { return case_label(row.name); });
    table.quantities("Highest", shown.gauge_pressure, [](const Row& row) {
        return row.run != nullptr
                   ? std::optional{highest_of(row.run->result.pipes[row.run->result.highest])
                                       .pressure}
                   : std::nullopt;
    });
    table.quantities("Lowest", shown.gauge_pressure, [](const Row& row) {
        return row.run != nullptr
                   ? std::optional{lowest_of(row.run->result.pipes[row.run->result.lowest])
                                       .pressure}
                   : std::nullopt;
    });
    table.quantities("Least margin", shown.pressure, [](const Row& row) {
        const PipeEnvelope* tightest =
            row.run != nullptr ? nearest_to_rating(row.run->result) : nullptr;
        return tightest != nullptr ? rating_margin(*tightest) : std::nullopt;
    });
    table.words("Verdict", [](const Row& row) -> std::string {
        if (row.run == nullptr) {
            return "no solution";
        }
        const SurgeVerdict verdict = surge_verdict(row.run->study, row.run->result);
        if (!verdict.faults.empty()) {
            return "fails";
        }
        return verdict.safe ? "passes" : "undecided";
    });
    return {"All cases", {table.table()}};
}

}  // namespace detail

CAUDAL_INLINE std::string to_table(const SurgeStudy& study, const SurgeResult& result,
                                   const DisplayUnits& shown) {
    const detail::SurgeSummary summary{study, result, shown};
    detail::doc::Document sheet{};
    summary.add_outcome(sheet);
    summary.add_details(sheet, 20);
    const std::string text = detail::doc::as_text(sheet);
    return text.substr(text.find_first_not_of('\n'));  // it has no title
}

CAUDAL_INLINE std::string to_table(const std::vector<SurgeCase>& cases, const DisplayUnits& shown,
                                   const std::vector<std::string>& unsolved) {
    const bool several = cases.size() + unsolved.size() > 1;
    std::string text;
    for (const SurgeCase& one : cases) {
        const bool headed = several || !one.name.empty();
        text += headed ? detail::doc::as_text(detail::doc::Document{detail::case_label(one.name)}) +
                             "\n"
                       : "";
        text += to_table(one.study, one.result, shown) + (several ? "\n" : "");
    }
    return several ? text + detail::doc::as_text(detail::compared_cases(cases, unsolved, shown))
                   : text;
}

CAUDAL_INLINE std::string to_json(const SurgeStudy& study, const SurgeResult& result) {
    std::string text;
    detail::JsonWriter json{text};
    detail::surge_json::write_study(json.begin_object(), study, result);
    json.end_object().end_line();
    return text;
}

CAUDAL_INLINE std::string to_json(const std::vector<SurgeCase>& cases) {
    if (cases.empty()) {
        throw InvalidInput{"there is no surge case to write"};
    }
    std::string text;
    detail::JsonWriter json{text};
    const SurgeCase& first = cases.front();
    json.begin_object().field("case", detail::doc::only_if(!first.name.empty(), first.name));
    detail::surge_json::write_study(json, first.study, first.result);
    json.key("cases").begin_array();
    for (const SurgeCase& one : std::span{cases}.subspan(1)) {
        detail::surge_json::write_study(json.begin_object().field("id", one.name), one.study,
                                        one.result);
        json.end_object();
    }
    json.end_array().end_object().end_line();
    return text;
}

CAUDAL_INLINE std::string to_csv(const SurgeResult& result, const DisplayUnits& shown) {
    const auto gauge = shown.gauge_pressure;
    std::string text;
    detail::CsvWriter csv{text};
    csv.cell("pipe").heading("distance", shown.length.symbol);
    csv.heading("elevation", shown.length.symbol).heading("steady head", shown.head.symbol);
    for (const std::string peak : {"highest", "lowest"}) {
        csv.heading(peak + " pressure", gauge.symbol).heading(peak + " head", shown.head.symbol);
        csv.heading(peak + " time", "s");
    }
    csv.heading("cavity volume", shown.volume.symbol).heading("rating", gauge.symbol).end_row();
    for (const PipeEnvelope& pipe : result.pipes) {
        for (const EnvelopePoint& point : pipe.points) {
            csv.cell(pipe.name).cell(point.distance.in(shown.length));
            csv.cell(point.elevation.in(shown.length)).cell(point.steady_head.in(shown.head));
            for (const SurgePeak& peak : {point.highest, point.lowest}) {
                csv.cell(peak.pressure.in(gauge)).cell(peak.head.in(shown.head));
                csv.cell(peak.time.si());
            }
            csv.cell(point.cavity_volume.in(shown.volume));
            csv.cell(pipe.rating ? std::optional{pipe.rating->in(gauge)} : std::nullopt).end_row();
        }
    }
    return text;
}

CAUDAL_INLINE TraceText::TraceText(const SurgeStudy& study, const DisplayUnits& shown)
    : probes_{study.options.probes}, shown_{shown} {
    for (const Probe& probe : probes_) {
        names_.push_back(detail::probe_name(study.steady.network(), probe));
    }
}

CAUDAL_INLINE std::string TraceText::csv_heading() const {
    std::string text;
    detail::CsvWriter csv{text};
    csv.heading("time", "s");
    for (std::size_t i = 0; i < probes_.size(); ++i) {
        csv.heading(names_[i], detail::shown_reading(probes_[i], shown_).unit.symbol);
    }
    csv.end_row();
    return text;
}

CAUDAL_INLINE std::string TraceText::csv_row(Time time, std::span<const double> readings) const {
    detail::require_reading_each(probes_.size(), readings.size());
    std::string text;
    detail::CsvWriter csv{text};
    csv.cell(time.si());
    for (std::size_t i = 0; i < probes_.size(); ++i) {
        csv.cell(readings[i] / detail::shown_reading(probes_[i], shown_).unit.factor);
    }
    csv.end_row();
    return text;
}

CAUDAL_INLINE std::string TraceText::json_line(Time time, std::span<const double> readings) const {
    detail::require_reading_each(probes_.size(), readings.size());
    std::string text;
    detail::JsonWriter json{text};
    json.begin_object().field("time", time.si()).key("probes").begin_object();
    for (std::size_t i = 0; i < probes_.size(); ++i) {
        json.field(names_[i], readings[i]);
    }
    json.end_object().end_object().end_line();
    return text;
}

}  // namespace caudal
