#pragma once

#include <caudal/units/constants.hpp>
#include <caudal/units/quantities.hpp>

namespace caudal::detail {

namespace visible {

/// A temperature as typed. A minus sign applies after a literal has been converted, so this keeps
/// the reading: -5_degC is five below freezing, not minus 278.15 K.
class TemperatureReading : public Temperature {
public:
    constexpr TemperatureReading(double reading, Unit<dimension::Temperature> scale)
        : Temperature{reading * scale}, reading_{reading}, scale_{scale} {}

    constexpr TemperatureReading operator-() const { return {-reading_, scale_}; }

private:
    double reading_;
    Unit<dimension::Temperature> scale_;
};

}  // namespace visible

using visible::TemperatureReading;

}  // namespace caudal::detail

/// An underscore stands for "per" or "times", as the unit's usual spelling has it: 380_L_min,
/// 1e-3_Pa_s.
namespace caudal::literals {

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in them
#define CAUDAL_LITERAL(suffix, Type, unit)                    \
    constexpr Type operator""##suffix(long double x) {        \
        return static_cast<double>(x) * units::unit;          \
    }                                                         \
    constexpr Type operator""##suffix(unsigned long long x) { \
        return static_cast<double>(x) * units::unit;          \
    }
// NOLINTEND(bugprone-macro-parentheses)

