#pragma once

// What lines with heat share: their liquid, their working, and the search for all of their flows.

#include <caudal/core/detail/roots.hpp>
#include <caudal/core/error.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/elements/detail/stream.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <cmath>
#include <concepts>
#include <optional>
#include <vector>

namespace caudal::detail {

/// The liquid as it is stated. Throws unless it can carry heat along a line.
[[nodiscard]] Stream entering_stream(const FluidModel& liquid);

/// The record of a stream's way through an element, with flows and heads in the stated liquid.
[[nodiscard]] Analysis describe_heated(const Element& element, const FluidModel& liquid, Flow flow,
                                       Stream inlet);

/// Multiplies flows and losses, and gives heads in a liquid of this weight.
void restate(Analysis& analysis, double flows, double losses, PressureGradient weight);

/// A line at a trial flow.
struct HeatedTrial {
    double shortfall;  ///< of head or pressure, along the flow
    double transfer_units;
};

/// None where it fails: a line may have no state at one flow, and a good one at another.
template <std::invocable<double> Trial>
[[nodiscard]] std::optional<HeatedTrial> attempt_flow(const Trial& trial, double flow) {
    try {
        return trial(flow);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// A flow that is too much for the line, and that its pipes hardly cool any more. Throws for a
/// fault that the line has at every flow.
template <std::invocable<double> Trial>
[[nodiscard]] std::optional<double> flow_beyond_all(const Trial& trial) {
    bool any_state = false;
    for (int doublings = 0; doublings < 50; ++doublings) {
        const double flow = std::ldexp(1e-6, doublings);
        const std::optional<HeatedTrial> at = attempt_flow(trial, flow);
        if (at && at->shortfall > 0 && at->transfer_units <= 0.1) {
            return flow;
        }
        any_state = any_state || at;
    }
    if (!any_state) {
        static_cast<void>(trial(1e-3));
    }
    return std::nullopt;
}

/// Every flow above zero at which the shortfall vanishes, from the largest down. A liquid that
/// thickens as it cools can lose less at a higher flow, so the scan comes down in steps of 20 %.
template <std::invocable<double> Trial>
[[nodiscard]] std::vector<double> balancing_flows(const Trial& trial) {
    const std::optional<double> top = flow_beyond_all(trial);
    if (!top) {
        return {};
    }
    const auto shortfall = [&](double flow) { return trial(flow).shortfall; };
    std::vector<double> flows;
    double high = *top;
    std::optional<HeatedTrial> at_high = trial(high);
    for (int step = 0; step < 80; ++step) {
        const double low = high / (step < 75 ? 1.2 : 100);
        const std::optional<HeatedTrial> at_low = attempt_flow(trial, low);
        if (at_low && at_high && (at_low->shortfall < 0) != (at_high->shortfall < 0)) {
            flows.push_back(find_root(
                shortfall, Bracket<double>{low, at_low->shortfall, high, at_high->shortfall}));
        }
        high = low;
        at_high = at_low;
    }
    return flows;
}

/// Those at which an element loses this much, in the direction of the loss.
[[nodiscard]] std::vector<double> flows_that_lose(const Element& element, const FluidModel& liquid,
                                                  PressureDifference drop);

/// Adds a warning if some of these flows are not the one that is reported.
void warn_of_other_flows(const std::vector<double>& flows, Flow reported, Warnings& warnings);

}  // namespace caudal::detail
