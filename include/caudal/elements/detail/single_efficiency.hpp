#pragma once

#include <caudal/core/scalar.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/elements/machine.hpp>
#include <optional>

namespace caudal::detail {

/// Of a pump that has no curve of efficiency, if it states one.
template <Scalar T>
[[nodiscard]] std::optional<T> single_efficiency(const BasicElement<T>& element) {
    if (const auto* pump = element.template get_if<BasicFixedHeadPump<T>>()) {
        return pump->efficiency;
    }
    const auto* pump = element.template get_if<BasicDisplacementPump<T>>();
    return pump != nullptr ? pump->efficiency : std::nullopt;
}

}  // namespace caudal::detail
