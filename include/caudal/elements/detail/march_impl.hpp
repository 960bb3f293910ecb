#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/elements/detail/heat_path.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/elements/detail/pipe.hpp>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace caudal::detail {

/// The mean of exp(-x) from 0 to n.
[[nodiscard]] inline double mean_decay(double n) {
    return n < 1e-3 ? 1 - n * (0.5 - n * (1.0 / 6 - n / 24)) : -std::expm1(-n) / n;
}

/// One pipe at one flow. Places along it are shares of its length, which may be zero.
class PipeMarch {
public:
    PipeMarch(const Pipe& pipe, const FluidModel& fluid, double mass_flow,
              const MarchOptions& options)
        : pipe_{pipe},
          fluid_{fluid},
          options_{options},
          path_{pipe, fluid.fluid()},
          terms_{summed_terms(pipe)},
          mass_flow_{mass_flow},
          power_{pipe.heat ? (pipe.heat->power + pipe.heat->tracing * pipe.length).si() : 0} {}

    [[nodiscard]] MarchedPipe from(double inlet) && {
        if (power_ == 0 && !path_.loses()) {
            return std::move(*this).at_one_temperature(inlet);
        }
        if (mass_flow_ < 1e-30) {
            result_.transfer_units = 1e30;
            return std::move(*this).at_one_temperature(still_kelvin());
        }
        if (!fluid_.fluid().specific_heat) {
            (void)fluid_.enthalpy(Temperature::from_si(inlet));  // which says what is missing
        }
        FluidState here = state(inlet);
        const SpecificEnergy entering = here.enthalpy;
        for (Exchange exchange = note(here); done_ < 1; exchange = note(here)) {
            here = state(cross_cell(here, exchange.conductance));
        }
        result_.outlet_temperature = here.temperature;
        result_.heat = MassFlow::from_si(mass_flow_) * (here.enthalpy - entering);
        return std::move(result_);
    }

private:
    /// dT/dx = slope exp(-decay x), with the properties of one state.
    struct Approach {
        double slope;
        double decay;

        [[nodiscard]] double rise(double x) const { return slope * x * mean_decay(decay * x); }
        [[nodiscard]] double mean_rise(double x) const {
            const double n = decay * x;
            return slope * x * (n < 1e-3 ? 0.5 - n * (1.0 / 6 - n / 24) : (1 - mean_decay(n)) / n);
        }
        /// Where the temperature has moved this far, which it does reach.
        [[nodiscard]] double reach(double kelvins) const {
            const double straight = kelvins / abs(slope);
            return decay == 0 ? straight
                              : -std::log1p(-std::min(decay * straight, 1 - 1e-16)) / decay;
        }
    };

    [[nodiscard]] FluidState state(double kelvin) const {
        const auto temperature = Temperature::from_si(kelvin);
        return options_.pressure ? fluid_.at(temperature, *options_.pressure)
                                 : fluid_.at(temperature);
    }

    [[nodiscard]] Approach approach(double kelvin, const FluidState& with,
                                    double conductance) const {
        const double whole = conductance * pipe_.length.si();
        const double per_capacity = 1 / (mass_flow_ * with.specific_heat.si());
        return {(power_ - whole * (kelvin - path_.ambient())) * per_capacity, whole * per_capacity};
    }

    /// How far the temperature may move in a cell that starts here; never less than `least_step`.
    [[nodiscard]] double largest_step(const FluidState& here) const {
        const Fluid& stated = fluid_.fluid();
        if (!stated.law.held && !stated.expansion && stated.phase == Phase::liquid &&
            !path_.varies() && !options_.profile) {
            return (std::numeric_limits<double>::max)();
        }
        const double kelvin = here.temperature.si();
        const double thinning = abs(std::log(state(kelvin + 1).viscosity / here.viscosity));
        double step = 0.05 / std::max(thinning, 0.025);
        if (path_.varies()) {  // free convection fades with the difference
            step = std::min(step, 0.2 * abs(kelvin - path_.ambient()));
        }
        const double astray = std::max(fluid_.min_temperature().si() - kelvin,
                                       kelvin - fluid_.max_temperature().si());
        return std::max({step, least_step, 0.2 * astray}) / options_.refinement;
    }

