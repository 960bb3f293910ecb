#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/detail/text_table.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/format/detail/unmade_checks.hpp>
#include <caudal/format/detail/utf8.hpp>
#include <caudal/io/detail/gas_table.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/io/solution_text.hpp>
#include <caudal/network/detail/solution.hpp>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace caudal {
namespace detail {

CAUDAL_INLINE void write_solution_fields(JsonWriter& json, const Solution& solution,
                                         const Warnings& warnings) {
    json.field("converged", true).field("iterations", solution.iterations);
    json.field("mass_residual", solution.mass_residual.si());
    json.field("energy_residual", solution.energy_residual.si());
    json.key("nodes").begin_array();
    for (std::uint32_t i = 0; i < solution.network().nodes().size(); ++i) {
        write_node(json, solution, {i});
        json.spill();
    }
    json.end_array().key("links").begin_array();
    for (std::uint32_t i = 0; i < solution.network().links().size(); ++i) {
        write_link(json, solution, {i});
        json.spill();
    }
    json.end_array();
    if (solution.is_compressible()) {
        write_gas_states(json, solution.network().fluid(), line_pack_of(solution));
    }
    write_warnings(json, warnings);
}

[[nodiscard]] inline std::string node_table(const Solution& solution, const DisplayUnits& shown,
                                            int flow_decimals) {
    const auto nodes = solution.network().nodes();
    const std::vector<double>& unmet = SolutionAccess::state(solution).unmet;
    const bool any_unmet = std::any_of(unmet.begin(), unmet.end(), [](double q) { return q > 0; });
    std::vector<Column> columns{text_column("Node"),
                                text_column("Type"),
                                {"Elevation", shown.length.symbol},
                                {"Head", shown.head.symbol},
                                {"Pressure", shown.pressure.symbol},
                                {"Demand", shown.flow.symbol}};
    if (solution.network().has_heat()) {
        columns.push_back({"Temperature", shown.temperature.symbol});
    }
    if (any_unmet) {
        columns.push_back({"Unmet", shown.flow.symbol});
    }
    TextTable table{columns};
    for (std::uint32_t i = 0; i < nodes.size(); ++i) {
        const NodeRow row = node_row(solution, {i}, shown);
        std::vector<std::string> cells{nodes[i].name,
                                       std::string{type_name(nodes[i])},
                                       cell_text(row.elevation, 2),
                                       cell_text(row.head, 2),
                                       pressure_text(row.pressure, shown),
                                       cell_text(row.demand, flow_decimals)};
        if (const auto temperature = node_temperature(solution, {i}, shown.temperature)) {
            cells.push_back(cell_text(temperature, 2));
        }
        if (row.unmet_demand > 0) {
            cells.push_back(cell_text(row.unmet_demand, flow_decimals));
        }
        table.add_row(cells);
    }
    return table.text();
}

[[nodiscard]] inline std::string link_table(const Solution& solution, const DisplayUnits& shown,
                                            int flow_decimals) {
    const Network& network = solution.network();
    const bool by_mass = asks_for_mass_flows(shown);
    const double per_flow =  // in the column's unit, for one of `shown.flow`
        by_mass ? network.fluid().density.si() * shown.flow.factor / shown.mass_flow.factor : 1;
    const int decimals = std::max(0, flow_decimals - static_cast<int>(std::log10(per_flow)));
    TextTable table{
        {text_column("Link"),
         text_column("Type"),
         text_column("From"),
         text_column("To"),
         {by_mass ? "Mass flow" : "Flow", by_mass ? shown.mass_flow.symbol : shown.flow.symbol},
         {"Velocity", shown.velocity.symbol},
         {"Head loss", shown.head.symbol},
         text_column("Status")}};
    for (std::uint32_t i = 0; i < network.links().size(); ++i) {
        const Link& link = network.links()[i];
        const LinkRow row = link_row(solution, {i}, shown);
        table.add_row({link.name, type_name(link), network.node(link.from).name,
                       network.node(link.to).name, cell_text(row.flow * per_flow, decimals),
                       cell_text(row.velocity, 2), cell_text(row.head_loss, 3),
                       to_string(solution.status(LinkId{i}))});
    }
    return table.text();
}

/// Where the pressure is lowest and highest among the junctions.
[[nodiscard]] inline std::string pressure_range(const Solution& solution,
                                                const DisplayUnits& shown) {
    const auto nodes = solution.network().nodes();
    std::vector<NodeId> reached;
    for (std::uint32_t i = 0; i < nodes.size(); ++i) {
        if (nodes[i].junction() != nullptr && solution.has_head({i})) {
            reached.push_back({i});
        }
    }
    if (reached.size() < 2) {
        return {};
    }
    const auto [low, high] = std::minmax_element(
        reached.begin(), reached.end(),
        [&](NodeId a, NodeId b) { return solution.pressure(a) < solution.pressure(b); });
    const auto place = [&](NodeId id) {
        return message(with_unit(solution.pressure(id), shown.pressure), " at ",
                       displayable(nodes[id.index].name));
    };
    return message("Junction pressures run from ", place(*low), " to ", place(*high), ".\n");
}

[[nodiscard]] inline std::string solved_text(const Solution& solution, const std::string& flow,
                                             const std::string& misfit) {
    return message("Solved in ", solution.iterations,
                   solution.iterations == 1 ? " iteration" : " iterations",
                   "; the worst residuals are ", flow, " and ", misfit, ".\n");
}

[[nodiscard]] inline std::string gas_solution_table(const Solution& solution,
                                                    const DisplayUnits& shown) {
    const auto misfit = solution.network().fluid().pressure_of(solution.energy_residual);
    return message(gas_tables::text(solution, shown), pressure_range(solution, shown),
                   solved_text(solution, with_unit(solution.mass_residual, shown.flow, 2),
                               with_unit(misfit, shown.pressure, 2)));
}

}  // namespace detail

