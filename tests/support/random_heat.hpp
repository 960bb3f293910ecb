#pragma once

// Heated networks whose answers are known. Flows are drawn first. Temperatures and pressures then
// follow link by link along the flow, and each link gets the loss that is left to it.

#include <algorithm>
#include <caudal/elements/machine.hpp>
#include <caudal/fluids/solutions.hpp>
#include <caudal/fluids/water.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "support/dice.hpp"
#include "support/heated_link.hpp"

namespace random_heat {

inline Temperature kelvin(double value) {
    return Temperature::from_si(value);
}

/// The liquid of the mains, and that of circuits behind exchangers.
inline const std::array<Liquid, 2>& liquids() {
    static const std::array<Liquid, 2> both{
        Liquid{FluidModel{water(kelvin(313.15))}},
        Liquid{FluidModel{Fluid{.density = Density::from_si(870),
                                .viscosity = Viscosity::from_si(0.004),
                                .specific_heat = SpecificHeat::from_si(2100),
                                .temperature = kelvin(320),
                                .expansion = ThermalExpansion::from_si(7e-4)}}}};
    return both;
}

struct Known {
    Network network{liquids()[0].model.fluid()};
    std::vector<double> flow;         ///< by link, in kg/s
    std::vector<double> pressure;     ///< by node, gauge
    std::vector<double> temperature;  ///< by node
    std::vector<std::size_t> liquid;  ///< by node
    int still = 0;                    ///< links
    int reversed = 0;
};

class Builder : random_network::Dice {
public:
    explicit Builder(std::uint64_t seed) : Dice{seed} {}

    [[nodiscard]] Known build() && {
        draw_flows();
        for (std::size_t n = 0; n < spots_.size(); ++n) {
            arrive_at(n);
        }
        if (is_closed_) {
            close_circuit();
        }
        const std::size_t mains = spots_.size();
        for (int i = below(4); i > 0; --i) {
            add_still_branch(pick(mains));
        }
        for (std::size_t i = 0, count = ways_.size(); i < count; ++i) {
            if (ways_[i].second_side) {
                add_second_circuit(i);
            }
        }
        return assemble();
    }

private:
    struct Spot {
        double elevation = 0;
        double demand = 0;  ///< kg/s
        double pressure = 0;
        double temperature = 0;
        std::optional<double> entering{};  ///< temperature
        bool is_fixed = false;
        std::size_t liquid = 0;
        /// Of all that enters or is set on the way here; zero behind a load, which has no limit.
        double coldest_source = 1e300;
    };

    struct SecondSide {
        double flow;
        double inlet;
        double ua;
        double heat = 0;  ///< that the mains gain
        std::size_t way = 0;
    };

    /// A link, along its flow.
    struct Way {
        std::size_t from;
        std::size_t to;
        double flow = 0;
        std::optional<Element> element{};
        std::optional<ControlValve> valve{};
        std::optional<SecondSide> second_side{};
        bool may_turn = true;  ///< be drawn against its flow
        bool check_valve = false;
        double outlet = 0;   ///< temperature
        double arrival = 0;  ///< pressure, before it is given any more loss
        double density = 0;
    };

    [[nodiscard]] std::size_t pick(std::size_t count) {
        return static_cast<std::size_t>(below(static_cast<int>(count)));
    }

    /// Every link leads to a later node. A closed circuit gathers all its flow at the last.
    void draw_flows() {
        const auto count = static_cast<std::size_t>(spread(4, 60));
        const double relief = chance(0.15) ? 0 : spread(0.5, 15);
        for (std::size_t n = 0; n < count; ++n) {
            spots_.push_back({.elevation = between(0, relief)});
            if (n > 0) {
                ways_.push_back({n - 1 - pick(std::min<std::size_t>(n, 5)), n});
            }
            if (n > 1 && chance(0.4)) {
                ways_.push_back({pick(n), n});
            }
        }
        spots_[0].is_fixed = true;
        std::vector<double> held(count);
        held[0] = spread(0.2, 3) * static_cast<double>(count);
        for (std::size_t n = 0; n < count; ++n) {
            share_out(n, held);
        }
    }

