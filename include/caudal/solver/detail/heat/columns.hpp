#pragma once

// What fills each link, and so what its column weighs, at its present flow and if that stopped or
// turned round.

#include <algorithm>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/solver/detail/condition.hpp>
#include <caudal/solver/detail/disjoint_sets.hpp>
#include <caudal/solver/detail/heat/plan.hpp>
#include <caudal/solver/detail/heat/transport.hpp>
#include <cmath>
#include <optional>
#include <vector>

namespace caudal::detail::heat {

class Columns {
public:
    Columns(const Plan& plan, Transport& transport)
        : plan_{plan}, transport_{transport}, pockets_{plan.nodes()} {}

    /// Follows a solution of the transport, and gives still nodes and links their temperatures.
    void fill(const SolutionState& state) {
        settle_still_nodes(state);
        for (Index l = 0; l < plan_.links.size(); ++l) {
            if (const HeatedLink& link = plan_.links[l]; transport_.streams.flow[l] == 0) {
                transport_.passages[l] =
                    link.element == nullptr || link.consumer != nullptr
                        ? Passage{transport_.inlet(l)}
                        : HeatCarrier::at_rest(plan_.fluid_at(link.from), link.is_closed)
                              .through(*link.element, transport_.inlet(l));
            }
        }
        find_backflows(state);
    }

    /// The liquid at which a link's loss is reckoned.
    [[nodiscard]] LocalLiquid liquid_in(Index l) const {
        const Passage& passage = transport_.passages[l];
        const Index node = transport_.streams.ends[l].from;
        return passage.length > 0 ? LocalLiquid{passage.temperature, passage.density,
                                                passage.viscosity, plan_.fluid_of[node]}
                                  : liquid_at_node(node);
    }

    [[nodiscard]] LocalLiquid liquid_at_node(Index node) const {
        const double temperature = transport_.nodes[node].temperature;
        const FluidState state = plan_.fluid_at(node).at(Temperature::from_si(temperature));
        return {temperature, state.density.si(), state.viscosity.si(), plan_.fluid_of[node]};
    }

    /// The offset of a link that holds `liquid`, at its present flow alone.
    [[nodiscard]] double weight(Index l, const LocalLiquid& liquid) const {
        const HeatedLink& link = plan_.links[l];
        return link.rise == 0 ? 0 : weight_at_density(link, mean_density(l, liquid));
    }

    /// What the liquid in the tanks at a link's ends adds to its offset. A tank's head is that of
    /// its surface, and the link joins its bottom.
    [[nodiscard]] double weight_in_tanks(Index l, const LocalLiquid& liquid) const {
        const auto column = [&](Index n) {
            const Node& node = plan_.network.nodes()[n];
            if (node.tank() == nullptr || (!node.temperature && transport_.streams.flow[l] == 0)) {
                return 0.0;
            }
            const double counted =
                node.temperature ? plan_.stated_density : mean_density(l, liquid);
            return (liquid_at_node(n).density - counted) / plan_.stated_density *
                   node.tank()->level.si();
        };
        const HeatedLink& link = plan_.links[l];
        return link.ends_at_a_tank ? column(link.to) - column(link.from) : 0;
    }

