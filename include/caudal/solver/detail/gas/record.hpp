#pragma once

// What a solved gas network keeps of the gas at each node and in each link.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/lines/detail/gas/energy.hpp>
#include <caudal/lines/detail/gas/march.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/solver/detail/gas/doubts.hpp>
#include <caudal/solver/detail/gas/kernel_laws.hpp>
#include <caudal/solver/detail/gas/links.hpp>
#include <caudal/solver/detail/gas/transport.hpp>
#include <cmath>
#include <cstddef>

namespace caudal::detail::gas {

class Recorder {
public:
    /// Without a transport, the gas has one temperature.
    Recorder(SolutionState& state, Links& links, const Transport* transport)
        : state_{&state}, network_{state.network.get()}, links_{&links}, transport_{transport} {}

    void store() {
        GasRecord& out = state_->gas;
        out.nodes.resize(links_->pressure.size());
        out.links.assign(links_->flow.size(), {});
        const double weight = network_->fluid().specific_weight().si();
        for (Index n = 0; n < out.nodes.size(); ++n) {
            const Node& node = network_->nodes()[n];
            out.nodes[n] = place_of(at_node(n), 0);
            if (const auto given = node.fixed_head()) {
                state_->head[n] = given->si();
            } else if (!is_nan(state_->head[n])) {
                state_->head[n] = node.elevation().si() +
                                  (links_->pressure[n] - standard_atmosphere.si()) / weight;
            }
        }
        for (Index l = 0; l < out.links.size(); ++l) {
            record(l, out.links[l]);
        }
        Doubts{*state_, *links_}.store();
    }

private:
    [[nodiscard]] GasPoint at_node(Index n) const {
        return links_->medium.at(links_->pressure[n], {0, links_->enthalpy[n]});
    }

    [[nodiscard]] static GasPlace place_of(const GasPoint& point, double flux) {
        return {point.pressure, point.temperature, point.density, point.viscosity,
                flux / point.density};
    }

    void record(Index l, LinkGas& gas) {
        const Link& link = network_->links()[l];
        const double flow = links_->flow[l];
        const Index up = (flow < 0 ? link.to : link.from).index;
        const Index down = (flow < 0 ? link.from : link.to).index;
        if (link.valve() != nullptr) {
            gas = in_valve(l, up, down);
        } else {
            along_path(links_->path(l), flow, gas);
            if (link.element()->get_if<Series>() != nullptr) {
                record_members(l, gas);
            }
        }
        gas.outlet_temperature = gas.exit.temperature;
        if (transport_ != nullptr) {
            const GasEnergy::Carried& carried = transport_->carried[l];
            gas.outlet_temperature =
                links_->medium.properties(links_->pressure[down], {0, carried.enthalpy}).kelvin;
            gas.heat = carried.heat;
            gas.surface = carried.surface;
        }
        if (compressor_of(link) != nullptr) {
            gas.inlet = gas.mean = state_->gas.nodes[up];
        }
    }

    /// It fills in place, which for thousands of pipes is much faster than a copy.
    static void along_path(GasPath path, double flow, LinkGas& gas) {
        const auto flux_in = [&](const GasStage& stage) {
            const auto area = stage.element != nullptr ? stage.element->flow_area() : std::nullopt;
            return stage.area > 0 || area ? std::abs(flow) / (area ? area->si() : stage.area) : 0;
        };
        const GasStage& first = flow < 0 ? path.back() : path.front();
        const GasStage& last = flow < 0 ? path.front() : path.back();
        const GasCrossing mean = mean_of(path);
        gas.inlet = place_of(first.crossing.inlet, flux_in(first));
        gas.exit = place_of(last.crossing.exit, flux_in(last));
        gas.choked = mean.choked;
        for (const GasStage& stage : path) {
            gas.line_pack += stage.area * stage.length() * stage.crossing.mean_density;
            gas.condensate += stage.condensate;
        }
        // A valve's coefficients are those of the gas that enters it.
        gas.mean = gas.inlet;
        if (gas.line_pack > 0 || path.front().kind != GasStage::Kind::throttle) {
            gas.mean.temperature = (gas.inlet.temperature + gas.exit.temperature) / 2;
            gas.mean.pressure =
                mean.mean_density *
                (gas.inlet.pressure / gas.inlet.density + gas.exit.pressure / gas.exit.density) / 2;
            gas.mean.density = mean.mean_density;
            gas.mean.viscosity = mean.mean_viscosity;
        }
    }

    /// The pressure after so many stages of a link. That of a choked exit lies above it.
    [[nodiscard]] double pressure_after(Index l, std::size_t stages) const {
        const Link& link = network_->links()[l];
        const GasPath path = links_->path(l);
        if (links_->flow[l] < 0) {
            return stages > 0 ? path[stages - 1].crossing.inlet.pressure
                              : links_->pressure[link.from.index];
        }
        return stages < path.size() ? path[stages].crossing.inlet.pressure
                                    : links_->pressure[link.to.index];
    }

    /// A member is one stage, or all the cells of a pipe. A bare column comes after them all.
    void record_members(Index l, LinkGas& gas) const {
        const GasPath path = links_->path(l);
        std::size_t first = 0;
        double share = 0;
        double weight = 0;
        for (std::size_t end = 1; end <= path.size(); ++end) {
            const GasStage& stage = path[end - 1];
            share += stage.element != nullptr ? 1 : stage.share;
            weight += stage.crossing.mean_density * standard_gravity.si() * stage.rise;
            if (share > 1 - 1e-9) {
                LinkGas own;
                along_path(path.subspan(first, end - first), links_->flow[l], own);
                gas.members.push_back({own.mean,
                                       pressure_after(l, first) - pressure_after(l, end) - weight,
                                       faster_of(own.inlet, own.exit)});
                first = end;
                share = weight = 0;
            }
        }
    }

    /// Its drop is whatever the network leaves to it.
    [[nodiscard]] LinkGas in_valve(Index l, Index up, Index down) {
        const ControlValve& valve = *network_->links()[l].valve();
        const double flow = std::abs(links_->flow[l]);
        const double flux =
            valve.diameter > Length::zero() ? flow / circular(valve.diameter).area().si() : 0;
        const GasStream stream{0, links_->enthalpy[up]};
        LinkGas gas{.inlet = place_of(at_node(up), flux),
                    .exit = place_of(links_->medium.at(links_->pressure[down], stream), flux)};
        gas.mean = gas.inlet;
        const double drop = gas.inlet.pressure - gas.exit.pressure;
        if (flow > 0 && drop > 0 && network_->fluid().heat_capacity_ratio) {
            const GasInlet inlet = inlet_of(links_->medium.properties(gas.inlet.pressure, stream));
            const ValveBody body = valve.body.value_or(ValveBody{});
            gas.choked = gas_passage(body, valve.capacity.value_or(kv(1)).kv(), inlet, drop).choked;
        }
        for (const GasStage& stage : links_->path(l)) {
            gas.condensate += stage.condensate;
        }
        return gas;
    }

    SolutionState* state_;
    const Network* network_;
    Links* links_;
    const Transport* transport_;
};

}  // namespace caudal::detail::gas
