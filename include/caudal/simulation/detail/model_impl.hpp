#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/network/detail/named_list.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/simulation/detail/model.hpp>
#include <caudal/simulation/model.hpp>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

CAUDAL_INLINE PatternId Model::add_pattern(std::string name, std::vector<double> factors) {
    patterns.push_back({std::move(name), std::move(factors)});
    return {static_cast<std::uint32_t>(patterns.size() - 1)};
}

CAUDAL_INLINE Flow Model::base_demand(NodeId junction) const {
    const Node& node = network.node(junction);
    if (node.junction() == nullptr) {
        throw InvalidInput{detail::message("node ", detail::in_quotes(node.name),
                                           " is not a junction, so it has no base demand")};
    }
    Flow sum = node.junction()->demand;
    for (const DemandCategory& category : demand_categories) {
        sum += category.junction == junction ? category.demand : Flow::zero();
    }
    return sum;
}

CAUDAL_INLINE void Model::set_base_demand(NodeId junction, Flow demand) {
    const Flow before = base_demand(junction);
    detail::naming("node", network.node(junction).name,
                   [&] { detail::require_finite(demand, "demand"); });
    const Flow own = network.node(junction).junction()->demand;
    const auto opposes = [&](Flow part) { return part.si() * before.si() < 0; };
    bool scalable = before != Flow::zero() && !opposes(own);
    std::vector<Flow*> parts;
    for (DemandCategory& category : demand_categories) {
        if (category.junction == junction) {
            parts.push_back(&category.demand);
            scalable = scalable && !opposes(category.demand);
        }
    }
    if (parts.empty()) {
        network.set_demand(junction, demand);
    } else if (scalable) {
        network.set_demand(junction, demand * (own / before));
        for (Flow* part : parts) {
            *part = demand * (*part / before);
        }
    } else {
        *parts.front() += demand - before;
    }
}

namespace detail {

[[nodiscard]] inline bool same_network(const Network& a, const Network& b) {
    return a.fluid() == b.fluid() && a.pressure_dependence() == b.pressure_dependence() &&
           std::equal(a.nodes().begin(), a.nodes().end(), b.nodes().begin(), b.nodes().end()) &&
           NetworkAccess::circuit_fluids(a) == NetworkAccess::circuit_fluids(b) &&
           std::equal(a.exchangers().begin(), a.exchangers().end(), b.exchangers().begin(),
                      b.exchangers().end()) &&
           std::equal(a.tees().begin(), a.tees().end(), b.tees().begin(), b.tees().end()) &&
           std::equal(a.switches().begin(), a.switches().end(), b.switches().begin(),
                      b.switches().end()) &&
           std::equal(a.links().begin(), a.links().end(), b.links().begin(), b.links().end(),
                      [&](const Link& x, const Link& y) { return same_link(x, y, a.fluid()); });
}

}  // namespace detail

CAUDAL_INLINE bool operator==(const Model& a, const Model& b) {
    const auto fields = [](const Model& m) {
        return std::tie(m.times, m.patterns, m.default_pattern, m.node_patterns, m.speed_patterns,
                        m.demand_categories, m.demand_multiplier, m.tank_shapes, m.controls,
                        m.rules, m.energy, m.asks_for_water_quality, m.map, m.file);
    };
    return fields(a) == fields(b) && detail::same_network(a.network, b.network);
}

CAUDAL_INLINE void use_exact_friction(Model& model) {
    for (LinkId id{0}; id.index < model.network.links().size(); ++id.index) {
        Link& link = detail::NetworkAccess::link(model.network, id);
        if (auto* valve = std::get_if<ControlValve>(&link.kind)) {
            valve->constants = Constants::standard;
            continue;
        }
        for (Pipe* pipe : detail::pipes_in(std::get<Element>(link.kind))) {
            pipe->constants = Constants::standard;
            pipe->correlation = Correlation::colebrook;
        }
    }
}

}  // namespace caudal
