#pragma once

// The temperatures that given flows bring about, by the upwind balance of each node:
//
//     h_node = sum m_in h_in / sum m_in.
//
// One sweep along the flow solves all but closed circuits. Those are torn open, and Newton's method
// finds the enthalpies at the tears.

#include <algorithm>
#include <caudal/core/detail/anderson.hpp>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/network/exchanger.hpp>
#include <caudal/solver/detail/heat/plan.hpp>
#include <caudal/solver/detail/heat/streams.hpp>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <span>
#include <vector>

namespace caudal::detail::heat {

/// Solves a x = b in place, for a square matrix by rows. An M-matrix needs no pivoting.
inline void eliminate(Doubles& a, Doubles& b) {
    const std::size_t n = b.size();
    for (std::size_t k = 0; k < n; ++k) {
        const double pivot = a[k * n + k] = std::max(a[k * n + k], 1e-13);
        for (std::size_t i = 0; i < n; ++i) {
            const double factor = i == k ? 0 : a[i * n + k] / pivot;
            for (std::size_t j = k; factor != 0 && j < n; ++j) {
                a[i * n + j] -= factor * a[k * n + j];
            }
            b[i] -= factor * b[k];
        }
    }
    for (std::size_t k = 0; k < n; ++k) {
        b[k] /= a[k * n + k];
    }
}

class Transport {
public:
    Streams streams;
    std::vector<Stream> nodes;
    std::vector<Passage> passages;  ///< of the links that flow
    Indices adrift;  ///< the nodes of a heated closed circuit that nothing gives a temperature
    Index unsettled = no_index;  ///< a node of a closed circuit that does not balance

    explicit Transport(const Plan& plan)
        : nodes(plan.nodes()),
          passages(plan.links.size()),
          plan_{plan},
          across_(plan.links.size()),
          block_of_(plan.nodes()),
          response_(plan.nodes()) {
        for (Index n = 0; n < plan.nodes(); ++n) {
            nodes[n] = stream_at(plan.fluid_at(n), plan.starting_temperature(n));
        }
    }

    /// Nodes that nothing flows into keep their temperatures.
    void solve(const SolutionState& state) {
        streams = Streams{plan_, state};
        adrift.clear();
        unsettled = no_index;
        for (Index b = 0; b < streams.order.size(); ++b) {
            const std::span<const Index> block = streams.order.blocks[b];
            if (block.size() == 1 && streams.order.is_torn[block[0]] == 0) {
                nodes[block[0]] = mix(block[0]);
            } else {
                close_circuit(block);
            }
        }
        for (Index l = 0; l < passages.size(); ++l) {  // those whose inlets were not waited for
            if (streams.flow[l] != 0 &&
                (plan_.links[l].set_temperature || plan_.is_a_large_body(streams.ends[l].to))) {
                pass(l);
            }
        }
    }

    [[nodiscard]] const Stream& inlet(Index link) const { return nodes[streams.ends[link].from]; }

    /// What the liquid gains in a link.
    [[nodiscard]] double heat(Index link) const {
        return streams.flow[link] == 0
                   ? 0
                   : std::abs(streams.flow[link]) *
                         (passages[link].outlet.enthalpy - inlet(link).enthalpy);
    }

private:
    /// A closed circuit balances to this, in J/kg.
    static constexpr double tolerance = 1e-7;

    void pass(Index l) {
        const HeatedLink& link = plan_.links[l];
        const HeatCarrier carrier{plan_.fluid_at(link.from), streams.flow[l]};
        if (link.consumer != nullptr) {
            passages[l] = carrier.through(duty_of(*link.consumer, streams.flow[l]), inlet(l));
        } else if (link.element != nullptr) {
            passages[l] = carrier.through(*link.element, inlet(l));
        } else if (const Index other = streams.live_partner(link); other != no_index) {
            exchange(l, other);
        } else if (const OutsideStream* stream = link.stream()) {
            exchange(l, *stream);
        } else {
            passages[l] = {inlet(l)};
            across_[l] = 0;
        }
    }

    /// One that gets less than its flow takes as much from each kilogram as it should.
    [[nodiscard]] static HeatDuty duty_of(const Consumer& consumer, double flow) {
        if (consumer.outlet_temperature || consumer.temperature_change) {
            return {{}, consumer.outlet_temperature, consumer.temperature_change};
        }
        return {*consumer.load * (flow / consumer.mass_flow->si())};
    }

