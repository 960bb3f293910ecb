#pragma once

// A stream of liquid on its way through any element. All is in SI.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/elements/consumer.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/elements/detail/stream.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/equipment.hpp>
#include <caudal/elements/pipe.hpp>
#include <caudal/elements/series.hpp>
#include <caudal/fluids/detail/liquid_at.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <cmath>
#include <cstddef>
#include <optional>

namespace caudal::detail {

/// What an element does to a stream.
struct Passage {
    Stream outlet{};
    double gain = 1;  ///< the share of a change in the inlet's enthalpy that reaches the outlet
    double coldest = outlet.temperature;
    double hottest = outlet.temperature;
    double stranded = 0;  ///< power that is put into still liquid, and has nowhere to go

    /// Along the flow, in Pa; none where the element's own law at one state gives it.
    std::optional<double> friction{};
    /// How far the branches of a parallel group, shared out at its inlet, are from one loss.
    double split_error = 0;

    // Of its pipes that have heat; in a group, of all its pipes.
    double length = 0;
    double density = 0;  ///< the mean
    double viscosity = 0;
    double temperature = 0;
    double transfer_units = 0;
    std::optional<Temperature> surface{};
    bool is_traced = false;

    void leave_at(Stream stream) {
        outlet = stream;
        coldest = std::min(coldest, stream.temperature);
        hottest = std::max(hottest, stream.temperature);
    }

    /// Takes in all of a member's record but its outlet and gain. It has this share of the flow.
    void include(const Passage& member, double share) {
        coldest = std::min(coldest, member.coldest);
        hottest = std::max(hottest, member.hottest);
        stranded += member.stranded;
        friction = friction.value_or(0) + share * member.friction.value_or(0);
        split_error = std::max(split_error, member.split_error);
        transfer_units += share * member.transfer_units;
        surface = surface ? surface : member.surface;
        is_traced = is_traced || member.is_traced;
        if (const double added = share * member.length; added > 0) {
            length += added;
            density += (member.density - density) * added / length;
            viscosity += (member.viscosity - viscosity) * added / length;
            temperature += (member.temperature - temperature) * added / length;
        }
    }
};

[[nodiscard]] inline Stream stream_at(const FluidModel& fluid, double temperature) {
    return {temperature, fluid.enthalpy(Temperature::from_si(temperature)).si()};
}

[[nodiscard]] inline Stream stream_with(const FluidModel& fluid, double enthalpy) {
    return {fluid.temperature(SpecificEnergy::from_si(enthalpy)).si(), enthalpy};
}

/// Whether still liquid in a pipe comes to a temperature of the pipe's own.
[[nodiscard]] inline bool loses_heat(const Pipe& pipe) {
    const auto& heat = pipe.heat;
    return heat && heat->ambient && pipe.length > Length::zero() &&
           heat->conductance != ThermalConductivity::zero() &&
           heat->u_value != HeatTransferCoefficient::zero();
}

/// By tracing, in W.
[[nodiscard]] inline double heat_put_in(const Pipe& pipe) {
    return pipe.heat ? (pipe.heat->tracing * pipe.length + pipe.heat->power).si() : 0;
}

[[nodiscard]] inline Pipe untraced(Pipe pipe) {
    if (pipe.heat) {
        pipe.heat->tracing = PowerPerLength::zero();
        pipe.heat->power = Power::zero();
    }
    return pipe;
}

/// Takes a signed mass flow of a liquid through elements.
class HeatCarrier {
public:
    HeatCarrier(const FluidModel& fluid, double mass_flow) : fluid_{&fluid}, flow_{mass_flow} {}

    /// For the still liquid in a link. Closing it switches off its tracing.
    [[nodiscard]] static HeatCarrier at_rest(const FluidModel& fluid, bool closed) {
        HeatCarrier carrier{fluid, 0};
        carrier.switched_off_ = closed;
        return carrier;
    }

    [[nodiscard]] Passage through(const Element& element, Stream inlet) const {
        if (const Pipe* pipe = element.get_if<Pipe>()) {
            return switched_off_ ? through(untraced(*pipe), inlet) : through(*pipe, inlet);
        }
        if (const auto* unit = element.get_if<Equipment>()) {
            return through({unit->load, unit->outlet_temperature, unit->temperature_change}, inlet);
        }
        if (element.get_if<Consumer>() != nullptr) {
            throw InvalidInput{"a consumer regulates its flow, so it must be a link of a network"};
        }
        if (!element.has_heat() && element.get_if<Series>() == nullptr) {
            return {inlet};
        }
        return element.children().empty() ? through_own_law(element, inlet)
                                          : through_group(element, inlet);
    }

    [[nodiscard]] Passage through(const HeatDuty& duty, Stream inlet) const {
        Passage passage{inlet};
        if (flow_ == 0) {
            passage.stranded = duty.load.value_or(Power::zero()).si();
        } else if (duty.outlet_temperature) {
            passage.leave_at(stream_at(*fluid_, duty.outlet_temperature->si()));
            passage.gain = 0;
        } else if (duty.temperature_change) {
            passage.leave_at(stream_at(*fluid_, inlet.temperature + duty.temperature_change->si()));
        } else if (duty.load) {
            passage.leave_at(
                stream_with(*fluid_, inlet.enthalpy + duty.load->si() / std::abs(flow_)));
        }
        return passage;
    }

