#pragma once

#include <fmt/format.h>
#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/version.hpp>
#include <caudal/format/detail/document_html.hpp>
#include <caudal/format/detail/sheet_sections.hpp>
#include <caudal/plot/detail/chart.hpp>
#include <caudal/plot/detail/map_painter.hpp>
#include <caudal/report/detail/report_page.hpp>
#include <caudal/system/detail/study/blocks.hpp>
#include <caudal/system/detail/study/plant_blocks.hpp>
#include <caudal/system/study_report.hpp>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {
namespace detail::studies {

struct CaseMap {
    std::string svg;
    plot::Xy size;
};

/// One set of colours for the maps of all the cases, of which `sample` is one's result.
[[nodiscard]] inline plot::MapStyle common_style(const std::vector<plot::MapContent>& contents,
                                                 const CaseResult& sample,
                                                 const StudyLimits& limits,
                                                 const DisplayUnits& shown) {
    std::vector<double> nodes;
    std::vector<double> speeds;
    for (const plot::MapContent& content : contents) {
        nodes.insert(nodes.end(), content.nodes.begin(), content.nodes.end());
        speeds.insert(speeds.end(), content.speeds.begin(), content.speeds.end());
    }
    if (std::holds_alternative<FireFlows>(sample)) {
        return plot::fire_flow_style(std::move(nodes), limits.min_flow, shown);
    }
    std::optional<double> least;
    if (limits.min_pressure) {
        least = limits.min_pressure->in(shown.pressure);
    }
    plot::MapStyle style{
        plot::pressure_classes(*contents.front().network, std::move(nodes), least)};
    if (std::holds_alternative<Solution>(sample)) {
        style.velocity = plot::classify(std::move(speeds), plot::velocity_ramp);
    }
    return style;
}

/// Colours the junctions by temperature, if every case has heat.
inline bool show_temperatures(std::vector<plot::MapContent>& contents, plot::MapStyle& style,
                              const DisplayUnits& shown) {
    for (const plot::MapContent& content : contents) {
        if (content.solution == nullptr || !plot::shows_temperatures(*content.network)) {
            return false;
        }
    }
    std::vector<double> all;
    for (plot::MapContent& content : contents) {
        content.nodes = plot::junction_temperatures(*content.solution, shown);
        all.insert(all.end(), content.nodes.begin(), content.nodes.end());
    }
    style = plot::by_temperature(style, std::move(all), shown);
    return true;
}

[[nodiscard]] inline std::string map_title(const CaseResult& result) {
    if (std::holds_alternative<Solution>(result)) {
        return "Pressures and velocities";
    }
    return std::holds_alternative<FireFlows>(result) ? "Fire flows" : "Lowest pressures";
}

[[nodiscard]] inline std::vector<CaseMap> case_maps(const Study& study,
                                                    const PlotOptions& options) {
    const DisplayUnits shown = shown_by(options);
    std::vector<std::size_t> solved;
    std::vector<plot::MapContent> contents;
    const CaseResult* sample = nullptr;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        if (const StudyCase& one = study.cases[c]; one.result) {
            sample = &*one.result;
            solved.push_back(c);
            contents.push_back(use_result(*sample, *one.network, [&](const auto&... result) {
                return plot::map_content(result..., shown);
            }));
        }
    }
    if (sample == nullptr) {
        return {};
    }
    plot::MapStyle style = common_style(contents, *sample, study.limits, shown);
    const bool heated = !study.limits.min_pressure && show_temperatures(contents, style, shown);
    const plot::Chart page =
        plot::start_chart(options, heated ? "Temperatures and velocities" : map_title(*sample));
    std::vector<CaseMap> maps;
    for (std::size_t i = 0; i < solved.size(); ++i) {
        const StudyCase& one = study.cases[solved[i]];
        const bool named = study.cases.size() > 1 || !one.name.empty();
        plot::MapPainter painter{std::move(contents[i]), style, one.map, shown, page.width};
        const plot::Xy size = painter.size();
        maps.push_back({std::move(painter).draw(
                            message(named ? label_of(study, solved[i]) + ": " : "", page.title),
                            to_string(one.moment)),
                        size});
    }
    return maps;
}

