#pragma once

// Does what a file leaves to caudal, in this order: sizes, balancing valves, and each `find`.
// The first two make the plant, so a case takes them from the file as it stands. So does a `find`
// that names a case.

#include <algorithm>
#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/design/balancing.hpp>
#include <caudal/design/detail/find_wording.hpp>
#include <caudal/design/detail/imposed_flow.hpp>
#include <caudal/simulation/moment.hpp>
#include <caudal/simulation/snapshot.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file/paths.hpp>
#include <caudal/system/detail/jobs/draft.hpp>
#include <caudal/system/detail/jobs/find_by_paths.hpp>
#include <caudal/system/detail/jobs/line_jobs.hpp>
#include <caudal/system/detail/jobs/results.hpp>
#include <caudal/system/detail/jobs/sizes.hpp>
#include <caudal/system/detail/tables/design.hpp>
#include <caudal/system/detail/tables/find.hpp>
#include <caudal/system/line.hpp>
#include <caudal/system/system.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

[[nodiscard]] inline Network at_own_time(const System& system) {
    if (system.time.empty()) {
        return snapshot(system.model);
    }
    return snapshot(system.model, system.time == "peak" ? peak_time(system.model)
                                                        : parse_quantity<Time>(system.time));
}

/// A plant is designed for the file's own time, or else for the peak, whichever moment is studied.
[[nodiscard]] inline Network at_design_time(System system) {
    if (system.time.empty()) {
        system.time = "peak";
    }
    return at_own_time(system);
}

[[nodiscard]] inline Findings size_network_pipes(const Draft& draft, const Network& network) {
    const std::optional<Entry> table = draft.root().inner("sizing");
    if (!table) {
        throw InvalidInput{R"(a size needs limits, such as [sizing] max_velocity = "2 m/s")"};
    }
    const Sizing sizing = sizing_in(*table);
    return sizing.min_pressure ? sized_for_cost(network, draft.open_sizes(), sizing)
                               : sized_for_flows(network, draft.open_sizes(), sizing,
                                                 terminals_in(draft.root(), network.fluid()));
}

inline void choose_sizes(Draft& draft) {
    const OpenSizes open = draft.open_sizes();
    if (open.empty()) {
        return;
    }
    const Value* table = draft.document.root.find("sizing");
    const OpenInput& first = open.begin()->second;
    const System system = build(draft.document);
    draft.take_sizes(
        draft.doing(table ? table->place : first.place, table ? "sizing" : first.path(), [&] {
            return system.line ? size_line(draft, system)
                               : size_network_pipes(draft, at_design_time(system));
        }));
}

/// The pump's part of the plan gives way to a case that changes its speed, or a new pump's data.
inline void take_valves(Draft& draft, const Balancing& plan, BalanceFor pump,
                        const Document& designed) {
    draft.findings.balancing = plan;
    if (!plan.duty) {
        return;
    }
    const std::string speed = path_of(path_of("pumps", plan.pump_link), "speed");
    if (pump == BalanceFor::new_pump) {
        draft.replaced_pump = pump_data(designed, plan.pump_link);
        std::erase_if(draft.open, [&](const OpenInput& input) {
            return input.name == plan.pump_link && input.key == "head";
        });
    } else if (pump == BalanceFor::pump_slowed &&
               text_at(draft.document, speed) == text_at(designed, speed)) {
        std::erase_if(draft.open, [&](const OpenInput& input) { return input.path() == speed; });
        set_input(draft.document, speed, exact_text(plan.duty->pump.speed),
                  draft.document.root.find("balancing")->place);
    }
}

/// Sets the valves for one draft, and fits them to another, which may be the same.
inline void set_valves(const Draft& design, Draft& draft) {
    if (const std::optional<Entry> table = design.root().inner("balancing")) {
        const Network network = at_design_time(build(design.document));
        const BalanceOptions options = balancing_in(*table, network);
        design.doing(table->table().place, "balancing", [&] {
            const Balancing plan =
                balance(network, terminals_in(design.root(), network.fluid()), options);
            take_valves(draft, plan, options.pump, design.document);
        });
    }
}

/// Whether a case asks nothing new of sizing and balancing.
[[nodiscard]] inline bool keeps_design(const Draft& one_case, const Draft& plain) {
    const auto is_same = [&](std::string_view table) {
        return same_value(one_case.document.root.find(table), plain.document.root.find(table));
    };
    const OpenSizes designed = plain.open_sizes();
    const auto is_designed = [&](const OpenInput& input) {
        const auto found = designed.find(input.name);
        return input.key != "size" ||
               (found != designed.end() && found->second.place == input.place &&
                found->second.series == input.series);
    };
    return is_same("sizing") && is_same("balancing") && is_same("terminals") &&
           std::all_of(one_case.open.begin(), one_case.open.end(), is_designed);
}

