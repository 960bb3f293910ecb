#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/kv_valve.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/network/detail/control_valve.hpp>
#include <caudal/network/detail/link.hpp>
#include <caudal/network/detail/named_list.hpp>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/detail/node.hpp>
#include <caudal/network/network.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {
namespace detail {

CAUDAL_INLINE std::vector<NodeId> junctions_of(const Network& network) {
    std::vector<NodeId> junctions;
    for (NodeId id{0}; id.index < network.nodes().size(); ++id.index) {
        if (network.node(id).junction() != nullptr) {
            junctions.push_back(id);
        }
    }
    return junctions;
}

CAUDAL_INLINE bool is_tee(const Network& network, NodeId node) {
    return std::any_of(network.tees().begin(), network.tees().end(),
                       [&](const TeeJunction& tee) { return tee.node == node; });
}

CAUDAL_INLINE std::vector<LinkId> pipes_of(const Network& network) {
    std::vector<LinkId> pipes;
    for (LinkId id{0}; id.index < network.links().size(); ++id.index) {
        if (network.link(id).pipe() != nullptr) {
            pipes.push_back(id);
        }
    }
    return pipes;
}

/// All that can be said of an action without trying it on the link's element.
inline void validate_action_kind(const Link& link, const LinkAction& action) {
    if (const auto* setting = std::get_if<Setting>(&action)) {
        const std::optional<Setting> present = setting_of(link);
        if (!present) {
            throw InvalidInput{"it has no setting; open or close it instead"};
        }
        if (present->index() != setting->index()) {
            throw InvalidInput{
                "that is the wrong kind of setting: a PRV or PSV takes a gauge pressure, an FCV a "
                "flow, a PBV a pressure difference, and a pump, TCV, PCV or KvValve a bare number"};
        }
        if (const auto* pressure = std::get_if<GaugePressure>(setting)) {
            require_finite(*pressure, "the setting");
        } else {
            std::visit([](auto value) { require_non_negative(value, "the setting"); }, *setting);
        }
    } else if (std::get<LinkStatus>(action) == LinkStatus::active && link.valve() == nullptr) {
        throw InvalidInput{"only a control valve can be active; open or close it instead"};
    }
}

CAUDAL_INLINE void validate_action(const Link& link, const LinkAction& action) {
    validate_action_kind(link, action);
    const auto* setting = std::get_if<Setting>(&action);
    if (setting != nullptr && link.element() != nullptr && std::get<double>(*setting) > 0) {
        Element{*link.element()}.set_setting(std::get<double>(*setting));
    }
}

inline void collect_pipes_in_series(const Element& element, std::vector<const Pipe*>& pipes) {
    if (const Pipe* pipe = element.get_if<Pipe>()) {
        pipes.push_back(pipe);
    } else if (element.get_if<Series>() != nullptr) {
        for (const Element& member : element.children()) {
            collect_pipes_in_series(member, pipes);
        }
    }
}

CAUDAL_INLINE std::vector<const Pipe*> pipes_in_series(const Link& link) {
    std::vector<const Pipe*> pipes;
    if (link.element() != nullptr) {
        collect_pipes_in_series(*link.element(), pipes);
    }
    return pipes;
}

/// The pipe that a link is, or the only one in its Series; otherwise null.
[[nodiscard]] inline const Pipe* sole_pipe(const Link& link) {
    if (link.pipe() != nullptr) {
        return link.pipe();
    }
    const std::vector<const Pipe*> pipes = pipes_in_series(link);
    return pipes.size() == 1 ? pipes.front() : nullptr;
}

CAUDAL_INLINE std::vector<Pipe*> pipes_in(Element& element) {
    if (Pipe* pipe = element.get_if<Pipe>()) {
        return {pipe};
    }
    std::vector<Pipe*> pipes;
    for (const Element& member : element.children()) {  // a group shows them only as constants
        const std::vector<Pipe*> more = pipes_in(const_cast<Element&>(member));
        pipes.insert(pipes.end(), more.begin(), more.end());
    }
    return pipes;
}

[[nodiscard]] inline const KvValve* final_valve(const Element& element) {
    return element.get_if<Series>() != nullptr ? element.children().back().get_if<KvValve>()
                                               : nullptr;
}

/// A new element for a balanced link: with the link's valve, unless it brings one of that name.
[[nodiscard]] inline Element with_balancing_valve(Element element, const Link& link) {
    const KvValve* kept = final_valve(*link.element());
    const KvValve* own = final_valve(element);
    if (kept == nullptr || (own != nullptr && own->name == kept->name)) {
        return element;
    }
    return Series{std::move(element), *kept};
}

}  // namespace detail