/// A map for each case. On a narrow screen they scroll sideways, and so stay legible.
[[nodiscard]] inline std::string maps_html(const Study& study, const DisplayUnits& shown) {
    std::string maps;
    for (const CaseMap& map : case_maps(study, {.shown = shown})) {
        maps += map.svg;
    }
    return message("<div class=\"maps wide\">\n", maps, "</div>\n");
}

[[nodiscard]] inline std::string cases_summary(const Study& study, const StudyBlocks& blocks) {
    doc::Document head{};
    blocks.add_summary(head);
    if (study.cases.size() == 1 && has_limits(study.limits)) {
        head.add(doc::Bullets{blocks.verdicts(0)});
    }
    return as_html(head.blocks);
}

/// What changes from the first case to each of the others.
[[nodiscard]] inline std::string cases_changes(const StudyBlocks& blocks) {
    doc::Document changes{};
    blocks.add_comparisons(changes);
    return as_html(changes.blocks);
}

[[nodiscard]] inline std::string cases_tables(const Study& study, const StudyBlocks& blocks,
                                              const DisplayUnits& shown) {
    doc::Document tables{};
    blocks.add_tables(tables);
    add_plant(tables, study, shown);
    return message("<div class=\"cases\">\n", as_html(tables.blocks), "</div>\n");
}

/// For results that are no states of a network: fire flows and sweeps. It has no script.
[[nodiscard]] inline std::string static_page(const Study& study, const ReportOptions& options) {
    const DisplayUnits shown = shown_by(options);
    const StudyBlocks blocks{study, shown};
    Warnings warnings = options.warnings;
    merge_warnings(warnings, study.warnings());
    doc::Document doubts{};
    blocks.add_reference(doubts);
    doc::add_warnings(doubts, warnings, shown, blocks.unmade());
    const std::string body = message(
        plot::note_html(options.description), cases_summary(study, blocks), as_html(doubts.blocks),
        cases_changes(blocks), "<h2>Maps</h2>\n", maps_html(study, shown),
        cases_tables(study, blocks, shown),
        plot::note_html(message("Pressures are gauge. Flow is positive from a link's first node "
                                "to its second. Computed with caudal ",
                                version, ".")));
    return doc::html_page(options.title.empty() ? "Network report" : options.title, body, R"css(
.note { color: var(--muted); }
.maps svg { display: block; break-inside: avoid; }
.cases table { width: auto; min-width: 50%; }
@media screen { .cases .wide { max-height: 32rem; } thead th { position: sticky; top: 0; } }
@media print { .maps svg { max-width: 100%; height: auto; } }
)css");
}

/// Adds to each text a sentence for each limit and solved case, with the elements beyond it.
inline void add_limits(plot::ReportParts& parts, const Study& study) {
    if (!has_limits(study.limits)) {
        return;
    }
    const std::vector<SideBySide> tables = side_by_side(study, parts.texts.front().units);
    std::vector<std::size_t> solved;
    const std::size_t first_group = parts.groups.size();
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        if (!study.cases[c].result) {
            continue;
        }
        solved.push_back(c);
        for (const Limit& limit : limits_on(tables, study.limits)) {
            const Rows beyond = limit.beyond(c);
            plot::ElementGroup& group = parts.groups.emplace_back();
            for (const std::size_t row : beyond.rows) {
                (limit.table->of_links ? group.links : group.nodes)
                    .push_back(beyond.subject(row).name);
            }
        }
    }
    for (plot::PageText& text : parts.texts) {
        const StudyBlocks blocks{study, text.units};
        std::size_t group = first_group;
        text.overview += "<h2>Limits</h2>\n<ul>\n";
        for (const std::size_t c : solved) {
            const std::string lead =
                study.cases.size() > 1 ? message("Case ", in_quotes(label_of(study, c)), ". ") : "";
            for (const std::string& verdict : blocks.verdicts(c)) {
                text.overview += plot::group_item(group++, lead + verdict);
            }
        }
        text.overview += "</ul>\n";
    }
}