CAUDAL_LITERAL(_m, Length, metres)
CAUDAL_LITERAL(_mm, Length, millimetres)
CAUDAL_LITERAL(_cm, Length, centimetres)
CAUDAL_LITERAL(_um, Length, micrometres)
CAUDAL_LITERAL(_km, Length, kilometres)
CAUDAL_LITERAL(_in, Length, inches)
CAUDAL_LITERAL(_ft, Length, feet)
CAUDAL_LITERAL(_mi, Length, miles)
CAUDAL_LITERAL(_m2, Area, square_metres)
CAUDAL_LITERAL(_cm2, Area, square_centimetres)
CAUDAL_LITERAL(_mm2, Area, square_millimetres)
CAUDAL_LITERAL(_ft2, Area, square_feet)
CAUDAL_LITERAL(_in2, Area, square_inches)
CAUDAL_LITERAL(_m3, Volume, cubic_metres)
CAUDAL_LITERAL(_L, Volume, litres)
CAUDAL_LITERAL(_ft3, Volume, cubic_feet)
CAUDAL_LITERAL(_gal, Volume, us_gallons)
CAUDAL_LITERAL(_kg, Mass, kilograms)
CAUDAL_LITERAL(_lb, Mass, pounds)
CAUDAL_LITERAL(_s, Time, seconds)
CAUDAL_LITERAL(_min, Time, minutes)
CAUDAL_LITERAL(_h, Time, hours)
CAUDAL_LITERAL(_day, Time, days)
CAUDAL_LITERAL(_m_s, Velocity, metres_per_second)
CAUDAL_LITERAL(_ft_s, Velocity, feet_per_second)
CAUDAL_LITERAL(_ft_min, Velocity, feet_per_minute)
CAUDAL_LITERAL(_m3_s, Flow, cubic_metres_per_second)
CAUDAL_LITERAL(_m3_h, Flow, cubic_metres_per_hour)
CAUDAL_LITERAL(_m3_day, Flow, cubic_metres_per_day)
CAUDAL_LITERAL(_L_s, Flow, litres_per_second)
CAUDAL_LITERAL(_L_min, Flow, litres_per_minute)
CAUDAL_LITERAL(_L_h, Flow, litres_per_hour)
CAUDAL_LITERAL(_gpm, Flow, gpm)
CAUDAL_LITERAL(_mgd, Flow, mgd)
CAUDAL_LITERAL(_ft3_s, Flow, cubic_feet_per_second)
CAUDAL_LITERAL(_ft3_min, Flow, cubic_feet_per_minute)
CAUDAL_LITERAL(_kg_s, MassFlow, kilograms_per_second)
CAUDAL_LITERAL(_kg_h, MassFlow, kilograms_per_hour)
CAUDAL_LITERAL(_t_h, MassFlow, tonnes_per_hour)
CAUDAL_LITERAL(_lb_s, MassFlow, pounds_per_second)
CAUDAL_LITERAL(_lb_h, MassFlow, pounds_per_hour)
CAUDAL_LITERAL(_kg_m3, Density, kilograms_per_cubic_metre)
CAUDAL_LITERAL(_g_cm3, Density, grams_per_cubic_centimetre)
CAUDAL_LITERAL(_lb_ft3, Density, pounds_per_cubic_foot)
CAUDAL_LITERAL(_slug_ft3, Density, slugs_per_cubic_foot)
CAUDAL_LITERAL(_Pa_s, Viscosity, pascal_seconds)
CAUDAL_LITERAL(_cP, Viscosity, centipoise)
CAUDAL_LITERAL(_lbf_s_ft2, Viscosity, pound_force_seconds_per_square_foot)
CAUDAL_LITERAL(_m2_s, KinematicViscosity, square_metres_per_second)
CAUDAL_LITERAL(_cSt, KinematicViscosity, centistokes)
CAUDAL_LITERAL(_ft2_s, KinematicViscosity, square_feet_per_second)
CAUDAL_LITERAL(_Pa, PressureDifference, pascals)
CAUDAL_LITERAL(_kPa, PressureDifference, kilopascals)
CAUDAL_LITERAL(_MPa, PressureDifference, megapascals)
CAUDAL_LITERAL(_mbar, PressureDifference, millibar)
CAUDAL_LITERAL(_bar, PressureDifference, bar)
CAUDAL_LITERAL(_atm, PressureDifference, atmospheres)
CAUDAL_LITERAL(_psi, PressureDifference, psi)
CAUDAL_LITERAL(_kgf_cm2, PressureDifference, kgf_per_square_centimetre)
CAUDAL_LITERAL(_mH2O, PressureDifference, metres_of_water)
CAUDAL_LITERAL(_ftH2O, PressureDifference, feet_of_water)
CAUDAL_LITERAL(_kPag, GaugePressure, kilopascals_gauge)
CAUDAL_LITERAL(_barg, GaugePressure, barg)
CAUDAL_LITERAL(_psig, GaugePressure, psig)
CAUDAL_LITERAL(_kPaa, AbsolutePressure, kilopascals_absolute)
CAUDAL_LITERAL(_bara, AbsolutePressure, bara)
CAUDAL_LITERAL(_psia, AbsolutePressure, psia)
CAUDAL_LITERAL(_Pa_m, PressureGradient, pascals_per_metre)
CAUDAL_LITERAL(_psi_100ft, PressureGradient, psi_per_100_feet)
CAUDAL_LITERAL(_kN_m3, PressureGradient, kilonewtons_per_cubic_metre)
CAUDAL_LITERAL(_lbf_ft3, PressureGradient, pounds_force_per_cubic_foot)
CAUDAL_LITERAL(_J, Energy, joules)
CAUDAL_LITERAL(_kWh, Energy, kilowatt_hours)
CAUDAL_LITERAL(_W, Power, watts)
CAUDAL_LITERAL(_kW, Power, kilowatts)
CAUDAL_LITERAL(_hp, Power, horsepower)
CAUDAL_LITERAL(_metric_hp, Power, metric_horsepower)
CAUDAL_LITERAL(_kgf_m_s, Power, kgf_metres_per_second)
CAUDAL_LITERAL(_J_kg, SpecificEnergy, joules_per_kilogram)
CAUDAL_LITERAL(_kgf_m_kg, SpecificEnergy, kgf_metres_per_kilogram)
CAUDAL_LITERAL(_J_kg_K, SpecificHeat, joules_per_kilogram_kelvin)
CAUDAL_LITERAL(_W_m_K, ThermalConductivity, watts_per_metre_kelvin)
CAUDAL_LITERAL(_W_m2_K, HeatTransferCoefficient, watts_per_square_metre_kelvin)
CAUDAL_LITERAL(_W_K, ThermalConductance, watts_per_kelvin)
CAUDAL_LITERAL(_kW_K, ThermalConductance, kilowatts_per_kelvin)
CAUDAL_LITERAL(_W_m, PowerPerLength, watts_per_metre)
CAUDAL_LITERAL(_per_K, ThermalExpansion, per_kelvin)
CAUDAL_LITERAL(_K, Temperature, kelvin)
CAUDAL_LITERAL(_delta_K, TemperatureDifference, kelvin_difference)
CAUDAL_LITERAL(_rad, Angle, radians)
CAUDAL_LITERAL(_deg, Angle, degrees)
CAUDAL_LITERAL(_rad_s, RotationalSpeed, radians_per_second)
CAUDAL_LITERAL(_rpm, RotationalSpeed, rpm)
CAUDAL_LITERAL(_g_mol, MolarMass, grams_per_mole)

#undef CAUDAL_LITERAL

constexpr detail::TemperatureReading operator""_degC(long double x) {
    return {static_cast<double>(x), units::degrees_celsius};
}
constexpr detail::TemperatureReading operator""_degC(unsigned long long x) {
    return {static_cast<double>(x), units::degrees_celsius};
}
constexpr detail::TemperatureReading operator""_degF(long double x) {
    return {static_cast<double>(x), units::degrees_fahrenheit};
}
constexpr detail::TemperatureReading operator""_degF(unsigned long long x) {
    return {static_cast<double>(x), units::degrees_fahrenheit};
}

}  // namespace caudal::literals