    /// A stream's mean specific heat between its inlet's temperature and another.
    [[nodiscard]] double specific_heat(Index l, double towards) const {
        const FluidModel& fluid = plan_.fluid_at(plan_.links[l].from);
        const double from = inlet(l).temperature;
        return std::abs(towards - from) > 1e-3
                   ? (stream_at(fluid, towards).enthalpy - inlet(l).enthalpy) / (towards - from)
                   : fluid.at(Temperature::from_si((from + towards) / 2)).specific_heat.si();
    }

    /// The heat for each kelvin between the inlets, from the two capacity rates.
    [[nodiscard]] static double rate_of(const Exchanger& exchanger, double ours, double theirs,
                                        bool is_reversed) {
        const double least = std::min(ours, theirs);
        Arrangement arrangement = exchanger.arrangement;
        if (is_reversed && arrangement == Arrangement::counterflow) {
            arrangement = Arrangement::parallel_flow;
        } else if (is_reversed && arrangement == Arrangement::parallel_flow) {
            arrangement = Arrangement::counterflow;
        }
        return least * (exchanger.ua
                            ? exchanger_effectiveness(arrangement, exchanger.ua->si() / least,
                                                      least / std::max(ours, theirs))
                            : *exchanger.effectiveness);
    }

    /// A stream may be far outside the liquid's range, so the liquid's specific heat is its mean
    /// up to its own outlet, as a first pass gives that.
    void exchange(Index l, const OutsideStream& stream) {
        const double flow = std::abs(streams.flow[l]);
        const double theirs = stream.mass_flow ? stream.mass_flow->si() * stream.specific_heat.si()
                                               : newton::unbounded;
        const double difference = stream.temperature.si() - inlet(l).temperature;
        double share = 0;  // of that difference, by which the liquid changes
        double ours = 0;
        for (int pass = 0; pass < 2; ++pass) {
            ours = flow * specific_heat(l, inlet(l).temperature + share * difference);
            share = rate_of(*plan_.links[l].exchanger, ours, theirs, streams.flow[l] < 0) / ours;
        }
        passages[l] = HeatCarrier{plan_.fluid_at(plan_.links[l].from), flow}.through(
            HeatDuty{Power::from_si(ours * share * difference)}, inlet(l));
        passages[l].gain = 1 - share;
    }

    void exchange(Index l, Index other) {
        const double flow = std::abs(streams.flow[l]);
        const double their_cp = specific_heat(other, inlet(l).temperature);
        const double ours = flow * specific_heat(l, inlet(other).temperature);
        const double per_kelvin =
            rate_of(*plan_.links[l].exchanger, ours, std::abs(streams.flow[other]) * their_cp,
                    streams.flow[l] * streams.flow[other] < 0);
        const Power gained =
            Power::from_si(per_kelvin * (inlet(other).temperature - inlet(l).temperature));
        passages[l] = HeatCarrier{plan_.fluid_at(plan_.links[l].from), flow}.through(
            HeatDuty{gained}, inlet(l));
        passages[l].gain = 1 - per_kelvin / ours;
        across_[l] = per_kelvin / (flow * their_cp);
    }

    /// What arrives at a node from the nodes before it, as they are now.
    [[nodiscard]] Stream mix(Index node) {
        const std::span<const Index> inflows = streams.inflows[node];
        if (streams.arriving[node] == 0 || plan_.is_a_large_body(node)) {
            return nodes[node];
        }
        const FluidModel& fluid = plan_.fluid_at(node);
        const double supply = streams.supply[node];
        const Stream supplied =
            supply > 0 ? stream_at(fluid, plan_.starting_temperature(node)) : Stream{};
        double carried = supply * supplied.enthalpy;
        for (const Index l : inflows) {
            pass(l);
            carried += std::abs(streams.flow[l]) * passages[l].outlet.enthalpy;
        }
        if (inflows.size() == (supply > 0 ? 0 : 1)) {
            return supply > 0 ? supplied : passages[inflows[0]].outlet;
        }
        return stream_with(fluid, carried / streams.arriving[node]);
    }

    /// Gives the nodes of a block their streams, but for the torn ones: of those, `gaps` gets how
    /// far what arrives is from what was taken to leave.
    void sweep(std::span<const Index> block, Doubles& gaps) {
        gaps.clear();
        for (const Index node : block) {
            const Stream mixed = mix(node);
            if (streams.order.is_torn[node] != 0) {
                gaps.push_back(mixed.enthalpy - nodes[node].enthalpy);
            } else {
                nodes[node] = mixed;
            }
        }
    }

