#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/solver/detail/adjoint.hpp>
#include <caudal/solver/detail/gas/differences.hpp>
#include <caudal/solver/detail/loss_partials.hpp>
#include <caudal/solver/detail/solver_state.hpp>
#include <caudal/solver/gradient.hpp>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal {

namespace detail {

[[nodiscard]] inline double stored_derivative(const std::vector<double>& values,
                                              std::size_t index) {
    return index < values.size() ? values[index] : newton::no_value;
}

[[nodiscard]] inline double checked_derivative(
    double value, std::size_t index, const std::vector<std::pair<std::size_t, std::string>>& names,
    std::string_view noun, std::string_view fault) {
    if (value != newton::no_value) {
        return value;
    }
    std::string which = message("number ", index);
    for (const auto& [at, name] : names) {
        which = at == index ? in_quotes(name) : which;
    }
    throw InvalidInput{message("there is no such derivative: ", noun, " ", which, " ", fault)};
}

struct GradientBuilder {
    [[nodiscard]] static Gradient build(SolverState& solver, const Objective& objective) {
        const Solution& solution =
            solver.solution() != nullptr ? *solver.solution() : solver.solve();
        const Network& network = solver.network();
        newton::Equations& eq = solver.equations();
        newton::Doubles per_head(network.nodes().size());
        newton::Doubles per_flow(network.links().size());
        for (const auto& [node, weight] : objective.per_head) {
            require_finite(weight * solution.head(node), "an objective's derivative by a head");
            per_head[node.index] += weight;
        }
        for (const auto& [link, weight] : objective.per_flow) {
            require_finite(weight * solution.flow(link), "an objective's derivative by a flow");
            per_flow[link.index] += weight;
        }
        Gradient result;
        keep_names(solution, result);
        if (solution.is_compressible()) {
            result.of_gas_ = std::make_shared<GradientByDifferences>(
                solution, solver.options(), objective.per_head, objective.per_flow);
            return result;
        }
        newton::Weights weights{std::move(per_head), std::move(per_flow)};
        solver.follow_throttles(weights);
        newton::Adjoint adjoint =
            newton::AdjointSolver{eq, std::move(weights.per_head), std::move(weights.per_flow)}
                .solve(solver.zones());

        result.diameter_.resize(adjoint.flow.size());
        result.roughness_.resize(adjoint.flow.size());
        newton::for_each_loss_partial(
            eq, network, SolutionAccess::state(solution).flow,
            [&](newton::Index l, newton::LossPartials loss) {
                result.diameter_[l] = times(-adjoint.flow[l], loss.diameter);
                result.roughness_[l] = times(-adjoint.flow[l], loss.roughness);
            });
        result.demand_ = std::move(adjoint.head);
        scale_by_share_served(eq, result.demand_);
        return result;
    }

    /// To hold the network instead would make the solver copy it at its next change.
    static void keep_names(const Solution& solution, Gradient& result) {
        const Network& network = solution.network();
        for (NodeId id{0}; id.index < network.nodes().size(); ++id.index) {
            if (network.node(id).junction() == nullptr || !solution.has_head(id)) {
                result.node_names_.emplace_back(id.index, network.node(id).name);
            }
        }
        for (LinkId id{0}; id.index < network.links().size(); ++id.index) {
            if (network.link(id).pipe() == nullptr) {
                result.link_names_.emplace_back(id.index, network.link(id).name);
            }
        }
    }

    [[nodiscard]] static double times(double factor, double partial) {
        return partial == newton::no_value ? partial : factor * partial;
    }

    /// A demand that depends on pressure counts for the share of it that is met.
    static void scale_by_share_served(const newton::Equations& eq, newton::Doubles& per_demand) {
        for (newton::Index g = 0; g < eq.devices.size(); ++g) {
            if (const newton::Device& device = eq.devices[g];
                device.is_demand && device.upper > 0 &&
                per_demand[device.source] != newton::no_value) {
                per_demand[device.source] *= eq.reading(g).flow / device.upper;
            }
        }
        for (newton::Index k = eq.layout.unknowns; k < eq.layout.atmosphere(); ++k) {
            per_demand[eq.layout.node_of_core[k]] = newton::no_value;
        }
    }
};

}  // namespace detail

CAUDAL_INLINE double Gradient::demand(NodeId junction) const {
    return detail::checked_derivative(
        of_gas_ ? of_gas_->demand(junction) : detail::stored_derivative(demand_, junction.index),
        junction.index, node_names_, "node", "is not a junction that a source reaches");
}

CAUDAL_INLINE double Gradient::diameter(LinkId link) const {
    return detail::checked_derivative(
        of_gas_ ? of_gas_->diameter(link) : detail::stored_derivative(diameter_, link.index),
        link.index, link_names_, "link",
        "is not a pipe or a control valve (a pipe in a group has none)");
}

CAUDAL_INLINE double Gradient::roughness(LinkId pipe) const {
    return detail::checked_derivative(
        of_gas_ ? of_gas_->roughness(pipe) : detail::stored_derivative(roughness_, pipe.index),
        pipe.index, link_names_, "link", "is not a pipe (a pipe in a group has none)");
}

CAUDAL_INLINE Gradient gradient(Solver& solver, const Objective& objective) {
    detail::refuse_heat(solver.network(), "a gradient", "take differences of two solutions");
    if (const Network& network = solver.network(); !network.tees().empty()) {
        throw InvalidInput{detail::message(
            "a gradient cannot follow the split of the tee at node ",
            detail::in_quotes(network.node(network.tees()[0].node).name),
            "; take differences of two solutions, or give the legs fixed coefficients")};
    }
    if (solver.options().allow_unmet_demand) {
        throw InvalidInput{
            "a gradient needs every demand supplied or dependent on pressure; turn "
            "allow_unmet_demand off"};
    }
    return detail::GradientBuilder::build(detail::SolverAccess::state(solver), objective);
}

CAUDAL_INLINE Gradient gradient(Solver& solver, NodeId node) {
    return gradient(solver, Objective{.per_head = {{node, 1.0}}});
}

CAUDAL_INLINE Gradient gradient(Solver& solver, LinkId link) {
    return gradient(solver, Objective{.per_flow = {{link, 1.0}}});
}

}  // namespace caudal
