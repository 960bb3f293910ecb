#pragma once

// [terminals], [sizing], [balancing] and [hardy_cross]. The first three are checked here, and acted
// on in jobs/design.hpp.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/design/balancing.hpp>
#include <caudal/design/criteria.hpp>
#include <caudal/design/flow_sizing.hpp>
#include <caudal/network/hardy_cross.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/gas_values.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

/// The members of a table of tables by name, such as `sizing.limits_at`.
[[nodiscard]] inline std::vector<Entry> members_of(const Entry& owner, std::string_view key) {
    std::vector<Entry> all;
    if (const Value* table = owner.value(key)) {
        for (const Value& item : table->items) {
            item.used = true;
            all.emplace_back(item, *owner.definition().find(key), path_of(owner.path(), key));
        }
    }
    return all;
}

[[nodiscard]] inline std::optional<FlowCoefficient> open_kv_in(const Entry& entry) {
    return entry.find("open_kv", [](std::string_view text) {
        const auto value = parse<double>(text);
        require_positive(value, "a Kv");
        return kv(value);
    });
}

inline void check_terminal(const Entry& entry, Reading& in) {
    const Flow flow = entry.get("flow", network_flow(in));
    static_cast<void>(open_kv_in(entry));
    if (!in.fluid_refused) {
        entry.blame("flow", [&] { require_positive(flow, "a design flow"); });
    }
    static_cast<void>(in.link(entry.name()));
}

[[nodiscard]] inline std::vector<Terminal> terminals_in(const Entry& root, const Fluid& fluid) {
    const auto flow = [&](std::string_view text) { return parse_network_flow(text, fluid); };
    std::vector<Terminal> all;
    for (const Entry& entry : members_of(root, "terminals")) {
        all.push_back({entry.name(), entry.get("flow", flow), open_kv_in(entry)});
    }
    return all;
}

/// Those of a service, with any that are stated in their place.
[[nodiscard]] inline SizeLimits limits_in(const Entry& entry) {
    SizeLimits limits;
    if (const auto service = entry.choice<Service>("service")) {
        const auto rule = entry.choice<SizingRule>("rule").value_or(SizingRule::upper_limits);
        limits = entry.blame("service", [&] { return size_limits(*service, rule); });
    }
    entry.fill("max_velocity", limits.max_velocity);
    entry.fill("min_velocity", limits.min_velocity);
    entry.fill("max_gradient", limits.max_gradient);
    entry.fill("max_velocity_per_diameter", limits.max_velocity_per_diameter);
    limits.max_loss = entry.find("max_loss", [](std::string_view text) {
        const auto head = try_parse<Length>(text);
        return head ? Loss{*head} : Loss{parse<PressureDifference>(text)};
    });
    return limits;
}

[[nodiscard]] inline bool has_upper_limit(const SizeLimits& limits) {
    return limits.max_loss || limits.max_gradient || limits.max_velocity ||
           limits.max_velocity_per_diameter > 0;
}

struct SizePrice {
    std::string size;
    double per_metre;
};

struct Sizing {
    SizeLimits limits{};
    std::vector<std::pair<std::string, SizeLimits>> limits_at{};
    /// With these two, the sizes are those of least cost.
    std::optional<GaugePressure> min_pressure{};
    std::vector<SizePrice> prices{};
};

[[nodiscard]] inline Sizing sizing_in(const Entry& entry) {
    Sizing sizing;
    if (entry.has("min_pressure") || entry.has("prices")) {
        sizing.min_pressure = entry.get<GaugePressure>("min_pressure");
        static_cast<void>(entry.need("prices"));
        sizing.prices = entry.points<SizePrice>("prices", parse_as<std::string>, parse_as<double>);
        entry.fill("max_velocity", sizing.limits.max_velocity);
        return sizing;
    }
    sizing.limits = limits_in(entry);
    for (const Entry& own : members_of(entry, "limits_at")) {
        sizing.limits_at.emplace_back(own.name(), limits_in(own));
    }
    if (!has_upper_limit(sizing.limits)) {
        entry.refuse("",
                     message(sizing.limits.min_velocity
                                 ? "min_velocity alone would pick the smallest size there is; "
                                 : "",
                             "give a service, or one of max_velocity, max_gradient and max_loss"));
    }
    return sizing;
}

