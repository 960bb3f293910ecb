// caudal simulate: an EPANET file run over time.

#include <algorithm>
#include <caudal/io/run_table.hpp>
#include <caudal/io/state_text.hpp>
#include <caudal/io/summary_text.hpp>
#include <caudal/plot/run_plots.hpp>
#include <caudal/report/run_report.hpp>
#include <caudal/simulation/simulation.hpp>
#include <caudal/units/parse.hpp>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>
#include "commands.hpp"
#include "model_options.hpp"
#include "output_files.hpp"

namespace caudal::cli {
namespace simulating {

/// In kg/kWh, which a bare number is in.
double read_intensity(std::string_view text) {
    if (text.find_first_of("Jh") == std::string_view::npos) {
        return parse<double>(text);
    }
    const auto usual = 1 * units::kilograms / (1 * units::kilowatt_hours);
    return parse<std::remove_const_t<decltype(usual)>>(text) / usual;
}

Selection chosen_elements(const Arguments& arguments, const Network& network) {
    return {nodes_in("--node", arguments, network),
            arguments.each("--link", [&](std::string_view name) { return network.link_id(name); })};
}

/// Writes the states at reporting times, in the format asked for.
class StateWriter {
public:
    StateWriter(const Arguments& arguments, const Network& network, Console& console)
        : console_{&console},
          network_{&network},
          format_{arguments.format()},
          shown_{console.shown()},
          chosen_{chosen_elements(arguments, network)} {
        if (chosen_.nodes.empty() && chosen_.links.empty()) {
            chosen_ = Selection::all_of(network);
        } else if (format_ == "table") {
            series_.emplace(network, chosen_, shown_);
        } else if (format_ == "json") {
            throw InvalidInput{
                "--format json is the summary; for --node and --link use jsonl, csv or table"};
        }
    }

    void add(const SimulationState& state) {
        if (format_ == "jsonl") {
            events_.insert(events_.end(), state.events.begin(), state.events.end());
        }
        if (!state.is_report) {
            return;
        }
        if (format_ == "jsonl") {
            console_->write(to_json(state, chosen_, std::exchange(events_, {})));
        } else if (format_ == "csv") {
            console_->write(std::exchange(started_, true)
                                ? ""
                                : state_csv_heading(state.solution.network(), shown_));
            console_->write(to_csv(state, chosen_, shown_));
        } else if (series_) {
            series_->add(state);
        }
    }

    void finish(const SimulationSummary& summary) const {
        if (format_ == "json") {
            console_->write(to_json(summary));
            return;
        }
        if (format_ == "table") {
            console_->write(to_table(summary, *network_, shown_));
            console_->write(series_ ? "\nOver time\n" + series_->text() : "");
        }
        console_->warn(summary.warnings);
    }

private:
    Console* console_;
    const Network* network_;
    std::string format_;
    DisplayUnits shown_;
    Selection chosen_;
    std::optional<RunTable> series_;
    std::vector<Event> events_;  ///< since the last report
    bool started_ = false;
};

/// The report page and plots that were asked for.
class RunFiles {
public:
    RunFiles(const Arguments& arguments, const Model& model, const Console& console)
        : arguments_{&arguments} {
        const auto nodes = model.network.nodes();
        if (arguments.has("--tank-plot") &&
            std::none_of(nodes.begin(), nodes.end(),
                         [](const Node& n) { return n.tank() != nullptr; })) {
            throw InvalidInput{"--tank-plot: the network has no tank"};
        }
        if (arguments.has("--report")) {
            report_.emplace(model, report_options(arguments, model.file, console));
        }
        if (arguments.has("--tank-plot") || arguments.has("--flow-plot")) {
            std::vector<std::string> tanks = arguments.all("--node");
            std::erase_if(tanks, [&](const std::string& name) {
                return model.network.node(model.network.node_id(name)).tank() == nullptr;
            });
            curves_.emplace(model.network, CurveOptions{tanks, arguments.all("--link")});
        }
    }

