#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/document_text.hpp>
#include <caudal/format/detail/line_sheet.hpp>
#include <caudal/format/detail/rheology_text.hpp>
#include <caudal/format/detail/sheet_sections.hpp>
#include <caudal/format/detail/unmade_checks.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/system/detail/jobs/findings_text.hpp>
#include <caudal/system/detail/jobs/gas_models.hpp>
#include <caudal/system/detail/jobs/line_comparison.hpp>
#include <caudal/system/detail/jobs/results.hpp>
#include <caudal/system/line.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {
namespace detail::systems {

inline void add_blocks(doc::Document& page, const std::vector<doc::Block>& blocks) {
    page.blocks.insert(page.blocks.end(), blocks.begin(), blocks.end());
}

/// Appends what is said of one case. Its name, if any, goes in each heading.
inline void add_case(doc::Document& page, doc::Document own, const std::string& name) {
    for (doc::Block& block : own.blocks) {
        if (auto* heading = std::get_if<doc::Heading>(&block); heading && !name.empty()) {
            heading->text += ": " + name;
        }
    }
    add_blocks(page, own.blocks);
}

inline void add_shear(doc::Document& page, const RouteBalance& line, const DisplayUnits& shown) {
    std::vector<NamedShear> pipes;
    for (const Leg& leg : line.legs) {
        collect_shear(leg.analysis, "", pipes);
    }
    if (!pipes.empty()) {
        page.add("Non-Newtonian flow", shear_table(std::move(pipes), shown));
    }
}

/// Its parts, pumps and stations; or only the table that is named.
inline void add_tables(doc::Document& page, const LineResult& line, const DisplayUnits& shown,
                       std::string_view only = {}) {
    for (const ResultTable<LineResult>& table : line_results(line.system)) {
        if (table.name.empty() || (!only.empty() && table.name != only)) {
            continue;
        }
        if (const ResultRows rows = table.rows(line); !rows.empty()) {
            page.add(message(table.heading, "s"), table_of(table, rows, shown));
        }
    }
    if (line.balance && only.empty()) {
        add_shear(page, *line.balance, shown);
    }
}

inline void add_line_working(doc::Document& sheet, const LineResult& line,
                             const DisplayUnits& shown) {
    sheet.add("Problem", doc::Paragraph{message(
                             "Found: ", what_was_found(line),
                             ". The other flows, ends and sizes that state the line were given.")});
    doc::add_warnings(sheet, line.warnings, shown,
                      line.balance ? unmade_checks(*line.balance) : UnmadeChecks{});
    add_blocks(sheet, findings_blocks(line.system.findings, shown));
    if (line.balance) {
        add_tables(sheet, line, shown, "pumps");
        doc::add_route_working(sheet, *line.balance, shown);
    } else {
        const RouteCase& given = line.system.line.value();
        const GasModel model = line.system.gas_options.value().model;
        const GasFlow& gas = line.gas.value();
        sheet.add(doc::Paragraph{message("The gas model is ", to_string(model), ".")});
        doc::add_fluid(sheet, given.fluid, shown);
        if (const Pipe* pipe = level_pipe_of(given.route)) {
            doc::add_gas_working(sheet,
                                 pipe->describe(gas.mass_flow / given.fluid.density, given.fluid),
                                 gas.friction_factor, model, shown);
        } else {
            add_tables(sheet, line, shown);
            doc::Equations equations{false};
            equations.add(model);
            equations.write(sheet);
        }
    }
}

inline void write_line(JsonWriter& json, const LineResult& line) {
    for (const ResultTable<LineResult>& table : line_results(line.system)) {
        write_results(json, table, table.rows(line));
    }
    if (line.gas) {
        json.field("choked", line.gas->choked);
    }
    write_findings(json, line.system.findings);
    write_warnings(json, line.warnings);
}

[[nodiscard]] inline std::string title_of(const std::vector<LineResult>& cases) {
    const System& first = cases.front().system;
    const std::string title = first.model.file.title.substr(0, first.model.file.title.find('\n'));
    const bool one_case = cases.size() == 1 && !first.case_name.empty();
    return message(title.empty() ? "A line" : title, one_case ? ": " + first.case_name : "");
}

inline void require_cases(const std::vector<LineResult>& cases) {
    if (cases.empty()) {
        throw InvalidInput{"there is no result to show"};
    }
}

}  // namespace detail::systems

