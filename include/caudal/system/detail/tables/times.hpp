#pragma once

// [times], [patterns], [[controls]] and [energy]: all that makes a network change with time.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/simulation/detail/validate_model.hpp>
#include <caudal/simulation/model.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/gas_values.hpp>
#include <caudal/system/detail/tables/links.hpp>
#include <caudal/units/detail/typed_words.hpp>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::systems {

inline void read_times_table(const Entry& entry, Times& times) {
    const auto read = [&](std::string_view key, Time& field, bool may_be_zero) {
        entry.fill(key, field);
        if (entry.has(key) && (field < Time::zero() || (field == Time::zero() && !may_be_zero))) {
            entry.refuse(key, may_be_zero ? "it cannot be negative" : "it must be above zero");
        }
    };
    read("duration", times.duration, true);
    read("hydraulic_step", times.hydraulic_step, false);
    read("pattern_step", times.pattern_step, false);
    read("pattern_start", times.pattern_start, true);
    read("report_step", times.report_step, false);
    read("report_start", times.report_start, true);
    read("start_clock", times.start_clock, true);
    if (entry.has("rule_step")) {
        read("rule_step", times.rule_step.emplace(Time::zero()), false);
    }
}

/// One with the name of a pattern of the base takes its place.
inline void read_pattern(const Entry& root, const Value& listed, Model& model) {
    listed.used = true;
    const auto known = std::find_if(model.patterns.begin(), model.patterns.end(),
                                    [&](const Pattern& other) { return other.name == listed.key; });
    Pattern& pattern = known != model.patterns.end()
                           ? *known
                           : model.patterns.emplace_back(Pattern{listed.key, {1.0}});
    if (!listed.is_list() || listed.items.empty()) {
        throw Refusal{listed.place, path_of("patterns", listed.key),
                      "a pattern is a list of factors, as in day = [0.5, 1.2, 0.8]"};
    }
    std::vector<double> factors;
    factors.reserve(listed.items.size());
    for (const Value& factor : listed.items) {
        factors.push_back(root.read("patterns", factor, parse_fraction));
    }
    pattern.factors = std::move(factors);
}

[[nodiscard]] inline std::optional<PatternId> pattern_in(const Entry& entry, std::string_view key,
                                                         const Model& model) {
    return entry.find(key, [&](std::string_view name) {
        std::vector<std::string_view> names;
        for (const Pattern& pattern : model.patterns) {
            if (pattern.name == name) {
                return PatternId{static_cast<std::uint32_t>(names.size())};
            }
            names.emplace_back(pattern.name);
        }
        throw_unknown_name("pattern", name, names);
    });
}

inline void read_node_patterns(const Entry& entry, NodeId node, Reading& in) {
    Model& model = in.system.model;
    if (in.document.base && entry.table().find("pattern") != nullptr) {
        std::erase_if(model.node_patterns, [&](const auto& other) { return other.node == node; });
        for (DemandCategory& category : model.demand_categories) {
            if (category.junction == node) {
                category.pattern = pattern_in(entry, "pattern", model);
            }
        }
    }
    if (const auto pattern = pattern_in(entry, "pattern", model)) {
        model.node_patterns.push_back({node, *pattern});
    }
    if (in.document.base && entry.has("demands")) {
        std::erase_if(model.demand_categories,
                      [&](const DemandCategory& other) { return other.junction == node; });
    }
    for (const Value& item : entry.items("demands")) {
        const Entry category = entry.inner("demands", item);
        model.demand_categories.push_back({node, category.get("demand", network_flow(in)),
                                           pattern_in(category, "pattern", model),
                                           category.find<std::string>("name").value_or("")});
    }
}

inline void read_pump_schedule(const Entry& entry, LinkId pump, Reading& in) {
    Model& model = in.system.model;
    if (entry.table().find("pattern") != nullptr) {
        std::erase_if(model.speed_patterns, [&](const auto& other) { return other.pump == pump; });
    }
    if (!has_speed(in.network().link(pump))) {
        if (std::erase_if(model.speed_patterns, [&](auto other) { return other.pump == pump; }) >
            0) {
            entry.refuse("", R"(it has no speed for its pattern to set; give pattern = "none")");
        }
    } else if (const auto pattern = pattern_in(entry, "pattern", model)) {
        entry.blame("pattern", [&] { validate_speed_pattern(model.patterns[pattern->index]); });
        model.speed_patterns.push_back({pump, *pattern});
        if (entry.states("speed") && !entry.changes("speed")) {
            in.warn(entry.table().place, entry.path(), "its pattern takes the place of its speed");
        }
    }
    if (entry.has("price_per_kwh") || entry.has("price_pattern")) {
        auto& all = model.energy.pumps;
        const auto known = std::find_if(all.begin(), all.end(),
                                        [&](const auto& other) { return other.pump == pump; });
        PumpEnergyData& own = known != all.end() ? *known : all.emplace_back(PumpEnergyData{pump});
        entry.fill("price_per_kwh", own.price_per_kwh);
        if (entry.has("price_pattern")) {
            own.price_pattern = pattern_in(entry, "price_pattern", model);
        }
    }
}