/// Without limits, a line is sized by its flow, which must then be all that is open in it.
[[nodiscard]] inline bool can_be_sized(const Draft& draft) {
    return !draft.root().has("line") || draft.root().has("sizing") ||
           is_sized_by_head(draft, build(draft.document).line.value());
}

inline void design_plant(Draft& draft, const Contents& contents, bool is_case) {
    if (draft.open_sizes().empty() && !draft.root().has("balancing")) {
        return;
    }
    if (is_case) {
        if (Draft plain{document_of(contents, "")};
            keeps_design(draft, plain) && can_be_sized(plain)) {
            choose_sizes(plain);
            draft.take_sizes(plain.findings);
            set_valves(plain, draft);
            return;
        }
    }
    choose_sizes(draft);
    set_valves(draft, draft);
}

/// Those of the file. What they vary is no longer open, nor a line's unknown.
[[nodiscard]] inline std::vector<PathGoal> stated_goals(Draft& draft, const System& system) {
    std::vector<PathGoal> goals;
    const Entry root = draft.root();
    for (const Value& item : root.items("find")) {
        goals.push_back(read_goal(root.inner("find", item), draft.document, result_headings(system),
                                  system.model.network.fluid()));
    }
    for (const PathGoal& goal : goals) {
        for (const std::string& path : goal.vary) {
            if (const auto start = goal.start ? goal.start : goal.range.present;
                start && text_at(draft.document, path) == "?") {
                set_input(draft.document, path, exact_text(*start), goal.place);
            }
        }
        draft.settle(goal.vary);
    }
    return goals;
}

[[nodiscard]] inline TrialResults solve_trial(System system, const NetworkAt& network_at) {
    if (system.line) {
        const ResultTables<LineResult> tables = line_results(system);
        return {tables, solve_line(std::move(system))};
    }
    const Solution solution = solve_closely(network_at(system));
    return {network_results(solution.network().fluid()), solution, hiding_links(solution)};
}

inline void meet_goals(Draft& draft, const NetworkAt& network_at, Warnings& warnings) {
    System system = build(draft.document);
    std::vector<PathGoal> goals = stated_goals(draft, system);
    draft.document.root.erase("find");  // so that no trial checks it again
    const std::string key = goals.empty() ? "line" : "find";
    if (system.line) {
        system = build(draft.document);
        if (auto goal = draft.doing(place_of_line(draft), "line",
                                    [&] { return goal_of_line(draft, system); })) {
            goals.push_back(std::move(*goal));
        }
    }
    if (!draft.open.empty()) {
        draft.refuse(draft.open.front().place, draft.open.front().path(),
                     R"(nothing settles this "?"; give a value, or let a find vary it)");
    }
    if (!goals.empty()) {
        const auto solve = [&](Document trial) {
            return solve_trial(draft.made(std::move(trial)), network_at);
        };
        const DisplayUnits shown = parse_display_units(system.units.empty() ? "si" : system.units);
        const auto found = draft.doing(goals.front().place, key, [&] {
            return find_by_paths(draft.document, goals, solve, shown, warnings);
        });
        draft.findings.found.insert(draft.findings.found.end(), found.begin(), found.end());
    }
}

/// Takes out of a document each `find` that names a case.
inline std::vector<Value> take_design_finds(Document& document) {
    std::vector<Value> taken;
    if (Value* finds = document.root.find("find"); finds != nullptr && !finds->is_single()) {
        Value others{.type = Value::Type::list, .key = "find", .place = finds->place};
        for (Value& item : finds->is_list() ? std::span{finds->items} : std::span{finds, 1}) {
            (item.find("case") != nullptr ? taken : others.items).push_back(item);
        }
        if (!taken.empty()) {
            *finds = std::move(others);
        }
    }
    return taken;
}

/// The one case that they name; empty for "base", the file as it stands.
[[nodiscard]] inline std::string design_case(const Draft& draft, const Value& cases,
                                             const std::vector<Value>& finds) {
    const Value& named = *finds.front().find("case");
    for (const Value& one : finds) {
        if (const Value& own = *one.find("case"); own.text != named.text) {
            draft.refuse(own.place, "find.case",
                         message("another find is for case ", in_quotes(named.text),
                                 ", and only one case can settle inputs for all"));
        }
    }
    if (cases.find(named.text) != nullptr) {
        return named.text;
    }
    if (named.text != "base") {
        std::vector<std::string_view> names = cases.keys();
        names.emplace_back("base");
        draft.doing(named.place, "find.case",
                    [&] { throw_unknown_name("case", named.text, names); });
    }
    return "";
}

/// Whether a case gives an input a value of its own, even one that reads as the file's.
[[nodiscard]] inline bool is_restated(const Document& in_case, const Document& plain,
                                      const std::string& path) {
    const auto place_in = [&](const Document& document) {
        const auto value = value_along(document, steps_of(path, document.vocabulary->root));
        return value ? value->place : Place{};
    };
    const std::string text = text_at(in_case, path);
    return text != "?" && (text != text_at(plain, path) || place_in(in_case) != place_in(plain));
}

