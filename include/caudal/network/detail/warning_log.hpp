#pragma once

// The second of the two stages that make a network's warnings. It takes the suspects of one state
// or of many, and keeps for each node and link the first or the worst of each thing said of it.
// Its size depends on the network, and not on the number of states.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/pump_duty.hpp>
#include <caudal/network/detail/link_checks.hpp>
#include <caudal/network/detail/node_log.hpp>
#include <caudal/network/detail/state_screen.hpp>
#include <caudal/network/detail/warning_tally.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail {

/// Whether two messages differ only in their numbers.
[[nodiscard]] inline bool is_same_wording(std::string_view a, std::string_view b) {
    const auto skip_number = [](std::string_view& text) {
        text.remove_prefix(std::min(text.find_first_not_of("0123456789.+-e"), text.size()));
    };
    for (skip_number(a), skip_number(b); !a.empty() && !b.empty() && a[0] == b[0];) {
        a.remove_prefix(1);
        b.remove_prefix(1);
        skip_number(a);
        skip_number(b);
    }
    return a.empty() && b.empty();
}

class WarningLog {
public:
    /// A link as a state had it, where that is not as the network has it.
    using ChangedLink = std::pair<std::uint32_t, Link>;

    /// `occasion` tells states apart: a time, or the number of a scenario.
    void add(const Network& network, const Suspects& found, double occasion = 0,
             std::span<const ChangedLink> changed = {}) {
        occasion_ = occasion;
        for (const Suspects::AtNode& suspect : found.nodes) {
            nodes_.add(network, suspect, occasion);
        }
        for (const Suspects::AtLink& suspect : found.pipes) {
            add_pipe(network, suspect);
        }
        for (const Suspects::AtLink& suspect : found.plant) {
            const Link* link = &network.links()[suspect.link];
            for (const auto& [index, as_it_was] : changed) {
                link = index == suspect.link ? &as_it_was : link;
            }
            add_plant(network, *link, suspect.state, record_of(network, suspect.link));
        }
        for (const auto& [link, loss, warnings] : found.others) {
            note_own(record_of(network, link), network.links()[link], warnings, loss);
        }
        for (Warning warning : found.of_whole) {
            const double severity = warning.stake.value_or(0);
            warning.subject.clear();  // the worst place may move
            note(of_whole_, std::move(warning), severity);
        }
    }

    /// A log for a later state, that will say only what is new or worse in a pipe, a valve or a
    /// group, and all that there is to say of pumps and nodes.
    [[nodiscard]] WarningLog sequel(const Network& network) const {
        WarningLog next;
        next.slots_ = slots_;
        next.records_.resize(records_.size());
        for (std::size_t i = 0; i < slots_.size(); ++i) {
            if (slots_[i] == 0 || network.links()[i].pump() != nullptr) {
                continue;
            }
            const LinkRecord& before = records_[slots_[i] - 1];
            LinkRecord& after = next.records_[slots_[i] - 1];
            after = before.zones != 0 ? LinkRecord{.zones = before.zones} : before;
            for (Finding& finding : after.findings) {
                finding.told = true;
            }
        }
        return next;
    }

    /// The gravest first.
    [[nodiscard]] Warnings warnings(const Network& network, const OccasionText& when = {}) const {
        Warnings all;
        nodes_.append_to(all, network, when);
        for (const Finding& finding : of_whole_.findings) {
            all.push_back(worded(finding, when));
            Warning& told = all.back();
            const std::vector<std::string>& names = told.nodes.empty() ? told.links : told.nodes;
            told.subject = names.size() == 1 ? names.front() : "";
        }
        tell_of_links(network, when, all);
        sort_by_stake(all);
        return all;
    }

private:
    struct Finding {
        Warning warning;
        double severity;
        double occasion;
        bool high_flow = false;  ///< a pump may leave its range at either end
        bool told = false;       ///< by the log that this one follows
    };

    /// What has been said of a link, and the states in which it need not be asked again.
    struct LinkRecord {
        std::vector<Finding> findings{};
        unsigned zones = 0;                                      ///< of a pipe
        double least_flow = std::numeric_limits<double>::max();  ///< of a pump, at rated speed
        double most_flow = 0;
        double worst_excess = 0;  ///< head past a pump's or a valve's limit of cavitation
        unsigned regimes = 0;     ///< of a valve: a bit for each ValveFlow

