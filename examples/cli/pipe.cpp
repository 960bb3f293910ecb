// caudal pipe: the flow, the bore or the drop of one pipe from the other two.

#include <fmt/format.h>
#include <caudal/elements/heated_analysis.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/io/pipe_text.hpp>
#include <caudal/lines/diameter_for.hpp>
#include <caudal/lines/flow_for.hpp>
#include <caudal/lines/gas_line.hpp>
#include <caudal/lines/select_size.hpp>
#include <caudal/plot/moody_plot.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "commands.hpp"
#include "fluid_options.hpp"
#include "output_files.hpp"
#include "pipe_options.hpp"
#include "pipe_sizes.hpp"

namespace caudal::cli {
namespace single_pipe {

enum class Wanted { drop, flow, bore, size, inlet_pressure };

SolvedFor solved_for(Wanted wanted) {
    switch (wanted) {
        case Wanted::flow:
            return SolvedFor::flow;
        case Wanted::bore:
            return SolvedFor::diameter;
        case Wanted::inlet_pressure:
            return SolvedFor::inlet_pressure;
        default:
            return SolvedFor::pressure_drop;
    }
}

struct Problem {
    Wanted wanted;
    Pipe pipe;
    Fluid fluid;
    std::optional<Flow> flow{};
    std::optional<PressureDifference> drop{};
    std::vector<Trial> trials{};  ///< by rising bore, if a size is wanted
};

Wanted wanted_by(const Arguments& arguments) {
    const bool flow = arguments.has("--flow");
    const bool bore = arguments.either("--diameter", "--size");
    const bool drop = arguments.either("--pressure-drop", "--outlet-pressure");
    if (flow && !bore && arguments.has("--series")) {
        return Wanted::size;
    }
    arguments.refuse(
        {"--max-velocity", "--min-velocity", "--max-gradient"},
        "is for choosing a size: give --flow and --series, and no --size or --diameter");
    if (flow && bore && arguments.has("--outlet-pressure") && !arguments.has("--pressure")) {
        return Wanted::inlet_pressure;
    }
    if (flow + bore + drop != 2) {
        throw InvalidInput{
            "give exactly two of --flow, --diameter (or --size) and --pressure-drop, and the "
            "third is found"};
    }
    if (!flow) {
        return Wanted::flow;
    }
    return bore ? Wanted::drop : Wanted::bore;
}

/// A liquid whose inlet pressure is stated, or that is saturated, must not boil before the outlet.
void check_outlet(PipeResult& answer) {
    const Fluid& fluid = answer.fluid;
    const auto& heat = answer.analysis.heat;
    const auto vapour = heat ? FluidModel{fluid}.at(heat->outlet_temperature).vapour_pressure
                             : fluid.vapour_pressure.value_or(AbsolutePressure::zero());
    if (fluid.phase == Phase::liquid && fluid.pressure &&
        *fluid.pressure - answer.analysis.pressure_drop < vapour) {
        answer.analysis.warnings.push_back({WarningKind::below_vapour_pressure,
                                            "if the fluid's pressure is the inlet's and the pipe "
                                            "is level, the liquid boils before the outlet"});
    }
}

PipeResult at_constant_density(Problem problem) {
    auto& [wanted, pipe, fluid, flow, drop, trials] = problem;
    if (wanted == Wanted::flow && !pipe.heat) {
        return {fluid, pipe, analyse_at_loss(pipe, fluid, drop.value())};
    }
    if (wanted == Wanted::flow) {
        flow = flow_for(pipe, fluid, drop.value());
    } else if (wanted == Wanted::bore) {
        pipe = with_diameter(pipe, diameter_for(pipe, fluid, flow.value(), drop.value()));
    }
    const Analysis analysis = pipe.heat ? analyse(pipe, FluidModel{fluid}, flow.value())
                                        : analyse(pipe, fluid, flow.value());
    return {fluid, pipe, analysis};
}

/// If no size passes, the error follows the table that shows why.
PipeResult choose_size(const Problem& problem, const Arguments& arguments, Console& console) {
    const SizeLimits limits = limits_from(arguments, problem.drop);
    if (!limits.max_loss && !limits.max_gradient && !limits.max_velocity) {
        throw InvalidInput{
            "choosing a size needs --pressure-drop, --max-velocity or --max-gradient"};
    }
    SizeSelection selection{problem.fluid, problem.flow.value(), limits};
    for (const auto& [section, pipe, why_not] : problem.trials) {
        if (!pipe) {
            selection.candidates.push_back({.section = section, .reason = "no data for a fitting"});
            continue;
        }
        SizeSelection one = select_size(*pipe, problem.fluid, selection.flow, {section}, limits);
        if (one.choice && !selection.choice) {
            selection.choice = selection.candidates.size();
            selection.warnings = one.warnings;
        }
        selection.candidates.push_back(std::move(one.candidates.front()));
    }
    if (!selection.choice && arguments.format() == "table" && !arguments.has("--sheet")) {
        console.write(to_table(selection, console.shown()));
    }
    Analysis analysis = selection.chosen().analysis;
    warn_of_untried(problem.trials, *selection.choice, selection.warnings);
    analysis.warnings = selection.warnings;
    return {problem.fluid, *problem.trials[*selection.choice].pipe, analysis,
            SolvedFor::pressure_drop, selection};
}

Pipe smallest_gas_pipe(Problem& problem, const Arguments& arguments, GasOptions options) {
    arguments.refuse({"--max-velocity", "--min-velocity", "--max-gradient"},
                     "needs --gas-model incompressible; the other models size by the drop alone");
    if (!problem.drop) {
        throw InvalidInput{"choosing a size needs --pressure-drop or --outlet-pressure"};
    }
    Fluid& gas = problem.fluid;
    Length bore = Length::zero();
    for (std::size_t i = 0; i < problem.trials.size(); ++i) {
        if (const std::optional<Pipe>& pipe = problem.trials[i].pipe) {
            bore = gas_diameter_for(*pipe, gas, gas.density * problem.flow.value(),
                                    gas.pressure.value() - *problem.drop, options)
                       .diameter;
            if (pipe->section.diameter >= bore) {
                warn_of_untried(problem.trials, i, gas.warnings);
                return *pipe;
            }
        }
    }
    throw NoSolution{
        fmt::format("the series has no size with the bore of {:.5g} m that is needed{}", bore.si(),
                    problem.trials.back().pipe ? "" : ", and data for the fittings")};
}

/// The gas at a pressure that is not --pressure. `origin` is what messages call it.
Fluid gas_at(AbsolutePressure pressure, const char* origin, const Arguments& arguments,
             Console& console) {
    NamedValues description = fluid_values("--fluid", arguments, console);
    description.values.push_back({"pressure", fmt::format("{} Pa", pressure.si())});
    description.key_name = [origin, usual = description.key_name](std::string_view key) {
        return key == "pressure" ? origin : usual(key);
    };
    return parse_fluid(description);
}

/// The properties belong to the inlet pressure, so they are taken again until it settles.
GasFlow find_inlet(Problem& problem, const Arguments& arguments, Console& console,
                   GasOptions options) {
    Warnings doubts;
    const AbsolutePressure outlet = outlet_from(arguments, doubts).value();
    AbsolutePressure inlet = outlet;
    for (int round = 0; round < 200; ++round) {
        Fluid gas = gas_at(inlet, "the inlet pressure that --flow needs", arguments, console);
        gas.warnings.insert(gas.warnings.end(), doubts.begin(), doubts.end());
        const MassFlow flow = gas.density * flow_from(arguments, gas).value();
        GasFlow found = gas_inlet_for(problem.pipe, gas, flow, outlet, options);
        if (std::abs(found.inlet.pressure / std::exchange(inlet, found.inlet.pressure) - 1) <
            1e-10) {
            problem.fluid = gas;
            return found;
        }
    }
    throw NotConverged{"the inlet pressure did not settle; give --flow as a mass or standard flow"};
}

GasFlow solve_gas(Problem& problem, const Arguments& arguments, Console& console,
                  GasOptions options) {
    auto& [wanted, pipe, gas, flow, drop, trials] = problem;
    if (wanted == Wanted::inlet_pressure) {
        return find_inlet(problem, arguments, console, options);
    }
    if (drop && gas.pressure.value() - *drop < AbsolutePressure::zero()) {
        const auto unit = console.shown().absolute_pressure;
        throw InvalidInput{fmt::format(
            "--pressure-drop is more than the inlet's {:.5g} {}; give the inlet's as --pressure",
            gas.pressure.value().in(unit), unit.symbol)};
    }
    if (wanted == Wanted::flow) {
        return gas_flow_for(pipe, gas, gas.pressure.value() - drop.value(), options);
    }
    if (wanted == Wanted::bore) {
        GasFlow found = gas_diameter_for(pipe, gas, gas.density * flow.value(),
                                         gas.pressure.value() - drop.value(), options);
        pipe = with_diameter(pipe, found.diameter);
        return found;
    }
    if (wanted == Wanted::size) {
        pipe = smallest_gas_pipe(problem, arguments, options);
    }
    return gas_outlet_for(pipe, gas, gas.density * flow.value(), options);
}

PipeResult as_gas_line(Problem problem, const Arguments& arguments, Console& console,
                       const NamedGasModel& model) {
    if (model.model != GasModel::isothermal && model.model != GasModel::adiabatic) {
        arguments.refuse({"--from-vessel"}, "needs --gas-model isothermal or adiabatic");
    }
    const auto efficiency = arguments.find("--pipeline-efficiency", parse_fraction);
    const GasFlow gas =
        solve_gas(problem, arguments, console,
                  {model.model.value(), efficiency.value_or(1), arguments.has("--from-vessel")});
    const Analysis state{.flow = gas.mass_flow / problem.fluid.density,
                         .head_loss = problem.fluid.head_of(gas.pressure_drop),
                         .pressure_drop = gas.pressure_drop,
                         .diameter = gas.diameter,
                         .velocity = gas.inlet.velocity,
                         .reynolds = gas.reynolds,
                         .regime = regime(gas.reynolds),
                         .friction_factor = gas.friction_factor,
                         .warnings = gas.warnings};
    return {.fluid = problem.fluid,
            .pipe = problem.pipe,
            .analysis = state,
            .gas = gas,
            .gas_model = model.model.value()};
}

/// While the inlet pressure is unknown, the outlet's stands in for it.
Fluid fluid_for(Wanted wanted, const Arguments& arguments, Console& console) {
    if (!arguments.has("--fluid")) {
        if (!arguments.has("--density") && !arguments.has("--viscosity")) {
            throw InvalidInput{R"(the fluid is missing: give --fluid water --temperature "15 C", )"
                               "or --density and --viscosity"};
        }
        arguments.refuse({"--outlet-pressure"}, "needs a gas named by --fluid");
    }
    if (wanted == Wanted::inlet_pressure) {
        Warnings doubts;
        return gas_at(outlet_from(arguments, doubts).value(), "--outlet-pressure", arguments,
                      console);
    }
    return parse_fluid(fluid_values("--fluid", arguments, console));
}

/// A fault in the pipe and one in the fluid are reported together.
Problem problem_from(const Arguments& arguments, Console& console) {
    const Wanted wanted = wanted_by(arguments);
    const auto trials = wanted == Wanted::size ? trials_from(arguments) : std::vector<Trial>{};
    std::optional<Pipe> pipe;
    std::string fault;
    try {
        pipe = trials.empty() ? parse_pipe(pipe_values(arguments)) : first_pipe(trials);
    } catch (const InvalidInput& error) {
        fault = error.what();
    }
    try {
        const Fluid fluid = fluid_for(wanted, arguments, console);
        if (pipe) {
            return {.wanted = wanted, .pipe = *pipe, .fluid = fluid, .trials = trials};
        }
    } catch (const InvalidInput& error) {
        fault.append(fault.empty() ? "" : "\n").append(error.what());
    }
    throw InvalidInput{fault};
}

PipeResult solve_pipe(const Arguments& arguments, Console& console) {
    Problem problem = problem_from(arguments, console);
    const Wanted wanted = problem.wanted;
    const bool gas = problem.fluid.phase == Phase::gas;
    if (!gas) {
        arguments.refuse(
            {"--outlet-pressure", "--gas-model", "--pipeline-efficiency", "--from-vessel"},
            "needs a gas named by --fluid");
    }
    problem.flow = flow_from(arguments, problem.fluid);
    problem.drop = drop_from(arguments, problem.fluid);
    const NamedGasModel& model = gas_model_from(arguments);
    if (gas && model.model) {
        return as_gas_line(std::move(problem), arguments, console, model);
    }
    arguments.refuse({"--pipeline-efficiency"}, "is for Weymouth and Panhandle");
    arguments.refuse({"--from-vessel"}, "needs --gas-model isothermal or adiabatic");
    if (wanted == Wanted::inlet_pressure) {
        throw InvalidInput{"--gas-model incompressible needs the inlet's --pressure"};
    }
    PipeResult answer = wanted == Wanted::size ? choose_size(problem, arguments, console)
                                               : at_constant_density(std::move(problem));
    const auto& heat = answer.analysis.heat;
    if (arguments.has("--pressure") || answer.fluid.pressure <= answer.fluid.vapour_pressure ||
        (heat &&
         fluid_at(answer.fluid, heat->outlet_temperature).pressure > answer.fluid.pressure)) {
        check_outlet(answer);
    }
    return answer;
}

std::string printed(const PipeResult& answer, const Arguments& arguments,
                    const DisplayUnits& shown) {
    if (!arguments.has("--sheet")) {
        return arguments.format() == "json" ? to_json(answer) : to_table(answer, shown);
    }
    const Sheet sheet = calculation_sheet(answer, {.shown = shown});
    const std::string form = arguments.text("--sheet");
    if (form == "text") {
        return sheet.text();
    }
    return form == "markdown" ? sheet.markdown() : sheet.html();
}

int run(const Arguments& arguments, Console& console) {
    if (arguments.format() == "json") {
        arguments.refuse({"--sheet"}, "cannot go with --format json; keep one");
    }
    PipeResult answer = arguments.blaming({{"--flow", "flow"},
                                           {"--pressure-drop", "loss"},
                                           {"--pressure-drop", "drop"},
                                           {"--pressure-drop", "outlet pressure"},
                                           {"--outlet-pressure", "loss"},
                                           {"--outlet-pressure", "drop"},
                                           {"--outlet-pressure", "outlet pressure"},
                                           {"--pressure", "the inlet's"},
                                           {"--ambient", "a change of temperature"},
                                           {"--length", "length"},
                                           {"--hazen-williams", "Hazen-Williams"},
                                           {"--max-velocity", "max_velocity"},
                                           {"--min-velocity", "min_velocity"},
                                           {"--max-gradient", "max_gradient"},
                                           {"--gas-model", "adiabatic"},
                                           {"--pipeline-efficiency", "efficiency"}},
                                          [&] { return solve_pipe(arguments, console); });
    answer.solved_for = solved_for(wanted_by(arguments));
    if (arguments.has("--moody")) {
        console.write_file(arguments.text("--moody"),
                           naming("--moody", [&] { return moody_plot(answer.analysis); }));
    }
    console.write(printed(answer, arguments, console.shown()));
    console.warn(answer.analysis.warnings);
    // A gas line that chokes short of the flow asked for is shown, but is not a solution.
    return has_warning(answer.analysis.warnings, WarningKind::unmet_demand) ? exit_no_solution
                                                                            : exit_solved;
}

}  // namespace single_pipe

Command pipe_command() {
    std::vector<Option> options = single_pipe::pipe_options();
    options.push_back(output_option("--moody", "An SVG Moody chart with this pipe on it"));
    return {
        .name = "pipe",
        .summary = "The flow, bore or pressure drop of one pipe from the other two",
        .examples =
            {R"(caudal pipe --flow "380 L/min" --size "3 in" --length "48 m" )"
             R"(--material commercial-steel --fluid water --temperature "15 C")",
             R"(caudal pipe --pressure-drop "0.5 kgf/cm2" --diameter "250 mm" --length "800 m" )"
             R"(--roughness "0.125 mm" --k 1.5 --density "999 kg/m3" --viscosity "1.14 cP")",
             R"(caudal pipe --flow "40 gpm" --series copper-l --max-velocity "6 ft/s" )"
             R"(--length "120 ft" --material copper --fitting "6 x elbow-90" )"
             R"(--fluid water --temperature "45 F" --units us)",
             R"(caudal pipe --flow "200 Nm3/h" --size "DN 25" --length "30 m" )"
             R"(--material commercial-steel --fluid air --temperature "20 C" )"
             R"(--pressure "7 barg")"},
        .options = std::move(options),
        .run = single_pipe::run};
}

}  // namespace caudal::cli
