#pragma once

// The helpers behind <caudal/io/solution_text.hpp>.

#include <array>
#include <caudal/core/warning.hpp>
#include <caudal/elements/flow_element.hpp>
#include <caudal/elements/kv_valve.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/format/unit_system.hpp>
#include <caudal/friction/reynolds.hpp>
#include <caudal/io/detail/gas_text.hpp>
#include <caudal/io/detail/heat_text.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/rheology_text.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/node.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/network/valve_operation.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail {

[[nodiscard]] inline std::string_view type_name(const Node& node) {
    if (node.junction() != nullptr) {
        return "junction";
    }
    return node.tank() != nullptr ? "tank" : "reservoir";
}

[[nodiscard]] inline std::string_view type_name(const Link& link) {
    if (link.valve() != nullptr) {
        return "valve";
    }
    if (link.pump() != nullptr || link.element()->get_if<FixedPressurePump>() != nullptr) {
        return "pump";
    }
    if (compressor_of(link) != nullptr) {
        return "compressor";
    }
    return link.pipe() != nullptr ? "pipe" : "element";
}

inline constexpr DisplayUnits bare_si{.diameter = units::metres,
                                      .flow = units::cubic_metres_per_second,
                                      .pressure = units::pascals,
                                      .absolute_pressure = {1, "Pa(a)"},
                                      .temperature = units::kelvin,
                                      .power = units::watts,
                                      .heat = units::watts,
                                      .standard_flow = {1, "Sm³/s"}};

/// A node's results in some units.
struct NodeRow {
    double elevation;
    std::optional<double> head;
    std::optional<double> pressure;
    double demand;
    double unmet_demand;
};

[[nodiscard]] inline NodeRow node_row(const Solution& solution, NodeId id,
                                      const DisplayUnits& shown) {
    NodeRow row{solution.network().node(id).elevation().in(shown.length), std::nullopt,
                std::nullopt, solution.demand(id).in(shown.flow),
                solution.unmet_demand(id).in(shown.flow)};
    if (solution.has_head(id)) {
        row.head = solution.head(id).in(shown.head);
        row.pressure = solution.pressure(id).in(shown.pressure);
    }
    return row;
}

struct LinkRow {
    double flow;
    std::optional<double> velocity;
    std::optional<double> head_loss;
};

[[nodiscard]] inline LinkRow link_row(const Solution& solution, LinkId id,
                                      const DisplayUnits& shown) {
    const Link& link = solution.network().link(id);
    LinkRow row{solution.flow(id).in(shown.flow), std::nullopt, std::nullopt};
    if (const auto velocity = solution.velocity(id)) {
        row.velocity = velocity->in(shown.velocity);
    }
    if (solution.has_head(link.from) && solution.has_head(link.to)) {
        row.head_loss = solution.head_loss(id).in(shown.head);
    }
    return row;
}

/// CSV keeps its columns of heads for a gas, and leaves them blank.
[[nodiscard]] inline std::optional<double> head_cell(const Solution& solution,
                                                     std::optional<double> head) {
    return solution.is_compressible() ? std::nullopt : head;
}

/// Of a link that holds one pump with a speed.
[[nodiscard]] inline std::optional<double> speed_of(const Solution& solution, LinkId id) {
    const Network& network = solution.network();
    if (network.link(id).pipe() != nullptr) {
        return std::nullopt;
    }
    const Element* pump = sole_pump(network.link(id), Flow::zero(), network.fluid()).element;
    return pump != nullptr && pump->setting() ? std::optional{solution.speed(id)} : std::nullopt;
}

/// Of a valve with a Kvs.
[[nodiscard]] inline std::optional<double> opening_of(const Solution& solution, LinkId id) {
    const Link& link = solution.network().link(id);
    if (link.pipe() != nullptr) {
        return std::nullopt;
    }
    const bool sized = link.valve() != nullptr ? link.valve()->capacity.has_value()
                                               : link.element()->get_if<KvValve>() != nullptr;
    return sized ? std::optional{valve_operation(solution, id).opening} : std::nullopt;
}

