#pragma once

// The schematic of a package: on the file's own map, as a grid, or along its flow.

#include <algorithm>
#include <caudal/plot/detail/map_layout.hpp>
#include <caudal/plot/detail/schematic/flow_layout.hpp>
#include <caudal/plot/detail/schematic/grid_layout.hpp>
#include <caudal/plot/detail/schematic/painter.hpp>
#include <caudal/plot/network_plot.hpp>
#include <caudal/system/detail/package/case_table.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace caudal::detail::package {

/// The two sides of an exchanger are drawn apart, so each has its name too.
[[nodiscard]] inline std::string label_of(const Case& in, const Part& part) {
    if (part.link) {
        for (const Exchanger& one : in.solution->network().exchangers()) {
            if (one.first == *part.link || one.second == *part.link) {
                return message(one.name, ": ", part.name);
            }
        }
    }
    return part.name;
}

[[nodiscard]] inline schematic::Diagram diagram_of(const Case& of, const DisplayUnits& shown) {
    schematic::Diagram diagram;
    for (const Place& place : of.places) {
        std::string note = place.pressure   ? with_unit(*place.pressure, shown.gauge_pressure, 3)
                           : place.absolute ? with_unit(*place.absolute, shown.absolute_pressure, 3)
                                            : "";
        if (place.kind == Symbol::reservoir || place.kind == Symbol::tank) {
            note = place.head ? "surface " + with_unit(*place.head, shown.length, 3) : "";
        } else if (place.kind == Symbol::sprinkler && !of.is_gas()) {
            note += ", " + with_unit(place.outflow, shown.flow, 3);
        }
        diagram.nodes.push_back({place.name, note, place.kind});
    }
    for (const Part& part : of.parts) {
        const Flow flow = part.flows() ? abs(part.state.flow) : Flow::zero();
        const Pipe* pipe = part.as<Pipe>();
        const bool checked =
            pipe != nullptr && part.link && of.solution->network().link(*part.link).check_valve;
        const MassFlow mass = of.fluid(part).density * flow;
        const std::optional<Flow> standard = of.standard_flow(mass, shown);
        const std::string note = standard      ? with_unit(*standard, shown.standard_flow, 3)
                                 : of.is_gas() ? with_unit(mass, shown.mass_flow, 3)
                                               : with_unit(flow, shown.flow, 3);
        diagram.edges.push_back({part.inlet(), part.outlet(), label_of(of, part),
                                 part.flows() ? note : "",
                                 checked ? Symbol::check_valve : part.kind, !part.is_open(),
                                 flow.si(), pipe != nullptr ? pipe->length.si() : 0,
                                 pipe != nullptr ? pipe->section.diameter.si() : 0});
    }
    return diagram;
}

/// None unless the file places its nodes, and each link is one part.
[[nodiscard]] inline std::optional<schematic::Layout> map_layout(const Case& of) {
    if (of.solution == nullptr || of.parts.size() != of.solution->network().links().size() ||
        of.studied->map.nodes.empty()) {
        return std::nullopt;
    }
    const plot::MapLayout map = plot::lay_out(of.solution->network(), of.studied->map);
    if (map.note.starts_with("Schematic")) {
        return std::nullopt;
    }
    const double scale =
        std::min<double>(schematic::usual_width / (map.size.x + 1e-9), 560 / (map.size.y + 1e-9));
    schematic::Layout layout{.notes = false, .square = false};
    for (const plot::Xy node : map.nodes) {
        layout.nodes.push_back(scale * node);
    }
    for (std::size_t e = 0; e < map.links.size(); ++e) {
        std::vector<plot::Xy>& line = layout.edges.emplace_back(map.links[e]);
        if (of.parts[e].inlet() != of.parts[e].from) {
            std::reverse(line.begin(), line.end());
        }
        std::size_t longest = 1;
        for (std::size_t i = 0; i < line.size(); ++i) {
            line[i] = scale * line[i];
            longest =
                i > 1 && (line[i] - line[i - 1]).norm() > (line[longest] - line[longest - 1]).norm()
                    ? i
                    : longest;
        }
        layout.symbols.push_back(0.5 * (line[longest] + line[longest - 1]));
    }
    return layout;
}

/// A network that is too large for symbols and names gets its map.
inline void add_schematic(doc::Document& to, const Solved& solved) {
    constexpr std::size_t most_parts = 400;
    constexpr std::size_t most_on_a_map = 80;
    const Case& of = solved.first();
    const std::string title = solved.titled("Schematic", of);
    schematic::Diagram diagram = diagram_of(of, solved.shown);
    std::optional<schematic::Layout> layout;
    if (!of.parts.empty() && of.parts.size() <= most_parts) {
        layout = map_layout(of);
        if (!layout) {
            layout = schematic::grid_layout(diagram);
            layout = layout ? layout : schematic::flow_layout(diagram);
        } else if (of.parts.size() > most_on_a_map) {
            layout.reset();
        }
    }
    if (!layout && of.solution != nullptr) {
        to.add(doc::Figure{
            title, network_plot(*of.solution, of.studied->map,
                                {.title = solved.titled("Map", of), .shown = solved.shown})});
    }
    for (std::size_t strip = 0; layout && strip <= layout->cuts.size(); ++strip) {
        to.add(
            doc::Figure{title, schematic::Painter{diagram, *layout, strip}.draw(
                                   title + (strip > 0 ? ", continued" : ""),
                                   layout->square ? "Not to scale. Arrows show the flow."
                                                  : "On the file's map. Arrows show the flow.")});
    }
}

}  // namespace caudal::detail::package
