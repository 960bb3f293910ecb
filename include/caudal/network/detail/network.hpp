#pragma once

// The helpers and templates behind <caudal/network/network.hpp>.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/network/detail/named_list.hpp>
#include <caudal/network/detail/node.hpp>
#include <caudal/network/network.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

template <FlowElement E>
LinkId Network::add_link(std::string name, NodeId from, NodeId to, E element,
                         const LinkOptions& options) {
    std::optional<Element> erased;
    detail::naming("link", name, [&] { erased.emplace(std::move(element)); });
    return add_element(std::move(name), from, to, std::move(*erased), options);
}

template <std::copyable Kind, detail::Dimensional Value>
void Network::change_node(NodeId id, std::string_view noun, Value Kind::* field, Value value) {
    Node& target = nodes_.at(id.index);
    detail::naming("node", target.name, [&] {
        Kind* kind = std::get_if<Kind>(&target.kind);
        if (kind == nullptr) {
            throw InvalidInput{detail::message("it is not a ", noun)};
        }
        Kind changed = *kind;
        changed.*field = value;
        detail::validate_node(changed);
        kind->*field = value;
    });
}

template <std::copyable Value>
void Network::change_pipe(LinkId id, Value& field, Value value) {
    std::swap(field, value);
    try {
        detail::naming("link", link(id).name, [&] { mutable_pipe(id, "").validate(); });
    } catch (const InvalidInput&) {
        field = value;
        throw;
    }
}

namespace detail {

[[nodiscard]] std::vector<NodeId> junctions_of(const Network& network);

[[nodiscard]] TeeLegs find_legs(const Network& network, const TeeJunction& tee);

/// Throws InvalidInput if the network, as it is now, cannot have this tee.
[[nodiscard]] TeeGeometry tee_geometry(const Network& network, const TeeJunction& tee,
                                       const TeeLegs& legs);

[[nodiscard]] bool is_tee(const Network& network, NodeId node);

/// The pipes of a link that carry all its flow: itself, or those of its Series.
[[nodiscard]] std::vector<const Pipe*> pipes_in_series(const Link& link);

/// Every pipe of an element, however deep in its groups.
[[nodiscard]] std::vector<Pipe*> pipes_in(Element& element);

/// The links that are a bare pipe.
[[nodiscard]] std::vector<LinkId> pipes_of(const Network& network);

/// Throws InvalidInput if the network has heat: "`what` cannot take the heat of link 'x';
/// `advice`".
void refuse_heat(const Network& network, std::string_view what, std::string_view advice);

/// Throws InvalidInput unless this link may have an element with this heat.
void validate_heat(const Network& network, LinkId id, const Element& element);

void validate_action(const Link& link, const LinkAction& action);

}  // namespace detail
}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/network_heat_impl.hpp>
#include <caudal/network/detail/network_impl.hpp>
#include <caudal/network/detail/tee_geometry_impl.hpp>
#endif
