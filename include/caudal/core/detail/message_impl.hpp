#pragma once

#include <array>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

namespace caudal::detail {

CAUDAL_INLINE void append_part(std::string& text, std::string_view part) {
    text += part;
}

CAUDAL_INLINE void append_whole(std::string& text, long long number) {
    text += std::to_string(number);
}

CAUDAL_INLINE void append_whole(std::string& text, unsigned long long number) {
    text += std::to_string(number);
}

CAUDAL_INLINE void append_real(std::string& text, double number) {
    std::array<char, 32> digits{};
    const bool whole = std::abs(number) >= 1e5 && std::abs(number) < 1e9;  // 101325, not 1.0132e+05
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), number,
                      whole ? std::chars_format::fixed : std::chars_format::general, whole ? 0 : 5);
    text.append(digits.data(), written.ptr);
}

CAUDAL_INLINE std::string printable(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string shown;
    for (std::size_t i = 0; i < text.size(); ++i) {
        auto byte = static_cast<unsigned char>(text[i]);
        const bool c1_control = byte == 0xC2 && i + 1 < text.size() &&
                                (static_cast<unsigned char>(text[i + 1]) & 0xE0U) == 0x80;
        if (c1_control) {
            byte = static_cast<unsigned char>(text[++i]);
        }
        if (c1_control || byte < 0x20 || byte == 0x7F) {
            shown += {'\\', 'x', hex[byte / 16U], hex[byte % 16U]};
        } else {
            shown += text[i];
        }
    }
    return shown;
}

CAUDAL_INLINE std::string in_quotes(std::string_view text) {
    std::size_t end = text.size() < 80 ? text.size() : 80;
    while (end > 0 && end < text.size() &&
           (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) {
        --end;  // not in the middle of a UTF-8 character
    }
    return message("'", printable(text.substr(0, end)), end < text.size() ? "...'" : "'");
}

CAUDAL_INLINE std::string titled(std::string_view kind, std::string_view name) {
    return name.empty() ? message("the ", kind) : message(kind, " ", in_quotes(name));
}

}  // namespace caudal::detail
