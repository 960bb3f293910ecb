#pragma once

// What was found for a system, and what its pumps, valves and groups do: as members of a JSON
// object, and as blocks of a document for people.

#include <algorithm>
#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/elements/detail/relief_orifices.hpp>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/sheet_sections.hpp>
#include <caudal/format/detail/tabulation.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/network/hardy_cross.hpp>
#include <caudal/network/valve_operation.hpp>
#include <caudal/system/detail/jobs/result_table.hpp>
#include <caudal/system/detail/jobs/results.hpp>
#include <caudal/system/findings.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

[[nodiscard]] inline bool is_relief_area(FindValue value, std::string_view path) {
    return value.unit() == Area::si_symbol && path.ends_with(".area") &&
           !path.ends_with("leakage.area") && path.starts_with("valves.");
}

/// Of a relief valve's area.
[[nodiscard]] inline AnyUnit orifice_unit(const DisplayUnits& shown) {
    const bool us = shown.diameter.symbol == "in" || shown.diameter.symbol == "ft";
    return us ? AnyUnit{units::square_inches.factor, "in²"} : AnyUnit{1e-6, "mm²"};
}

/// The unit in which to show an input or a result, by its kind and the last word of its path.
[[nodiscard]] inline AnyUnit unit_of(FindValue value, std::string_view path,
                                     const DisplayUnits& shown) {
    if (value.unit() == Length::si_symbol) {
        if (path.ends_with("roughness")) {
            return shown.roughness;
        }
        const bool small =
            path.ends_with("diameter") || path.ends_with("bore") || path.ends_with("thickness");
        return small ? shown.diameter : shown.length;
    }
    if (is_relief_area(value, path)) {
        return orifice_unit(shown);
    }
    if (path.ends_with("standard_flow") || path.ends_with("standard_demand")) {
        return DisplayUnits{}.standard_flow;
    }
    const bool difference = path.find(" less ") != std::string_view::npos;
    if (value.unit() == Temperature::si_symbol && path.ends_with("temperature") && !difference) {
        return shown.temperature;
    }
    const std::array<std::pair<std::string_view, AnyUnit>, 10> kinds{{
        {Flow::si_symbol, shown.flow},
        {MassFlow::si_symbol, shown.mass_flow},
        {Velocity::si_symbol, shown.velocity},
        {PressureDifference::si_symbol, shown.pressure},
        {GaugePressure::si_symbol, shown.gauge_pressure},
        {AbsolutePressure::si_symbol, shown.absolute_pressure},
        {Power::si_symbol, shown.power},
        {Density::si_symbol, shown.density},
        {Viscosity::si_symbol, shown.viscosity},
        {KinematicViscosity::si_symbol, shown.kinematic_viscosity},
    }};
    const auto* kind = std::find_if(kinds.begin(), kinds.end(),
                                    [&](const auto& each) { return each.first == value.unit(); });
    return kind != kinds.end() ? kind->second : AnyUnit{1, value.unit()};
}

[[nodiscard]] inline std::string value_text(FindValue value, std::string_view path,
                                            const DisplayUnits& shown) {
    const AnyUnit unit = unit_of(value, path, shown);
    const auto orifice =
        is_relief_area(value, path) ? standard_orifice(value.as<Area>()) : std::nullopt;
    return message(significant(reading_of(value, unit).value()), unit.symbol.empty() ? "" : " ",
                   unit.symbol,
                   orifice ? message(" (API 526: ", std::string(1, orifice->first), ")") : "");
}

[[nodiscard]] inline std::vector<Listed<BalancedTerminal>> listed_valves(
    const std::vector<BalancedTerminal>& valves) {
    std::vector<Listed<BalancedTerminal>> all;
    all.reserve(valves.size());
    for (const BalancedTerminal& valve : valves) {
        all.push_back({valve.name, valve});
    }
    return all;
}