inline void read_energy(const Entry& entry, Model& model) {
    entry.fill("efficiency", model.energy.efficiency);
    if (model.energy.efficiency <= 0 || model.energy.efficiency > 1) {
        entry.refuse("efficiency", R"(it must be above 0 and at most 1, such as "75 %")");
    }
    entry.fill("price_per_kwh", model.energy.price_per_kwh);
    entry.fill("demand_charge", model.energy.demand_charge);
    if (entry.has("price_pattern")) {
        model.energy.price_pattern = pattern_in(entry, "price_pattern", model);
    }
}

/// Of the kind that the link's setting is.
[[nodiscard]] inline Setting parse_setting(std::string_view text, const Link& link, Reading& in) {
    const std::optional<Setting> present = setting_of(link);
    if (!present) {
        throw InvalidInput{message(in_quotes(link.name), " has no setting; give a status")};
    }
    return std::visit(
        [&]<std::copyable Kind>(Kind /*present*/) -> Setting {
            if constexpr (std::same_as<Kind, double>) {
                return parse_fraction(text);
            } else if constexpr (std::same_as<Kind, Flow>) {
                return network_flow(in)(text);
            } else if constexpr (std::same_as<Kind, GaugePressure>) {
                const std::optional<HeldPressure> held = held_by(link);
                const Length height = in.network().node(held ? held->node : link.to).elevation();
                return gauge_at_height(in.fluid(), height)(text);
            } else {
                return parse_quantity<Kind>(text);
            }
        },
        *present);
}

[[nodiscard]] inline Trigger read_trigger(const Entry& entry, Reading& in) {
    const std::string_view key = entry.one_of({"time", "clock_time", "above", "below"});
    if (key.empty()) {
        entry.refuse("",
                     "say when it acts: at a time or a clock_time, or with a node that is "
                     "above or below a value");
    }
    if (key == "time") {
        return AtTime{entry.get<Time>(key)};
    }
    if (key == "clock_time") {
        return AtClockTime{entry.get<Time>(key)};
    }
    const NodeId node = in.node(entry, "node");
    const Threshold when = key == "above" ? Threshold::above : Threshold::below;
    if (in.network().node(node).reservoir() != nullptr) {
        entry.refuse("node", "a reservoir has no level that moves; name a tank or a junction");
    }
    if (in.network().node(node).tank() != nullptr) {
        return AtLevel{node, when, entry.get<Length>(key)};
    }
    return AtPressure{
        node, when,
        entry.get(key, gauge_at_height(in.fluid(), in.network().node(node).elevation()))};
}

[[nodiscard]] inline Control read_control(const Entry& entry, Reading& in) {
    const LinkId link = in.link(entry, "link");
    const std::string_view key = entry.one_of({"status", "setting"});
    if (key.empty()) {
        entry.refuse("", "say what it does: give a status or a setting");
    }
    const auto setting = [&](std::string_view text) {
        return parse_setting(text, in.network().link(link), in);
    };
    Control control{link,
                    key == "status" ? LinkAction{entry.choice<LinkStatus>(key).value()}
                                    : LinkAction{entry.get(key, setting)},
                    read_trigger(entry, in)};
    entry.fill("enabled", control.enabled);
    validate_control(in.network(), control);
    return control;
}

inline void read_followers(Reading& in) {
    for (const std::string_view table : {"junctions", "reservoirs"}) {
        for (const Entry& entry : in.entries(table)) {
            if (const auto node = in.network().find_node(entry.name())) {
                in.attempt(entry, [&] { read_node_patterns(entry, *node, in); });
            }
        }
    }
    for (const Entry& entry : in.entries("pumps")) {
        if (const auto link = in.network().find_link(entry.name())) {
            in.attempt(entry, [&] { read_pump_schedule(entry, *link, in); });
        }
    }
}

