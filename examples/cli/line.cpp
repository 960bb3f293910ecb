#include "line.hpp"
#include <caudal/plot/grade_line_plot.hpp>
#include <caudal/plot/temperature_plot.hpp>
#include <caudal/system/line.hpp>
#include <string>
#include <vector>
#include "model_options.hpp"
#include "output_files.hpp"

namespace caudal::cli {
namespace line_solving {

void refuse_network_options(const Arguments& arguments) {
    constexpr const char* why = "is for a network, and this file describes a line";
    arguments.refuse({"--time", "--demand-factor", "--crs", "--iterations", "--allow-unmet-demand",
                      "--min-pressure", "--max-pressure", "--min-velocity", "--max-velocity"},
                     why);
    if (arguments.has("--method") && arguments.text("--method") != "newton") {
        arguments.refuse({"--method"}, why);
    }
    if (arguments.format() == "geojson") {
        throw InvalidInput{std::string{"--format geojson "} + why};
    }
}

void write_files(const std::vector<LineResult>& cases, const Arguments& arguments,
                 Console& console) {
    if (arguments.has("--map") && !cases.front().balance) {
        throw InvalidInput{"--map draws grade lines, which a gas line does not have"};
    }
    if (arguments.has("--report")) {
        const std::string path = arguments.text("--report");
        const bool plain = path.ends_with(".md") || path.ends_with(".txt");
        const Sheet sheet = calculation_sheet(cases, {.shown = console.shown()});
        console.write_file(path, sheet.as(plain ? sheet_format_of(path) : SheetFormat::html));
    }
    if (const auto& balance = cases.front().balance; balance && arguments.has("--map")) {
        const auto plot = balance->profile.empty() ? grade_line_plot : temperature_plot;
        console.write_file(arguments.text("--map"), plot(*balance, {.shown = console.shown()}));
    }
}

void write_results(const std::vector<LineResult>& cases, const Arguments& arguments,
                   Console& console) {
    if (arguments.format() == "json") {
        console.write(to_json(cases));
        return;
    }
    console.write(arguments.format() == "csv" ? to_csv(cases, console.shown())
                                              : to_table(cases, console.shown()));
    console.warn(warnings_of(cases));
}

}  // namespace line_solving

int solve_lines(const SystemFile& file, const Arguments& arguments, Console& console) {
    line_solving::refuse_network_options(arguments);
    const std::vector<std::string> names = cases_to_show(file, arguments);
    std::vector<LineResult> cases;
    int code = exit_solved;
    for (const std::string& name : names) {
        try {
            cases.push_back(solve_line(system_as_asked(file, name, arguments, console)));
        } catch (const NoSolution& error) {
            if (name.empty()) {
                throw;
            }
            console.note_unsolved("case " + in_quotes(name), error.what());
            code = exit_no_solution;
        } catch (const InvalidInput& error) {
            // --set comes last, so it may take away the "?" of a case that was not asked for.
            if (name.empty() || arguments.has("--case") || !arguments.has("--set")) {
                throw;
            }
            console.note("warning: with --set, case " + in_quotes(name) +
                         " is left out: " + error.what());
        }
    }
    if (!cases.empty()) {
        line_solving::write_files(cases, arguments, console);
        line_solving::write_results(cases, arguments, console);
    }
    return code;
}

}  // namespace caudal::cli