// clang-format off
[[nodiscard]] inline ResultTable<std::vector<BalancedTerminal>> valve_settings(std::string_view name, std::string_view heading) {
    using T = const BalancedTerminal&;
    return result_table<std::vector<BalancedTerminal>, BalancedTerminal>(name, heading, listed_valves, {
        {{"flow", "Flow", Measured::flow}, [](T t) -> Result { return t.flow; }},
        {{"available", "Available", Measured::head}, [](T t) -> Result { return t.available; }},
        {{"loss", "Own loss", Measured::head}, [](T t) -> Result { return t.loss; }},
        {{"valve_drop", "Valve drop", Measured::pressure}, [](T t) -> Result { return t.valve_drop; }},
        {{"kv", "Kv", {}}, [](T t) -> Result { return t.kv; }},
    });
}
// clang-format on

inline void write_found(JsonWriter& json, const std::vector<FoundByPath>& found) {
    json.key("found").begin_array();
    for (const auto& [vary, until, input] : found) {
        for (const std::string& path : vary) {
            json.begin_object().field("id", path).field("value", input.value.si());
            json.field("unit", input.value.unit()).field("until", until);
            json.field("result", input.result.si()).field("limit", to_string(input.limit));
            json.end_object();
        }
    }
    json.end_array();
}

inline void write_sizes(JsonWriter& json, const std::vector<FlowSizedPipe>& sizes) {
    json.key("sizes").begin_array();
    for (const auto& [name, size] : sizes) {
        json.begin_object().field("id", name).field("size", doc::section_name(size.section, {}));
        json.field("diameter", size.section.diameter.si()).field("flow", size.analysis.flow.si());
        json.field("velocity", size.analysis.velocity.si()).field("gradient", size.gradient.si());
        json.end_object();
    }
    json.end_array();
}

inline void write_balancing(JsonWriter& json, const Balancing& plan) {
    json.key("balancing").begin_object().field("index_terminal", plan.index_terminal().name);
    json.field("total_flow", plan.total_flow.si()).field("pump_link", plan.pump_link);
    json.field("least_head", plan.least_head.si());
    const auto terminals = valve_settings("terminals", "");
    write_results(json, terminals, terminals.rows(plan.terminals));
    write_results(json, valve_settings("branches", ""), terminals.rows(plan.branches));
    json.end_object();
}

/// "found", "sizes", "cost" and "balancing", where there are any.
inline void write_findings(JsonWriter& json, const Findings& findings) {
    if (!findings.found.empty()) {
        write_found(json, findings.found);
    }
    if (!findings.sizes.empty()) {
        write_sizes(json, findings.sizes);
    }
    if (findings.cost) {
        json.field("cost", *findings.cost);
    }
    if (findings.balancing) {
        write_balancing(json, *findings.balancing);
    }
}

[[nodiscard]] inline doc::Table found_table(const std::vector<FoundByPath>& found,
                                            const DisplayUnits& shown) {
    doc::Table table{
        {text_column("Input"), {"Value"}, text_column("Gives"), {"Result"}, text_column()}};
    for (const auto& [vary, until, input] : found) {
        for (const std::string& path : vary) {
            table.add({path, value_text(input.value, path, shown), until,
                       value_text(input.result, until, shown),
                       input.limit == FindLimit::none ? "" : "the nearest to its target"});
        }
    }
    return table;
}

[[nodiscard]] inline doc::Table size_table(const std::vector<FlowSizedPipe>& sizes,
                                           const DisplayUnits& shown) {
    using P = const FlowSizedPipe&;
    doc::Tabulation list{sizes};
    list.words("Pipe", [](P pipe) { return pipe.link; });
    list.words("Size", [&](P pipe) { return doc::section_name(pipe.size.section, shown); });
    list.quantities("Bore", shown.diameter, [](P pipe) { return pipe.size.section.diameter; });
    list.quantities("Design flow", shown.flow, [](P pipe) { return pipe.size.analysis.flow; });
    list.quantities("Velocity", shown.velocity, [](P pipe) { return pipe.size.analysis.velocity; });
    list.quantities("Gradient", shown.pressure_gradient, [](P pipe) { return pipe.size.gradient; });
    return std::move(list.table());
}

