#pragma once

// What heat needs to know of a network, gathered once for a solve.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/elements/equipment.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/network/network.hpp>
#include <caudal/solver/detail/disjoint_sets.hpp>
#include <caudal/solver/detail/index.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace caudal::detail::heat {

using newton::count_of;
using newton::Doubles;
using newton::Index;
using newton::Indices;
using newton::no_index;

/// A link with less flow than this carries no heat. In m3/s.
inline constexpr double still_flow = 1e-10;

struct HeatedLink {
    Index from;
    Index to;
    double rise;                       ///< from its first node to its second
    const Element* element = nullptr;  ///< if it has heat
    const Consumer* consumer = nullptr;
    const Exchanger* exchanger = nullptr;
    Index partner = no_index;  ///< the exchanger's other side
    /// What it leaves at, whatever comes in.
    std::optional<double> set_temperature{};
    /// What still liquid in it comes to, if it loses heat.
    std::optional<double> ambient{};
    bool is_closed = false;
    bool ends_at_a_tank = false;

    [[nodiscard]] bool has_heat() const { return element != nullptr || exchanger != nullptr; }

    /// Its exchanger's, unless that is at rest.
    [[nodiscard]] const OutsideStream* stream() const {
        const bool flows = exchanger != nullptr && exchanger->stream &&
                           exchanger->stream->mass_flow != MassFlow::zero();
        return flows ? &*exchanger->stream : nullptr;
    }
};

/// The network's stated fluid, and then those of circuits with their own.
[[nodiscard]] inline std::shared_ptr<const std::vector<FluidModel>> models_of(
    const Network& network) {
    std::vector<FluidModel> models;
    const auto add = [&](const Fluid& fluid) {
        if (fluid.phase != Phase::liquid) {
            refuse_heat(network, "a gas without a pressure, or in a circuit of its own,",
                        "make the gas the fluid of the network, with its pressure, or the `stream` "
                        "of an exchanger");
        }
        if (fluid.rheology) {
            require_newtonian(fluid, first_heat(network));
        }
        models.emplace_back(fluid);
    };
    add(network.fluid());
    for (const auto& own : NetworkAccess::circuit_fluids(network)) {
        add(own.second);
    }
    return std::make_shared<const std::vector<FluidModel>>(std::move(models));
}

class Plan {
public:
    const Network& network;
    double stated_density;
    Indices fluid_of;  ///< each node's place in the models
    std::vector<HeatedLink> links;

    Plan(const Network& of, const std::vector<FluidModel>& models)
        : network{of},
          stated_density{of.fluid().density.si()},
          fluid_of(of.nodes().size()),
          models_{models} {
        fill_circuits();
        links.reserve(network.links().size());
        for (const Link& link : network.links()) {
            links.push_back(planned(link));
        }
        for (const Exchanger& exchanger : network.exchangers()) {
            links[exchanger.first.index].exchanger = &exchanger;
            if (const std::optional<LinkId> second = exchanger.second) {
                links[second->index].exchanger = &exchanger;
                links[exchanger.first.index].partner = second->index;
                links[second->index].partner = exchanger.first.index;
            }
        }
    }

    [[nodiscard]] Index nodes() const { return count_of(fluid_of); }
    [[nodiscard]] const FluidModel& fluid_at(Index node) const { return models_[fluid_of[node]]; }

    /// Of what enters at a node; none if neither it nor its fluid has a temperature.
    [[nodiscard]] std::optional<Temperature> entering(Index node) const {
        const std::optional<Temperature>& own = network.nodes()[node].temperature;
        return own ? own : fluid_at(node).fluid().temperature;
    }

    /// The same, with a guess for none.
    [[nodiscard]] double starting_temperature(Index node) const {
        constexpr double room = 293.15;
        return entering(node).value_or(Temperature::from_si(room)).si();
    }

    /// A tank or a free surface that keeps its temperature, whatever flows into it.
    [[nodiscard]] bool is_a_large_body(Index node) const {
        const Node& at = network.nodes()[node];
        if (!at.temperature) {
            return false;
        }
        if (at.junction() != nullptr) {
            const std::vector<NodeId>& tanks = NetworkAccess::coupled_tanks(network);
            return std::find(tanks.begin(), tanks.end(), NodeId{node}) != tanks.end();
        }
        return at.tank() != nullptr || !at.reservoir()->elevation;
    }

private:
    /// Where links end. A tank without a temperature holds what flows through them, so they reach
    /// up to its surface.
    [[nodiscard]] double datum_of(NodeId id) const {
        const Node& node = network.node(id);
        return (node.tank() != nullptr && !node.temperature ? *node.fixed_head() : node.elevation())
            .si();
    }

    void fill_circuits() {
        const auto& own = NetworkAccess::circuit_fluids(network);
        if (!own.empty()) {
            newton::DisjointSets circuits{nodes()};
            for (const Link& link : network.links()) {
                circuits.join({link.from.index, link.to.index});
            }
            for (Index i = 0; i < own.size(); ++i) {
                Index& known = fluid_of[circuits.find(own[i].first.index)];
                if (known != 0 && own[known - 1].second != own[i].second) {
                    throw InvalidInput{
                        message("nodes ", in_quotes(network.node(own[known - 1].first).name),
                                " and ", in_quotes(network.node(own[i].first).name),
                                " have different fluids, but links join them; fluids do not mix")};
                }
                known = i + 1;
            }
            for (Index n = 0; n < nodes(); ++n) {
                fluid_of[n] = fluid_of[circuits.find(n)];
            }
        }
        for (Index n = 0; n < nodes(); ++n) {
            if (!fluid_at(n).fluid().specific_heat) {
                throw InvalidInput{message("the network has heat, but the fluid at node ",
                                           in_quotes(network.nodes()[n].name),
                                           " has no specific heat; give it one")};
            }
        }
    }

    [[nodiscard]] HeatedLink planned(const Link& link) const {
        HeatedLink plan{link.from.index, link.to.index, datum_of(link.to) - datum_of(link.from)};
        plan.is_closed = link.status == LinkStatus::closed;
        plan.ends_at_a_tank =
            network.node(link.from).tank() != nullptr || network.node(link.to).tank() != nullptr;
        const Element* element = link.element();
        if (element == nullptr || !element->has_heat()) {
            return plan;
        }
        plan.element = element;
        std::optional<Temperature> outlet;
        const Pipe* pipe = element->get_if<Pipe>();
        if (pipe != nullptr && loses_heat(*pipe) && heat_put_in(*pipe) == 0) {
            plan.ambient = pipe->heat->ambient->si();
        } else if (pipe != nullptr || !element->children().empty()) {
            const FluidModel& fluid = fluid_at(plan.from);
            const Passage still =
                HeatCarrier::at_rest(fluid, plan.is_closed)
                    .through(*element, stream_at(fluid, starting_temperature(plan.from)));
            plan.ambient = still.gain == 0 ? std::optional{still.outlet.temperature} : std::nullopt;
        } else if (const auto* unit = element->get_if<Equipment>()) {
            outlet = unit->outlet_temperature;
        } else if (const auto* consumer = element->get_if<Consumer>()) {
            plan.consumer = consumer;
            outlet = consumer->outlet_temperature;
        }
        plan.set_temperature = outlet ? std::optional{outlet->si()} : std::nullopt;
        return plan;
    }

    const std::vector<FluidModel>& models_;
};

}  // namespace caudal::detail::heat