    /// The offset at any flow, as far as it resists a change of flow. Where it would help one, it
    /// stays as it is now, so that the loss never falls as the flow rises.
    [[nodiscard]] newton::Offset offset(Index l, const LocalLiquid& liquid) const {
        const HeatedLink& link = plan_.links[l];
        const double now = weight(l, liquid);
        if (link.rise == 0 || (link.has_heat() && !link.ambient)) {
            return {now};
        }
        if (transport_.streams.flow[l] == 0) {
            return link.ambient ? still_with_losses(l, now) : still_without_losses(link);
        }
        const double sign = transport_.streams.flow[l] > 0 ? 1 : -1;
        const double turned = weight_at(link, backflow_[transport_.streams.ends[l].to]);
        newton::Offset along{sign * now};
        if (link.ambient) {
            const double flow = std::abs(transport_.streams.flow[l]) / plan_.stated_density;
            along = approach(sign * weight_at(link, *link.ambient), flow, transport_.passages[l]);
            along.forward = (sign * now - along.rest) / along.share(flow).value;
            if (along.forward < 0) {
                along.rest = sign * now;
                along.forward = 0;
            }
            along.backward = std::max(along.rest - sign * turned, 0.0);
        } else if (sign * now > sign * turned) {
            along = ramp(sign * turned, sign * now);
        }
        return sign > 0 ? along : along.reversed();
    }

private:
    /// The temperatures round a pocket of still liquid that loses no heat.
    struct Range {
        double coldest = newton::unbounded;
        double hottest = -newton::unbounded;

        void take(double temperature) {
            coldest = std::min(coldest, temperature);
            hottest = std::max(hottest, temperature);
        }
        [[nodiscard]] bool empty() const { return hottest < coldest; }
    };

    [[nodiscard]] double mean_density(Index l, const LocalLiquid& liquid) const {
        const Passage& passage = transport_.passages[l];
        if (passage.length > 0 || !plan_.links[l].has_heat()) {
            return liquid.density;
        }
        const FluidModel& fluid = plan_.fluid_at(plan_.links[l].from);
        return (liquid.density +
                fluid.at(Temperature::from_si(passage.outlet.temperature)).density.si()) /
               2;
    }

    [[nodiscard]] double weight_at_density(const HeatedLink& link, double density) const {
        return (density / plan_.stated_density - 1) * link.rise;
    }

    [[nodiscard]] double weight_at(const HeatedLink& link, double temperature) const {
        return weight_at_density(
            link, plan_.fluid_at(link.from).at(Temperature::from_si(temperature)).density.si());
    }

    /// Warm liquid above cold: between these two, neither direction of flow can go on.
    [[nodiscard]] static newton::Offset ramp(double backward, double forward) {
        const double half = (forward - backward) / 2;
        return {backward + half, half, half, still_flow, 0};
    }

    /// A slow flow is at ambient for most of the pipe; half of its weight is its inlet's at about
    /// two transfer units.
    [[nodiscard]] static newton::Offset approach(double rest, double flow, const Passage& passage) {
        return {.rest = rest,
                .width = std::max(passage.transfer_units * flow / 2, still_flow),
                .bend = 1};
    }

    [[nodiscard]] newton::Offset still_with_losses(Index l, double now) const {
        const HeatedLink& link = plan_.links[l];
        constexpr double creep = 100 * still_flow;
        const FluidModel& fluid = plan_.fluid_at(link.from);
        const Passage slow = HeatCarrier{fluid, creep * plan_.stated_density}.through(
            *link.element, stream_at(fluid, *link.ambient + 1));
        newton::Offset offset = approach(now, creep, slow);
        offset.forward =
            std::max(weight_at(link, transport_.nodes[link.from].temperature) - now, 0.0);
        offset.backward =
            std::max(now - weight_at(link, transport_.nodes[link.to].temperature), 0.0);
        return offset;
    }

    /// In a pocket the liquid may lie in any layers of what is round it.
    [[nodiscard]] newton::Offset still_without_losses(const HeatedLink& link) const {
        double forward = weight_at(link, transport_.nodes[link.from].temperature);
        double backward = weight_at(link, transport_.nodes[link.to].temperature);
        for (const Index end : {link.from, link.to}) {
            if (const Range& round = round_[end]; !round.empty()) {
                const double cold = weight_at(link, round.coldest);
                const double hot = weight_at(link, round.hottest);
                forward = std::max(cold, hot);
                backward = std::min(cold, hot);
            }
        }
        return forward > backward ? ramp(backward, forward)
                                  : newton::Offset{(forward + backward) / 2};
    }

