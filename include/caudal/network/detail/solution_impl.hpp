#pragma once

#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/warnings.hpp>
#include <caudal/network/solution.hpp>
#include <cstdint>
#include <optional>

namespace caudal {

CAUDAL_INLINE Solution::Solution() = default;
CAUDAL_INLINE Solution::Solution(const Solution&) = default;
CAUDAL_INLINE Solution::Solution(Solution&&) noexcept = default;
CAUDAL_INLINE Solution& Solution::operator=(const Solution&) = default;
CAUDAL_INLINE Solution& Solution::operator=(Solution&&) noexcept = default;
CAUDAL_INLINE Solution::~Solution() = default;

CAUDAL_INLINE bool Solution::has_head(NodeId node) const {
    return !detail::is_nan(state_.head[at(node)]);
}

CAUDAL_INLINE Length Solution::head(NodeId node) const {
    if (!has_head(node)) {
        throw NoSolution{
            detail::message("node ", detail::in_quotes(network().node(node).name),
                            " has no head, since no source reaches it; ask has_head() first")};
    }
    return Length::from_si(state_.head[node.index]);
}

CAUDAL_INLINE GaugePressure Solution::pressure(NodeId node) const {
    static_cast<void>(head(node));  // refuses a node without one
    return detail::gauge_at(state_, node.index);
}

CAUDAL_INLINE AbsolutePressure Solution::absolute_pressure(NodeId node) const {
    return to_absolute(pressure(node),
                       detail::air_pressure(network().fluid(), network().node(node).elevation(),
                                            standard_atmosphere));
}

CAUDAL_INLINE std::optional<Velocity> Solution::velocity(LinkId link) const {
    const Link& held = network().link(link);
    if (held.valve() != nullptr && held.valve()->diameter == Length::zero()) {
        return std::nullopt;
    }
    const std::optional<Area> area = held.valve() != nullptr
                                         ? circular(held.valve()->diameter).area()
                                         : held.element()->flow_area();
    return area ? std::optional{flow(link) * detail::expansion_in(state_, link.index) / *area}
                : std::nullopt;
}

CAUDAL_INLINE double Solution::speed(LinkId pump) const {
    const Link& link = network().link(pump);
    const Element* held = detail::sole_pump(link, Flow::zero(), network().fluid()).element;
    if (held == nullptr || !held->setting()) {
        throw InvalidInput{detail::message("link ", detail::in_quotes(link.name),
                                           " does not hold just one pump with a speed")};
    }
    return link.status == LinkStatus::closed ? 0 : *held->setting();
}

CAUDAL_INLINE Temperature Solution::temperature(NodeId node) const {
    const std::uint32_t index = at(node);
    if (!state_.heat.empty()) {
        return Temperature::from_si(state_.heat.nodes[index].temperature);
    }
    if (is_compressible() && network().has_heat()) {
        return Temperature::from_si(state_.gas.nodes[index].temperature);
    }
    if (const std::optional<Temperature>& stated = network().fluid().temperature) {
        return *stated;
    }
    throw InvalidInput{"the network has no heat and its fluid no temperature; give the fluid one"};
}

CAUDAL_INLINE Temperature Solution::outlet_temperature(LinkId link) const {
    if (is_compressible() && network().has_heat()) {
        return Temperature::from_si(state_.gas.links[at(link)].outlet_temperature);
    }
    return state_.heat.empty() ? temperature(network().link(link).to)
                               : Temperature::from_si(state_.heat.links[at(link)].outlet);
}

CAUDAL_INLINE Power Solution::heat(LinkId link) const {
    const std::uint32_t index = at(link);
    if (is_compressible()) {
        return Power::from_si(state_.gas.links[index].heat);
    }
    return Power::from_si(state_.heat.empty() ? 0 : state_.heat.links[index].heat);
}

CAUDAL_INLINE std::optional<Temperature> Solution::surface_temperature(LinkId link) const {
    const std::uint32_t index = at(link);
    if (is_compressible()) {
        return state_.gas.links[index].surface;
    }
    return state_.heat.empty() ? std::nullopt : state_.heat.links[index].surface;
}

CAUDAL_INLINE Fluid Solution::fluid(NodeId node) const {
    const std::uint32_t index = at(node);
    if (is_compressible()) {
        return detail::local_gas(network().fluid(), state_.gas.nodes[index]);
    }
    return state_.heat.empty() ? network().fluid()
                               : detail::local_fluid(state_.heat, state_.heat.nodes[index]);
}

CAUDAL_INLINE Fluid Solution::fluid(LinkId link) const {
    const std::uint32_t index = at(link);
    if (is_compressible()) {
        return detail::local_gas(network().fluid(), state_.gas.links[index].mean);
    }
    return state_.heat.empty() ? network().fluid()
                               : detail::local_fluid(state_.heat, state_.heat.links[index].liquid);
}

CAUDAL_INLINE Warnings Solution::warnings() const {
    static_cast<void>(network());  // refuses one that was moved from
    return detail::network_warnings(state_);
}

}  // namespace caudal
