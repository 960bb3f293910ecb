#pragma once

// What can be wrong with one link of a solved network.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/gas_range.hpp>
#include <caudal/elements/detail/loss_stake.hpp>
#include <caudal/elements/detail/pump_curve.hpp>
#include <caudal/elements/detail/valve_body.hpp>
#include <caudal/elements/flow_coefficient.hpp>
#include <caudal/elements/relief_valve.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/network/detail/link_choking.hpp>
#include <caudal/network/detail/link_state.hpp>
#include <caudal/network/detail/pipe_range.hpp>
#include <caudal/network/detail/sized_valve.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/unyielded.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>
#include <variant>

namespace caudal::detail {

/// Adds what an element says at a flow and an inlet pressure. Returns the head at stake in its
/// loss. Where a gas `expands`, a relief valve has another law, and the solver speaks for it.
inline double examine(const Element& element, Flow flow, const Fluid& fluid, AbsolutePressure inlet,
                      bool expands, Warnings& warnings) {
    if (expands && element.get_if<ReliefValve>() != nullptr) {
        return 0;
    }
    const Flow moving = without_creep(flow, fluid);
    const bool is_held = has_yield_stress(fluid) && moving == Flow::zero();
    // Member by member, so as not to describe its sound pipes.
    if (const auto* series = element.get_if<Series>(); series != nullptr && !is_held) {
        const auto members = series->children();
        const bool reversed = flow < Flow::zero();
        double stake = 0;
        for (std::size_t n = 0; n < members.size(); ++n) {
            const Element& member = members[reversed ? members.size() - 1 - n : n];
            stake += examine(member, flow, fluid, inlet, expands, warnings);
            if (n + 1 < members.size()) {
                inlet -=
                    fluid.pressure_of(member.head_loss(flow, fluid).head) * (reversed ? -1 : 1);
            }
        }
        return stake;
    }
    if (const Pipe* pipe = element.get_if<Pipe>(); pipe != nullptr && fluid.phase != Phase::gas) {
        if (const auto range = pipe_range(*pipe, fluid); range && range->is_sound(abs(flow).si())) {
            return 0;
        }
    }
    const Analysis analysis = element.describe(flow, fluid);
    merge_warnings(warnings, analysis.warnings);
    merge_warnings(warnings, element.pressure_warnings(moving, fluid, inlet));
    return loss_stake(analysis);
}

/// The same for a link's element. It stands at its upstream node, as a pump does for `pump_duty`.
inline double examine(const Network& network, const Link& link, const LinkState& now,
                      Warnings& warnings) {
    const Fluid& fluid = now.fluid(network);
    const Node& upstream = network.node(now.flow < 0 ? link.to : link.from);
    const Node& downstream = network.node(now.flow < 0 ? link.from : link.to);
    const Length elevation =
        now.loss() > 0 ? elevation_of(upstream, downstream) : upstream.elevation();
    const Flow described = fluid.rheology ? flow_with_creep(*link.element(), now, fluid)
                                          : Flow::from_si(now.flows() ? now.flow : 0);
    const bool expands = now.local && fluid.phase == Phase::gas;
    const double stake =
        examine(*link.element(), described, fluid,
                absolute_at(fluid, elevation, now.upstream_head()), expands, warnings);
    if (const Flow flow = Flow::from_si(now.flow); now.flows() && choking_head(link, flow, fluid)) {
        const Length own = link.element()->head_loss(flow, fluid).head * (now.flow < 0 ? -1 : 1);
        if (const Length surplus = Length::from_si(now.loss()) - own;
            surplus.si() > 10 * doubtful_head) {
            warn_of_choke(warnings, link.element()->describe(flow, fluid).name,
                          {flow, surplus, fluid.specific_weight()}, "it");
        }
    }
    if (expands) {  // the solver has its own doubts about those
        std::erase_if(warnings, [](const Warning& warning) {
            return warning.kind == WarningKind::compressibility ||
                   warning.kind == WarningKind::choked;
        });
        return stake;
    }
    if (const std::string text =
            compressibility_text(fluid.pressure_of(Length::from_si(now.loss())), fluid);
        fluid.pressure && !text.empty() && !has_warning(warnings, WarningKind::compressibility)) {
        warnings.push_back({WarningKind::compressibility, text});
    }
    return stake;
}

/// The shut-off head of a pump that is meant to run and cannot lift. None for one that a full or
/// empty tank has stopped, and for a check valve.
[[nodiscard]] inline std::optional<Length> defeated_head(const Element& element,
                                                         const LinkState& now, const Fluid& fluid) {
    const Length most = -element.head_loss(Flow::zero(), fluid).head;
    const bool could_lift =
        now.has_heads() && now.to_head - now.from_head < most.si() - doubtful_head;
    return most <= Length::zero() || could_lift ? std::nullopt : std::optional{most};
}

[[nodiscard]] inline Warning shut_pump_warning(const Link& link, const LinkState& now, Length most,
                                               const Fluid& fluid) {
    Warning warning = make_warning(WarningKind::pump_shut, link.name, "pump ", in_quotes(link.name),
                                   " delivers nothing: ");
    if (!now.has_heads()) {
        reword(warning, phrase(warning, "the way into or out of it is shut"));
        return warning;
    }
    const Length lift = Length::from_si(now.to_head - now.from_head);
    if (is_compressible(fluid)) {
        reword(warning, phrase(warning, "the rise across it is ", fluid.pressure_of(lift),
                               ", and it gives at most ", fluid.pressure_of(most)));
    } else if (has_yield_stress(fluid) && (lift - most).si() < 10 * doubtful_head) {
        reword(warning,
               phrase(warning, "at its shut-off head of ", in_head_units(most),
                      " it cannot make the liquid yield enough to flow, or its way is shut"));
    } else {
        reword(warning, phrase(warning, "the lift is ", in_head_units(lift),
                               ", and it gives at most ", in_head_units(most)));
    }
    warning.stake = (lift - most).si();
    return warning;
}

/// Of a compressor at rest. None if it holds its setting, and nothing is drawn.
[[nodiscard]] inline std::optional<Warning> idle_compressor_warning(const Network& network,
                                                                    const Link& link,
                                                                    const LinkState& now) {
    const auto because = [&](const auto&... words) {
        return make_warning(WarningKind::pump_shut, link.name, "compressor ", in_quotes(link.name),
                            " delivers nothing: ", words...);
    };
    if (is_nan(now.from_head)) {
        return because("no gas reaches its inlet");
    }
    if (is_nan(now.to_head)) {
        return std::nullopt;
    }
    const Fluid& gas = now.fluid(network);
    const Compressor& machine = *compressor_of(link);
    const Length height = network.node(link.to).elevation();
    const AbsolutePressure inlet =
        absolute_at(gas, network.node(link.from).elevation(), Length::from_si(now.from_head));
    const AbsolutePressure outlet = absolute_at(gas, height, Length::from_si(now.to_head));
    const AbsolutePressure most =
        machine.outlet_pressure ? absolute_at(network.fluid(), height,
                                              network.head_at(height, *machine.outlet_pressure))
                                : AbsolutePressure::from_si(inlet.si() * machine.ratio.value_or(1));
    if (outlet.si() <= most.si() * (1 + 1e-4)) {
        return std::nullopt;
    }
    return because("its outlet is at ", outlet, ", above the ", most, " that it gives");
}

/// Whether the lift across a shut pump is below the peak of its curve, though above its shut-off.
[[nodiscard]] inline bool could_run(const Pump& pump, const LinkState& now, const Fluid& fluid) {
    const Flow peak = last_peak(pump.curve) * (pump.speed * pump.trim);
    return peak > Flow::zero() && now.has_heads() &&
           now.from_head - now.to_head > pump.head_loss(peak, fluid).head.si();
}

inline constexpr std::string_view could_run_text =
    "cannot start, but its curve droops: once running it might keep going";

/// What a valve comes to, against what it is set to.
struct ValveShortfall {
    std::string_view what;
    Measured measure;
    double value;
    double setting;

