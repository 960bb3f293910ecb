#pragma once

// Finds the places and parts of a solved network or line.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/elements.hpp>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/format/detail/equations.hpp>
#include <caudal/network/link_analysis.hpp>
#include <caudal/system/detail/jobs/results.hpp>
#include <caudal/system/detail/package/cases.hpp>
#include <cstddef>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace caudal::detail::package {

using doc::only_if;

[[nodiscard]] inline Symbol kind_of(const Part& part) {
    if (part.valve != nullptr) {
        return part.valve->function.index() < 4 ? Symbol::control_valve : Symbol::valve;
    }
    for (const auto& [applies, kind] :
         {std::pair{part.as<Pipe>() != nullptr, Symbol::pipe},
          std::pair{part.as<Compressor>() != nullptr, Symbol::compressor},
          std::pair{part.as<DisplacementPump>() != nullptr, Symbol::displacement_pump},
          std::pair{part.element->machine_kind() == MachineKind::pump, Symbol::pump},
          std::pair{part.element->machine_kind() == MachineKind::turbine, Symbol::turbine},
          std::pair{part.as<KvValve>() != nullptr, Symbol::valve},
          std::pair{part.as<ReliefValve>() != nullptr, Symbol::relief_valve},
          std::pair{part.as<RestrictionOrifice>() != nullptr, Symbol::orifice},
          std::pair{part.as<FlowMeter>() != nullptr, Symbol::meter},
          std::pair{part.as<Consumer>() != nullptr, Symbol::consumer},
          std::pair{part.as<HelicalCoil>() != nullptr, Symbol::coil},
          std::pair{part.as<FlowTest>() != nullptr, Symbol::supply},
          std::pair{part.state.heat || part.element->has_heat(), Symbol::exchanger}}) {
        if (applies) {
            return kind;
        }
    }
    return Symbol::equipment;
}

/// A file's equipment with both a curve of loss and a duty of heat is a series of the two.
[[nodiscard]] inline bool is_one_item(std::span<const Element> members) {
    return members.size() == 2 && members[0].get_if<LossCurve>() != nullptr &&
           members[1].get_if<Equipment>() != nullptr &&
           members[1].get_if<Equipment>()->name == "heat";
}

/// Adds a part, or the members of a group with a place between each two in series.
inline void add_part(Case& to, Part part, bool balanced = false) {
    const auto members =
        part.element != nullptr ? part.element->children() : std::span<const Element>{};
    if (members.empty() || is_one_item(members) || part.state.children.size() != members.size()) {
        part.kind = kind_of(part);
        part.id = part.name;
        to.parts.push_back(std::move(part));
        return;
    }
    if (balanced && members.size() == 2) {
        part.state.children.front().name = part.name;
    } else {
        to.groups.push_back(part);
    }
    if (balanced) {
        part.state.children.back().name = "BV " + part.name;
    }
    for (std::size_t i = 0, from = part.from; i < members.size(); ++i) {
        const bool last =
            part.state.composition == Composition::parallel || i + 1 == members.size();
        const std::size_t next = last ? part.to : to.places.size();
        to.places.resize(to.places.size() + (last ? 0 : 1));
        const Analysis& state = part.state.children[i];
        Part member{state.name, from,        next,      &members[i], nullptr,
                    state,      part.status, part.link, part.name};
        if (part.local) {
            member.local = part.local->member(i);
        }
        add_part(to, std::move(member));
        from = last ? from : next;
    }
}

inline void add_duties(Case& to, const std::vector<systems::Listed<PumpDuty>>& pumps) {
    auto next = to.parts.begin();
    for (const systems::Listed<PumpDuty>& pump : pumps) {
        const auto found = std::find_if(next, to.parts.end(), [&](const Part& part) {
            return part.is_pump() && part.name == pump.id;
        });
        if (found != to.parts.end()) {
            found->duty = pump.item;
            next = found + 1;
        }
    }
}

/// A file may use one part in several groups, and a program need not name its parts.
inline void make_names_distinct(std::vector<Part>& parts) {
    std::unordered_map<std::string, int> uses;
    for (const Part& part : parts) {
        ++uses[part.name];
    }
    std::unordered_map<std::string, int> seen;
    for (Part& part : parts) {
        part.name = uses[part.name] > 1 && !part.group.empty() && part.group != part.name
                        ? message(part.group, "/", part.name)
                        : part.name;
        const int count = ++seen[part.name];
        part.name += count > 1 ? message(" (", count, ")") : "";
    }
}

/// The opening of a valve that is no link of its own.
inline void add_fixed_openings(Case& to) {
    for (Part& part : to.parts) {
        const auto* valve = part.as<KvValve>();
        if (valve == nullptr || part.operation) {
            continue;
        }
        ValveOperation found{valve->opening, valve->coefficient(), abs(part.state.pressure_drop)};
        const auto inlet = to.places[part.inlet()].absolute;
        if (const auto vapour = to.fluid(part).vapour_pressure;
            inlet && vapour && part.flows() && !to.is_gas()) {
            found.cavitation_index = (*inlet - *vapour) / found.pressure_drop;
        }
        part.operation = found;
    }
}

[[nodiscard]] inline Place place_of(const Solution& solution, NodeId id) {
    const Node& node = solution.network().node(id);
    Place place{.name = node.name,
                .elevation = node.elevation(),
                .outflow = solution.demand(id),
                .unmet = solution.unmet_demand(id),
                .junction = node.junction()};
    if (solution.has_head(id)) {
        place.head = only_if(!solution.is_compressible(), solution.head(id));
        place.pressure = solution.pressure(id);
        place.absolute = solution.absolute_pressure(id);
    }
    if (solution.network().has_heat()) {
        place.temperature = solution.temperature(id);
    }
    const bool draws = place.outflow.si() > 1e-8;
    if (const Reservoir* source = node.reservoir()) {
        place.kind = source->elevation || solution.is_compressible() ? Symbol::known_pressure
                                                                     : Symbol::reservoir;
    } else if (place.junction == nullptr) {
        place.kind = Symbol::tank;
    } else if (place.junction->emitter) {
        place.kind = draws ? Symbol::sprinkler : Symbol::dry_sprinkler;
    } else if (draws) {
        place.kind = Symbol::draw_off;
    }
    return place;
}

