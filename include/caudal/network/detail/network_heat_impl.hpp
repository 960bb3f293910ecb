#pragma once

// The members of Network that have to do with heat.

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/network.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace caudal {
namespace detail {

CAUDAL_INLINE std::string first_heat(const Network& network) {
    if (!network.exchangers().empty()) {
        return titled("exchanger", network.exchangers().front().name);
    }
    if (const auto& fluids = network.circuit_fluids_; !fluids.empty()) {
        return titled("the second fluid at node", network.node(fluids.front().first).name);
    }
    for (const Link& link : network.links()) {
        if (link.element() != nullptr && link.element()->has_heat()) {
            return titled("the heat of link", link.name);
        }
    }
    for (const Node& node : network.nodes()) {
        if (node.temperature) {
            return titled("the temperature of node", node.name);
        }
    }
    return "heat";
}

CAUDAL_INLINE void refuse_heat(const Network& network, std::string_view what,
                               std::string_view advice) {
    if (network.has_heat()) {
        throw InvalidInput{message(what, " cannot take ", first_heat(network), "; ", advice)};
    }
}

[[nodiscard]] inline bool holds_a_consumer(const Element& group) {
    const auto members = group.children();
    return std::any_of(members.begin(), members.end(), [](const Element& member) {
        return member.get_if<Consumer>() != nullptr || holds_a_consumer(member);
    });
}

[[nodiscard]] inline const Exchanger* exchanger_at(const Network& network, LinkId link) {
    for (const Exchanger& exchanger : network.exchangers()) {
        if (exchanger.first == link || exchanger.second == link) {
            return &exchanger;
        }
    }
    return nullptr;
}

CAUDAL_INLINE void validate_heat(const Network& network, LinkId id, const Element& element) {
    if (holds_a_consumer(element)) {
        throw InvalidInput{"a consumer regulates its flow, so it needs a link of its own"};
    }
    if (const Exchanger* exchanger = exchanger_at(network, id)) {
        throw InvalidInput{message("it is a side of ", titled("exchanger", exchanger->name),
                                   ", so other heat needs a link of its own")};
    }
}

}  // namespace detail

CAUDAL_INLINE void Network::add_exchanger(Exchanger exchanger) {
    detail::naming("exchanger", exchanger.name, [&] {
        exchanger.validate();
        for (const LinkId id : {exchanger.first, exchanger.second.value_or(exchanger.first)}) {
            const Link& side = link(id);
            if (detail::exchanger_at(*this, id) != nullptr ||
                (side.element() != nullptr && side.element()->has_heat())) {
                throw InvalidInput{
                    detail::message("link ", detail::in_quotes(side.name),
                                    " has heat already; give each side a link of its own")};
            }
        }
    });
    exchangers_.push_back(std::move(exchanger));
}

CAUDAL_INLINE detail::OwningSpan<Exchanger> Network::exchangers() const&& {
    return detail::OwningSpan<Exchanger>{exchangers()};
}

CAUDAL_INLINE void Network::set_fluid(NodeId in_circuit, Fluid fluid) {
    detail::naming("node", node(in_circuit).name, [&] { fluid.validate(); });
    std::erase_if(circuit_fluids_, [&](const auto& known) { return known.first == in_circuit; });
    circuit_fluids_.emplace_back(in_circuit, std::move(fluid));
}

CAUDAL_INLINE void Network::set_temperature(NodeId node, std::optional<Temperature> temperature) {
    Node& target = nodes_.at(node.index);
    if (!temperature) {
        std::erase(heated_nodes_, node);
    } else {
        detail::naming("node", target.name,
                       [&] { detail::require_positive(*temperature, "its temperature"); });
        if (!target.temperature) {
            heated_nodes_.push_back(node);
        }
    }
    target.temperature = temperature;
}

}  // namespace caudal
