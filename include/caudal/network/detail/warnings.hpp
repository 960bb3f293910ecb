#pragma once

// The warnings of one solution. Runs, sweeps and fire flows use the same two stages on many.

#include <algorithm>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/lines/detail/gas_warnings.hpp>
#include <caudal/network/detail/circuit_fluids.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <caudal/network/detail/state_screen.hpp>
#include <caudal/network/detail/unyielded.hpp>
#include <caudal/network/detail/warning_log.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cstddef>
#include <string_view>
#include <utility>

namespace caudal::detail {

/// The flows of a gas network are volumes at the gas's stated state, which a reader may not know.
[[nodiscard]] inline Phrase with_mass_flows(const Warning& warning, Density density) {
    const std::string_view text = warning.message;
    Phrase words;
    std::size_t done = 0;
    for (const WarningQuantity& quantity : warning.quantities) {
        words.append(text.substr(done, quantity.position - done));
        words.append(quantity.measure == Measured::flow
                         ? WarningQuantity{Measured::mass_flow, density.si() * quantity.si}
                         : quantity);
        done = quantity.position + si_wording_unit(quantity.measure).worded(quantity.si).size();
    }
    words.append(text.substr(std::min(done, text.size())));
    return words;
}

/// Those of a log and of the network's fluids, the gravest first.
[[nodiscard]] inline Warnings all_warnings(const WarningLog& log, const Network& network,
                                           const OccasionText& when = {}) {
    Warnings warnings = warnings_of_fluids(network);
    merge_warnings(warnings, log.warnings(network, when));
    sort_by_stake(warnings);
    for (Warning& warning : warnings) {
        const bool at_stated_state = warning.kind == WarningKind::unmet_demand ||
                                     warning.kind == WarningKind::cut_off ||
                                     warning.kind == WarningKind::valve_cannot_hold;
        if (at_stated_state && is_compressible(network.fluid())) {
            reword(warning, with_mass_flows(warning, network.fluid().density));
        }
        add_standard_densities(warning, network.fluid());
    }
    return warnings;
}

[[nodiscard]] inline Warnings network_warnings(const SolutionState& state) {
    WarningLog log;
    log.add(*state.network, StateScreen{*state.network}.read(state));
    Warnings warnings = all_warnings(log, *state.network);
    if (has_yield_stress(state.network->fluid())) {
        check_pressures_at_rest(state, warnings);
        sort_by_stake(warnings);
    }
    return warnings;
}

}  // namespace caudal::detail
