#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/network/detail/named_list.hpp>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/simulation/detail/validate_model.hpp>
#include <caudal/simulation/validate_model.hpp>
#include <cstddef>
#include <optional>
#include <vector>

namespace caudal {
namespace detail {

inline void validate_pattern_id(const Model& model, std::optional<PatternId> id) {
    if (id && id->index >= model.patterns.size()) {
        throw InvalidInput{message("this model has no pattern number ", id->index,
                                   "; use the id that add_pattern returned")};
    }
}

inline void validate_times(const Times& times) {
    require_non_negative(times.duration, "the duration");
    require_non_negative(times.hydraulic_step, "the hydraulic step");  // a snapshot needs none
    require_positive(times.pattern_step, "the pattern step");
    require_non_negative(times.pattern_start, "the pattern start");
    require_positive(times.report_step, "the report step");
    require_non_negative(times.report_start, "the report start");
    require_positive(times.rule_step.value_or(times.report_step), "the rule step");
    require_non_negative(times.start_clock, "the starting clock time");
}

inline void validate_patterns(const Model& model) {
    const Network& network = model.network;
    for (const Pattern& pattern : model.patterns) {
        naming("pattern", pattern.name, [&] {
            require_that(!pattern.factors.empty(), "it needs at least one factor");
            for (const double factor : pattern.factors) {
                require_finite(factor, "each factor");
            }
        });
    }
    validate_pattern_id(model, model.default_pattern);
    std::vector<bool> has_pattern(network.nodes().size());
    for (const auto& [node, pattern] : model.node_patterns) {
        naming("node", network.node(node).name, [&, id = node, chosen = pattern] {
            require_that(network.node(id).tank() == nullptr, "a tank cannot follow a pattern");
            require_that(!has_pattern[id.index], "it has two patterns; use demand categories");
            validate_pattern_id(model, chosen);
        });
        has_pattern[node.index] = true;
    }
    for (const SpeedPattern& speed : model.speed_patterns) {
        naming("link", network.link(speed.pump).name, [&] {
            require_that(has_speed(network.link(speed.pump)),
                         "only a pump with a speed, as a link of its own, can follow a pattern");
            validate_pattern_id(model, speed.pattern);
            validate_speed_pattern(model.patterns[speed.pattern.index]);
        });
    }
}

inline void validate_demands(const Model& model) {
    require_non_negative(model.demand_multiplier, "the demand multiplier");
    for (const DemandCategory& category : model.demand_categories) {
        const Node& node = model.network.node(category.junction);
        naming("node", node.name, [&] {
            require_that(node.junction() != nullptr, "only a junction can have a demand");
            require_finite(category.demand, "demand");
            validate_pattern_id(model, category.pattern);
        });
    }
}

inline void validate_rule(const Network& network, const Rule& rule) {
    require_that(!rule.when.empty() && !rule.then.empty(), "it needs a condition and an action");
    require_finite(rule.priority, "its priority");
    for (const AnyOf& alternatives : rule.when) {
        require_that(!alternatives.empty(), "one of its groups of conditions is empty");
        for (const Condition& condition : alternatives) {
            validate_condition(network, condition);
        }
    }
    for (const auto* actions : {&rule.then, &rule.otherwise}) {
        for (const RuleAction& action : *actions) {
            const Link& link = network.link(action.link);
            naming("link", link.name,
                   [&] { validate_action(link, action.action.value_or(link.status)); });
        }
    }
}

inline void validate_energy(const Model& model) {
    const EnergyData& energy = model.energy;
    require_positive(energy.efficiency, "the pump efficiency");
    require_between(energy.efficiency, 0, 1, "the pump efficiency");
    require_finite(energy.price_per_kwh, "the price of energy");
    require_finite(energy.demand_charge, "the demand charge");
    validate_pattern_id(model, energy.price_pattern);
    for (const PumpEnergyData& data : energy.pumps) {
        const Link& link = model.network.link(data.pump);
        naming("link", link.name, [&] {
            require_that(compressor_of(link) != nullptr || holds_pump(link, model.network.fluid()),
                         "only a pump can have energy data");
            require_that(link.pump() != nullptr || data.efficiency_curve.empty(),
                         "only a Pump that is a link of its own can have an efficiency curve");
            require_finite(data.price_per_kwh.value_or(0), "the price of energy");
            validate_pattern_id(model, data.price_pattern);
            const auto& curve = data.efficiency_curve;
            for (std::size_t i = 0; i < curve.size(); ++i) {
                require_finite(curve[i].flow, "each flow of its efficiency curve");
                require_finite(curve[i].efficiency, "each efficiency of its curve");
                require_that(i == 0 || curve[i].flow > curve[i - 1].flow,
                             "the flows of its efficiency curve must rise");
            }
        });
    }
}

}  // namespace detail

CAUDAL_INLINE void validate(const Model& model) {
    const Network& network = model.network;
    detail::validate_times(model.times);
    detail::validate_patterns(model);
    detail::validate_demands(model);
    detail::validate_energy(model);
    for (const TankShape& shape : model.tank_shapes) {
        const Node& node = network.node(shape.tank);
        detail::naming("node", node.name, [&] { detail::validate_shape(node, shape); });
    }
    for (const Control& control : model.controls) {
        detail::naming("a control on link", network.link(control.link).name,
                       [&] { detail::validate_control(network, control); });
    }
    for (const Rule& rule : model.rules) {
        detail::naming("rule", rule.name, [&] { detail::validate_rule(network, rule); });
    }
}

}  // namespace caudal
