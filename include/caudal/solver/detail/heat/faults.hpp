#pragma once

// Why a state of flows and temperatures may be no answer. An early round may have any of these
// faults, so they are looked for only at the end.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/error.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/solver/detail/heat/consumers.hpp>
#include <caudal/solver/detail/heat/plan.hpp>
#include <caudal/solver/detail/heat/transport.hpp>
#include <caudal/solver/options.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail::heat {

/// `starved` marks the links that were seen to have too little flow for their loads.
[[noreturn]] inline void refuse_unsettled(const Plan& plan, Index link,
                                          const std::vector<bool>& starved) {
    std::vector<std::string_view> names;
    for (std::size_t l = 0; l < starved.size(); ++l) {
        if (starved[l]) {
            names.emplace_back(plan.network.links()[l].name);
        }
    }
    if (!names.empty()) {
        throw NotConverged{message(
            "no solution found: flows and temperatures do not settle together, and the load of ",
            name_list(names),
            " may be starved of flow. Throttle the other branches, or give less load or more pump "
            "head")};
    }
    throw NotConverged{message("no solution found: the flow and the temperature in link ",
                               in_quotes(plan.network.links()[link].name),
                               " do not settle together. Where buoyancy rules a flow, there may be "
                               "no steady state; a check valve or more pump head may give one")};
}

class Faults {
public:
    Faults(const Plan& plan, const Transport& transport, const SolveOptions& options)
        : plan_{plan}, transport_{transport}, streams_{transport.streams}, options_{options} {}

    /// Throws for the first, and adds the fluids' own doubts to the state.
    void refuse(SolutionState& state) const {
        for (Index l = 0; l < plan_.links.size(); ++l) {
            refuse_still_load(l, state.heat.links[l].unmet);
            refuse_overheating(l);
        }
        refuse_lack_of_reference();
        std::vector<Extremes> extremes(state.heat.fluids->size());
        for (const Index node : streams_.order.blocks.items) {
            refuse_supply(node);
            for (const Index l : streams_.inflows[node]) {
                refuse_useless_supply(l);
                widen(extremes[plan_.fluid_of[node]], l);
            }
        }
        if (const Index l = out_of_range(); l != no_index) {
            refuse_range(l);
        }
        if (transport_.unsettled != no_index) {
            throw NotConverged{
                message("no solution found: the temperatures of the circuit through node ",
                        in_quotes(node_name(transport_.unsettled)), " do not settle")};
        }
        for (std::size_t i = 0; i < extremes.size(); ++i) {
            for (const double temperature : {extremes[i].coldest, extremes[i].hottest}) {
                if (extremes[i].hottest > 0) {
                    merge_warnings(state.heat.doubts, (*state.heat.fluids)[i].check(
                                                          Temperature::from_si(temperature)));
                }
            }
        }
    }

    /// The link in which the liquid leaves its range, if any.
    [[nodiscard]] Index out_of_range() const {
        for (const Index node : streams_.order.blocks.items) {
            for (const Index l : streams_.inflows[node]) {
                if (is_out_of_range(l)) {
                    return cause_of(l);
                }
            }
        }
        return no_index;
    }

    /// Marks the loads that have no flow, or so little that they take the liquid out of its range.
    void mark_starved(std::vector<bool>& starved) const {
        starved.resize(plan_.links.size());
        for (Index l = 0; l < plan_.links.size(); ++l) {
            const Passage& passage = transport_.passages[l];
            const HeatedLink& link = plan_.links[l];
            if (link.has_heat() && !link.ambient && !link.is_closed &&
                (passage.stranded != 0 || (is_within(l, transport_.inlet(l).temperature) &&
                                           !is_within(l, passage.outlet.temperature)))) {
                starved[l] = true;
            }
        }
    }

private:
    struct Extremes {
        double coldest = newton::unbounded;
        double hottest = 0;
    };

    [[nodiscard]] const std::string& node_name(Index node) const {
        return plan_.network.nodes()[node].name;
    }
    [[nodiscard]] const std::string& link_name(Index link) const {
        return plan_.network.links()[link].name;
    }
    [[nodiscard]] static std::string worded(double temperature) {
        return phrase(Temperature::from_si(temperature)).text;
    }

    void refuse_still_load(Index l, double unmet) const {
        if (unmet > 0 && plan_.links[l].consumer == nullptr && !options_.allow_unmet_demand) {
            throw NoSolution{message(
                "no solution: link ", in_quotes(link_name(l)), " has a load of ",
                phrase(Power::from_si(transport_.passages[l].stranded)).text,
                " where nothing flows, so the liquid there has no steady temperature. Give it a "
                "flow, or close the link")};
        }
    }