/// Unless it is stated, the valves are set for the pumps as they are, or for a new one in place of
/// a pump that is known only by its head.
[[nodiscard]] inline BalanceOptions balancing_in(const Entry& entry, const Network& network) {
    BalanceOptions options{.pump = BalanceFor::pump_as_it_runs};
    entry.fill("pump_link", options.pump_link);
    for (const Link& link : network.links()) {
        if (link.element() != nullptr && link.element()->get_if<FixedHeadPump>() != nullptr &&
            (options.pump_link.empty() ? link.status != LinkStatus::closed
                                       : options.pump_link == link.name)) {
            options.pump = BalanceFor::new_pump;
        }
    }
    options.pump = entry.choice<BalanceFor>("pump").value_or(options.pump);
    entry.fill("min_valve_drop", options.min_valve_drop);
    if (options.pump == BalanceFor::pump_slowed) {
        entry.fill("min_speed", options.limits.min_speed);
        entry.fill("max_speed", options.limits.max_speed);
        options.limits.validate();
    }
    for (const Entry& branch : members_of(entry, "branches")) {
        options.branches.push_back({branch.name(), open_kv_in(branch)});
    }
    return options;
}

[[nodiscard]] inline HardyCrossOptions hardy_cross_in(const Entry& entry, Reading& in) {
    HardyCrossOptions options;
    const auto link_name = [&](std::string_view name) {
        return in.network().link(in.link(name)).name;
    };
    for (const Value& loop : entry.items("loops")) {
        if (!loop.is_list()) {
            entry.refuse("loops", loop, R"(each loop is a list, as in [["AB", "BC", "AC"]])");
        }
        std::vector<std::string>& names = options.loops.emplace_back();
        for (const Value& item : loop.items) {
            names.push_back(entry.read("loops", item, link_name));
        }
    }
    if (const Value* flows = entry.value("starting_flows")) {
        for (const Value& item : flows->items) {
            item.used = true;
            options.starting_flows.push_back(entry.read("starting_flows", item, [&](auto text) {
                return std::pair{link_name(item.key), parse_quantity<Flow>(text)};
            }));
        }
    }
    entry.fill("simultaneous", options.simultaneous);
    entry.fill("exponent", options.exponent);
    entry.fill("flow_tolerance", options.flow_tolerance);
    entry.fill("head_tolerance", options.head_tolerance);
    entry.fill("max_iterations", options.max_iterations);
    return options;
}

inline void check_balancing(const Entry& entry, Reading& in) {
    static_cast<void>(balancing_in(entry, in.network()));
    if (entry.has("pump_link")) {
        static_cast<void>(in.link(entry, "pump_link"));
    }
    for (const Entry& branch : members_of(entry, "branches")) {
        branch.blame("", [&] { static_cast<void>(in.link(branch.name())); });
    }
    if (!in.root().has("terminals")) {
        entry.refuse("", R"(it needs [terminals], such as coil-1 = { flow = "2 L/s" })");
    }
}

/// Of these a line takes only [sizing].
inline void read_design(Reading& in) {
    const Entry root = in.root();
    in.each_table("sizing", [&](const Entry& entry) { static_cast<void>(sizing_in(entry)); });
    if (root.has("line")) {
        return;
    }
    in.attempt(root, [&] {
        for (const Entry& entry : members_of(root, "terminals")) {
            in.attempt(entry, [&] { check_terminal(entry, in); });
        }
    });
    in.each_table("balancing", [&](const Entry& entry) { check_balancing(entry, in); });
    in.each_table("hardy_cross",
                  [&](const Entry& entry) { in.system.hardy_cross = hardy_cross_in(entry, in); });
}

