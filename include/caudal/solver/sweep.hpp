#pragma once

// Two ready-made sets of scenarios, summed up by junction.

#include <caudal/core/warning.hpp>
#include <caudal/network/network.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/solver/scenarios.hpp>
#include <caudal/solver/solver.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

/// Multiplies each demand and each pipe's roughness (a height, C, n or f) by a factor of its own,
/// drawn evenly from 1 - spread to 1 + spread. A run depends on the seed and its number alone.
struct MonteCarlo {
    std::size_t runs = 1000;
    double demand_spread = 0.1;
    double roughness_spread = 0.1;  ///< a fraction, as is that of demand
    std::uint64_t seed = 1;
    std::size_t first_run = 0;  ///< so that several machines can each take a share
};

/// Closes pipes, one at a time.
struct PipeClosures {
    /// Or any other links. If empty, every pipe that is not closed, and every series with a pipe.
    std::vector<LinkId> pipes{};
};

/// What a sweep counts and keeps.
struct SweepOptions {
    GaugePressure min_pressure = GaugePressure::zero();  ///< times below it are counted
    std::size_t worst_cases = 10;                        ///< how many to keep
    ScenarioOptions scenarios{};                         ///< unmet demand is always allowed
};

/// A junction over all the scenarios. The pressures are of those in which a source reaches it.
struct SweptJunction {
    NodeId node{};
    std::size_t times_reached = 0;
    GaugePressure lowest = GaugePressure::zero();
    GaugePressure mean = GaugePressure::zero();
    GaugePressure highest = GaugePressure::zero();
    PressureDifference deviation = PressureDifference::zero();  ///< standard, of the population
    std::size_t times_low = 0;
    std::size_t times_short = 0;  ///< of its demand
    Flow peak_unmet = Flow::zero();

    /// Takes in the same junction over other scenarios (Chan, Golub and LeVeque, 1979).
    void merge(const SweptJunction& other);
};

/// A scenario over all the junctions.
struct SweptCase {
    std::size_t index = 0;  ///< the run's number, or the closure's place in the list
    std::optional<LinkId> closed{};
    std::optional<NodeId> lowest_at{};  ///< among the junctions with a demand that a source reaches
    GaugePressure lowest = GaugePressure::zero();
    std::size_t junctions_short = 0;
    Flow unmet_demand = Flow::zero();
    std::string error{};  ///< why it has no solution; empty if it has one
};

struct Sweep {
    ScenarioSummary scenarios{};
    std::vector<SweptJunction> junctions{};
    /// The worst first: without a solution, then by unmet demand, then by lowest pressure.
    std::vector<SweptCase> worst_cases{};
    Warnings warnings{};
};

/// Gives a solver's network the demands and roughness of one run, so that a run can be looked into.
void apply_run(Solver& solver, const MonteCarlo& plan, std::size_t run);

/// Pressures and unmet demand over random variations of a network.
[[nodiscard]] Sweep sweep(const Network& network, const MonteCarlo& plan,
                          const SweepOptions& options = {});

/// Pressures and unmet demand with each pipe closed in turn.
[[nodiscard]] Sweep sweep(const Network& network, PipeClosures plan,
                          const SweepOptions& options = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/solver/detail/sweep_impl.hpp>
#endif
