#pragma once

// `find`: the search of design/find.hpp, with inputs and results named by their paths. Each trial
// changes the document and makes the system anew, so any key that holds a number can be varied.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/design/detail/goal_search.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/jobs/inputs.hpp>
#include <caudal/system/detail/jobs/result_table.hpp>
#include <caudal/system/findings.hpp>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

/// The keys of one `find`.
[[nodiscard]] inline std::vector<Key> find_keys() {
    return {
        {"vary", form::list, "the inputs, which all take one value", R"("pumps.P-1A.speed")"},
        {"until", form::text, "the result that settles it", R"("nodes.header.pressure")"},
        {"until_least", form::list, "or several, of which the least counts",
         R"("nodes.S*.demand")"},
        {"minus", form::list, "a result to take from it, or one for each",
         R"("nodes.back.pressure")"},
        {"equals", form::any, "the target", R"("2.5 barg")"},
        {"case", form::text, "in which it is met; every case then keeps the value", R"("shut")"},
        {"min_value", form::any, "of the inputs", "0.5"},
        {"max_value", form::any, "of the inputs", "1.1"},
        {"start", form::any, "by default, what the first input has", "0.8"},
        {"accept_nearest", form::flag, "a target out of reach is only warned of", "true"},
    };
}

struct PathGoal {
    std::vector<std::string> vary;
    std::vector<std::string> until;
    FindValue equals = 0.0;
    Place place{};
    bool least = false;
    std::vector<std::string> minus{};
    InputRange range{};  ///< of the first input
    std::optional<FindValue> min_value{};
    std::optional<FindValue> max_value{};
    std::optional<FindValue> start{};
    bool accept_nearest = false;
    std::string case_name{};  ///< if it is met in one case for all

    /// "the least of nodes.S*.demand"
    [[nodiscard]] std::string result_name() const {
        const auto first_of = [](const std::vector<std::string>& paths) {
            return message(printable(paths.front()),
                           paths.size() > 1 ? message(" and ", paths.size() - 1, " more") : "");
        };
        return message(least ? "the least of " : "", first_of(until),
                       minus.empty() ? "" : " less " + first_of(minus),
                       case_name.empty() ? "" : " in case " + in_quotes(case_name));
    }
};

template <std::copyable State>
[[nodiscard]] std::vector<ResultHeadings> headings_of(const ResultTables<State>& tables) {
    return {tables.begin(), tables.end()};
}

inline void read_inputs(const Entry& entry, const Document& document, const Fluid& fluid,
                        PathGoal& goal) {
    static_cast<void>(entry.need("vary"));
    std::optional<Form> form;
    for (const Value& item : entry.items("vary")) {
        entry.read("vary", item, [&](std::string_view pattern) {
            for (std::string& path : input_paths(document, pattern)) {
                const std::string text = as_varied(fluid, path, present_text(document, path));
                const std::string sample =
                    text.empty()
                        ? as_varied(fluid, path, entry.find<std::string>("min_value").value_or(""))
                        : text;
                const Form own = input_form(key_at(document, path), path, sample);
                if (!form) {
                    form = own;
                    goal.range = input_range(
                        path, text.empty() ? std::nullopt : std::optional{value_in(own, text)});
                }
                require_same_unit(goal.vary.empty() ? path : goal.vary.front(), form->unit, path,
                                  FindAccess::value(0, own.unit));
                goal.vary.push_back(std::move(path));
            }
        });
    }
    if (!form) {
        entry.refuse("vary", "name at least one input");
    }
    const auto value = [&](std::string_view text) {
        const std::string& path = goal.vary.front();
        return value_in(*form, as_varied(fluid, path, as_varied(document, path, text)));
    };
    goal.min_value = entry.find("min_value", value);
    goal.max_value = entry.find("max_value", value);
    goal.start = entry.find("start", value);
}