CAUDAL_INLINE Warnings warnings_of(const std::vector<LineResult>& cases) {
    Warnings all;
    for (const LineResult& line : cases) {
        for (Warning warning : line.warnings) {
            const auto has_it = [&](const LineResult& other) {
                return std::count(other.warnings.begin(), other.warnings.end(), warning) > 0;
            };
            if (!std::all_of(cases.begin(), cases.end(), has_it)) {
                const std::string name = detail::in_quotes(detail::systems::case_heading(line));
                detail::reword(warning, detail::phrase("case ", name, ": ", warning));
            } else if (&line != &cases.front()) {
                continue;
            }
            all.push_back(std::move(warning));
        }
    }
    return all;
}

CAUDAL_INLINE std::string to_json(const std::vector<LineResult>& cases) {
    detail::systems::require_cases(cases);
    std::string text;
    detail::JsonWriter json{text};
    detail::systems::write_line(json.begin_object(), cases.front());
    if (cases.size() > 1) {
        json.key("cases").begin_array();
        for (const LineResult& line : std::span{cases}.subspan(1)) {
            json.begin_object().field("id", line.system.case_name);
            detail::systems::write_line(json, line);
            json.end_object();
        }
        json.end_array();
    }
    json.end_object().end_line();
    return text;
}

CAUDAL_INLINE std::string to_table(const std::vector<LineResult>& cases,
                                   const DisplayUnits& shown) {
    using namespace detail::systems;
    require_cases(cases);
    detail::doc::Document page{title_of(cases)};
    page.add(side_by_side(cases, shown));
    for (const LineResult& line : cases) {
        detail::doc::Document own;
        add_blocks(own, findings_blocks({.sizes = line.system.findings.sizes}, shown));
        add_tables(own, line, shown);
        add_case(page, std::move(own), cases.size() > 1 ? case_heading(line) : "");
    }
    if (const auto& balance = cases.front().balance) {
        for (const std::string& sentence : detail::unmade_checks(*balance)) {
            page.add(detail::doc::Paragraph{sentence});
        }
    }
    return detail::doc::as_text(page);
}

CAUDAL_INLINE std::string to_csv(const std::vector<LineResult>& cases, const DisplayUnits& shown) {
    detail::systems::require_cases(cases);
    std::string text;
    detail::CsvWriter csv{text};
    csv.cell("result").cell("unit");
    for (const LineResult& line : cases) {
        csv.cell(detail::systems::case_heading(line));
    }
    csv.end_row();
    for (const auto& [path, unit, values] : detail::systems::compared(cases, shown, true)) {
        csv.cell(path).cell(unit);
        for (const std::optional<double>& value : values) {
            csv.cell(value);
        }
        csv.end_row();
    }
    return text;
}

CAUDAL_INLINE Sheet calculation_sheet(const std::vector<LineResult>& cases,
                                      const SheetOptions& options) {
    using namespace detail::systems;
    require_cases(cases);
    const DisplayUnits shown = detail::shown_by(options);
    detail::doc::Document sheet = detail::doc::start_sheet(options, title_of(cases));
    sheet.add("Result", side_by_side(cases, shown));
    for (const LineResult& line : cases) {
        detail::doc::Document own;
        add_line_working(own, line, shown);
        add_case(sheet, std::move(own), cases.size() > 1 ? case_heading(line) : "");
    }
    return Sheet{std::move(sheet)};
}

}  // namespace caudal
