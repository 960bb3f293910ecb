#pragma once

// The first of the two stages that make a network's warnings. It boils a state down to the few
// nodes and links that may need one; `WarningLog` then judges and words those.

#include <algorithm>
#include <caudal/core/detail/finite.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <caudal/core/detail/vectorised.hpp>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/gas_range.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/network/detail/heat_checks.hpp>
#include <caudal/network/detail/link_checks.hpp>
#include <caudal/network/detail/loss_screen.hpp>
#include <caudal/network/detail/pipe_range.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/tee_record.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail {

/// What is worth a second look in one state. It does not refer to the state.
struct Suspects {
    struct AtNode {
        std::uint32_t node;
        double head;
        double unmet;
    };
    struct AtLink {
        std::uint32_t link;
        unsigned zone;  ///< of a pipe; see PipeRange
        LinkState state;
    };
    struct Said {
        std::uint32_t link;
        double loss;
        Warnings warnings;
    };

    std::vector<AtNode> nodes;
    std::vector<AtLink> pipes;
    std::vector<AtLink> plant;  ///< pumps and control valves, and other one-way links at rest
    std::vector<Said> others;   ///< what groups, Kv valves and the like say of themselves
    Warnings of_whole;          ///< of a gas, or of heat
};

/// Serves every state of a network whose layout and pipes stay the same, on any thread.
class StateScreen {
public:
    /// Room to work in, for a series of states that go to one log.
    struct Workspace {
        LossScreen::Workspace losses;
        std::vector<std::uint32_t> picked;
        std::vector<std::uint8_t> zones;  ///< by link: those of a pipe that the log has been given
    };

    explicit StateScreen(const Network& network)
        : losses_{network, sort_links(network)}, least_heads_{least_heads(network)} {
        for (std::uint32_t i = 0; i < network.nodes().size(); ++i) {
            if (const auto* source = network.nodes()[i].reservoir(); source && source->elevation) {
                vessels_.push_back(i);
            }
        }
    }

    void read(const SolutionState& state, Workspace& work, Suspects& found) const {
        found.nodes.clear();
        found.pipes.clear();
        found.plant.clear();
        found.others.clear();
        found.of_whole.clear();
        read_nodes(state, found);
        read_plant(state, found);
        read_others(state, work, found);
        read_pipes(state, work, found);
        read_tees(state, found);
        if (!state.gas.empty()) {
            for (const auto& [link, warning] : state.gas.doubts) {
                found.others.push_back({link, std::abs(link_state(state, link).loss()), {warning}});
            }
            found.of_whole = state.gas.of_whole;
        } else if (state.network->fluid().phase == Phase::gas) {
            check_expansion(state, found.of_whole);
        }
        if (state.network->fluid().rheology) {
            check_openings(*state.network, found.of_whole);
        }
        if (!state.heat.empty()) {
            check_heat(state, found.of_whole);
        } else {
            check_vessels(state, found.of_whole);
        }
    }

    [[nodiscard]] Suspects read(const SolutionState& state) const {
        Workspace work;
        Suspects found;
        read(state, work, found);
        return found;
    }

private:
    /// A zone of a pipe besides those of its flow.
    static constexpr unsigned expanding = 16;

    [[nodiscard]] const std::vector<PipeRange>& sort_links(const Network& network) {
        const auto links = network.links();
        ranges_.resize(links.size());
        for (std::uint32_t i = 0; i < links.size(); ++i) {
            const Element* element = links[i].element();
            const Pipe* pipe = element != nullptr ? element->get_if<Pipe>() : nullptr;
            // With heat or a gas a pipe's range moves with its fluid, so it is asked in every
            // state.
            const auto range =
                pipe != nullptr && !network.has_heat() && !is_compressible(network.fluid())
                    ? pipe_range(*pipe, network.fluid())
                    : std::nullopt;
            if (range) {
                ranges_[i] = *range;
                least_sound_to_ = std::min(least_sound_to_, range->sound_to);
                if (range->misapplied_from) {
                    misapplied_.push_back(i);
                }
            } else if (element == nullptr || element->get_if<Pump>() != nullptr) {
                plant_.push_back(i);
            } else {
                others_.push_back(i);
            }
        }
        return ranges_;
    }

    [[nodiscard]] bool is_plain_pipe(std::uint32_t link) const {
        return ranges_[link].turbulent_from > 0;
    }

    /// Below these a junction is under the air's pressure, the liquid's vapour pressure, or the
    /// pressure that it requires.
    [[nodiscard]] static std::vector<double> least_heads(const Network& network) {
        const Fluid& fluid = network.fluid();
        const GaugePressure least =
            fluid.phase == Phase::liquid && fluid.vapour_pressure > standard_atmosphere
                ? to_gauge(*fluid.vapour_pressure)
                : GaugePressure::zero();
        std::vector<double> heads;
        heads.reserve(network.nodes().size());
        for (const Node& node : network.nodes()) {
            const Junction* junction = node.junction();
            const GaugePressure own =
                junction != nullptr ? std::max(least, junction->required_pressure.value_or(least))
                                    : least;
            heads.push_back(junction != nullptr
                                ? network.head_at(node.elevation(), own).si() - doubtful_head
                                : std::numeric_limits<double>::lowest());
        }
        return heads;
    }

