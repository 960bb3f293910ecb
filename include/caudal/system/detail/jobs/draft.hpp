#pragma once

// A system on its way to being complete: its document, and what is still open in it.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/design/balancing.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/detail/file/entry.hpp>
#include <caudal/system/detail/jobs/open_inputs.hpp>
#include <caudal/system/detail/jobs/result_table.hpp>
#include <caudal/system/detail/jobs/sizes.hpp>
#include <caudal/system/findings.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

/// Whether two values say the same, wherever they were written. Either may be null.
[[nodiscard]] inline bool same_value(const Value* a, const Value* b) {
    if (a == nullptr || b == nullptr) {
        return a == b;
    }
    return a->key == b->key && a->text == b->text &&
           std::equal(a->items.begin(), a->items.end(), b->items.begin(), b->items.end(),
                      [](const Value& x, const Value& y) { return same_value(&x, &y); });
}

/// A pump's entry without its status, which is no part of its design.
[[nodiscard]] inline Value pump_data(const Document& document, std::string_view name) {
    const Value* pumps = document.root.find("pumps");
    const Value* entry = pumps != nullptr ? pumps->find(name) : nullptr;
    Value data = entry != nullptr ? *entry : Value{};
    data.erase("status");
    return data;
}

struct Draft {
    explicit Draft(Document whole)
        : document{std::move(whole)}, open{give_trial_values(document)} {}

    Document document;
    std::vector<OpenInput> open;
    std::string case_name{};  ///< for messages
    Findings findings{};
    /// The pump that a new one stands in for, as it was when the valves were set.
    std::optional<Value> replaced_pump{};

    [[nodiscard]] Entry root() const { return {document.root, document.vocabulary->root, ""}; }

    [[nodiscard]] OpenSizes open_sizes() const {
        OpenSizes sizes;
        for (const OpenInput& input : open) {
            if (input.key == "size") {
                sizes.emplace(input.name, input);
            }
        }
        return sizes;
    }

    /// The inputs at these paths are no longer open.
    void settle(const std::vector<std::string>& paths) {
        for (const std::string& path : paths) {
            const PathParts parts{path};
            std::erase_if(open, [&](const OpenInput& input) {
                return input.table == parts.table && input.name == parts.name &&
                       input.key == parts.key;
            });
        }
    }

    /// Takes those of some sizes that are for its open pipes.
    void take_sizes(const Findings& chosen) {
        const OpenSizes sizes = open_sizes();
        std::vector<OpenInput> settled;
        for (const FlowSizedPipe& pipe : chosen.sizes) {
            if (const auto input = sizes.find(pipe.link); input != sizes.end()) {
                settled.push_back(input->second);
                settled.back().text = pipe.size.section.stock.value().size.name();
                findings.sizes.push_back(pipe);
            }
        }
        findings.cost = settled.size() == chosen.sizes.size() ? chosen.cost : std::nullopt;
        set_texts(document, settled);
        std::erase_if(open, [](const OpenInput& input) { return input.key == "size"; });
    }

    /// The system of this document or of a trial's, with the balancing valves in it.
    [[nodiscard]] System made(Document trial) const {
        if (!findings.balancing) {
            return build(std::move(trial));
        }
        Balancing plan = *findings.balancing;
        const Value pump = pump_data(trial, plan.pump_link);
        if (!replaced_pump || !same_value(&pump, &*replaced_pump)) {
            plan.duty.reset();
        }
        System system = build(std::move(trial));
        const Network given = std::move(system.model.network);
        system.model.network = balanced(given, plan);
        for (LinkId id{0}; id.index < given.links().size(); ++id.index) {
            if (given.link(id).status == LinkStatus::closed) {
                system.model.network.set_status(id, LinkStatus::closed);
            }
        }
        return system;
    }

    [[noreturn]] void refuse(Place place, std::string key, std::string_view why) const {
        Problems problems = document.problems;
        const std::string in_case =
            case_name.empty() ? "" : "in case " + in_quotes(case_name) + ", ";
        problems.add({place, std::move(key), message(in_case, why)});
        problems.throw_all();
    }

    /// Runs a job. Its errors gain the place that asked for it.
    template <std::invocable Task>
    std::invoke_result_t<Task> doing(Place place, const std::string& key, const Task& task) const {
        try {
            return task();
        } catch (const SystemFileError&) {
            throw;
        } catch (const InvalidInput& error) {
            refuse(place, key, error.what());
        } catch (const NoSolution& error) {
            throw NoSolution{
                message(document.problems.where(place), ": ", key, ": ", error.what())};
        }
    }
};

}  // namespace caudal::detail::systems
