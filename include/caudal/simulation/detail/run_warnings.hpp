#pragma once

// The warnings of a whole run: those of each of its states, and what it leaves out.

#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/network/detail/circuit_fluids.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/state_screen.hpp>
#include <caudal/network/detail/valve_law.hpp>
#include <caudal/network/detail/warning_log.hpp>
#include <caudal/network/detail/warning_tally.hpp>
#include <caudal/simulation/detail/results.hpp>
#include <caudal/simulation/detail/storage.hpp>
#include <caudal/simulation/results.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <vector>

namespace caudal::detail {

class StateWatch {
public:
    explicit StateWatch(const Network& network) : screen_{network} {}

    void read(const SolutionState& state, Time time) {
        screen_.read(state, work_, suspects_);
        log_.add(*state.network, suspects_, time.si());
    }

    /// Adds those of the states read so far, and of `present`, which an order may yet change. A
    /// shortfall is told by its volume, from the summary.
    void append_to(SimulationSummary& summary, const SolutionState& present) const {
        WarningLog log = log_;
        log.add(*present.network, screen_.read(present), summary.duration.si());
        Warnings warnings = log.warnings(*present.network, [](double time) {
            return "at " + elapsed_text(Time::from_si(time));
        });
        std::erase_if(warnings,
                      [](const Warning& one) { return one.kind == WarningKind::unmet_demand; });
        WarningTally unmet{WarningKind::unmet_demand, About::nodes};
        for (const Shortfall& one : summary.shortfalls) {
            unmet.add(one.name, one.volume.si(), [&] {
                return phrase("junction ", in_quotes(one.name), " went short by ", one.volume,
                              " between ", elapsed_text(one.first), " and ",
                              elapsed_text(one.last));
            });
        }
        unmet.append_to(warnings);
        merge_warnings(summary.warnings, warnings);
    }

private:
    StateScreen screen_;
    StateScreen::Workspace work_;
    Suspects suspects_;
    WarningLog log_;
};

inline void add_omissions_of_gas(const Network& network, Warnings& warnings) {
    const Fluid& gas = network.fluid();
    for (const Link& link : network.links()) {
        if (compressor_of(link) != nullptr &&
            !(gas.temperature && gas.specific_heat && gas.heat_capacity_ratio)) {
            warnings.push_back({WarningKind::not_computed,
                                message("the energy of compressor ", in_quotes(link.name),
                                        " is not counted; give the gas its specific heats"),
                                link.name,
                                {},
                                {link.name}});
        }
    }
    for (const Node& node : network.nodes()) {
        if (node.tank() != nullptr) {
            warnings.push_back({WarningKind::not_computed,
                                message("tank ", in_quotes(node.name),
                                        " is open to the air, and fills as with a liquid; a run "
                                        "stores no gas under pressure"),
                                node.name,
                                {node.name}});
        }
    }
}

/// What a model asks for that a run leaves out.
[[nodiscard]] inline Warnings omissions(const Model& model) {
    Warnings warnings = warnings_of_fluids(model.network);
    if (model.asks_for_water_quality) {
        warnings.push_back({WarningKind::not_computed,
                            "the model asks for water quality, which caudal does not compute"});
    }
    if (model.network.has_heat()) {
        warnings.push_back({WarningKind::not_computed,
                            "each state's temperatures are steady: the run has no thermal inertia, "
                            "and tanks store no heat"});
    }
    if (model.network.fluid().phase == Phase::gas) {
        add_omissions_of_gas(model.network, warnings);
    }
    return warnings;
}

}  // namespace caudal::detail
