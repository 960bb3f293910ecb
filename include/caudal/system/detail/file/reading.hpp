#pragma once

// The making of one System from a document: what each reader is handed.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/unknown.hpp>
#include <caudal/fluids/newtonian.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/file/limits.hpp>
#include <caudal/system/detail/file/problems.hpp>
#include <caudal/system/detail/file/vocabulary.hpp>
#include <caudal/system/system.hpp>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::systems {

/// An entry of a table of elements: a link if it has ends, and else a part for something to name.
struct PartEntry {
    Entry entry;
    const ElementKind* kind;
    std::optional<Part> part{};  ///< once it is made
    bool failed = false;
    bool named = false;      ///< by a line or a group
    std::size_t size = 1;    ///< with all that it holds
    std::size_t height = 1;  ///< of groups within groups
};

/// Whether its bore or its head is to be found.
[[nodiscard]] inline bool has_unknown(const Part& part) {
    if (const auto* pipe = std::get_if<Pipe>(&part)) {
        return is_nan(pipe->section.diameter.si());
    }
    const auto* pump = std::get_if<FixedHeadPump>(&part);
    const auto* turbine = std::get_if<Turbine>(&part);
    return (pump != nullptr && is_unknown(pump->head)) ||
           (turbine != nullptr && is_unknown(turbine->head));
}

/// For a part that has nothing to be found, and is no control valve. Throws InvalidInput.
[[nodiscard]] inline Element element_of(Part part) {
    return std::visit(
        []<std::copyable Held>(Held& held) -> Element {
            if constexpr (std::same_as<Held, ControlValve>) {
                throw InvalidInput{"a valve that regulates must be a link, with from and to"};
            } else {
                return std::move(held);
            }
        },
        part);
}

class Reading {
public:
    explicit Reading(Document whole)
        : document{std::move(whole)},
          system{document.base ? *document.base : Model{Network{stand_in_fluid()}}},
          problems{document.problems} {}

    /// With the model taken out of the base, for a document that changes nothing in it.
    Reading(Document whole, Model base)
        : document{std::move(whole)}, system{std::move(base)}, problems{document.problems} {}

    Reading(const Reading&) = delete;  // entries point into its document
    Reading& operator=(const Reading&) = delete;
    ~Reading() = default;

    const Document document;
    System system;
    Problems problems;
    std::vector<PartEntry> parts;  ///< in the order of their tables and names
    bool fluid_refused = false;
    bool gas_pressure_assumed = false;  ///< from the supply, since [fluid] gives none

    [[nodiscard]] Network& network() { return system.model.network; }
    [[nodiscard]] const Fluid& fluid() const { return system.model.network.fluid(); }

    /// The top of the file. `root().inner("times")` is a table, `root().items("controls")` a list.
    [[nodiscard]] Entry root() const { return {document.root, document.vocabulary->root, ""}; }

    /// The entries of a table by name, such as "pipes", each with its defaults.
    [[nodiscard]] std::vector<Entry> entries(std::string_view table) const;

    /// Runs the reader of one entry. If it is refused that is noted, and the others go on.
    template <std::invocable Task>
    bool attempt(const Entry& entry, const Task& task) {
        try {
            entry.blame("", task);
            return true;
        } catch (const Refusal& refusal) {
            problems.add(refusal.problem);
            pass_over(entry.table());
            return false;
        }
    }

    /// Runs a reader on a table of the top of the file, or on each of a list of them.
    template <std::invocable<const Entry&> Reader>
    void each_table(std::string_view key, const Reader& reader) {
        const Entry top = root();
        attempt(top, [&] {
            for (const Value& item : top.items(key)) {
                const Entry entry = top.inner(key, item);
                attempt(entry, [&] { reader(entry); });
            }
        });
    }

    /// Whether anything has been refused. The network may then lack some of its links.
    [[nodiscard]] bool failed() const { return problems.any(); }

    /// Spares a table the report of keys that nothing has read.
    void pass_over(const Value& table) { passed_over_.insert(&table); }
    [[nodiscard]] bool passes_over(const Value& table) const {
        return passed_over_.contains(&table);
    }

    void warn(Place place, std::string_view key, std::string_view why) {
        system.model.file.warnings.push_back(
            {WarningKind::not_computed, message(problems.where(place), ": ", key, ": ", why)});
    }

    /// The node that a key names.
    [[nodiscard]] NodeId node(const Entry& entry, std::string_view key) {
        return entry.get(key, [&](std::string_view name) { return network().node_id(name); });
    }
    /// The link that a key names, once `read_links` has run.
    [[nodiscard]] LinkId link(const Entry& entry, std::string_view key) {
        return entry.get(key, [&](std::string_view name) { return link(name); });
    }
    [[nodiscard]] LinkId link(std::string_view name) {
        if (failed() && !network().find_link(name) && find_part(name) != nullptr) {
            throw Refusal{};
        }
        return network().link_id(name);
    }

