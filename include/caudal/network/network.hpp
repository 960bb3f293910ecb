#pragma once

#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/owning_span.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/elements/flow_test.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/network/detail/named_list.hpp>
#include <caudal/network/detail/tee_legs.hpp>
#include <caudal/network/exchanger.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/node.hpp>
#include <caudal/network/tee_junction.hpp>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

class Network;

namespace detail {
struct NetworkAccess;

/// One of the things that give a network its heat: "the heat of link 'x'".
[[nodiscard]] std::string first_heat(const Network& network);
}  // namespace detail

/// Nodes, links and the fluid in them. Everything is checked as it is added or changed, and a
/// change that is refused leaves the network as it was.
///
/// Where temperatures or fluids differ, a flow is a mass flow over the density of `fluid()`, and a
/// head is in metres of `fluid()`.
class Network {
public:
    explicit Network(Fluid fluid);
    Network(const Network&);
    Network(Network&&) noexcept;  ///< leaves the other without nodes and links
    Network& operator=(const Network&);
    Network& operator=(Network&&) noexcept;
    ~Network();

    NodeId add_junction(std::string name, const Junction& junction = {});
    NodeId add_reservoir(std::string name, Length head);
    NodeId add_tank(std::string name, const Tank& tank);

    /// A known pressure at an elevation: a supply main, or the expansion tank of a closed circuit.
    NodeId add_pressure_reference(std::string name, Length elevation, GaugePressure pressure);

    /// A main known from a flow test, with its gauge at this elevation. Returns the junction
    /// `name`, fed through the link `name` from the pressure reference `name` + " main".
    NodeId add_supply(const std::string& name, Length elevation, const FlowTest& test);

    /// A node of any kind, such as one from another network.
    NodeId add_node(Node node);

    /// A pipe, a pump, a group of elements, or an element of your own.
    template <FlowElement E>
    LinkId add_link(std::string name, NodeId from, NodeId to, E element,
                    const LinkOptions& options = {});

    LinkId add_link(std::string name, NodeId from, NodeId to, ControlValve valve,
                    const LinkOptions& options = {});

    LinkId add_link(Link link);
    void add_switch(const PressureSwitch& pressure_switch);
    /// Makes a tee of a junction that has its three links, and no demand.
    void add_tee(const TeeJunction& tee);

    /// Passes heat between two links, neither of which has any of its own.
    void add_exchanger(Exchanger exchanger);

    /// Makes room, when the size is known beforehand.
    void reserve(std::size_t nodes, std::size_t links);

    [[nodiscard]] const Fluid& fluid() const& { return fluid_; }
    [[nodiscard]] std::span<const Node> nodes() const& { return nodes_.all(); }
    [[nodiscard]] std::span<const Link> links() const& { return links_.all(); }
    /// In the order that they were added.
    [[nodiscard]] std::span<const PressureSwitch> switches() const& {
        return detail::view_of(switches_);
    }
    [[nodiscard]] std::span<const TeeJunction> tees() const& { return detail::view_of(tees_); }
    [[nodiscard]] std::span<const Exchanger> exchangers() const& {
        return detail::view_of(exchangers_);
    }
    [[nodiscard]] const Node& node(NodeId id) const& { return nodes_.at(id.index); }
    [[nodiscard]] const Link& link(LinkId id) const& { return links_.at(id.index); }

    // A temporary gives copies, so `for (const Link& link : solve(town).network().links())` is
    // safe. Only the lists of a temporary that is not const stay views, like those of a
    // std::vector.

    [[nodiscard]] Fluid fluid() const&&;
    [[nodiscard]] Node node(NodeId id) const&&;
    [[nodiscard]] Link link(LinkId id) const&&;
    [[nodiscard]] detail::OwningSpan<Node> nodes() const&&;
    [[nodiscard]] detail::OwningSpan<Link> links() const&&;
    [[nodiscard]] detail::OwningSpan<PressureSwitch> switches() const&&;
    [[nodiscard]] detail::OwningSpan<TeeJunction> tees() const&&;
    [[nodiscard]] detail::OwningSpan<Exchanger> exchangers() const&&;
    [[nodiscard]] std::span<const Node> nodes() && { return nodes_.all(); }
    [[nodiscard]] std::span<const Link> links() && { return links_.all(); }
    [[nodiscard]] std::span<const PressureSwitch> switches() && {
        return detail::view_of(switches_);
    }
    [[nodiscard]] std::span<const TeeJunction> tees() && { return detail::view_of(tees_); }
    [[nodiscard]] std::span<const Exchanger> exchangers() && {
        return detail::view_of(exchangers_);
    }