    void add(const SimulationState& state) {
        if (report_) {
            report_->add(state);
        }
        if (curves_) {
            curves_->add(state);
        }
    }

    void write(const SimulationSummary& summary, Console& console) const {
        const PlotOptions options{.shown = console.shown()};
        if (report_) {
            console.write_file(arguments_->text("--report"), report_->page(summary));
        }
        if (arguments_->has("--tank-plot")) {
            console.write_file(arguments_->text("--tank-plot"), curves_->tank_level_plot(options));
        }
        if (arguments_->has("--flow-plot")) {
            console.write_file(arguments_->text("--flow-plot"), curves_->flow_plot(options));
        }
    }

private:
    const Arguments* arguments_;
    std::optional<RunReport> report_;
    std::optional<RunCurves> curves_;
};

int run(const Arguments& arguments, Console& console) {
    Model model = read_model(arguments, console);
    console.warn(model.file.warnings);
    Times& times = model.times;
    times.duration = arguments.find("--duration", read_time).value_or(times.duration);
    times.hydraulic_step = arguments.find("--step", read_time).value_or(times.hydraulic_step);
    times.report_step = arguments.find("--report-step", read_time).value_or(times.report_step);
    const Time duration = times.duration;
    if (duration == Time::zero() && !arguments.has("--duration")) {
        console.note("the file's duration is 0; give another, as in --duration 24h");
    }

    const SimulationOptions options{.co2_kg_per_kwh = arguments.find("--co2", read_intensity),
                                    .kept_events = arguments.has("--all-events")
                                                       ? std::numeric_limits<std::size_t>::max()
                                                       : 20};
    StateWriter writer{arguments, model.network, console};
    RunFiles files{arguments, model, console};
    const auto observe = [&](const SimulationState& state) {
        writer.add(state);
        files.add(state);
        console.progress("Simulating", state.time < duration ? state.time / duration : 1);
    };
    const SimulationSummary summary =
        arguments.blaming({{"--duration", "duration"},
                           {"--duration", "in steps of"},
                           {"--step", "hydraulic step"},
                           {"--step", "in steps of"},
                           {"--report-step", "report step"},
                           {"--report-step", "in steps of"},
                           {"--co2", "carbon intensity"}},
                          [&] { return simulate(model, observe, options); });
    files.write(summary, console);
    writer.finish(summary);
    return exit_solved;
}

}  // namespace simulating

Command simulate_command() {
    return {
        .name = "simulate",
        .summary = "Run a network over time: tanks, controls, energy and cost",
        .examples = {"caudal simulate examples/networks/village.inp",
                     "caudal simulate examples/networks/village.inp --duration 7d --co2 0.25",
                     "caudal simulate examples/networks/village.inp --format csv"},
        .options =
            {file_option(),
             {.name = "--duration",
              .help = "Instead of the file's: seconds, or as in 48h or 24:00",
              .value = "TIME"},
             {.name = "--step", .help = "The hydraulic step, likewise", .value = "TIME"},
             {.name = "--report-step",
              .help = "The time between reports, likewise",
              .value = "TIME"},
             {.name = "--node",
              .help = "Follow this node; may be repeated",
              .value = "ID",
              .repeatable = true},
             {.name = "--link",
              .help = "Follow this link; may be repeated",
              .value = "ID",
              .repeatable = true},
             {.name = "--all-events", .help = "List every event in the summary, not the first 20"},
             {.name = "--co2",
              .help = R"(Kilograms of CO2 for each kWh, or as in "250 g/kWh")",
              .value = "NUMBER"},
             case_option(),
             set_option(),
             friction_option(),
             encoding_option(),
             output_option("--report", "An HTML page with a time slider, map, curves and tables"),
             output_option("--tank-plot",
                           "An SVG plot of the level of every tank, or of those in --node"),
             output_option("--flow-plot", "An SVG plot of demand and supply, or of each --link")},
        .formats = {"table", "json", "jsonl", "csv"},
        .run = simulating::run};
}

}  // namespace caudal::cli
