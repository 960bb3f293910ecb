#pragma once

// Gives the junctions of a circuit their demands, bursts and devices.

#include <algorithm>
#include <caudal/core/detail/require.hpp>
#include <caudal/solver/detail/device_laws.hpp>
#include <caudal/surge/detail/circuit.hpp>
#include <caudal/surge/detail/link_events.hpp>
#include <caudal/surge/detail/outlets.hpp>
#include <caudal/surge/detail/storage.hpp>
#include <caudal/surge/inputs.hpp>
#include <cmath>
#include <memory>
#include <utility>

namespace caudal::detail::moc {

[[nodiscard]] inline GridNode& live_junction(Circuit& circuit, NodeId id) {
    GridNode& node = circuit.nodes[id.index];
    if (node.fixed || node.dead) {
        throw InvalidInput{node.fixed ? "it must be at a junction, not a reservoir or tank"
                                      : "no source reaches the junction"};
    }
    return node;
}

inline void add_draw(GridNode& node, Schedule size, const DrawLaw& law, double steady_size) {
    node.outlets.push_back(std::make_unique<Draw>(std::move(size), law, steady_size));
}

/// Emitters and leaks keep the laws of the steady solver.
inline void add_emitters_and_leaks(Circuit& circuit) {
    for (const newton::Device& outlet : newton::outlet_devices(*circuit.network)) {
        if (GridNode& node = circuit.nodes[outlet.source]; !outlet.is_demand && !node.dead) {
            add_draw(
                node, Schedule{outlet.coefficient},
                {.base = outlet.base, .exponent = outlet.exponent, .backflow = outlet.lower < 0},
                outlet.coefficient);
        }
    }
}

/// Gives a junction's demand its law, unless it is a constant. `delivered` is its steady flow.
inline void add_demand(Circuit& circuit, NodeId id, DemandLaw wanted, double delivered,
                       const DemandChange* change) {
    GridNode& node = live_junction(circuit, id);
    const Network& network = *circuit.network;
    const Junction& junction = *network.node(id).junction();
    const double pressure_head = node.head - node.elevation;
    const double size = junction.demand.si();
    const double met = size > 0 ? delivered / size : 1;
    DrawLaw law;
    if (wanted == DemandLaw::orifice && pressure_head > doubtful_head && met > 1e-6) {
        law = {node.elevation, pressure_head / square(met), 0.5};
        if (change == nullptr && node.vapour_head + cavity_margin < node.elevation) {
            node.orifice = std::max(delivered, 0.0) / std::sqrt(pressure_head);
            return;
        }
    } else if (const auto& dependence = network.pressure_dependence()) {
        law = {network.head_at(junction.elevation, dependence->minimum).si(),
               network.fluid().head_of(demand_range(junction, *dependence)).si(),
               dependence->exponent, true};
    }
    if (change != nullptr) {
        const Schedule table{change->demand, "demand", -1e6, 1e6};
        note_table(circuit, table, size, network.node(id).name, "demand in m3/s");
        add_draw(node, table, law, size);
        circuit.event_nodes.push_back(id.index);
    } else if (law.exponent > 0 && size > 0) {
        add_draw(node, Schedule{size}, law, size);
    }
}

inline void add_burst(Circuit& circuit, const Burst& burst) {
    GridNode& node = live_junction(circuit, burst.node);
    require_positive(burst.area, "area");
    require_non_negative(burst.time, "the time");
    require_non_negative(burst.duration, "duration");
    const Schedule growth{
        {{burst.time.si(), 0}, {(burst.time + burst.duration).si(), unit_discharge(burst.area)}}};
    add_draw(node, growth, {.base = node.elevation, .exponent = 0.5}, 0);
    circuit.note_event(burst.duration.si(), (burst.time + burst.duration).si());
    circuit.event_nodes.push_back(burst.node.index);
}

/// Checks a device against the steady state of its junction, and adds it.
struct DeviceFitter {
    Circuit& circuit;
    GridNode& node;
    DeviceState& state;
    Index datum;

    [[nodiscard]] GaugePressure pressure() const {
        return GaugePressure::from_si((node.head - node.elevation) *
                                      circuit.medium.specific_weight);
    }

    void require_pressure(double least_head, std::string_view otherwise) const {
        if (node.head - node.elevation < least_head) {
            throw InvalidInput{
                phrase("the steady pressure is ", pressure(), ", so ", otherwise).text};
        }
    }

    static void check_throttle(double loss_in, double loss_out) {
        require_non_negative(loss_in, "loss_in");
        require_non_negative(loss_out, "loss_out");
    }

    void operator()(const SurgeTank& tank) const {
        require_positive(tank.area, "area");
        check_throttle(tank.loss_in, tank.loss_out);
        require_pressure(0, "the tank would be empty");
        if (tank.top && (!is_finite(tank.top->si()) || tank.top->si() < node.head)) {
            refuse(*tank.top, "top", message("above the steady head of ", node.head, " m"));
        }
        circuit.branches.push_back(std::make_unique<OpenTank>(tank, node, datum, state));
    }

    void operator()(const AirVessel& vessel) const {
        require_positive(vessel.gas_volume, "gas_volume");
        require_between(vessel.exponent, 1, 1.7, "exponent");
        check_throttle(vessel.loss_in, vessel.loss_out);
        require_pressure(least_margin - circuit.medium.atmosphere, "the vessel holds no gas");
        if (vessel.volume) {
            require_positive(*vessel.volume - vessel.gas_volume, "volume less gas_volume");
        }
        circuit.branches.push_back(
            std::make_unique<GasCushion>(vessel, node, datum, circuit.medium, state));
    }

    void operator()(const AirValve& valve) const {
        require_positive(valve.inlet_area, "inlet_area");
        require_non_negative(valve.outlet_area, "outlet_area");
        require_positive(valve.temperature, "the absolute temperature");
        require_pressure(-negligible_head, "the valve would be open");
        node.outlets.push_back(
            std::make_unique<AirPocket>(valve, node.elevation, circuit.medium, state));
    }

    void operator()(const SurgeReliefValve& valve) const {
        require_positive(valve.area, "area");
        require_positive(valve.set_pressure, "set_pressure");
        require_positive(valve.full_lift_pressure - valve.set_pressure,
                         "full_lift_pressure less set_pressure");
        if (pressure() > valve.set_pressure) {
            throw InvalidInput{
                phrase("the steady pressure is ", pressure(), ", so the valve would be open").text};
        }
        node.outlets.push_back(
            std::make_unique<ReliefOutlet>(valve, node.elevation, circuit.medium, state));
    }
};

[[nodiscard]] inline NodeId node_of(const SurgeDevice& device) {
    return std::visit([](const auto& one) { return one.node; }, device);
}

[[nodiscard]] inline std::string_view kind_of(const SurgeDevice& device) {
    constexpr std::array<std::string_view, std::variant_size_v<SurgeDevice>> kinds{
        "the surge tank at", "the air vessel at", "the air valve at", "the relief valve at"};
    return kinds.at(device.index());
}

}  // namespace caudal::detail::moc