    /// Whether anything heats or cools the fluid, or a node has a temperature or fluid of its own.
    [[nodiscard]] bool has_heat() const {
        return !(heated_links_.empty() && heated_nodes_.empty() && exchangers_.empty() &&
                 circuit_fluids_.empty());
    }

    /// The id of a name. An unknown one is an error with suggestions.
    [[nodiscard]] NodeId node_id(std::string_view name) const;
    [[nodiscard]] LinkId link_id(std::string_view name) const;

    /// The id of a name, or nothing.
    [[nodiscard]] std::optional<NodeId> find_node(std::string_view name) const;
    /// The id of a name, or nothing.
    [[nodiscard]] std::optional<LinkId> find_link(std::string_view name) const;

    /// The head that a pressure stands for at an elevation. For a gas, a gauge reads against the
    /// standard atmosphere at that height above the sea.
    [[nodiscard]] Length head_at(Length elevation, GaugePressure pressure) const {
        return detail::ambient_head(fluid_, elevation) +
               fluid_.head_of(pressure - GaugePressure::zero());
    }

    /// Demands are fixed unless this is set.
    [[nodiscard]] const std::optional<PressureDependence>& pressure_dependence() const& {
        return pressure_dependence_;
    }
    [[nodiscard]] std::optional<PressureDependence> pressure_dependence() const&& {
        return pressure_dependence_;
    }
    void set_pressure_dependence(std::optional<PressureDependence> dependence);

    /// Pressure references keep their pressure, and free surfaces their level.
    void set_fluid(Fluid fluid);
    /// Fills the circuit of this node with another liquid: all that links join to it, open or shut.
    void set_fluid(NodeId in_circuit, Fluid fluid);
    /// See `Node::temperature`.
    void set_temperature(NodeId node, std::optional<Temperature> temperature);
    void set_demand(NodeId junction, Flow demand);
    void set_head(NodeId reservoir, Length head);
    void set_level(NodeId tank, Length level);
    /// These two also reach the one pipe of a Series, such as `Series{pipe, valve}`.
    void set_diameter(LinkId pipe_or_valve, Length diameter);
    void set_roughness(LinkId pipe, const Roughness& roughness);
    /// A link that `balanced` gave a valve keeps it.
    void set_element(LinkId link, Element element);
    void set_status(LinkId link, LinkStatus status);
    void set_setting(LinkId pump_or_valve, const Setting& setting);
    /// Sets a status or a setting, whichever the action holds.
    void apply(LinkId link, const LinkAction& action);

private:
    friend struct detail::NetworkAccess;
    friend std::string detail::first_heat(const Network& network);

    LinkId add_element(std::string name, NodeId from, NodeId to, Element element,
                       const LinkOptions& options);
    LinkId append(Link&& link);

    template <std::copyable Kind, detail::Dimensional Value>
    void change_node(NodeId id, std::string_view noun, Value Kind::* field, Value value);

    template <std::copyable Value>
    void change_pipe(LinkId id, Value& field, Value value);

    [[nodiscard]] Pipe& mutable_pipe(LinkId id, std::string_view what);

    Fluid fluid_;
    detail::NamedList<Node> nodes_;
    detail::NamedList<Link> links_;
    std::vector<PressureSwitch> switches_;
    std::vector<TeeJunction> tees_;
    std::vector<detail::TeeLegs> tee_legs_;  ///< of each tee
    std::optional<PressureDependence> pressure_dependence_;
    std::vector<Exchanger> exchangers_;
    std::vector<std::pair<NodeId, Fluid>> circuit_fluids_;
    std::vector<NodeId> coupled_tanks_;  ///< junctions that stand for tanks, in a run's copy
    std::vector<LinkId> heated_links_;   ///< whose elements have heat
    std::vector<NodeId> heated_nodes_;   ///< that have a temperature
};

inline void Network::set_demand(NodeId junction, Flow demand) {
    // Runs over time and scenarios set every demand, so the usual case skips the full check.
    auto* target = std::get_if<Junction>(&nodes_.at(junction.index).kind);
    if (target != nullptr && detail::is_finite(demand.si())) {
        target->demand = demand;
    } else {
        change_node(junction, "junction", &Junction::demand, demand);
    }
}

}  // namespace caudal

#include <caudal/network/detail/network.hpp>