/// Whether one of the draft's own finds names this input.
[[nodiscard]] inline bool is_varied(const Draft& draft, const std::string& path) {
    const Entry root = draft.root();
    const std::span<const Value> finds = root.items("find");
    return std::any_of(finds.begin(), finds.end(), [&](const Value& find) {
        const std::span<const Value> inputs = root.inner("find", find).items("vary");
        return std::any_of(inputs.begin(), inputs.end(),
                           [&](const Value& input) { return input.text == path; });
    });
}

/// The other cases would never see such a find.
inline void refuse_design_finds_of_cases(const Draft& draft, const Value& cases) {
    for (const Value& one : cases.items) {
        const Value* finds = one.find("find");
        if (finds == nullptr) {
            continue;
        }
        for (const Value& find : finds->is_list() ? std::span{finds->items} : std::span{finds, 1}) {
            if (const Value* named = find.find("case")) {
                draft.refuse(named->place, path_of("cases", one.key) + ".find.case",
                             "a find that names a case stands at the top of the file");
            }
        }
    }
}

/// A `find` that names a case is met there, together with that case's own. The draft takes the
/// value, unless its own case gives that input another.
inline void meet_design_goals(Draft& draft, const Contents& contents, Warnings& warnings) {
    refuse_design_finds_of_cases(draft, contents.cases);
    std::vector<Value> finds = take_design_finds(draft.document);
    if (finds.empty() && contents.plain.root.find("find") == nullptr) {
        return;
    }
    Document plain = document_of(contents, "");
    finds = finds.empty() ? take_design_finds(plain) : finds;
    if (finds.empty()) {
        return;
    }
    const std::size_t count = finds.size();
    const std::string name = design_case(draft, contents.cases, finds);
    Draft design{document_of(contents, name)};
    design.case_name = name;
    take_design_finds(design.document);
    const std::span<const Value> own = design.root().items("find");
    finds.insert(finds.end(), own.begin(), own.end());
    const Place place = finds.front().place;
    design.document.root.put(
        {.type = Value::Type::list, .key = "find", .items = std::move(finds), .place = place});
    design_plant(design, contents, !name.empty());
    Warnings said;
    meet_goals(design, at_own_time, said);
    merge_warnings(warnings, said);

    const Document written = document_of(contents, draft.case_name);
    for (FoundByPath found : std::span{design.findings.found}.first(count)) {
        std::erase_if(found.vary, [&](const std::string& path) {
            return draft.case_name != name &&
                   (is_restated(written, plain, path) || is_varied(draft, path));
        });
        if (!found.vary.empty()) {
            set_all(draft.document, found.vary, exact_text(found.input.value), place);
            draft.settle(found.vary);
            draft.findings.found.push_back(std::move(found));
        }
    }
}

[[nodiscard]] inline bool leaves_work(const Draft& draft) {
    const Entry root = draft.root();
    constexpr std::array tables{"line", "find", "balancing", "sizing", "terminals"};
    return !draft.open.empty() || std::any_of(tables.begin(), tables.end(),
                                              [&](const char* table) { return root.has(table); });
}

/// A table that serves only some of the cases is not idle.
inline void warn_of_idle_tables(const Draft& draft, const Value& cases, Warnings& warnings) {
    const bool sized = !draft.findings.sizes.empty() || has_question_mark(cases);
    const bool balanced = draft.findings.balancing ||
                          std::any_of(cases.items.begin(), cases.items.end(),
                                      [](const Value& one) { return one.find("balancing"); });
    const auto warn = [&](std::string_view table, std::string_view why) {
        if (const Value* value = draft.document.root.find(table)) {
            warnings.push_back(
                {WarningKind::not_computed, message(draft.document.problems.where(value->place),
                                                    ": ", table, ": nothing uses it; ", why)});
        }
    };
    if (!sized) {
        warn("sizing", R"(give the pipes to be sized size = "?")");
    }
    if (!sized && !balanced) {
        warn("terminals", "their flows are for [sizing] and [balancing]");
    }
}

/// The draft has been built once without a problem. Its document is left complete, but for the
/// balancing valves.
[[nodiscard]] inline System completed(Draft& draft, const Contents& contents,
                                      std::string_view case_name, const NetworkAt& network_at) {
    draft.case_name = case_name;
    design_plant(draft, contents, !case_name.empty());
    Warnings warnings;
    warn_of_idle_tables(draft, contents.cases, warnings);
    meet_design_goals(draft, contents, warnings);
    meet_goals(draft, network_at, warnings);
    System system = draft.made(draft.document);
    if (const auto& line = system.line; line && line->flow) {
        draft.doing(place_of_line(draft), "line", [&] { check_direction(*line); });
    }
    merge_warnings(system.model.file.warnings, warnings);
    system.findings = draft.findings;
    return system;
}

}  // namespace caudal::detail::systems
