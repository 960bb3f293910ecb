#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/design/balancing.hpp>
#include <caudal/design/detail/design_circuit.hpp>
#include <caudal/design/detail/imposed_flow.hpp>
#include <caudal/design/detail/pump_setting.hpp>
#include <caudal/elements/detail/pump.hpp>
#include <caudal/elements/detail/pump_curve.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/network/detail/pump_duty.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

CAUDAL_INLINE Network balanced(Network network, const Balancing& balancing) {
    for (const auto* valves : {&balancing.terminals, &balancing.branches}) {
        for (const BalancedTerminal& valve : *valves) {
            detail::fit_valve(network, valve.name, valve.kv);
        }
    }
    if (balancing.duty) {
        const LinkId id = network.link_id(balancing.pump_link);
        network.set_element(id, balancing.duty->pump);
        network.set_status(id, LinkStatus::open);
    }
    return network;
}

namespace detail {

[[nodiscard]] inline std::optional<LinkId> circuit_pump(const Network& network,
                                                        const std::string& name) {
    if (!name.empty()) {
        if (!is_pump(network.link(network.link_id(name)))) {
            throw InvalidInput{message("link ", in_quotes(name), " is not a pump")};
        }
        return network.link_id(name);
    }
    std::optional<LinkId> found;
    for (std::uint32_t i = 0; i < network.links().size(); ++i) {
        const Link& link = network.links()[i];
        if (is_pump(link) && link.status != LinkStatus::closed) {
            if (found) {
                throw InvalidInput{
                    "the circuit has several pumps; name the one to size in pump_link"};
            }
            found = LinkId{i};
        }
    }
    return found;
}

/// A displacement pump, or one that holds its rise, has no curve and yet can run as it is.
[[nodiscard]] inline bool runs_without_curve(const Link& link) {
    return link.element() != nullptr && (link.element()->get_if<DisplacementPump>() != nullptr ||
                                         link.element()->get_if<FixedPressurePump>() != nullptr);
}

/// Pumps in a group are part of the mains, and can only run as they are.
[[nodiscard]] inline Warnings doubts_of_grouped_pumps(const Network& network, BalanceFor asked) {
    for (const Link& link : network.links()) {
        if (asked != BalanceFor::pump_as_it_runs && link.status != LinkStatus::closed &&
            holds_pump(link, network.fluid())) {
            const std::string cause = message("the pumps of group ", in_quotes(link.name));
            if (asked == BalanceFor::pump_slowed) {
                throw InvalidInput{message(cause, " cannot be slowed; make the pump a link")};
            }
            return {{WarningKind::not_computed,
                     message(cause, " run as they are; for a new pump, make it a link"),
                     link.name,
                     {},
                     {link.name}}};
        }
    }
    return {};
}

/// None if the circuit's pump runs as it is without a curve: it is then part of the mains.
[[nodiscard]] inline std::optional<LinkId> pump_to_set(const Network& network,
                                                       const BalanceOptions& options) {
    const std::optional<LinkId> pump = circuit_pump(network, options.pump_link);
    const bool is_mains = pump && options.pump == BalanceFor::pump_as_it_runs &&
                          runs_without_curve(network.link(*pump));
    return is_mains ? std::nullopt : pump;
}

/// The pump that the valves are to be set for, given the least duty that would do.
[[nodiscard]] inline Pump chosen_pump(const Link& link, const Fluid& fluid, HeadPoint least,
                                      const BalanceOptions& options) {
    if (options.pump == BalanceFor::new_pump) {
        return {.curve = curve_through(least.flow, least.head),
                .rated_viscosity =
                    fluid.rheology ? std::nullopt : std::optional{fluid.kinematic_viscosity()},
                .name = link.name};
    }
    if (link.pump() == nullptr) {
        throw InvalidInput{
            message(pump_label(link.name), " has no curve; use BalanceFor::new_pump")};
    }
    Pump pump = pump_of(link);
    if (options.pump == BalanceFor::pump_slowed) {
        pump.speed = setting_for_head(pump, fluid, least, speed_knob(options.limits));
    }
    return pump;
}

/// Warns if the gas, now let expand, misses a design flow by more than 1 %.
inline void confirm_as_gas(Balancing& balancing, Network network) {
    network.set_fluid(balancing.fluid);
    const Solution proof = solve_closely(std::move(network));
    merge_warnings(balancing.warnings, proof.warnings());
    Warning missed{WarningKind::compressibility, {}};
    double worst = 0;
    for (const BalancedTerminal& terminal : balancing.terminals) {
        if (const double miss = std::abs(proof.flow(terminal.name) / terminal.flow - 1);
            miss > 0.01) {
            missed.links.insert(miss > worst ? missed.links.begin() : missed.links.end(),
                                terminal.name);
            worst = std::max(worst, miss);
        }
    }
    if (worst > 0) {
        missed.message = message(
            "the valves are set for the gas at its stated density; as it expands, terminal ",
            in_quotes(missed.links.front()), " misses its flow by ", std::round(100 * worst),
            " %. Set them with a find");
        balancing.warnings.push_back(std::move(missed));
    }
}

/// Solves the balanced circuit forwards: to be sure of it, and for its warnings.
inline void confirm(Balancing& balancing, const Network& network) {
    const Solution proof = solve_closely(without_heat(balanced(network, balancing)));
    for (const BalancedTerminal& terminal : balancing.terminals) {
        if (const Flow flow = proof.flow(terminal.name);
            std::abs(flow / terminal.flow - 1) > 1e-3) {
            throw NoSolution{message(
                "with its valves set the circuit settles elsewhere: terminal ",
                in_quotes(terminal.name), " gets ", flow.si(), " m3/s for ", terminal.flow.si(),
                "; look for a switch, a drooping curve or a valve that chokes")};
        }
    }
    warn_of_ignored_heat(network, balancing.warnings);
    if (is_compressible(balancing.fluid)) {
        confirm_as_gas(balancing, without_heat(balanced(network, balancing)));
    } else {
        merge_warnings(balancing.warnings, proof.warnings());
    }
}

/// A gas is balanced at its stated density.
[[nodiscard]] inline Network at_one_density(Network network) {
    if (Fluid fluid = network.fluid(); is_compressible(fluid)) {
        for (const Link& link : network.links()) {
            if (compressor_of(link) != nullptr) {
                throw InvalidInput{
                    message("balancing holds a gas at one density, so it cannot take ",
                            titled("compressor", link.name), "; set the valves with a find")};
            }
        }
        fluid.pressure.reset();
        network.set_fluid(std::move(fluid));
    }
    return network;
}

}  // namespace detail

