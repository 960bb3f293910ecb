#pragma once

// A gas that expands: masses and pressures, and never heads.

#include <caudal/system/detail/package/plant.hpp>
#include <optional>
#include <string>

namespace caudal::detail::package {

/// A field of the gas where it enters or leaves a part.
template <GasState GasOperation::* End, auto Field>
[[nodiscard]] auto gas_at(PartRow row) {
    const std::optional<GasOperation>& gas = row.item->gas;
    using Figure = decltype(std::optional{(gas.value().*End).*Field});
    return gas ? Figure{((*gas).*End).*Field} : Figure{};
}

inline constexpr auto entering = &GasOperation::inlet;
inline constexpr auto leaving = &GasOperation::outlet;

inline void add_end_pressures(PartTable& table, const DisplayUnits& shown) {
    table.quantities("p₁", shown.absolute_pressure, gas_at<entering, &GasState::pressure>, {}, 5);
    table.quantities("p₂", shown.absolute_pressure, gas_at<leaving, &GasState::pressure>,
                     Governs::lowest, 5);
}

[[nodiscard]] inline bool has_members_at_one_density(const Case* one) {
    return std::any_of(one->groups.begin(), one->groups.end(), [](const Part& group) {
        return !group.local || group.local->members.empty();
    });
}

inline void add_gas_flows(doc::Document& to, const Solved& solved) {
    PartTable table = part_table(solved, "Line", is_line);
    add_flow(table, solved);
    add_friction(table);
    add_end_pressures(table, solved.shown);
    add_loss(table, solved, 4);
    table.words("State", [](PartRow r) { return line_state(*r.item); });
    const bool members =
        std::any_of(solved.cases.begin(), solved.cases.end(), has_members_at_one_density);
    table.write(to, "Flow and loss in each line",
                message("1 is just inside a line where the gas enters, and 2 where it leaves. ",
                        solved.first().line != nullptr
                            ? ""
                            : "The drop is that between gauges at its two nodes, each against the "
                              "air at its height, and like the flow is positive from From to To. ",
                        "Flow is turbulent unless its state says otherwise. ",
                        members ? "A member of a parallel group, or of any group in a line, is "
                                  "taken at one density for the whole group. "
                                : "",
                        reference_note(solved.first().fluid(), solved.shown)));
}

inline void add_gas_states(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    PartTable table = part_table(solved, "Line", [](const Part& p) { return is_line(p) && p.gas; });
    table.quantities("ρ₁", shown.density, gas_at<entering, &GasState::density>, {}, 4);
    table.quantities("ρ₂", shown.density, gas_at<leaving, &GasState::density>, {}, 4);
    table.quantities("T₁", shown.temperature, gas_at<entering, &GasState::temperature>);
    table.quantities("T₂", shown.temperature, gas_at<leaving, &GasState::temperature>);
    table.quantities("v₁", shown.velocity, gas_at<entering, &GasState::velocity>);
    table.quantities("v₂", shown.velocity, gas_at<leaving, &GasState::velocity>, Governs::largest);
    table.numbers({"Mach at 2"}, gas_at<leaving, &GasState::mach>, Governs::largest, 3);
    const AnyUnit mass{mass_unit(shown)};
    table.numbers(
        {"Line pack", mass.symbol},
        [&](PartRow r) {
            return only_if(r.item->link.has_value(),
                           r.item->gas.value().line_pack.si() / mass.factor);
        },
        {}, 4);
    table.quantities(
        "Condensate", shown.mass_flow,
        [](PartRow r) {
            return only_if(r.item->gas.value().condensate.si() > 0, r.item->gas.value().condensate);
        },
        Governs::highest, 3);
    table.write(to, "The gas in each line");
}

inline void add_compressors(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    const auto gas = [](PartRow r) { return r.item->gas.value_or(GasOperation{}); };
    PartTable table =
        part_table(solved, "Compressor", [](const Part& p) { return p.is({Symbol::compressor}); });
    add_ends(table);
    add_flow(table, solved);
    add_end_pressures(table, shown);
    table.numbers(
        {"Ratio"},
        [&](PartRow r) {
            return gas(r).inlet.pressure.si() > 0
                       ? Number{gas(r).outlet.pressure.si() / gas(r).inlet.pressure.si()}
                       : Number{};
        },
        Governs::highest);
    table.numbers({"Efficiency", "%"},
                  [](PartRow r) { return 100 * r.item->as<Compressor>()->efficiency; });
    table.quantities(
        "Power", shown.power, [&](PartRow r) { return gas(r).power; }, Governs::highest);
    table.quantities("Suction", shown.temperature, gas_at<entering, &GasState::temperature>);
    table.quantities(
        "Discharge", shown.temperature, [&](PartRow r) { return gas(r).discharge_temperature; },
        Governs::highest);
    table.words("State", [](PartRow r) { return r.item->flows() ? "" : "stopped"; });
    table.write(to, "Compressors",
                "The efficiency is isentropic, and the power is that given to the gas.");
}

}  // namespace caudal::detail::package
