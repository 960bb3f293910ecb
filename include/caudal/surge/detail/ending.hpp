#pragma once

// Whether a run has gone on for long enough that its worst is behind it.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/surge/detail/envelope.hpp>
#include <caudal/surge/detail/integrator.hpp>
#include <caudal/surge/detail/node_fittings.hpp>
#include <caudal/surge/inputs.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <queue>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::moc {

/// When a wave from the nearest event reaches each node. It does not pass a fixed head.
[[nodiscard]] inline Doubles arrival_times(const Circuit& circuit) {
    using Leg = std::pair<double, Index>;  // a time, and a node
    std::vector<std::vector<Leg>> legs(circuit.nodes.size());
    const auto join = [&](Index from, Index to, double time) {
        legs[from].emplace_back(time, to);
        legs[to].emplace_back(time, from);
    };
    for (const PipeRun& pipe : circuit.pipes) {
        join(pipe.from, pipe.to, pipe.travel_time());
    }
    for (const auto& branch : circuit.branches) {
        join(branch->from, branch->to, 0);
    }
    std::priority_queue<Leg, std::vector<Leg>, std::greater<>> front;
    for (const Index node : circuit.event_nodes) {
        front.emplace(0.0, node);
    }
    Doubles times(circuit.nodes.size(), unbounded);
    while (!front.empty()) {
        const auto [time, node] = front.top();
        front.pop();
        if (time < times[node] && !circuit.nodes[node].fixed) {
            times[node] = time;
            for (const auto& [more, next] : legs[node]) {
                front.emplace(time + more, next);
            }
        }
    }
    return times;
}

/// From the events to the furthest point that their waves reach, and back.
[[nodiscard]] inline double round_trip(const Circuit& circuit) {
    const Doubles times = arrival_times(circuit);
    double longest = 0;
    for (const PipeRun& pipe : circuit.pipes) {
        const auto [first, last] = std::minmax(times[pipe.from], times[pipe.to]);
        if (first < unbounded) {
            const double across = first + pipe.travel_time();
            longest = std::max(longest, across + std::min(last, across));
        }
    }
    return longest;
}

/// Follows the volume in a store. A move of under 5 % of its greatest is a ripple.
class Swing {
public:
    explicit Swing(double volume) : start_{volume}, mark_{volume} {}

    /// Only a turn after the events counts.
    void follow(double time, double volume, bool after_events) {
        const double away = std::abs(volume - start_);
        greatest_ = std::max(greatest_, away);
        if (std::abs(volume - mark_) <= 0.05 * greatest_) {
            return;
        }
        if (greatest_ > 3 * at_first_turn_) {
            turns_ = 0;  // they were ripples after all
        }
        const bool rising = volume > mark_;
        if (after_events && moved_at_ > 0 && rising != rising_ && ++turns_ == 1) {
            at_first_turn_ = greatest_;
        }
        grew_at_ = away == greatest_ ? time : grew_at_;
        rising_ = rising;
        mark_ = volume;
        moved_at_ = time;
    }

    /// It has turned at both ends, or has rested for twice as long as it took to swing out.
    [[nodiscard]] bool is_over(double time) const {
        return turns_ >= 2 || time - moved_at_ > 2 * grew_at_;
    }

private:
    double start_;
    double mark_;  ///< the volume after its last move
    double greatest_ = 0;
    double at_first_turn_ = 0;
    double moved_at_ = 0;
    double grew_at_ = 0;
    int turns_ = 0;
    bool rising_ = false;
};

/// Watches a run, to tell what is still going on when it ends.
class Ending {
public:
    Ending(const Integrator& run, const Transient& transient, std::size_t steps)
        : run_{run},
          circuit_{run.circuit()},
          transient_{transient},
          late_step_{steps - std::max<std::size_t>(steps / 50, 1)},
          round_trip_{round_trip(circuit_)},
          held_at_(circuit_.devices.size(), -unbounded) {
        swings_.reserve(circuit_.devices.size());
        for (const DeviceState& device : circuit_.devices) {
            swings_.emplace_back(device.volume);
        }
    }

    /// At the start, and after each step.
    void observe() {
        const Step& now = run_.step();
        for (std::size_t i = 0; i < swings_.size(); ++i) {
            const double volume = circuit_.devices[i].volume;
            swings_[i].follow(now.time, volume, now.time >= circuit_.events_end);
            held_at_[i] = volume > 0 ? now.time : held_at_[i];
        }
        if (now.number == late_step_) {
            late_peaks_.reserve(circuit_.pipes.size());
            for (std::size_t i = 0; i < circuit_.pipes.size(); ++i) {
                const PipeEnvelope pipe = pipe_envelope(run_, i);
                late_peaks_.emplace_back(highest_of(pipe).pressure, lowest_of(pipe).pressure);
            }
        }
    }

