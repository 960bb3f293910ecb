#pragma once

// The options of caudal pipe, and the flow, loss and limits that they describe.

#include <algorithm>
#include <array>
#include <caudal/io/parse_values.hpp>
#include <caudal/lines/gas_laws.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/lines/select_size.hpp>
#include <caudal/units/parse.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "command.hpp"
#include "fluid_options.hpp"

namespace caudal::cli::single_pipe {

struct NamedGasModel {
    std::string_view name;
    std::optional<GasModel> model;  ///< none: the density is held constant
    std::string_view description;
};

inline constexpr std::array<NamedGasModel, 7> gas_models{{
    {"isothermal", GasModel::isothermal, "with acceleration; for long or bare lines"},
    {"adiabatic", GasModel::adiabatic, "Fanno flow; for short or insulated lines and vents"},
    {"mean-density", GasModel::mean_density, "Darcy-Weisbach at the mean pressure"},
    {"weymouth", GasModel::weymouth, "natural gas formula; ignores the roughness"},
    {"panhandle-a", GasModel::panhandle_a, "natural gas formula; ignores the roughness"},
    {"panhandle-b", GasModel::panhandle_b, "natural gas formula; ignores the roughness"},
    {"incompressible", std::nullopt, "at the inlet's density; warns past a 10 % drop"},
}};

/// Those that describe the pipe, apart from its bore.
[[nodiscard]] inline std::vector<Option> run_options() {
    return {{.name = "--length", .help = R"("48 m", "150 ft")", .value = "L", .required = true},
            {"--roughness", R"("0.046 mm"; or give one of the next four)", "E"},
            {"--material", "Such as commercial-steel or plastic", "NAME"},
            {"--hazen-williams", "The C of the Hazen-Williams formula, for water", "C"},
            {"--manning", "The n of Manning's formula", "N"},
            {"--friction-factor", "A fixed Darcy factor", "F"},
            {"--friction", "The correlation for turbulent flow (default: colebrook)", "NAME"},
            {"--k", "A lumped loss coefficient, on top of any fittings", "K"},
            {.name = "--fitting",
             .help = R"(As often as needed: gate-valve, "3 x elbow-90")",
             .value = "NAME",
             .repeatable = true}};
}

[[nodiscard]] inline std::vector<Option> heat_options() {
    return {
        {"--ambient", R"("10 C"; alone, it means a bare pipe in still air)", "T"},
        {"--conductance", R"x(Overall, for each metre: "0.4 W/(m K)")x", "U"},
        {"--u-value", R"x(Or overall, on the area of the bore: "1.2 W/(m2 K)")x", "U"},
        {.name = "--layer",
         .help = R"x(Or from the inside out: "50 mm rock-wool", "3 mm at 0.4 W/(m K)")x",
         .value = "LAYER",
         .repeatable = true},
        {"--insulation-thickness", R"(Of a layer that is given without one: "50 mm")", "LENGTH"},
        {"--wall", "The material or conductivity of --size, if not as its series says", "NAME"},
        {"--outside", "air, buried or contact, unless the next options say", "KIND"},
        {"--wind", R"(Across the pipe: "5 m/s" (default: still air))", "V"},
        {"--emissivity", "Of the surface in air (default: 0.9)", "E"},
        {"--depth", R"(Of the axis of a buried pipe: "0.9 m")", "Z"},
        {"--soil", R"x(clay, sand or a conductivity: "1.5 W/(m K)")x", "NAME"},
        {"--film", R"x(A known coefficient on the surface: "10 W/(m2 K)")x", "H"},
        {"--tracing", R"(Heat put in along the pipe: "15 W/m")", "Q"},
        {"--power", R"(The same as a total: "3 kW")", "P"}};
}

[[nodiscard]] inline std::vector<Option> pipe_options() {
    std::vector<Option> all;
    const auto add = [&all](const char* group, std::vector<Option> options) {
        for (Option& option : options) {
            option.group = group;
            all.push_back(std::move(option));
        }
    };
    add("Give two of flow, bore and drop",
        {{"--flow", R"("380 L/min", "100 gpm", "13300 kg/h"; for a gas also "500 Nm3/h")", "Q"},
         {"--diameter", R"(The bore: "77.9 mm", "3.068 in")", "D"},
         {"--size", R"(Or a nominal size of --series: "3 in", "DN 80", "OD 110")", "SIZE"},
         {"--pressure-drop", R"("0.5 bar", "7 psi", or a head of the liquid: "6 m")", "DP"}});
    add("Pipe", run_options());
    add("Heat, where --temperature is the inlet's", heat_options());
    add("Choice of size",
        {{"--series", "Such as steel-40 (the default for --size); alone, it picks a size", "NAME"},
         {"--max-velocity", R"(A limit on the size, as --pressure-drop is: "2 m/s")", "V"},
         {"--min-velocity", "Likewise", "V"},
         {"--max-gradient", R"(Likewise, in straight pipe: "400 Pa/m", "2 psi/100ft")", "G"}});
    add("Fluid", {{"--fluid", "Such as water or air; or give --density and --viscosity", "NAME"}});
    add("Fluid", fluid_options());
    add("Gas lines, where --pressure is the inlet's",
        {{"--outlet-pressure", "In place of the drop; with flow and bore it finds the inlet's",
          "P"},
         {"--from-vessel", "The inlet's pressure and temperature are those of gas at rest"},
         {"--gas-model", "Such as adiabatic or weymouth (default: isothermal)", "NAME"},
         {"--pipeline-efficiency", "For Weymouth and Panhandle (default: 1)", "E"}});
    all.push_back({.name = "--sheet",
                   .help = "Print a calculation sheet with the whole working",
                   .choices = {"text", "markdown", "html"}});
    return all;
}

[[nodiscard]] inline NamedValues pipe_values(const Arguments& arguments) {
    std::vector<Option> options = run_options();
    const std::vector<Option> heat = heat_options();
    options.insert(options.end(), heat.begin(), heat.end());
    options.insert(options.end(), {{"--diameter", {}}, {"--size", {}}, {"--series", {}}});
    return values_of(options, arguments);
}

[[nodiscard]] inline const NamedGasModel& gas_model_from(const Arguments& arguments) {
    std::array<std::string_view, gas_models.size()> names{};
    std::transform(gas_models.begin(), gas_models.end(), names.begin(),
                   [](const NamedGasModel& model) { return model.name; });
    const auto chosen = [&](std::string_view name) {
        return parse_choice(name, names, "gas model");
    };
    return gas_models.at(arguments.find("--gas-model", chosen).value_or(0));
}

/// A volume or a mass flow, as the volume that enters the pipe.
[[nodiscard]] inline std::optional<Flow> flow_from(const Arguments& arguments, const Fluid& fluid) {
    return arguments.find("--flow", [&](std::string_view text) -> Flow {
        if (fluid.phase == Phase::gas) {
            return parse_gas_flow(text, fluid) / fluid.density;
        }
        const auto mass = try_parse<MassFlow>(text);
        return mass ? *mass / fluid.density : parse<Flow>(text);
    });
}

[[nodiscard]] inline std::optional<AbsolutePressure> outlet_from(const Arguments& arguments,
                                                                 Warnings& warnings) {
    Warnings doubts;
    const auto outlet = arguments.find(
        "--outlet-pressure", [&](std::string_view text) { return parse_pressure(text, doubts); });
    for (Warning& doubt : doubts) {
        doubt.message.insert(0, "--outlet-pressure: ");
        warnings.push_back(std::move(doubt));
    }
    return outlet;
}

/// From a pressure drop, a head of the fluid, or the pressure at the outlet.
[[nodiscard]] inline std::optional<PressureDifference> drop_from(const Arguments& arguments,
                                                                 Fluid& fluid) {
    if (const auto outlet = outlet_from(arguments, fluid.warnings)) {
        return fluid.pressure.value() - *outlet;
    }
    return arguments.find("--pressure-drop", [&](std::string_view text) {
        // "10 in" of a gas would be meant as inches of water, so only a liquid takes a head.
        const auto head = fluid.phase == Phase::liquid ? try_parse<Length>(text) : std::nullopt;
        return head ? fluid.pressure_of(*head) : parse<PressureDifference>(text);
    });
}

[[nodiscard]] inline SizeLimits limits_from(const Arguments& arguments,
                                            std::optional<PressureDifference> drop) {
    return {.max_loss = drop,
            .max_gradient = arguments.find("--max-gradient", parse<PressureGradient>),
            .min_velocity = arguments.find("--min-velocity", parse<Velocity>),
            .max_velocity = arguments.find("--max-velocity", parse<Velocity>)};
}

}  // namespace caudal::cli::single_pipe
