#pragma once

// A solved network of gas, for people.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/elements/kv_valve.hpp>
#include <caudal/elements/relief_valve.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/detail/tabulation.hpp>
#include <caudal/format/detail/text_table.hpp>
#include <caudal/io/detail/gas_text.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::gas_tables {

struct SolvedLink {
    LinkId id;
    GasLinkRow gas;
};

using Links = std::vector<SolvedLink>;

[[nodiscard]] inline std::string_view kind_of(const Link& link) {
    const Element* element = link.element();
    if (element != nullptr && element->get_if<ReliefValve>() != nullptr) {
        return "relief";
    }
    return element != nullptr && element->get_if<KvValve>() != nullptr ? "valve" : type_name(link);
}

inline void add_column(doc::Tabulation<SolvedLink>& list, std::string heading, AnyUnit unit,
                       GasValue GasLinkRow::* field, int figures = 4) {
    const auto reading = [&](const SolvedLink& link) {
        const GasValue& si = link.gas.*field;
        return si ? GasValue{*si / unit.factor - unit.offset} : std::nullopt;
    };
    list.numbers({std::move(heading), unit.symbol}, reading, figures);
}

/// `shown` is from `gas_units`, here and below.
[[nodiscard]] inline doc::Table node_table(const Solution& solution, const DisplayUnits& shown) {
    const Network& network = solution.network();
    std::vector<NodeId> ids;
    std::vector<double> pressures;
    for (NodeId id{0}; id.index < network.nodes().size(); ++id.index) {
        ids.push_back(id);
        pressures.push_back(node_row(solution, id, shown).pressure.value_or(0));
    }
    const int decimals = gas_pressure_decimals(pressures, shown.pressure);
    doc::Tabulation list{std::move(ids)};
    list.words("Node", [&](NodeId id) { return network.node(id).name; });
    list.words("Type", [&](NodeId id) {
        return network.node(id).reservoir() != nullptr ? "boundary" : type_name(network.node(id));
    });
    list.quantities(
        "Elevation", shown.length, [&](NodeId id) { return network.node(id).elevation(); }, 3);
    list.words(
        "Pressure",
        [&](NodeId id) { return cell_text(node_row(solution, id, shown).pressure, decimals); },
        Align::right);
    list.table().columns.back().unit = shown.gauge_pressure.factor == shown.pressure.factor
                                           ? shown.gauge_pressure.symbol
                                           : shown.pressure.symbol;
    list.quantities("Demand", shown.flow, [&](NodeId id) { return solution.demand(id); });
    list.quantities("Unmet", shown.flow, [&](NodeId id) {
        return doc::only_if(solution.unmet_demand(id) > Flow::zero(), solution.unmet_demand(id));
    });
    list.numbers({"Temperature", shown.temperature.symbol},
                 [&](NodeId id) { return node_temperature(solution, id, shown.temperature); });
    return std::move(list.table());
}

[[nodiscard]] inline doc::Table link_table(const Solution& solution, const Links& links,
                                           const DisplayUnits& shown) {
    using L = const SolvedLink&;
    const Network& network = solution.network();
    doc::Tabulation list{links};
    list.words("Link", [&](L link) { return network.link(link.id).name; });
    list.words("Type", [&](L link) { return kind_of(network.link(link.id)); });
    list.words("From", [&](L link) { return network.node(network.link(link.id).from).name; });
    list.words("To", [&](L link) { return network.node(network.link(link.id).to).name; });
    add_column(list, "Flow", standard_flow_unit(network.fluid(), shown),
               &GasLinkRow::standard_flow);
    add_column(list, "Mass flow", shown.mass_flow, &GasLinkRow::mass_flow);
    add_column(list, "Drop", shown.pressure, &GasLinkRow::pressure_drop);
    add_column(list, "Velocity", shown.velocity, &GasLinkRow::highest_velocity, 3);
    list.words(
        "Mach", [](L link) { return link.gas.mach ? with_decimals(*link.gas.mach, 3) : ""; },
        Align::right);
    list.numbers(
        {"Line pack", mass_unit(shown).symbol},
        [&](L link) {
            const Mass held = Mass::from_si(link.gas.line_pack.value_or(0));
            return doc::only_if(held > Mass::zero(), held.in(mass_unit(shown)));
        },
        3);
    list.words("Status", [&](L link) {
        return message(to_string(solution.status(link.id)),
                       link.gas.choked > 0.0 ? ", choked" : "");
    });
    return std::move(list.table());
}

[[nodiscard]] inline doc::Table compressor_table(const Solution& solution, Links links,
                                                 const DisplayUnits& shown) {
    using L = const SolvedLink&;
    const Network& network = solution.network();
    std::erase_if(links, [&](L link) {
        return !link.gas.pressure_drop || compressor_of(network.link(link.id)) == nullptr;
    });
    const auto inlet = [&](L link) {
        return solution.absolute_pressure(network.link(link.id).from);
    };
    const auto outlet = [&](L link) {
        return solution.absolute_pressure(network.link(link.id).to);
    };
    doc::Tabulation list{std::move(links)};
    list.words("Compressor", [&](L link) { return network.link(link.id).name; });
    list.quantities("Inlet", shown.absolute_pressure, inlet);
    list.quantities("Outlet", shown.absolute_pressure, outlet);
    list.numbers({"Ratio"}, [&](L link) { return outlet(link).si() / inlet(link).si(); });
    add_column(list, "Power", shown.power, &GasLinkRow::power);
    add_column(list, "Discharge", shown.temperature, &GasLinkRow::discharge_temperature);
    return std::move(list.table());
}

[[nodiscard]] inline doc::Table condensate_table(const Solution& solution, Links links,
                                                 const DisplayUnits& shown) {
    std::erase_if(links, [](const SolvedLink& link) { return !(link.gas.condensate > 0.0); });
    doc::Tabulation list{std::move(links)};
    list.words("Link",
               [&](const SolvedLink& link) { return solution.network().link(link.id).name; });
    add_column(list, "Condensate", shown.mass_flow, &GasLinkRow::condensate);
    return std::move(list.table());
}

[[nodiscard]] inline std::string line_pack_text(const Fluid& gas, const Links& links,
                                                const DisplayUnits& shown) {
    Mass held = Mass::zero();
    for (const SolvedLink& link : links) {
        held += Mass::from_si(link.gas.line_pack.value_or(0));
    }
    const Volume volume = Volume::from_si(held.si() / gas.density.si());
    return message("The pipes hold ", with_unit(held, mass_unit(shown)),
                   has_standard_volume(gas) ? ", or " + with_unit(volume, shown.volume) : "",
                   ".\n");
}

/// The tables, and the sentences that go under them.
[[nodiscard]] inline std::string text(const Solution& solution, const DisplayUnits& shown) {
    const Fluid& gas = solution.network().fluid();
    Links links;
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        links.push_back({id, gas_row(solution, id)});
    }
    std::string all;
    for (const doc::Table& table :
         {node_table(solution, shown), link_table(solution, links, shown),
          compressor_table(solution, links, shown), condensate_table(solution, links, shown)}) {
        TextTable lines{table.columns};
        for (const doc::Row& row : table.rows) {
            lines.add_row(row.cells);
        }
        all += table.rows.empty() ? "" : lines.text() + "\n";
    }
    const std::string reference = reference_note(gas, shown);
    return message(all, heat_table(solution, shown), reference, reference.empty() ? "" : "\n",
                   "Velocities and Mach numbers are the highest in each link. ",
                   line_pack_text(gas, links, shown));
}

}  // namespace caudal::detail::gas_tables
