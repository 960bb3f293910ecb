#include "studies.hpp"
#include <caudal/system/study_report.hpp>
#include <caudal/system/study_text.hpp>
#include <caudal/units/parse.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "model_options.hpp"
#include "output_files.hpp"

namespace caudal::cli {
namespace studying {

void write_files(const Study& study, const Arguments& arguments, Console& console) {
    const ReportOptions page = report_options(arguments, {.title = study.title}, console);
    if (arguments.has("--report")) {
        console.write_file(arguments.text("--report"), report_page(study, page));
    }
    if (arguments.has("--map")) {
        console.write_file(arguments.text("--map"),
                           network_plot(study, {.title = page.title, .shown = page.shown}));
    }
}

/// CSV and GeoJSON have no place for people to read which moment they are of.
void note_moments(const Study& study, Console& console) {
    const std::string first = to_string(study.cases.front().moment);
    for (const StudyCase& one : study.cases) {
        const std::string moment = to_string(one.moment);
        if (&one == &study.cases.front() ? !moment.empty() : moment != first) {
            console.note(one.name.empty() ? moment : "case " + in_quotes(one.name) + ": " + moment);
        }
    }
}

void note_unplaced(const StudyCase& one, Console& console) {
    std::size_t unplaced = 0;
    for (NodeId id{0}; id.index < one.network->nodes().size(); ++id.index) {
        unplaced += one.map.position(id) ? 0U : 1U;
    }
    if (unplaced > 0) {
        console.note(fmt::format("warning: {} of {} nodes have no coordinates, and so no geometry",
                                 unplaced, one.network->nodes().size()));
    }
}

void write_results(const Study& study, const Arguments& arguments, Console& console) {
    const std::string format = arguments.format();
    if (format == "json") {
        stream_json(study, [&](std::string_view piece) { console.write(piece); });
        return;
    }
    if (format == "table") {
        console.write(to_table(study, console.shown()));
    } else if (format == "csv") {
        console.write(to_csv(study, console.shown()));
        note_moments(study, console);
    } else {
        const GeoJsonOptions options{arguments.has("--crs") ? arguments.text("--crs") : ""};
        console.write(naming("--crs", [&] { return to_geojson(study, options); }));
        note_moments(study, console);
        note_unplaced(study.cases.front(), console);
    }
    console.warn(study.warnings());
}

}  // namespace studying

Option time_option() {
    return {.name = "--time",
            .help =
                "So long into the run, as in 20:00, or 'peak' for the highest demand (default: the "
                "start, or as a system file says)",
            .value = "TIME"};
}

Option demand_factor_option() {
    return {.name = "--demand-factor",
            .help = "Multiplies every demand, from the start of the run",
            .value = "NUMBER"};
}

StudyOptions moment_asked(const Arguments& arguments) {
    StudyOptions options;
    options.at_peak = arguments.has("--time") && arguments.text("--time") == "peak";
    if (!options.at_peak) {
        options.time = arguments.find("--time", [](std::string_view text) {
            try {
                return read_time(text);
            } catch (const InvalidInput& error) {
                throw InvalidInput{std::string{error.what()} +
                                   " (give a time such as 20:00, or 'peak')"};
            }
        });
    }
    options.demand_factor = arguments.find("--demand-factor", parse_fraction).value_or(1);
    return options;
}

StudyOptions moment_asked(const Arguments& arguments, Console& console) {
    StudyOptions options = moment_asked(arguments);
    const double bare = options.time ? try_parse<double>(arguments.text("--time")).value_or(0) : 0;
    if (bare > 0 && bare < 300) {
        console.note(fmt::format("warning: --time {0} is in seconds; for hours write {0}h", bare));
    }
    return options;
}

std::vector<Option> with_study_options(std::vector<Option> own, std::string map_help) {
    own.insert(own.end(),
               {case_option(true),
                set_option(),
                time_option(),
                demand_factor_option(),
                {.name = "--crs",
                 .help = "For GeoJSON, the system of the file's coordinates, as in EPSG:25830",
                 .value = "ID"},
                output_option("--report", "An HTML page with summary, map and tables"),
                output_option("--map", std::move(map_help))});
    return own;
}

Study study_as_asked(const Arguments& arguments, Console& console, const CaseAnalysis& analysis) {
    return study_as_asked(read_file_as_asked(arguments, console), arguments, console, analysis);
}

Study study_as_asked(SystemFile&& file, const Arguments& arguments, Console& console,
                     const CaseAnalysis& analysis) {
    if (file.has_line()) {
        throw InvalidInput{"the file describes a line, and this command needs a network"};
    }
    if (arguments.format() != "geojson") {
        arguments.refuse({"--crs"}, "needs --format geojson");
    }
    StudyOptions options = moment_asked(arguments, console);
    options.cases = cases_to_show(file, arguments);
    options.adjust = [&, first = std::optional<DisplayUnits>{}](System& system) mutable {
        adjust_as_asked(system, arguments, console);
        first = first.value_or(console.shown());
        console.show_in(*first);
        if (options.cases.size() == 1) {
            console.warn(
                system.model.file.warnings);  // now, as they may explain a lack of solution
        }
    };
    return arguments.blaming({{"--time", "the time"},
                              {"--time", "the duration"},
                              {"--time", "a duration"},
                              {"--demand-factor", "demand factor"}},
                             [&] { return run_study(std::move(file), options, analysis); });
}

int write_study(const Study& study, const Arguments& arguments, Console& console) {
    studying::write_files(study, arguments, console);
    studying::write_results(study, arguments, console);
    int code = exit_solved;
    for (const StudyCase& one : study.cases) {
        if (!one.result) {
            const std::string name =
                one.name.empty() ? "the unchanged system" : "case " + in_quotes(one.name);
            console.note_unsolved(name, one.error);
            code = exit_no_solution;
        }
    }
    return code;
}

}  // namespace caudal::cli