/// The target for a result of a gas, where its unit alone does not give it.
[[nodiscard]] inline std::optional<FindValue> gas_target(std::string_view text,
                                                         const ResultColumn& column,
                                                         const Fluid& gas) {
    if (column.measure == Measured::gauge_pressure && is_marked_absolute(text)) {
        throw InvalidInput{
            "a gauge reads against the air at its own height; give a gauge "
            "pressure, or name the result absolute_pressure"};
    }
    if (column.measure == Measured::mass_flow && text != "0") {
        return parse_gas_flow(text, gas);
    }
    if (column.gas_measure != GasMeasure::standard_flow || text == "0") {
        return std::nullopt;
    }
    if (try_parse<Flow>(text) || !has_standard_volume(gas)) {
        throw InvalidInput{has_standard_volume(gas)
                               ? "a standard flow is in Nm3/h, Sm3/h, scfm or the like"
                               : "this gas has no standard volume; name a mass flow"};
    }
    return standard_flow_of(gas, parse_gas_flow(text, gas), iso_standard_conditions);
}

inline void read_target(const Entry& entry, std::span<const ResultHeadings> tables,
                        const Fluid& fluid, PathGoal& goal) {
    goal.least = entry.one_of({"until", "until_least"}) == "until_least";
    std::optional<Form> first;
    const ResultColumn* target = nullptr;
    const auto read_paths = [&](std::string_view key, std::vector<std::string>& paths) {
        for (const Value& item : entry.items(key)) {
            paths.push_back(entry.read(key, item, [&](std::string_view path) {
                const auto [table, column] = result_place(tables, path);
                const Form form = form_of(tables[table].columns[column], entry.has("minus"));
                target = target != nullptr ? target : &tables[table].columns[column];
                first = first.value_or(form);
                require_same_unit("the first result", first->unit, printable(path),
                                  FindAccess::value(0, form.unit));
                return std::string{path};
            }));
        }
    };
    read_paths(goal.least ? "until_least" : "until", goal.until);
    if (!first) {
        entry.refuse("", R"(name a result, as in until = "nodes.header.pressure")");
    }
    read_paths("minus", goal.minus);
    goal.equals = entry.get("equals", [&](std::string_view text) {
        const auto of_gas =
            fluid.phase == Phase::gas ? gas_target(text, *target, fluid) : std::nullopt;
        return of_gas ? *of_gas : value_in(*first, text);
    });
}

/// One `find`, whose results are those of `tables`. Throws a Refusal.
[[nodiscard]] inline PathGoal read_goal(const Entry& entry, const Document& document,
                                        std::span<const ResultHeadings> tables,
                                        const Fluid& fluid) {
    PathGoal goal{.vary = {}, .until = {}, .place = entry.table().place};
    read_inputs(entry, document, fluid, goal);
    read_target(entry, tables, fluid, goal);
    entry.fill("accept_nearest", goal.accept_nearest);
    entry.fill("case", goal.case_name);
    return goal;
}

/// The results of one trial. A table is made when it is first asked for.
class TrialResults {
public:
    template <std::copyable State>
    TrialResults(const ResultTables<State>& tables, State state, std::string hiding_links = {})
        : hiding{std::move(hiding_links)},
          headings_{headings_of(tables)},
          make_rows_{[tables, held = std::move(state)](std::size_t table) {
              return tables[table].rows(held);
          }},
          rows_(tables.size()) {}

    [[nodiscard]] FindValue of(const PathGoal& goal) {
        std::vector<FindValue> values = at(goal.until);
        const std::vector<FindValue> less = at(goal.minus);
        if (!goal.least && values.size() > 1) {
            throw InvalidInput{message(in_quotes(goal.until.front()), " names ", values.size(),
                                       " results; name one, or use until_least")};
        }
        if (less.size() > 1 && less.size() != values.size()) {
            throw InvalidInput{message("minus names ", less.size(), " results for ", values.size(),
                                       "; name one, or one for each")};
        }
        for (std::size_t i = 0; i < values.size() && !less.empty(); ++i) {
            values[i] = FindAccess::value(values[i].si() - less[less.size() > 1 ? i : 0].si(),
                                          difference_unit(values[i].unit()));
        }
        return *std::min_element(values.begin(), values.end(),
                                 [](FindValue a, FindValue b) { return a.si() < b.si(); });
    }

