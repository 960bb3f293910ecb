#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/network/exchanger.hpp>
#include <cmath>

namespace caudal {

CAUDAL_INLINE Temperature OutsideStream::outlet_temperature(Power given) const {
    const double rate = mass_flow ? mass_flow->si() * specific_heat.si() : 0;
    return Temperature::from_si(temperature.si() - (rate > 0 ? given.si() / rate : 0));
}

CAUDAL_INLINE void Exchanger::validate() const {
    if (second.has_value() == stream.has_value()) {
        throw InvalidInput{"its other side is either a second link or a stream"};
    }
    if (stream) {
        detail::require_positive(stream->temperature, "the temperature of its stream");
        if (stream->mass_flow) {
            detail::require_non_negative(*stream->mass_flow, "the flow of its stream");
            detail::require_positive(stream->specific_heat, "the specific heat of its stream");
        }
    }
    if (first == second) {
        throw InvalidInput{"its two sides are the same link"};
    }
    if (ua.has_value() == effectiveness.has_value()) {
        throw InvalidInput{"give either its UA or its effectiveness"};
    }
    if (ua) {
        detail::require_non_negative(*ua, "its UA");
    } else {
        detail::require_between(*effectiveness, 0, 1, "its effectiveness (a fraction)");
    }
}

CAUDAL_INLINE double exchanger_effectiveness(Arrangement arrangement, double transfer_units,
                                             double capacity_ratio) {
    detail::require_non_negative(transfer_units, "the number of transfer units");
    detail::require_between(capacity_ratio, 0, 1, "the ratio of the capacity rates");
    const double ntu = transfer_units;
    const double ratio = capacity_ratio;
    if (arrangement == Arrangement::parallel_flow) {
        return -std::expm1(-ntu * (1 + ratio)) / (1 + ratio);
    }
    if (arrangement == Arrangement::shell_and_tube) {
        const double root = std::hypot(1.0, ratio);
        const double spread = std::tanh(ntu * root / 2);
        return 2 * spread / ((1 + ratio) * spread + root);
    }
    if (arrangement == Arrangement::crossflow && ratio > 0) {
        // The usual fit to the exact series; see docs/network-heat.md for its error.
        return -std::expm1(std::pow(ntu, 0.22) * std::expm1(-ratio * std::pow(ntu, 0.78)) / ratio);
    }
    // In this form it holds for equal rates too, where the usual one is 0/0.
    const double growth = ratio < 1 ? -std::expm1(-ntu * (1 - ratio)) / (1 - ratio) : ntu;
    return growth / (1 + ratio * growth);
}

}  // namespace caudal
