#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/surge/detail/event_times.hpp>
#include <caudal/surge/detail/study.hpp>
#include <caudal/surge/study.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <string>
#include <variant>
#include <vector>

namespace caudal {
namespace detail {

[[nodiscard]] inline std::string and_others(std::ptrdiff_t count) {
    return count > 1 ? message(", as ",
                               count == 2 ? "does 1 other" : message("do ", count - 1, " others"))
                     : "";
}

inline void add_rating_fault(Warnings& faults, const SurgeResult& result) {
    const PipeEnvelope* worst = nearest_to_rating(result);
    if (worst == nullptr || result.within_rating) {
        return;
    }
    const auto count = std::count_if(result.pipes.begin(), result.pipes.end(),
                                     [](const PipeEnvelope& pipe) { return !pipe.within_rating; });
    faults.push_back(make_warning(WarningKind::above_rating, worst->name, "pipe ",
                                  in_quotes(worst->name), " exceeds its rating of ", *worst->rating,
                                  " by ", -*rating_margin(*worst), and_others(count)));
}

inline void add_low_pressure_faults(Warnings& faults, const SurgeStudy& study,
                                    const SurgeResult& result) {
    const PipeEnvelope& worst = result.pipes[result.lowest];
    const PressureDifference finer =
        result.half_step ? result.half_step->lowest : PressureDifference::zero();
    const GaugePressure lowest =
        lowest_of(worst).pressure + std::min(finer, PressureDifference::zero());
    const auto boiling =
        std::count_if(result.pipes.begin(), result.pipes.end(),
                      [](const PipeEnvelope& pipe) { return pipe.reaches_vapour_pressure; });
    if (result.reaches_vapour_pressure) {
        faults.push_back(make_warning(WarningKind::below_vapour_pressure, worst.name, "pipe ",
                                      in_quotes(worst.name), " reaches the vapour pressure",
                                      and_others(boiling)));
        return;
    }
    constexpr auto rounding = PressureDifference::from_si(1);  // a free surface is at 0 exactly
    if (study.min_pressure && lowest < *study.min_pressure - rounding) {
        faults.push_back(make_warning(WarningKind::below_min_pressure, worst.name, "pipe ",
                                      in_quotes(worst.name), " falls to ", lowest,
                                      finer.si() < 0 ? " at half the step" : "",
                                      ", under the least allowed of ", *study.min_pressure));
    }
}

class ProbeList {
public:
    explicit ProbeList(const Network& network) : network_{&network} {}

    void operator()(const ValveMove& move) { add_link(move.link, Probe::Reading::opening); }
    void operator()(const PumpTrip& trip) { add_link(trip.link, Probe::Reading::speed); }
    void operator()(const SpeedChange& change) { add_link(change.link, Probe::Reading::speed); }
    void operator()(const DemandChange& change) { add_node(change.node, Probe::Reading::flow); }
    void operator()(const Burst& burst) { add_node(burst.node, Probe::Reading::flow); }
    void operator()(const SurgeTank& tank) { add_node(tank.node, Probe::Reading::level); }
    void operator()(const AirVessel& vessel) { add_node(vessel.node, Probe::Reading::gas_volume); }
    void operator()(const AirValve& valve) { add_node(valve.node, Probe::Reading::gas_volume); }
    void operator()(const SurgeReliefValve& valve) {
        add_node(valve.node, Probe::Reading::device_flow);
    }

    std::vector<Probe> probes;

private:
    void add(const Probe& probe) {
        const auto is_same = [&](const Probe& other) {
            return other.reading == probe.reading && other.place == probe.place;
        };
        if (std::none_of(probes.begin(), probes.end(), is_same)) {
            probes.push_back(probe);
        }
    }

    void add_node(NodeId node, Probe::Reading state) {
        add({Probe::Reading::pressure, node});
        add({state, node});
    }

    /// That of the junction, unless all that it leads to is the check valve of a pipe. That shuts
    /// it off from the waves, so the pressure is read just inside the pipe.
    [[nodiscard]] Probe pressure_beside(LinkId link, NodeId junction) const {
        std::vector<LinkId> others;
        for (LinkId id{0}; id.index < network_->links().size(); ++id.index) {
            const Link& other = network_->link(id);
            if (id != link && other.status != LinkStatus::closed &&
                (other.from == junction || other.to == junction)) {
                others.push_back(id);
            }
        }
        const Link* only = others.size() == 1 ? &network_->link(others.front()) : nullptr;
        if (only != nullptr && only->check_valve && only->from == junction &&
            only->pipe() != nullptr && only->pipe()->length > Length::zero()) {
            return {Probe::Reading::pressure, others.front()};
        }
        return {Probe::Reading::pressure, junction};
    }

    void add_link(LinkId link, Probe::Reading state) {
        for (const NodeId end : {network_->link(link).from, network_->link(link).to}) {
            if (network_->node(end).junction() != nullptr) {
                add(pressure_beside(link, end));
            }
        }
        add({Probe::Reading::flow, link});
        add({state, link});
    }

    const Network* network_;
};

}  // namespace detail

CAUDAL_INLINE SurgeResult simulate_surge(const SurgeStudy& study) {
    return simulate_surge(study.steady, study.transient, study.options);
}

CAUDAL_INLINE SurgeVerdict surge_verdict(const SurgeStudy& study, const SurgeResult& result) {
    detail::require_result_of(study, result);
    SurgeVerdict verdict{.warnings = study.warnings};
    detail::add_rating_fault(verdict.faults, result);
    detail::add_low_pressure_faults(verdict.faults, study, result);
    for (std::size_t i = 0; i < result.devices.size(); ++i) {
        if (result.devices[i].emptied) {
            verdict.faults.push_back(
                {WarningKind::out_of_range,
                 detail::device_name(study, study.transient.devices[i]) + " empties"});
        }
    }
    if (result.half_step) {
        detail::merge_warnings(verdict.faults, result.half_step->faults);
    }
    verdict.safe = verdict.faults.empty() && result.unfinished.empty();
    Warnings of_run = result.warnings;
    if (study.min_pressure &&
        detail::lowest_of(result.pipes[result.lowest]).pressure >= *study.min_pressure) {
        std::erase_if(of_run, [](const Warning& warning) {  // the design allows that much
            return warning.kind == WarningKind::negative_pressure;
        });
    }
    detail::merge_warnings(verdict.warnings, of_run);
    return verdict;
}

CAUDAL_INLINE std::vector<Probe> usual_probes(const Network& network, const Transient& transient) {
    detail::ProbeList list{network};
    for (const SurgeEvent& event : transient.events) {
        std::visit(list, event);
    }
    for (const SurgeDevice& device : transient.devices) {
        std::visit(list, device);
    }
    return list.probes;
}

}  // namespace caudal