CAUDAL_INLINE Balancing balance(const Network& network, const std::vector<Terminal>& terminals,
                                const BalanceOptions& options) {
    const Fluid& fluid = network.fluid();
    const std::optional<LinkId> pump = detail::pump_to_set(network, options);
    const Network design =
        detail::at_one_density(detail::with_terminal_valves_open(network, terminals));
    detail::DesignCircuit circuit{design, terminals, options.min_valve_drop};
    if (pump) {
        circuit.run(*pump, FixedHeadPump{Length::zero()});
    }
    detail::BranchValves branches{circuit, terminals, options};
    Balancing result{.fluid = fluid};
    if (!pump) {
        result.warnings = detail::doubts_of_grouped_pumps(network, options.pump);
    }
    Pump running{ConstantPower{Power::zero()}};
    if (pump) {
        const Link& link = network.link(*pump);
        result.pump_link = link.name;
        result.least_head = circuit.least_head(*pump);
        circuit.run(*pump, FixedHeadPump{result.least_head});
        running = detail::chosen_pump(link, fluid, {circuit.solve().flow(*pump), result.least_head},
                                      options);
        circuit.run(*pump, running);
    }
    const Solution mains = circuit.solve();
    result.index = circuit.index(mains);
    if (const Length margin = circuit.margin(mains, result.index); margin < -circuit.rounding) {
        throw NoSolution{detail::message(
            "terminal ", detail::in_quotes(circuit.name(result.index)), " binds: it is ",
            -margin.si(), " m short of its design flow with its valve wide open",
            pump ? detail::message("; the pump must give ", result.least_head.si(), " m") : "")};
    }
    const Length pump_head = pump ? pump_duty(mains, *pump).head : Length::zero();
    for (std::size_t i = 0; i < terminals.size(); ++i) {
        result.terminals.push_back(circuit.setting(mains, i, pump_head));
        result.total_flow += terminals[i].flow;
    }
    result.branches = branches.throttle(result.terminals);
    const Solution throttled = result.branches.empty() ? mains : circuit.solve();
    for (std::size_t i = 0; i < terminals.size(); ++i) {
        const Length needed = result.terminals[i].circuit_head;
        result.terminals[i] = circuit.setting(throttled, i, pump_head);
        result.terminals[i].circuit_head = needed;
    }
    if (pump) {
        result.duty = pump_duty(throttled, *pump, options.limits.duty);
        result.warnings = result.duty->warnings;
    }
    detail::confirm(result, design);
    return result;
}

}  // namespace caudal