inline void add_link(Case& to, const Solution& solution, LinkId id) {
    const Link& link = solution.network().link(id);
    Part part{link.name,    link.from.index,       link.to.index,       link.element(),
              link.valve(), analyse(solution, id), solution.status(id), id};
    bool has_tee = false;
    for (const Analysis& child : part.state.children) {
        if (doc::coefficient_of(child, "split") != nullptr) {
            to.tees.push_back({.name = message(child.name, ", in ", link.name), .state = child});
            has_tee = true;
        }
    }
    if (part.element != nullptr && !part.element->children().empty()) {
        const auto heat = part.state.heat;
        part.state = systems::element_state(solution, id);
        part.local = systems::contents_of(solution, id);
        if (link.balanced && part.state.children.size() == 2) {
            part.state.children.front().heat = heat;
        } else {
            part.state.heat = heat;
        }
    } else if (has_tee && link.pipe() == nullptr) {
        part.state = Analysis{part.state.children.front()};
    }
    if (const Pipe* pipe = link.pipe();
        pipe != nullptr && part.state.heat && part.is_open() && loses_heat(*pipe)) {
        const HeatLoss loss = heat_loss(*pipe, solution.fluid(id), abs(solution.mass_flow(id)));
        part.state.coefficients.push_back({"U' (W/(m K))", loss.conductance.si()});
    }
    if (opening_of(solution, id)) {
        part.operation = valve_operation(solution, id);
    }
    if (solution.is_compressible() && solution.has_head(link.from) && solution.has_head(link.to)) {
        part.gas = gas_operation(solution, id);
        part.state.pressure_drop = solution.pressure(link.from) - solution.pressure(link.to);
    }
    add_part(to, std::move(part), link.balanced);
}

inline void list_network(Case& to) {
    const Solution& solution = *to.solution;
    for (NodeId id{0}; id.index < solution.network().nodes().size(); ++id.index) {
        to.places.push_back(place_of(solution, id));
    }
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        add_link(to, solution, id);
    }
    add_duties(to, systems::pumps_in(solution));
    add_fixed_openings(to);
    make_names_distinct(to.parts);
}

[[nodiscard]] inline Place place_of(const Station& station, const RouteEnd* end) {
    Place place{.name = end != nullptr ? station.name : "",
                .elevation = station.elevation,
                .head = station.energy_grade,
                .pressure = station.pressure,
                .absolute = station.absolute_pressure,
                .temperature = station.temperature};
    if (end != nullptr && end->motion == Motion::still) {
        place.kind =
            std::abs(station.pressure.si()) < 1e-6 ? Symbol::reservoir : Symbol::known_pressure;
    } else if (end != nullptr && end->motion == Motion::jet) {
        place.kind = Symbol::draw_off;
    }
    return place;
}

/// Each flow is a volume of the gas as it enters the line.
inline void list_gas_line(Case& to) {
    const RouteCase& line = to.line->system.line.value();
    const GasFlow& gas = to.line->gas.value();
    const std::vector<GasStep> steps =
        gas.steps.size() == line.route.steps.size()
            ? gas.steps
            : std::vector{GasStep{"", gas.inlet, gas.outlet, gas.choked, gas.diameter, gas.reynolds,
                                  gas.friction_factor}};
    const auto add_place = [&](std::string name, const GasState& state) {
        to.places.push_back({.name = std::move(name),
                             .absolute = state.pressure,
                             .temperature = state.temperature});
    };
    for (const GasStep& step : steps) {
        add_place("", step.inlet);
    }
    add_place(line.route.outlet.name.empty() ? "outlet" : line.route.outlet.name, gas.outlet);
    to.places.front().name = line.route.inlet.name.empty() ? "inlet" : line.route.inlet.name;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Element& element = line.route.steps.at(i).element;
        Analysis state = element.describe(gas.mass_flow / line.fluid.density, line.fluid);
        state.reynolds = steps[i].reynolds;
        state.friction_factor = steps[i].friction_factor;
        state.pressure_drop = steps[i].inlet.pressure - steps[i].outlet.pressure;
        Part part{state.name, i, i + 1, &element, nullptr, state};
        part.gas = {steps[i].inlet, steps[i].outlet, steps[i].choked};
        add_part(to, std::move(part));
    }
    add_fixed_openings(to);
    make_names_distinct(to.parts);
}

inline void list_line(Case& to) {
    if (to.is_gas()) {
        list_gas_line(to);
        return;
    }
    const Route& route = to.line->system.line.value().route;
    const RouteBalance& balance = *to.route();
    const std::size_t count = balance.legs.size();
    to.places.push_back(place_of(balance.inlet, &route.inlet));
    for (std::size_t i = 1; i < count; ++i) {
        to.places.push_back(place_of(balance.legs[i].inlet, nullptr));
    }
    to.places.push_back(place_of(balance.outlet, &route.outlet));
    for (std::size_t i = 0; i < count; ++i) {
        const Analysis& state = balance.legs[i].analysis;
        add_part(to, {state.name, i, i + 1, &route.steps[i].element, nullptr, state});
    }
    add_duties(to, systems::pumps_along(*to.line));
    add_fixed_openings(to);
    make_names_distinct(to.parts);
}

}  // namespace caudal::detail::package