inline void add_balancing(doc::Document& page, const Balancing& plan, const DisplayUnits& shown) {
    const auto terminals = valve_settings("terminals", "Terminal");
    page.add("Balancing valves", table_of(terminals, terminals.rows(plan.terminals), shown));
    if (!plan.branches.empty()) {
        page.add(
            table_of(valve_settings("branches", "Branch"), terminals.rows(plan.branches), shown));
    }
    page.add(doc::Paragraph{message(
        "The index circuit is ", in_quotes(plan.index_terminal().name), ". The terminals take ",
        with_unit(plan.total_flow, shown.flow),
        plan.pump_link.empty() ? ""
                               : message(", for which ", in_quotes(plan.pump_link), " must give ",
                                         with_unit(plan.least_head, shown.head)),
        ".")});
}

[[nodiscard]] inline std::vector<doc::Block> findings_blocks(const Findings& findings,
                                                             const DisplayUnits& shown) {
    doc::Document page;
    if (!findings.sizes.empty()) {
        page.add("Sizes", size_table(findings.sizes, shown));
    }
    if (findings.cost) {
        page.add(doc::Paragraph{message("These pipes cost ", significant(*findings.cost, 6), ".")});
    }
    if (findings.balancing) {
        add_balancing(page, *findings.balancing, shown);
    }
    if (!findings.found.empty()) {
        page.add("Found", found_table(findings.found, shown));
    }
    return std::move(page.blocks);
}

/// "pumps", "parts" and any "exchangers", which `to_json(solution)` lacks.
inline void write_duties(JsonWriter& json, const Solution& solution) {
    for (const ResultTable<Solution>& table : network_results(solution.network().fluid())) {
        if (table.name == "pumps" || table.name == "parts" ||
            (table.name == "exchangers" && !solution.network().exchangers().empty())) {
            write_results(json, table, table.rows(solution));
        }
    }
}

[[nodiscard]] inline doc::Table valve_table(const Solution& solution, const DisplayUnits& shown) {
    using V = const Listed<ValveOperation>&;
    std::vector<Listed<ValveOperation>> valves;
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        if (opening_of(solution, id)) {
            valves.push_back({solution.network().link(id).name, valve_operation(solution, id)});
        }
    }
    doc::Tabulation list{std::move(valves)};
    list.words("Valve", [](V valve) { return valve.id; });
    list.numbers({"Opening", "%"}, [](V valve) { return 100 * valve.item.opening; }, 3);
    list.numbers({"Kv"}, [](V valve) { return valve.item.coefficient.kv(); });
    list.quantities("Drop", shown.pressure, [](V valve) { return valve.item.pressure_drop; });
    list.numbers({"Cavitation index"}, [](V valve) { return valve.item.cavitation_index; }, 3);
    return std::move(list.table());
}

/// The pumps, the valves that have an opening, the exchangers, and the members of groups.
[[nodiscard]] inline std::vector<doc::Block> duty_blocks(const Solution& solution,
                                                         const DisplayUnits& shown) {
    doc::Document page;
    const auto add = [&](const char* heading, doc::Table table) {
        if (!table.rows.empty()) {
            page.add(heading, std::move(table));
        }
    };
    const ResultTables<Solution> tables = network_results(solution.network().fluid());
    const auto named = [&](std::string_view name) {
        const auto& table = *std::find_if(tables.begin(), tables.end(),
                                          [&](const auto& each) { return each.name == name; });
        return table_of(table, table.rows(solution), shown);
    };
    add("Pumps", named("pumps"));
    add("Valves", valve_table(solution, shown));
    add("Exchangers", named("exchangers"));
    add("Parts of groups", named("parts"));
    return std::move(page.blocks);
}

/// "hardy_cross": for each iteration, a list of its loops.
inline void write_hardy_cross(JsonWriter& json, const HardyCrossWorking& working) {
    json.key("hardy_cross").begin_array();
    for (const HardyCrossTable& table : working.tables) {
        json.begin_array();
        for (const HardyCrossLoop& loop : table.loops) {
            json.begin_object().field("imbalance", loop.imbalance.si()).field("slope", loop.slope);
            json.field("correction", loop.correction.si()).key("links").begin_array();
            for (const HardyCrossRow& row : loop.rows) {
                json.begin_object().field("id", working.solution.network().link(row.link).name);
                json.field("flow", row.flow.si()).field("head_loss", row.head_loss.si());
                json.field("slope", row.slope).end_object();
            }
            json.end_array().end_object();
        }
        json.end_array();
    }
    json.end_array();
}

}  // namespace caudal::detail::systems