    /// The same with its friction, whatever the element.
    [[nodiscard]] Passage with_friction(const Element& element, Stream inlet) const {
        Passage passage = through(element, inlet);
        if (!passage.friction) {
            const Fluid local = liquid_at(*fluid_, inlet.temperature);
            const Length head = element.head_loss(volume_of(local), local).head;
            passage.friction = local.pressure_of(flow_ < 0 ? -head : head).si();
        }
        return passage;
    }

private:
    [[nodiscard]] Flow volume_of(const Fluid& local) const {
        return Flow::from_si(flow_ / local.density.si());
    }

    [[nodiscard]] Passage through(const Pipe& pipe, Stream inlet) const {
        Passage passage{inlet};
        passage.length = pipe.length.si();
        if (!pipe.heat || (flow_ == 0 && !loses_heat(pipe))) {
            const FluidState state = fluid_->at(Temperature::from_si(inlet.temperature));
            passage.density = state.density.si();
            passage.viscosity = state.viscosity.si();
            passage.temperature = inlet.temperature;
            passage.stranded = heat_put_in(pipe);
            return passage;
        }
        const MarchedPipe marched =
            march(pipe, *fluid_, MassFlow::from_si(flow_), Temperature::from_si(inlet.temperature));
        const double outlet = marched.outlet_temperature.si();
        passage.leave_at(
            flow_ == 0 ? stream_at(*fluid_, outlet)
                       : Stream{outlet, inlet.enthalpy + marched.heat.si() / std::abs(flow_)});
        passage.transfer_units = flow_ == 0 ? 0 : marched.transfer_units;
        passage.gain = flow_ == 0 ? 0 : std::exp(-marched.transfer_units);
        passage.friction = marched.friction.si();
        passage.density = marched.mean_density.si();
        passage.viscosity = marched.mean_viscosity.si();
        passage.surface = marched.surface_temperature;
        passage.is_traced = heat_put_in(pipe) > 0;
        // The mean of an exponential approach lies nearer its end.
        const double units = passage.transfer_units;
        const double of_inlet = flow_ == 0     ? 0
                                : units < 1e-3 ? 0.5
                                               : 1 / units - passage.gain / (1 - passage.gain);
        passage.temperature = outlet + of_inlet * (inlet.temperature - outlet);
        return passage;
    }

    [[nodiscard]] Passage through_own_law(const Element& element, Stream inlet) const {
        Passage passage{inlet};
        if (flow_ == 0) {
            return passage;
        }
        const auto outlet_from = [&](double temperature) {
            const Temperature outlet = element
                                           .outlet_temperature(MassFlow::from_si(std::abs(flow_)),
                                                               liquid_at(*fluid_, temperature))
                                           .value_or(Temperature::from_si(temperature));
            require_finite(outlet, "the outlet temperature that an element gives");
            return outlet.si();
        };
        constexpr double nudge = 0.01;  // K
        passage.leave_at(stream_at(*fluid_, outlet_from(inlet.temperature)));
        const double gain =
            (outlet_from(inlet.temperature + nudge) - passage.outlet.temperature) / nudge;
        passage.gain = gain > 1 - 1e-9 ? 1 : std::max(gain, 0.0);
        return passage;
    }

    [[nodiscard]] Passage through_group(const Element& group, Stream inlet) const {
        if (group.get_if<Series>() == nullptr && flow_ != 0) {
            const Fluid local = liquid_at(*fluid_, inlet.temperature);
            const Analysis split = group.describe(volume_of(local), local);
            if (split.composition == Composition::parallel) {
                return side_by_side(group, split, inlet);
            }
        }
        const auto members = group.children();
        Passage whole{inlet};
        for (std::size_t n = 0; n < members.size(); ++n) {
            const Passage part =
                with_friction(members[flow_ < 0 ? members.size() - 1 - n : n], whole.outlet);
            whole.include(part, 1);
            whole.outlet = part.outlet;
            whole.gain *= part.gain;
        }
        return whole;
    }

    [[nodiscard]] Passage side_by_side(const Element& group, const Analysis& split,
                                       Stream inlet) const {
        const auto members = group.children();
        Passage whole{inlet};
        double added = 0;      // enthalpy
        double forgotten = 0;  // of the inlet
        for (std::size_t i = 0; i < members.size(); ++i) {
            const double share = split.children.at(i).flow / split.flow;
            if (share < 0) {
                throw InvalidInput{message(titled("parallel group", split.name),
                                           " has heat, and liquid runs back through a member; "
                                           "make its members links of a network")};
            }
            const Passage part =
                HeatCarrier{*fluid_, share * flow_}.with_friction(members[i], inlet);
            whole.include(part, share);
            added += share * (part.outlet.enthalpy - inlet.enthalpy);
            forgotten += share * (1 - part.gain);
            if (const double drop = std::abs(split.pressure_drop.si()); share > 0 && drop > 0) {
                whole.split_error =
                    std::max(whole.split_error, std::abs(std::abs(*part.friction) / drop - 1));
            }
        }
        whole.leave_at(stream_with(*fluid_, inlet.enthalpy + added));
        whole.gain = 1 - forgotten;
        return whole;
    }

    const FluidModel* fluid_;
    double flow_;
    bool switched_off_ = false;
};

}  // namespace caudal::detail
