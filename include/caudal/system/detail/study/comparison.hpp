#pragma once

// Each case against the first: what changed most, and what crossed a limit.

#include <algorithm>
#include <caudal/core/detail/require.hpp>
#include <caudal/system/detail/study/side_by_side.hpp>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::studies {

/// Some rows of one quantity. It points into the tables that it was made from.
struct Rows {
    const SideBySide* table;
    const CaseSeries* series;
    std::vector<std::size_t> rows{};

    [[nodiscard]] const readings::Subject& subject(std::size_t row) const {
        return table->rows[row].subject;
    }
    [[nodiscard]] const Cell& cell(std::size_t in_case, std::size_t row) const {
        return series->cells[in_case][row];
    }
};

[[nodiscard]] inline std::optional<double> change_of(const CaseSeries& series, std::size_t in_case,
                                                     std::size_t row) {
    const auto before = series.cells[0][row].number;
    const auto after = series.cells[in_case][row].number;
    return before && after ? std::optional{*after - *before} : std::nullopt;
}

/// Orders rows by a size, the largest first.
[[nodiscard]] inline std::vector<std::size_t> largest_first(
    std::vector<std::pair<double, std::size_t>> sized) {
    std::sort(sized.begin(), sized.end(), [](const auto& a, const auto& b) {
        return std::pair{-a.first, a.second} < std::pair{-b.first, b.second};
    });
    std::vector<std::size_t> rows;
    rows.reserve(sized.size());
    for (const auto& entry : sized) {
        rows.push_back(entry.second);
    }
    return rows;
}

inline constexpr double beyond_measure = std::numeric_limits<double>::max();

/// The largest first. Other words, and a value that comes or goes, outrank any number.
[[nodiscard]] inline Rows changed_rows(const SideBySide& table, const CaseSeries& series,
                                       std::size_t in_case) {
    std::vector<std::pair<double, std::size_t>> sized;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        if (!table.rows[row].in_case[0] || !table.rows[row].in_case[in_case]) {
            continue;
        }
        const Cell& before = series.cells[0][row];
        const Cell& after = series.cells[in_case][row];
        if (const auto change = change_of(series, in_case, row)) {
            if (!series.is_noise(*change)) {
                sized.emplace_back(std::abs(*change), row);
            }
        } else if (before.words != after.words || before.blank() != after.blank()) {
            sized.emplace_back(beyond_measure, row);
        }
    }
    return {&table, &series, largest_first(std::move(sized))};
}

/// One of `StudyLimits`, on the quantity that it bounds and in the unit of that.
struct Limit {
    std::string_view key;  ///< "min_pressure"
    const SideBySide* table;
    const CaseSeries* series;
    double value;

    [[nodiscard]] bool is_minimum() const { return key.starts_with("min"); }

    /// How far a row is on the wrong side; not positive if it is within the limit. A junction that
    /// no source reaches, or a hydrant whose flow did not settle, has not met a minimum.
    [[nodiscard]] double excess(std::size_t in_case, std::size_t row) const {
        if (!table->is_judged(row, in_case)) {
            return 0;
        }
        if (const auto number = series->cells[in_case][row].number) {
            const double size = table->of_links ? std::abs(*number) : *number;
            const double over = is_minimum() ? value - size : size - value;
            return series->is_noise(over) ? 0 : over;
        }
        const CaseSeries* why = table->find("limit");
        const bool boundless =
            why != nullptr && why->cells[in_case][row].words == to_string(FireFlowLimit::unbounded);
        return is_minimum() && !boundless && !table->of_links ? beyond_measure : 0;
    }

    /// The worst first.
    [[nodiscard]] Rows beyond(std::size_t in_case) const {
        std::vector<std::pair<double, std::size_t>> sized;
        for (std::size_t row = 0; row < table->rows.size(); ++row) {
            if (const double over = excess(in_case, row); over > 0) {
                sized.emplace_back(over, row);
            }
        }
        return {table, series, largest_first(std::move(sized))};
    }

    /// The rows of both cases that are beyond the limit in one and not in the other.
    [[nodiscard]] Rows crossed(std::size_t beyond_in, std::size_t within_in) const {
        Rows found = beyond(beyond_in);
        std::erase_if(found.rows, [&](std::size_t row) {
            const bool removed = beyond_in == 0 && !table->rows[row].in_case[within_in];
            return removed || excess(within_in, row) > 0;
        });
        return found;
    }
};

