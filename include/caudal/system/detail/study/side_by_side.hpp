#pragma once

// The readings of several cases, matched by name.

#include <algorithm>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/io/detail/gas_text.hpp>
#include <caudal/io/detail/readings.hpp>
#include <caudal/system/detail/study/cases.hpp>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace caudal::detail::studies {

using readings::Cell;
using readings::Use;

/// One quantity in all the cases.
struct CaseSeries {
    readings::Readout about;                 ///< without cells
    std::vector<std::vector<Cell>> cells{};  ///< by case and row

    [[nodiscard]] bool is_noise(double value) const {
        return std::abs(value) * about.unit.factor <= about.noise;
    }

    [[nodiscard]] bool has_words() const {
        return any([](const Cell& cell) { return !cell.words.empty(); });
    }

    /// Whether it holds anything but blanks and zeros.
    [[nodiscard]] bool says_anything() const {
        return has_words() || any([&](const Cell& c) { return !is_noise(c.number.value_or(0)); });
    }

    /// Enough to give the median value its figures.
    [[nodiscard]] int decimals() const {
        std::vector<double> sizes;
        for (const std::vector<Cell>& column : cells) {
            for (const Cell& cell : column) {
                if (cell.number && !is_noise(*cell.number)) {
                    sizes.push_back(std::abs(*cell.number));
                }
            }
        }
        if (sizes.empty()) {
            return 0;
        }
        if (about.in_tiers) {
            return gas_pressure_decimals(sizes, about.unit);
        }
        const auto middle = sizes.begin() + std::ssize(sizes) / 2;
        std::nth_element(sizes.begin(), middle, sizes.end());
        return decimals_for(*middle, about.figures);
    }

private:
    template <std::predicate<const Cell&> Test>
    [[nodiscard]] bool any(const Test& test) const {
        return std::any_of(cells.begin(), cells.end(), [&](const std::vector<Cell>& column) {
            return std::any_of(column.begin(), column.end(), test);
        });
    }
};

/// The nodes, or the links, of all the cases: a row for each name.
struct SideBySide {
    struct Row {
        readings::Subject subject;
        std::size_t first_case;  ///< in whose network the subject's index holds
        std::vector<bool> in_case;
    };

    std::string_view noun;
    bool of_links = false;
    std::vector<Row> rows{};
    std::vector<CaseSeries> series{};

    [[nodiscard]] const CaseSeries* find(std::string_view key) const {
        const auto found = std::find_if(series.begin(), series.end(),
                                        [&](const CaseSeries& s) { return s.about.key == key; });
        return found == series.end() ? nullptr : &*found;
    }

    /// That by which links are judged.
    [[nodiscard]] const CaseSeries* velocities() const {
        const CaseSeries* of_gas = find("highest_velocity");
        return of_gas != nullptr ? of_gas : find("velocity");
    }

    /// Only junctions count towards extremes and limits of nodes.
    [[nodiscard]] bool is_judged(std::size_t row, std::size_t in_case) const {
        return rows[row].in_case[in_case] && (of_links || rows[row].subject.type == "junction");
    }
};

using RowIndex = std::unordered_map<std::string, std::size_t>;

inline void add_case(SideBySide& table, RowIndex& row_of, readings::Readings from,
                     std::size_t index, std::size_t cases) {
    std::vector<std::size_t> rows;
    for (readings::Subject& subject : from.subjects) {
        const auto [entry, fresh] = row_of.emplace(subject.name, table.rows.size());
        if (fresh) {
            table.rows.push_back({std::move(subject), index, std::vector<bool>(cases)});
        }
        table.rows[entry->second].in_case[index] = true;
        rows.push_back(entry->second);
    }
    for (readings::Readout& about : from.series) {
        std::vector<Cell> cells = std::exchange(about.cells, {});
        const auto same = [&](const CaseSeries& series) { return series.about.key == about.key; };
        const auto known = std::find_if(table.series.begin(), table.series.end(), same);
        CaseSeries& series = known != table.series.end()
                                 ? *known
                                 : table.series.emplace_back(
                                       CaseSeries{about, std::vector<std::vector<Cell>>(cases)});
        series.cells[index].resize(table.rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            series.cells[index][rows[i]] = std::move(cells[i]);
        }
    }
    for (CaseSeries& series : table.series) {
        for (std::vector<Cell>& column : series.cells) {
            column.resize(table.rows.size());
        }
    }
}

/// Empty if no case has a result.
[[nodiscard]] inline std::vector<SideBySide> side_by_side(const Study& study,
                                                          const DisplayUnits& shown) {
    std::vector<SideBySide> tables;
    std::vector<RowIndex> indexes;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        const StudyCase& one = study.cases[c];
        if (!one.result) {
            continue;
        }
        auto all = use_result(*one.result, *one.network, [&](const auto&... result) {
            return readings::readings_of(result..., shown);
        });
        indexes.resize(all.size());
        for (std::size_t t = 0; t < all.size(); ++t) {
            if (t == tables.size()) {
                tables.push_back({all[t].noun, all[t].of_links});
            }
            add_case(tables[t], indexes[t], std::move(all[t]), c, study.cases.size());
        }
    }
    return tables;
}

}  // namespace caudal::detail::studies
