#pragma once

// What the two sides of each exchanger do in a solution.

#include <algorithm>
#include <caudal/elements/analysis.hpp>
#include <caudal/network/exchanger.hpp>
#include <caudal/network/link_analysis.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/system/detail/jobs/result_table.hpp>
#include <optional>
#include <string>
#include <vector>

namespace caudal::detail::systems {

struct ExchangerDuty {
    struct Side {
        std::string name;
        HeatExchange heat;
    };

    const Exchanger* exchanger;
    Side first;
    Side other;

    [[nodiscard]] bool passes_heat() const { return first.heat.gain != Power::zero(); }
    [[nodiscard]] const Side& side(bool hot) const {
        return hot == (first.heat.gain.si() < 0) ? first : other;
    }

    /// The larger change of temperature, over the difference between the inlets.
    [[nodiscard]] std::optional<double> effectiveness() const {
        const auto change = [](const Side& one) {
            return abs(one.heat.outlet_temperature - one.heat.inlet_temperature);
        };
        const auto span = abs(first.heat.inlet_temperature - other.heat.inlet_temperature);
        return passes_heat() && span.si() > 0
                   ? std::optional{std::max(change(first), change(other)) / span}
                   : std::nullopt;
    }
};

[[nodiscard]] inline std::vector<Listed<ExchangerDuty>> exchangers_in(const Solution& solution) {
    const auto side_in = [&](LinkId id) {
        const Temperature still = solution.outlet_temperature(id);
        return ExchangerDuty::Side{
            solution.network().link(id).name,
            analyse(solution, id).heat.value_or(HeatExchange{still, still, Power::zero()})};
    };
    const auto side_of = [](const OutsideStream& stream, Power given) {
        return ExchangerDuty::Side{"its stream",
                                   {stream.temperature, stream.outlet_temperature(given), -given}};
    };
    std::vector<Listed<ExchangerDuty>> all;
    for (const Exchanger& one : solution.network().exchangers()) {
        all.push_back({one.name,
                       {&one, side_in(one.first),
                        one.stream ? side_of(*one.stream, solution.heat(one.first))
                                   : side_in(one.second.value())}});
    }
    return all;
}

// clang-format off
[[nodiscard]] inline ResultTable<Solution> exchanger_results() {
    using D = const ExchangerDuty&;
    return result_table<Solution, ExchangerDuty>("exchangers", "Exchanger", exchangers_in, {
        {{"duty", "Duty", Measured::heat}, [](D d) -> Result { return abs(d.first.heat.gain); }},
        {{"effectiveness", "Effectiveness", {}}, [](D d) -> Result { return d.effectiveness(); }},
        {{"stream_outlet_temperature", "Stream outlet", Measured::temperature}, [](D d) { return d.exchanger->stream ? Result{d.other.heat.outlet_temperature} : std::nullopt; }},
    });
}
// clang-format on

}  // namespace caudal::detail::systems
