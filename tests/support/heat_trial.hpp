#pragma once

// Solves generated heated networks, and holds each answer to the known one and to the laws.

#include <fmt/format.h>
#include <algorithm>
#include <caudal/solver/solver.hpp>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>
#include "support/heated_link.hpp"
#include "support/random_heat.hpp"

namespace random_heat {

/// Less is no flow, in kg/s: the solver's tolerance.
inline constexpr double trickle = 1e-4;

/// Empty if flows are within 0.1 %, temperatures 0.02 K, and pressures 0.01 %.
[[nodiscard]] inline std::string difference(const Known& known, const Solution& solution) {
    double largest = 0;
    for (const double flow : known.flow) {
        largest = std::max(largest, std::abs(flow));
    }
    for (LinkId l{0}; l.index < known.flow.size(); ++l.index) {
        const double flow = known.flow[l.index];
        if (std::abs(solution.mass_flow(l).si() - flow) >
            1e-3 * std::abs(flow) + 1e-5 * largest + trickle) {
            return fmt::format("l{} carries {} kg/s, not {}", l.index, solution.mass_flow(l).si(),
                               flow);
        }
    }
    for (NodeId n{0}; n.index < known.pressure.size(); ++n.index) {
        if (std::abs(solution.temperature(n).si() - known.temperature[n.index]) > 0.02 &&
            known.network.node(n).junction() != nullptr) {
            return fmt::format("n{} is at {} K, not {}", n.index, solution.temperature(n).si(),
                               known.temperature[n.index]);
        }
        if (std::abs(solution.pressure(n).si() / known.pressure[n.index] - 1) > 1e-4) {
            return fmt::format("n{} is at {} Pa, not {}", n.index, solution.pressure(n).si(),
                               known.pressure[n.index]);
        }
    }
    return {};
}

class LawCheck {
public:
    LawCheck(const Known& known, const Solution& solution)
        : known_{known}, network_{known.network}, solution_{solution} {}

    /// What enters and is gained, less what leaves, over the heat moved.
    [[nodiscard]] double energy_imbalance() const {
        double sum = 0;
        double moved = 0;
        for (LinkId l{0}; l.index < network_.links().size(); ++l.index) {
            sum += solution_.heat(l).si();
            moved += std::abs(solution_.heat(l).si());
        }
        for (NodeId n{0}; n.index < network_.nodes().size(); ++n.index) {
            const double leaving = (solution_.demand(n) * network_.fluid().density).si();
            const Temperature entering =
                network_.node(n).temperature.value_or(solution_.temperature(n));
            const double carried =
                leaving * (liquid_at(n).enthalpy(leaving < 0 ? entering.si() : temperature(n)) -
                           liquid_at(n).enthalpy(320));
            sum -= carried;
            moved += std::abs(carried) / 2;
        }
        return moved > 1 ? std::abs(sum) / moved : 0;
    }

    /// Empty if every link that flows obeys its laws, and every still one has pressures to suit.
    [[nodiscard]] std::string breach() const {
        for (LinkId l{0}; l.index < network_.links().size(); ++l.index) {
            const Link& link = network_.link(l);
            if (link.element() != nullptr && solution_.has_head(link.from) &&
                solution_.has_head(link.to) &&
                !(flow(l) > trickle / 100 ? obeys(l) : may_rest(l))) {
                return fmt::format("l{} breaks its law at {} kg/s", l.index,
                                   solution_.mass_flow(l).si());
            }
        }
        return {};
    }

private:
    [[nodiscard]] const Liquid& liquid_at(NodeId n) const {
        return liquids()[known_.liquid[n.index]];
    }
    [[nodiscard]] double temperature(NodeId n) const { return solution_.temperature(n).si(); }
    [[nodiscard]] double flow(LinkId l) const { return std::abs(solution_.mass_flow(l).si()); }
    [[nodiscard]] NodeId end(LinkId l, bool upstream) const {
        return (solution_.flow(l).si() >= 0) == upstream ? network_.link(l).from
                                                         : network_.link(l).to;
    }
    [[nodiscard]] double drop(LinkId l) const {
        return (solution_.pressure(end(l, true)) - solution_.pressure(end(l, false))).si();
    }
    [[nodiscard]] double rise(LinkId l) const {
        return (network_.node(end(l, false)).elevation() - network_.node(end(l, true)).elevation())
            .si();
    }