/// Those of an EPANET base are looked at as they are replaced.
inline void warn_of_undone_changes(Reading& in) {
    for (const PartEntry& listed : in.parts) {
        const Entry& entry = listed.entry;
        const auto sets = [&](const Value& own) {
            return own.changed && (is_one_of(own.key, "status speed opening throttled_k") ||
                                   own.key.starts_with("hold_"));
        };
        if (!entry.from_base() &&
            std::any_of(entry.table().items.begin(), entry.table().items.end(), sets)) {
            const auto id = in.network().find_link(entry.name());
            if (id && is_driven(in.system.model, *id)) {
                in.warn(entry.table().place, entry.path(),
                        "a control or pattern also acts on it, and may undo this change");
            }
        }
    }
}

/// A line knows no time, so there these tables are left unread, and are reported as such.
inline void read_times(Reading& in) {
    const Entry root = in.root();
    Model& model = in.system.model;
    if (root.has("line")) {
        return;
    }
    in.attempt(root, [&] {
        if (const Value* patterns = root.value("patterns")) {
            for (const Value& listed : patterns->items) {
                in.attempt(root, [&] { read_pattern(root, listed, model); });
            }
        }
        if (root.has("default_pattern")) {
            model.default_pattern = pattern_in(root, "default_pattern", model);
        }
    });
    read_followers(in);
    in.each_table("times", [&](const Entry& entry) { read_times_table(entry, model.times); });
    in.each_table("energy", [&](const Entry& entry) { read_energy(entry, model); });
    in.each_table("controls",
                  [&](const Entry& entry) { model.controls.push_back(read_control(entry, in)); });
    warn_of_undone_changes(in);
}

[[nodiscard]] inline Key controls_key() {
    return Key{"controls", form::list, "orders to links; they follow those of a base"}.holding({
        {"link", form::text, "that it acts on", R"("P-1A")"},
        Key{"status", form::text, "that it gives", R"("closed")"}.among(
            {"open", "closed", "active"}),
        {"setting", form::any, "or a speed, an opening, or what a valve is to hold", "0.8"},
        {"time", form::quantity<Time>, "once, so long after the start", R"("6 h")"},
        {"clock_time", form::quantity<Time>, "or every day", R"("22:00")"},
        {"node", form::text, "or the tank or junction that it watches", R"("tower")"},
        {"above", form::measure, "a tank's level, or a junction's pressure", R"("4.5 m")"},
        {"below", form::measure, "likewise", R"("2 barg")"},
        {"enabled", form::flag, "if not, it is only kept", "false"},
    });
}

inline void define_times(Vocabulary& vocabulary) {
    constexpr Form time = form::quantity<Time>;
    const Key price{"price_per_kwh", form::number, "in any one currency", "0.12"};
    const Key tariff{"price_pattern", form::text, "multiplies the price", R"("tariff")"};
    vocabulary.root.add({
        Key{"times", form::table, "the length and the steps of a run"}.holding({
            {"duration", time, "of the run", R"("24 h")"},
            {"hydraulic_step", time, "the longest step; by default 1 h", R"("15 min")"},
            {"pattern_step", time, "for each factor of a pattern; by default 1 h", R"("2 h")"},
            {"pattern_start", time, "how far into their patterns things start", R"("6 h")"},
            {"report_step", time, "between reporting times; by default 1 h", R"("30 min")"},
            {"report_start", time, "the first of them", R"("24 h")"},
            {"rule_step", time, "for the rules of a base", R"("5 min")"},
            {"start_clock", time, "the time of day at the start", R"("6:00")"},
        }),
        {"patterns", form::named, "lists of factors, by name", "{ day = [0.5, 1.2, 0.8] }"},
        {"default_pattern", form::text, "for every demand that has none", R"("day")"},
        controls_key(),
        Key{"energy", form::table, "what pumping costs in a run"}.holding({
            {"efficiency", form::ratio, "wire to water, of pumps that state none", R"("75 %")"},
            price,
            tariff,
            {"demand_charge", form::number, "for each kW of the peak", "8"},
        }),
    });
    const Key demand_pattern{"pattern", form::text, "multiplies the demand", R"("day")"};
    vocabulary.root["junctions"].add({
        demand_pattern,
        Key{"demands", form::list, "further demands, each with its own pattern",
            R"([{ demand = "2 L/s", pattern = "day" }])"}
            .holding({{"demand", form::measure_of<Flow>, "before its pattern", R"("2 L/s")"},
                      demand_pattern,
                      {"name", form::text, "of the category", R"("school")"}}),
    });
    vocabulary.root["reservoirs"].add(
        {{"pattern", form::text, "multiplies the head", R"("tide")"}});
    vocabulary.root["pumps"].add(
        {{"pattern", form::text, "its speed; 0 stops it", R"("night")"}, price, tariff});
}

}  // namespace caudal::detail::systems
