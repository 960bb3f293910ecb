#pragma once

// Reads [surge]. Every reading of a file checks it; it is read again against the steady state, from
// which a closure or a stop begins.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/surge/detail/event_times.hpp>
#include <caudal/surge/detail/probe_names.hpp>
#include <caudal/surge/transient.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/gas_values.hpp>
#include <caudal/system/detail/tables/surge_keys.hpp>
#include <caudal/units/detail/typed_quantity.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

template <Dimensional Q>
[[nodiscard]] Q parse_above_zero(std::string_view text) {
    const Q value = parse_quantity<Q>(text);
    require_positive(value, "it");
    return value;
}

template <Dimensional Q>
[[nodiscard]] Q parse_from_zero(std::string_view text) {
    const Q value = parse_quantity<Q>(text);
    require_non_negative(value, "it");
    return value;
}

[[nodiscard]] inline double parse_opening(std::string_view text) {
    const double opening = parse_fraction(text);
    require_between(opening, 0, 1, "an opening");
    return opening;
}

class SurgeReader {
public:
    /// Without `steady` the table is only checked.
    SurgeReader(Reading& in, const Network& network, const Solution* steady)
        : in_{&in}, network_{&network}, steady_{steady} {}

    Transient transient{Time::zero()};
    SurgeOptions options{};
    std::optional<GaugePressure> min_pressure{};
    std::vector<NodeId> path{};

    void read(const Entry& surge) {
        in_->attempt(surge,
                     [&] { transient.duration = surge.get("duration", parse_above_zero<Time>); });
        in_->attempt(surge, [&] { read_physics(surge); });  // first, for its atmosphere
        in_->attempt(surge, [&] { transient.wall = wall(surge); });
        in_->attempt(surge, [&] { read_options(surge); });
        in_->attempt(surge, [&] { read_places(surge); });
        each(surge, "pipes", transient.pipes, &SurgeReader::pipe);
        each(surge, "valve_moves", transient.events, &SurgeReader::valve_move);
        each(surge, "pump_trips", transient.events, &SurgeReader::pump_trip);
        each(surge, "speed_changes", transient.events, &SurgeReader::speed_change);
        each(surge, "demand_changes", transient.events, &SurgeReader::demand_change);
        each(surge, "bursts", transient.events, &SurgeReader::burst);
        each(surge, "tanks", transient.devices, &SurgeReader::tank);
        each(surge, "air_vessels", transient.devices, &SurgeReader::air_vessel);
        each(surge, "air_valves", transient.devices, &SurgeReader::air_valve);
        each(surge, "relief_valves", transient.devices, &SurgeReader::relief_valve);
    }

private:
    template <std::copyable Any, std::copyable Kind>
    void each(const Entry& surge, std::string_view table, std::vector<Any>& list,
              Kind (SurgeReader::*make)(const Entry&) const) {
        in_->attempt(surge, [&] {
            const Value* named = surge.value(table);
            for (std::size_t i = 0; named != nullptr && i < named->items.size(); ++i) {
                const Entry entry{named->items[i], *surge.definition().find(table),
                                  path_of("surge", table)};
                in_->attempt(entry, [&] { list.emplace_back((this->*make)(entry)); });
            }
        });
    }

    [[nodiscard]] LinkId link(const Entry& entry) const {
        return steady_ != nullptr ? network_->link_id(entry.name()) : in_->link(entry.name());
    }

    [[nodiscard]] NodeId junction(std::string_view name) const {
        const NodeId id = network_->node_id(name);
        if (network_->node(id).junction() == nullptr) {
            throw InvalidInput{in_quotes(name) + " has a fixed head; name a junction"};
        }
        return id;
    }

    [[nodiscard]] GaugePressure pressure(const Entry& entry, std::string_view key) const {
        return entry.get(
            key, [&](std::string_view text) { return parse_gauge_at(text, transient.atmosphere); });
    }

    [[nodiscard]] std::optional<GaugePressure> rating(const Entry& entry) const {
        return entry.find("rating", [&](std::string_view text) {
            const GaugePressure most = parse_gauge_at(text, transient.atmosphere);
            require_positive(most, "it");
            return most;
        });
    }

