#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/network/detail/link_checks.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/valve_operation.hpp>
#include <string_view>

namespace caudal {

CAUDAL_INLINE ValveOperation valve_operation(const Solution& solution, LinkId id) {
    const Network& network = solution.network();
    const Link& link = network.link(id);
    const detail::LinkState now =
        detail::link_state(detail::SolutionAccess::state(solution), id.index);
    ValveOperation found;
    ValveBody body;
    if (const ControlValve* valve = link.valve(); valve != nullptr && valve->capacity) {
        found.coefficient = kv(detail::working_kv(network, link, now));
        if (found.coefficient.kv() > 0) {
            found.opening = detail::opening_at(*valve, found.coefficient.kv());
        }
        body = valve->body.value_or(body);
    } else if (const KvValve* fixed =
                   valve == nullptr ? link.element()->get_if<KvValve>() : nullptr) {
        if (link.status != LinkStatus::closed) {
            found.coefficient = fixed->coefficient();
            found.opening = fixed->opening;
        }
        body = fixed->body;
    } else {
        throw InvalidInput{detail::message("link ", detail::in_quotes(link.name),
                                           " is not a valve with a Kvs, so it has no opening")};
    }
    if (!now.has_heads()) {
        return found;
    }
    const Fluid& fluid = now.fluid(network);
    const AbsolutePressure inlet = detail::throat_inlet(network, link, now);
    found.pressure_drop = fluid.pressure_of(Length::from_si(now.loss()));
    if (solution.is_compressible() &&
        detail::SolutionAccess::state(solution).gas.links[id.index].choked) {
        found.state = ValveFlow::choked;
    }
    if (fluid.phase == Phase::liquid && now.flows() && now.loss() > 0 && inlet.si() > 0) {
        const AbsolutePressure vapour = detail::vapour_pressure_of(fluid);
        const auto limits = detail::valve_limits(body, found.coefficient.kv(), inlet, vapour);
        found.cavitation_index = (inlet - vapour) / found.pressure_drop;
        found.state = detail::valve_flow(limits, found.pressure_drop, inlet, vapour);
    }
    return found;
}

CAUDAL_INLINE ValveOperation valve_operation(const Solution& solution, std::string_view link) {
    return valve_operation(solution, solution.network().link_id(link));
}

}  // namespace caudal
