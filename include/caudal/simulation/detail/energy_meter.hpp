#pragma once

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/polyline.hpp>
#include <caudal/elements/detail/single_efficiency.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/elements/parallel.hpp>
#include <caudal/elements/pump.hpp>
#include <caudal/network/detail/local_element.hpp>
#include <caudal/network/detail/local_fluid.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/gas_operation.hpp>
#include <caudal/simulation/detail/pattern_plan.hpp>
#include <caudal/simulation/model.hpp>
#include <caudal/simulation/results.hpp>
#include <caudal/units/constants.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace caudal::detail {

[[nodiscard]] inline bool draws_power(const Link& link, const Fluid& fluid) {
    return compressor_of(link) != nullptr || holds_pump(link, fluid);
}

/// Power drawn, P = rho g Q H / efficiency, and what it adds up to.
class EnergyMeter {
public:
    explicit EnergyMeter(const Model& model)
        : efficiency_{model.energy.efficiency}, demand_charge_{model.energy.demand_charge} {
        const EnergyData& energy = model.energy;
        for (LinkId id{0}; id.index < model.network.links().size(); ++id.index) {
            if (const Link& link = model.network.links()[id.index];
                draws_power(link, model.network.fluid())) {
                meters_.push_back({{id, link.name}, energy.price_per_kwh, energy.price_pattern});
            }
        }
        for (const PumpEnergyData& data : energy.pumps) {
            Meter& meter = *std::partition_point(
                meters_.begin(), meters_.end(),
                [&](const Meter& m) { return m.summary.pump.index < data.pump.index; });
            meter.price = data.price_per_kwh.value_or(meter.price);
            meter.tariff = data.price_pattern ? data.price_pattern : meter.tariff;
            for (const auto& point : data.efficiency_curve) {
                meter.curve.push_back({point.flow.si(), point.efficiency});
            }
        }
    }

    /// Reads a new solution, and returns the power of all pumps together.
    Power read(const SolutionState& state) {
        power_ = Power::zero();
        for (Meter& meter : meters_) {
            const std::uint32_t index = meter.summary.pump.index;
            const Link& link = state.network->links()[index];
            const double inlet = state.head[link.from.index];
            const double outlet = state.head[link.to.index];
            meter.running =
                state.status[index] != LinkStatus::closed && !is_nan(inlet) && !is_nan(outlet);
            meter.flow = Flow::from_si(state.flow[index] * expansion_in(state, index));
            meter.pumped = state.gas.empty() ? meter.flow : Flow::from_si(state.flow[index]);
            meter.power = Power::zero();
            if (meter.running && link.pump() != nullptr) {
                const Length lift = Length::from_si(std::abs(outlet - inlet));
                meter.efficiency = efficiency_of(*link.pump(), meter.flow, meter.curve);
                meter.power =
                    state.network->fluid().pressure_of(lift) * abs(meter.flow) / meter.efficiency;
            } else if (meter.running) {
                read_other(meter, state);
            }
            power_ += meter.power;
        }
        return power_;
    }

    /// Adds a step at the powers last read and the prices now in force.
    void advance(Time step, const PatternPlan& patterns) {
        peak_ = std::max(peak_, power_);
        for (Meter& meter : meters_) {
            PumpSummary& sum = meter.summary;
            if (meter.running) {
                const Energy energy = meter.power * step;
                sum.starts += meter.was_stopped ? 1 : 0;
                sum.running_time += step;
                sum.mean_efficiency +=
                    (meter.efficiency - sum.mean_efficiency) * (step / sum.running_time);
                sum.volume += meter.pumped * step;
                sum.energy += energy;
                sum.peak_power = std::max(sum.peak_power, meter.power);
                sum.cost +=
                    energy.in(units::kilowatt_hours)*meter.price * patterns.factor(meter.tariff);
            }
            meter.was_stopped = !meter.running;
        }
    }

    [[nodiscard]] EnergySummary summary() const {
        EnergySummary all{.peak_power = peak_,
                          .demand_charge = demand_charge_ * peak_.in(units::kilowatts)};
        for (const Meter& meter : meters_) {
            all.pumps.push_back(meter.summary);
            all.energy += meter.summary.energy;
            all.energy_cost += meter.summary.cost;
        }
        return all;
    }

private:
    struct Meter {
        PumpSummary summary;
        double price;
        std::optional<PatternId> tariff;
        std::vector<Knot> curve{};
        bool running = false;
        bool was_stopped = false;
        Flow flow = Flow::zero();
        Flow pumped = Flow::zero();  ///< the same, but of a gas at its stated density
        Power power = Power::zero();
        double efficiency = 0;
    };

    /// A compressor, a pump of another kind, or all the pumps of a group.
    void read_other(Meter& meter, const SolutionState& state) const {
        const Link& link = state.network->link(meter.summary.pump);
        if (const Compressor* machine = compressor_of(link)) {
            meter.power = compressor_power(state, meter.summary.pump).value_or(Power::zero());
            meter.efficiency = machine->efficiency;
            return;
        }
        const Power given = add_pumps(meter, *link.element(), meter.flow,
                                      local_element(state, meter.summary.pump.index));
        meter.efficiency = meter.power > Power::zero() ? given / meter.power : efficiency_;
    }

    /// Adds what the pumps of an element draw, and returns what they give the fluid.
    Power add_pumps(Meter& meter, const Element& element, Flow flow,
                    const LocalElement& local) const {
        const Fluid& fluid = local.fluid;
        Power given = Power::zero();
        const auto members = element.children();
        if (members.empty() && is_pump(element, fluid)) {
            given = fluid.pressure_of(abs(element.head_loss(flow, fluid).head)) * abs(flow);
            const auto* pump = element.get_if<Pump>();
            const double stated = single_efficiency(element).value_or(efficiency_);
            meter.power += given / (pump != nullptr ? efficiency_of(*pump, flow, {}) : stated);
        }
        const auto* group = element.get_if<Parallel>();
        const auto flows = group != nullptr ? split_flow(*group, fluid, flow) : std::vector<Flow>{};
        for (std::size_t i = 0; i < members.size(); ++i) {
            const Flow share = flows.empty() ? flow : flows[i];
            given +=
                add_pumps(meter, members[i], local.members.empty() ? share : local.members[i].flow,
                          local.member(i));
        }
        return given;
    }

    /// From the model's curve, else from the pump's own data, else the model's single figure;
    /// never under 1 %. The model's curve is level past its ends and, as in EPANET, corrected for
    /// speed by Sarbu and Borza: 1 - e = (1 - e_rated) / speed^0.1.
    [[nodiscard]] double efficiency_of(const Pump& pump, Flow flow,
                                       std::span<const Knot> curve) const {
        double efficiency = efficiency_;
        if (!curve.empty()) {
            const double at = std::clamp(flow.si() / pump.speed, curve.front().x, curve.back().x);
            const double rated = curve.size() > 1 ? along_segments(curve, at).value : curve[0].y;
            efficiency = 1 - (1 - rated) / std::pow(pump.speed, 0.1);
        } else if (const std::optional<double> own = efficiency_at(pump, flow)) {
            const bool drags = *own == 0 && flow > Flow::zero();  // past the end of its head
            efficiency = (drags ? pump.efficiency.back().efficiency : *own) *
                         pump.motor_efficiency.value_or(1);
        }
        return std::clamp(efficiency, 0.01, 1.0);
    }

    double efficiency_;
    double demand_charge_;
    std::vector<Meter> meters_;  ///< in order of link
    Power power_ = Power::zero();
    Power peak_ = Power::zero();
};

}  // namespace caudal::detail