CAUDAL_INLINE Network::Network(Fluid fluid) : fluid_{std::move(fluid)} {
    fluid_.validate();
}
CAUDAL_INLINE Network::Network(const Network&) = default;
CAUDAL_INLINE Network::Network(Network&&) noexcept = default;
CAUDAL_INLINE Network& Network::operator=(const Network&) = default;
CAUDAL_INLINE Network& Network::operator=(Network&&) noexcept = default;
CAUDAL_INLINE Network::~Network() = default;

CAUDAL_INLINE NodeId Network::add_junction(std::string name, const Junction& junction) {
    return add_node({std::move(name), junction});
}

CAUDAL_INLINE NodeId Network::add_reservoir(std::string name, Length head) {
    return add_node({std::move(name), Reservoir{head}});
}

CAUDAL_INLINE NodeId Network::add_tank(std::string name, const Tank& tank) {
    return add_node({std::move(name), tank});
}

CAUDAL_INLINE LinkId Network::add_element(std::string name, NodeId from, NodeId to, Element element,
                                          const LinkOptions& options) {
    return append({std::move(name), from, to, std::move(element),
                   options.closed ? LinkStatus::closed : LinkStatus::open, options.check_valve,
                   options.leakage});
}

CAUDAL_INLINE NodeId Network::add_node(Node node) {
    detail::naming("node", node.name, [&] {
        std::visit([](const auto& kind) { detail::validate_node(kind); }, node.kind);
        if (pressure_dependence_) {
            detail::validate_demand_range(node, *pressure_dependence_);
        }
        if (node.temperature) {
            detail::require_positive(*node.temperature, "its temperature");
        }
    });
    const bool heated = node.temperature.has_value();
    const NodeId id{nodes_.add(std::move(node))};
    if (heated) {
        heated_nodes_.push_back(id);
    }
    return id;
}

CAUDAL_INLINE NodeId Network::add_pressure_reference(std::string name, Length elevation,
                                                     GaugePressure pressure) {
    return add_node({std::move(name), Reservoir{head_at(elevation, pressure), elevation}});
}

CAUDAL_INLINE NodeId Network::add_supply(const std::string& name, Length elevation,
                                         const FlowTest& test) {
    const std::string main = name + " main";
    detail::naming("supply", name, [&] {
        test.validate();
        if (find_node(main) || find_link(name)) {
            throw InvalidInput{detail::message("it needs the names of node ",
                                               detail::in_quotes(main), " and link ",
                                               detail::in_quotes(name), ", and one is taken")};
        }
    });
    const NodeId outlet = add_junction(name, {.elevation = elevation});
    add_element(name, add_pressure_reference(main, elevation, test.static_pressure), outlet, test,
                {});
    return outlet;
}

CAUDAL_INLINE void Network::add_tee(const TeeJunction& tee) {
    detail::TeeLegs legs;
    detail::naming("the tee at node", node(tee.node).name, [&] {
        if (detail::is_tee(*this, tee.node)) {
            throw InvalidInput{"the junction is a tee already"};
        }
        legs = detail::find_legs(*this, tee);
    });
    static_cast<void>(detail::tee_geometry(*this, tee, legs));
    tees_.push_back(tee);
    tee_legs_.push_back(legs);
}

CAUDAL_INLINE detail::OwningSpan<TeeJunction> Network::tees() const&& {
    return detail::OwningSpan<TeeJunction>{tees()};
}

CAUDAL_INLINE void Network::set_fluid(Fluid fluid) {
    fluid.validate();
    std::swap(fluid_, fluid);
    if (fluid.density == fluid_.density && fluid.phase == fluid_.phase) {
        return;
    }
    for (std::uint32_t i = 0; i < nodes().size(); ++i) {
        if (auto* source = std::get_if<Reservoir>(&nodes_.at(i).kind);
            source && source->elevation) {
            source->head = head_at(*source->elevation,
                                   detail::gauge_at(fluid, *source->elevation, source->head));
        }
    }
}