    /// The bytes of a file that is named at a place, and so lies beside that place's file.
    [[nodiscard]] std::string load(Place place, const std::string& path) const {
        return document.load_file(problems.beside(place, path));
    }

    /// Fills `parts`. No two may have one name.
    void list_parts();
    [[nodiscard]] PartEntry* find_part(std::string_view name) {
        const auto found = part_index_.find(name);
        return found == part_index_.end() ? nullptr : &parts[found->second];
    }

    /// What an entry describes, made once. Throws a Refusal if it cannot be.
    Part& make(PartEntry& listed);

    /// A part for a line or a group: `entry.read("through", item, [&](auto name) { return
    /// reading.use_part(name); })`. Throws InvalidInput for an unknown name, a link or a cycle.
    [[nodiscard]] Part use_part(std::string_view name);

private:
    /// Lets the rest of a file be checked if its fluid is refused.
    [[nodiscard]] static Fluid stand_in_fluid() {
        return newtonian_fluid(Density::from_si(1000), Viscosity::from_si(1e-3));
    }

    void refuse_cycle(const PartEntry& listed) const;

    std::unordered_map<std::string_view, std::size_t> part_index_;
    std::unordered_set<const Value*> passed_over_;
    std::vector<PartEntry*> making_;  ///< each names the next
    std::size_t copies_ = 0;          ///< of parts, in all lines and groups
};

inline std::vector<Entry> Reading::entries(std::string_view table) const {
    std::vector<Entry> all;
    const Value* named = document.root.find(table);
    if (named == nullptr || named->refused) {
        return all;
    }
    named->used = true;
    const Value* defaults = document.root.find("defaults");
    defaults = defaults != nullptr ? defaults->find(table) : nullptr;
    const Key& definition = *document.vocabulary->root.find(table);
    all.reserve(named->items.size());
    for (const Value& item : named->items) {
        all.emplace_back(item, definition, std::string{table}, defaults);
    }
    return all;
}

inline void Reading::list_parts() {
    for (const ElementKind& kind : document.vocabulary->elements) {
        for (const Entry& entry : entries(kind.table)) {
            attempt(entry, [&] {
                if (const PartEntry* other = find_part(entry.name())) {
                    entry.refuse("", message(other->entry.path(), " has that name; rename one"));
                }
                part_index_.emplace(entry.name(), parts.size());
                parts.push_back({entry, &kind});
            });
        }
    }
}

inline Part& Reading::make(PartEntry& listed) {
    if (!listed.part && !listed.failed) {
        making_.push_back(&listed);
        listed.failed = !attempt(listed.entry, [&] {
            static_cast<void>(listed.entry.value("like"));  // which may have been refused
            Part part = listed.kind->make(listed.entry, *this);
            for (const auto amend : listed.kind->amend) {
                amend(listed.entry, *this, part);
            }
            listed.part = std::move(part);
        });
        making_.pop_back();
    }
    if (!listed.part) {
        throw Refusal{};
    }
    return *listed.part;
}

inline void Reading::refuse_cycle(const PartEntry& listed) const {
    std::string cycle;
    for (auto at = std::find(making_.begin(), making_.end(), &listed); at != making_.end(); ++at) {
        cycle += in_quotes((*at)->entry.name()) + " holds ";
    }
    if (!cycle.empty()) {
        throw InvalidInput{message("a group cannot hold itself: ", cycle,
                                   in_quotes(listed.entry.name()), "; take one out")};
    }
}

inline Part Reading::use_part(std::string_view name) {
    PartEntry* listed = find_part(name);
    if (listed == nullptr) {
        std::vector<std::string_view> names;
        names.reserve(parts.size());
        for (const PartEntry& each : parts) {
            names.emplace_back(each.entry.name());
        }
        throw_unknown_name("part", name, names);
    }
    listed->named = true;
    if (listed->entry.states("from") || listed->entry.states("to")) {
        throw InvalidInput{message(listed->entry.path(),
                                   " is a link; to be a part of this it must ",
                                   "have no from and to")};
    }
    refuse_cycle(*listed);
    require_within(making_.size() + listed->height, limits::nesting, "groups within groups");
    const Part& part = make(*listed);
    if (!making_.empty()) {
        making_.back()->size += listed->size;
        making_.back()->height = std::max(making_.back()->height, listed->height + 1);
    }
    copies_ += listed->size;
    require_within(copies_, limits::parts, "parts in all groups");
    return part;
}

}  // namespace caudal::detail::systems
