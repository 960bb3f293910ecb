// A solver that lasts gives references, and a temporary gives values. And `solve_demands`.

#include <caudal/solver/scenarios.hpp>
#include <caudal/solver/solver.hpp>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace solver_values {

using namespace caudal;

static_assert(std::same_as<decltype(std::declval<Solver&>().solve()), const Solution&>);
static_assert(std::same_as<decltype(std::declval<const Solver&>().solution()), const Solution&>);
static_assert(std::same_as<decltype(std::declval<const Solver&>().network()), const Network&>);
static_assert(std::same_as<decltype(std::declval<const Solver&>().options()), const SolveOptions&>);

static_assert(std::same_as<decltype(std::declval<Solver>().solve()), Solution>);
static_assert(std::same_as<decltype(std::declval<Solver>().solution()), Solution>);
static_assert(std::same_as<decltype(std::declval<Solver>().network()), const Network>);
static_assert(std::same_as<decltype(std::declval<Solver>().options()), SolveOptions>);

static_assert(std::copyable<Solver> && std::is_nothrow_move_constructible_v<Solver>);

static_assert(
    std::same_as<ScenarioSummary,
                 decltype(solve_demands(std::declval<Network>(), 1,
                                        std::declval<void (*)(std::size_t, std::span<Flow>)>(),
                                        std::declval<double (*)(std::size_t, const Solution&)>(),
                                        std::declval<void (*)(const ScenarioResult<double>&)>(),
                                        ScenarioOptions{}))>);

}  // namespace solver_values
