#pragma once

// Design questions fix a flow and ask for the head. This puts them to the ordinary solver.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/network.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/solver/solver.hpp>
#include <caudal/units/quantities.hpp>
#include <utility>

namespace caudal::detail {

/// Tight enough for the flow of one fan coil, and for a root search around it.
inline constexpr SolveOptions close_tolerances{.flow_tolerance = Flow::from_si(1e-9),
                                               .head_tolerance = Length::from_si(1e-7)};

[[nodiscard]] inline Solution solve_closely(Network network) {
    return solve(std::move(network), close_tolerances);
}

/// A flow that is drawn at one node and fed in at another takes no heat along. So such a question
/// is put to the network with its stated fluid throughout, and the answer says so.
[[nodiscard]] inline Network without_heat(Network network) {
    if (!network.has_heat()) {
        return network;
    }
    if (const auto& fluids = NetworkAccess::circuit_fluids(network); !fluids.empty()) {
        throw InvalidInput{message("a design by given flows cannot take the second fluid at node ",
                                   in_quotes(network.node(fluids.front().first).name),
                                   "; design each circuit as a network of its own")};
    }
    for (const Link& link : network.links()) {
        if (link.element() != nullptr && link.element()->get_if<Consumer>() != nullptr) {
            throw InvalidInput{message("a design by given flows cannot take consumer ",
                                       in_quotes(link.name),
                                       ", which sets its own; make it equipment, or use a find")};
        }
    }
    NetworkAccess::ignore_heat(network);
    return network;
}

inline void warn_of_ignored_heat(const Network& network, Warnings& warnings) {
    if (network.has_heat()) {
        warnings.push_back({WarningKind::approximation,
                            "this is designed with the fluid at its stated temperature throughout; "
                            "with its heat, the network's flows will differ somewhat"});
    }
}

/// Closes a link, and draws its flow from one end and feeds it to the other instead.
inline void impose_flow(Network& network, LinkId id, Flow flow) {
    if (network.pressure_dependence()) {
        throw InvalidInput{
            "a design flow cannot be imposed while demands depend on pressure; turn that off with "
            "set_pressure_dependence({})"};
    }
    if (network.has_heat()) {
        network = without_heat(network);
    }
    const Link& link = network.link(id);
    for (const auto& [node, drawn] : {std::pair{link.from, flow}, std::pair{link.to, -flow}}) {
        if (const Junction* junction = network.node(node).junction()) {
            network.set_demand(node, junction->demand + drawn);
        }
    }
    network.set_status(id, LinkStatus::closed);
    NetworkAccess::impose_on_tees(network, id, flow);
}

/// The fall of head across a link's own element, without the losses of tees at its ends.
[[nodiscard]] inline Length own_head_loss(const Solution& solution, LinkId id) {
    const auto& tees = SolutionAccess::state(solution).tee_heads;
    return solution.head_loss(id) +
           Length::from_si(tees.empty() ? 0 : tees[id.index][0] - tees[id.index][1]);
}

/// The network with a flow forced through one link.
[[nodiscard]] inline Solution solve_imposed(Network network, LinkId id, Flow flow) {
    impose_flow(network, id, flow);
    try {
        return solve_closely(network);
    } catch (const NoSolution& error) {
        throw NoSolution{message("the network cannot take ", flow.si(), " m3/s through link ",
                                 in_quotes(network.link(id).name),
                                 "; it needs a tank or a way round on each side: ", error.what())};
    }
}

}  // namespace caudal::detail
