#pragma once

// The heat that each part gains or loses, and that which passes in exchangers.

#include <caudal/system/detail/jobs/exchanger_duty.hpp>
#include <caudal/system/detail/package/plant.hpp>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace caudal::detail::package {

inline void add_heat_of_parts(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    std::vector<InCase<const Part*>> rows;
    for (const Case* one : solved.cases) {
        for (const std::vector<Part>* parts : {&one->parts, &one->groups}) {
            for (const Part& part : *parts) {
                if (part.state.heat ||
                    (is_line(part) && part.link && one->has_heat() && !one->is_gas())) {
                    rows.push_back({one, part.name, &part});
                }
            }
        }
    }
    const auto of = []<std::copyable Field>(Field HeatExchange::* field) {
        return [field](PartRow r) {
            using Figure = decltype(std::optional{std::declval<Field>()});
            return r.item->state.heat ? Figure{(*r.item->state.heat).*field} : Figure{};
        };
    };
    const auto is_local = [](PartRow r) {
        return is_line(*r.item) && r.item->link && !r.in->is_gas();
    };
    PartTable table{solved, "Item", std::move(rows)};
    table.quantities(
        "Mass flow", shown.mass_flow, [](PartRow r) { return r.in->mass_flow(*r.item); }, {}, 4);
    table.quantities("Inlet", shown.temperature, of(&HeatExchange::inlet_temperature));
    table.quantities("Outlet", shown.temperature, of(&HeatExchange::outlet_temperature));
    table.quantities("Heat gained", shown.heat, of(&HeatExchange::gain), Governs::largest, 4);
    table.numbers(
        {"U′", shown.conductivity.symbol},
        [&](PartRow r) {
            const Number conductance = coefficient(r, "U' (W/(m K))");
            return conductance ? Number{*conductance / shown.conductivity.factor} : std::nullopt;
        },
        {}, 4);
    table.quantities("Surface", shown.temperature, of(&HeatExchange::surface_temperature),
                     Governs::highest);
    table.quantities("Density", shown.density,
                     [&](PartRow r) { return only_if(is_local(r), r.in->fluid(*r.item).density); });
    table.quantities(
        "Viscosity", shown.viscosity,
        [&](PartRow r) { return only_if(is_local(r), r.in->fluid(*r.item).viscosity); }, {}, 4);
    table.write(to, "Heat gained by the fluid", "Inlet and outlet go by the flow.");
}

inline void add_exchangers(doc::Document& to, const Solved& solved) {
    using Row = const InCase<systems::ExchangerDuty>&;
    const DisplayUnits& shown = solved.shown;
    std::vector<InCase<systems::ExchangerDuty>> rows;
    for (const Case* one : solved.cases) {
        if (one->solution != nullptr) {
            for (const auto& duty : systems::exchangers_in(*one->solution)) {
                rows.push_back({one, duty.id, duty.item});
            }
        }
    }
    CaseTable table{solved, "Exchanger", std::move(rows)};
    table.quantities(
        "Duty", shown.heat, [](Row r) { return abs(r.item.first.heat.gain); }, Governs::largest);
    for (const bool hot : {true, false}) {
        const std::string name = hot ? "Hot" : "Cold";
        table.words(name + " side", [&](Row r) { return r.item.side(hot).name; });
        table.quantities(name + " in", shown.temperature, [&](Row r) {
            return only_if(r.item.passes_heat(), r.item.side(hot).heat.inlet_temperature);
        });
        table.quantities(name + " out", shown.temperature, [&](Row r) {
            return only_if(r.item.passes_heat(), r.item.side(hot).heat.outlet_temperature);
        });
    }
    table.numbers({"UA", "kW/K"}, [](Row r) {
        const auto& ua = r.item.exchanger->ua;
        return ua ? Number{ua->in(units::kilowatts_per_kelvin)} : Number{};
    });
    table.numbers({"Stream's m cp", "kW/K"}, [](Row r) {
        const auto& stream = r.item.exchanger->stream;
        return stream && stream->mass_flow
                   ? Number{stream->mass_flow->si() * stream->specific_heat.si() / 1e3}
                   : Number{};
    });
    table.numbers({"Effectiveness"}, [](Row r) { return r.item.effectiveness(); }, {}, 3);
    table.write(to, "Exchangers");
}

}  // namespace caudal::detail::package
