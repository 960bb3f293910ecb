#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/io/detail/gas_text.hpp>
#include <caudal/io/detail/readings.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/units/detail/typed_words.hpp>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::readings {

inline constexpr double pressure_noise = 1;        // Pa
inline constexpr double flow_noise = 1e-7;         // m3/s
inline constexpr double temperature_noise = 1e-3;  // K
inline constexpr double heat_noise = 0.1;          // W
inline constexpr double small_noise = 1e-4;        // m, m/s, or a fraction

/// Adds a series whose cells `read` gives, as a number or as words, from the place of each subject.
template <std::invocable<std::size_t> Read>
void add(Readings& to, Readout series, const Read& read) {
    series.cells.resize(to.subjects.size());
    for (std::size_t i = 0; i < to.subjects.size(); ++i) {
        if constexpr (std::convertible_to<decltype(read(i)), std::string_view>) {
            series.cells[i].words = read(i);
        } else {
            series.cells[i].number = read(i);
        }
    }
    to.series.push_back(std::move(series));
}

template <Dimension D, Dimension E>
[[nodiscard]] std::optional<double> reading_in(std::optional<Quantity<D>> value, Unit<E> unit) {
    return value ? std::optional{value->in(unit)} : std::nullopt;
}

[[nodiscard]] inline Subject subject_of(const Network& network, NodeId id) {
    return {network.node(id).name, type_name(network.node(id)), id.index};
}

[[nodiscard]] inline std::optional<Length> length_of(const Link& link) {
    return link.pipe() != nullptr ? std::optional{link.pipe()->length} : std::nullopt;
}

[[nodiscard]] inline std::optional<Length> diameter_of(const Link& link) {
    if (link.valve() != nullptr && link.valve()->diameter > Length::zero()) {
        return link.valve()->diameter;
    }
    return link.pipe() != nullptr ? std::optional{link.pipe()->section.diameter} : std::nullopt;
}

[[nodiscard]] inline Readings node_readings(const Solution& solution, const DisplayUnits& shown) {
    Readings nodes{"Node"};
    std::vector<NodeRow> rows;
    for (NodeId id{0}; id.index < solution.network().nodes().size(); ++id.index) {
        nodes.subjects.push_back(subject_of(solution.network(), id));
        rows.push_back(node_row(solution, id, shown));
    }
    add(nodes, {"pressure", "pressure", Use::compared, shown.pressure, pressure_noise},
        [&](std::size_t i) { return rows[i].pressure; });
    add(nodes, {"head", "head", Use::listed, shown.head},
        [&](std::size_t i) { return rows[i].head; });
    add(nodes, {"elevation", "elevation", Use::listed, shown.length},
        [&](std::size_t i) { return rows[i].elevation; });
    add(nodes, {"demand", "demand", Use::listed, shown.flow},
        [&](std::size_t i) { return rows[i].demand; });
    add(nodes, {"unmet_demand", "unmet demand", Use::compared, shown.flow, flow_noise},
        [&](std::size_t i) { return rows[i].unmet_demand; });
    add(nodes,
        {"temperature", "temperature", Use::compared, shown.temperature, temperature_noise, 3},
        [&](std::size_t i) {
            return node_temperature(solution, NodeId{nodes.subjects[i].index}, shown.temperature);
        });
    return nodes;
}

