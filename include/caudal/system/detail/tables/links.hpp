#pragma once

// Makes links of the elements that have ends, and accounts for those that have none.

#include <algorithm>
#include <caudal/network/detail/network.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/system/detail/file/changes.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <variant>

namespace caudal::detail::systems {

/// Ends that came through `like` do not count once a line or a group has named it.
[[nodiscard]] inline bool is_link(const PartEntry& listed) {
    const Entry& entry = listed.entry;
    return (entry.has("from") || entry.has("to")) &&
           (!listed.named || entry.states("from") || entry.states("to"));
}

/// Whether a pipe, or one in a series, has a check valve or a foot valve among its fittings.
[[nodiscard]] inline bool has_check_fitting(const Element& element) {
    if (const auto* series = element.get_if<Series>()) {
        const auto members = series->children();
        return std::any_of(members.begin(), members.end(), has_check_fitting);
    }
    const auto checks = [](const Fitting& fitting) {
        return fitting.name.find("check valve") != std::string::npos ||
               fitting.name.find("foot valve") != std::string::npos;
    };
    const auto* pipe = element.get_if<Pipe>();
    return pipe != nullptr && std::any_of(pipe->fittings.begin(), pipe->fittings.end(), checks);
}

[[nodiscard]] inline Link link_of(const Entry& entry, Part part, NodeId from, NodeId to) {
    for (const std::string_view key : {"diameter", "size", "head"}) {
        if (entry.is_unknown(key) && has_unknown(part)) {
            entry.refuse(key, R"(a link cannot have a "?"; give a value, and let a find vary it)");
        }
    }
    auto* valve = std::get_if<ControlValve>(&part);
    Link link = valve != nullptr
                    ? Link{entry.name(), from, to, std::move(*valve), LinkStatus::active}
                    : Link{entry.name(), from, to, element_of(std::move(part))};
    const LinkStatus status = entry.choice<LinkStatus>("status").value_or(link.status);
    if (status != LinkStatus::active || entry.states("status")) {
        entry.blame("status", [&] { validate_action(link, status); });
        link.status = status;
    }
    link.check_valve = link.element() != nullptr && has_check_fitting(*link.element());
    entry.fill("check_valve", link.check_valve);
    if (const auto leakage = entry.inner("leakage")) {
        leakage->fill("area", link.leakage.area);
        leakage->fill("growth", link.leakage.growth);
        leakage->blame("area", [&] { require_non_negative(link.leakage.area, "area"); });
        leakage->blame("growth", [&] { require_non_negative(link.leakage.growth, "growth"); });
    }
    return link;
}

/// Whether a control, a rule or a pattern sets a link.
[[nodiscard]] inline bool is_driven(const Model& model, LinkId id) {
    const auto on_link = [id](const auto& order) { return order.link == id; };
    const auto in_rule = [&](const Rule& rule) {
        return std::any_of(rule.then.begin(), rule.then.end(), on_link) ||
               std::any_of(rule.otherwise.begin(), rule.otherwise.end(), on_link);
    };
    return std::any_of(model.controls.begin(), model.controls.end(), on_link) ||
           std::any_of(model.rules.begin(), model.rules.end(), in_rule) ||
           std::any_of(model.speed_patterns.begin(), model.speed_patterns.end(),
                       [id](const SpeedPattern& pattern) { return pattern.pump == id; });
}

/// What a base does to a link by itself may undo a change to its status or setting.
inline void warn_of_overrides(const Entry& entry, LinkId id, Reading& in) {
    const Model& base = *in.document.base;
    const Link& before = base.network.link(id);
    const Link& now = in.network().link(id);
    const bool reset = setting_of(before) != setting_of(now);
    if ((reset || entry.states("status")) && is_driven(base, id)) {
        in.warn(entry.table().place, entry.path(),
                "a control, rule or pattern of the EPANET file also acts on it, and may undo this");
    }
    if (reset && !entry.states("status") &&
        now.status != (now.valve() != nullptr ? LinkStatus::active : LinkStatus::open)) {
        in.warn(entry.table().place, entry.path(),
                message("the EPANET file has it ", to_string(now.status),
                        ", so its new setting does nothing; change its status too"));
    }
}

/// A slip in a length or an elevation. A reservoir's elevation need not be that of its pipe.
inline void warn_of_short_pipe(const Entry& entry, const Link& link, Reading& in) {
    const Node& first = in.network().node(link.from);
    const Node& second = in.network().node(link.to);
    const Length rise = abs(second.elevation() - first.elevation());
    if (const Pipe* pipe = link.pipe();
        pipe != nullptr && first.junction() != nullptr && second.junction() != nullptr &&
        pipe->length > Length::zero() && pipe->length < 0.99 * rise) {
        in.warn(entry.table().place, entry.path(),
                message("it is shorter than the ", rise.si(), " m by which ", in_quotes(first.name),
                        " and ", in_quotes(second.name), " differ in elevation"));
    }
}

inline LinkId replace_link(const Entry& entry, Link link, Reading& in) {
    if (link.from == link.to) {
        entry.refuse("to", "both ends are the same node");
    }
    const LinkId id = in.network().link_id(link.name);
    NetworkAccess::link(in.network(), id) = std::move(link);
    warn_of_overrides(entry, id, in);
    return id;
}

inline void read_link(PartEntry& listed, Reading& in) {
    const Entry& entry = listed.entry;
    std::optional<NodeId> from;
    std::optional<NodeId> to;
    in.attempt(entry, [&] { from = in.node(entry, "from"); });
    in.attempt(entry, [&] { to = in.node(entry, "to"); });
    Part& part = in.make(listed);
    if (!from || !to) {
        return;
    }
    Link link = link_of(entry, std::move(part), *from, *to);
    listed.part.reset();
    if (!entry.from_base()) {
        warn_of_short_pipe(entry, link, in);
    }
    const LinkId id = entry.from_base() ? replace_link(entry, std::move(link), in)
                                        : in.network().add_link(std::move(link));
    auto& vertices = in.system.model.map.vertices;
    if (entry.from_base() && entry.has("vertices")) {
        std::erase_if(vertices, [id](const MapVertex& vertex) { return vertex.link == id; });
    }
    for (const auto point :
         entry.points<MapPoint>("vertices", parse_as<double>, parse_as<double>)) {
        vertices.push_back({id, point});
    }
}

/// One that a change brings in is a slip in its name. Any other is checked, and warned of, unless
/// it is there for others to be like it.
inline void account_for_spare_parts(Reading& in) {
    std::unordered_set<std::string_view> originals;
    for (PartEntry& listed : in.parts) {
        if (const Value* like = listed.entry.table().find("like")) {
            originals.insert(like->text);
        }
    }
    for (PartEntry& listed : in.parts) {
        const Entry& entry = listed.entry;
        if (listed.named || is_link(listed)) {
            continue;
        }
        if (originals.contains(entry.name())) {
            in.pass_over(entry.table());
            continue;
        }
        in.attempt(entry, [&] {
            if (entry.table().origin == Value::Origin::added) {
                entry.refuse("", unknown_entry(in.document, listed.kind->table, entry.name()));
            }
            in.make(listed);
            in.warn(entry.table().place, entry.path(),
                    "nothing uses it; give it a from and a to, or name it in a line or a group");
        });
    }
}

inline void require_content(Reading& in) {
    if (!in.failed() && !in.system.line && in.network().nodes().empty()) {
        in.problems.add({{}, "", "there is nothing to solve; add a [line], or nodes and links"});
    }
}

inline void read_links(Reading& in) {
    for (const bool by_own_ends : {true, false}) {  // a group may yet name one that has no own
        for (PartEntry& listed : in.parts) {
            const bool own_ends = listed.entry.states("from") || listed.entry.states("to");
            if (own_ends == by_own_ends && is_link(listed)) {
                in.attempt(listed.entry, [&] { in.make(listed); });
            }
        }
    }
    for (PartEntry& listed : in.parts) {
        if (is_link(listed)) {
            in.attempt(listed.entry, [&] { read_link(listed, in); });
        }
    }
    account_for_spare_parts(in);
}

}  // namespace caudal::detail::systems
