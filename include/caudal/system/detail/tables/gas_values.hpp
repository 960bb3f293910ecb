#pragma once

// The flows and pressures of a network, which for a gas need more than their units to be read.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/units/detail/typed_quantity.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace caudal::detail::systems {

/// One that is marked absolute counts from the atmosphere of the site.
[[nodiscard]] inline GaugePressure parse_gauge_at(std::string_view text,
                                                  AbsolutePressure atmosphere) {
    const auto gauge = parse_quantity<GaugePressure>(text);
    return is_marked_absolute(text) ? to_gauge(parse<AbsolutePressure>(text), atmosphere) : gauge;
}

/// What a gauge at this elevation of a network reads. A liquid's may be given as a head.
[[nodiscard]] inline auto gauge_at_height(const Fluid& fluid, Length elevation) {
    return [&fluid, elevation](std::string_view text) {
        const auto head = fluid.phase == Phase::gas ? std::nullopt : try_parse<Length>(text);
        return head ? GaugePressure::zero() + fluid.pressure_of(*head)
                    : parse_gauge_at(text, air_pressure(fluid, elevation, standard_atmosphere));
    };
}

/// The same at the node that is a link's "from" or "to". A fault in that name is told elsewhere.
[[nodiscard]] inline auto gauge_at_end(const Entry& link, std::string_view end, Reading& in) {
    const Value* name = link.table().find(end);
    const auto node = name != nullptr ? in.network().find_node(name->text) : std::nullopt;
    return gauge_at_height(in.fluid(),
                           node ? in.network().node(*node).elevation() : Length::zero());
}

/// Whether [fluid] itself fixes the pressure, as the temperature of saturated steam does.
[[nodiscard]] inline bool states_pressure(const Entry& fluid) {
    const Value* name = fluid.table().find("name");
    return fluid.has("pressure") ||
           (name != nullptr && name->text == "saturated-steam" && fluid.has("temperature"));
}

/// The highest pressure that a reservoir is given, or that at an end of the line.
[[nodiscard]] inline std::optional<AbsolutePressure> supply_pressure(const Reading& in) {
    std::optional<AbsolutePressure> highest;
    const auto include = [&](const Entry& source) {
        try {
            const auto gauge = source.get<GaugePressure>("pressure");
            if (to_absolute(gauge) > highest.value_or(AbsolutePressure::zero())) {
                highest = to_absolute(gauge);
            }
        } catch (const Refusal&) {  // NOLINT(bugprone-empty-catch): its own reader tells of it
        }
    };
    for (const Entry& source : in.entries("reservoirs")) {
        include(source);
    }
    if (const Value* line = in.document.root.find("line"); line != nullptr && line->is_table()) {
        for (const std::string_view key : {"from", "to"}) {
            if (const Value* end = line->find(key); end != nullptr && end->is_table()) {
                include(in.root().inner("line", *line).inner(key, *end));
            }
        }
    }
    return highest;
}

/// Well above the atmosphere, "100 m3/h" of a gas may be free or compressed: a factor of several.
inline void refuse_doubtful_volume(std::string_view text, const Reading& in) {
    if (in.gas_pressure_assumed && in.fluid().pressure->si() > 1.1 * standard_atmosphere.si() &&
        try_parse<Flow>(text).value_or(Flow::zero()) != Flow::zero()) {
        throw InvalidInput{
            message(in_quotes(text), " does not say at what pressure the gas has that volume; ",
                    "write Nm3/h, Sm3/h, scfm or kg/h, or give [fluid] that pressure")};
    }
}

/// So that a file whose fluid is refused is not also told that its flows are those of a gas.
[[nodiscard]] inline bool suits_some_gas(std::string_view text) {
    const Fluid fuel{.density = Density::from_si(1),
                     .viscosity = Viscosity::from_si(1),
                     .phase = Phase::gas,
                     .molar_mass = MolarMass::from_si(1),
                     .gross_calorific_value = SpecificEnergy::from_si(1),
                     .net_calorific_value = SpecificEnergy::from_si(1)};
    try {
        static_cast<void>(parse_gas_flow(text, fuel));
        return true;
    } catch (const InvalidInput&) {
        return false;
    }
}

/// A volume or a mass flow: "2 L/s" or "7 t/h". For a gas also "500 Nm3/h", or a load: "24 kW".
[[nodiscard]] inline Flow parse_network_flow(std::string_view text, const Fluid& fluid) {
    if (fluid.phase == Phase::gas && text != "0") {
        return parse_gas_flow(text, fluid) / fluid.density;
    }
    if (const auto volume = try_parse<Flow>(text)) {  // first, since a miss costs an exception
        return *volume;
    }
    const auto mass = try_parse<MassFlow>(text);
    return mass ? *mass / fluid.density : parse_quantity<Flow>(text);
}

/// The same as a parser for the file that is being read.
[[nodiscard]] inline auto network_flow(const Reading& in) {
    return [&in](std::string_view text) {
        if (in.fluid().phase == Phase::gas) {
            refuse_doubtful_volume(text, in);
        } else if (in.fluid_refused && !try_parse<Flow>(text) && !try_parse<MassFlow>(text) &&
                   suits_some_gas(text)) {
            return Flow::zero();
        }
        return parse_network_flow(text, in.fluid());
    };
}

}  // namespace caudal::detail::systems
