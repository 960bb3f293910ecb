#pragma once

// The options that describe a fluid, for every command that takes one.

#include <algorithm>
#include <caudal/io/parse_values.hpp>
#include <string>
#include <string_view>
#include <vector>
#include "command.hpp"
#include "encoding.hpp"

namespace caudal::cli {

/// The library's key for an option: "mass_fraction" for --mass-fraction.
[[nodiscard]] inline std::string key_of(std::string option) {
    std::replace(option.begin(), option.end(), '-', '_');
    return option.substr(2) + (option == "__fitting" || option == "__layer" ? "s" : "");
}

[[nodiscard]] inline std::string option_of(std::string_view key) {
    std::string option =
        "--" +
        std::string{key == "fittings" || key == "layers" ? key.substr(0, key.size() - 1) : key};
    std::replace(option.begin(), option.end(), '_', '-');
    return option;
}

/// What was typed for these options, for the library's readers.
[[nodiscard]] inline NamedValues values_of(const std::vector<Option>& options,
                                           const Arguments& arguments) {
    NamedValues description{.key_name = option_of};
    for (const Option& option : options) {
        for (const std::string& text : arguments.all(option.name)) {
            description.values.push_back({key_of(option.name), text});
        }
    }
    return description;
}

[[nodiscard]] inline std::vector<Option> fluid_value_options() {
    return {
        {"--temperature", R"(Such as "15 C" or "60 F")", "T"},
        {"--pressure", R"(Such as "8 bara" or "100 psig" (default: 1 atm))", "P"},
        {"--mass-fraction", R"(Of glycol or salt in water: 0.3, "30 %" or "35 g/kg")", "X"},
        {"--volume-fraction", R"(Of glycol, by its volume before mixing: 0.3 or "30 %")", "X"},
        {"--density", R"("62.4 lb/ft3", "0.89 SG" or "35 API"; for an oil, at 15 C)", "RHO"},
        {"--viscosity", R"("1.14 cP", "46 cSt" or "200 SSU")", "MU"},
        {.name = "--viscosity-at",
         .help = R"(Twice, for oil, fuel and crude-oil: "46 cSt at 40 C")",
         .value = "POINT",
         .repeatable = true},
        {"--viscosity-index", "For an ISO VG oil", "VI"},
        {"--molar-mass", R"(For ideal-gas, with --viscosity: "18.5 g/mol")", "M"},
        {"--heat-capacity-ratio", "For ideal-gas", "K"},
        {"--compressibility", "For ideal-gas: Z, or its value in a vacuum (default: 1)", "Z"},
        {"--compressibility-per-bar", "For ideal-gas: what Z gains with each bar", "SLOPE"},
        {.name = "--composition",
         .help = R"(For natural-gas, by moles: "ethane 5 %, N2 2 %"; methane is the rest)",
         .value = "PARTS",
         .repeatable = true},
        {"--relative-density", "For natural-gas, to air, in place of its hydrocarbons: 0.6", "D"},
        {"--hydrogen-blend", R"(For natural-gas: the share of hydrogen blended in, "20 %")", "X"},
        {"--gross-calorific-value", R"(Of a fuel: "39.5 MJ/Sm3", "1030 Btu/scf", "50 MJ/kg")",
         "CV"},
        {"--net-calorific-value", "Likewise", "CV"},
        {"--specific-heat", R"x(In place of the fluid's own: "4.19 kJ/(kg K)")x", "CP"},
        {"--conductivity", R"x(Likewise: "0.6 W/(m K)")x", "K"},
        {"--bulk-modulus", R"(Likewise: "2.2 GPa")", "K"},
        {"--expansion", R"(Of a liquid's volume, from --temperature: "4e-4 1/K")", "BETA"},
        {.name = "--table",
         .help = "For measured: rows of temperature, density and viscosity, then perhaps vapour "
                 "pressure, specific heat and conductivity, each with its unit",
         .value = "FILE",
         .file = FileUse::read},
        {"--yield-stress", R"(For bingham and herschel-bulkley: "12 Pa")", "TAU"},
        {"--plastic-viscosity", R"(For bingham: "25 mPa s")", "MU"},
        {"--consistency", R"(For power-law and herschel-bulkley: "0.8 Pa s^n")", "K"},
        {"--flow-index", "For power-law and herschel-bulkley: 0.55", "N"},
        {.name = "--readings",
         .help = "To fit one of those three to: rows of shear rate and stress, with their units",
         .value = "FILE",
         .file = FileUse::read}};
}

[[nodiscard]] inline std::vector<Option> fluid_options() {
    std::vector<Option> options = fluid_value_options();
    options.push_back(encoding_option());
    for (Option& option : options) {
        option.group = "Fluid";
    }
    return options;
}

/// The fluid that `name_option` names, if it is given, and that fluid_options() describe.
[[nodiscard]] inline NamedValues fluid_values(const std::string& name_option,
                                              const Arguments& arguments, Console& console) {
    if (!arguments.has("--table") && !arguments.has("--readings")) {
        arguments.refuse({"--encoding"}, "is for the file of --table or --readings");
    }
    NamedValues description = values_of(fluid_value_options(), arguments);
    if (arguments.has(name_option)) {
        description.values.push_back({"name", arguments.text(name_option)});
    }
    description.key_name = [name_option](std::string_view key) {
        return key == "name" ? name_option : option_of(key);
    };
    description.load_file = [&](const std::string& path) {
        return read_text(path, arguments, console);
    };
    return description;
}

}  // namespace caudal::cli
