#pragma once

// The words from which typed units are built, and the name of each kind of quantity.

#include <array>
#include <caudal/units/constants.hpp>
#include <caudal/units/detail/power_list.hpp>
#include <caudal/units/dimensions.hpp>
#include <caudal/units/quantity.hpp>
#include <string_view>

namespace caudal::detail {

/// One unit under all of its names.
struct UnitWord {
    std::string_view names;  ///< separated by blanks
    double factor;
    PowerList powers;
    double offset = 0;

    constexpr UnitWord(std::string_view spellings, double si, PowerList exponents)
        : names{spellings}, factor{si}, powers{exponents} {}

    template <Dimension D>
    constexpr UnitWord(std::string_view spellings, Unit<D> unit, double times = 1)
        : names{spellings},
          factor{times * unit.factor},
          powers{power_list<D>()},
          offset{unit.offset} {}
};

/// The conventional density of mercury in a manometer, 13595.1 kg/m3, times g (NIST SP 811).
inline constexpr double mercury_weight = 13595.1 * standard_gravity.si();
inline constexpr double joules_per_btu = 1055.05585262;  // International Table

// NOLINTNEXTLINE(modernize-avoid-c-arrays): the compiler counts the rows
inline constexpr UnitWord unit_words[] = {
    {"m metre meter metro mts mtr", units::metres},
    {"mm millimetre millimeter milimetro", units::millimetres},
    {"cm centimetre centimeter centimetro", units::centimetres},
    {"dm", units::metres, 0.1},
    {"um micron micrometre micrometer micra", units::micrometres},
    {"km kilometre kilometer kilometro", units::kilometres},
    {"hm hectometro", units::metres, 100},
    {"in inch inches pulg plg pulgada", units::inches},
    {"mil thou", units::inches, 1e-3},
    {"ft foot feet pie", units::feet},
    {"yd yard", units::metres, 0.9144},
    {"mi mile", units::miles},
    {"ha hectare hectarea", units::square_metres, 1e4},
    {"acre ac", units::square_feet, 43560},
    {"L l lt ltr litre liter lts litro", units::litres},
    {"mL ml cc millilitre milliliter", units::cubic_metres, 1e-6},
    {"hL hl", units::cubic_metres, 0.1},
    {"kL kl", units::cubic_metres},
    {"ML Ml megalitre megaliter", units::cubic_metres, 1e3},
    {"gal usgal gallon galon galones", units::us_gallons},
    {"Mgal", units::us_gallons, 1e6},
    {"igal impgal ukgal", units::imperial_gallons},
    {"bbl barrel barril barriles", units::us_gallons, 42},
    {"cuft", units::cubic_feet},
    {"kg kilogram kgs kilogramo", units::kilograms},
    {"g gram gramo", units::kilograms, 1e-3},
    {"t tonne tonelada", units::tonnes},
    {"lb lbs lbm pound libra", units::pounds},
    {"oz ounce onza", units::pounds, 1.0 / 16},
    {"slug", units::kilograms, units::pounds_force.factor / units::feet.factor},
    {"s sec second seg segundo", units::seconds},
    {"min minute minuto", units::minutes},
    {"h hr hrs hour hs hora", units::hours},
    {"d day dia", units::days},
    {"week semana", units::days, 7},
    {"fps", units::feet_per_second},
    {"fpm", units::feet_per_minute},
    {"mph", units::metres_per_second, units::miles.factor / 3600},
    {"lps", units::litres_per_second},
    {"lpm", units::litres_per_minute},
    {"lph", units::litres_per_hour},
    {"MLD", units::cubic_metres_per_day, 1e3},
    {"CMS cumec", units::cubic_metres_per_second},
    {"CMH", units::cubic_metres_per_hour},
    {"CMD", units::cubic_metres_per_day},
    {"gpm usgpm", units::gpm},
    {"gph", units::gpm, 1.0 / 60},
    {"gpd", units::gpm, 1.0 / 1440},
    {"igpm", units::cubic_metres_per_second, units::imperial_gallons.factor / 60},
    {"MGD", units::mgd},
    {"IMGD", units::cubic_metres_per_day, 1e6 * units::imperial_gallons.factor},
    {"AFD", units::cubic_metres_per_day, 43560 * units::cubic_feet.factor},
    {"cfs cusec", units::cubic_feet_per_second},
    {"cfm acfm", units::cubic_feet_per_minute},
    {"cfh acfh", units::cubic_feet_per_minute, 1.0 / 60},
    {"bpd", units::gpm, 42.0 / 1440},
    {"SG", units::grams_per_cubic_centimetre},
    {"pcf", units::pounds_per_cubic_foot},
    {"Pas", units::pascal_seconds},
    {"cP cps mPas centipoise", units::centipoise},
    {"P poise", units::pascal_seconds, 0.1},
    {"cSt centistoke", units::centistokes},
    {"St stoke", units::square_metres_per_second, 1e-4},
    {"N newton", units::newtons},
    {"kN", units::newtons, 1e3},
    {"dyn dyne", units::newtons, 1e-5},
    {"kgf kp", units::kilograms_force},
    {"lbf", units::pounds_force},
    {"ozf", units::pounds_force, 1.0 / 16},
    {"Pa pascal", units::pascals},
    {"uPa", units::pascals, 1e-6},
    {"mPa", units::pascals, 1e-3},
    {"hPa", units::millibar},
    {"kPa kilopascal", units::kilopascals},
    {"MPa megapascal", units::megapascals},
    {"GPa", units::megapascals, 1e3},
    {"mbar millibar", units::millibar},
    {"bar bares", units::bar},
    {"atm atmosphere atmosfera", units::atmospheres},
    {"torr", units::atmospheres, 1.0 / 760},
    {"psi psid", units::psi},
    {"ksi", units::psi, 1e3},
    {"psf", units::psi, 1.0 / 144},
    {"osi", units::psi, 1.0 / 16},
    {"iwc iwg", units::feet_of_water, 1.0 / 12},
    // After a length, these make it a pressure.
    {"H2O water wc wg ca ws cda agua Aq", units::pascals_per_metre, units::metres_of_water.factor},
    {"Hg mercury mercurio", units::pascals_per_metre, mercury_weight},
    {"J joule", units::joules},
    {"kJ", units::joules, 1e3},
    {"MJ", units::joules, 1e6},
    {"mJ", units::joules, 1e-3},
    {"Wh", units::joules, 3600},
    {"kWh", units::kilowatt_hours},
    {"MWh", units::kilowatt_hours, 1e3},
    {"mWh", units::joules, 3.6},
    {"cal", units::joules, 4.1868},
    {"kcal", units::joules, 4186.8},
    {"Btu", units::joules, joules_per_btu},
    {"W watt vatio", units::watts},
    {"mW", units::watts, 1e-3},
    {"kW kilowatt kilovatio", units::kilowatts},
    {"MW", units::watts, 1e6},
    {"hp bhp horsepower", units::horsepower},
    {"PS CV", units::metric_horsepower},
    {"K degK kelvin", units::kelvin},
    {"C degC celsius centigrade centigrado", units::degrees_celsius},
    {"F degF fahrenheit", units::degrees_fahrenheit},
    {"R degR rankine", units::kelvin, units::degrees_fahrenheit.factor},
    {"rad radian", units::radians},
    {"deg degree grado", units::degrees},
    {"rev", units::degrees, 360},
    {"rpm", units::rpm},
    {"mol", 1, {0, 0, 0, 0, 0, 1}},
    {"kmol", 1e3, {0, 0, 0, 0, 0, 1}},
    {"lbmol", 1e3 * units::pounds.factor, {0, 0, 0, 0, 0, 1}},
};

struct Respelling {
    std::string_view typed;
    std::string_view meant;
};

/// Whole units that custom writes otherwise than their words would say, mostly a mass for a force.
inline constexpr std::array customary_units{
    Respelling{"kg/cm2", "kgf/cm2"},     Respelling{"kg/m2", "kgf/m2"},
    Respelling{"lb/in2", "lbf/in2"},     Respelling{"lb/ft2", "lbf/ft2"},
    Respelling{"lb s/ft2", "lbf s/ft2"}, Respelling{"kgm/kg", "kgf m/kg"},
    Respelling{"kgm/s", "kgf m/s"},      Respelling{"metric hp", "PS"},
    Respelling{"r/min", "rpm"},          Respelling{"1/min", "rpm"},
    Respelling{"m3h", "m3/h"},           Respelling{"gr/cm3", "g/cm3"},  // elsewhere a grain
    Respelling{"gr/cm2", "g/cm2"},       Respelling{"gr/cc", "g/cc"},
    Respelling{"gr/ml", "g/ml"},         Respelling{"gr/mol", "g/mol"},
    Respelling{"D/cm2", "dyn/cm2"}};

/// Phrases that stand for one word, wherever they are in a unit.
inline constexpr std::array unit_phrases{
    Respelling{"water column", "water"}, Respelling{"water gauge", "wg"},
    Respelling{"water gage", "wg"},      Respelling{"columna de agua", "agua"},
    Respelling{"col. de agua", "agua"},  Respelling{"columna de mercurio", "Hg"},
    Respelling{"kg-f", "kgf"},           Respelling{"lb-f/", "lbf/"}};

/// Units in which the gas and oil trades write M for a thousand, and others for a million.
inline constexpr std::string_view thousand_or_million =
    "MSm MNm Mscm Mscmd Mscmh Mcm Mcmd Mbbl Mbpd Mbd Mlb Mlbs MBtu";

/// What a quantity is called in an error, with units to offer.
struct QuantityKind {
    PowerList powers;
    std::string_view name;
    std::string_view examples;
};

template <Dimension D>
[[nodiscard]] constexpr QuantityKind kind_named(std::string_view name, std::string_view examples) {
    return {power_list<D>(), name, examples};
}

inline constexpr std::array quantity_kinds{
    kind_named<dimension::Length>("a length", "m, mm, in or ft"),
    kind_named<dimension::Area>("an area", "m2, cm2 or ft2"),
    kind_named<dimension::Volume>("a volume", "m3, L or gal"),
    kind_named<dimension::Mass>("a mass", "kg or lb"),
    kind_named<dimension::Time>("a time", "s, min or h"),
    kind_named<dimension::Velocity>("a velocity", "m/s or ft/s"),
    kind_named<dimension::Acceleration>("an acceleration", "m/s2 or ft/s2"),
    kind_named<dimension::Flow>("a volume flow", "m3/h, L/s, L/min or gpm"),
    kind_named<dimension::MassFlow>("a mass flow", "kg/s, kg/h or lb/h"),
    kind_named<dimension::MassFlux>("a mass flux", "kg/(m2 s)"),
    kind_named<dimension::Density>("a density", "kg/m3 or lb/ft3"),
    kind_named<dimension::Viscosity>("a dynamic viscosity", "Pa s or cP"),
    kind_named<dimension::KinematicViscosity>("a kinematic viscosity", "m2/s or cSt"),
    kind_named<dimension::Force>("a force", "N, kgf or lbf"),
    kind_named<dimension::PressureDifference>("a pressure", "kPa, bar or psi"),
    kind_named<dimension::PressureGradient>("a pressure gradient or specific weight",
                                            "Pa/m, psi/100ft or kN/m3"),
    kind_named<dimension::Energy>("an energy", "J or kWh"),
    kind_named<dimension::Power>("a power", "W, kW or hp"),
    kind_named<dimension::SpecificEnergy>("an energy per mass", "J/kg"),
    kind_named<dimension::SpecificHeat>("a specific heat", "J/(kg K) or Btu/(lb F)"),
    kind_named<dimension::TemperatureDifference>("a temperature", "C, F or K"),
    kind_named<dimension::ThermalConductivity>("a thermal conductivity", "W/(m K) or Btu/(h ft F)"),
    kind_named<dimension::HeatTransferCoefficient>("a heat transfer coefficient",
                                                   "W/(m2 K) or Btu/(h ft2 F)"),
    kind_named<dimension::ThermalConductance>("a thermal conductance", "W/K or Btu/(h F)"),
    kind_named<dimension::PowerPerLength>("a power per length", "W/m or W/ft"),
    kind_named<dimension::ThermalExpansion>("a thermal expansion", "1/K or 1/F"),
    kind_named<dimension::Angle>("an angle", "deg or rad"),
    kind_named<dimension::RotationalSpeed>("a rotational speed", "rpm or rad/s"),
    kind_named<Combined<dimension::Mass, 1, dimension::Area>>("a moment of inertia",
                                                              "kg m2 or lb ft2"),
    kind_named<dimension::MolarMass>("a molar mass", "g/mol")};

[[nodiscard]] constexpr QuantityKind kind_with(const PowerList& powers) {
    for (const QuantityKind& kind : quantity_kinds) {
        if (kind.powers == powers) {
            return kind;
        }
    }
    return {powers, "another kind of quantity", "SI units"};
}

}  // namespace caudal::detail