        [[nodiscard]] bool has(WarningKind kind) const {
            return std::any_of(findings.begin(), findings.end(),
                               [&](const Finding& one) { return one.warning.kind == kind; });
        }
    };

    /// Whether the worst occasion of a warning is kept. Otherwise it is the first.
    [[nodiscard]] static bool keeps_worst(const Warning& warning) {
        return warning.stake && !is_about_a_loss(warning) && warning.kind != WarningKind::pump_shut;
    }

    [[nodiscard]] LinkRecord& record_of(const Network& network, std::uint32_t link) {
        slots_.resize(network.links().size());
        if (slots_[link] == 0) {
            records_.emplace_back();
            slots_[link] = static_cast<std::uint32_t>(records_.size());
        }
        return records_[slots_[link] - 1];
    }

    void note(LinkRecord& record, Warning warning, double severity, bool high_flow = false) const {
        constexpr std::size_t most_findings = 64;  // against an element that never repeats itself
        for (Finding& known : record.findings) {
            if (known.occasion != occasion_ && known.high_flow == high_flow &&
                known.warning.kind == warning.kind && known.warning.subject == warning.subject &&
                is_same_wording(known.warning.message, warning.message)) {
                if (keeps_worst(warning) && severity > known.severity + doubtful_head) {
                    known = {std::move(warning), severity, occasion_, high_flow};
                }
                return;
            }
        }
        if (record.findings.size() < most_findings || !record.has(warning.kind) ||
            record.findings.front().occasion == occasion_) {
            record.findings.push_back({std::move(warning), severity, occasion_, high_flow});
        }
    }

    /// An element's own warnings, under the name of its link. Those without a stake rank by its
    /// loss.
    void note_own(LinkRecord& record, const Link& link, const Warnings& warnings, double loss,
                  bool high_flow = false) const {
        for (Warning warning : warnings) {
            const double severity = warning.stake.value_or(loss);
            const bool sided = high_flow && !warning.stake;
            reword(warning, phrase("link ", in_quotes(link.name), ": ", warning));
            note(record, std::move(warning), severity, sided);
        }
    }

    void add_pipe(const Network& network, const Suspects::AtLink& suspect) {
        LinkRecord& record = record_of(network, suspect.link);
        if ((record.zones & suspect.zone) == 0) {
            record.zones |= suspect.zone;
            const Link& link = network.links()[suspect.link];
            const Flow flow = Flow::from_si(suspect.state.flow);
            note_own(record, link,
                     link.element()->describe(flow, suspect.state.fluid(network)).warnings,
                     suspect.state.loss());
        }
    }

    void add_plant(const Network& network, const Link& link, const LinkState& now,
                   LinkRecord& record) const {
        if (link.valve() != nullptr) {
            add_valve(network, link, now, record);
        } else if (compressor_of(link) != nullptr) {
            if (auto idle = idle_compressor_warning(network, link, now);
                idle && !record.has(WarningKind::pump_shut)) {
                note(record, std::move(*idle), 0);
            }
        } else if (now.flow > doubtful_flow) {
            add_running_pump(network, link, now, record);
        } else if (const auto most = defeated_head(*link.element(), now, now.fluid(network))) {
            if (!record.has(WarningKind::pump_shut)) {
                Warning shut = shut_pump_warning(link, now, *most, now.fluid(network));
                const double severity = shut.stake.value_or(0);
                note(record, std::move(shut), severity);
            }
            if (const Pump* pump = link.element()->get_if<Pump>();
                pump != nullptr && could_run(*pump, now, now.fluid(network))) {
                note(record,
                     make_warning(WarningKind::pump_unstable, link.name, pump_label(link.name), " ",
                                  could_run_text),
                     0);
            }
        }
    }

