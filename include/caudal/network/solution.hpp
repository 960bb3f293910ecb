#pragma once

#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/network.hpp>
#include <caudal/units/quantities.hpp>
#include <cstdint>
#include <optional>
#include <string_view>

namespace caudal {

namespace detail {
struct SolutionAccess;
}

/// The steady state of a network. It is a value, and keeps the network that it solves.
class Solution {
public:
    int iterations = 0;
    Flow mass_residual = Flow::zero();        ///< the worst imbalance of a junction
    Length energy_residual = Length::zero();  ///< the worst misfit of a link to its law

    Solution(const Solution&);
    Solution(Solution&&) noexcept;
    Solution& operator=(const Solution&);
    Solution& operator=(Solution&&) noexcept;
    ~Solution();

    /// A temporary gives a copy. A solution that was moved from throws InvalidInput.
    [[nodiscard]] const Network& network() const& {
        if (!state_.network) {
            detail::throw_moved_from("solution");
        }
        return *state_.network;
    }
    [[nodiscard]] const Network network() const&& { return network(); }

    /// False where no source reaches a node, which then has no head or pressure.
    [[nodiscard]] bool has_head(NodeId node) const;

    [[nodiscard]] Length head(NodeId node) const;

    [[nodiscard]] GaugePressure pressure(NodeId node) const;

    /// For a gas, a gauge reads against the air at its own height.
    [[nodiscard]] AbsolutePressure absolute_pressure(NodeId node) const;

    /// Whether it is that of a gas that expands. Its heads then only stand for pressures, and
    /// `gas_operation` tells of each link.
    [[nodiscard]] bool is_compressible() const { return !state_.gas.empty(); }

    /// All that leaves a junction: consumers, emitter and leakage. At a reservoir or tank, the net
    /// inflow, which is negative while it supplies.
    [[nodiscard]] Flow demand(NodeId node) const { return Flow::from_si(state_.outflow[at(node)]); }

    /// What a junction's consumers ask for and do not get.
    [[nodiscard]] Flow unmet_demand(NodeId node) const {
        return Flow::from_si(state_.unmet[at(node)]);
    }

    [[nodiscard]] Flow flow(LinkId link) const { return Flow::from_si(state_.flow[at(link)]); }
    [[nodiscard]] LinkStatus status(LinkId link) const { return state_.status[at(link)]; }

    /// Head at the link's first node less that at its second; negative across a running pump.
    [[nodiscard]] Length head_loss(LinkId link) const {
        return head(network().link(link).from) - head(network().link(link).to);
    }

    /// The mean velocity in a link that has one bore, signed like the flow; none for others.
    [[nodiscard]] std::optional<Velocity> velocity(LinkId link) const;

    /// The speed of a link's pump over its rated speed, after any pressure switch has acted; zero
    /// if it is switched off. An error if the link has no pump with a speed, or several.
    [[nodiscard]] double speed(LinkId pump) const;

    [[nodiscard]] MassFlow mass_flow(LinkId link) const {
        return network().fluid().density * flow(link);
    }

    /// Of all that arrives, mixed. Still liquid is at the ambient of its pipes, or else as warm as
    /// the liquid beside it. An error if there is no heat and the fluid has no temperature.
    [[nodiscard]] Temperature temperature(NodeId node) const;
    /// Where the flow leaves a link, before it mixes.
    [[nodiscard]] Temperature outlet_temperature(LinkId link) const;
    /// What the fluid gains in a link.
    [[nodiscard]] Power heat(LinkId link) const;
    /// Of a pipe that has an `outside`, where it is furthest from ambient.
    [[nodiscard]] std::optional<Temperature> surface_temperature(LinkId link) const;

    /// The fluid at a node's temperature, and a gas at its pressure.
    [[nodiscard]] Fluid fluid(NodeId node) const;
    /// The mean along a link's pipes, or else the fluid that enters it.
    [[nodiscard]] Fluid fluid(LinkId link) const;

    // The same by name.

    [[nodiscard]] MassFlow mass_flow(std::string_view link) const {
        return mass_flow(network().link_id(link));
    }
    [[nodiscard]] Temperature temperature(std::string_view node) const {
        return temperature(network().node_id(node));
    }
    [[nodiscard]] Temperature outlet_temperature(std::string_view link) const {
        return outlet_temperature(network().link_id(link));
    }
    [[nodiscard]] Power heat(std::string_view link) const { return heat(network().link_id(link)); }
    [[nodiscard]] std::optional<Temperature> surface_temperature(std::string_view link) const {
        return surface_temperature(network().link_id(link));
    }
    [[nodiscard]] double speed(std::string_view pump) const {
        return speed(network().link_id(pump));
    }
    [[nodiscard]] bool has_head(std::string_view node) const {
        return has_head(network().node_id(node));
    }
    [[nodiscard]] Length head(std::string_view node) const { return head(network().node_id(node)); }
    [[nodiscard]] GaugePressure pressure(std::string_view node) const {
        return pressure(network().node_id(node));
    }
    [[nodiscard]] AbsolutePressure absolute_pressure(std::string_view node) const {
        return absolute_pressure(network().node_id(node));
    }
    [[nodiscard]] Flow demand(std::string_view node) const {
        return demand(network().node_id(node));
    }
    [[nodiscard]] Flow unmet_demand(std::string_view node) const {
        return unmet_demand(network().node_id(node));
    }
    [[nodiscard]] Length head_loss(std::string_view link) const {
        return head_loss(network().link_id(link));
    }
    [[nodiscard]] std::optional<Velocity> velocity(std::string_view link) const {
        return velocity(network().link_id(link));
    }
    [[nodiscard]] Flow flow(std::string_view link) const { return flow(network().link_id(link)); }
    [[nodiscard]] LinkStatus status(std::string_view link) const {
        return status(network().link_id(link));
    }

    /// What is doubtful about this result. Worked out when asked, so that solving pays nothing for
    /// it; many of one kind are summed up in one.
    [[nodiscard]] Warnings warnings() const;

private:
    friend struct detail::SolutionAccess;
    Solution();

    [[nodiscard]] std::uint32_t at(NodeId id) const {
        return static_cast<void>(network().node(id)), id.index;
    }
    [[nodiscard]] std::uint32_t at(LinkId id) const {
        return static_cast<void>(network().link(id)), id.index;
    }

    detail::SolutionState state_;
};

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/solution.hpp>
#endif
