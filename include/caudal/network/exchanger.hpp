#pragma once

#include <caudal/core/error.hpp>
#include <caudal/network/link.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string>

namespace caudal {

/// How the two streams of an exchanger pass each other.
enum class Arrangement {
    counterflow,     ///< they enter at opposite ends
    parallel_flow,   ///< they enter at the same end
    shell_and_tube,  ///< one shell pass, and an even number of tube passes
    crossflow,       ///< one pass, with neither stream mixed
};

/// The side of an exchanger that is no part of the network, such as the air through a coil.
struct OutsideStream {
    Temperature temperature;  ///< at which it enters
    /// Without one it stays at that temperature, as a room or condensing steam does.
    std::optional<MassFlow> mass_flow{};
    SpecificHeat specific_heat = SpecificHeat::zero();
    /// Where it would condense, freeze or boil. It has no latent heat, so leaving past one warns.
    std::optional<Temperature> min_temperature{};
    std::optional<Temperature> max_temperature{};

    /// Once it has given this heat to the link.
    [[nodiscard]] Temperature outlet_temperature(Power given) const;

    friend bool operator==(const OutsideStream&, const OutsideStream&) = default;
};

/// Heat that passes between a link and a `second` one or a `stream`; links give their own losses.
/// Q = effectiveness C_min (T_hot - T_cold) at the inlets, where C = m cp. It takes `ua` or
/// `effectiveness`.
struct Exchanger {
    std::string name;
    LinkId first;
    std::optional<LinkId> second{};
    std::optional<ThermalConductance> ua{};
    std::optional<double> effectiveness{};  ///< a fraction, the same at every flow
    /// With both flows as their links are drawn. If one reverses, counterflow and parallel flow
    /// change places.
    Arrangement arrangement = Arrangement::counterflow;
    std::optional<OutsideStream> stream{};

    void validate() const;
    friend bool operator==(const Exchanger&, const Exchanger&) = default;
};

/// From NTU = UA / C_min and the ratio C_min / C_max.
[[nodiscard]] double exchanger_effectiveness(Arrangement arrangement, double transfer_units,
                                             double capacity_ratio);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/exchanger_impl.hpp>
#endif