CAUDAL_INLINE std::string to_json(const Solution& solution, Warnings other_warnings) {
    detail::merge_warnings(other_warnings, solution.warnings());
    std::string text;
    detail::JsonWriter json{text};
    detail::write_solution_fields(json.begin_object(), solution, other_warnings);
    json.end_object().end_line();
    return text;
}

CAUDAL_INLINE std::string to_csv(const Solution& solution, const DisplayUnits& shown) {
    const Network& network = solution.network();
    std::string text;
    detail::CsvWriter csv{text};
    csv.cell("type").cell("id");
    csv.heading("elevation", shown.length.symbol);
    csv.heading("head", shown.head.symbol);
    csv.heading("pressure", shown.pressure.symbol);
    csv.heading("demand", shown.flow.symbol);
    csv.heading("unmet demand", shown.flow.symbol);
    csv.cell("from").cell("to");
    csv.heading("flow", shown.flow.symbol);
    csv.heading("velocity", shown.velocity.symbol);
    csv.heading("head loss", shown.head.symbol);
    csv.cell("status");
    detail::add_shear_headings(csv, network.fluid(), shown);
    detail::add_heat_headings(csv, network, shown);
    detail::add_gas_headings(csv, network, shown);
    csv.end_row();
    for (std::uint32_t i = 0; i < network.nodes().size(); ++i) {
        const Node& node = network.nodes()[i];
        const detail::NodeRow row = detail::node_row(solution, {i}, shown);
        csv.cell(detail::type_name(node)).cell(node.name).cell(row.elevation);
        csv.cell(detail::head_cell(solution, row.head));
        csv.cell(row.pressure).cell(row.demand).cell(row.unmet_demand).blanks(6);
        detail::add_shear_cells(csv, solution, std::nullopt, shown);
        detail::add_heat_cells(csv, solution, NodeId{i}, shown);
        detail::add_gas_cells(csv, solution, NodeId{i}, shown);
        csv.end_row();
    }
    for (std::uint32_t i = 0; i < network.links().size(); ++i) {
        const Link& link = network.links()[i];
        const detail::LinkRow row = detail::link_row(solution, {i}, shown);
        csv.cell(detail::type_name(link)).cell(link.name).blanks(5);
        csv.cell(network.node(link.from).name).cell(network.node(link.to).name).cell(row.flow);
        csv.cell(row.velocity).cell(detail::head_cell(solution, row.head_loss));
        csv.cell(to_string(solution.status(LinkId{i})));
        detail::add_shear_cells(csv, solution, LinkId{i}, shown);
        detail::add_heat_cells(csv, solution, LinkId{i}, shown);
        detail::add_gas_cells(csv, solution, LinkId{i}, shown);
        csv.end_row();
    }
    return text;
}

CAUDAL_INLINE std::string to_table(const Solution& solution, const DisplayUnits& shown) {
    if (solution.is_compressible()) {
        return detail::gas_solution_table(solution,
                                          detail::gas_units(shown, solution.network().fluid()));
    }
    double largest = 0;
    for (const double flow : detail::SolutionAccess::state(solution).flow) {
        largest = std::max(largest, std::abs(flow));
    }
    const int decimals = std::max(
        2, largest > 1e-9 ? detail::decimals_for(Flow::from_si(largest).in(shown.flow), 5) : 0);
    return detail::message(
        detail::node_table(solution, shown, decimals), "\n",
        detail::link_table(solution, shown, decimals),
        detail::shows_buoyancy(solution) ? detail::message(detail::buoyancy_note, "\n\n") : "\n",
        detail::shear_table(solution, shown), detail::heat_table(solution, shown),
        detail::pressure_range(solution, shown), detail::unmade_checks_text(solution.network()),
        detail::solved_text(solution, detail::with_unit(solution.mass_residual, shown.flow, 2),
                            detail::with_unit(solution.energy_residual, shown.head, 2)));
}

}  // namespace caudal