    /// The limits of a pump's flow are ends of ranges, so it has nothing new to say between two
    /// flows at which it was asked, unless its curve droops or it has less NPSH to spare.
    void add_running_pump(const Network& network, const Link& link, const LinkState& now,
                          LinkRecord& record) const {
        const Pump& pump = *link.element()->get_if<Pump>();
        const Flow flow = Flow::from_si(now.flow);
        const AbsolutePressure inlet = absolute_at(
            now.fluid(network), network.node(link.from).elevation(), now.upstream_head());
        const auto npsh = now.has_heads() ? npsh_of(now.fluid(network), inlet) : std::nullopt;
        const double lacking =
            npsh ? (npsh_wanted(npsh_required_at(pump, flow), {}) - *npsh).si() : 0;
        const double rated = now.flow / pump.speed;
        if (rated >= record.least_flow && rated <= record.most_flow &&
            lacking <= record.worst_excess && last_peak(pump.curve) == Flow::zero()) {
            return;
        }
        record.least_flow = std::min(record.least_flow, rated);
        record.most_flow = std::max(record.most_flow, rated);
        record.worst_excess = std::max(record.worst_excess, lacking);
        const Warnings said = duty_warnings(pump, pumped_fluid(now.fluid(network)), flow, npsh);
        if (!said.empty()) {
            const FlowRange range = curve_range(pump);
            note_own(record, link, said, -now.loss(), flow - range.low > range.high - flow);
        }
    }

    void add_valve(const Network& network, const Link& link, const LinkState& now,
                   LinkRecord& record) const {
        if (const auto shortfall = valve_shortfall(network, link, now);
            shortfall && !record.has(WarningKind::valve_cannot_hold)) {
            note(record, shortfall_warning(link, now.status, *shortfall), shortfall->share());
        }
        if (network.fluid().rheology && now.flows() && !record.has(WarningKind::non_newtonian)) {
            note(record,
                 make_warning(WarningKind::non_newtonian, link.name, "the Kv or K of valve ",
                              in_quotes(link.name), newtonian_data_text),
                 0);
        }
        if (link.valve()->capacity && now.flows() && now.has_heads()) {
            for (Warning& warning :
                 range_warnings(*link.valve(), link.name, now.fluid(network),
                                Flow::from_si(now.flow), working_kv(network, link, now))) {
                if (warning.kind != WarningKind::non_newtonian) {  // said above
                    note(record, std::move(warning), 0);
                }
            }
        }
        const std::optional<Throttling> duty = throttling(network, link, now);
        if (!duty || duty->state == ValveFlow::smooth) {
            return;
        }
        const double excess = ((duty->drop - duty->limits.onset) / duty->weight).si();
        const unsigned regime = 1U << static_cast<unsigned>(duty->state);
        if (excess > record.worst_excess + doubtful_head || (record.regimes & regime) == 0) {
            record.worst_excess = std::max(record.worst_excess, excess);
            record.regimes |= regime;
            const std::string_view assumed = link.valve()->body ? "" : " for a common globe valve";
            for (Warning& warning : valve_warnings(link.name, *duty, assumed)) {
                const double severity = warning.stake.value_or(excess);
                note(record, std::move(warning), severity);
            }
        }
    }

    [[nodiscard]] static Warning worded(const Finding& finding, const OccasionText& when) {
        return dated(finding.warning, keeps_worst(finding.warning) ? "worst " : "first ",
                     finding.occasion, when);
    }

    void tell_of_links(const Network& network, const OccasionText& when, Warnings& all) const {
        std::vector<WarningTally> tallies;
        const About about = is_compressible(network.fluid()) ? About::gas_links : About::links;
        const auto tally_of = [&](WarningKind kind) -> WarningTally& {
            const auto found = std::find_if(tallies.begin(), tallies.end(),
                                            [&](const auto& one) { return one.kind() == kind; });
            return found != tallies.end() ? *found : tallies.emplace_back(kind, about);
        };
        for (std::size_t i = 0; i < slots_.size(); ++i) {
            if (slots_[i] == 0) {
                continue;
            }
            for (const Finding& finding : records_[slots_[i] - 1].findings) {
                if (!finding.told) {
                    tally_of(finding.warning.kind)
                        .add(network.links()[i].name, finding.severity,
                             [&] { return worded(finding, when); });
                }
            }
        }
        for (const WarningTally& tally : tallies) {
            tally.append_to(all);
        }
    }

    double occasion_ = 0;  ///< of the state being added
    NodeLog nodes_;
    std::vector<std::uint32_t> slots_;  ///< by link: its place in `records_` plus one, or zero
    std::vector<LinkRecord> records_;
    LinkRecord of_whole_;
};

}  // namespace caudal::detail
