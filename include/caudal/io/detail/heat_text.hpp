#pragma once

// What heat adds to the JSON, CSV and tables of a network.

#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/text_table.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/gas_operation.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail {

struct HeatColumn {
    std::string_view key;
    std::string_view heading;
    AnyUnit unit;

    [[nodiscard]] std::optional<double> reading(std::optional<double> si) const {
        return si ? std::optional{*si / unit.factor - unit.offset} : std::nullopt;
    }
};

/// Those of a link. Inlet and outlet go by the flow, and the heat is what the fluid gains.
[[nodiscard]] inline std::array<HeatColumn, 5> heat_columns(const DisplayUnits& shown) {
    return {{{"mass_flow", "mass flow", shown.mass_flow},
             {"inlet_temperature", "inlet temperature", shown.temperature},
             {"outlet_temperature", "outlet temperature", shown.temperature},
             {"heat", "heat", shown.heat},
             {"surface_temperature", "surface temperature", shown.temperature}}};
}

/// In SI, and in the order of `heat_columns`. All are empty in a network without heat.
[[nodiscard]] inline std::array<std::optional<double>, 5> heat_cells(const Solution& solution,
                                                                     LinkId id) {
    if (!solution.network().has_heat()) {
        return {};
    }
    const Link& link = solution.network().link(id);
    const MassFlow flow = solution.mass_flow(id);
    const Temperature outlet = solution.outlet_temperature(id);
    const Temperature inlet =
        flow.si() == 0 ? outlet : solution.temperature(flow.si() < 0 ? link.to : link.from);
    const auto surface = solution.surface_temperature(id);
    return {flow.si(), inlet.si(), outlet.si(), solution.heat(id).si(),
            surface ? std::optional{surface->si()} : std::nullopt};
}

[[nodiscard]] inline std::optional<double> node_temperature(const Solution& solution, NodeId id,
                                                            Unit<dimension::Temperature> unit) {
    return solution.network().has_heat() ? std::optional{solution.temperature(id).in(unit)}
                                         : std::nullopt;
}

inline void write_heat(JsonWriter& json, const Solution& solution, NodeId id) {
    if (solution.network().has_heat()) {
        json.field("temperature", solution.temperature(id).si());
    }
}

inline void write_heat(JsonWriter& json, const Solution& solution, LinkId id) {
    if (solution.network().has_heat()) {
        const auto cells = heat_cells(solution, id);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            json.field(heat_columns({}).at(i).key, cells.at(i));
        }
    }
}

inline void write_heat(JsonWriter& json, const Analysis& analysis) {
    if (const auto& heat = analysis.heat) {
        const auto& surface = heat->surface_temperature;
        json.field("inlet_temperature", heat->inlet_temperature.si())
            .field("outlet_temperature", heat->outlet_temperature.si())
            .field("heat", heat->gain.si())
            .field("surface_temperature", surface ? std::optional{surface->si()} : std::nullopt);
    }
}

inline void add_heat_headings(CsvWriter& csv, const Network& network, const DisplayUnits& shown) {
    if (network.has_heat()) {
        csv.heading("temperature", shown.temperature.symbol);
        for (const HeatColumn& column : heat_columns(shown)) {
            csv.heading(column.heading, column.unit.symbol);
        }
    }
}

inline void add_heat_cells(CsvWriter& csv, const Solution& solution, NodeId id,
                           const DisplayUnits& shown) {
    if (solution.network().has_heat()) {
        csv.cell(node_temperature(solution, id, shown.temperature)).blanks(5);
    }
}

inline void add_heat_cells(CsvWriter& csv, const Solution& solution, LinkId id,
                           const DisplayUnits& shown) {
    if (solution.network().has_heat()) {
        csv.blanks(1);
        const auto cells = heat_cells(solution, id);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            csv.cell(heat_columns(shown).at(i).reading(cells.at(i)));
        }
    }
}

