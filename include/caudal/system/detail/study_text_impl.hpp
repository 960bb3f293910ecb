#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/document_text.hpp>
#include <caudal/format/hardy_cross_sheet.hpp>
#include <caudal/system/detail/study/blocks.hpp>
#include <caudal/system/detail/study/json.hpp>
#include <caudal/system/detail/study/plant_blocks.hpp>
#include <caudal/system/study_text.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace caudal {
namespace detail::studies {

/// The title, the case and the moment, as far as there are any.
[[nodiscard]] inline std::string heading_text(const Study& study) {
    const std::string& name = study.cases.front().name;
    std::string text;
    for (const std::string& line :
         {study.title, study.cases.size() == 1 && !name.empty() ? "Case: " + name : "",
          common_moment(study).value_or("")}) {
        text += line.empty() ? "" : displayable(line) + "\n";
    }
    return text;
}

[[nodiscard]] inline std::string iterations_text(const Study& study, const DisplayUnits& shown) {
    std::string text;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        if (const StudyCase& one = study.cases[c]; one.hardy_cross && solution_of(one) != nullptr) {
            const std::string title =
                study.cases.size() > 1 ? "Hardy Cross: " + label_of(study, c) : "";
            text += "\n" + calculation_sheet(hardy_cross_working(*one.network, *one.hardy_cross),
                                             {.title = title, .shown = shown})
                               .text();
        }
    }
    return text;
}

[[nodiscard]] inline std::string one_case_text(const Study& study, const CaseResult& result,
                                               const DisplayUnits& shown) {
    std::string text = "\n" + use_result(result, *study.cases.front().network,
                                         [&](const auto&... of) { return to_table(of..., shown); });
    if (has_limits(study.limits)) {
        for (const std::string& verdict : StudyBlocks{study, shown}.verdicts(0)) {
            text += displayable(verdict) + "\n";
        }
    }
    doc::Document plant{};
    add_plant(plant, study, shown);
    return text + blocks_text(plant.blocks);
}

[[nodiscard]] inline std::string cases_text(const Study& study, const DisplayUnits& shown) {
    const StudyBlocks blocks{study, shown};
    doc::Document document{};
    blocks.add_tables(document);
    add_plant(document, study, shown);
    blocks.add_comparisons(document);
    blocks.add_summary(document);
    blocks.add_reference(document);
    std::string text = blocks_text(document.blocks);
    for (const std::string& sentence : blocks.unmade()) {
        text += displayable(sentence) + "\n";
    }
    return text;
}

/// "trip: flow (L/s)", for each case.
inline void write_headings(CsvWriter& csv, const Study& study, const readings::Readout& about) {
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        const std::string name = message(label_of(study, c), ": ", about.heading);
        about.unit.symbol.empty() ? csv.cell(name) : csv.heading(name, about.unit.symbol);
    }
}

/// The cells of one table, or blanks in a row that is of the other.
inline void write_cells(CsvWriter& csv, const SideBySide& table, std::optional<std::size_t> row) {
    for (const CaseSeries& series : table.series) {
        for (const std::vector<Cell>& column : series.cells) {
            const Cell cell = row ? column[*row] : Cell{};
            cell.number ? csv.cell(cell.number) : csv.cell(cell.words);
        }
    }
}

[[nodiscard]] inline std::string cases_csv(const Study& study, const DisplayUnits& shown) {
    const std::vector<SideBySide> tables = side_by_side(study, shown);
    std::string text;
    CsvWriter csv{text};
    csv.cell("type").cell("id");
    for (const SideBySide& table : tables) {
        for (const CaseSeries& series : table.series) {
            write_headings(csv, study, series.about);
        }
    }
    csv.end_row();
    for (const SideBySide& table : tables) {
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            csv.cell(table.rows[row].subject.type).cell(table.rows[row].subject.name);
            for (const SideBySide& part : tables) {
                write_cells(csv, part, &part == &table ? std::optional{row} : std::nullopt);
            }
            csv.end_row();
        }
    }
    return text;
}

}  // namespace detail::studies

CAUDAL_INLINE std::string to_table(const Study& study, const DisplayUnits& shown) {
    namespace studies = detail::studies;
    studies::validate(study);
    const auto& first = study.cases.front().result;
    const std::string heading = studies::heading_text(study);
    const std::string body = study.cases.size() == 1 && first
                                 ? studies::one_case_text(study, *first, shown)
                                 : studies::cases_text(study, shown);
    return (heading.empty() ? body.substr(1) : heading + body) +
           studies::iterations_text(study, shown);
}

CAUDAL_INLINE std::string to_csv(const Study& study, const DisplayUnits& shown) {
    namespace studies = detail::studies;
    studies::validate(study);
    if (const StudyCase& first = study.cases.front(); study.cases.size() == 1 && first.result) {
        return studies::use_result(*first.result, *first.network,
                                   [&](const auto&... of) { return to_csv(of..., shown); });
    }
    return studies::cases_csv(study, shown);
}

CAUDAL_INLINE std::string to_json(const Study& study) {
    std::string text;
    stream_json(study, [&](std::string_view piece) { text += piece; });
    return text;
}

CAUDAL_INLINE void stream_json(const Study& study,
                               const std::function<void(std::string_view)>& write) {
    namespace studies = detail::studies;
    studies::validate(study);
    const bool several = study.cases.size() > 1;
    const auto tables = several || studies::has_limits(study.limits)
                            ? studies::side_by_side(study, detail::bare_si)
                            : std::vector<studies::SideBySide>{};
    std::string text;
    detail::JsonWriter json{text, write};
    studies::write_case(json.begin_object(), study, tables, 0);
    if (!study.cases.front().name.empty()) {
        json.field("case", study.cases.front().name);
    }
    if (several) {
        json.key("cases").begin_array();
        for (std::size_t c = 1; c < study.cases.size(); ++c) {
            studies::write_case(json.begin_object().field("id", studies::label_of(study, c)), study,
                                tables, c);
            json.end_object();
        }
        json.end_array();
    }
    json.end_object().end_line();
    write(text);
}

CAUDAL_INLINE std::string to_geojson(const Study& study, const GeoJsonOptions& options) {
    namespace studies = detail::studies;
    studies::validate(study);
    std::string text;
    detail::JsonWriter json{text};
    detail::readings::begin_collection(json, options.crs);
    studies::write_features(json, study);
    json.end_array().key("cases").begin_array();
    Warnings warnings = study.warnings();
    Warnings unplaced;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        const StudyCase& one = study.cases[c];
        studies::write_moment(json.begin_object().field("id", studies::label_of(study, c)),
                              one.moment);
        (one.result ? json : json.field("error", one.error)).end_object();
        detail::readings::warn_of_unplaced(unplaced, *one.network, one.map);
    }
    detail::merge_warnings(warnings, unplaced);
    detail::write_warnings(json.end_array(), warnings);
    json.end_object().end_line();
    return text;
}

}  // namespace caudal