CAUDAL_INLINE LinkId Network::add_link(std::string name, NodeId from, NodeId to, ControlValve valve,
                                       const LinkOptions& options) {
    return add_link({std::move(name), from, to, std::move(valve),
                     options.closed ? LinkStatus::closed : LinkStatus::active, options.check_valve,
                     options.leakage});
}

CAUDAL_INLINE detail::OwningSpan<Node> Network::nodes() const&& {
    return detail::OwningSpan<Node>{nodes()};
}

CAUDAL_INLINE detail::OwningSpan<Link> Network::links() const&& {
    return detail::OwningSpan<Link>{links()};
}

CAUDAL_INLINE detail::OwningSpan<PressureSwitch> Network::switches() const&& {
    return detail::OwningSpan<PressureSwitch>{switches()};
}

CAUDAL_INLINE void Network::reserve(std::size_t nodes, std::size_t links) {
    nodes_.reserve(nodes);
    links_.reserve(links);
}

CAUDAL_INLINE Fluid Network::fluid() const&& {
    return fluid_;
}

CAUDAL_INLINE Node Network::node(NodeId id) const&& {
    return nodes_.at(id.index);
}

CAUDAL_INLINE Link Network::link(LinkId id) const&& {
    return links_.at(id.index);
}

CAUDAL_INLINE NodeId Network::node_id(std::string_view name) const {
    return {nodes_.index_of(name)};
}

CAUDAL_INLINE LinkId Network::link_id(std::string_view name) const {
    return {links_.index_of(name)};
}

CAUDAL_INLINE std::optional<NodeId> Network::find_node(std::string_view name) const {
    const auto index = nodes_.find(name);
    return index ? std::optional{NodeId{*index}} : std::nullopt;
}

CAUDAL_INLINE std::optional<LinkId> Network::find_link(std::string_view name) const {
    const auto index = links_.find(name);
    return index ? std::optional{LinkId{*index}} : std::nullopt;
}

CAUDAL_INLINE Pipe& Network::mutable_pipe(LinkId id, std::string_view what) {
    const Link& target = links_.at(id.index);
    const Pipe* pipe = detail::sole_pipe(target);
    if (pipe == nullptr) {
        throw InvalidInput{detail::message(
            "link ", detail::in_quotes(target.name),
            " is not a pipe, or a series with just one, so it has no ", what, " to change")};
    }
    return const_cast<Pipe&>(*pipe);  // a group shows its members only as constants
}

CAUDAL_INLINE LinkId Network::add_link(Link link) {
    if (const Element* element = link.element()) {  // it may have been edited since it was made
        detail::naming("link", link.name, [&] { element->validate(); });
    }
    return append(std::move(link));
}

CAUDAL_INLINE LinkId Network::append(Link&& link) {
    const LinkId id{static_cast<std::uint32_t>(links().size())};
    const bool heated = link.element() != nullptr && link.element()->has_heat();
    detail::naming("link", link.name, [&] {
        if (&node(link.from) == &node(link.to)) {
            throw InvalidInput{
                detail::message("both ends are node ", detail::in_quotes(node(link.to).name))};
        }
        for (const NodeId end : {link.from, link.to}) {
            if (detail::is_tee(*this, end)) {
                throw InvalidInput{detail::message("node ", detail::in_quotes(node(end).name),
                                                   " is a tee, and has its three links")};
            }
        }
        if (const ControlValve* valve = link.valve()) {
            valve->validate();
            if (const Tappings* taps = detail::tappings_of(*valve);
                taps != nullptr && &node(taps->high) == &node(taps->low)) {
                throw InvalidInput{detail::message("both tappings are at node ",
                                                   detail::in_quotes(node(taps->low).name))};
            }
        }
        detail::validate_action(link, link.status);
        detail::require_non_negative(link.leakage.area, "leak area");
        detail::require_non_negative(link.leakage.growth, "leak growth");
        if (heated) {
            detail::validate_heat(*this, id, *link.element());
        }
    });
    links_.add(std::move(link));
    if (heated) {
        heated_links_.push_back(id);
    }
    return id;
}