/// "equipment puts in 120 kW and takes out 118 kW; pipes lose 2 kW"
[[nodiscard]] inline std::string heat_totals(const Solution& solution, const DisplayUnits& shown) {
    Power in = Power::zero();
    Power out = Power::zero();
    Power pipes = Power::zero();
    Power work = Power::zero();
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        const Power heat = solution.heat(id);
        if (const Pipe* pipe = solution.network().link(id).pipe(); pipe != nullptr && pipe->heat) {
            pipes += heat;
        } else if (solution.is_compressible() &&
                   compressor_of(solution.network().link(id)) != nullptr) {
            work += gas_operation(solution, id).power.value_or(Power::zero());
        } else {
            (heat.si() > 0 ? in : out) += abs(heat);
        }
    }
    std::string text =
        work.si() > 0 ? message("compressors put in ", with_unit(work, shown.heat), "; ") : "";
    if (text.empty() || (in + out).si() > 0) {
        text += message("equipment puts in ", with_unit(in, shown.heat), " and takes out ",
                        with_unit(out, shown.heat), "; ");
    }
    return message(text, "pipes ", pipes.si() > 0 ? "gain " : "lose ",
                   with_unit(abs(pipes), shown.heat));
}

inline constexpr std::string_view buoyancy_note =
    "Heads are in metres of the stated fluid, so a head loss includes the buoyancy of lighter or "
    "heavier liquid.";

/// Whether the liquid's weight shows in any head loss.
[[nodiscard]] inline bool shows_buoyancy(const Solution& solution) {
    const SolutionState& state = SolutionAccess::state(solution);
    const auto top = [&](NodeId id) {
        const Node& node = solution.network().node(id);
        return (node.tank() != nullptr ? *node.fixed_head() : node.elevation()).si();
    };
    for (std::size_t l = 0; l < state.heat.links.size(); ++l) {
        const Link& link = solution.network().links()[l];
        if (std::abs((expansion_in(state, l) - 1) * (top(link.to) - top(link.from))) > 5e-4) {
            return true;
        }
    }
    return false;
}

/// Whether mass flows have a unit that neither "si" nor "us" gives them, and so were asked for.
[[nodiscard]] inline bool asks_for_mass_flows(const DisplayUnits& shown) {
    return shown.mass_flow.factor != 1 && shown.mass_flow.symbol != units::pounds_per_hour.symbol;
}

/// The links that heat or cool, and the totals; empty for a network without heat.
[[nodiscard]] inline std::string heat_table(const Solution& solution, const DisplayUnits& shown) {
    const Network& network = solution.network();
    std::vector<LinkId> links;
    double most_flow = 0;
    double most_heat = 0;
    for (LinkId id{0}; network.has_heat() && id.index < network.links().size(); ++id.index) {
        const Element* element = network.link(id).element();
        if (solution.heat(id) != Power::zero() || (element != nullptr && element->has_heat())) {
            links.push_back(id);
            most_flow = std::fmax(most_flow, std::abs(solution.mass_flow(id).in(shown.mass_flow)));
            most_heat = std::fmax(most_heat, std::abs(solution.heat(id).in(shown.heat)));
        }
    }
    if (links.empty()) {
        return "";
    }
    const auto columns = heat_columns(shown);
    const std::array decimals{decimals_for(most_flow), 2, 2, decimals_for(most_heat, 5), 1};
    const std::string_view degrees = shown.temperature.symbol;
    TextTable table{{text_column("Link"),
                     {"Mass flow", shown.mass_flow.symbol},
                     {"Inlet", degrees},
                     {"Outlet", degrees},
                     {"Heat gained", shown.heat.symbol},
                     {"Surface", degrees}}};
    for (const LinkId id : links) {
        std::vector<std::string> row{network.link(id).name};
        const auto cells = heat_cells(solution, id);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const auto value = columns.at(i).reading(cells.at(i));
            row.push_back(value ? with_decimals(*value, decimals.at(i)) : "-");
        }
        table.add_row(row);
    }
    return message(table.text(), "\nHeat: ", heat_totals(solution, shown), ".\n");
}

}  // namespace caudal::detail
