#pragma once

// A study as JSON and as GeoJSON.

#include <algorithm>
#include <caudal/io/detail/feature_writer.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/io/fire_flow_text.hpp>
#include <caudal/io/solution_text.hpp>
#include <caudal/io/sweep_text.hpp>
#include <caudal/system/detail/jobs/findings_text.hpp>
#include <caudal/system/detail/study/comparison.hpp>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace caudal::detail::studies {

inline void write_moment(JsonWriter& json, const Moment& moment) {
    json.field("time", moment.time.si()).field("clock_time", moment.clock_time.si());
    json.field("demand_factor", moment.demand_factor);
}

/// The members that the result's own `to_json` gives, with the case's warnings.
inline void write_result(JsonWriter& json, const StudyCase& one) {
    if (!one.result) {
        write_warnings(json.field("converged", false).field("error", one.error), one.warnings);
        return;
    }
    if (const Solution* solution = solution_of(one)) {
        write_solution_fields(json, *solution, warnings_of(one));
        return;
    }
    const auto line_of = [&]<std::copyable Result>(Result with_all) {
        with_all.warnings = warnings_of(one);
        return to_json(with_all, *one.network);
    };
    const auto* fire = std::get_if<FireFlows>(&*one.result);
    const std::string line =
        fire != nullptr ? line_of(*fire) : line_of(std::get<Sweep>(*one.result));
    json.raw(std::string_view{line}.substr(1, line.rfind('}') - 1));
}

/// Opens an object for one row of a case against the first.
inline void begin_change(JsonWriter& json, const Rows& some, std::size_t index, std::size_t row) {
    json.begin_object().field("id", some.subject(row).name).field("type", some.subject(row).type);
    readings::write_cell(json.field("quantity", some.series->about.key).key("before"),
                         some.cell(0, row));
    readings::write_cell(json.key("after"), some.cell(index, row));
}

inline void write_subjects(JsonWriter& json, const std::vector<readings::Subject>& subjects) {
    json.begin_array();
    for (const readings::Subject& subject : subjects) {
        json.begin_object().field("id", subject.name).field("type", subject.type).end_object();
    }
    json.end_array();
}

inline void write_comparison(JsonWriter& json, const Comparison& found, std::size_t index) {
    constexpr std::size_t most_changes = 10;  // of each quantity
    json.begin_object().key("changes").begin_array();
    for (const Rows& some : found.changes) {
        for (std::size_t i = 0; i < std::min(some.rows.size(), most_changes); ++i) {
            begin_change(json, some, index, some.rows[i]);
            json.field("change", change_of(*some.series, index, some.rows[i])).end_object();
        }
    }
    json.end_array().key("crossings").begin_array();
    for (const LimitCrossing& one : found.crossings) {
        for (const std::size_t row : one.rows.rows) {
            begin_change(json, one.rows, index, row);
            json.field("limit", one.limit.key).field("beyond", one.now_beyond).end_object();
        }
    }
    write_subjects(json.end_array().key("added"), found.added);
    write_subjects(json.key("removed"), found.removed);
    write_messages(json.key("new_warnings"), found.new_warnings);
    write_messages(json.key("cleared_warnings"), found.cleared_warnings);
    json.end_object();
}

inline void write_limits(JsonWriter& json, const std::vector<Limit>& limits, std::size_t index) {
    json.begin_array();
    for (const Limit& limit : limits) {
        json.begin_object().field("id", limit.key).field("value", limit.value);
        const Rows beyond = limit.beyond(index);
        json.key("beyond").begin_array();
        for (const std::size_t row : beyond.rows) {
            json.value(beyond.subject(row).name);
        }
        json.end_array().end_object();
    }
    json.end_array();
}

/// The members of a case's object.
inline void write_case(JsonWriter& json, const Study& study, const std::vector<SideBySide>& tables,
                       std::size_t index) {
    const StudyCase& one = study.cases[index];
    write_result(json, one);
    write_moment(json, one.moment);
    systems::write_findings(json, one.findings);
    if (const Solution* solution = solution_of(one)) {
        if (one.shows_duties) {
            systems::write_duties(json, *solution);
        }
        if (one.hardy_cross) {
            systems::write_hardy_cross(json, hardy_cross_working(*one.network, *one.hardy_cross));
        }
    }
    if (const auto limits = limits_on(tables, study.limits); one.result && !limits.empty()) {
        write_limits(json.key("limits"), limits, index);
    }
    if (const auto found = compare(study, tables, index)) {
        write_comparison(json.key("comparison"), *found, index);
    }
}

/// A row's results in one case. After the first case, keys start with its name.
inline void write_properties(JsonWriter& json, const SideBySide& table, std::size_t row,
                             std::size_t index, std::string_view label) {
    const std::string prefix = index == 0 ? "" : message(label, ".");
    for (const CaseSeries& series : table.series) {
        const std::string key = message(prefix, series.about.key);
        readings::write_cell(json.key(key), series.cells[index][row]);
        if (index > 0 && series.about.use == Use::compared && series.about.noise > 0) {
            json.field(key + "_change", change_of(series, index, row));
        }
    }
}

inline void write_features(JsonWriter& json, const Study& study) {
    std::vector<readings::FeatureWriter> features;
    std::vector<std::string> labels;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        features.emplace_back(*study.cases[c].network, study.cases[c].map);
        labels.push_back(label_of(study, c));
    }
    for (const SideBySide& table : side_by_side(study, bare_si)) {
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            features[table.rows[row].first_case].begin(json, table.rows[row].subject,
                                                       table.of_links);
            for (std::size_t c = 0; c < study.cases.size(); ++c) {
                write_properties(json, table, row, c, labels[c]);
            }
            readings::FeatureWriter::end(json);
        }
    }
}

}  // namespace caudal::detail::studies
