// caudal solve: the steady state of a network at one moment.

#include <caudal/format/hardy_cross_sheet.hpp>
#include <caudal/network/hardy_cross.hpp>
#include <caudal/solver/solver.hpp>
#include <caudal/system/package.hpp>
#include <optional>
#include <string>
#include <utility>
#include "commands.hpp"
#include "line.hpp"
#include "model_options.hpp"
#include "output_files.hpp"
#include "studies.hpp"
#include "study_options.hpp"

namespace caudal::cli {
namespace solving {

bool by_hardy_cross(const StudyCase& one, const Arguments& arguments) {
    return arguments.has("--method") ? arguments.text("--method") == "hardy-cross"
                                     : one.hardy_cross.has_value();
}

Solution solve_as_asked(const StudyCase& one, const Arguments& arguments) {
    const bool allow_unmet_demand = arguments.has("--allow-unmet-demand");
    if (!by_hardy_cross(one, arguments)) {
        return solve(one, {.allow_unmet_demand = allow_unmet_demand});
    }
    if (allow_unmet_demand) {
        throw InvalidInput{"--allow-unmet-demand needs --method newton"};
    }
    return naming(one.hardy_cross ? "hardy_cross" : "--method", [&] {
        return hardy_cross(*one.network, one.hardy_cross.value_or(HardyCrossOptions{}));
    });
}

StudyLimits limits_asked(const Arguments& arguments, const Fluid& fluid) {
    return {.min_pressure = pressure_in("--min-pressure", arguments, fluid),
            .max_pressure = pressure_in("--max-pressure", arguments, fluid),
            .max_velocity = arguments.find("--max-velocity", read_limit<Velocity>),
            .min_velocity = arguments.find("--min-velocity", read_limit<Velocity>)};
}

void write_iterations(const Study& study, const Arguments& arguments, Console& console) {
    const StudyCase& one = study.cases.front();
    if (!by_hardy_cross(one, arguments)) {
        throw InvalidInput{"--iterations needs --method hardy-cross"};
    }
    if (study.cases.size() > 1) {
        throw InvalidInput{"--iterations takes one case; name it with --case"};
    }
    const std::string path = arguments.text("--iterations");
    const Sheet sheet = calculation_sheet(
        hardy_cross_working(*one.network, one.hardy_cross.value_or(HardyCrossOptions{})),
        {.shown = console.shown()});
    console.write_file(path, sheet.as(sheet_format_of(path)));
}

/// It solves the cases for itself, as it also runs their surges and their tanks.
void write_package(const SystemFile& file, PackageOptions options, const Arguments& arguments,
                   Console& console) {
    if (!arguments.has("--package")) {
        return;
    }
    options.shown = console.shown();
    options.study.cases = cases_to_show(file, arguments);
    options.study.adjust = [&](System& system) {
        adjust_as_asked(system, arguments, console);
        if (arguments.has("--method")) {
            const HardyCrossOptions loops = system.hardy_cross.value_or(HardyCrossOptions{});
            system.hardy_cross =
                arguments.text("--method") == "newton" ? std::nullopt : std::optional{loops};
        }
    };
    const std::string path = arguments.text("--package");
    console.write_file(path, calculation_package(file, options).as(sheet_format_of(path)));
    console.show_in(*options.shown);
}

int run(const Arguments& arguments, Console& console) {
    SystemFile file = read_file_as_asked(arguments, console);
    if (file.has_line()) {
        const int code = solve_lines(file, arguments, console);
        write_package(file, {}, arguments, console);
        return code;
    }
    const CaseAnalysis analysis = [&](const StudyCase& one) {
        return solve_as_asked(one, arguments);
    };
    // The study takes the network out of the file, unless there is a copy.
    const auto copy = arguments.has("--package") ? std::optional{file} : std::nullopt;
    Study study = study_as_asked(std::move(file), arguments, console, analysis);
    for (StudyCase& one : study.cases) {
        if (!by_hardy_cross(one, arguments)) {
            one.hardy_cross.reset();
        }
    }
    study.limits = limits_asked(arguments, study.cases.front().network->fluid());
    if (arguments.has("--iterations")) {
        write_iterations(study, arguments, console);
    }
    if (copy) {
        write_package(
            *copy, {.study = moment_asked(arguments), .analysis = analysis, .limits = study.limits},
            arguments, console);
    }
    return write_study(study, arguments, console);
}

}  // namespace solving

Command solve_command() {
    return {
        .name = "solve",
        .summary = "Heads and flows of a network at one moment",
        .examples =
            {"caudal solve examples/networks/village.inp",
             "caudal solve examples/networks/village.inp --units us",
             "caudal solve examples/networks/village.inp --time peak --min-pressure \"2.5 bar\"",
             "caudal solve examples/networks/village.inp --format csv",
             "caudal solve examples/networks/village.inp --report village.html",
             "caudal solve examples/systems/cooling-water.toml --package cooling-water.html"},
        .options = with_study_options(
            {file_option(),
             {.name = "--method",
              .help = "Hardy Cross takes no control valves, emitters or leaks (default: newton, or "
                      "as a system file says)",
              .choices = {"newton", "hardy-cross"}},
             friction_option(),
             encoding_option(),
             min_pressure_option("List the junctions below it", ""),
             {.name = "--max-pressure", .help = "List those above it", .value = "PRESSURE"},
             {.name = "--min-velocity", .help = "List the links below it", .value = "VELOCITY"},
             {.name = "--max-velocity", .help = "List the links above it", .value = "VELOCITY"},
             output_option("--package",
                           "The calculation package, to print and sign: HTML for .html, Markdown "
                           "for .md, its tables for .csv, else text"),
             output_option("--iterations",
                           "The Hardy Cross tables: HTML for .html, Markdown for .md, else text"),
             unmet_demand_option()},
            "An SVG map of pressures and velocities"),
        .formats = {"table", "json", "csv", "geojson"},
        .run = solving::run};
}

}  // namespace caudal::cli
