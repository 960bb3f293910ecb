#pragma once

// Wording that keeps its quantities, so that a warning can be read in any units:
//
//     make_warning(WarningKind::pump_shut, name, "the lift is ", in_head_units(lift), " at ", flow)

#include <caudal/core/detail/message.hpp>
#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/units/dimensions.hpp>
#include <caudal/units/quantity.hpp>
#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail {

using Measured = WarningQuantity::Measure;

/// A unit whose dimension is known only at run time.
struct AnyUnit {
    double factor;
    std::string_view symbol;
    double offset = 0;

    constexpr AnyUnit(double si_per_unit, std::string_view written, double zero = 0)
        : factor{si_per_unit}, symbol{written}, offset{zero} {}
    template <Dimension D>
    constexpr AnyUnit(Unit<D> unit) : AnyUnit{unit.factor, unit.symbol, unit.offset} {}

    [[nodiscard]] std::string worded(double si) const;
};

/// The unit in which `Warning::message` gives a quantity.
[[nodiscard]] constexpr AnyUnit si_wording_unit(Measured measure) {
    // clang-format off
    switch (measure) {
        case Measured::length: case Measured::head: return {1, "m"};
        case Measured::diameter: return {1e-3, "mm"};
        case Measured::volume: return {1, "m3"};
        case Measured::flow: return {1e-3, "L/s"};
        case Measured::mass_flow: return {1, "kg/s"};
        case Measured::velocity: return {1, "m/s"};
        case Measured::pressure: case Measured::gauge_pressure: return {1e3, "kPa"};
        case Measured::absolute_pressure: return {1e3, "kPa absolute"};
        case Measured::density: return {1, "kg/m3"};
        case Measured::viscosity: return {1e-3, "mPa s"};
        case Measured::kinematic_viscosity: return {1e-6, "cSt"};
        case Measured::temperature: return {1, "°C", 273.15};
        case Measured::power: case Measured::heat: return {1e3, "kW"};
    }
    // clang-format on
    return {1, ""};
}

// clang-format off
constexpr Measured measure_of(dimension::Length /*tag*/) { return Measured::length; }
constexpr Measured measure_of(dimension::Volume /*tag*/) { return Measured::volume; }
constexpr Measured measure_of(dimension::Flow /*tag*/) { return Measured::flow; }
constexpr Measured measure_of(dimension::MassFlow /*tag*/) { return Measured::mass_flow; }
constexpr Measured measure_of(dimension::Velocity /*tag*/) { return Measured::velocity; }
constexpr Measured measure_of(dimension::PressureDifference /*tag*/) { return Measured::pressure; }
constexpr Measured measure_of(dimension::GaugePressure /*tag*/) { return Measured::gauge_pressure; }
constexpr Measured measure_of(dimension::AbsolutePressure /*tag*/) { return Measured::absolute_pressure; }
constexpr Measured measure_of(dimension::Density /*tag*/) { return Measured::density; }
constexpr Measured measure_of(dimension::Viscosity /*tag*/) { return Measured::viscosity; }
constexpr Measured measure_of(dimension::KinematicViscosity /*tag*/) { return Measured::kinematic_viscosity; }
constexpr Measured measure_of(dimension::Temperature /*tag*/) { return Measured::temperature; }
constexpr Measured measure_of(dimension::Power /*tag*/) { return Measured::power; }
// clang-format on

/// A length that is a head of fluid.
template <Scalar T>
[[nodiscard]] constexpr WarningQuantity in_head_units(Quantity<dimension::Length, T> head) {
    return {Measured::head, to_double(head.si())};
}

/// What a machine gives: a pump's is a head, and a fan's a pressure.
[[nodiscard]] constexpr WarningQuantity as_gain(bool of_gas, double metres, double pascals) {
    return {of_gas ? Measured::pressure : Measured::head, of_gas ? pascals : metres};
}

/// A length that is a bore, or of that order.
template <Scalar T>
[[nodiscard]] constexpr WarningQuantity in_bore_units(Quantity<dimension::Length, T> bore) {
    return {Measured::diameter, to_double(bore.si())};
}

/// Some words in SI, and the quantities among them.
struct Phrase {
    std::string text{};
    std::vector<WarningQuantity> quantities{};

    [[nodiscard]] bool empty() const { return text.empty(); }

    template <MessagePart Part>
    void append(const Part& part) {
        append_part(text, part);
    }
    template <Dimension D, Scalar T>
    void append(Quantity<D, T> quantity) {
        append(WarningQuantity{measure_of(D{}), to_double(quantity.si())});
    }
    void append(WarningQuantity quantity);
    void append(const Phrase& more);
    void append(const Warning& quoted);
};

template <class T>
concept PhrasePart = requires(Phrase& words, const T& part) { words.append(part); };

/// Joins text, numbers, quantities, phrases and the messages of warnings.
template <PhrasePart... Parts>
[[nodiscard]] Phrase phrase(const Parts&... parts) {
    Phrase words;
    (words.append(parts), ...);
    return words;
}

/// Gives a warning other words, which may quote its own, and keeps the rest of it.
void reword(Warning& warning, Phrase words);

/// A warning about the element of this name, which may be empty, worded as by `phrase`.
template <PhrasePart... Parts>
[[nodiscard]] Warning make_warning(WarningKind kind, std::string_view subject,
                                   const Parts&... parts) {
    Warning made{kind, {}, std::string{subject}};
    reword(made, phrase(parts...));
    return made;
}

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/units/detail/phrase_impl.hpp>
#endif
