#pragma once

#include <algorithm>
#include <array>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/detail/sheet_sections.hpp>
#include <caudal/format/detail/text_table.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/format/detail/velocity_heads.hpp>
#include <caudal/format/line_sheet.hpp>
#include <caudal/format/size_sheet.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/rheology_text.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/io/pipe_text.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

namespace detail::one_pipe {

struct Line {
    std::string label;
    std::string value;
    std::string unit{};
};

template <Dimension D, Dimension E>
[[nodiscard]] Line line(std::string label, Quantity<D> value, Unit<E> unit) {
    return {std::move(label), number_in(value, unit), std::string{unit.symbol}};
}

inline void add_gas_lines(std::vector<Line>& lines, const GasFlow& gas, const DisplayUnits& units) {
    lines.push_back(line("Inlet pressure", gas.inlet.pressure, units.absolute_pressure));
    lines.push_back(line("Outlet pressure", gas.outlet.pressure, units.absolute_pressure));
    lines.push_back(line("Inlet velocity", gas.inlet.velocity, units.velocity));
    lines.push_back(line("Outlet velocity", gas.outlet.velocity, units.velocity));
    if (const auto temperature = gas.outlet.temperature) {
        lines.push_back({"Outlet temperature", with_decimals(temperature->in(units.temperature), 1),
                         std::string{units.temperature.symbol}});
    }
    if (gas.outlet.mach) {
        lines.push_back(
            {"Outlet Mach number", significant(*gas.outlet.mach, 3), gas.choked ? "choked" : ""});
    }
    lines.push_back({"f L/D + K", significant(gas.resistance)});
}

inline void add_shear_lines(std::vector<Line>& lines, const NonNewtonianFlow& state,
                            const DisplayUnits& units) {
    lines.push_back(line("Wall stress", state.wall_stress, caudal::units::pascals));
    lines.push_back({"Wall shear rate", significant(state.wall_shear_rate), "1/s"});
    lines.push_back(line("Critical velocity", state.critical_velocity, units.velocity));
    if (state.restart_pressure.si() > 0) {
        lines.push_back(line("Plug diameter", state.plug_diameter, units.diameter));
        lines.push_back(line("Restart pressure", state.restart_pressure, units.pressure));
    }
}

[[nodiscard]] inline std::vector<Line> summary(const PipeResult& result,
                                               const DisplayUnits& units) {
    const Analysis& state = result.analysis;
    std::vector<Line> lines{line(result.gas ? "Inlet flow" : "Flow", state.flow, units.flow),
                            line("Mass flow", result.fluid.density * state.flow, units.mass_flow),
                            line("Diameter", state.diameter, units.diameter),
                            line("Pressure drop", state.pressure_drop, units.pressure)};
    if (const auto standard = iso_standard_flow(result.fluid, result.fluid.density * state.flow)) {
        lines.insert(lines.begin() + 1,
                     line("Standard flow", *standard, standard_flow_unit(result.fluid, units)));
        lines[1].unit += " at " + reference_text(units);
    }
    if (result.gas) {
        add_gas_lines(lines, *result.gas, units);
    } else {
        lines.push_back(line("Head loss", state.head_loss, units.head));
        lines.push_back(line("Velocity", state.velocity, units.velocity));
    }
    lines.push_back(
        {"Reynolds number", significant(state.reynolds), std::string{to_string(state.regime)}});
    lines.push_back({"Friction factor", significant(state.friction_factor), "Darcy"});
    if (const auto& heat = state.heat) {
        lines.push_back(line("Outlet temperature", heat->outlet_temperature, units.temperature));
        lines.push_back(
            line(heat->gain.si() > 0 ? "Heat gained" : "Heat lost", abs(heat->gain), units.heat));
        if (heat->surface_temperature) {
            lines.push_back(
                line("Surface temperature", *heat->surface_temperature, units.temperature));
        }
    }
    if (state.non_newtonian) {
        add_shear_lines(lines, *state.non_newtonian, units);
    }
    return lines;
}

[[nodiscard]] inline std::string title_of(const PipeResult& result) {
    return message(result.fluid.name.empty() ? "Flow" : result.fluid.name, " in ",
                   result.pipe.section.stock ? result.pipe.section.stock->name : "a pipe",
                   result.gas ? message(", ", to_string(result.gas_model)) : "");
}

[[nodiscard]] inline std::string loss_table(const Analysis& state, const DisplayUnits& units) {
    TextTable table{
        {text_column("Loss in"), {"Head", units.head.symbol}, {"Pressure", units.pressure.symbol}}};
    const int head = decimals_for(state.head_loss.in(units.head));
    const int pressure = decimals_for(state.pressure_drop.in(units.pressure));
    for (const Analysis& part : state.children) {
        table.add_row({part.name, with_decimals(part.head_loss.in(units.head), head),
                       with_decimals(part.pressure_drop.in(units.pressure), pressure)});
    }
    return table.text("  ");
}

[[nodiscard]] inline std::string verdict(const SizeCandidate& candidate) {
    constexpr std::array<std::string_view, 4> faults{"loses too much", "gradient too steep",
                                                     "too slow", "too fast"};  // by SizeLimit
    std::string text;
    for (const SizeCheck& check : candidate.checks) {
        if (!check.passes) {
            text.append(text.empty() ? "" : ", ")
                .append(faults.at(static_cast<std::size_t>(check.limit)));
        }
    }
    return candidate.passes ? "passes" : (text.empty() ? candidate.reason : text);
}

inline void write_candidates(JsonWriter& json, const SizeSelection& selection) {
    json.key("candidates").begin_array();
    for (const SizeCandidate& size : selection.candidates) {
        json.begin_object()
            .field("size", size.section.stock ? size.section.stock->name : "")
            .field("diameter", size.section.diameter.si())
            .field("velocity", size.analysis.velocity.si())
            .field("gradient", size.gradient.si())
            .field("pressure_drop", size.analysis.pressure_drop.si())
            .field("passes", size.passes)
            .field("reason", size.reason)
            .end_object();
    }
    json.end_array();
}

inline void write_gas(JsonWriter& json, const GasFlow& gas, std::string_view model) {
    const auto temperature = gas.outlet.temperature;
    json.field("gas_model", model)
        .field("inlet_pressure", gas.inlet.pressure.si())
        .field("outlet_pressure", gas.outlet.pressure.si())
        .field("outlet_velocity", gas.outlet.velocity.si())
        .field("outlet_temperature", temperature ? std::optional{temperature->si()} : std::nullopt)
        .field("outlet_mach", gas.outlet.mach)
        .field("choked", gas.choked);
}

/// Whether a line of the summary was an input.
[[nodiscard]] inline bool is_given(const PipeResult& result, std::string_view label) {
    if (label == "Flow" || label == "Inlet flow" || label == "Mass flow") {
        return result.solved_for != SolvedFor::flow;
    }
    if (label == "Diameter") {
        return result.solved_for != SolvedFor::diameter;
    }
    if (label == "Inlet pressure") {
        return result.solved_for != SolvedFor::inlet_pressure;
    }
    const bool drop_given =
        result.solved_for == SolvedFor::flow || result.solved_for == SolvedFor::diameter;
    if (result.gas && result.gas->choked) {
        return false;  // the gas leaves above the pressure that was given
    }
    return label == "Outlet pressure"
               ? drop_given || result.solved_for == SolvedFor::inlet_pressure
               : drop_given && (label == "Pressure drop" || label == "Head loss");
}

[[nodiscard]] inline doc::Problem problem_of(const PipeResult& result, const DisplayUnits& units) {
    doc::Problem problem;
    for (const auto& [label, value, unit] : summary(result, units)) {
        problem.add(!is_given(result, label), label == "Diameter" ? "Bore" : label,
                    message(value, unit.empty() ? "" : " ", unit));
    }
    problem.given.add("Length", with_unit(result.pipe.length, units.length));
    if (const auto* height = std::get_if<Length>(&result.pipe.roughness)) {
        problem.given.add("Roughness", with_unit(*height, units.roughness, 3));
    }
    return problem;
}

[[nodiscard]] inline std::string sheet_title(const PipeResult& result) {
    if (result.gas) {
        return "Gas line: " + title_of(result);
    }
    return message(result.solved_for == SolvedFor::diameter ? "Bore: "
                   : result.solved_for == SolvedFor::flow   ? "Flow: "
                                                            : "Head loss: ",
                   result.analysis.name);
}

}  // namespace detail::one_pipe