    void share_out(std::size_t n, std::vector<double>& held) {
        const bool is_last = n + 1 == spots_.size();
        const auto leaves = [n](const Way& way) { return way.from == n; };
        if (is_closed_ && !is_last && std::none_of(ways_.begin(), ways_.end(), leaves)) {
            ways_.push_back({n, n + 1 + pick(spots_.size() - n - 1)});
        }
        Spot& spot = spots_[n];
        if (n == 0) {
            spot.entering = between(285, 365);
        } else if (!is_closed_ && chance(0.15)) {  // a second source, by its flow or its pressure
            spot.entering = between(285, 365);
            spot.demand = -held[n] * spread(0.2, 5);
            spot.is_fixed = chance(0.5);
        }
        const bool is_end = std::none_of(ways_.begin(), ways_.end(), leaves);
        if (is_end) {
            spot.demand = held[n];
            spot.is_fixed = spot.is_fixed && !is_closed_;
            return;
        }
        if (!is_closed_ && !spot.entering && chance(0.5)) {
            spot.demand = held[n] * between(0, 0.4);
        }
        double total = 0;
        for (Way& way : ways_) {
            way.flow = leaves(way) ? spread(0.1, 1) : way.flow;
            total += leaves(way) ? way.flow : 0;
        }
        for (Way& way : ways_) {
            if (leaves(way)) {
                way.flow *= (held[n] - spot.demand) / total;
                held[way.to] += way.flow;
            }
        }
    }

    [[nodiscard]] Pipe pipe_for(double flow, bool loses_heat) {
        const double bore = std::clamp(std::sqrt(flow / 1000 / spread(0.1, 2) / 0.785), 0.008, 1.0);
        Pipe pipe{circular(Length::from_si(bore)), Length::from_si(bore * spread(200, 3000)),
                  Length::from_si(spread(2e-6, 2e-4))};
        if (loses_heat) {
            const double ua = 4200 * flow * spread(0.002, 3);
            pipe.heat = {.ambient = kelvin(between(278, 305)),
                         .conductance = ThermalConductivity::from_si(ua / pipe.length.si())};
        }
        return pipe;
    }

    [[nodiscard]] Equipment equipment_for(double flow) {
        return {Flow::from_si(flow / 1000), Length::from_si(spread(0.05, 3))};
    }

    /// A node's first inflow fixes its head, so only the others may fix their flows.
    void draw_element(Way& way, bool is_first) {
        const Liquid& liquid = liquids()[0];
        const double inlet = spots_[way.from].temperature;
        const double outlet = std::clamp(inlet + between(-30, 30), 285.0, 365.0);
        const Power load =
            Power::from_si(way.flow * (liquid.enthalpy(outlet) - liquid.enthalpy(inlet)));
        const auto change = TemperatureDifference::from_si(outlet - inlet);
        const double kind = unit();
        Equipment part = equipment_for(way.flow);
        if (kind < 0.12 && !is_first && std::abs(outlet - inlet) > 5) {
            // The load fixes the flow only if more flow is sure to bring more heat.
            way.element = outlet < spots_[way.from].coldest_source - 2 && outlet < inlet
                              ? Consumer{.load = load, .outlet_temperature = kelvin(outlet)}
                              : Consumer{.load = load, .temperature_change = change};
            way.may_turn = false;
            return;
        }
        if (kind < 0.7) {
            way.element = pipe_for(way.flow, chance(0.7));
            way.check_valve = chance(0.05);
            way.may_turn = !way.check_valve;
            return;
        }
        if (kind < 0.8) {
            part.load = load;
        } else if (kind < 0.88) {
            part.outlet_temperature = kelvin(outlet);
        } else if (kind < 0.94) {
            part.temperature_change = change;
        } else if (std::abs(outlet - inlet) > 1) {
            way.second_side = {way.flow * spread(0.7, 6), outlet, 4200 * way.flow * spread(0.1, 3)};
        }
        way.element = part;
    }

    void follow(Way& way) {
        const Spot& start = spots_[way.from];
        const Liquid& liquid = liquids()[start.liquid];
        double gained = 0;
        if (auto& side = way.second_side) {
            way.may_turn = false;
            gained = side->heat = exchanged(side->ua, true, {&liquid, way.flow, start.temperature},
                                            {&liquids()[1], side->flow, side->inlet});
        }
        const Crossing crossing = cross(*way.element, liquid, way.flow, start.temperature, gained);
        way.outlet = crossing.outlet;
        way.density = crossing.density;
        way.arrival = start.pressure - crossing.friction -
                      crossing.density * gravity * (spots_[way.to].elevation - start.elevation);
    }

    /// Adds loss to a link until it ends at the pressure of its node. Friction is linear in a
    /// pipe's K and in the rated drop of equipment, and a consumer's valve takes up any.
    void fit(Way& way) {
        const double spare = way.arrival - spots_[way.to].pressure;
        const double before = way.arrival;
        if (Pipe* pipe = way.element->get_if<Pipe>()) {
            pipe->k = 1;
            follow(way);
            pipe->k = spare / (before - way.arrival);
        } else if (auto* unit = way.element->get_if<Equipment>()) {
            const Length rated = std::get<Length>(unit->rated_drop);
            unit->rated_drop = 2 * rated;
            follow(way);
            unit->rated_drop = rated * (1 + spare / (before - way.arrival));
        }
    }

