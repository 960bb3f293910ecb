#pragma once

// The keys for a pipe's heat and a fluid's thermal properties. `parse_pipe` and `parse_fluid` read
// them.

#include <algorithm>
#include <caudal/io/detail/values/fluid_values.hpp>
#include <caudal/io/detail/values/heat_values.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/file/keys.hpp>
#include <caudal/system/detail/file/vocabulary.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail::systems {

inline void define_thermal_properties(Key& fluid) {
    constexpr Form expansion{Form::Shape::quantity, ThermalExpansion::si_symbol,
                             form::check_by<values::parse_expansion>};
    fluid.add({
        {"specific_heat", form::quantity<SpecificHeat>, "in place of the fluid's own",
         R"x("4.19 kJ/(kg K)")x"},
        {"conductivity", form::quantity<ThermalConductivity>, "in place of the fluid's own",
         R"x("0.6 W/(m K)")x"},
        {"bulk_modulus", form::quantity<PressureDifference>, "in place of the fluid's own",
         R"("2.2 GPa")"},
        {"expansion", expansion, "of a liquid's volume, from its temperature", R"("4e-4 1/K")"},
    });
}

/// What is outside a pipe that has layers or is bare.
[[nodiscard]] inline std::string surroundings_of(const Entry& pipe) {
    if (pipe.has("outside")) {
        return pipe.get("outside", [](std::string_view text) { return std::string{text}; });
    }
    return pipe.has("depth") ? "buried" : (pipe.has("film") ? "contact" : "air");
}

/// Whether a key is a default for heat that this pipe has no use for. It is then left unread, so
/// that one which no pipe takes is warned of.
[[nodiscard]] inline bool is_idle_heat_default(const Entry& pipe, std::string_view key) {
    const auto outside = std::find_if(values::outside_keys.begin(), values::outside_keys.end(),
                                      [key](const auto& one) { return one.first == key; });
    const bool is_built = outside != values::outside_keys.end() || key == "outside" ||
                          key == "wall" || key == "insulation_thickness";
    if (!is_built || !pipe.has(key) || pipe.table().find(key) != nullptr) {
        return false;
    }
    if (pipe.has("conductance") || pipe.has("u_value")) {
        return true;
    }
    if (key == "insulation_thickness") {
        const auto layers = pipe.items("layers");
        return std::none_of(layers.begin(), layers.end(),
                            [](const Value& layer) { return values::lacks_thickness(layer.text); });
    }
    if (key == "outside") {
        return false;
    }
    return !pipe.has("ambient") ||
           (key == "wall" ? !pipe.has("size") : outside->second != surroundings_of(pipe));
}

inline void define_pipe_heat(Key& pipes) {
    using Names = std::vector<std::string_view>;
    const auto joined = [](Names first, const Names& second) {
        first.insert(first.end(), second.begin(), second.end());
        return first;
    };
    const Names overall{"conductance", "u_value"};
    const Names air{"wind", "emissivity", "air_viscosity", "air_conductivity", "air_prandtl"};
    const Names soil{"depth", "soil"};
    const Names built = joined(joined(air, soil), {"layers", "wall", "outside", "film"});
    const Names placed = joined(overall, {"outside", "film"});
    constexpr Form material = form::text_by<values::parse_conductivity>;
    pipes.add({
        {"ambient", form::quantity<Temperature>,
         "of the surroundings; alone, a bare pipe in still air", R"("10 C")"},
        Key{"conductance", form::quantity<ThermalConductivity>, "overall, for each metre",
            R"x("0.4 W/(m K)")x"}
            .instead_of(joined(built, overall)),
        Key{"u_value", form::quantity<HeatTransferCoefficient>, "overall, on the area of the bore",
            R"x("1.2 W/(m2 K)")x"}
            .instead_of(joined(built, overall)),
        Key{"layers", form::list, "from the inside out, of `caudal list thermal-materials`",
            R"x(["50 mm rock-wool", "3 mm at 0.4 W/(m K)"])x"}
            .instead_of(overall),
        {"insulation_thickness", form::quantity<Length>,
         "of a layer that is given without one; a find can vary it", R"("50 mm")"},
        {"wall", material, "what a catalogue pipe is made of, if not as its series says",
         R"("stainless-steel")"},
        Key{"outside", form::text, "what surrounds it, unless other keys say", R"("contact")"}
            .among({"air", "buried", "contact"})
            .instead_of(overall),
        Key{"wind", form::quantity<Velocity>, "across it", R"("5 m/s")"}.instead_of(
            joined(placed, soil)),
        {"emissivity", form::ratio, "of its surface in air; 0.9 if not given", "0.1"},
        {"air_viscosity", form::quantity<KinematicViscosity>,
         "with the next two, in place of the built-in air", R"("15 cSt")"},
        {"air_conductivity", form::quantity<ThermalConductivity>, "of that air",
         R"x("0.026 W/(m K)")x"},
        {"air_prandtl", form::number, "of that air", "0.71"},
        Key{"depth", form::quantity<Length>, "of its axis, if it is buried", R"("0.9 m")"}
            .instead_of(joined(placed, air)),
        {"soil", material, "a conductivity, or clay or sand", R"x("1.5 W/(m K)")x"},
        Key{"film", form::quantity<HeatTransferCoefficient>, "a known coefficient on its surface",
            R"x("10 W/(m2 K)")x"}
            .instead_of(joined(placed, joined(air, soil))),
        {"tracing", form::quantity<PowerPerLength>, "heat put in along it", R"("15 W/m")"},
        {"power", form::quantity<Power>, "the same as a total", R"("3 kW")"},
    });
}

}  // namespace caudal::detail::systems