    void read_nodes(const SolutionState& state, Suspects& found) const {
        const double* const heads = state.head.data();
        const double* const unmet = state.unmet.data();
        const double* const least = least_heads_.data();
        const auto doubts = [=](std::size_t i) {  // a count, so that there is no branch
            return std::size_t{is_nan(heads[i])} + std::size_t{heads[i] < least[i]} +
                   std::size_t{std::abs(unmet[i]) > doubtful_flow};
        };
        std::size_t left = 0;
        vectorised([&] {
            std::size_t sum = 0;
            independent_loop(least_heads_.size(), [&](std::size_t i) { sum += doubts(i); });
            left = sum;
        });
        for (std::size_t i = 0; left > 0 && i < least_heads_.size(); ++i) {
            if (const std::size_t own = doubts(i); own > 0) {
                left -= own;
                found.nodes.push_back(
                    {static_cast<std::uint32_t>(i), heads[i], std::abs(unmet[i])});
            }
        }
    }

    /// A known pressure below the vapour pressure: what leaves there boils, and what arrives
    /// flashes.
    void check_vessels(const SolutionState& state, Warnings& warnings) const {
        const Fluid& fluid = state.network->fluid();
        if (vessels_.empty() || fluid.phase != Phase::liquid || !fluid.vapour_pressure) {
            return;
        }
        WarningTally boiling{WarningKind::below_vapour_pressure, About::nodes};
        for (const std::uint32_t i : vessels_) {
            const AbsolutePressure pressure = to_absolute(gauge_at(state, i));
            const double depth = fluid.head_of(*fluid.vapour_pressure - pressure).si();
            if (depth > doubtful_head) {
                const std::string& name = state.network->nodes()[i].name;
                boiling.add(name, depth, [&] {
                    return phrase("node ", in_quotes(name), " is at ", pressure,
                                  ", below the vapour pressure of ", *fluid.vapour_pressure,
                                  ": the liquid flashes there");
                });
            }
        }
        boiling.append_to(warnings);
    }

    void read_plant(const SolutionState& state, Suspects& found) const {
        for (const std::uint32_t i : plant_) {
            if (state.network->links()[i].status != LinkStatus::closed) {
                found.plant.push_back({i, 0, link_state(state, i)});
            }
        }
    }

    /// Nothing is known of how their warnings vary, so they are asked in every state.
    void read_others(const SolutionState& state, Workspace& work, Suspects& found) const {
        for (const std::uint32_t i : others_) {
            const Link& link = state.network->links()[i];
            const LinkState now = link_state(state, i);
            Warnings warnings;
            double stake = 0;
            if (!now.flows() && link.element()->one_way()) {
                if (link.status != LinkStatus::closed) {
                    found.plant.push_back({i, 0, now});
                }
            } else if (now.has_heads() && now.status != LinkStatus::closed &&
                       (now.flows() || !link.element()->children().empty() ||
                        has_yield_stress(state.network->fluid()))) {
                stake = examine(*state.network, link, now, warnings);
            }
            losses_.set_stake(work.losses, i, stake);
            if (!warnings.empty()) {
                found.others.push_back({i, std::abs(now.loss()), std::move(warnings)});
            }
        }
    }

    void read_pipes(const SolutionState& state, Workspace& work, Suspects& found) const {
        for (const std::uint32_t i : misapplied_) {
            const LinkState now = link_state(state, i);
            const bool applies = now.flows() && std::abs(now.flow) >= ranges_[i].misapplied_from;
            losses_.set_stake(work.losses, i, applies ? std::abs(now.loss()) : 0);
        }
        work.picked.clear();
        work.zones.resize(ranges_.size());
        const auto zone = [&](std::uint32_t i) { return ranges_[i].zone(std::abs(state.flow[i])); };
        const auto known = [&](std::uint32_t i) { return (work.zones[i] & zone(i)) != 0; };
        const double largest_flow = losses_.pick(state, work.losses, known, work.picked);
        for (const std::uint32_t i : work.picked) {
            if (is_plain_pipe(i) && !known(i)) {
                work.zones[i] |= static_cast<std::uint8_t>(zone(i));
                found.pipes.push_back({i, zone(i), link_state(state, i)});
            }
        }
        if (!found.others.empty()) {
            drop_small_stakes(work.picked, found.others);
        }
        if (largest_flow > least_sound_to_ ||
            (state.network->fluid().phase == Phase::gas && state.gas.empty())) {
            read_fast_pipes(state, found);
        }
    }

