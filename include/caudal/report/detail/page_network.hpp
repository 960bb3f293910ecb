#pragma once

// The nodes and links of a report page, with their places on its map, as JSON in SI.

#include <algorithm>
#include <caudal/elements/detail/element.hpp>
#include <caudal/io/detail/json_writer.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/network.hpp>
#include <caudal/plot/detail/map_layout.hpp>
#include <caudal/plot/detail/network_plot.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>

namespace caudal::detail::plot {

inline void write_place(JsonWriter& json, Xy place) {
    json.value(std::lround(1e6 * place.x)).value(std::lround(1e6 * place.y));
}

/// [id, kind, elevation, x, y] for each. A free surface has no elevation of its own.
[[nodiscard]] inline std::string nodes_json(const Network& network, const MapLayout& layout) {
    std::string text;
    JsonWriter json{text};
    json.begin_array();
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
        const Node& node = network.nodes()[i];
        const bool surface = node.reservoir() != nullptr && !node.reservoir()->elevation;
        json.begin_array().value(node.name).value(type_name(node));
        json.value(static_cast<float>(surface ? no_value : node.elevation().si()));
        write_place(json, layout.nodes[i]);
        json.end_array();
    }
    json.end_array();
    return text;
}

/// Length, bore and area; not a number for what the link does not have.
inline void write_size(JsonWriter& json, const Link& link) {
    const Pipe* pipe = link.pipe();
    double bore = pipe != nullptr ? pipe->section.diameter.si() : no_value;
    std::optional<Area> area;
    if (link.element() != nullptr) {
        area = link.element()->flow_area();
    } else if (link.valve()->diameter > Length::zero()) {
        bore = link.valve()->diameter.si();
        area = circular(link.valve()->diameter).area();
    }
    json.value(static_cast<float>(pipe != nullptr ? pipe->length.si() : no_value));
    json.value(static_cast<float>(bore)).value(static_cast<float>(area ? area->si() : no_value));
}

/// [id, kind, 1 for a pump or compressor, from, to, length, bore, area, x and y of each bend...]
[[nodiscard]] inline std::string links_json(const Network& network, const MapLayout& layout) {
    std::string text;
    JsonWriter json{text};
    json.begin_array();
    for (std::size_t i = 0; i < layout.links.size(); ++i) {
        const Link& link = network.links()[i];
        json.begin_array().value(link.name).value(type_name(link));
        json.value(holds_pump(link, network.fluid()) || compressor_of(link) != nullptr ? 1 : 0);
        json.value(link.from.index).value(link.to.index);
        write_size(json, link);
        for (std::size_t bend = 1; bend + 1 < layout.links[i].size(); ++bend) {
            write_place(json, layout.links[i][bend]);
        }
        json.end_array();
    }
    json.end_array();
    return text;
}

}  // namespace caudal::detail::plot
