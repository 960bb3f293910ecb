#pragma once

// Gathers all that is wrong with a file, so that it can be told at once.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/error.hpp>
#include <caudal/system/detail/file/value.hpp>
#include <caudal/system/system_file_error.hpp>
#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

struct Problem {
    Place place;
    std::string key;
    std::string message;  ///< empty if it only follows from a problem that is on record
};

/// Ends the reading of one entry. It is no InvalidInput, so that nothing rewords it on its way up.
class Refusal : public std::exception {
public:
    Refusal() = default;
    Refusal(Place place, std::string key, std::string why)
        : problem{place, std::move(key), std::move(why)} {}

    [[nodiscard]] const char* what() const noexcept override { return problem.message.c_str(); }

    Problem problem{};
};

class Problems {
public:
    /// Registers a file, or another origin of changes, for `Place::source`.
    std::uint32_t add_source(std::string_view name) {
        sources_.emplace_back(name);
        return static_cast<std::uint32_t>(sources_.size() - 1);
    }

    /// One that many entries or cases share, as in a default, is kept once. Throws when full.
    void add(Problem problem) {
        const auto same = [&](const Problem& other) {
            return other.place == problem.place && other.message == problem.message &&
                   other.key == problem.key;
        };
        if (!problem.message.empty() && std::none_of(found_.begin(), found_.end(), same)) {
            found_.push_back(std::move(problem));
        }
        if (found_.size() >= SystemFileError::max_problems) {
            throw_all();
        }
    }

    /// Those of another case, which may word the same fault differently.
    void add_all(const Problems& others) {
        for (const Problem& problem : others.found_) {
            const auto same = [&](const Problem& other) {
                return other.place == problem.place && other.key == problem.key;
            };
            if (std::none_of(found_.begin(), found_.end(), same)) {
                add(problem);
            }
        }
    }

    void drop(Place place) {
        std::erase_if(found_, [&](const Problem& problem) { return problem.place == place; });
    }

    [[nodiscard]] bool any() const { return !found_.empty(); }

    /// "plant.toml:12"
    [[nodiscard]] std::string where(Place place) const {
        return message(name_of(place), place.line > 0 ? message(":", place.line) : "");
    }

    /// A path that is written at a place counts from the folder of that place's file.
    [[nodiscard]] std::string beside(Place place, const std::string& path) const {
        const std::string& file = sources_.at(place.source);
        const bool absolute =
            path.starts_with('/') || path.starts_with('\\') || path.find(':') == 1;
        return absolute ? path : file.substr(0, file.find_last_of("/\\") + 1) + path;
    }

    [[noreturn]] void throw_all() const {
        std::vector<Problem> sorted = found_;
        std::sort(sorted.begin(), sorted.end(), [](const Problem& a, const Problem& b) {
            return std::tie(a.place, a.key) < std::tie(b.place, b.key);
        });
        std::vector<SystemFileProblem> all;
        all.reserve(sorted.size());
        for (const auto& [place, key, why] : sorted) {
            all.push_back({name_of(place), place.line, key, why});
        }
        throw SystemFileError{std::move(all)};
    }

private:
    [[nodiscard]] std::string name_of(Place place) const {
        return printable(sources_.at(place.source));
    }

    std::vector<std::string> sources_;
    std::vector<Problem> found_;
};

}  // namespace caudal::detail::systems