CAUDAL_INLINE void Network::add_switch(const PressureSwitch& pressure_switch) {
    const Link& target = link(pressure_switch.link);
    detail::naming("the switch at node", node(pressure_switch.node).name, [&] {
        detail::require_finite(pressure_switch.pressure, "its pressure");
        detail::naming("link", target.name,
                       [&] { detail::validate_action(target, pressure_switch.action); });
    });
    switches_.push_back(pressure_switch);
}

CAUDAL_INLINE void Network::set_pressure_dependence(std::optional<PressureDependence> dependence) {
    if (dependence) {
        detail::require_positive(dependence->required - dependence->minimum,
                                 "the required pressure less the minimum pressure");
        detail::require_positive(dependence->exponent, "the pressure exponent");
        for (const Node& each : nodes()) {
            detail::naming("node", each.name,
                           [&] { detail::validate_demand_range(each, *dependence); });
        }
    }
    pressure_dependence_ = dependence;
}

CAUDAL_INLINE void Network::set_head(NodeId reservoir, Length head) {
    change_node(reservoir, "reservoir", &Reservoir::head, head);
}

CAUDAL_INLINE void Network::set_level(NodeId tank, Length level) {
    change_node(tank, "tank", &Tank::level, level);
}

CAUDAL_INLINE void Network::set_diameter(LinkId pipe_or_valve, Length diameter) {
    Link& target = links_.at(pipe_or_valve.index);
    if (auto* valve = std::get_if<ControlValve>(&target.kind)) {
        detail::naming("link", target.name,
                       [&] { detail::require_positive(diameter, "valve diameter"); });
        valve->diameter = diameter;
        return;
    }
    Section& section = mutable_pipe(pipe_or_valve, "diameter").section;
    change_pipe(pipe_or_valve, section.diameter, diameter);
    section.stock.reset();
}

CAUDAL_INLINE void Network::set_roughness(LinkId pipe, const Roughness& roughness) {
    change_pipe(pipe, mutable_pipe(pipe, "roughness").roughness, roughness);
}

CAUDAL_INLINE void Network::set_element(LinkId link, Element element) {
    Link& target = links_.at(link.index);
    if (target.element() == nullptr) {
        throw InvalidInput{
            detail::message("link ", detail::in_quotes(target.name),
                            " is a control valve; change its setting or status instead")};
    }
    detail::naming("link", target.name, [&] { element.validate(); });
    if (target.balanced) {
        element = detail::with_balancing_valve(std::move(element), target);
    }
    if (element.has_heat()) {
        detail::naming("link", target.name, [&] { detail::validate_heat(*this, link, element); });
        if (!target.element()->has_heat()) {
            heated_links_.push_back(link);
        }
    } else {
        std::erase(heated_links_, link);
    }
    target.kind = std::move(element);
}

CAUDAL_INLINE void Network::set_status(LinkId link, LinkStatus status) {
    Link& target = links_.at(link.index);
    detail::naming("link", target.name, [&] { detail::validate_action(target, status); });
    target.status = status;
}

CAUDAL_INLINE void Network::set_setting(LinkId pump_or_valve, const Setting& setting) {
    Link& target = links_.at(pump_or_valve.index);
    detail::naming("link", target.name, [&] { detail::validate_action_kind(target, setting); });
    if (auto* valve = std::get_if<ControlValve>(&target.kind)) {
        detail::assign_setting(valve->function, setting);
        target.status = LinkStatus::active;
    } else if (const double value = std::get<double>(setting); value > 0) {
        detail::naming("link", target.name,
                       [&] { std::get<Element>(target.kind).set_setting(value); });
        target.status = LinkStatus::open;
    } else {
        target.status = LinkStatus::closed;
    }
}

CAUDAL_INLINE void Network::apply(LinkId link, const LinkAction& action) {
    if (const auto* status = std::get_if<LinkStatus>(&action)) {
        set_status(link, *status);
    } else {
        set_setting(link, std::get<Setting>(action));
    }
}

}  // namespace caudal
