#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/elements/flow_coefficient.hpp>
#include <caudal/friction/detail/wall_stress.hpp>
#include <caudal/friction/reynolds.hpp>
#include <caudal/network/detail/link_checks.hpp>
#include <caudal/network/detail/local_element.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/tee_record.hpp>
#include <caudal/network/detail/valve_names.hpp>
#include <caudal/network/detail/warning_log.hpp>
#include <caudal/network/link_analysis.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace caudal {
namespace detail {

/// A control valve's loss is whatever the network leaves to it.
[[nodiscard]] inline Analysis describe_valve(const ControlValve& valve, const LinkState& now,
                                             const Fluid& fluid) {
    const Flow flow = Flow::from_si(now.flow);
    const Length head = Length::from_si(now.has_heads() ? now.from_head - now.to_head : 0);
    Analysis analysis{.flow = flow, .head_loss = head, .pressure_drop = fluid.pressure_of(head)};
    const bool throttles = now.flows() && now.loss() > doubtful_head;
    const std::string source =
        message("the ", type_name(valve), " as solved: ", to_string(now.status));
    if (valve.diameter > Length::zero()) {
        analysis.diameter = valve.diameter;
        analysis.velocity = flow / circular(valve.diameter).area();
        const double speed = std::abs(analysis.velocity.si());
        analysis.reynolds = reynolds_in(valve.diameter, fluid, analysis.velocity);
        analysis.regime = regime(analysis.reynolds);
        if (throttles) {
            analysis.coefficients.push_back(
                {"K", 2 * standard_gravity.si() * now.loss() / (speed * speed), source});
        }
    }
    if (throttles) {
        analysis.coefficients.push_back(
            {"Kv", flow_coefficient_for(fluid, abs(flow), abs(analysis.pressure_drop)).kv(),
             source});
    }
    return analysis;
}

/// A choked element takes up whatever head the network has to spare.
inline void add_choked_head(Analysis& analysis, const Link& link, const LinkState& now,
                            const Fluid& fluid) {
    if (!now.has_heads() || !choking_head(link, analysis.flow, fluid)) {
        return;
    }
    const Length surplus = Length::from_si(now.from_head - now.to_head) - analysis.head_loss;
    if (abs(surplus).si() > doubtful_head) {
        analysis.head_loss += surplus;
        analysis.pressure_drop += fluid.pressure_of(surplus);
        analysis.coefficients.push_back(
            {"head past choking (m)", abs(surplus).si(), "what the network has to spare"});
    }
}

/// A consumer's valve takes up what its flow leaves, and a loss along which the temperature varies
/// is not quite that at the mean.
inline void add_head_of_heat(Analysis& analysis, const Link& link, const LinkState& now,
                             const Fluid& fluid) {
    const Length rest = Length::from_si(now.from_head - now.to_head) - analysis.head_loss;
    if (link.element()->has_heat() && now.has_heads() && now.flows() &&
        abs(rest).si() > doubtful_head) {
        analysis.head_loss += rest;
        analysis.pressure_drop += fluid.pressure_of(rest);
        analysis.coefficients.push_back(
            link.element()->get_if<Consumer>() != nullptr
                ? Coefficient{"head in its valve (m)", rest.si(), "what the network has to spare"}
                : Coefficient{"correction (m)", rest.si(),
                              "properties along it, in place of their mean"});
    }
}

/// The loss of a gas is not quite that at its mean density.
inline void add_head_of_gas(Analysis& analysis, const LinkState& now, const Fluid& gas) {
    const Length rest = Length::from_si(now.from_head - now.to_head) - analysis.head_loss;
    if (now.has_heads() && now.flows() && abs(rest).si() > doubtful_head) {
        analysis.head_loss += rest;
        analysis.pressure_drop += gas.pressure_of(rest);
        analysis.coefficients.push_back({"expansion (Pa)", gas.pressure_of(rest).si(),
                                         "the compressible law, less that at one density"});
    }
}

/// What the solution's own warnings are made from, for one link.
[[nodiscard]] inline Warnings link_warnings(const SolutionState& state, LinkId id,
                                            const LinkState& now) {
    const Network& network = *state.network;
    const Link& link = network.link(id);
    Suspects found;
    if (link.status == LinkStatus::closed) {
        return {};
    }
    if (link.valve() != nullptr || link.pump() != nullptr ||
        (!now.flows() && link.element()->one_way())) {
        found.plant.push_back({id.index, 0, now});
    } else if (now.has_heads() && (now.flows() || has_yield_stress(network.fluid()))) {
        found.others.push_back({id.index, std::abs(now.loss()), {}});
        examine(network, link, now, found.others.back().warnings);
    }
    for (const auto& [doubted, warning] : state.gas.doubts) {
        if (doubted == id.index) {
            found.others.push_back({id.index, std::abs(now.loss()), {warning}});
        }
    }
    WarningLog log;
    log.add(network, found);
    return log.warnings(network);
}

inline void append_part(Analysis& whole, Analysis part) {
    if (whole.children.empty() || whole.composition != Composition::sum) {
        Analysis own = whole;
        whole.coefficients.clear();
        whole.composition = Composition::sum;
        whole.children = {std::move(own)};
    }
    whole.head_loss += part.head_loss;
    whole.pressure_drop += part.pressure_drop;
    merge_warnings(whole.warnings, part.warnings);
    whole.children.push_back(std::move(part));
}

}  // namespace detail

CAUDAL_INLINE Analysis analyse(const Solution& solution, LinkId link) {
    const Network& network = solution.network();
    const Link& held = network.link(link);
    const detail::SolutionState& state = detail::SolutionAccess::state(solution);
    const detail::LinkState now = detail::link_state(state, link.index);
    const Fluid& fluid = now.fluid(network);
    const bool closed = now.status == LinkStatus::closed;
    Analysis analysis;
    if (closed) {
        const double own_loss = now.local ? now.from_head - now.to_head
                                          : state.head[held.from.index] - state.head[held.to.index];
        analysis.head_loss = Length::from_si(now.has_heads() ? own_loss : 0);
        analysis.pressure_drop = fluid.pressure_of(analysis.head_loss);
    } else if (held.valve() != nullptr) {
        analysis = detail::describe_valve(*held.valve(), now, fluid);
    } else {
        analysis =
            detail::describe_local(*held.element(), detail::local_element(state, link.index));
        detail::add_choked_head(analysis, held, now, fluid);
        if (solution.is_compressible()) {
            detail::add_head_of_gas(analysis, now, fluid);
        } else {
            detail::add_head_of_heat(analysis, held, now, fluid);
        }
    }
    analysis.name = held.name;
    if (network.has_heat() && (solution.heat(link) != Power::zero() ||
                               (held.element() != nullptr && held.element()->has_heat()))) {
        analysis.heat = {solution.temperature(now.flow < 0 ? held.to : held.from),
                         solution.outlet_temperature(link), solution.heat(link),
                         solution.surface_temperature(link)};
    }
    analysis.warnings = detail::link_warnings(state, link, now);
    for (std::optional<Analysis>& tee : detail::tees_of_link(state, link)) {
        if (tee && !closed) {
            detail::append_part(analysis, std::move(*tee));
        }
    }
    detail::merge_warnings(analysis.warnings, fluid.warnings);
    return analysis;
}

CAUDAL_INLINE Analysis analyse(const Solution& solution, std::string_view link) {
    return analyse(solution, solution.network().link_id(link));
}

}  // namespace caudal
