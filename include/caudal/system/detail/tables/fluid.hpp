#pragma once

// [fluid], through the reader that the program's flags use.

#include <fmt/format.h>
#include <caudal/core/error.hpp>
#include <caudal/io/detail/values/fluid_values.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/gas_values.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail::systems {

inline void define_fluid(Vocabulary& vocabulary) {
    std::vector<std::string_view> of_one_fluid{values::fluid_keys.begin(),
                                               values::fluid_keys.end()};
    std::erase(of_one_fluid, "temperature");
    std::erase(of_one_fluid, "pressure");
    vocabulary.root.add({Key{"fluid", form::table, "what flows"}.holding({
        Key{"name", form::text, "one of `caudal list fluids`; or give density and viscosity",
            R"("water")"}
            .instead_of(of_one_fluid),
        {"temperature", form::quantity<Temperature>, "at which it flows", R"("15 C")"},
        {"pressure", form::measure_of<AbsolutePressure>, "of a gas or a hot liquid", R"("6 barg")"},
        Key{"mass_fraction", form::any_number, "of glycol or salt", R"("30 %")"}.instead_of(
            {"volume_fraction"}),
        Key{"volume_fraction", form::any_number, "of glycol", R"("30 %")"}.instead_of(
            {"mass_fraction"}),
        {"density", form::measure_of<Density>, "of an oil at 15 C, or of a fluid without a name",
         R"("870 kg/m3")"},
        {"viscosity", form::measure_of<Viscosity>, "dynamic or kinematic", R"("32 cP")"},
        {"viscosity_at", form::list, "two points of an oil",
         R"(["46 cSt at 40 C", "6.8 cSt at 100 C"])"},
        {"viscosity_index", form::number, "of an ISO VG oil", "100"},
        {"molar_mass", form::quantity<MolarMass>, "of an ideal gas", R"("28 g/mol")"},
        {"heat_capacity_ratio", form::number, "of an ideal gas", "1.4"},
        {"compressibility", form::number, "Z of an ideal gas, or its value in a vacuum", "0.9"},
        {"compressibility_per_bar", form::number, "what Z gains with each bar", "-0.0022"},
        {"composition", form::list, "of natural gas, by moles; methane is the rest unless given",
         R"(["ethane 5 %", "nitrogen 2 %"])"},
        {"relative_density", form::number, "of natural gas to air, in place of its hydrocarbons",
         "0.6"},
        {"hydrogen_blend", form::any_number, "the share of hydrogen blended into natural gas",
         R"("20 %")"},
        {"gross_calorific_value", form::measure_of<SpecificEnergy>,
         "of a fuel, for a mass or a standard volume", R"("39.5 MJ/Sm3")"},
        {"net_calorific_value", form::measure_of<SpecificEnergy>, "likewise", R"("47 MJ/kg")"},
        {"table", form::text, "a file of measurements, for the name \"measured\"", R"("oil.csv")"},
        Key{"yield_stress", form::quantity<PressureDifference>, "of bingham or herschel-bulkley",
            R"("12 Pa")"}
            .instead_of({"readings"}),
        Key{"plastic_viscosity", form::quantity<Viscosity>, "of bingham", R"("25 mPa s")"}
            .instead_of({"readings", "consistency"}),
        Key{"consistency", form::measure_of<Viscosity>, "K, of power-law or herschel-bulkley",
            R"("0.8 Pa s^n")"}
            .instead_of({"readings", "plastic_viscosity"}),
        Key{"flow_index", form::number, "n, of power-law or herschel-bulkley", "0.55"}.instead_of(
            {"readings"}),
        Key{"readings", form::text,
            "a file of shear rates and stresses, to fit one of those three to", R"("sludge.csv")"}
            .instead_of({"yield_stress", "plastic_viscosity", "consistency", "flow_index"}),
        {"vapour_pressure", form::quantity<AbsolutePressure>, "for NPSH and cavitation",
         R"("2.3 kPa")"},
    })});
}

/// `pressure` is for an entry that has none.
[[nodiscard]] inline Fluid make_fluid(const Entry& entry, Reading& in,
                                      std::optional<AbsolutePressure> pressure = {}) {
    NamedValues description = entry.named_values(values::fluid_keys);
    if (pressure) {
        description.values.push_back({"pressure", fmt::format("{} Pa absolute", pressure->si())});
    }
    description.load_file = [&](const std::string& path) {
        return in.load(entry.need(entry.has("readings") ? "readings" : "table").place, path);
    };
    Fluid fluid = entry.read_named([&] { return caudal::parse_fluid(description); });
    entry.fill("vapour_pressure", fluid.vapour_pressure);
    return fluid;
}

/// A gas without a pressure is stated at that of its supply.
[[nodiscard]] inline Fluid make_main_fluid(const Entry& entry, Reading& in) {
    if (states_pressure(entry)) {
        return make_fluid(entry, in);
    }
    if (entry.find<std::string>("name") != "saturated-steam") {
        if (Fluid fluid = make_fluid(entry, in);
            fluid.phase != Phase::gas || in.root().has("line")) {
            return fluid;
        }
    }
    Fluid gas = make_fluid(entry, in, supply_pressure(in));
    in.gas_pressure_assumed = true;
    return gas;
}

/// A viscosity that is given as a number does not follow a change of temperature.
inline void warn_of_idle_temperature(const Entry& entry, Reading& in) {
    for (const std::string_view key :
         {"viscosity", "plastic_viscosity", "consistency", "readings"}) {
        const bool inherited = !entry.states(key) && entry.states("temperature");
        if (entry.has(key) && !entry.changes(key) && (inherited || entry.changes("temperature"))) {
            in.warn(entry.need("temperature").place, "fluid.temperature",
                    message("this does not change the fluid's ", key, "; change that too, or ",
                            R"(use a fluid that follows it, such as name = "water")"));
        }
    }
}

inline void read_fluid_table(Reading& in) {
    in.attempt(in.root(), [&] {
        if (!in.root().has("fluid")) {
            in.root().refuse("", R"(there is no [fluid]; add one with name = "water" and )"
                                 R"(temperature = "15 C", say)");
        }
        const Entry entry = *in.root().inner("fluid");
        if (entry.table().origin != Value::Origin::copied) {
            in.fluid_refused =
                !in.attempt(entry, [&] { in.network().set_fluid(make_main_fluid(entry, in)); });
            warn_of_idle_temperature(entry, in);
        }
    });
}

/// A pressure, which may be given as a head of a liquid: "3 barg" or "30 m".
template <Dimensional Pressure>
[[nodiscard]] auto pressure_or_head(const Fluid& fluid) {
    return [&fluid](std::string_view text) {
        const auto head = fluid.phase == Phase::gas ? std::nullopt : try_parse<Length>(text);
        return head ? Pressure::from_si(fluid.pressure_of(*head).si())
                    : parse_quantity<Pressure>(text);
    };
}

/// A head, which may be given as a pressure difference.
[[nodiscard]] inline auto head_or_pressure(const Fluid& fluid) {
    return [&fluid](std::string_view text) {
        const auto difference = try_parse<PressureDifference>(text);
        return difference ? fluid.head_of(*difference) : parse_quantity<Length>(text);
    };
}

}  // namespace caudal::detail::systems