    [[nodiscard]] PipeWall wall(const Entry& entry) const {
        return {.wave_speed = entry.find("wave_speed", parse_above_zero<Velocity>),
                .rating = rating(entry),
                .material = entry.choice<WallMaterial>("material"),
                .thickness = entry.find("thickness", parse_above_zero<Length>),
                .wall_modulus = entry.find("wall_modulus", parse_above_zero<PressureDifference>),
                .poisson_ratio = entry.find<double>("poisson_ratio"),
                .restraint = entry.choice<Restraint>("restraint"),
                .allowable_stress =
                    entry.find("allowable_stress", parse_above_zero<PressureDifference>)};
    }

    [[nodiscard]] SurgePipe pipe(const Entry& entry) const {
        for (const std::string_view key : {"wall_modulus", "poisson_ratio", "restraint"}) {
            static_cast<void>(entry.one_of({"wave_speed", key}));
        }
        return {link(entry), wall(entry),
                entry.points<ProfilePoint>("profile", parse_from_zero<Length>, parse_as<Length>)};
    }

    /// The rows of `key`, or else an even fall from the steady value; stretched, and then delayed.
    template <std::copyable Held, std::invocable<std::string_view> Parser, std::invocable Steady>
    [[nodiscard]] std::vector<Timed<Held>> table(const Entry& entry, std::string_view key,
                                                 const Parser& parser, Held zero,
                                                 const Steady& steady_value) const {
        auto rows = entry.points<Timed<Held>>(key, parse_from_zero<Time>, parser);
        for (std::size_t i = 1; i < rows.size(); ++i) {
            if (rows[i].time < rows[i - 1].time) {
                entry.refuse(key, entry.items(key)[i], "the times must not go backwards");
            }
        }
        const auto duration = entry.find("duration", parse_from_zero<Time>);
        if (rows.empty() && !duration) {
            entry.refuse("",
                         message("give a table of ", key, ", or the duration of its fall to zero"));
        }
        if (rows.empty()) {
            rows = {{Time::zero(), steady_ != nullptr ? steady_value() : zero}, {*duration, zero}};
            if (steady_ != nullptr && rows.front().value == zero) {
                entry.refuse("", message("its ", key, " is zero already; give a table of ", key));
            }
        } else if (duration) {
            entry.blame("duration", [&] { stretch(rows, *duration); });
        }
        const Time delay = start(entry);
        for (Timed<Held>& row : rows) {
            row.time += delay;
        }
        return rows;
    }

    [[nodiscard]] static Time start(const Entry& entry) {
        return entry.find("time", parse_from_zero<Time>).value_or(Time::zero());
    }

    [[nodiscard]] ValveMove valve_move(const Entry& entry) const {
        const LinkId id = link(entry);
        return {id, table(entry, "opening", parse_opening, 0.0,
                          [&] { return steady_opening(*steady_, id); })};
    }

    [[nodiscard]] PumpTrip pump_trip(const Entry& entry) const {
        return {
            link(entry), start(entry), entry.find("inertia", parse_from_zero<MomentOfInertia>),
            entry.find("rated_speed", parse_above_zero<RotationalSpeed>),
            entry.points<PowerPoint>("shaft_power", parse_from_zero<Flow>, parse_from_zero<Power>)};
    }

    [[nodiscard]] SpeedChange speed_change(const Entry& entry) const {
        const LinkId id = link(entry);
        return {id, table(entry, "speed", parse_fraction, 0.0, [&] { return steady_->speed(id); })};
    }

    [[nodiscard]] DemandChange demand_change(const Entry& entry) const {
        const NodeId id = junction(entry.name());
        return {id, table(entry, "demand", parse_as<Flow>, Flow::zero(),
                          [&] { return network_->node(id).junction()->demand; })};
    }

    [[nodiscard]] Burst burst(const Entry& entry) const {
        return {junction(entry.name()), entry.get("area", parse_above_zero<Area>), start(entry),
                entry.find("duration", parse_from_zero<Time>).value_or(Time::zero())};
    }

    /// In m per (m3/s)^2.
    [[nodiscard]] static double throttle(const Entry& entry, std::string_view key) {
        const std::span<const Value> items = entry.items(key);
        if (items.size() == 2) {
            const double flow = entry.read(key, items[1], parse_above_zero<Flow>).si();
            return entry.read(key, items[0], parse_from_zero<Length>).si() / (flow * flow);
        }
        if (!entry.has(key)) {
            return 0;
        }
        const double bare = items.size() == 1 ? try_parse<double>(items[0].text).value_or(-1) : -1;
        if (bare < 0) {
            entry.refuse(key,
                         R"(give a head and the flow that loses it, as in ["20 m", "100 L/s"])");
        }
        return bare;
    }

