#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/lines/detail/gas/energy.hpp>
#include <caudal/lines/detail/gas/medium.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/gas_operation.hpp>
#include <cmath>
#include <string_view>
#include <utility>

namespace caudal {
namespace detail {

[[nodiscard]] inline GasState gas_state(const Fluid& stated, const GasPlace& place, bool has_bore) {
    const Fluid local = local_gas(stated, place);
    GasState state{*local.pressure, local.density, Velocity::from_si(place.velocity),
                   local.temperature};
    if (const auto exponent = isentropic_exponent_of(local); exponent && has_bore) {
        state.mach = place.velocity / std::sqrt(*exponent * place.pressure / place.density);
    }
    return state;
}

[[nodiscard]] inline std::optional<Compression> compression_in(const SolutionState& state,
                                                               LinkId id) {
    const Fluid& stated = state.network->fluid();
    const Compressor* machine = compressor_of(state.network->link(id));
    if (machine == nullptr || !stated.temperature || !stated.specific_heat ||
        !stated.heat_capacity_ratio) {
        return std::nullopt;
    }
    const LinkGas& gas = state.gas.links[id.index];
    return compress(GasMedium{stated, false, gas.exit.pressure}, *machine, gas.inlet.temperature,
                    gas.inlet.pressure,
                    state.flow[id.index] > 0 ? gas.exit.pressure : gas.inlet.pressure);
}

CAUDAL_INLINE std::optional<Power> compressor_power(const SolutionState& state, LinkId id) {
    const std::optional<Compression> done = compression_in(state, id);
    const double mass_flow = state.network->fluid().density.si() * state.flow[id.index];
    return done ? std::optional{Power::from_si(mass_flow * done->work)} : std::nullopt;
}

}  // namespace detail

CAUDAL_INLINE GasOperation gas_operation(const Solution& solution, LinkId id) {
    const Link& link = solution.network().link(id);
    const Fluid& stated = solution.network().fluid();
    if (!solution.is_compressible()) {
        throw InvalidInput{"only a gas with a pressure, solved by `solve`, has a gas operation"};
    }
    if (!solution.has_head(link.from) && !solution.has_head(link.to)) {
        return {};
    }
    const detail::LinkGas& gas = detail::SolutionAccess::state(solution).gas.links[id.index];
    const bool has_bore = gas.line_pack > 0 || solution.velocity(id);
    GasOperation found{detail::gas_state(stated, gas.inlet, has_bore),
                       detail::gas_state(stated, gas.exit, has_bore), gas.choked,
                       Mass::from_si(gas.line_pack), MassFlow::from_si(gas.condensate)};
    detail::GasPlace fastest = faster_of(gas.inlet, gas.exit);
    for (const detail::MemberGas& member : gas.members) {
        fastest = faster_of(fastest, member.fastest);
    }
    found.fastest = detail::gas_state(stated, fastest, has_bore);
    constexpr double rounding = 1e-14;  // m3/s
    if (const double flow = solution.flow(id).si(); flow < 0 && flow > -rounding) {
        std::swap(found.inlet, found.outlet);  // at rest, the inlet is at the first node
    }
    if (const auto done = detail::compression_in(detail::SolutionAccess::state(solution), id)) {
        found.power = Power::from_si(solution.mass_flow(id).si() * done->work);
        found.discharge_temperature = Temperature::from_si(done->discharge_temperature);
    }
    return found;
}

CAUDAL_INLINE GasOperation gas_operation(const Solution& solution, std::string_view link) {
    return gas_operation(solution, solution.network().link_id(link));
}

}  // namespace caudal
