#pragma once

// Units, with exact factors. `3 * units::inches` makes a quantity and `.in(units::gpm)` reads one.

#include <caudal/core/scalar.hpp>
#include <caudal/units/dimensions.hpp>
#include <caudal/units/quantities.hpp>
#include <caudal/units/quantity.hpp>
#include <numbers>

namespace caudal::units {

inline constexpr Unit<dimension::Length> metres{1, "m"};
inline constexpr Unit<dimension::Length> millimetres{1e-3, "mm"};
inline constexpr Unit<dimension::Length> centimetres{1e-2, "cm"};
inline constexpr Unit<dimension::Length> micrometres{1e-6, "um"};
inline constexpr Unit<dimension::Length> kilometres{1e3, "km"};
inline constexpr Unit<dimension::Length> inches{0.0254, "in"};
inline constexpr Unit<dimension::Length> feet{0.3048, "ft"};
inline constexpr Unit<dimension::Length> miles{1609.344, "mi"};

inline constexpr Unit<dimension::Area> square_metres{1, "m2"};
inline constexpr Unit<dimension::Area> square_centimetres{1e-4, "cm2"};
inline constexpr Unit<dimension::Area> square_millimetres{1e-6, "mm2"};
inline constexpr Unit<dimension::Area> square_feet{0.09290304, "ft2"};
inline constexpr Unit<dimension::Area> square_inches{6.4516e-4, "in2"};

inline constexpr Unit<dimension::Volume> cubic_metres{1, "m3"};
inline constexpr Unit<dimension::Volume> litres{1e-3, "L"};
inline constexpr Unit<dimension::Volume> cubic_feet{0.028316846592, "ft3"};
inline constexpr Unit<dimension::Volume> us_gallons{3.785411784e-3, "gal"};
inline constexpr Unit<dimension::Volume> imperial_gallons{4.54609e-3, "igal"};

inline constexpr Unit<dimension::Mass> kilograms{1, "kg"};
inline constexpr Unit<dimension::Mass> tonnes{1e3, "t"};
inline constexpr Unit<dimension::Mass> pounds{0.45359237, "lb"};

inline constexpr Unit<dimension::Time> seconds{1, "s"};
inline constexpr Unit<dimension::Time> minutes{60, "min"};
inline constexpr Unit<dimension::Time> hours{3600, "h"};
inline constexpr Unit<dimension::Time> days{86400, "d"};

inline constexpr Unit<dimension::Velocity> metres_per_second{1, "m/s"};
inline constexpr Unit<dimension::Velocity> feet_per_second{feet.factor, "ft/s"};
inline constexpr Unit<dimension::Velocity> feet_per_minute{feet.factor / 60, "ft/min"};

inline constexpr Unit<dimension::Flow> cubic_metres_per_second{1, "m3/s"};
inline constexpr Unit<dimension::Flow> cubic_metres_per_hour{1.0 / 3600, "m3/h"};
inline constexpr Unit<dimension::Flow> cubic_metres_per_day{1.0 / 86400, "m3/d"};
inline constexpr Unit<dimension::Flow> litres_per_second{1e-3, "L/s"};
inline constexpr Unit<dimension::Flow> litres_per_minute{1e-3 / 60, "L/min"};
inline constexpr Unit<dimension::Flow> litres_per_hour{1e-3 / 3600, "L/h"};
inline constexpr Unit<dimension::Flow> gpm{us_gallons.factor / 60, "gpm"};
inline constexpr Unit<dimension::Flow> mgd{us_gallons.factor * 1e6 / 86400, "MGD"};
inline constexpr Unit<dimension::Flow> cubic_feet_per_second{cubic_feet.factor, "ft3/s"};
inline constexpr Unit<dimension::Flow> cubic_feet_per_minute{cubic_feet.factor / 60, "ft3/min"};

inline constexpr Unit<dimension::MassFlow> kilograms_per_second{1, "kg/s"};
inline constexpr Unit<dimension::MassFlow> kilograms_per_hour{1.0 / 3600, "kg/h"};
inline constexpr Unit<dimension::MassFlow> tonnes_per_hour{1e3 / 3600, "t/h"};
inline constexpr Unit<dimension::MassFlow> pounds_per_second{pounds.factor, "lb/s"};
inline constexpr Unit<dimension::MassFlow> pounds_per_hour{pounds.factor / 3600, "lb/h"};

inline constexpr Unit<dimension::Force> newtons{1, "N"};
inline constexpr Unit<dimension::Force> kilograms_force{standard_gravity.si(), "kgf"};
inline constexpr Unit<dimension::Force> pounds_force{pounds.factor * standard_gravity.si(), "lbf"};

inline constexpr Unit<dimension::Density> kilograms_per_cubic_metre{1, "kg/m3"};
inline constexpr Unit<dimension::Density> grams_per_cubic_centimetre{1e3, "g/cm3"};
inline constexpr Unit<dimension::Density> pounds_per_cubic_foot{pounds.factor / cubic_feet.factor,
                                                                "lb/ft3"};
inline constexpr Unit<dimension::Density> slugs_per_cubic_foot{
    pounds_force.factor / feet.factor / cubic_feet.factor, "slug/ft3"};

inline constexpr Unit<dimension::Viscosity> pascal_seconds{1, "Pa s"};
inline constexpr Unit<dimension::Viscosity> centipoise{1e-3, "cP"};
inline constexpr Unit<dimension::Viscosity> pound_force_seconds_per_square_foot{
    pounds_force.factor / square_feet.factor, "lbf s/ft2"};

inline constexpr Unit<dimension::KinematicViscosity> square_metres_per_second{1, "m2/s"};
inline constexpr Unit<dimension::KinematicViscosity> centistokes{1e-6, "cSt"};
inline constexpr Unit<dimension::KinematicViscosity> square_feet_per_second{square_feet.factor,
                                                                            "ft2/s"};

inline constexpr Unit<dimension::PressureDifference> pascals{1, "Pa"};
inline constexpr Unit<dimension::PressureDifference> kilopascals{1e3, "kPa"};
inline constexpr Unit<dimension::PressureDifference> megapascals{1e6, "MPa"};
inline constexpr Unit<dimension::PressureDifference> millibar{1e2, "mbar"};
inline constexpr Unit<dimension::PressureDifference> bar{1e5, "bar"};
inline constexpr Unit<dimension::PressureDifference> atmospheres{standard_atmosphere.si(), "atm"};
inline constexpr Unit<dimension::PressureDifference> psi{pounds_force.factor / square_inches.factor,
                                                         "psi"};
inline constexpr Unit<dimension::PressureDifference> kgf_per_square_centimetre{
    kilograms_force.factor * 1e4, "kgf/cm2"};
inline constexpr Unit<dimension::PressureDifference> metres_of_water{kilograms_force.factor * 1e3,
                                                                     "mH2O"};
inline constexpr Unit<dimension::PressureDifference> feet_of_water{
    metres_of_water.factor * feet.factor, "ftH2O"};

inline constexpr Unit<dimension::GaugePressure> kilopascals_gauge{1e3, "kPag"};
inline constexpr Unit<dimension::GaugePressure> barg{1e5, "barg"};
inline constexpr Unit<dimension::GaugePressure> psig{psi.factor, "psig"};

inline constexpr Unit<dimension::AbsolutePressure> kilopascals_absolute{1e3, "kPaa"};
inline constexpr Unit<dimension::AbsolutePressure> bara{1e5, "bara"};
inline constexpr Unit<dimension::AbsolutePressure> psia{psi.factor, "psia"};

inline constexpr Unit<dimension::PressureGradient> pascals_per_metre{1, "Pa/m"};
inline constexpr Unit<dimension::PressureGradient> psi_per_100_feet{
    psi.factor / (100 * feet.factor), "psi/100ft"};
inline constexpr Unit<dimension::PressureGradient> kilonewtons_per_cubic_metre{1e3, "kN/m3"};
inline constexpr Unit<dimension::PressureGradient> pounds_force_per_cubic_foot{
    pounds_force.factor / cubic_feet.factor, "lbf/ft3"};

inline constexpr Unit<dimension::Energy> joules{1, "J"};
inline constexpr Unit<dimension::Energy> kilowatt_hours{3.6e6, "kWh"};

inline constexpr Unit<dimension::Power> watts{1, "W"};
inline constexpr Unit<dimension::Power> kilowatts{1e3, "kW"};
inline constexpr Unit<dimension::Power> horsepower{550 * pounds_force.factor * feet.factor, "hp"};
inline constexpr Unit<dimension::Power> btu_per_hour{1055.05585262 / 3600, "Btu/h"};
inline constexpr Unit<dimension::Power> metric_horsepower{75 * kilograms_force.factor, "PS"};
inline constexpr Unit<dimension::Power> kgf_metres_per_second{kilograms_force.factor, "kgf m/s"};

inline constexpr Unit<dimension::SpecificEnergy> joules_per_kilogram{1, "J/kg"};
inline constexpr Unit<dimension::SpecificEnergy> kgf_metres_per_kilogram{kilograms_force.factor,
                                                                         "kgf m/kg"};

inline constexpr Unit<dimension::SpecificHeat> joules_per_kilogram_kelvin{1, "J/(kg K)"};

inline constexpr Unit<dimension::ThermalConductivity> watts_per_metre_kelvin{1, "W/(m K)"};
inline constexpr Unit<dimension::HeatTransferCoefficient> watts_per_square_metre_kelvin{1,
                                                                                        "W/(m2 K)"};
inline constexpr Unit<dimension::ThermalConductance> watts_per_kelvin{1, "W/K"};
inline constexpr Unit<dimension::ThermalConductance> kilowatts_per_kelvin{1e3, "kW/K"};
inline constexpr Unit<dimension::PowerPerLength> watts_per_metre{1, "W/m"};
inline constexpr Unit<dimension::ThermalExpansion> per_kelvin{1, "1/K"};

inline constexpr Unit<dimension::Temperature> kelvin{1, "K"};
inline constexpr Unit<dimension::Temperature> degrees_celsius{1, "°C", 273.15};
inline constexpr Unit<dimension::Temperature> degrees_fahrenheit{5.0 / 9, "°F", 459.67};

inline constexpr Unit<dimension::TemperatureDifference> kelvin_difference{1, "K"};

inline constexpr Unit<dimension::Angle> radians{1, "rad"};
inline constexpr Unit<dimension::Angle> degrees{std::numbers::pi / 180, "deg"};

inline constexpr Unit<dimension::RotationalSpeed> radians_per_second{1, "rad/s"};
inline constexpr Unit<dimension::RotationalSpeed> rpm{std::numbers::pi / 30, "rpm"};

inline constexpr Unit<dimension::MolarMass> grams_per_mole{1e-3, "g/mol"};

}  // namespace caudal::units

namespace caudal {

template <Number T>
[[nodiscard]] constexpr BasicTemperature<Promoted<T>> celsius(T reading) {
    return reading * units::degrees_celsius;
}

template <Number T>
[[nodiscard]] constexpr BasicTemperature<Promoted<T>> fahrenheit(T reading) {
    return reading * units::degrees_fahrenheit;
}

}  // namespace caudal