    /// Crosses one cell with the properties at its mean temperature, and gives that at its end.
    [[nodiscard]] double cross_cell(const FluidState& here, double conductance) {
        const double kelvin = here.temperature.si();
        const Approach first = approach(kelvin, here, conductance);
        const double rest = 1 - done_;
        double share = rest;
        if (const double rise = abs(first.rise(rest)); rise * options_.refinement > least_step) {
            const double step = largest_step(here);
            share = rise > step ? std::min(first.reach(step), rest) : rest;
        }
        const FluidState middle = state(kelvin + first.mean_rise(share));
        add_cell(middle, share);
        done_ = share == rest ? 1 : done_ + share;
        if (!path_.loses()) {
            const auto gain = SpecificEnergy::from_si(power_ * share / mass_flow_);
            return fluid_.temperature(here.enthalpy + gain, options_.pressure).si();
        }
        const Approach second = approach(kelvin, middle, path_.at(middle, mass_flow_).conductance);
        result_.transfer_units += second.decay * share;
        return kelvin + second.rise(share);
    }

    void add_cell(const FluidState& middle, double share) {
        if (++result_.cells > 10'000'000 || !is_finite(middle.temperature.si())) {
            throw NotConverged{
                message("the temperature in ", labelled("pipe", pipe_.name), " runs away")};
        }
        const Fluid local{middle.density, middle.viscosity};
        const double head = pipe_law(pipe_, local, terms_)(mass_flow_ / middle.density.si()).value;
        result_.friction += local.pressure_of(Length::from_si(share * head));
        result_.mean_density += share * middle.density;
        result_.mean_viscosity += share * middle.viscosity;
    }

    /// Records the end of a cell, or the inlet.
    Exchange note(const FluidState& here) {
        const Exchange exchange = path_.at(here, mass_flow_);
        auto& furthest = result_.surface_temperature;
        const auto excess = [&](Temperature t) { return abs(t.si() - path_.ambient()); };
        if (exchange.surface && (!furthest || excess(*exchange.surface) > excess(*furthest))) {
            furthest = exchange.surface;
        }
        if (options_.profile) {
            result_.profile.push_back({done_ * pipe_.length, here.temperature, result_.friction,
                                       done_ > 0 ? result_.mean_density / done_ : here.density,
                                       exchange.surface});
        }
        return exchange;
    }

    [[nodiscard]] MarchedPipe at_one_temperature(double kelvin) && {
        const FluidState here = state(kelvin);
        note(here);
        add_cell(here, 1);
        done_ = 1;
        note(here);
        result_.outlet_temperature = here.temperature;
        return std::move(result_);
    }

    /// Where the loss equals the heat put in.
    [[nodiscard]] double still_kelvin() const {
        if (power_ == 0) {
            return path_.ambient();
        }
        const auto surplus = [&](double kelvin) {
            const double whole = path_.at(state(kelvin), 0).conductance * pipe_.length.si();
            return power_ - whole * (kelvin - path_.ambient());
        };
        const auto bracket = bracket_from(surplus, path_.ambient(), power_ > 0 ? 1 : -1, 10);
        if (!bracket) {
            throw NoSolution{message(labelled("pipe", pipe_.name), " puts ", power_,
                                     " W into still fluid, and nothing takes it away")};
        }
        return find_root(surplus, *bracket);
    }

    static constexpr double least_step = 0.1;  // K

    const Pipe& pipe_;
    const FluidModel& fluid_;
    const MarchOptions& options_;
    HeatPath path_;
    FittingTerms<double> terms_;
    double mass_flow_;
    double power_;
    double done_ = 0;
    MarchedPipe result_{Temperature::zero(), Power::zero(), PressureDifference::zero(),
                        Density::zero(), Viscosity::zero()};
};

CAUDAL_INLINE MarchedPipe march(const Pipe& pipe, const FluidModel& fluid, MassFlow flow,
                                Temperature inlet, const MarchOptions& options) {
    require_finite(flow, "mass flow");
    require_finite(inlet, "inlet temperature");
    require_between(options.refinement, 0.01, 1000, "refinement");
    return PipeMarch{pipe, fluid, abs(flow.si()), options}.from(inlet.si());
}

}  // namespace caudal::detail
