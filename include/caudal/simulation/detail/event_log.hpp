#pragma once

#include <caudal/core/detail/message.hpp>
#include <caudal/network/detail/sole_pump.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/simulation/results.hpp>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail {

/// The events of the present moment, and the first few of the whole run.
class EventLog {
public:
    explicit EventLog(std::size_t kept) : most_kept_{kept} {}

    [[nodiscard]] std::span<const Event> present() const { return present_; }
    [[nodiscard]] const std::vector<Event>& kept() const { return kept_; }
    [[nodiscard]] std::size_t count() const { return count_; }

    void move_to(double time) {
        time_ = Time::from_si(time);
        present_.clear();
    }

    const Event& add(EventKind kind, const std::string& subject, std::string cause,
                     std::optional<Setting> setting = {}) {
        present_.push_back({time_, kind, subject, std::move(cause), setting});
        if (++count_ <= most_kept_) {
            kept_.push_back(present_.back());
        }
        return present_.back();
    }

    /// Logs an order that has just changed a link from the status `before`.
    const Event& add_order(LinkId id, const Link& link, LinkStatus before, std::string cause) {
        if (!statuses_.empty() && link.status != before) {
            statuses_[id.index] = link.status;
        }
        const bool is_set = link.status == LinkStatus::active ||
                            (link.status == LinkStatus::open && has_speed(link));
        return add(link.status == before ? EventKind::adjusted : kind_of(link.status), link.name,
                   std::move(cause), is_set ? setting_of(link) : std::nullopt);
    }

    /// Logs the links that a solution has opened or closed of its own accord.
    void compare(const SolutionState& state) {
        if (statuses_.empty()) {
            statuses_ = state.status;
        }
        static_assert(sizeof(LinkStatus) == 1);
        if (statuses_.empty() ||
            std::memcmp(statuses_.data(), state.status.data(), statuses_.size()) == 0) {
            return;
        }
        for (std::size_t i = 0; i < statuses_.size(); ++i) {
            if (std::exchange(statuses_[i], state.status[i]) != state.status[i]) {
                const Link& link = state.network->links()[i];
                add(kind_of(state.status[i]), link.name,
                    hydraulic_cause(link, state.status[i], state));
            }
        }
    }

private:
    [[nodiscard]] static EventKind kind_of(LinkStatus status) {
        if (status == LinkStatus::active) {
            return EventKind::regulating;
        }
        return status == LinkStatus::open ? EventKind::opened : EventKind::closed;
    }

    [[nodiscard]] static std::string hydraulic_cause(const Link& link, LinkStatus status,
                                                     const SolutionState& state) {
        if (status != LinkStatus::closed) {
            return link.valve() != nullptr ? "the pressures changed" : "flow can pass again";
        }
        for (const NodeId end : {link.to, link.from}) {
            const Node& node = state.network->node(end);
            const Tank* tank = node.tank();
            if (tank != nullptr &&
                (tank->level <= tank->min_level || tank->level == tank->max_level)) {
                return message("tank ", in_quotes(node.name),
                               tank->level == tank->max_level ? " is full" : " is empty");
            }
        }
        if (link.valve() != nullptr) {
            return "the pressures changed";
        }
        return holds_pump(link, state.network->fluid()) ? "it cannot deliver"
                                                        : "the flow would reverse";
    }

    std::size_t most_kept_;
    std::size_t count_ = 0;
    Time time_ = Time::zero();
    std::vector<Event> present_;
    std::vector<Event> kept_;
    std::vector<LinkStatus> statuses_;  ///< as last logged
};

}  // namespace caudal::detail
