#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/names.hpp>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail {

CAUDAL_INLINE std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t swap =
                diagonal + (ascii_lower(letter) == ascii_lower(b[j - 1]) ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({swap, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

CAUDAL_INLINE std::string name_list(std::span<const std::string_view> names, std::size_t most) {
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
        text += message(i == 0 ? "" : ", ", in_quotes(names[i]));
    }
    return names.size() > most ? message(text, " and ", names.size() - most, " more") : text;
}

/// As "long-radius-elbow-90" has those of "elbow-90-long".
[[nodiscard]] inline bool has_words_of(std::string_view candidate, std::string_view name) {
    for (std::size_t from = 0; from < name.size();) {
        const std::size_t end = std::min(name.find_first_of("-_ ", from), name.size());
        if (candidate.find(name.substr(from, end - from)) == std::string_view::npos) {
            return false;
        }
        from = end + 1;
    }
    return name.size() > 2;
}

CAUDAL_INLINE std::vector<std::string_view> near_names(std::string_view name,
                                                       std::span<const std::string_view> known) {
    constexpr std::size_t compared = 100;  // bytes; the distance costs their square
    std::vector<std::pair<std::size_t, std::string_view>> ranked;
    name = name.substr(0, compared);
    for (const std::string_view candidate : known) {
        const std::size_t distance = edit_distance(name, candidate.substr(0, compared));
        if (distance <= 1 + name.size() / 4 ||
            (name.size() > 2 && candidate.find(name) != std::string_view::npos)) {
            ranked.emplace_back(distance, candidate);
        } else if (has_words_of(candidate, name)) {
            ranked.emplace_back(compared + candidate.size(), candidate);
        }
    }
    // Failing those, a name of several words that are all there: "pe-sdr-11" for "PE100-SDR11".
    std::string lower{name};
    std::transform(lower.begin(), lower.end(), lower.begin(), ascii_lower);
    for (const std::string_view candidate : known.first(ranked.empty() ? known.size() : 0)) {
        if (candidate.find('-') != std::string_view::npos && has_words_of(lower, candidate)) {
            ranked.emplace_back(edit_distance(name, candidate.substr(0, compared)), candidate);
        }
    }
    std::vector<std::string_view> closest;
    while (!ranked.empty() && closest.size() < 3) {
        const auto best = std::min_element(ranked.begin(), ranked.end());
        closest.push_back(best->second);
        ranked.erase(best);
    }
    return closest;
}

CAUDAL_INLINE void throw_unknown_name(std::string_view what, std::string_view name,
                                      std::span<const std::string_view> known) {
    const auto closest = near_names(name, known);
    std::string text = message("unknown ", what, " ", in_quotes(name));
    if (!closest.empty()) {
        text += message("; did you mean ", name_list(closest), "?");
    } else if (!known.empty()) {
        text += message("; choose from ", name_list(known));
    }
    throw InvalidInput{text};
}

}  // namespace caudal::detail