    std::string hiding;  ///< what may keep an input from a result, for messages

private:
    [[nodiscard]] std::vector<FindValue> at(const std::vector<std::string>& paths) {
        std::vector<FindValue> all;
        for (const std::string& path : paths) {
            const auto [table, column] = result_place(headings_, path);
            if (!rows_[table]) {
                rows_[table] = make_rows_(table);
            }
            const std::vector<FindValue> values = results_at(rows_[table].value(), column, path);
            all.insert(all.end(), values.begin(), values.end());
        }
        return all;
    }

    std::vector<ResultHeadings> headings_;
    std::function<ResultRows(std::size_t)> make_rows_;
    std::vector<std::optional<ResultRows>> rows_;
};

/// The same goal for the search, which needs only names of its inputs and results.
[[nodiscard]] inline FindGoal named_goal(const PathGoal& goal) {
    std::vector<Vary> inputs;
    for (const std::string& path : goal.vary) {
        const PathParts parts{path};
        const std::string_view owner = parts.name.empty() ? parts.table : parts.name;
        inputs.push_back(FindAccess::input({printable(parts.key), std::string{owner}}));
    }
    return {std::move(inputs), FindAccess::result({.what = goal.result_name()}),
            goal.equals,       goal.min_value,
            goal.max_value,    goal.start};
}

inline void set_inputs(Document& document, const std::vector<PathGoal>& goals,
                       const std::vector<FindValue>& values) {
    for (std::size_t i = 0; i < goals.size(); ++i) {
        set_all(document, goals[i].vary, exact_text(values[i]), goals[i].place);
    }
}

/// Meets the goals together, and leaves the values found in the document. `solve` makes and solves
/// the system of a trial. Throws NoSolution, with the limit that binds and the nearest result in
/// the units that are `shown`.
[[nodiscard]] inline std::vector<FoundByPath> find_by_paths(
    Document& document, const std::vector<PathGoal>& goals,
    const std::function<TrialResults(Document)>& solve, const DisplayUnits& shown,
    Warnings& warnings) {
    std::vector<FindGoal> named;
    std::vector<std::vector<InputRange>> ranges;
    for (const PathGoal& goal : goals) {
        named.push_back(named_goal(goal));
        ranges.push_back({goal.range});
    }
    GoalSearch search{named, ranges};
    const auto results_of = [&](TrialResults& trial) {
        std::vector<FindValue> results;
        results.reserve(goals.size());
        for (const PathGoal& goal : goals) {
            results.push_back(trial.of(goal));
        }
        return results;
    };
    const auto misses = [&](const std::vector<double>& values) {
        TrialResults trial = search.trial([&] {
            Document changed = document;
            set_inputs(changed, goals, search.inputs(values));
            return solve(std::move(changed));
        });
        return search.misses(results_of(trial));
    };
    const SearchOutcome outcome = search.search({search.axes(), misses});
    set_inputs(document, goals, search.inputs(outcome.trial.at));
    TrialResults proof = solve(document);
    const std::vector<FoundInput> inputs = search.answers(outcome, results_of(proof), proof.hiding,
                                                          {.accept_nearest = true}, warnings);
    std::vector<FoundByPath> found;
    std::string faults;
    for (std::size_t i = 0; i < goals.size(); ++i) {
        found.push_back({goals[i].vary, goals[i].result_name(), inputs[i]});
        if (inputs[i].limit != FindLimit::none && !goals[i].accept_nearest) {
            const auto said = std::find_if(warnings.begin(), warnings.end(), [&](const Warning& w) {
                return w.message == inputs[i].reason;
            });
            faults += message(faults.empty() ? "" : ". Also, ", message_in(*said, shown));
        }
    }
    if (!faults.empty()) {
        throw NoSolution{faults};
    }
    return found;
}

}  // namespace caudal::detail::systems
