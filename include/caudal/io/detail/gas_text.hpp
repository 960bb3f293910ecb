#pragma once

// What a gas adds to the results of a network. JSON, CSV, GeoJSON, cases side by side and the paths
// of a system file all take these columns.

#include <algorithm>
#include <array>
#include <caudal/format/detail/csv.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/detail/unit_for.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/gas_operation.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace caudal::detail {

/// In SI; none where it does not apply.
using GasValue = std::optional<double>;

struct GasNodeRow {
    GasValue absolute_pressure{};
    GasValue standard_demand{};
    GasValue mass_demand{};
    GasValue unmet_standard_demand{};
    GasValue unmet_mass_demand{};
};

/// Flows, the drop and the velocity are signed from the link's first node to its second.
struct GasLinkRow {
    GasValue standard_flow{};
    GasValue mass_flow{};
    GasValue pressure_drop{};  ///< between the gauges at its ends
    GasValue highest_velocity{};
    GasValue mach{};
    GasValue choked{};
    GasValue exit_pressure{};
    GasValue exit_temperature{};
    GasValue line_pack{};
    GasValue condensate{};
    GasValue power{};
    GasValue discharge_temperature{};
};

/// The kinds of value that `Measured` does not have.
enum class GasMeasure : std::uint8_t { usual, standard_flow, mass, flag };

template <std::copyable Row>
struct GasColumn {
    std::string_view key;
    std::string_view heading;
    GasValue Row::* field;
    std::optional<Measured> measure{};
    GasMeasure kind = GasMeasure::usual;

    [[nodiscard]] AnyUnit unit(const Fluid& gas, const DisplayUnits& shown) const {
        if (kind == GasMeasure::standard_flow) {
            return standard_flow_unit(gas, shown);
        }
        if (kind == GasMeasure::mass) {
            return mass_unit(shown);
        }
        return measure ? unit_for(*measure, shown) : AnyUnit{1, ""};
    }

    [[nodiscard]] GasValue reading(const Row& row, AnyUnit in) const {
        const GasValue& si = row.*field;
        return si ? GasValue{*si / in.factor - in.offset} : std::nullopt;
    }

    /// A network with heat has this column from that.
    [[nodiscard]] bool is_repeat(const Network& network) const {
        return key == "mass_flow" && network.has_heat();
    }
};

// clang-format off
inline constexpr auto gas_node_columns = std::to_array<GasColumn<GasNodeRow>>({
    {"absolute_pressure", "absolute pressure", &GasNodeRow::absolute_pressure, Measured::absolute_pressure},
    {"standard_demand", "standard demand", &GasNodeRow::standard_demand, Measured::flow, GasMeasure::standard_flow},
    {"mass_demand", "mass demand", &GasNodeRow::mass_demand, Measured::mass_flow},
    {"unmet_standard_demand", "unmet standard demand", &GasNodeRow::unmet_standard_demand, Measured::flow, GasMeasure::standard_flow},
    {"unmet_mass_demand", "unmet mass demand", &GasNodeRow::unmet_mass_demand, Measured::mass_flow},
});

inline constexpr auto gas_link_columns = std::to_array<GasColumn<GasLinkRow>>({
    {"standard_flow", "standard flow", &GasLinkRow::standard_flow, Measured::flow, GasMeasure::standard_flow},
    {"mass_flow", "mass flow", &GasLinkRow::mass_flow, Measured::mass_flow},
    {"pressure_drop", "pressure drop", &GasLinkRow::pressure_drop, Measured::pressure},
    {"highest_velocity", "highest velocity", &GasLinkRow::highest_velocity, Measured::velocity},
    {"highest_mach", "highest mach", &GasLinkRow::mach},
    {"choked", "choked", &GasLinkRow::choked, {}, GasMeasure::flag},
    {"exit_pressure", "exit pressure", &GasLinkRow::exit_pressure, Measured::absolute_pressure},
    {"exit_temperature", "exit temperature", &GasLinkRow::exit_temperature, Measured::temperature},
    {"line_pack", "line pack", &GasLinkRow::line_pack, {}, GasMeasure::mass},
    {"condensate", "condensate", &GasLinkRow::condensate, Measured::mass_flow},
    {"power", "compressor power", &GasLinkRow::power, Measured::power},
    {"discharge_temperature", "discharge temperature", &GasLinkRow::discharge_temperature, Measured::temperature},
});
// clang-format on

[[nodiscard]] constexpr const auto& gas_columns(NodeId /*of*/) {
    return gas_node_columns;
}
[[nodiscard]] constexpr const auto& gas_columns(LinkId /*of*/) {
    return gas_link_columns;
}

template <class Id>
concept NodeOrLink = std::same_as<Id, NodeId> || std::same_as<Id, LinkId>;

template <Dimension D>
[[nodiscard]] GasValue gas_value(std::optional<Quantity<D>> value) {
    return value ? GasValue{value->si()} : std::nullopt;
}

/// Empty unless the solution is compressible, and so for a link.
[[nodiscard]] inline GasNodeRow gas_row(const Solution& solution, NodeId id) {
    if (!solution.is_compressible()) {
        return {};
    }
    const Fluid& gas = solution.network().fluid();
    const MassFlow demand = gas.density * solution.demand(id);
    const MassFlow unmet = gas.density * solution.unmet_demand(id);
    return {solution.has_head(id) ? GasValue{solution.absolute_pressure(id).si()} : std::nullopt,
            gas_value(iso_standard_flow(gas, demand)), demand.si(),
            gas_value(iso_standard_flow(gas, unmet)), unmet.si()};
}

