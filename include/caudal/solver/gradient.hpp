#pragma once

#include <caudal/core/error.hpp>
#include <caudal/solver/solver.hpp>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace caudal {

namespace detail {
struct GradientBuilder;
class GradientByDifferences;
}  // namespace detail

/// Any function J of the heads and flows, given by its partial derivatives at the solution, in SI.
struct Objective {
    std::vector<std::pair<NodeId, double>> per_head{};  ///< dJ/dH
    std::vector<std::pair<LinkId, double>> per_flow{};  ///< dJ/dQ
};

/// The derivatives of an objective with respect to the network's data, in SI, with every valve
/// staying in its present state.
class Gradient {
public:
    /// Per m3/s of a junction's demand.
    [[nodiscard]] double demand(NodeId junction) const;
    /// Per m of the bore of a pipe or control valve.
    [[nodiscard]] double diameter(LinkId link) const;
    /// Per unit of whatever a pipe's roughness is: m of height, C, n or f.
    [[nodiscard]] double roughness(LinkId pipe) const;

private:
    friend struct detail::GradientBuilder;

    std::vector<double> demand_;
    std::vector<double> diameter_;
    std::vector<double> roughness_;
    std::shared_ptr<const detail::GradientByDifferences> of_gas_;  ///< in place of those
    /// By index, of the nodes and links that may have no derivative.
    std::vector<std::pair<std::size_t, std::string>> node_names_;
    std::vector<std::pair<std::size_t, std::string>> link_names_;
};

/// Every derivative of an objective at once, by one adjoint solve. It solves the network first if
/// that has changed. For a gas, each derivative that is read costs two solves instead.
[[nodiscard]] Gradient gradient(Solver& solver, const Objective& objective);

/// The derivatives of the head at a node.
[[nodiscard]] Gradient gradient(Solver& solver, NodeId node);

/// The derivatives of the flow in a link.
[[nodiscard]] Gradient gradient(Solver& solver, LinkId link);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/solver/detail/gradient_impl.hpp>
#endif
