// caudal surge: water hammer in a network or a line.

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <caudal/surge.hpp>
#include <caudal/system/surge_study.hpp>
#include <caudal/units/parse.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "commands.hpp"
#include "model_options.hpp"
#include "output_files.hpp"
#include "studies.hpp"

namespace caudal::cli {
namespace surging {

constexpr std::array<std::string_view, 4> file_options{"--report", "--envelope", "--envelope-plot",
                                                       "--trace-plot"};

/// A time without a unit is in seconds.
std::string time_text(const std::string& typed) {
    return try_parse<double>(typed) ? typed + " s" : typed;
}

/// In the quotes that a path or a TOML list needs.
std::string quoted(const std::string& name) {
    return name.find_first_of("'=") == std::string::npos ? "'" + name + "'" : '"' + name + '"';
}

/// Within [surge], of what --close or --stop-demand names before its time.
std::string event_path(const std::string& option, const std::string& value) {
    return (option == "--close" ? "valve_moves." : "demand_changes.") +
           quoted(value.substr(0, value.rfind('=')));
}

/// Those two options end at zero, so a last --set takes away any table that they would stretch.
Arguments without_tables(const Arguments& arguments) {
    Arguments all = arguments;
    for (const auto& [option, value] : arguments.given) {
        if (option == "--close" || option == "--stop-demand") {
            all.given.emplace_back("--set",
                                   fmt::format("surge.{}.{}=none", event_path(option, value),
                                               option == "--close" ? "opening" : "demand"));
        }
    }
    return all;
}

/// Each option of an event or of the run is short for a --set.
std::vector<NamedValue> changes_asked(const Arguments& arguments) {
    std::vector<NamedValue> changes;
    for (const auto& [option, value] : arguments.given) {
        const auto set = [&, place = option](const std::string& key, std::string text) {
            changes.push_back({"surge." + key, std::move(text), place});
        };
        if (option == "--duration" || option == "--time-step") {
            set(option == "--duration" ? "duration" : "time_step", time_text(value));
        } else if (option == "--wave-speed" || option == "--rating") {
            set(option == "--rating" ? "rating" : "wave_speed", value);
        } else if (option == "--half-step-check") {
            set("half_step_check", "true");
        } else if (option == "--trip") {
            set("pump_trips." + quoted(value) + ".time", "0 s");
        } else if (option == "--close" || option == "--stop-demand") {
            const std::size_t mark = value.rfind('=');
            if (mark == std::string::npos) {
                throw InvalidInput{fmt::format("{}: give a name and a time, as in {}", option,
                                               in_quotes(value + "=10s"))};
            }
            set(event_path(option, value) + ".duration", time_text(value.substr(mark + 1)));
        }
    }
    for (const auto& [option, key] :
         {std::pair{"--probe", "surge.probes"}, {"--path", "surge.path"}}) {
        std::string list;
        for (const std::string& item : arguments.all(option)) {
            list += quoted(item) + ",";
        }
        if (!list.empty()) {
            changes.push_back({key, "[" + list + "]", option});
        }
    }
    return changes;
}

bool streams(const Arguments& arguments) {
    return arguments.format() == "csv" || arguments.format() == "jsonl";
}

/// Traces and files are of one case: the first.
std::vector<std::string> cases_to_run(const SystemFile& file, const Arguments& arguments,
                                      Console& console) {
    std::vector<std::string> names = cases_to_show(file, arguments);
    const std::string first = names.front();
    if (!arguments.has("--case")) {
        std::erase_if(names, [&](const std::string& name) { return !has_surge(file, name); });
    }
    if (names.empty() || !has_surge(file, names.front())) {
        static_cast<void>(file.system(first));  // its own faults come first
        throw InvalidInput{
            "nothing sets off a surge: give the file a [surge], or --duration with --trip, --close "
            "or --stop-demand"};
    }
    const bool writes_files =
        std::any_of(file_options.begin(), file_options.end(),
                    [&](std::string_view name) { return arguments.has(name); });
    if (names.size() > 1 && (streams(arguments) || writes_files)) {
        console.note(fmt::format("traces and files are of {}; choose another with --case",
                                 names.front().empty() ? "the system as it stands"
                                                       : "case " + in_quotes(names.front())));
    }
    names.resize(streams(arguments) ? 1 : names.size());
    return names;
}

SurgeStudy study_of(const SystemFile& file, const std::string& name, const Arguments& arguments,
                    Console& console) {
    const auto bar = [&console](std::string_view label) {
        return [&console, label](std::size_t done, std::size_t total) {
            console.progress(label, static_cast<double>(done) / static_cast<double>(total));
            return true;
        };
    };
    SurgeStudy study = surge_study(file, name, moment_asked(arguments, console), bar("Searching"));
    study.options.progress = bar("Following the surge");
    return study;
}

/// Streams the traces and writes the files that were asked for.
SurgeResult run_with_outputs(SurgeStudy study, const ReportOptions& page,
                             const Arguments& arguments, Console& console) {
    if (study.options.probes.empty() && (streams(arguments) || arguments.has("--trace-plot"))) {
        throw InvalidInput{"there is nothing to trace: give an event, or a --probe"};
    }
    const TraceText text{study, console.shown()};
    SurgeTraces traces{study};
    const bool csv = arguments.format() == "csv";
    const bool jsonl = arguments.format() == "jsonl";
    const bool plots = arguments.has("--report") || arguments.has("--trace-plot");
    std::string heading = text.csv_heading();  // held back, in case the run is refused
    study.options.trace = [&](Time time, std::span<const double> readings) {
        if (csv) {
            console.write(std::exchange(heading, {}) + text.csv_row(time, readings));
        } else if (jsonl) {
            console.write(text.json_line(time, readings));
        }
        if (plots) {
            traces.add(time, readings);
        }
    };
    SurgeResult result = simulate_surge(study);

    const PlotOptions look{.title = page.title, .shown = page.shown};
    const auto write = [&](std::string_view option, const auto& make) {
        if (arguments.has(option)) {
            console.write_file(arguments.text(option), naming(option, make));
        }
    };
    write("--report", [&] { return traces.page(study, result, page); });
    write("--envelope", [&] { return to_csv(result, console.shown()); });
    write("--envelope-plot", [&] { return envelope_plot(study, result, look); });
    write("--trace-plot", [&] { return traces.plot(look); });
    return result;
}

void write_results(const std::vector<SurgeCase>& cases, const std::vector<std::string>& unsolved,
                   const std::string& title, const Arguments& arguments, Console& console) {
    if (arguments.format() == "json") {
        console.write(to_json(cases));
        return;
    }
    if (arguments.format() == "table") {
        console.write(title.empty() ? "" : for_terminal(title) + "\n\n");
        console.write(to_table(cases, console.shown(), unsolved));
    }
    for (const SurgeCase& one : cases) {
        const std::string label = cases.size() + unsolved.size() > 1 && !one.name.empty()
                                      ? "case " + in_quotes(one.name) + ": "
                                      : "";
        for (const Warning& warning : surge_verdict(one.study, one.result).warnings) {
            console.note("warning: " + label + message_in(warning, console.shown()));
        }
    }
}

int run(const Arguments& arguments, Console& console) {
    const SystemFile file =
        read_file_as_asked(without_tables(arguments), console, "FILE", changes_asked(arguments));
    const std::vector<std::string> names = cases_to_run(file, arguments, console);
    const std::string titles =
        system_as_asked(file, names.front(), arguments, console).model.file.title;
    ReportOptions page = report_options(arguments, {.title = titles}, console);
    page.title += names.front().empty() ? "" : ", case " + names.front();

    std::vector<SurgeCase> cases;
    std::vector<std::string> unsolved;
    for (const std::string& name : names) {
        try {
            SurgeStudy study = study_of(file, name, arguments, console);
            SurgeResult result = name == names.front()
                                     ? run_with_outputs(study, page, arguments, console)
                                     : simulate_surge(study);
            cases.push_back({name, std::move(study), std::move(result)});
        } catch (const NoSolution& error) {
            console.note((name.empty() ? "" : "case " + in_quotes(name) + ": ") + error.what());
            unsolved.push_back(name);
        }
    }
    if (!cases.empty()) {
        write_results(cases, unsolved, titles.substr(0, titles.find('\n')), arguments, console);
    }
    return unsolved.empty() ? exit_solved : exit_no_solution;
}

Option run_option(std::string name, std::string help, std::string value, bool repeatable = false) {
    return {.name = std::move(name),
            .help = std::move(help) + (repeatable ? "; may be repeated" : ""),
            .value = std::move(value),
            .repeatable = repeatable,
            .group = "In place of the file's [surge], or on top of it"};
}

}  // namespace surging

Command surge_command() {
    using surging::run_option;
    return {
        .name = "surge",
        .summary = "Water hammer: the highest and lowest pressures after a trip or a closure",
        .examples =
            {"caudal surge examples/systems/rising-main.toml",
             "caudal surge examples/systems/gravity-main.toml --case two-stage --format csv",
             "caudal surge examples/networks/village.inp --trip Pump --duration 10s "
             "--wave-speed 1000m/s"},
        .options =
            {file_option(),
             set_option(),
             case_option(true),
             time_option(),
             demand_factor_option(),
             encoding_option(),
             run_option("--duration", "Of the run", "TIME"),
             run_option("--trip", "This pump loses its drive at once", "ID", true),
             run_option("--close", "This valve shuts evenly in this time", "ID=TIME", true),
             run_option("--stop-demand", "This junction's demand falls evenly to zero", "ID=TIME",
                        true),
             run_option("--wave-speed", "Of every pipe that has none of its own", "SPEED"),
             run_option("--rating", "Likewise, the most that a pipe may see", "PRESSURE"),
             run_option("--probe",
                        R"(What to trace, as in "nodes.J1.pressure" or "links.P1.flow at 0.5")",
                        "PROBE", true),
             run_option("--path", "A node that the envelope's plot runs through", "ID", true),
             run_option("--time-step", "By default it is chosen", "TIME"),
             run_option("--half-step-check",
                        "Repeat at half the step, and say how far the peaks move", ""),
             output_option("--report", "An HTML page with verdict, envelope, traces and tables"),
             output_option("--envelope", "CSV of the extremes at every point of every pipe"),
             output_option("--envelope-plot", "An SVG plot of the extremes along a path"),
             output_option("--trace-plot", "An SVG plot of the probes over time")},
        .formats = {"table", "json", "csv", "jsonl"},
        .run = surging::run};
}

}  // namespace caudal::cli