    [[nodiscard]] SurgeTank tank(const Entry& entry) const {
        return {junction(entry.name()), entry.get("area", parse_above_zero<Area>),
                throttle(entry, "loss_in"), throttle(entry, "loss_out"), entry.find<Length>("top")};
    }

    [[nodiscard]] AirVessel air_vessel(const Entry& entry) const {
        AirVessel vessel{.node = junction(entry.name()),
                         .gas_volume = entry.get("gas_volume", parse_above_zero<Volume>),
                         .loss_in = throttle(entry, "loss_in"),
                         .loss_out = throttle(entry, "loss_out"),
                         .volume = entry.find("volume", parse_above_zero<Volume>)};
        entry.fill("exponent", vessel.exponent);
        return vessel;
    }

    [[nodiscard]] AirValve air_valve(const Entry& entry) const {
        AirValve valve{junction(entry.name()), entry.get("inlet_area", parse_above_zero<Area>),
                       entry.get("outlet_area", parse_from_zero<Area>)};
        entry.fill("temperature", valve.temperature);
        return valve;
    }

    [[nodiscard]] SurgeReliefValve relief_valve(const Entry& entry) const {
        const SurgeReliefValve valve{
            junction(entry.name()), entry.get("area", parse_above_zero<Area>),
            pressure(entry, "set_pressure"), pressure(entry, "full_lift_pressure")};
        if (valve.full_lift_pressure <= valve.set_pressure) {
            entry.refuse("full_lift_pressure", "it must be above set_pressure");
        }
        return valve;
    }

    void read_physics(const Entry& surge) {
        transient.friction = surge.choice<SurgeFriction>("friction").value_or(transient.friction);
        transient.demand_law = surge.choice<DemandLaw>("demand_law").value_or(transient.demand_law);
        transient.pump_check_valves = in_->document.base != nullptr;
        surge.fill("pump_check_valves", transient.pump_check_valves);
        surge.fill("cavities", transient.cavities);
        surge.fill("atmosphere", transient.atmosphere);
        if (surge.has("min_pressure")) {
            min_pressure = pressure(surge, "min_pressure");
        }
    }

    void read_options(const Entry& surge) {
        options.time_step = surge.find("time_step", parse_above_zero<Time>);
        options.trace_interval =
            surge.find("trace_interval", parse_from_zero<Time>).value_or(Time::zero());
        surge.fill("max_adjustment", options.max_adjustment);
        surge.fill("half_step_check", options.half_step_check);
        surge.fill("max_point_steps", options.max_point_steps);
        surge.fill("threads", options.threads);
    }

    void read_places(const Entry& surge) {
        const auto read_all = [&](std::string_view key, auto& list, const auto& parser) {
            for (const Value& item : surge.items(key)) {
                list.push_back(surge.read(key, item, parser));
            }
        };
        if (transient.demand_law == DemandLaw::orifice) {
            read_all("fixed_demands", transient.fixed_demands,
                     [&](std::string_view name) { return junction(name); });
        }
        read_all("path", path, [&](std::string_view name) { return network_->node_id(name); });
        if (surge.has("path") && path.size() < 2) {
            surge.refuse("path", "give two nodes or more");
        }
        read_all("probes", options.probes,
                 [&](std::string_view text) { return parse_probe(*network_, text); });
    }

    Reading* in_;
    const Network* network_;
    const Solution* steady_;
};

/// For what is read only when a surge is run.
inline void leave_for_surge(const Value& value) {
    value.used = true;
    for (const Value& item : value.items) {
        leave_for_surge(item);
    }
}

inline void check_surge(Reading& in) {
    in.attempt(in.root(), [&] {
        const std::optional<Entry> surge = in.root().inner("surge");
        if (surge && in.system.line) {  // it has nodes only once it is solved
            leave_for_surge(surge->table());
        } else if (surge) {
            SurgeReader{in, in.network(), nullptr}.read(*surge);
            if (const Value* goal = surge->value("find")) {
                leave_for_surge(*goal);
            }
        }
    });
}

}  // namespace caudal::detail::systems