inline void write_node(JsonWriter& json, const Solution& solution, NodeId id) {
    const NodeRow row = node_row(solution, id, bare_si);
    json.begin_object().field("id", solution.network().node(id).name);
    json.field("head", row.head).field("pressure", row.pressure).field("demand", row.demand);
    json.field("unmet_demand", row.unmet_demand);
    write_heat(json, solution, id);
    write_gas(json, solution, id);
    json.end_object();
}

inline void write_link(JsonWriter& json, const Solution& solution, LinkId id) {
    const LinkRow row = link_row(solution, id, bare_si);
    json.begin_object().field("id", solution.network().link(id).name).field("flow", row.flow);
    json.field("status", to_string(solution.status(id)));
    json.field("velocity", row.velocity).field("head_loss", row.head_loss);
    write_shear(json, solution, id);
    if (const auto speed = speed_of(solution, id)) {
        json.field("speed", *speed);
    }
    if (const auto opening = opening_of(solution, id)) {
        json.field("opening", *opening);
    }
    write_heat(json, solution, id);
    write_gas(json, solution, id);
    json.end_object();
}

[[nodiscard]] constexpr std::string_view measure_name(WarningQuantity::Measure measure) {
    constexpr std::array<std::string_view, 16> names{"length",
                                                     "head",
                                                     "diameter",
                                                     "volume",
                                                     "flow",
                                                     "mass_flow",
                                                     "velocity",
                                                     "pressure",
                                                     "gauge_pressure",
                                                     "absolute_pressure",
                                                     "density",
                                                     "viscosity",
                                                     "kinematic_viscosity",
                                                     "temperature",
                                                     "power",
                                                     "heat"};
    return names.at(static_cast<std::size_t>(measure));
}

inline void write_warning(JsonWriter& json, const Warning& warning) {
    const auto write_ids = [&](std::string_view key, const std::vector<std::string>& ids) {
        json.key(key).begin_array();
        for (const std::string& id : ids) {
            json.value(id);
        }
        json.end_array();
    };
    json.begin_object().field("kind", to_string(warning.kind)).field("subject", warning.subject);
    write_ids("nodes", warning.nodes);
    write_ids("links", warning.links);
    json.field("stake", warning.stake).key("quantities").begin_array();
    for (const WarningQuantity& quantity : warning.quantities) {
        json.begin_object().field("measure", measure_name(quantity.measure));
        json.field("value", quantity.si).end_object();
    }
    json.end_array().end_object();
}

inline void write_messages(JsonWriter& json, const Warnings& warnings) {
    json.begin_array();
    for (const Warning& warning : warnings) {
        json.value(warning.message);
    }
    json.end_array();
}

/// Their messages, and under another key their data, in the same order.
inline void write_warnings(JsonWriter& json, const Warnings& warnings) {
    write_messages(json.key("warnings"), warnings);
    json.key("warning_details").begin_array();
    for (const Warning& warning : warnings) {
        write_warning(json, warning);
    }
    json.end_array();
}

/// The members of a solution's object, which the caller opens and closes.
void write_solution_fields(JsonWriter& json, const Solution& solution, const Warnings& warnings);

[[nodiscard]] inline std::string joined(const Warnings& warnings, const DisplayUnits& shown) {
    std::string text;
    for (const Warning& warning : warnings) {
        text.append(text.empty() ? "" : "; ").append(message_in(warning, shown));
    }
    return text;
}

[[nodiscard]] inline std::string cell_text(std::optional<double> value, int decimals) {
    return value ? with_decimals(*value, decimals) : "-";
}

/// One for kPa and psi, two for metres of water, three for bar and four for MPa.
[[nodiscard]] inline int pressure_decimals(const DisplayUnits& shown) {
    const double pascals = shown.pressure.factor;
    if (pascals > 2e4) {
        return pascals > 2e5 ? 4 : 3;
    }
    return pascals > 7e3 ? 2 : 1;
}

[[nodiscard]] inline std::string pressure_text(std::optional<double> value,
                                               const DisplayUnits& shown) {
    return cell_text(value, pressure_decimals(shown));
}

}  // namespace caudal::detail