    [[nodiscard]] double share() const {
        return std::abs(value - setting) / std::max(std::abs(value), std::abs(setting));
    }
};

/// None if it holds its setting.
[[nodiscard]] inline std::optional<ValveShortfall> valve_shortfall(const Network& network,
                                                                   const Link& link,
                                                                   const LinkState& now) {
    if (link.status != LinkStatus::active || now.status == LinkStatus::active) {
        return std::nullopt;
    }
    const Fluid& fluid = now.fluid(network);
    const double margin = 10 * doubtful_head * fluid.specific_weight().si();
    // One with a Kvs is meant to regulate, so wide open it misses its setting either way.
    const bool wide_open = link.valve()->capacity && now.status == LinkStatus::open;
    const auto short_at = [&](std::string_view what, NodeId node, double head, GaugePressure set) {
        const double gauge =
            gauge_at(fluid, network.node(node).elevation(), Length::from_si(head)).si();
        return !is_nan(head) &&
                       (gauge < set.si() - margin || (wide_open && gauge > set.si() + margin))
                   ? std::optional{ValveShortfall{what, Measured::gauge_pressure, gauge, set.si()}}
                   : std::nullopt;
    };
    const ValveFunction& function = link.valve()->function;
    if (const auto* prv = std::get_if<Prv>(&function)) {
        return short_at("outlet pressure", link.to, now.to_head, prv->pressure);
    }
    if (const auto* psv = std::get_if<Psv>(&function)) {
        return short_at("inlet pressure", link.from, now.from_head, psv->pressure);
    }
    const double stated_flow = now.flow * (fluid.density / network.fluid().density);
    if (const auto* fcv = std::get_if<Fcv>(&function);
        fcv != nullptr && stated_flow < fcv->flow.si() - doubtful_flow) {
        return ValveShortfall{"flow", Measured::flow, now.flows() ? stated_flow : 0,
                              fcv->flow.si()};
    }
    const double drop =
        now.sensed.value_or(now.from_head - now.to_head) * fluid.specific_weight().si();
    if (const auto* pbv = std::get_if<Pbv>(&function); pbv != nullptr && !is_nan(drop)) {
        const bool in_line = pbv->across && !pbv->across->bypass;  // a bypass may well be shut
        if (drop > pbv->drop.si() + margin || (in_line && drop < pbv->drop.si() - margin)) {
            return ValveShortfall{now.sensed ? "differential pressure" : "pressure drop",
                                  Measured::pressure, drop, pbv->drop.si()};
        }
    }
    return std::nullopt;
}

[[nodiscard]] inline Warning shortfall_warning(const Link& link, LinkStatus status,
                                               const ValveShortfall& shortfall) {
    return make_warning(WarningKind::valve_cannot_hold, link.name, "valve ", in_quotes(link.name),
                        " cannot hold its setting of ",
                        WarningQuantity{shortfall.measure, shortfall.setting}, ": it is ",
                        link.valve()->capacity && status == LinkStatus::open ? "wide " : "",
                        to_string(status), ", and its ", shortfall.what, " is ",
                        WarningQuantity{shortfall.measure, shortfall.value});
}

/// Of a valve with a Kvs, or a KvValve.
[[nodiscard]] inline AbsolutePressure throat_inlet(const Network& network, const Link& link,
                                                   const LinkState& now) {
    return absolute_at(now.fluid(network), throat_elevation(network, link, now.flow < 0),
                       now.upstream_head());
}

/// The Kv that a control valve with a Kvs comes to.
[[nodiscard]] inline double working_kv(const Network& network, const Link& link,
                                       const LinkState& now) {
    if (now.status == LinkStatus::open) {
        return link.valve()->capacity->kv();
    }
    if (!now.flows() || !now.has_heads()) {
        return 0;
    }
    const Fluid& fluid = now.fluid(network);
    return working_kv(*link.valve(), fluid, Flow::from_si(now.flow),
                      throat_inlet(network, link, now),
                      fluid.pressure_of(Length::from_si(now.loss())));
}

/// How a control valve takes its drop; none unless it throttles a liquid. Without a Kvs it stands
/// at its downstream node, since it is the pressure there that keeps bubbles from forming.
[[nodiscard]] inline std::optional<Throttling> throttling(const Network& network, const Link& link,
                                                          const LinkState& now) {
    const Fluid& fluid = now.fluid(network);
    if (fluid.phase == Phase::gas || !now.flows() || !now.has_heads() ||
        now.loss() <= doubtful_head) {
        return std::nullopt;
    }
    const Length elevation = elevation_of(network.node(now.flow < 0 ? link.from : link.to),
                                          network.node(now.flow < 0 ? link.to : link.from));
    const AbsolutePressure inlet = link.valve()->capacity
                                       ? throat_inlet(network, link, now)
                                       : absolute_at(fluid, elevation, now.upstream_head());
    const AbsolutePressure vapour = fluid.vapour_pressure.value_or(AbsolutePressure::zero());
    if (inlet <= AbsolutePressure::zero()) {
        return std::nullopt;  // its nodes are warned of
    }
    const PressureDifference drop = fluid.pressure_of(Length::from_si(now.loss()));
    ValveLimits limits = assumed_valve_limits(inlet, vapour);
    if (const auto& body = link.valve()->body; link.valve()->capacity) {
        limits =
            valve_limits(body.value_or(ValveBody{}), working_kv(network, link, now), inlet, vapour);
    } else if (body) {
        const double whole =
            1 / square(flow_coefficient_for(fluid, Flow::from_si(std::abs(now.flow)), drop).kv());
        const double own = std::max(whole - reducers(*body).both, 1e-6 * whole);
        limits = valve_limits(*body, 1 / std::sqrt(own), inlet, vapour);
    }
    return Throttling{limits, drop, valve_flow(limits, drop, inlet, vapour),
                      fluid.specific_weight()};
}

}  // namespace caudal::detail
