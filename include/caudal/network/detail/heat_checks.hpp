#pragma once

// What can be wrong at the local temperatures of a solved network.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/warning_tally.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace caudal::detail {

/// At each node, with the hottest stream that arrives, or still traced liquid beside it: that boils
/// before it mixes.
inline void check_boiling(const SolutionState& state, Warnings& warnings) {
    const Network& network = *state.network;
    const HeatState& heat = state.heat;
    std::vector<double> hottest(heat.nodes.size());
    for (std::size_t l = 0; l < heat.links.size(); ++l) {
        if (const Link& link = network.links()[l]; std::abs(state.flow[l]) > doubtful_flow) {
            double& arriving = hottest[(state.flow[l] < 0 ? link.from : link.to).index];
            arriving = std::max(arriving, heat.links[l].outlet);
        } else if (link.status != LinkStatus::closed && heat.links[l].is_traced) {
            for (const NodeId end : {link.from, link.to}) {
                hottest[end.index] = std::max(hottest[end.index], heat.links[l].outlet);
            }
        }
    }
    WarningTally boiling{WarningKind::below_vapour_pressure, About::nodes};
    for (std::size_t n = 0; n < heat.nodes.size(); ++n) {
        if (is_nan(state.head[n])) {
            continue;
        }
        const double temperature = std::max(hottest[n], heat.nodes[n].temperature);
        const AbsolutePressure vapour =
            vapour_pressure_at(heat, heat.nodes[n].circuit, temperature);
        const AbsolutePressure pressure = to_absolute(gauge_at(state, n));
        if (const double depth = network.fluid().head_of(vapour - pressure).si();
            depth > doubtful_head) {
            const std::string& name = network.nodes()[n].name;
            boiling.add(name, depth, [&] {
                Warning warning =
                    make_warning(boiling.kind(), name, "node ", in_quotes(name), " is at ",
                                 pressure, ", and liquid at ", Temperature::from_si(temperature),
                                 " boils at ", vapour, ": the flows would not be these");
                warning.stake = depth;
                return warning;
            });
        }
    }
    boiling.append_to(warnings);
}

/// Liquid that flows out of its range is an error, so this finds only what is still.
inline void check_freezing(const SolutionState& state, Warnings& warnings) {
    const Network& network = *state.network;
    WarningTally freezing{WarningKind::freezing};
    for (std::size_t l = 0; l < state.heat.links.size(); ++l) {
        const LinkHeat& link = state.heat.links[l];
        const Temperature lowest = (*state.heat.fluids)[link.liquid.circuit].min_temperature();
        const std::string& name = network.links()[l].name;
        if (link.outlet < lowest.si()) {
            freezing.add(name, lowest.si() - link.outlet, [&] {
                return phrase("link ", in_quotes(name), " is still and comes to ",
                              Temperature::from_si(link.outlet),
                              ", but the liquid freezes or its data end at ", lowest);
            });
        }
    }
    freezing.append_to(warnings);
}

/// Likewise, where it is no error: in a closed link, or in a run.
inline void check_overheating(const SolutionState& state, Warnings& warnings) {
    WarningTally overheated{WarningKind::out_of_range};
    for (std::size_t l = 0; l < state.heat.links.size(); ++l) {
        const LinkHeat& link = state.heat.links[l];
        const Temperature highest = (*state.heat.fluids)[link.liquid.circuit].max_temperature();
        const std::string& name = state.network->links()[l].name;
        if (link.outlet > highest.si() + 1e-6) {
            overheated.add(name, link.outlet - highest.si(), [&] {
                return phrase("link ", in_quotes(name), " is still and comes to ",
                              Temperature::from_si(link.outlet), ", but the liquid's data end at ",
                              highest);
            });
        }
    }
    overheated.append_to(warnings);
}

/// The stream outside an exchanger keeps its specific heat, and so its phase.
inline void check_outside_streams(const SolutionState& state, Warnings& warnings) {
    WarningTally changed{WarningKind::out_of_range};
    for (const Exchanger& exchanger : state.network->exchangers()) {
        if (!exchanger.stream) {
            continue;
        }
        const OutsideStream& stream = *exchanger.stream;
        const Temperature outlet =
            stream.outlet_temperature(Power::from_si(state.heat.links[exchanger.first.index].heat));
        Temperature limit = std::max(outlet, stream.min_temperature.value_or(outlet));
        limit = std::min(limit, stream.max_temperature.value_or(limit));
        if (const double past = std::abs((outlet - limit).si()); past > 1e-3) {
            changed.add(state.network->link(exchanger.first).name, past, [&] {
                return phrase("the stream of exchanger ", in_quotes(exchanger.name), " leaves at ",
                              outlet, ", but changes phase or its data end at ", limit,
                              "; the duty leaves out latent heat. Give condensing steam no flow");
            });
        }
    }
    changed.append_to(warnings);
}

/// A junction's temperature is that of its inflow, and holds nothing.
inline void check_idle_temperatures(const SolutionState& state, Warnings& warnings) {
    WarningTally idle{WarningKind::not_computed, About::nodes};
    for (std::size_t n = 0; n < state.heat.nodes.size(); ++n) {
        const Node& node = state.network->nodes()[n];
        if (node.temperature && node.junction() != nullptr &&
            node.junction()->demand >= Flow::zero() && state.outflow[n] > -doubtful_flow &&
            std::abs(state.heat.nodes[n].temperature - node.temperature->si()) > 1e-6) {
            idle.add(node.name, 0, [&] {
                return phrase("nothing enters the network at junction ", in_quotes(node.name),
                              ", so its temperature has no effect; to hold one, give equipment an "
                              "outlet temperature");
            });
        }
    }
    idle.append_to(warnings);
}

inline void check_loads(const SolutionState& state, Warnings& warnings) {
    WarningTally unmet{WarningKind::unmet_load};
    for (std::size_t l = 0; l < state.heat.links.size(); ++l) {
        const std::string& name = state.network->links()[l].name;
        if (const double lacking = state.heat.links[l].unmet; lacking > 1e-3) {
            unmet.add(name, lacking, [&] {
                return phrase("link ", in_quotes(name),
                              " gets too little flow, and is short of its load by ",
                              Power::from_si(lacking));
            });
        }
    }
    unmet.append_to(warnings);
}

inline void check_heat(const SolutionState& state, Warnings& warnings) {
    check_boiling(state, warnings);
    check_freezing(state, warnings);
    check_overheating(state, warnings);
    check_outside_streams(state, warnings);
    check_idle_temperatures(state, warnings);
    check_loads(state, warnings);
    merge_warnings(warnings, state.heat.doubts);
}

}  // namespace caudal::detail
