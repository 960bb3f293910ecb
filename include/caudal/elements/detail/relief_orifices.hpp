#pragma once

#include <array>
#include <caudal/core/scalar.hpp>
#include <caudal/units/constants.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <utility>

namespace caudal::detail {

/// The letter and area of the least orifice of API 526 that has this effective area. The table is
/// as fluids 1.3.1 has it.
[[nodiscard]] inline std::optional<std::pair<char, Area>> standard_orifice(Area needed) {
    struct Row {
        char letter;
        double square_inches;
    };
    // clang-format off
    constexpr std::array<Row, 14> rows{{
        {'D', 0.110}, {'E', 0.196}, {'F', 0.307}, {'G', 0.503}, {'H', 0.785}, {'J', 1.287}, {'K', 1.838},
        {'L', 2.853}, {'M', 3.60}, {'N', 4.34}, {'P', 6.38}, {'Q', 11.05}, {'R', 16.0}, {'T', 26.0}}};
    // clang-format on
    for (const Row& row : rows) {
        if (const Area area = Area::from_si(row.square_inches * square(units::inches.factor));
            area >= needed) {
            return std::pair{row.letter, area};
        }
    }
    return std::nullopt;
}

}  // namespace caudal::detail