    static void read_tees(const SolutionState& state, Suspects& found) {
        const auto& legs = NetworkAccess::tee_legs(*state.network);
        for (std::size_t i = 0; i < legs.size(); ++i) {
            const SolvedTee tee{state, i};
            for (std::size_t leg = 0; leg < 3; ++leg) {
                if (Warnings warnings = tee.warnings(leg); !warnings.empty()) {
                    found.others.push_back({legs[i].links[leg].index, 0, std::move(warnings)});
                }
            }
        }
    }

    static void drop_small_stakes(std::vector<std::uint32_t>& picked,
                                  std::vector<Suspects::Said>& others) {
        std::sort(picked.begin(), picked.end());
        for (Suspects::Said& said : others) {
            if (!std::binary_search(picked.begin(), picked.end(), said.link)) {
                std::erase_if(said.warnings, is_about_a_loss);
            }
        }
    }

    /// Those past the top of their correlation's range, or in which a gas expands.
    void read_fast_pipes(const SolutionState& state, Suspects& found) const {
        const Fluid& fluid = state.network->fluid();
        const double most_loss =
            incompressible_drop * stated_pressure(fluid).si() / fluid.specific_weight().si();
        for (std::uint32_t i = 0; i < ranges_.size(); ++i) {
            const LinkState now = link_state(state, i);
            const double flow = std::abs(now.flow);
            const bool expands = fluid.phase == Phase::gas && now.flows() && now.loss() > most_loss;
            if (is_plain_pipe(i) && (expands || flow > ranges_[i].sound_to)) {
                found.pipes.push_back({i, expands ? expanding : ranges_[i].zone(flow), now});
            }
        }
    }

    /// Emitters and leaks discharge as a thin liquid does.
    static void check_openings(const Network& network, Warnings& warnings) {
        const auto warn = [&](std::string_view law, const std::vector<std::string>& names) {
            const std::vector<std::string_view> list(names.begin(), names.end());
            return Warning{WarningKind::non_newtonian,
                           message(law, name_list(list), newtonian_data_text)};
        };
        std::vector<std::string> emitters;
        for (const Node& node : network.nodes()) {
            if (node.junction() != nullptr && node.junction()->emitter) {
                emitters.push_back(node.name);
            }
        }
        std::vector<std::string> leaks;
        for (const Link& link : network.links()) {
            if (link.leakage != Leakage{}) {
                leaks.push_back(link.name);
            }
        }
        if (!emitters.empty()) {
            warnings.push_back(warn("the law of the emitter at ", emitters));
            warnings.back().nodes = std::move(emitters);
        }
        if (!leaks.empty()) {
            warnings.push_back(warn("the law of leakage along ", leaks));
            warnings.back().links = std::move(leaks);
        }
    }

    /// Where a gas keeps one density throughout, that holds to a drop of 10 % of the absolute
    /// pressure.
    static void check_expansion(const SolutionState& state, Warnings& warnings) {
        const Fluid& gas = state.network->fluid();
        const Node* lowest_at = nullptr;
        AbsolutePressure lowest = AbsolutePressure::zero();
        AbsolutePressure highest = AbsolutePressure::zero();
        for (std::size_t i = 0; i < state.head.size(); ++i) {
            if (is_nan(state.head[i])) {
                continue;
            }
            const Node& node = state.network->nodes()[i];
            const AbsolutePressure here =
                absolute_at(gas, node.elevation(), Length::from_si(state.head[i]));
            highest = std::max(highest, here);
            if (lowest_at == nullptr || here < lowest) {
                lowest = here;
                lowest_at = &node;
            }
        }
        if (lowest_at != nullptr && gas.pressure) {
            check_gas_pressure(*gas.pressure, lowest, highest, warnings);
        }
        if (lowest_at != nullptr && lowest < (1 - incompressible_drop) * highest) {
            warnings.push_back(
                {.kind = WarningKind::compressibility,
                 .message = message(
                     "the gas has lost ", 100 * (1 - lowest / highest),
                     " % of its absolute pressure at node ", in_quotes(lowest_at->name),
                     "; this solution holds the density constant, which is fair only up to 10 %"),
                 .subject = lowest_at->name,
                 .nodes = {lowest_at->name},
                 .stake = gas.head_of(highest - lowest).si()});
        }
    }

    // Filled by sort_links, and so before `losses_`.
    std::vector<PipeRange> ranges_;  ///< by link
    std::vector<std::uint32_t> misapplied_;
    std::vector<std::uint32_t> plant_;
    std::vector<std::uint32_t> others_;
    double least_sound_to_ = std::numeric_limits<double>::max();

    LossScreen losses_;
    std::vector<double> least_heads_;     ///< by node
    std::vector<std::uint32_t> vessels_;  ///< the nodes of a known pressure
};

}  // namespace caudal::detail
