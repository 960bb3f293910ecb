#pragma once

// The pipe of the options in each size of a series, since the loss of some fittings goes by size.

#include <fmt/format.h>
#include <caudal/catalog/named.hpp>
#include <caudal/io/parse_values.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>
#include "pipe_options.hpp"

namespace caudal::cli::single_pipe {

/// The pipe in one size of the series. There is none where a fitting's table lacks that size.
struct Trial {
    Section section;
    std::optional<Pipe> pipe{};
    std::string why_not{};
};

[[nodiscard]] inline std::vector<Trial> trials_from(const Arguments& arguments) {
    const NamedValues description = pipe_values(arguments);
    const PipeSeries series = arguments.get("--series", named_pipe_series);
    std::vector<Trial> trials;
    for (const Section& section : series.sections) {
        try {
            trials.push_back({section, parse_pipe(description, section)});
        } catch (const InvalidInput& error) {
            trials.push_back({section, std::nullopt, error.what()});
        }
    }
    return trials;
}

/// The first pipe that can be made; or if there is none, the reason as an error.
[[nodiscard]] inline Pipe first_pipe(const std::vector<Trial>& trials) {
    for (const Trial& trial : trials) {
        if (trial.pipe) {
            return *trial.pipe;
        }
    }
    throw InvalidInput{trials.at(trials.size() / 2).why_not};
}

inline void warn_of_untried(const std::vector<Trial>& trials, std::size_t choice,
                            Warnings& warnings) {
    if (choice > 0 && !trials[choice - 1].pipe) {
        const Trial& smaller = trials[choice - 1];
        warnings.push_back({WarningKind::not_computed,
                            fmt::format("{} might serve, but could not be tried; {}",
                                        smaller.section.stock.value().name, smaller.why_not)});
    }
}

}  // namespace caudal::cli::single_pipe
