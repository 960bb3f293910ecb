#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/elements/detail/group.hpp>
#include <caudal/elements/detail/heat_passage.hpp>
#include <caudal/elements/detail/heat_transfer.hpp>
#include <caudal/elements/detail/heated_line.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/elements/heat_loss.hpp>
#include <caudal/elements/heated_analysis.hpp>
#include <caudal/fluids/detail/liquid_at.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

namespace caudal {
namespace detail {

CAUDAL_INLINE void restate(Analysis& analysis, double flows, double losses,
                           PressureGradient weight) {
    analysis.flow = flows * analysis.flow;
    analysis.pressure_drop = losses * analysis.pressure_drop;
    analysis.head_loss = analysis.pressure_drop / weight;
    for (Analysis& child : analysis.children) {
        restate(child, flows, losses, weight);
    }
}

/// The conductance at the pipe's mean state, and a doubt if a laminar film sets much of it.
inline void note_heat_loss(Analysis& analysis, const Pipe& pipe, const Fluid& mean, MassFlow flow) {
    const ThermalConductivity conductance = heat_loss(pipe, mean, flow).conductance;
    const bool layered = pipe.heat && pipe.heat->outside;
    analysis.coefficients.push_back(
        {"U' (W/(m K))", conductance.si(),
         layered ? "film, wall, layers and surroundings, at the mean temperature" : "given"});
    if (layered && flow != MassFlow::zero() && analysis.reynolds < 2300 &&
        conductance >
            0.2 * std::numbers::pi * laminar_nusselt * mean.conductivity.value_or(conductance)) {
        analysis.warnings.push_back(make_warning(
            WarningKind::approximation, pipe.name, labelled("pipe", pipe.name),
            ": the laminar film inside it is taken as fully developed, without free convection; "
            "the real pipe exchanges more heat"));
    }
}

/// Of an element that is no series. A pipe is described at its mean state, and scaled to the march.
[[nodiscard]] inline Analysis describe_passage(const Element& element, const FluidModel& liquid,
                                               MassFlow flow, Stream inlet,
                                               const Passage& passage) {
    const Pipe* pipe = element.get_if<Pipe>();
    Fluid local = liquid_at(liquid, pipe != nullptr ? passage.temperature : inlet.temperature);
    if (pipe != nullptr) {
        local.density = Density::from_si(passage.density);
        local.viscosity = Viscosity::from_si(passage.viscosity);
    }
    Analysis analysis = element.describe(flow / local.density, local);
    const double along = flow.si() < 0 ? -analysis.pressure_drop.si() : analysis.pressure_drop.si();
    const double scale = along == 0 ? 1 : passage.friction.value_or(along) / along;
    restate(analysis, local.density / liquid.fluid().density, scale,
            liquid.fluid().specific_weight());
    if (abs(scale - 1) > 1e-3) {
        analysis.coefficients.push_back(
            {"heat factor", scale, "the loss as the temperature changes, over that at one state"});
    }
    if (pipe != nullptr && loses_heat(*pipe)) {
        note_heat_loss(analysis, *pipe, local, flow);
    }
    if (passage.split_error > 0.01) {
        analysis.warnings.push_back(make_warning(
            WarningKind::approximation, analysis.name, in_quotes(analysis.name),
            " shares out its flow at the inlet temperature, and heat then puts its branches ",
            100 * passage.split_error, " % out of balance; make them links of a network"));
    }
    return analysis;
}

/// Refuses a passage that leaves the range of the liquid, and adds the doubts within it.
inline void check_passage(Analysis& analysis, const FluidModel& liquid, const Passage& passage) {
    if (passage.stranded != 0) {
        throw NoSolution{message(in_quotes(analysis.name), " puts ", passage.stranded,
                                 " W into still liquid, and nothing takes it away")};
    }
    try {
        for (const double kelvin : {passage.coldest, passage.hottest}) {
            merge_warnings(analysis.warnings, liquid.check(Temperature::from_si(kelvin)));
        }
    } catch (const InvalidInput& error) {
        throw NoSolution{message("in ", in_quotes(analysis.name), ", ", error.what())};
    }
}

CAUDAL_INLINE Stream entering_stream(const FluidModel& liquid) {
    const Fluid& stated = liquid.fluid();
    require_newtonian(stated, "a line with heat");
    if (stated.phase == Phase::gas) {
        throw InvalidInput{"a line with heat takes a liquid; for a gas, use a network"};
    }
    if (!stated.temperature) {
        throw InvalidInput{"a line with heat needs the temperature at which its liquid enters"};
    }
    return stream_at(liquid, stated.temperature->si());
}

CAUDAL_INLINE Analysis describe_heated(const Element& element, const FluidModel& liquid, Flow flow,
                                       Stream inlet) {
    const MassFlow mass_flow = liquid.fluid().density * flow;
    const HeatCarrier carrier{liquid, mass_flow.si()};
    const Passage passage = carrier.with_friction(element, inlet);
    Analysis analysis;
    if (const auto* series = element.get_if<Series>()) {
        const auto members = series->children();
        std::vector<Analysis> parts(members.size());
        Stream stream = inlet;
        for (std::size_t n = 0; n < members.size(); ++n) {
            const std::size_t i = flow.si() < 0 ? members.size() - 1 - n : n;
            parts[i] = describe_heated(members[i], liquid, flow, stream);
            stream = carrier.through(members[i], stream).outlet;
        }
        analysis = series_record(series->name(), std::move(parts));
    } else {
        analysis = describe_passage(element, liquid, mass_flow, inlet, passage);
        if (element.has_heat()) {
            check_passage(analysis, liquid, passage);
        }
    }
    if (element.has_heat()) {
        analysis.heat = {
            Temperature::from_si(inlet.temperature),
            Temperature::from_si(passage.outlet.temperature),
            abs(mass_flow) * SpecificEnergy::from_si(passage.outlet.enthalpy - inlet.enthalpy),
            passage.surface};
    }
    return analysis;
}

CAUDAL_INLINE std::vector<double> flows_that_lose(const Element& element, const FluidModel& liquid,
                                                  PressureDifference drop) {
    const Stream inlet = entering_stream(liquid);
    const double sign = drop.si() < 0 && !element.one_way() ? -1 : 1;
    std::vector<double> flows = balancing_flows([&](double flow) {
        const HeatCarrier carrier{liquid, sign * flow * liquid.fluid().density.si()};
        const Passage passage = carrier.with_friction(element, inlet);
        return HeatedTrial{passage.friction.value_or(0) - sign * drop.si(), passage.transfer_units};
    });
    for (double& flow : flows) {
        flow *= sign;
    }
    return flows;
}

CAUDAL_INLINE void warn_of_other_flows(const std::vector<double>& flows, Flow reported,
                                       Warnings& warnings) {
    Phrase others;
    for (const double flow : flows) {
        if (abs(flow - reported.si()) > 1e-4 * abs(flow)) {
            others = phrase(others, others.empty() ? "" : " and ", Flow::from_si(flow));
        }
    }
    if (!others.empty()) {
        warnings.push_back(make_warning(WarningKind::several_solutions, "",
                                        "the same pressures also pass ", others,
                                        ", since the temperature changes with the flow; once "
                                        "slowed, the line may not recover"));
    }
}

}  // namespace detail

CAUDAL_INLINE Analysis analyse(const Element& element, const FluidModel& liquid, Flow flow) {
    detail::require_finite(flow, "flow");
    if (element.one_way()) {
        detail::require_non_negative(flow, "the flow through a one-way element such as a pump");
    }
    Analysis analysis =
        detail::describe_heated(element, liquid, flow, detail::entering_stream(liquid));
    detail::require_finite(analysis.head_loss, "the head loss at this flow");
    if (flow.si() * analysis.pressure_drop.si() > 0) {
        detail::warn_of_other_flows(
            detail::flows_that_lose(element, liquid, analysis.pressure_drop), flow,
            analysis.warnings);
    }
    detail::merge_warnings(analysis.warnings, liquid.fluid().warnings);
    return analysis;
}

}  // namespace caudal
