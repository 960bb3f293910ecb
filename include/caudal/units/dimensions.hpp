#pragma once

// Dimensions are named structs, so that a compile error says Length and Flow.

#include <concepts>
#include <string_view>
#include <type_traits>

/// Private types that users' values are made of. No function stands here, so that
/// argument-dependent lookup finds none of `detail`'s for a call on such a value.
namespace caudal::detail::visible {

/// Exponents of length, mass, time and temperature.
template <int L, int M, int T, int K = 0>
struct Exponents {
    using Powers = Exponents;
    static constexpr std::string_view si_symbol = "(SI)";
};

}  // namespace caudal::detail::visible

namespace caudal::detail {
using visible::Exponents;
}

namespace caudal::dimension {

// clang-format off
struct Length : detail::Exponents<1, 0, 0> { static constexpr std::string_view si_symbol = "m"; };
struct Area : detail::Exponents<2, 0, 0> { static constexpr std::string_view si_symbol = "m2"; };
struct Volume : detail::Exponents<3, 0, 0> { static constexpr std::string_view si_symbol = "m3"; };
struct Mass : detail::Exponents<0, 1, 0> { static constexpr std::string_view si_symbol = "kg"; };
struct Time : detail::Exponents<0, 0, 1> { static constexpr std::string_view si_symbol = "s"; };
struct Velocity : detail::Exponents<1, 0, -1> { static constexpr std::string_view si_symbol = "m/s"; };
struct Acceleration : detail::Exponents<1, 0, -2> { static constexpr std::string_view si_symbol = "m/s2"; };
struct Flow : detail::Exponents<3, 0, -1> { static constexpr std::string_view si_symbol = "m3/s"; };
struct MassFlow : detail::Exponents<0, 1, -1> { static constexpr std::string_view si_symbol = "kg/s"; };
struct MassFlux : detail::Exponents<-2, 1, -1> { static constexpr std::string_view si_symbol = "kg/(m2 s)"; };
struct Density : detail::Exponents<-3, 1, 0> { static constexpr std::string_view si_symbol = "kg/m3"; };
struct Viscosity : detail::Exponents<-1, 1, -1> { static constexpr std::string_view si_symbol = "Pa s"; };
struct KinematicViscosity : detail::Exponents<2, 0, -1> { static constexpr std::string_view si_symbol = "m2/s"; };
struct Force : detail::Exponents<1, 1, -2> { static constexpr std::string_view si_symbol = "N"; };
struct PressureDifference : detail::Exponents<-1, 1, -2> { static constexpr std::string_view si_symbol = "Pa"; };
struct PressureGradient : detail::Exponents<-2, 1, -2> { static constexpr std::string_view si_symbol = "Pa/m"; };
struct Energy : detail::Exponents<2, 1, -2> { static constexpr std::string_view si_symbol = "J"; };
struct Power : detail::Exponents<2, 1, -3> { static constexpr std::string_view si_symbol = "W"; };
struct SpecificEnergy : detail::Exponents<2, 0, -2> { static constexpr std::string_view si_symbol = "J/kg"; };
struct SpecificHeat : detail::Exponents<2, 0, -2, -1> { static constexpr std::string_view si_symbol = "J/(kg K)"; };
struct TemperatureDifference : detail::Exponents<0, 0, 0, 1> { static constexpr std::string_view si_symbol = "K"; };
struct ThermalConductivity : detail::Exponents<1, 1, -3, -1> { static constexpr std::string_view si_symbol = "W/(m K)"; };
struct HeatTransferCoefficient : detail::Exponents<0, 1, -3, -1> { static constexpr std::string_view si_symbol = "W/(m2 K)"; };
struct ThermalConductance : detail::Exponents<2, 1, -3, -1> { static constexpr std::string_view si_symbol = "W/K"; };
struct PowerPerLength : detail::Exponents<1, 1, -3> { static constexpr std::string_view si_symbol = "W/m"; };
struct ThermalExpansion : detail::Exponents<0, 0, 0, -1> { static constexpr std::string_view si_symbol = "1/K"; };

// These add and scale, but take no part in products of quantities.
struct Angle { static constexpr std::string_view si_symbol = "rad"; };
struct RotationalSpeed { static constexpr std::string_view si_symbol = "rad/s"; };
struct MolarMass { static constexpr std::string_view si_symbol = "kg/mol"; };

// Points on a scale: two of them subtract to a difference, and do not add.
struct Temperature { using Difference = TemperatureDifference; static constexpr std::string_view si_symbol = "K"; };
struct GaugePressure { using Difference = PressureDifference; static constexpr std::string_view si_symbol = "Pa(g)"; };
struct AbsolutePressure { using Difference = PressureDifference; static constexpr std::string_view si_symbol = "Pa(a)"; };
// clang-format on

}  // namespace caudal::dimension

namespace caudal::detail {

template <class D>
concept Dimension = requires { D::si_symbol; };
template <class D>
concept PointDimension = Dimension<D> && requires { typename D::Difference; };
template <class D>
concept LinearDimension = Dimension<D> && !PointDimension<D>;
template <class D>
concept ProductDimension = Dimension<D> && requires { typename D::Powers; };

template <ProductDimension D>
struct NameOfPowers {
    static D name(typename D::Powers);
};
template <ProductDimension... Candidates>
struct Names : NameOfPowers<Candidates>... {
    using NameOfPowers<Candidates>::name...;
    template <ProductDimension Powers>
    static Powers name(Powers);
};

/// The named dimension with these exponents, or the bare exponents if it has no name.
template <ProductDimension Powers>
using Named =
    decltype(Names<dimension::Length, dimension::Area, dimension::Volume, dimension::Mass,
                   dimension::Time, dimension::Velocity, dimension::Acceleration, dimension::Flow,
                   dimension::MassFlow, dimension::MassFlux, dimension::Density,
                   dimension::Viscosity, dimension::KinematicViscosity, dimension::Force,
                   dimension::PressureDifference, dimension::PressureGradient, dimension::Energy,
                   dimension::Power, dimension::SpecificEnergy, dimension::SpecificHeat,
                   dimension::TemperatureDifference, dimension::ThermalConductivity,
                   dimension::HeatTransferCoefficient, dimension::ThermalConductance,
                   dimension::PowerPerLength, dimension::ThermalExpansion>::name(Powers{}));

template <int Sign, int L, int M, int T, int K, int L2, int M2, int T2, int K2>
Exponents<L + Sign * L2, M + Sign * M2, T + Sign * T2, K + Sign * K2> combine(
    Exponents<L, M, T, K>, Exponents<L2, M2, T2, K2>);

/// A times B for Sign 1, A over B for Sign -1.
template <ProductDimension A, int Sign, ProductDimension B>
using Combined = Named<decltype(combine<Sign>(typename A::Powers{}, typename B::Powers{}))>;

using Dimensionless = Exponents<0, 0, 0>;

}  // namespace caudal::detail