[[nodiscard]] inline std::vector<Key> limit_keys() {
    return {
        Key{"service", form::text, "whose customary limits apply", R"("pump-discharge")"}.among(
            {"pump-suction", "pump-discharge", "viscous-suction", "viscous-discharge",
             "gravity-flow", "liquid-under-pressure", "saturated-liquid", "subcooled-liquid",
             "water-distribution", "natural-draught", "atmospheric-gas", "compressed-gas", "gas",
             "vacuum-steam", "pressurised-steam", "steam"}),
        Key{"rule", form::text, "which of the service's limits", R"("gradient")"}.among(
            {"upper-limits", "velocity-range", "gradient", "velocity-by-diameter"}),
        {"max_velocity", form::quantity<Velocity>, "at the design flow", R"("2.5 m/s")"},
        {"min_velocity", form::quantity<Velocity>, "likewise", R"("0.6 m/s")"},
        {"max_gradient", form::quantity<PressureGradient>, "of straight pipe", R"("400 Pa/m")"},
        {"max_loss", form::measure, "of each pipe with its fittings", R"("3 m")"},
        {"max_velocity_per_diameter", form::number,
         "in 1/s; times the bore, it adds to max_velocity", "4"},
    };
}

[[nodiscard]] inline Key sizing_key() {
    Key sizing = Key{"sizing", form::table, R"(limits for the pipes that have size = "?")"}.holding(
        limit_keys());
    sizing.add({
        Key{"limits_at", form::named, "for these links, in place of the common ones"}.holding(
            limit_keys()),
        {"min_pressure", form::quantity<GaugePressure>, "at every demand, for sizes of least cost",
         R"("3 barg")"},
        {"prices", form::list, "the sizes to choose from then, and what a metre costs",
         R"([["DN 100", 60], ["DN 150", 95]])"},
    });
    return sizing;
}

inline void define_design(Vocabulary& vocabulary) {
    const Key open_kv{"open_kv", form::number, "of its balancing valve when wide open", "25"};
    vocabulary.root.add({
        Key{"terminals", form::named, "the links that have a design flow"}.holding(
            {{"flow", form::measure_of<Flow>, "by design, in any form of a demand", R"("2 L/s")"},
             open_kv}),
        sizing_key(),
        Key{"balancing", form::table, "gives each terminal a valve, set for its flow"}.holding({
            Key{"pump", form::text, "what the valves are set for", R"("pump-slowed")"}.among(
                {"new-pump", "pump-slowed", "pump-as-it-runs"}),
            {"pump_link", form::text, "if there are several pumps", R"("P-1A")"},
            {"min_valve_drop", form::quantity<PressureDifference>, "of every valve", R"("3 kPa")"},
            {"min_speed", form::ratio, "of a pump that is slowed", "0.3"},
            {"max_speed", form::ratio, "likewise", "1.1"},
            Key{"branches", form::named, "risers that are to have a valve too"}.holding({open_kv}),
        }),
        Key{"hardy_cross", form::table, "solves by this method, and shows its tables"}.holding({
            {"loops", form::list, "the links of each, in order", R"([["AB", "BC", "AC"]])"},
            {"starting_flows", form::named, "by link; the others follow", R"({ AB = "35 L/s" })"},
            {"simultaneous", form::flag, "corrects all loops from the same flows", "true"},
            {"exponent", form::number, "takes a pipe's slope as n h / Q", "2"},
            {"flow_tolerance", form::quantity<Flow>, "on the last corrections", R"("0.1 L/s")"},
            {"head_tolerance", form::quantity<Length>, "on each link's law", R"("1 cm")"},
            {"max_iterations", form::number, "before it gives up", "100"},
        }),
    });
}

}  // namespace caudal::detail::systems