    /// A still source is at the temperature that it supplies, and other nodes at the ambient of
    /// their pipes. The rest are pockets, midway between the coldest and the hottest liquid that
    /// they touch.
    void settle_still_nodes(const SolutionState& state) {
        std::vector<Range> own(plan_.nodes());
        for (const HeatedLink& link : plan_.links) {
            const OutsideStream* stream = link.is_closed ? nullptr : link.stream();
            if (const auto ambient = stream != nullptr ? stream->temperature.si() : link.ambient) {
                own[link.from].take(*ambient);
                own[link.to].take(*ambient);
            }
        }
        std::vector<bool> in_pocket(plan_.nodes());
        for (Index n = 0; n < plan_.nodes(); ++n) {
            if (transport_.streams.arriving[n] > 0) {
                continue;
            }
            const bool is_given =
                plan_.is_a_large_body(n) ||
                (plan_.network.nodes()[n].junction() == nullptr && plan_.entering(n));
            in_pocket[n] = !is_given && own[n].empty();
            set(n, is_given ? Range{} : own[n]);
        }
        round_.assign(plan_.nodes(), {});
        if (std::find(in_pocket.begin(), in_pocket.end(), true) != in_pocket.end()) {
            settle_pockets(state, in_pocket);
        }
    }

    void settle_pockets(const SolutionState& state, const std::vector<bool>& in_pocket) {
        const auto is_open = [&](Index l) { return state.status[l] != LinkStatus::closed; };
        pockets_.separate();
        for (Index l = 0; l < plan_.links.size(); ++l) {
            if (const HeatedLink& link = plan_.links[l];
                is_open(l) && in_pocket[link.from] && in_pocket[link.to]) {
                pockets_.join({link.from, link.to});
            }
        }
        for (Index l = 0; l < plan_.links.size(); ++l) {
            if (const HeatedLink& link = plan_.links[l];
                is_open(l) && in_pocket[link.from] != in_pocket[link.to]) {
                const Index inside = in_pocket[link.from] ? link.from : link.to;
                round_[pockets_.find(inside)].take(
                    transport_.nodes[link.from ^ link.to ^ inside].temperature);
            }
        }
        for (Index n = 0; n < plan_.nodes(); ++n) {
            if (in_pocket[n]) {
                round_[n] = round_[pockets_.find(n)];
                set(n, round_[n]);
            }
        }
    }

    void set(Index node, const Range& range) {
        transport_.nodes[node] =
            stream_at(plan_.fluid_at(node), range.empty() ? plan_.starting_temperature(node)
                                                          : (range.coldest + range.hottest) / 2);
    }

    /// If a node's only inflow turned round, it would be fed from where it now sends its liquid.
    void find_backflows(const SolutionState& state) {
        const Streams& streams = transport_.streams;
        backflow_.resize(plan_.nodes());
        for (Index n = 0; n < plan_.nodes(); ++n) {
            const bool would_supply = plan_.network.nodes()[n].junction() == nullptr &&
                                      streams.inflows.size(n) == 1 &&
                                      state.outflow[n] > doubtful_flow;
            backflow_[n] =
                would_supply ? plan_.starting_temperature(n) : transport_.nodes[n].temperature;
        }
        for (Index place = plan_.nodes(); place-- > 0;) {
            const Index node = streams.order.blocks.items[place];
            for (const Index l : streams.inflows[node]) {
                const Index before = streams.ends[l].from;
                if (plan_.network.nodes()[before].junction() != nullptr &&
                    streams.inflows.size(before) == 1 && streams.supply[before] == 0 &&
                    !plan_.links[l].has_heat()) {
                    backflow_[before] = backflow_[node];
                }
            }
        }
    }

    const Plan& plan_;
    Transport& transport_;
    newton::DisjointSets pockets_;
    std::vector<Range> round_;  ///< by node; empty outside pockets
    Doubles backflow_;          ///< the temperature that each node would send back
};

}  // namespace caudal::detail::heat