[[nodiscard]] inline GasLinkRow gas_row(const Solution& solution, LinkId id) {
    if (!solution.is_compressible()) {
        return {};
    }
    const Link& link = solution.network().link(id);
    const Fluid& gas = solution.network().fluid();
    const MassFlow flow = solution.mass_flow(id);
    GasLinkRow row{gas_value(iso_standard_flow(gas, flow)), flow.si()};
    if (!solution.has_head(link.from) || !solution.has_head(link.to)) {
        return row;
    }
    const GasOperation state = gas_operation(solution, id);
    row.pressure_drop = (solution.pressure(link.from) - solution.pressure(link.to)).si();
    if (state.line_pack > Mass::zero() || solution.velocity(id)) {
        row.highest_velocity = std::copysign(state.fastest.velocity.si(), flow.si());
        row.mach = state.fastest.mach;
    }
    row.choked = state.choked ? 1 : 0;
    row.exit_pressure = state.outlet.pressure.si();
    row.exit_temperature = gas_value(state.outlet.temperature);
    row.line_pack = state.line_pack.si();
    row.condensate = state.condensate.si();
    row.power = gas_value(state.power);
    row.discharge_temperature = gas_value(state.discharge_temperature);
    return row;
}

[[nodiscard]] inline Mass line_pack_of(const Solution& solution) {
    Mass sum = Mass::zero();
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        sum += Mass::from_si(gas_row(solution, id).line_pack.value_or(0));
    }
    return sum;
}

template <NodeOrLink Id>
void write_gas(JsonWriter& json, const Solution& solution, Id id) {
    if (!solution.is_compressible()) {
        return;
    }
    const auto row = gas_row(solution, id);
    for (const auto& column : gas_columns(id)) {
        const GasValue& value = row.*column.field;
        if (value && column.kind == GasMeasure::flag) {
            json.field(column.key, *value != 0);
        } else if (!column.is_repeat(solution.network())) {
            json.field(column.key, value);
        }
    }
}

/// "gas": the states that volumes refer to, and the line pack if it is known.
inline void write_gas_states(JsonWriter& json, const Fluid& gas, std::optional<Mass> pack = {}) {
    json.key("gas").begin_object().field("density", gas.density.si());
    json.field("pressure", gas_value(gas.pressure));
    json.field("temperature", gas_value(gas.temperature));
    if (has_standard_volume(gas)) {
        json.field("standard_density", standard_density(gas, iso_standard_conditions).si());
        json.field("reference_pressure", iso_standard_conditions.pressure.si());
        json.field("reference_temperature", iso_standard_conditions.temperature.si());
    }
    (pack ? json.field("line_pack", pack->si()) : json).end_object();
}

inline void add_gas_headings(CsvWriter& csv, const Network& network, const DisplayUnits& shown) {
    const auto add = [&](const auto& columns) {
        for (const auto& column : columns) {
            if (!column.is_repeat(network)) {
                const std::string_view unit = column.unit(network.fluid(), shown).symbol;
                unit.empty() ? csv.cell(column.heading) : csv.heading(column.heading, unit);
            }
        }
    };
    if (is_compressible(network.fluid())) {
        add(gas_node_columns);
        add(gas_link_columns);
    }
}

/// Those of a node or of a link, and blanks for the other.
template <NodeOrLink Id>
void add_gas_cells(CsvWriter& csv, const Solution& solution, Id id, const DisplayUnits& shown) {
    const Network& network = solution.network();
    if (!is_compressible(network.fluid())) {
        return;
    }
    const auto row = gas_row(solution, id);
    const auto add = [&]<NodeOrLink Of>(Of of) {
        for (const auto& column : gas_columns(of)) {
            if (column.is_repeat(network)) {
                continue;
            }
            if constexpr (std::same_as<Of, Id>) {
                csv.cell(column.reading(row, column.unit(network.fluid(), shown)));
            } else {
                csv.blanks(1);
            }
        }
    };
    add(NodeId{id.index});
    add(LinkId{id.index});
}

/// One network may hold 20 mbar and 80 bar. The decimals give five figures to the highest pressure
/// and four to the lowest, short of one that is as good as zero: under 1 mbar, or under 10 mbar
/// and a hundredth of the highest.
[[nodiscard]] inline int gas_pressure_decimals(std::span<const double> readings, AnyUnit unit) {
    double top = 0;
    for (const double reading : readings) {
        top = std::max(top, std::abs(reading) * unit.factor);
    }
    const double as_zero = std::clamp(0.01 * top, 100.0, 1000.0);  // Pa
    double lowest = 0;
    double highest = as_zero / unit.factor;
    for (const double reading : readings) {
        if (const double size = std::abs(reading); size * unit.factor >= as_zero) {
            lowest = lowest > 0 ? std::min(lowest, size) : size;
            highest = std::max(highest, size);
        }
    }
    return std::max(decimals_for(lowest > 0 ? lowest : highest, 4),
                    lowest > 0 ? decimals_for(highest, 5) : 0);
}

}  // namespace caudal::detail