    [[nodiscard]] double coldest_source(const Way& way) const {
        const double before = spots_[way.from].coldest_source;
        if (way.element->get_if<Pipe>() != nullptr) {
            return before;
        }
        const auto* unit = way.element->get_if<Equipment>();
        if (unit != nullptr && unit->load) {
            return 0;
        }
        return std::min(before + way.outlet - spots_[way.from].temperature, way.outlet);
    }

    void arrive_at(std::size_t n) {
        Spot& spot = spots_[n];
        spot.coldest_source = spot.entering.value_or(spot.coldest_source);
        if (n == 0) {
            spot.temperature = *spot.entering;
            return;
        }
        const Liquid& liquid = liquids()[0];
        double flow = std::max(-spot.demand, 0.0);
        double carried = flow * liquid.enthalpy(spot.entering.value_or(300));
        std::vector<Way*> inflows;
        spot.pressure = 1e300;
        for (Way& way : ways_) {
            if (way.to == n) {
                draw_element(way, inflows.empty());
                follow(way);
                inflows.push_back(&way);
                spot.coldest_source = std::min(spot.coldest_source, coldest_source(way));
                flow += way.flow;
                carried += way.flow * liquid.enthalpy(way.outlet);
                spot.pressure = std::min(spot.pressure, way.arrival - spread(20, 5000));
            }
        }
        spot.temperature = liquid.temperature(carried / flow);
        for (Way* way : inflows) {
            fit(*way);
        }
        if (Way& only = *inflows[0]; inflows.size() == 1 && !spot.is_fixed &&
                                     !only.element->has_heat() && !only.second_side &&
                                     chance(0.3)) {
            only.valve = ControlValve{Prv{GaugePressure::zero()}, Length::from_si(1), 1e-3};
            only.may_turn = false;
        }
    }

    /// A pump and a plant take the flow back to the first node. The plant has a load where that
    /// leaves the circuit a firm reference, and else an outlet temperature.
    void close_circuit() {
        const std::size_t last = spots_.size() - 1;
        const double flow = std::exchange(spots_[last].demand, 0);
        const Spot first = spots_[0];
        const Liquid& liquid = liquids()[0];
        double ua = 0;
        bool has_consumers = false;
        for (const Way& way : ways_) {
            const Pipe* pipe = way.element->get_if<Pipe>();
            ua +=
                pipe != nullptr && pipe->heat ? (*pipe->heat->conductance * pipe->length).si() : 0;
            has_consumers = has_consumers || way.element->get_if<Consumer>() != nullptr;
        }
        Equipment plant = equipment_for(flow);
        if (ua > 0.3 * 4200 * flow && !has_consumers && chance(0.7)) {
            plant.load = Power::from_si(flow * (liquid.enthalpy(first.temperature) -
                                                liquid.enthalpy(spots_[last].temperature)));
        } else {
            plant.outlet_temperature = kelvin(first.temperature);
        }
        spots_[0].entering.reset();
        spots_.push_back(
            {.elevation = spots_[last].elevation, .temperature = spots_[last].temperature});
        Way through{last + 1, 0, flow, plant};
        follow(through);
        spots_.back().pressure = first.pressure - through.arrival;
        ways_.push_back(through);
        add_pump(last, last + 1, flow);
    }

    void add_pump(std::size_t from, std::size_t to, double flow) {
        const double rise = spots_[to].pressure - spots_[from].pressure;
        const double density = liquids()[spots_[from].liquid].density(spots_[from].temperature);
        Way way{from, to, flow};
        way.may_turn = false;
        if (rise < 0) {  // buoyancy is more than enough
            way.element =
                Equipment{Flow::from_si(flow / density), PressureDifference::from_si(-rise)};
        } else if (chance(0.3)) {
            way.element = FixedPressurePump{PressureDifference::from_si(rise)};
        } else {
            way.element = Pump{.curve = curve_through(Flow::from_si(flow / density),
                                                      Length::from_si(rise / density / gravity))};
        }
        ways_.push_back(way);
    }