/// The comparison of several cases, of which the reader chooses one for the map and the tables.
[[nodiscard]] inline plot::ReportParts comparison_parts(const Study& study,
                                                        const DisplayUnits& shown) {
    plot::ReportParts parts{.warnings = study.warnings(),
                            .ending = "<h2>Maps of all the cases</h2>\n" + maps_html(study, shown)};
    for (const DisplayUnits& units : plot::unit_choices(shown)) {
        const StudyBlocks blocks{study, units};
        parts.unmade = blocks.unmade();
        parts.texts.push_back({units, cases_summary(study, blocks), "",
                               cases_changes(blocks) + cases_tables(study, blocks, units)});
    }
    return parts;
}

/// Of a study whose results are solutions.
[[nodiscard]] inline std::string solutions_page(const Study& study, ReportOptions options) {
    std::vector<plot::ReportData> solved;
    std::vector<std::string> names;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        if (const Solution* solution = solution_of(study.cases[c])) {
            solved.emplace_back(solution->network(), study.cases[c].map, options.max_bytes)
                .add(*solution);
            names.push_back(label_of(study, c));
        }
    }
    const StudyCase& first = study.cases.front();
    const bool alone = study.cases.size() == 1;
    plot::ReportParts parts = alone ? solution_parts(*solution_of(first), solved.front(), options)
                                    : comparison_parts(study, shown_by(options));
    parts.least_pressure = study.limits.min_pressure;
    add_limits(parts, study);
    if (alone) {
        merge_warnings(options.warnings, first.warnings);
        for (plot::PageText& text : parts.texts) {
            doc::Document plant{};
            add_plant(plant, study, text.units);
            text.overview += as_html(plant.blocks);
        }
    } else {
        parts.case_names = std::move(names);
        for (const plot::ReportData& data : solved) {
            parts.cases.push_back(&data);
        }
    }
    return report_html(std::move(parts), options);
}

}  // namespace detail::studies

CAUDAL_INLINE std::string network_plot(const Study& study, const PlotOptions& options) {
    detail::studies::validate(study);
    const auto maps = detail::studies::case_maps(study, options);
    if (maps.empty()) {
        throw NoSolution{"no case has a result to draw: " + study.cases.front().error};
    }
    if (maps.size() == 1) {
        return maps.front().svg;
    }
    std::string body;
    double height = 0;
    for (const auto& [svg, size] : maps) {
        body += fmt::format("<g transform=\"translate(0 {:.0f})\">\n{}</g>\n", height, svg);
        height += std::floor(size.y);
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}">
{2}</svg>
)",
        maps.front().size.x, height, body);
}

CAUDAL_INLINE std::string report_page(const Study& study, const ReportOptions& options) {
    namespace studies = detail::studies;
    studies::validate(study);
    const StudyCase& first = study.cases.front();
    ReportOptions page = options;
    page.title = options.title.empty() ? study.title : options.title;
    for (const std::string& sentence :
         {study.cases.size() == 1 && !first.name.empty() ? "Case: " + first.name + "." : "",
          studies::common_moment(study).value_or("")}) {
        const bool open = !page.description.empty() && !page.description.ends_with('.');
        page.description +=
            sentence.empty()
                ? ""
                : detail::message(open ? "." : "", page.description.empty() ? "" : " ", sentence);
    }
    const bool has_solution =
        std::any_of(study.cases.begin(), study.cases.end(),
                    [](const StudyCase& one) { return studies::solution_of(one) != nullptr; });
    return has_solution ? studies::solutions_page(study, page) : studies::static_page(study, page);
}

}  // namespace caudal
