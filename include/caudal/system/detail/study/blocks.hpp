#pragma once

// What a study says to people, for a terminal and a page alike.

#include <algorithm>
#include <caudal/core/detail/names.hpp>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/format/detail/unmade_checks.hpp>
#include <caudal/system/detail/failure.hpp>
#include <caudal/system/detail/study/comparison.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

namespace caudal::detail::studies {

[[nodiscard]] inline std::string capitalised(std::string_view words) {
    std::string text{words};
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

[[nodiscard]] inline std::string text_of(const Cell& cell, int decimals) {
    if (cell.blank()) {
        return "-";
    }
    return cell.number ? with_decimals(*cell.number, decimals) : cell.words;
}

/// "below 300 kPa".
[[nodiscard]] inline std::string wrong_side(const Limit& limit) {
    return message(limit.is_minimum() ? "below " : "above ",
                   without_end_zeros(significant(limit.value)), " ",
                   limit.series->about.unit.symbol);
}

/// "Junctions below 300 kPa".
[[nodiscard]] inline std::string limit_heading(const Limit& limit) {
    return message(limit.table->noun == "Node" ? "Junction" : limit.table->noun, "s ",
                   wrong_side(limit));
}

[[nodiscard]] inline std::string names_of(const Rows& some) {
    std::vector<std::string_view> names;
    names.reserve(some.rows.size());
    for (const std::size_t row : some.rows) {
        names.emplace_back(some.subject(row).name);
    }
    return name_list(names);
}

[[nodiscard]] inline std::string names_of(const std::vector<readings::Subject>& subjects) {
    std::vector<std::string_view> names;
    names.reserve(subjects.size());
    for (const readings::Subject& subject : subjects) {
        names.emplace_back(subject.name);
    }
    return name_list(names);
}

class StudyBlocks {
public:
    StudyBlocks(const Study& study, const DisplayUnits& shown)
        : study_{&study}, shown_{shown}, tables_{side_by_side(study, shown)} {}

    /// A sentence for each limit, of one case.
    [[nodiscard]] std::vector<std::string> verdicts(std::size_t index) const {
        std::vector<std::string> lines;
        for (const Limit& limit : limits_on(tables_, study_->limits)) {
            const Rows beyond = limit.beyond(index);
            lines.push_back(beyond.rows.empty()
                                ? message(limit_heading(limit), ": none.")
                                : message(limit_heading(limit), ": ", beyond.rows.size(),
                                          "; worst first, ", names_of(beyond), "."));
        }
        return lines;
    }

    /// A row for each case, with its extremes and how many are beyond each limit.
    void add_summary(doc::Document& to) const {
        doc::Table table{{text_column("Case")}};
        for (std::size_t c = 0; c < cases(); ++c) {
            table.add({label_of(*study_, c)});
        }
        for (const SideBySide& side : tables_) {
            const CaseSeries& series = side.of_links ? *side.velocities() : side.series.front();
            add_extreme(table, {&side, &series});
        }
        for (const Limit& limit : limits_on(tables_, study_->limits)) {
            add_column(table, {limit_heading(limit)},
                       [&](std::size_t c) { return message(limit.beyond(c).rows.size()); });
        }
        add_column(table, {"Warnings"},
                   [&](std::size_t c) { return message(warnings_of(study_->cases[c]).size()); });
        to.add("Summary", std::move(table));
        const bool one_moment = common_moment(*study_).has_value();
        for (std::size_t c = 0; c < cases(); ++c) {
            const StudyCase& one = study_->cases[c];
            if (const std::string moment = to_string(one.moment); !one_moment && !moment.empty()) {
                to.add(doc::Paragraph{message(label_of(*study_, c), ": ", moment)});
            }
            if (!one.result) {
                to.add(doc::Paragraph{message(label_of(*study_, c),
                                              " has no solution: ", cause_of_failure(one.error))});
            }
        }
    }

    /// The state of a gas's standard volumes.
    void add_reference(doc::Document& to) const {
        if (std::string note = reference_note(study_->cases.front().network->fluid(), shown_);
            !note.empty()) {
            to.add(doc::Paragraph{std::move(note)});
        }
    }

    /// A table for each quantity, with a column for each case.
    void add_tables(doc::Document& to) const {
        for (const SideBySide& side : tables_) {
            for (const CaseSeries& series : side.series) {
                if (series.about.use != Use::listed) {
                    add_table(to, side, series);
                }
            }
        }
    }

    void add_comparisons(doc::Document& to) const {
        for (std::size_t c = 1; c < cases(); ++c) {
            if (const auto found = compare(*study_, tables_, c)) {
                to.add(doc::Heading{
                    message("From ", label_of(*study_, 0), " to ", label_of(*study_, c))});
                if (found->changes.empty()) {
                    to.add(doc::Paragraph{"No result changes."});
                } else {
                    to.add(largest_changes(*found, c));
                }
                if (doc::Bullets list = remarks(*found); !list.items.empty()) {
                    to.add(std::move(list));
                }
            }
        }
    }

    /// Those of any case, each once.
    [[nodiscard]] UnmadeChecks unmade() const {
        UnmadeChecks all;
        for (const StudyCase& one : study_->cases) {
            for (std::string& sentence : unmade_checks(*one.network)) {
                if (std::find(all.begin(), all.end(), sentence) == all.end()) {
                    all.push_back(std::move(sentence));
                }
            }
        }
        return all;
    }

private:
    using Names = std::unordered_set<std::string_view>;

    static constexpr std::size_t most_changes = 5;  ///< of each quantity

    [[nodiscard]] std::size_t cases() const { return study_->cases.size(); }

    template <std::invocable<std::size_t> CellOf>
    void add_column(doc::Table& table, Column column, const CellOf& cell_of) const {
        table.columns.push_back(std::move(column));
        for (std::size_t c = 0; c < cases(); ++c) {
            table.rows[c].cells.push_back(study_->cases[c].result ? cell_of(c) : "-");
        }
    }

    [[nodiscard]] static bool draws(const Node& node) {
        const Junction* junction = node.junction();
        return junction != nullptr && (junction->demand > Flow::zero() || junction->emitter);
    }

    /// The junctions that draw gas in any case. The lowest pressure is sought among them, or it
    /// would be at some vent.
    [[nodiscard]] Names outlets(const Rows& of) const {
        Names names;
        for (const StudyCase& one : study_->cases) {
            if (of.series->about.key != "pressure" || !is_compressible(one.network->fluid())) {
                return {};
            }
            for (const Node& node : one.network->nodes()) {
                if (draws(node)) {
                    names.insert(node.name);
                }
            }
        }
        return names;
    }

    /// The highest in size among links, and the lowest among junctions: those named, if any are.
    [[nodiscard]] static std::optional<std::pair<double, std::size_t>> extreme(const Rows& of,
                                                                               std::size_t c,
                                                                               const Names& among) {
        const auto counts = [&](std::size_t row) {
            return of.table->is_judged(row, c) &&
                   (among.empty() || among.contains(of.subject(row).name));
        };
        std::optional<std::pair<double, std::size_t>> found;
        for (std::size_t row = 0; row < of.table->rows.size(); ++row) {
            if (const auto number = of.cell(c, row).number; number && counts(row)) {
                const double value = of.table->of_links ? std::abs(*number) : *number;
                if (!found || (of.table->of_links ? value > found->first : value < found->first)) {
                    found = {value, row};
                }
            }
        }
        return found;
    }

    void add_extreme(doc::Table& table, const Rows& of) const {
        const readings::Readout& about = of.series->about;
        const std::string_view which = of.table->of_links ? "highest " : "lowest ";
        const int decimals = of.series->decimals();
        const Names among = outlets(of);
        add_column(table,
                   {capitalised(message(about.heading.starts_with(which) ? "" : which,
                                        about.heading, among.empty() ? "" : " at an outlet")),
                    about.unit.symbol},
                   [&](std::size_t c) {
                       const auto found = extreme(of, c, among);
                       return found ? with_decimals(found->first, decimals) : "-";
                   });
        add_column(table, text_column(of.table->of_links ? "In" : "At"), [&](std::size_t c) {
            const auto found = extreme(of, c, among);
            return found ? of.subject(found->second).name : "";
        });
    }

    /// Leaves out the rows without a value, and a table that has only zeros or usual statuses.
    void add_table(doc::Document& to, const SideBySide& side, const CaseSeries& series) const {
        const bool is_main = &series == &side.series.front();
        if (!is_main && !series.says_anything()) {
            return;
        }
        const Align align = series.has_words() ? Align::left : Align::right;
        doc::Table table{{text_column(std::string{side.noun})}};
        for (std::size_t c = 0; c < cases(); ++c) {
            table.columns.push_back({label_of(*study_, c), series.about.unit.symbol, align});
        }
        const int decimals = series.decimals();
        for (std::size_t row = 0; row < side.rows.size(); ++row) {
            std::vector<std::string> cells{side.rows[row].subject.name};
            bool telling = is_main;
            for (std::size_t c = 0; c < cases(); ++c) {
                const Cell& cell = series.cells[c][row];
                cells.push_back(side.rows[row].in_case[c] ? text_of(cell, decimals) : "");
                telling = telling || (!cell.blank() && !is_usual(series, cell));
            }
            if (telling) {
                table.add(std::move(cells));
            }
        }
        if (!table.rows.empty()) {
            to.add(capitalised(series.about.heading), std::move(table));
        }
    }

    [[nodiscard]] static bool is_usual(const CaseSeries& series, const Cell& cell) {
        return (series.about.key == "status" && cell.words == to_string(LinkStatus::open)) ||
               (series.about.key == "limit" && cell.words == to_string(FireFlowLimit::pressure));
    }

    [[nodiscard]] doc::Table largest_changes(const Comparison& found, std::size_t c) const {
        doc::Table table{{text_column("Largest changes"),
                          text_column("At"),
                          {label_of(*study_, 0)},
                          {label_of(*study_, c)},
                          {"Change"},
                          text_column()}};
        for (const Rows& some : found.changes) {
            const int decimals = some.series->decimals();
            for (std::size_t i = 0; i < std::min(some.rows.size(), most_changes); ++i) {
                const std::size_t row = some.rows[i];
                const auto change = change_of(*some.series, c, row);
                const std::string count =
                    some.rows.size() > most_changes
                        ? message(", ", most_changes, " of ", some.rows.size())
                        : "";
                table.add({i == 0 ? capitalised(some.series->about.heading) + count : "",
                           some.subject(row).name, text_of(some.cell(0, row), decimals),
                           text_of(some.cell(c, row), decimals),
                           change
                               ? message(*change > 0 ? "+" : "", with_decimals(*change, decimals))
                               : "",
                           std::string{some.series->about.unit.symbol}});
            }
        }
        return table;
    }

    [[nodiscard]] doc::Bullets remarks(const Comparison& found) const {
        doc::Bullets list;
        for (const LimitCrossing& one : found.crossings) {
            list.items.push_back(message(capitalised(one.limit.series->about.heading),
                                         one.now_beyond ? " now " : " no longer ",
                                         wrong_side(one.limit), ": ", names_of(one.rows), "."));
        }
        if (!found.added.empty()) {
            list.items.push_back(message("Added: ", names_of(found.added), "."));
        }
        if (!found.removed.empty()) {
            list.items.push_back(message("Removed: ", names_of(found.removed), "."));
        }
        for (const Warning& warning : found.new_warnings) {
            list.items.push_back(message("New warning: ", message_in(warning, shown_), "."));
        }
        for (const Warning& warning : found.cleared_warnings) {
            list.items.push_back(message("No longer: ", message_in(warning, shown_), "."));
        }
        return list;
    }

    const Study* study_;
    DisplayUnits shown_;
    std::vector<SideBySide> tables_;
};

[[nodiscard]] inline bool has_limits(const StudyLimits& limits) {
    return limits.min_pressure || limits.max_pressure || limits.max_velocity || limits.min_flow ||
           limits.min_velocity;
}

}  // namespace caudal::detail::studies