[[nodiscard]] inline Readings link_readings(const Solution& solution, const DisplayUnits& shown) {
    const auto all = solution.network().links();
    Readings links{"Link", true};
    std::vector<LinkRow> rows;
    for (LinkId id{0}; id.index < all.size(); ++id.index) {
        links.subjects.push_back({all[id.index].name, type_name(all[id.index]), id.index});
        rows.push_back(link_row(solution, id, shown));
    }
    add(links, {"flow", "flow", Use::compared, shown.flow, flow_noise},
        [&](std::size_t i) { return rows[i].flow; });
    add(links, {"velocity", "velocity", Use::tabled, shown.velocity, small_noise, 3},
        [&](std::size_t i) { return rows[i].velocity; });
    add(links, {"head_loss", "head loss", Use::tabled, shown.head, small_noise, 3},
        [&](std::size_t i) { return rows[i].head_loss; });
    add(links, {"status", "status", Use::compared},
        [&](std::size_t i) { return to_string(solution.status(LinkId{links.subjects[i].index})); });
    add(links, {"speed", "pump speed", Use::compared, {1, ""}, small_noise, 4},
        [&](std::size_t i) { return speed_of(solution, {links.subjects[i].index}); });
    add(links, {"opening", "valve opening", Use::compared, {1, ""}, small_noise, 3},
        [&](std::size_t i) { return opening_of(solution, {links.subjects[i].index}); });
    add(links, {"length", "length", Use::listed, shown.length},
        [&](std::size_t i) { return reading_in(length_of(all[i]), shown.length); });
    add(links, {"diameter", "diameter", Use::listed, shown.diameter},
        [&](std::size_t i) { return reading_in(diameter_of(all[i]), shown.diameter); });
    const auto columns = heat_columns(shown);
    for (std::size_t c = 0; c < columns.size(); ++c) {
        const HeatColumn& column = columns.at(c);
        if (column.key == "mass_flow" && asks_for_mass_flows(shown)) {
            add(links, {column.key, column.heading, Use::tabled, column.unit, flow_noise},
                [&](std::size_t i) {
                    return column.reading(solution.mass_flow(LinkId{links.subjects[i].index}).si());
                });
            continue;
        }
        const Use use = column.key == "heat" ? Use::compared : Use::listed;
        add(links,
            {column.key, column.heading, use, column.unit, use == Use::compared ? heat_noise : 0},
            [&](std::size_t i) {
                return column.reading(heat_cells(solution, LinkId{links.subjects[i].index}).at(c));
            });
    }
    return links;
}

/// Of the two ways to give a flow, people are shown the standard one if the gas has it.
[[nodiscard]] inline Use use_for_gas(std::string_view key, const Fluid& gas) {
    if (is_one_of(key, has_standard_volume(gas) ? "standard_flow unmet_standard_demand"
                                                : "mass_flow unmet_mass_demand") ||
        is_one_of(key, "power condensate choked")) {
        return Use::compared;
    }
    return is_one_of(key,
                     "pressure_drop highest_velocity highest_mach line_pack discharge_temperature")
               ? Use::tabled
               : Use::listed;
}

/// A gas has no heads, and its volumes at the stated state mean little. Its flow leads the links,
/// as the pressure does the nodes.
template <NodeOrLink Id>
void add_gas(Readings& to, const Solution& solution, const DisplayUnits& shown) {
    const Fluid& gas = solution.network().fluid();
    std::erase_if(to.series, [](const Readout& series) {
        return is_one_of(series.key, "head head_loss flow demand unmet_demand mass_flow");
    });
    for (Readout& series : to.series) {
        series.in_tiers = series.key == "pressure";
        if (series.key == "velocity") {
            series.use = Use::listed;
        }
    }
    std::vector<decltype(gas_row(solution, Id{}))> rows;
    rows.reserve(to.subjects.size());
    for (const Subject& subject : to.subjects) {
        rows.push_back(gas_row(solution, Id{subject.index}));
    }
    const auto usual = std::ssize(to.series);
    for (const auto& column : gas_columns(Id{})) {
        const bool is_flow =
            column.measure == Measured::flow || column.measure == Measured::mass_flow;
        const Readout about{column.key,
                            column.heading,
                            use_for_gas(column.key, gas),
                            column.unit(gas, shown),
                            is_flow ? flow_noise : small_noise,
                            is_flow ? 4 : 3};
        if (column.kind == GasMeasure::flag) {
            add(to, about, [&](std::size_t i) { return rows[i].*column.field > 0.0 ? "yes" : ""; });
        } else {
            add(to, about, [&](std::size_t i) { return column.reading(rows[i], about.unit); });
        }
    }
    if (to.of_links) {
        std::rotate(to.series.begin(), to.series.begin() + usual, to.series.end());
    }
}

