#pragma once

// A marched gas line, solved for what is left out and set down as a GasFlow.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/lines/detail/gas/knowns.hpp>
#include <caudal/lines/detail/gas/marched_line.hpp>
#include <caudal/lines/detail/gas/stage_checks.hpp>
#include <caudal/lines/detail/gas_warnings.hpp>
#include <caudal/lines/gas_flow.hpp>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>

namespace caudal::detail {

class GasLineRecord {
public:
    GasLineRecord(std::span<const GasLeg> legs, const Fluid& gas, GasOptions options)
        : line_{legs, gas, options}, legs_{legs}, gas_{&gas} {
        if (const Pipe* pipe = legs.front().element.get_if<Pipe>();
            pipe != nullptr && legs.size() == 1) {
            name_ = pipe->name;
        }
    }

    [[nodiscard]] GasFlow solve(GasKnowns known) {
        const bool falls_short = !known.outlet && line_.cannot_pass(*known.flow, *known.inlet);
        const double outlet = known.outlet  ? *known.outlet
                              : falls_short ? 0
                                            : line_.outlet_for(*known.flow, *known.inlet);
        const double inlet = known.inlet ? *known.inlet : line_.inlet_for(*known.flow, outlet);
        flow_ = known.flow && !falls_short ? *known.flow : line_.flow_between(inlet, outlet);
        static_cast<void>(line_.lack(flow_, inlet, outlet));
        GasFlow found = record(inlet);
        if (falls_short) {
            found.warnings.push_back(unmet_gas_flow(name_, MassFlow::from_si(*known.flow)));
        }
        for (Warning& warning : found.warnings) {
            add_standard_densities(warning, *gas_);
        }
        return found;
    }

private:
    [[nodiscard]] GasState state_of(const GasPoint& point, double area) const {
        const double velocity = area > 0 ? flow_ / area / point.density : 0;
        GasState state{AbsolutePressure::from_si(point.pressure), Density::from_si(point.density),
                       Velocity::from_si(velocity)};
        if (gas_->temperature) {
            state.temperature = Temperature::from_si(point.temperature);
        }
        if (const double exponent =
                line_.medium().properties(point.temperature, point.pressure).isentropic_exponent;
            exponent > 0) {
            state.mach = velocity / std::sqrt(exponent * point.pressure / point.density);
        }
        return state;
    }

    [[nodiscard]] GasState exit_of(const GasStage& stage) const {
        return state_of(stage.crossing.exit, stage.area);
    }

    [[nodiscard]] GasFlow record(double inlet) const {
        const std::span<const GasStage> stages = line_.stages();
        GasPoint first = stages.front().crossing.inlet;
        first.pressure = inlet;
        GasFlow found{
            .mass_flow = MassFlow::from_si(flow_),
            .inlet = state_of(first, stages.front().area),
            .outlet = exit_of(stages.back()),
            .choked = std::any_of(stages.begin(), stages.end(),
                                  [](const GasStage& stage) { return stage.crossing.choked; })};
        found.pressure_drop = found.inlet.pressure - found.outlet.pressure;
        std::size_t start = 0;
        for (std::size_t i = 0; i < legs_.size(); ++i) {
            const auto own = stages.subspan(start, line_.ends()[i] - start);
            start = line_.ends()[i];
            add_leg(found, legs_[i].element, own);
        }
        if (found.choked && legs_.size() == 1) {
            found.warnings.push_back(
                choked_gas_line(name_, found.mass_flow, found.outlet.pressure));
        }
        check_range(found);
        return found;
    }

    /// Its coefficients are those at its mean density and viscosity.
    void add_leg(GasFlow& found, const Element& element, std::span<const GasStage> own) const {
        const bool joins = own.front().kind == GasStage::Kind::bore_change;
        const auto body = own.subspan(joins ? 1 : 0);
        const GasCrossing mean = mean_of(body);
        Fluid local = *gas_;
        local.density = Density::from_si(mean.mean_density);
        local.viscosity = Viscosity::from_si(mean.mean_viscosity);
        local.pressure = AbsolutePressure::from_si(body.front().crossing.inlet.pressure);
        const Analysis analysis = element.describe(found.mass_flow / local.density, local);
        const std::string& name = analysis.name;
        GasStep step{.name = name,
                     .inlet = state_of(body.front().crossing.inlet, body.front().area),
                     .outlet = exit_of(body.back()),
                     .choked = mean.choked || own.front().crossing.choked};
        if (const Pipe* pipe = element.get_if<Pipe>()) {
            const double dynamic =
                square(flow_ / pipe->section.area().si()) / (2 * mean.mean_density);
            found.diameter = step.diameter = pipe->section.diameter;
            found.reynolds = step.reynolds = analysis.reynolds;
            found.friction_factor = step.friction_factor = flow_ > 0 ? analysis.friction_factor : 0;
            found.resistance = step.resistance =
                flow_ > 0 ? analysis.pressure_drop.si() / dynamic : 0;
        }
        const bool has_other_law = element.get_if<ReliefValve>() != nullptr;
        for (const Warning& warning : analysis.warnings) {
            if (!has_other_law && warning.kind != WarningKind::compressibility &&
                warning.kind != WarningKind::choked) {
                found.warnings.push_back(warning);
            }
        }
        for (Warning& warning : stage_warnings(body, flow_)) {
            warning.subject = name;
            found.warnings.push_back(std::move(warning));
        }
        if (step.choked && legs_.size() > 1) {
            found.warnings.push_back(make_warning(
                WarningKind::choked, name, "the gas line is choked at ", in_quotes(name),
                ": it passes ", found.mass_flow, ", and no more at any lower pressure downstream"));
        }
        found.steps.push_back(std::move(step));
    }

    /// The gas's own doubts, and those at an end that is past its data.
    void check_range(GasFlow& found) const {
        found.warnings.insert(found.warnings.begin(), gas_->warnings.begin(), gas_->warnings.end());
        for (const GasState* end : {&found.inlet, &found.outlet}) {
            try {
                if (end->temperature) {
                    static_cast<void>(
                        line_.medium().trend().check(*end->temperature, end->pressure));
                }
            } catch (const InvalidInput& error) {
                found.warnings.push_back(
                    {WarningKind::out_of_range,
                     message("at the ", end == &found.inlet ? "inlet" : "outlet",
                             " the properties of the gas are extrapolated: ", error.what()),
                     name_});
            }
        }
    }

    MarchedLine line_;
    std::span<const GasLeg> legs_;
    const Fluid* gas_;
    std::string name_;
    double flow_ = 0;
};

}  // namespace caudal::detail