    [[nodiscard]] double exchanged_in(LinkId l) const {
        const auto side = [&](LinkId id) {
            return Side{&liquid_at(end(id, true)), flow(id), temperature(end(id, true))};
        };
        for (const Exchanger& exchanger : network_.exchangers()) {
            if (const LinkId other =
                    exchanger.first == l ? exchanger.second.value() : exchanger.first;
                exchanger.first == l || exchanger.second == l) {
                return exchanged(exchanger.ua->si(),
                                 solution_.flow(l) * solution_.flow(other).si() > Flow::zero(),
                                 side(l), side(other));
            }
        }
        return 0;
    }

    [[nodiscard]] bool obeys(LinkId l) const {
        const Element& element = *network_.link(l).element();
        const NodeId start = end(l, true);
        const Crossing crossing =
            cross(element, liquid_at(start), flow(l), temperature(start), exchanged_in(l));
        const double spare = drop(l) - crossing.friction - crossing.density * gravity * rise(l);
        const double allowed = 1 + 1e-3 * std::abs(crossing.friction);
        if (std::abs(crossing.outlet - solution_.outlet_temperature(l).si()) > 0.01) {
            return false;
        }
        const auto* consumer = element.get_if<Consumer>();
        if (consumer == nullptr || solution_.status(l) != LinkStatus::active) {
            return std::abs(spare) < allowed;
        }
        return spare > -allowed && std::abs(solution_.heat(l) / *consumer->load - 1) < 1e-4;
    }

    /// Its column must be one of liquid between 5 and 95 °C, or else held by a valve.
    [[nodiscard]] bool may_rest(LinkId l) const {
        const Liquid& liquid = liquid_at(end(l, true));
        const double cold = liquid.density(278) * gravity * rise(l);
        const double hot = liquid.density(368) * gravity * rise(l);
        return drop(l) < std::max(cold, hot) + 5 &&
               (drop(l) > std::min(cold, hot) - 5 || solution_.status(l) == LinkStatus::closed);
    }

    const Known& known_;
    const Network& network_;
    const Solution& solution_;
};

struct Score {
    std::vector<std::string> wrong;
    std::vector<std::string> unsolved;
    /// Not the drawn answer, but one that obeys every law.
    std::vector<std::string> others;
    std::vector<int> iterations;
    int others_warned_of = 0;
    int warned = 0;
    int still = 0;
    int reversed = 0;
    double worst_imbalance = 0;

    void add(std::uint64_t seed) {
        const Known known = Builder{seed}.build();
        still += known.still;
        reversed += known.reversed;
        try {
            judge(seed, known, solve(known.network));
        } catch (const NoSolution& error) {
            unsolved.push_back(fmt::format("seed {}: {}", seed, error.what()));
        }
    }

private:
    void judge(std::uint64_t seed, const Known& known, const Solution& solution) {
        const LawCheck laws{known, solution};
        const bool is_warned = has_warning(solution.warnings(), WarningKind::several_solutions);
        iterations.push_back(solution.iterations);
        warned += is_warned ? 1 : 0;
        worst_imbalance = std::max(worst_imbalance, laws.energy_imbalance());
        if (laws.energy_imbalance() > 1e-6) {
            wrong.push_back(
                fmt::format("seed {}: energy is out by {}", seed, laws.energy_imbalance()));
        } else if (const std::string breach = laws.breach(); !breach.empty()) {
            wrong.push_back(fmt::format("seed {}: {}", seed, breach));
        } else if (const std::string other = difference(known, solution); !other.empty()) {
            others.push_back(
                fmt::format("seed {}{}: {}", seed, is_warned ? ", warned of" : "", other));
            others_warned_of += is_warned ? 1 : 0;
        }
    }
};

}  // namespace random_heat