    /// How the gaps close as the enthalpy at each tear rises, by rows.
    [[nodiscard]] Doubles gap_slopes(std::span<const Index> block, const Indices& tears) {
        Doubles slopes(tears.size() * tears.size());
        for (std::size_t j = 0; j < tears.size(); ++j) {
            response_[tears[j]] = 1;
            std::size_t row = 0;
            for (const Index node : block) {
                const double change = response_at(node);
                if (streams.order.is_torn[node] != 0) {
                    slopes[row++ * tears.size() + j] = response_[node] - change;
                } else {
                    response_[node] = change;
                }
            }
            for (const Index node : block) {
                response_[node] = 0;
            }
        }
        return slopes;
    }

    [[nodiscard]] double response_at(Index node) const {
        double sum = 0;
        for (const Index l : streams.inflows[node]) {
            const Index other = streams.live_partner(plan_.links[l]);
            sum += std::abs(streams.flow[l]) *
                   (passages[l].gain * response_[streams.ends[l].from] +
                    (other != no_index ? across_[l] * response_[streams.ends[other].from] : 0));
        }
        return sum / streams.arriving[node];
    }

    /// Whether an inflow, a set temperature, a loss to ambient or an exchanger ties the
    /// temperatures of a block to anything outside it.
    [[nodiscard]] bool has_reference(std::span<const Index> block) {
        ++blocks_seen_;
        for (const Index node : block) {
            block_of_[node] = blocks_seen_;
        }
        const auto is_outside = [&](Index l) {
            return block_of_[streams.ends[l].from] != blocks_seen_;
        };
        const auto ties = [&](Index l) {
            const Index other = streams.live_partner(plan_.links[l]);
            return is_outside(l) ||
                   (passages[l].gain < 1 && (other == no_index || is_outside(other)));
        };
        return std::any_of(block.begin(), block.end(), [&](Index node) {
            const std::span<const Index> inflows = streams.inflows[node];
            return streams.supply[node] > 0 || std::any_of(inflows.begin(), inflows.end(), ties);
        });
    }

    [[nodiscard]] bool passes_heat(std::span<const Index> block) const {
        return std::any_of(block.begin(), block.end(), [&](Index node) {
            const std::span<const Index> inflows = streams.inflows[node];
            return std::any_of(inflows.begin(), inflows.end(), [&](Index l) {
                return passages[l].hottest - passages[l].coldest > 1e-9;
            });
        });
    }

    void close_circuit(std::span<const Index> block) {
        Indices tears;
        std::copy_if(block.begin(), block.end(), std::back_inserter(tears),
                     [&](Index node) { return streams.order.is_torn[node] != 0; });
        Doubles gaps;
        sweep(block, gaps);
        if (!has_reference(block)) {
            level_out(block, gaps);
            return;
        }
        // The slopes leave out how a conductance varies with temperature, which this makes up for.
        Anderson anderson{tears.size(), 4};
        Doubles next(tears.size());
        for (int step = 0; !is_closed(tears, gaps); ++step) {
            if (step == 60) {
                unsettled = tears[0];
                return;
            }
            Doubles slopes = gap_slopes(block, tears);
            eliminate(slopes, gaps);
            for (std::size_t i = 0; i < tears.size(); ++i) {
                next[i] = nodes[tears[i]].enthalpy + gaps[i];
            }
            anderson.accelerate(next, gaps);
            for (std::size_t i = 0; i < tears.size(); ++i) {
                nodes[tears[i]] = stream_with(plan_.fluid_at(tears[i]), next[i]);
            }
            sweep(block, gaps);
        }
    }

    [[nodiscard]] bool is_closed(const Indices& tears, const Doubles& gaps) const {
        for (std::size_t i = 0; i < tears.size(); ++i) {
            if (std::abs(gaps[i]) > tolerance + 1e-13 * std::abs(nodes[tears[i]].enthalpy)) {
                return false;
            }
        }
        return true;
    }

    /// Without a reference any temperature would do, so a circuit takes that of its fluid as
    /// stated. That is no answer if heat passes in it.
    void level_out(std::span<const Index> block, Doubles& gaps) {
        for (const Index node : block) {
            const FluidModel& fluid = plan_.fluid_at(node);
            nodes[node] = fluid.fluid().temperature
                              ? stream_at(fluid, fluid.fluid().temperature->si())
                              : stream_at(fluid, plan_.starting_temperature(block[0]));
        }
        sweep(block, gaps);
        if (passes_heat(block)) {
            adrift.assign(block.begin(), block.end());
        }
    }

    const Plan& plan_;
    Doubles across_;  ///< like a passage's gain, from the inlet of its exchanger's other side
    Indices block_of_;
    Index blocks_seen_ = 0;
    Doubles response_;  ///< of each node's enthalpy; zero between uses
};

}  // namespace caudal::detail::heat