/// Refuses a limit that the results have no quantity for.
[[nodiscard]] inline std::vector<Limit> limits_on(const std::vector<SideBySide>& tables,
                                                  const StudyLimits& given) {
    std::vector<Limit> limits;
    const auto add = [&](std::string_view key, const auto& value, std::string_view noun,
                         std::string_view quantity) {
        if (!value || tables.empty()) {
            return;
        }
        require_finite(*value, key);
        for (const SideBySide& table : tables) {
            if (const CaseSeries* series = table.find(quantity); series && table.noun == noun) {
                limits.push_back({key, &table, series, value->si() / series->about.unit.factor});
                return;
            }
        }
        throw InvalidInput{message("the limit ", key, " does not apply to this kind of result")};
    };
    if (!tables.empty() && tables.front().noun == "Junction") {
        add("min_pressure", given.min_pressure, "Junction", "lowest_pressure");
    } else {
        add("min_pressure", given.min_pressure, "Node", "pressure");
    }
    add("max_pressure", given.max_pressure, "Node", "pressure");
    add("max_velocity", given.max_velocity, "Link",
        tables.size() > 1 ? tables[1].velocities()->about.key : "velocity");
    add("min_velocity", given.min_velocity, "Link", "velocity");
    add("min_flow", given.min_flow, "Hydrant", "flow");
    return limits;
}

/// Those of `warnings` that are about something of which `others` has no warning of that kind.
[[nodiscard]] inline Warnings not_among(Warnings warnings, const Warnings& others) {
    const auto topics = [](const Warning& warning) {
        std::vector<std::string> all{message(to_string(warning.kind))};
        for (const std::string& node : warning.nodes) {
            all.push_back(message(all.front(), " node ", node));
        }
        for (const std::string& link : warning.links) {
            all.push_back(message(all.front(), " link ", link));
        }
        return all;
    };
    std::set<std::string> known;
    for (const Warning& other : others) {
        const std::vector<std::string> all = topics(other);
        known.insert(all.begin(), all.end());
    }
    std::erase_if(warnings, [&](const Warning& warning) {
        const std::vector<std::string> all = topics(warning);
        return std::all_of(all.begin(), all.end(),
                           [&](const std::string& topic) { return known.contains(topic); });
    });
    return warnings;
}

struct LimitCrossing {
    Limit limit;
    bool now_beyond;  ///< or else now within
    Rows rows;
};

/// A case against the first.
struct Comparison {
    std::vector<Rows> changes{};  ///< of each quantity that has any
    std::vector<LimitCrossing> crossings{};
    std::vector<readings::Subject> added{};
    std::vector<readings::Subject> removed{};
    Warnings new_warnings{};
    Warnings cleared_warnings{};
};

/// Nothing for the first case itself, or if either has no result.
[[nodiscard]] inline std::optional<Comparison> compare(const Study& study,
                                                       const std::vector<SideBySide>& tables,
                                                       std::size_t index) {
    if (index == 0 || !study.cases[0].result || !study.cases[index].result) {
        return std::nullopt;
    }
    Comparison found;
    for (const SideBySide& table : tables) {
        for (const CaseSeries& series : table.series) {
            if (series.about.use == Use::compared) {
                found.changes.push_back(changed_rows(table, series, index));
            }
        }
        for (const SideBySide::Row& row : table.rows) {
            if (row.in_case[0] != row.in_case[index]) {
                (row.in_case[0] ? found.removed : found.added).push_back(row.subject);
            }
        }
    }
    for (const Limit& limit : limits_on(tables, study.limits)) {
        found.crossings.push_back({limit, true, limit.crossed(index, 0)});
        found.crossings.push_back({limit, false, limit.crossed(0, index)});
    }
    std::erase_if(found.changes, [](const Rows& some) { return some.rows.empty(); });
    std::erase_if(found.crossings, [](const LimitCrossing& one) { return one.rows.rows.empty(); });
    const Warnings before = warnings_of(study.cases[0]);
    const Warnings after = warnings_of(study.cases[index]);
    found.new_warnings = not_among(after, before);
    found.cleared_warnings = not_among(before, after);
    return found;
}

}  // namespace caudal::detail::studies