    /// A dead leg; a pipe at ambient between two pressures that balance; or a riser with warm
    /// liquid above cold, whose pressures would drive neither.
    void add_still_branch(std::size_t n) {
        const Liquid& liquid = liquids()[0];
        const Spot start = spots_[n];
        const double kind = is_closed_ ? 0 : unit();
        const bool is_layered = kind > 0.6;
        const Pipe pipe = pipe_for(spread(0.1, 2), !is_layered && (kind > 0.3 || chance(0.5)));
        Spot end{.elevation = start.elevation + between(-6, 6)};
        end.temperature = pipe.heat ? pipe.heat->ambient->si() : start.temperature;
        double density = liquid.density(end.temperature);
        end.is_fixed = kind > 0.3;
        if (is_layered) {
            end.temperature = start.temperature > 325 ? between(285, 315) : between(335, 365);
            end.elevation = start.elevation + between(1, 6) * (start.temperature > 325 ? -1 : 1);
            density += between(0.05, 0.95) * (liquid.density(end.temperature) - density);
        } else if (end.is_fixed) {
            end.elevation = start.elevation;
        }
        end.entering = end.is_fixed ? std::optional{end.temperature} : std::nullopt;
        end.pressure = start.pressure - density * gravity * (end.elevation - start.elevation);
        spots_.push_back(end);
        ways_.push_back({n, spots_.size() - 1, 0, pipe});
    }

    /// Tank, pump, the exchanger's other side, and a load that takes what it gave.
    void add_second_circuit(std::size_t primary) {
        const SecondSide side = *ways_[primary].second_side;
        const Liquid& oil = liquids()[1];
        const std::size_t tank = spots_.size();
        const double height = between(0, 5);
        const double outlet = oil.temperature(oil.enthalpy(side.inlet) - side.heat / side.flow);
        spots_.push_back({.temperature = side.inlet, .is_fixed = true, .liquid = 1});
        spots_.push_back({.temperature = side.inlet, .liquid = 1});
        spots_.push_back({.elevation = height, .temperature = outlet, .liquid = 1});
        Equipment rooms = equipment_for(side.flow);
        rooms.load = Power::from_si(side.heat);
        Way back{tank + 2, tank, side.flow, rooms};
        follow(back);
        spots_[tank + 2].pressure = -back.arrival;
        const Equipment shell = equipment_for(side.flow);
        const Crossing crossing = cross(shell, oil, side.flow, side.inlet, -side.heat);
        spots_[tank + 1].pressure =
            spots_[tank + 2].pressure + crossing.friction + crossing.density * gravity * height;
        ways_[primary].second_side->way = ways_.size();
        ways_.push_back({.from = tank + 1,
                         .to = tank + 2,
                         .flow = side.flow,
                         .element = shell,
                         .may_turn = false});
        ways_.push_back(back);
        add_pump(tank, tank + 1, side.flow);
    }

    void add_nodes(Known& known) const {
        Network& network = known.network;
        double lowest = 0;
        for (const Spot& spot : spots_) {
            lowest = std::min(lowest, spot.pressure);
        }
        for (const Spot& spot : spots_) {
            const std::string name = "n" + std::to_string(known.pressure.size());
            const Length elevation = Length::from_si(spot.elevation);
            known.pressure.push_back(spot.pressure - lowest + 2e5);
            known.temperature.push_back(spot.temperature);
            known.liquid.push_back(spot.liquid);
            const NodeId id =
                spot.is_fixed
                    ? network.add_pressure_reference(name, elevation,
                                                     GaugePressure::from_si(known.pressure.back()))
                    : network.add_junction(name, {elevation, MassFlow::from_si(spot.demand) /
                                                                 network.fluid().density});
            if (spot.entering) {
                network.set_temperature(id, kelvin(*spot.entering));
            }
            if (spot.liquid == 1 && spot.is_fixed) {
                network.set_fluid(id, liquids()[1].model.fluid());
            }
        }
    }

    [[nodiscard]] Known assemble() {
        Known known;
        add_nodes(known);
        const auto node = [](std::size_t n) { return NodeId{static_cast<std::uint32_t>(n)}; };
        for (Way& way : ways_) {
            const std::string name = "l" + std::to_string(known.flow.size());
            const bool turned = way.may_turn && chance(0.35);
            const NodeId from = node(turned ? way.to : way.from);
            const NodeId to = node(turned ? way.from : way.to);
            if (way.valve) {
                way.valve->function = Prv{GaugePressure::from_si(known.pressure[way.to])};
                known.network.add_link(name, from, to, *way.valve);
            } else {
                known.network.add_link(name, from, to, *way.element,
                                       {.check_valve = way.check_valve});
            }
            known.flow.push_back(turned ? -way.flow : way.flow);
            known.still += way.flow == 0 ? 1 : 0;
            known.reversed += known.flow.back() < 0 ? 1 : 0;
        }
        for (std::uint32_t l = 0; l < ways_.size(); ++l) {
            if (const auto& side = ways_[l].second_side) {
                known.network.add_exchanger({"x" + std::to_string(l),
                                             {l},
                                             LinkId{static_cast<std::uint32_t>(side->way)},
                                             ThermalConductance::from_si(side->ua)});
            }
        }
        return known;
    }

    bool is_closed_ = chance(0.4);
    std::vector<Spot> spots_;
    std::vector<Way> ways_;
};

}  // namespace random_heat