CAUDAL_INLINE std::string to_json(const PipeResult& result) {
    const Analysis& state = result.analysis;
    std::string text;
    detail::JsonWriter json{text};
    json.begin_object()
        .field("flow", state.flow.si())
        .field("mass_flow", (result.fluid.density * state.flow).si())
        .field("diameter", state.diameter.si())
        .field("pressure_drop", state.pressure_drop.si())
        .field("head_loss", state.head_loss.si())
        .field("velocity", state.velocity.si())
        .field("reynolds", state.reynolds)
        .field("regime", to_string(state.regime))
        .field("friction_factor", state.friction_factor);
    if (const auto standard =
            detail::iso_standard_flow(result.fluid, result.fluid.density * state.flow)) {
        json.field("standard_flow", standard->si());
    }
    if (state.non_newtonian) {
        detail::write_shear(json, *state.non_newtonian);
    }
    detail::write_heat(json, state);
    if (result.pipe.section.stock) {
        json.field("size", result.pipe.section.stock->name);
    }
    if (result.selection) {
        detail::one_pipe::write_candidates(json, *result.selection);
    }
    if (result.gas) {
        detail::one_pipe::write_gas(json, *result.gas, to_string(result.gas_model));
    }
    detail::write_warnings(json, state.warnings);
    json.end_object().end_line();
    return text;
}

