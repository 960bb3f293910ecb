#pragma once

// Wording of errors and warnings, without fmt and whatever the locale.

#include <caudal/core/scalar.hpp>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

namespace caudal::detail {

template <class T>
concept MessagePart = Number<T> || std::convertible_to<const T&, std::string_view>;

void append_part(std::string& text, std::string_view part);
void append_whole(std::string& text, long long number);
void append_whole(std::string& text, unsigned long long number);
void append_real(std::string& text, double number);

template <Number T>
void append_part(std::string& text, T number) {
    if constexpr (std::signed_integral<T>) {
        append_whole(text, static_cast<long long>(number));
    } else if constexpr (std::integral<T>) {
        append_whole(text, static_cast<unsigned long long>(number));
    } else {
        append_real(text, to_double(number));
    }
}

/// Joins text and numbers, the latter to five figures: message("length is ", 2.5, " m").
template <MessagePart... Parts>
[[nodiscard]] std::string message(const Parts&... parts) {
    std::string text;
    (append_part(text, parts), ...);
    return text;
}

/// A user's text with control characters as \xNN, so that it cannot drive a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// A user's text for a message: printable, in single quotes, and cut after about 80 bytes.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "valve 'V1'", or "the valve" if it has no name.
[[nodiscard]] std::string titled(std::string_view kind, std::string_view name);

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/core/detail/message_impl.hpp>
#endif
