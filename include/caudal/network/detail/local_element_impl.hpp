#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/network/detail/link_state.hpp>
#include <caudal/network/detail/local_element.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/unyielded.hpp>
#include <cstddef>
#include <span>
#include <vector>

namespace caudal::detail {

/// Takes the next of a link's records for each member. A series within has the gas of its first.
inline void place_in_gas(const Element& series, const Fluid& stated, MassFlow flow,
                         std::span<const MemberGas>& records, LocalElement& local) {
    for (const Element& member : series.children()) {
        LocalElement& own =
            local.members.emplace_back(LocalElement{local_gas(stated, records.front().mean)});
        own.flow = flow / own.fluid.density;
        if (member.get_if<Series>() != nullptr) {
            place_in_gas(member, stated, flow, records, own);
        } else {
            own.drop = PressureDifference::from_si(records.front().drop);
            records = records.subspan(1);
        }
    }
}

/// Follows a stream through a group as `HeatCarrier` does. A pipe has its mean state, and any other
/// member the liquid that enters it.
inline void place_in_stream(const Element& group, const FluidModel& liquid, MassFlow flow,
                            Stream stream, LocalElement& local) {
    const auto members = group.children();
    const Fluid entering = liquid_at(liquid, stream.temperature);
    const Analysis split = group.describe(flow / entering.density, entering);
    if (split.children.size() != members.size()) {
        return;  // a user's own group, which tells nothing of its members
    }
    const bool in_turn = split.composition == Composition::sum;
    local.members.assign(members.size(), {entering});
    for (std::size_t n = 0; n < members.size(); ++n) {
        const std::size_t i = flow.si() < 0 ? members.size() - 1 - n : n;
        const MassFlow share = in_turn ? flow : split.children[i].flow * entering.density;
        const Passage passage = HeatCarrier{liquid, share.si()}.with_friction(members[i], stream);
        const bool is_pipe = members[i].get_if<Pipe>() != nullptr;
        LocalElement& own = local.members[i];
        own.fluid = liquid_at(liquid, is_pipe ? passage.temperature : stream.temperature);
        if (is_pipe) {
            own.fluid.density = Density::from_si(passage.density);
            own.fluid.viscosity = Viscosity::from_si(passage.viscosity);
        }
        own.flow = share / own.fluid.density;
        own.drop = PressureDifference::from_si(passage.friction.value_or(0));
        own.drop = share.si() < 0 ? -*own.drop : *own.drop;
        if (members[i].has_heat() && !members[i].children().empty() && share.si() != 0) {
            place_in_stream(members[i], liquid, share, stream, own);
        }
        stream = in_turn ? passage.outlet : stream;
    }
}

CAUDAL_INLINE LocalElement local_element(const SolutionState& state, std::size_t link) {
    const Network& network = *state.network;
    const Link& held = network.links()[link];
    const Element& element = *held.element();
    const LinkState now = link_state(state, link);
    LocalElement local{now.fluid(network), flow_with_creep(element, now, now.fluid(network))};
    if (element.children().empty() || !now.flows()) {
        return local;
    }
    const MassFlow flow = local.fluid.density * local.flow;
    if (!state.gas.empty() && !state.gas.links[link].members.empty()) {
        std::span<const MemberGas> records = state.gas.links[link].members;
        place_in_gas(element, network.fluid(), flow, records, local);
    } else if (!state.heat.empty() && element.has_heat()) {
        const LocalLiquid& inlet = state.heat.nodes[(now.flow < 0 ? held.to : held.from).index];
        const FluidModel& liquid = (*state.heat.fluids)[inlet.circuit];
        place_in_stream(element, liquid, flow, stream_at(liquid, inlet.temperature), local);
    }
    return local;
}

CAUDAL_INLINE Analysis describe_local(const Element& element, const LocalElement& local) {
    Analysis whole = element.describe(local.flow, local.fluid);
    PressureDifference drop = local.drop.value_or(whole.pressure_drop);
    if (!local.members.empty()) {
        drop = PressureDifference::zero();
        for (std::size_t i = 0; i < local.members.size(); ++i) {
            const Analysis& part = whole.children.at(i) =
                describe_local(element.children()[i], local.members[i]);
            drop += part.pressure_drop * (whole.composition == Composition::sum
                                              ? 1
                                              : local.members[i].fluid.density * part.flow /
                                                    (local.fluid.density * local.flow));
        }
    }
    const PressureDifference rest = drop - whole.pressure_drop;
    if (abs(local.fluid.head_of(rest)).si() > doubtful_head) {
        whole.pressure_drop = drop;
        whole.head_loss = local.fluid.head_of(drop);
        if (local.members.empty()) {
            whole.coefficients.push_back(
                {"correction (Pa)", rest.si(), "the fluid along it, in place of one state"});
        }
    }
    return whole;
}

}  // namespace caudal::detail