    /// In words; empty if nothing is.
    [[nodiscard]] std::string unfinished(const SurgeResult& result) const {
        std::string all;
        for (const std::string& cause :
             {of_events(), of_peaks(result), of_devices(), of_cavities()}) {
            all += all.empty() || cause.empty() ? cause : ", and " + cause;
        }
        return all;
    }

private:
    /// A wave comes back with the other sign, so both extremes take two round trips.
    [[nodiscard]] std::string of_events() const {
        const double needed = circuit_.events_end + 2 * round_trip_;
        return run_.step().time < needed * (1 - 1e-9)
                   ? message("the events and their waves need ", needed, " s")
                   : "";
    }

    /// Whether a peak has gained over 1 mm and 0.1 % of its swing in the last 2 % of the run.
    [[nodiscard]] bool grows(const EnvelopePoint& point, const SurgePeak& peak,
                             GaugePressure before) const {
        const double gain = abs(peak.pressure - before).si() / circuit_.medium.specific_weight;
        return gain > 1e-3 * std::max(abs(peak.head - point.steady_head).si(), 1.0);
    }

    [[nodiscard]] std::string of_peaks(const SurgeResult& result) const {
        for (const std::size_t i : {result.highest, least_margin_of(result)}) {
            const PipeEnvelope& pipe = result.pipes[i];
            if (grows(pipe.points[pipe.highest], highest_of(pipe), late_peaks_[i].first)) {
                return message("the pressure in ", titled("pipe", pipe.name), " is still rising");
            }
        }
        const PipeEnvelope& low = result.pipes[result.lowest];
        return grows(low.points[low.lowest], lowest_of(low), late_peaks_[result.lowest].second)
                   ? message("the pressure in ", titled("pipe", low.name), " is still falling")
                   : "";
    }

    /// The air of a vacuum breaker stays, and swings like that of a vessel.
    [[nodiscard]] std::string_view state_of(std::size_t device) const {
        const SurgeDevice& kind = transient_.devices[device];
        const double now = run_.step().time;
        if (const auto* valve = std::get_if<AirValve>(&kind);
            valve != nullptr && valve->outlet_area > Area::zero()) {
            if (held_at_[device] == now) {
                return "still holds air";
            }
            return held_at_[device] > now - round_trip_ ? "has only just shut" : "";
        }
        const DeviceDuty& duty = circuit_.devices[device].duty;
        const bool swings = !std::holds_alternative<SurgeReliefValve>(kind) &&
                            std::max(duty.highest_inflow, duty.highest_outflow).si() > 1e-6;
        return swings && !swings_[device].is_over(now) ? "has not swung back both ways" : "";
    }

    [[nodiscard]] std::string of_devices() const {
        for (std::size_t i = 0; i < swings_.size(); ++i) {
            if (const std::string_view state = state_of(i); !state.empty()) {
                const SurgeDevice& device = transient_.devices[i];
                return message(kind_of(device), " ",
                               in_quotes(circuit_.network->node(node_of(device)).name), " ", state);
            }
        }
        return {};
    }

    [[nodiscard]] bool is_parted(std::size_t index) const {
        const PipeRun& pipe = circuit_.pipes[index];
        const auto boils = [&](const GridNode& node) {
            return node.head < node.vapour_head + vapour_tolerance;
        };
        const GridPipe* grid = run_.placed(index).pipe;
        const std::size_t reaches = grid != nullptr ? grid->points() - 1 : 0;
        for (std::size_t i = 1; i < reaches; ++i) {
            const double share = static_cast<double>(i) / static_cast<double>(reaches);
            if (grid->head(i, run_.step().parity()) - pipe.elevation(share) <
                circuit_.medium.vapour_head + vapour_tolerance) {
                return true;
            }
        }
        return boils(circuit_.nodes[pipe.from]) || boils(circuit_.nodes[pipe.to]);
    }

    [[nodiscard]] std::string of_cavities() const {
        for (std::size_t i = 0; i < circuit_.pipes.size() && transient_.cavities; ++i) {
            if (is_parted(i)) {
                return message("a cavity is open in ", titled("pipe", circuit_.pipes[i].name));
            }
        }
        return {};
    }

    const Integrator& run_;
    const Circuit& circuit_;
    const Transient& transient_;
    std::size_t late_step_;
    double round_trip_;
    Doubles held_at_;  ///< when each device last held a volume
    std::vector<Swing> swings_;
    std::vector<std::pair<GaugePressure, GaugePressure>> late_peaks_;  ///< of each pipe
};

}  // namespace caudal::detail::moc