    /// Of traced liquid that is still, or nearly.
    void refuse_overheating(Index l) const {
        const HeatedLink& link = plan_.links[l];
        if (!link.ambient || link.is_closed || options_.allow_unmet_demand || !is_trickle(l)) {
            return;
        }
        if (const double highest = fluid_in(l).max_temperature().si(); *link.ambient > highest) {
            throw NoSolution{message("no solution: the liquid in link ", in_quotes(link_name(l)),
                                     " is still and would warm to ", worded(*link.ambient),
                                     ", but its data end at ", worded(highest),
                                     ". Give it a flow or less heat, or close the link")};
        }
    }

    void refuse_lack_of_reference() const {
        if (transport_.adrift.empty()) {
            return;
        }
        std::vector<std::string_view> names;
        for (const Index node : transport_.adrift) {
            for (const Index l : streams_.inflows[node]) {
                if (plan_.links[l].has_heat()) {
                    names.emplace_back(link_name(l));
                }
            }
        }
        throw NoSolution{message(
            "no solution: nothing fixes the temperature of the closed circuit through ",
            name_list(names),
            ". Give a chiller or boiler an outlet temperature in place of its load, or give the "
            "circuit a loss to ambient, an inflow, or an exchanger to a stream or to a circuit "
            "that has one")};
    }

    void refuse_supply(Index node) const {
        if (streams_.supply[node] == 0 && !plan_.is_a_large_body(node)) {
            return;
        }
        if (!plan_.entering(node)) {
            throw InvalidInput{message("liquid enters at node ", in_quotes(node_name(node)),
                                       ", but neither it nor the fluid has a temperature")};
        }
        naming("node", node_name(node),
               [&] { static_cast<void>(plan_.fluid_at(node).check(*plan_.entering(node))); });
    }

    void refuse_useless_supply(Index l) const {
        const Consumer* consumer = plan_.links[l].consumer;
        if (consumer == nullptr || !consumer->load || !consumer->outlet_temperature) {
            return;
        }
        const double inlet = transport_.inlet(l).temperature;
        const double outlet = consumer->outlet_temperature->si();
        const bool takes = consumer->load->si() < 0;
        if ((takes ? inlet - outlet : outlet - inlet) < least_useful_difference) {
            throw NoSolution{message("no solution: consumer ", in_quotes(link_name(l)),
                                     " is supplied at ", worded(inlet), " and is to return ",
                                     worded(outlet), ", but its load ",
                                     takes ? "takes heat from" : "puts heat into", " the liquid. ",
                                     takes ? "Its supply is too cold or too slow"
                                           : "A load that takes heat from the liquid is negative")};
        }
    }

    [[nodiscard]] const FluidModel& fluid_in(Index l) const {
        return plan_.fluid_at(plan_.links[l].from);
    }

    [[nodiscard]] bool is_within(Index l, double temperature) const {
        return temperature >= fluid_in(l).min_temperature().si() &&
               temperature <= fluid_in(l).max_temperature().si();
    }

    void widen(Extremes& extremes, Index l) const {
        if (const Passage& passage = transport_.passages[l];
            is_within(l, passage.coldest) && is_within(l, passage.hottest)) {
            extremes = {std::min(extremes.coldest, passage.coldest),
                        std::max(extremes.hottest, passage.hottest)};
        }
    }

    [[nodiscard]] bool is_trickle(Index l) const {
        return std::abs(streams_.flow[l]) < options_.flow_tolerance.si() * plan_.stated_density;
    }

    /// In a pipe, a trickle within the tolerance on flows counts as still, and is only warned of.
    [[nodiscard]] bool is_out_of_range(Index l) const {
        const Passage& passage = transport_.passages[l];
        return !(is_within(l, passage.coldest) && is_within(l, passage.hottest)) &&
               (!is_trickle(l) || (plan_.links[l].has_heat() && !plan_.links[l].ambient));
    }

    /// In a closed circuit the first link that is found may only have received such liquid.
    [[nodiscard]] Index cause_of(Index found) const {
        for (Index l = 0;
             l < plan_.links.size() && !is_within(found, transport_.inlet(found).temperature);
             ++l) {
            if (streams_.flow[l] != 0 && &fluid_in(l) == &fluid_in(found) &&
                is_within(l, transport_.inlet(l).temperature) &&
                !is_within(l, transport_.passages[l].outlet.temperature)) {
                return l;
            }
        }
        return found;
    }

    [[noreturn]] void refuse_range(Index l) const {
        const FluidModel& fluid = fluid_in(l);
        const Passage& passage = transport_.passages[l];
        const bool cold = passage.coldest < fluid.min_temperature().si();
        throw NoSolution{message(
            "no solution: in link ", in_quotes(link_name(l)), ", at ",
            phrase(MassFlow::from_si(std::abs(streams_.flow[l]))).text, ", the liquid would ",
            cold ? "cool to " : "warm to ", worded(cold ? passage.coldest : passage.hottest),
            cold ? ", but it freezes or its data end at " : ", but its data end at ",
            worded(cold ? fluid.min_temperature().si() : fluid.max_temperature().si()))};
    }

    const Plan& plan_;
    const Transport& transport_;
    const Streams& streams_;
    const SolveOptions& options_;
};

}  // namespace caudal::detail::heat