CAUDAL_INLINE std::vector<Readings> readings_of(const Solution& solution,
                                                const DisplayUnits& shown) {
    std::vector<Readings> all{node_readings(solution, shown), link_readings(solution, shown)};
    if (solution.is_compressible()) {
        add_gas<NodeId>(all[0], solution, shown);
        add_gas<LinkId>(all[1], solution, shown);
    }
    return all;
}

CAUDAL_INLINE std::vector<Readings> readings_of(const FireFlows& result, const Network& network,
                                                const DisplayUnits& shown) {
    const std::vector<Hydrant>& all = result.hydrants;
    Readings hydrants{"Hydrant"};
    for (const Hydrant& hydrant : all) {
        hydrants.subjects.push_back(subject_of(network, hydrant.node));
    }
    add(hydrants, {"flow", "fire flow", Use::compared, shown.flow, 1e-5, 3},
        [&](std::size_t i) { return reading_in(all[i].flow, shown.flow); });
    add(hydrants, {"pressure", "pressure", Use::listed, shown.pressure},
        [&](std::size_t i) { return reading_in(all[i].pressure, shown.pressure); });
    add(hydrants, {"limit", "limit", Use::compared},
        [&](std::size_t i) { return to_string(all[i].limit); });
    add(hydrants, {"limited_by", "limited by", Use::tabled},
        [&](std::size_t i) { return network.node(all[i].limited_by).name; });
    add(hydrants, {"warnings", "warnings", Use::tabled},
        [&](std::size_t i) { return joined(all[i].warnings, shown); });
    return {std::move(hydrants)};
}

CAUDAL_INLINE std::vector<Readings> readings_of(const Sweep& result, const Network& network,
                                                const DisplayUnits& shown) {
    const std::vector<SweptJunction>& all = result.junctions;
    Readings junctions{"Junction"};
    for (const SweptJunction& junction : all) {
        junctions.subjects.push_back(subject_of(network, junction.node));
    }
    const auto add_pressure = [&](std::string_view key, std::string_view heading, Use use,
                                  auto field) {
        add(junctions, {key, heading, use, shown.pressure, pressure_noise}, [&](std::size_t i) {
            return all[i].times_reached > 0 ? std::optional{(all[i].*field).in(shown.pressure)}
                                            : std::nullopt;
        });
    };
    const auto add_count = [&](std::string_view key, std::string_view heading, Use use,
                               std::size_t SweptJunction::* field) {
        add(junctions, {.key = key, .heading = heading, .use = use, .figures = 1},
            [&](std::size_t i) { return static_cast<double>(all[i].*field); });
    };
    add_pressure("lowest_pressure", "lowest pressure", Use::compared, &SweptJunction::lowest);
    add_pressure("mean_pressure", "mean pressure", Use::tabled, &SweptJunction::mean);
    add_pressure("highest_pressure", "highest pressure", Use::listed, &SweptJunction::highest);
    add_pressure("pressure_deviation", "pressure deviation", Use::listed,
                 &SweptJunction::deviation);
    add_count("times_reached", "times reached", Use::listed, &SweptJunction::times_reached);
    add_count("times_low", "times low", Use::compared, &SweptJunction::times_low);
    add_count("times_short", "times short", Use::compared, &SweptJunction::times_short);
    const bool gas = is_compressible(network.fluid());
    add(junctions,
        {"peak_unmet", "peak unmet", gas ? Use::listed : Use::tabled, shown.flow, flow_noise},
        [&](std::size_t i) { return all[i].peak_unmet.in(shown.flow); });
    if (gas) {
        const auto unit = gas_units(shown, network.fluid()).flow;
        add(junctions, {"peak_unmet_gas", "peak unmet gas", Use::tabled, unit, flow_noise},
            [&](std::size_t i) { return all[i].peak_unmet.in(unit); });
        junctions.series[0].in_tiers = junctions.series[1].in_tiers = true;
    }
    return {std::move(junctions)};
}

}  // namespace caudal::detail::readings