CAUDAL_INLINE std::string to_table(const PipeResult& result, const DisplayUnits& shown) {
    using namespace detail::one_pipe;
    detail::TextTable table{{detail::text_column(), {}, detail::text_column()}};
    for (const auto& [label, value, unit] : summary(result, shown)) {
        table.add_row({label, value, unit});
    }
    std::string text = detail::printable(title_of(result)) + "\n\n" + table.text("  ");
    if (result.analysis.children.size() > 1) {
        text += "\n" + loss_table(result.analysis, shown);
    }
    return result.selection ? text + "\n" + to_table(*result.selection, shown) : text;
}

CAUDAL_INLINE std::string to_table(const SizeSelection& selection, const DisplayUnits& shown) {
    using namespace detail;
    TextTable table{{text_column("Size"),
                     {"Bore", shown.diameter.symbol},
                     {"Velocity", shown.velocity.symbol},
                     {"Gradient", shown.pressure_gradient.symbol},
                     {"Drop", shown.pressure.symbol},
                     text_column()}};
    for (std::size_t i = 0; i < selection.candidates.size(); ++i) {
        const std::size_t middle = selection.choice.value_or(i);
        if (i + 3 < middle || i > middle + 3) {
            continue;
        }
        const SizeCandidate& size = selection.candidates[i];
        const auto if_tried = [&size](const std::string& cell) {
            return size.checks.empty() ? "-" : cell;
        };
        table.add_row({size.section.stock ? size.section.stock->size.name() : "",
                       number_in(size.section.diameter, shown.diameter),
                       if_tried(number_in(size.analysis.velocity, shown.velocity, 3)),
                       if_tried(number_in(size.gradient, shown.pressure_gradient, 3)),
                       if_tried(number_in(size.analysis.pressure_drop, shown.pressure, 3)),
                       i == selection.choice ? "chosen" : one_pipe::verdict(size)});
    }
    return table.text("  ");
}

CAUDAL_INLINE Sheet calculation_sheet(const PipeResult& result, const SheetOptions& options) {
    if (result.selection) {
        return calculation_sheet(*result.selection, options);
    }
    namespace doc = detail::doc;
    const DisplayUnits units = detail::shown_by(options);
    doc::Document sheet = doc::start_sheet(options, detail::one_pipe::sheet_title(result));
    detail::one_pipe::problem_of(result, units).write(sheet, "the fluid and the fittings");
    doc::add_warnings(sheet, result.analysis.warnings, units);
    doc::add_fluid(sheet, result.fluid, units);
    if (result.gas) {
        doc::add_gas_working(sheet, result.pipe.describe(result.analysis.flow, result.fluid),
                             result.gas->friction_factor, result.gas_model, units);
    } else {
        doc::add_working(sheet, result.analysis, units);
    }
    return Sheet{std::move(sheet)};
}

}  // namespace caudal
