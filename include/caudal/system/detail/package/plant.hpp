#pragma once

// Pumps, valves, orifices and equipment, with what goes on their datasheets.

#include <array>
#include <caudal/elements.hpp>
#include <caudal/format/detail/pump_text.hpp>
#include <caudal/network/detail/valve_names.hpp>
#include <caudal/system/detail/jobs/findings_text.hpp>
#include <caudal/system/detail/package/lines.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>

namespace caudal::detail::package {

[[nodiscard]] inline Number per_cent(Number fraction) {
    return fraction ? Number{100 * *fraction} : std::nullopt;
}

[[nodiscard]] inline Number coefficient(PartRow row, std::string_view name) {
    const Coefficient* found = doc::coefficient_of(row.item->state, name);
    return found != nullptr ? Number{found->value} : std::nullopt;
}

/// That of the node, so none within a group. A gas line has only absolute pressures.
inline void add_pressure(PartTable& table, const Solved& solved, bool inlet) {
    const auto place = [inlet](PartRow r) -> const Place& {
        return r.in->places[inlet ? r.item->inlet() : r.item->outlet()];
    };
    const char* heading = inlet ? "Inlet" : "Outlet";
    const Governs which = inlet ? Governs::none : Governs::highest;
    table.quantities(
        heading, solved.shown.gauge_pressure, [&](PartRow r) { return place(r).pressure; }, which);
    table.quantities(
        heading, solved.shown.absolute_pressure,
        [&](PartRow r) { return place(r).pressure ? std::nullopt : place(r).absolute; }, which);
}

[[nodiscard]] inline std::string characteristic_of(const Part& part, const DisplayUnits& shown) {
    if (const Pump* pump = part.as<Pump>()) {
        return "centrifugal: " + doc::head_curve_text(pump->curve, shown);
    }
    if (const auto* pump = part.as<DisplacementPump>()) {
        return message("displacement: ", with_unit(pump->rated_flow, shown.flow), " at ",
                       with_unit(pump->rated_pressure, shown.pressure), ", with a slip of ",
                       doc::exactly(100 * pump->slip), " %");
    }
    if (part.as<FixedPressurePump>() != nullptr) {
        return "the same rise in pressure at every flow";
    }
    return part.as<FixedHeadPump>() != nullptr ? "the same head at every flow" : "its own law";
}

inline void add_pump_data(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    PartTable table = part_table(solved, "Pump", &Part::is_pump);
    add_ends(table);
    table.words("At rated speed", [&](PartRow r) { return characteristic_of(*r.item, shown); });
    table.numbers({"Rated speed", "rpm"}, [](PartRow r) {
        const Pump* pump = r.item->as<Pump>();
        return pump != nullptr && pump->rated_speed ? Number{pump->rated_speed->in(units::rpm)}
                                                    : std::nullopt;
    });
    table.numbers({"Impeller", "%"}, [](PartRow r) {
        const Pump* pump = r.item->as<Pump>();
        return pump != nullptr && pump->trim != 1 ? Number{100 * pump->trim} : std::nullopt;
    });
    table.write(to, "Pumps");
}

template <auto Field>
[[nodiscard]] auto duty_of(PartRow row) {
    const std::optional<PumpDuty>& duty = row.item->duty;
    using Figure = decltype(std::optional{duty.value().*Field});
    return duty && row.item->is_open() ? Figure{(*duty).*Field} : Figure{};
}

inline void add_pump_duties(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    PartTable table = part_table(solved, "Pump", &Part::is_pump);
    table.quantities("Flow", shown.flow, duty_of<&PumpDuty::flow>, Governs::highest);
    solved.has_heads()
        ? table.quantities("Head", shown.head, duty_of<&PumpDuty::head>, Governs::highest)
        : table.quantities("Rise", shown.pressure, duty_of<&PumpDuty::pressure_rise>,
                           Governs::highest);
    add_pressure(table, solved, true);
    add_pressure(table, solved, false);
    table.numbers({"Speed", "%"}, [](PartRow r) {
        return r.item->duty && r.item->is_open() && r.item->element->setting()
                   ? Number{100 * r.item->duty->pump.speed}
                   : std::nullopt;
    });
    table.numbers({"Of best flow", "%"}, [](PartRow r) {
        const auto best = duty_of<&PumpDuty::best>(r);
        return best ? Number{100 * (r.item->state.flow / best->flow)} : std::nullopt;
    });
    table.numbers({"Efficiency", "%"},
                  [](PartRow r) { return per_cent(duty_of<&PumpDuty::efficiency>(r)); });
    table.quantities("Hydraulic", shown.power, duty_of<&PumpDuty::hydraulic_power>,
                     Governs::highest);
    table.quantities("Shaft", shown.power, duty_of<&PumpDuty::shaft_power>, Governs::highest);
    table.quantities("Electric", units::kilowatts, duty_of<&PumpDuty::electric_power>,
                     Governs::highest);
    table.quantities("NPSHa", shown.head, duty_of<&PumpDuty::npsh_available>, Governs::lowest);
    table.quantities("NPSHr", shown.head, duty_of<&PumpDuty::npsh_required>);
    table.quantities("Margin", shown.head, duty_of<&PumpDuty::npsh_margin>, Governs::lowest);
    table.words("State", [](PartRow r) -> std::string {
        if (!r.item->is_open() || !r.item->duty || r.item->as<Pump>() == nullptr) {
            return r.item->is_open() ? "" : "stopped";
        }
        const std::string note = doc::head_note(*r.item->duty);
        return note.empty() ? "" : note.substr(2, note.size() - 3);
    });
    table.write(to, "Duty of each pump");
}

inline void add_turbines(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    const auto taken = [](PartRow r) { return r.item->state.pressure_drop * r.item->state.flow; };
    PartTable table =
        part_table(solved, "Turbine", [](const Part& p) { return p.is({Symbol::turbine}); });
    add_ends(table);
    add_flow(table, solved);
    table.quantities(
        "Head", shown.head, [](PartRow r) { return r.item->state.head_loss; }, Governs::highest);
    table.quantities("Hydraulic", shown.power, taken);
    table.numbers({"Efficiency", "%"},
                  [](PartRow r) { return per_cent(coefficient(r, "efficiency")); });
    table.quantities(
        "Shaft", shown.power,
        [&](PartRow r) {
            const Number efficiency = coefficient(r, "efficiency");
            return only_if(efficiency.has_value(), taken(r) * efficiency.value_or(0));
        },
        Governs::highest);
    table.write(to, "Turbines");
}

/// What a control valve holds: "its outlet at 3 bar(g)".
struct ValveDuty {
    const DisplayUnits* shown;
    const Solution* solution;

    std::string operator()(const Prv& v) const {
        return "its outlet at " + with_unit(v.pressure, shown->gauge_pressure);
    }
    std::string operator()(const Psv& v) const {
        return "its inlet at " + with_unit(v.pressure, shown->gauge_pressure);
    }
    std::string operator()(const Fcv& v) const { return with_unit(v.flow, shown->flow); }
    std::string operator()(const Pbv& v) const {
        const auto name = [&](NodeId id) { return solution->network().node(id).name; };
        return "a drop of " + with_unit(v.drop, shown->pressure) +
               (v.across ? " from " + name(v.across->high) + " to " + name(v.across->low) : "");
    }
    std::string operator()(const Tcv& v) const { return "K = " + doc::exactly(v.k); }
    std::string operator()(const Gpv& /*valve*/) const { return "a curve of loss"; }
    std::string operator()(const Pcv& v) const { return doc::exactly(100 * v.opening) + " % open"; }
};

[[nodiscard]] inline bool is_valve(const Part& part) {
    return part.is({Symbol::valve, Symbol::control_valve});
}

[[nodiscard]] inline std::optional<ValveTrim> trim_of(const Part& part) {
    if (const auto* fixed = part.as<KvValve>()) {
        return fixed->trim;
    }
    return part.valve != nullptr && part.valve->capacity ? std::optional{part.valve->trim}
                                                         : std::nullopt;
}

[[nodiscard]] inline std::string trim_name(ValveTrim trim) {
    constexpr std::array names{"linear", "equal-percentage", "quick-opening"};
    return names.at(static_cast<std::size_t>(trim));
}

inline void add_valve_data(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    const auto capacity = [](PartRow r) {
        const auto* fixed = r.item->as<KvValve>();
        return fixed != nullptr ? fixed->capacity : r.item->valve->capacity;
    };
    const auto bore = [](PartRow r) {
        return r.item->valve != nullptr ? r.item->valve->diameter : Length::zero();
    };
    PartTable table = part_table(solved, "Valve", is_valve);
    add_ends(table);
    table.words("Function", [&](PartRow r) {
        const ControlValve* valve = r.item->valve;
        const DisplayUnits stated = r.in->stated_units(shown);
        return valve == nullptr
                   ? "fixed opening"
                   : message(type_name(*valve), ": ",
                             std::visit(ValveDuty{&stated, r.in->solution}, valve->function));
    });
    table.numbers(
        {"Kvs"}, [&](PartRow r) { return capacity(r) ? Number{capacity(r)->kv()} : Number{}; }, {},
        4);
    table.numbers(
        {"Cv"}, [&](PartRow r) { return capacity(r) ? Number{capacity(r)->cv()} : Number{}; }, {},
        4);
    table.words("Trim", [](PartRow r) {
        const auto trim = trim_of(*r.item);
        return trim ? trim_name(*trim) : "";
    });
    table.quantities("Bore", shown.diameter,
                     [&](PartRow r) { return only_if(bore(r).si() > 0, bore(r)); });
    table.numbers({"K, open"},
                  [&](PartRow r) { return capacity(r) ? Number{} : r.item->valve->k; });
    table.write(to, "Valves");
}

[[nodiscard]] inline std::string valve_state(const Part& part) {
    constexpr std::array flows{"", "cavitating", "choked", "flashing"};
    std::string text = part.status == LinkStatus::active ? "regulating" : "";
    append(
        text, ", ",
        part.status == LinkStatus::open && part.kind == Symbol::control_valve ? "wide open" : "");
    append(text, ", ", status_words(part));
    append(text, ", ",
           part.operation && !part.gas ? flows.at(static_cast<std::size_t>(part.operation->state))
                                       : "");
    return text;
}

inline void add_valve_duties(doc::Document& to, const Solved& solved) {
    PartTable table = part_table(solved, "Valve", is_valve);
    add_flow(table, solved);
    add_pressure(table, solved, true);
    add_loss(table, solved);
    table.numbers(
        {"Kv"},
        [](PartRow r) {
            return r.item->operation ? r.item->operation->coefficient.kv() : coefficient(r, "Kv");
        },
        Governs::highest, 4);
    table.numbers(
        {"Opening", "%"},
        [](PartRow r) {
            return r.item->operation ? Number{100 * r.item->operation->opening} : Number{};
        },
        Governs::highest);
    table.numbers(
        {"Cavitation index"},
        [](PartRow r) {
            return r.item->operation ? r.item->operation->cavitation_index : Number{};
        },
        Governs::lowest, 3);
    table.words("State", [](PartRow r) { return valve_state(*r.item); });
    table.write(to, "Duty of each valve");
}

inline void add_relief_valves(doc::Document& to, const Solved& solved) {
    const DisplayUnits& shown = solved.shown;
    const auto valve = [](PartRow r) -> const ReliefValve& { return *r.item->as<ReliefValve>(); };
    PartTable table =
        part_table(solved, "Valve", [](const Part& p) { return p.is({Symbol::relief_valve}); });
    add_ends(table);
    table.quantities("Set at", shown.pressure, [&](PartRow r) { return valve(r).set_pressure; });
    const AnyUnit area = systems::orifice_unit(shown);
    table.numbers({"Area", area.symbol},
                  [&](PartRow r) { return valve(r).area.si() / area.factor; });
    table.quantities("Capacity", shown.flow, [&](PartRow r) {
        return r.in->is_gas() ? std::nullopt
                              : std::optional{valve(r).rated_flow(r.in->fluid(*r.item))};
    });
    add_flow(table, solved);
    add_pressure(table, solved, true);
    add_pressure(table, solved, false);
    table.quantities(
        "Drop", shown.pressure, [](PartRow r) { return r.item->state.pressure_drop; },
        Governs::largest);
    table.words("State", [](PartRow r) { return r.item->flows() ? "relieving" : "shut"; });
    table.write(
        to, "Relief valves",
        solved.has_heads() ? "The capacity is the flow at full lift and the overpressure." : "");
}

inline void add_orifices(doc::Document& to, const Solved& solved, doc::Sources& sources) {
    const DisplayUnits& shown = solved.shown;
    const auto bores = [](PartRow r) {
        const auto* plate = r.item->as<RestrictionOrifice>();
        const auto* meter = r.item->as<FlowMeter>();
        return plate != nullptr ? std::pair{plate->pipe_diameter, plate->bore}
                                : std::pair{meter->pipe_diameter, meter->throat};
    };
    PartTable table = part_table(
        solved, "Orifice", [](const Part& p) { return p.is({Symbol::orifice, Symbol::meter}); });
    table.words("Type", [](PartRow r) {
        const auto* meter = r.item->as<FlowMeter>();
        return std::string{meter != nullptr ? meter_standard(meter->type).name : "restriction"};
    });
    table.quantities("Pipe", shown.diameter, [&](PartRow r) { return bores(r).first; });
    table.quantities("Bore", shown.diameter, [&](PartRow r) { return bores(r).second; });
    add_flow(table, solved);
    add_pressure(table, solved, true);
    table.quantities(
        "Differential", shown.pressure,
        [](PartRow r) {
            const Number share = coefficient(r, "loss share");
            return only_if(share > 0.0 && !r.in->is_gas(),
                           abs(r.item->state.pressure_drop) / share.value_or(1));
        },
        Governs::largest);
    add_loss(table, solved);
    table.words("Coefficients", [&](PartRow r) {
        return r.item->is_open() ? doc::coefficients_text(r.item->state, sources) : "closed";
    });
    table.write(to, "Orifices and meters");
}

/// A volume of gas means nothing without its state.
[[nodiscard]] inline std::string rated_flow_text(const Case& in, const Equipment& rated,
                                                 const DisplayUnits& shown) {
    if (!in.is_gas() || !rated.rated_density) {
        return with_unit(rated.rated_flow, shown.flow) + (in.is_gas() ? " actual" : "");
    }
    const MassFlow mass = *rated.rated_density * rated.rated_flow;
    const std::optional<Flow> standard = in.standard_flow(mass, shown);
    return message(
        standard ? with_unit(*standard, shown.standard_flow) : with_unit(mass, shown.mass_flow),
        " and ", with_unit(*rated.rated_density, shown.density));
}

[[nodiscard]] inline std::string law_of(PartRow row, const DisplayUnits& shown,
                                        doc::Sources& sources) {
    const Part& part = *row.item;
    if (const auto* rated = part.as<Equipment>()) {
        const auto* head = std::get_if<Length>(&rated->rated_drop);
        return rated->rated_flow == Flow::zero()
                   ? "no loss"
                   : message(
                         head != nullptr
                             ? with_unit(*head, shown.head)
                             : with_unit(std::get<PressureDifference>(rated->rated_drop),
                                         shown.pressure),
                         " at ", rated_flow_text(*row.in, *rated, shown),
                         rated->exponent == 2 ? "" : ", exponent " + doc::exactly(rated->exponent));
    }
    const auto members = part.element->children();
    if (const auto* curve =
            (members.empty() ? *part.element : members.front()).get_if<LossCurve>()) {
        return message("a = ", doc::exactly(curve->a, 5), ", b = ", doc::exactly(curve->b, 5));
    }
    if (const auto* user = part.as<Consumer>()) {
        return user->capacity ? message("regulates; Kvs = ", doc::exactly(user->capacity->kv()))
                              : "regulates";
    }
    if (const auto* test = part.as<FlowTest>()) {
        return message(with_unit(test->static_pressure, shown.gauge_pressure), " at rest, ",
                       with_unit(test->residual_pressure, shown.gauge_pressure), " at ",
                       with_unit(test->flow, shown.flow));
    }
    return doc::coefficients_text(part.state, sources);
}

inline void add_equipment(doc::Document& to, const Solved& solved, doc::Sources& sources) {
    PartTable table = part_table(solved, "Item", [](const Part& p) {
        return p.is(
            {Symbol::equipment, Symbol::exchanger, Symbol::consumer, Symbol::coil, Symbol::supply});
    });
    add_ends(table);
    table.words("Rating", [&](PartRow r) { return law_of(r, solved.shown, sources); });
    add_flow(table, solved);
    add_pressure(table, solved, true);
    add_loss(table, solved);
    table.words("State", [](PartRow r) { return status_words(*r.item); });
    table.write(to, "Equipment");
}

inline void add_groups(doc::Document& to, const Solved& solved) {
    PartTable table = part_table(solved, "Group", [](const Part&) { return true; }, &Case::groups);
    add_ends(table);
    table.words("Members", [](PartRow r) {
        std::string names;
        for (const Analysis& member : r.item->state.children) {
            append(names, ", ", member.name);
        }
        const bool parallel = r.item->state.composition == Composition::parallel;
        return message(parallel ? "in parallel: " : "in series: ", names);
    });
    add_flow(table, solved);
    add_loss(table, solved);
    table.words("State", [](PartRow r) { return status_words(*r.item); });
    table.write(to, "Groups");
}

inline void add_plant(doc::Document& to, const Solved& solved, doc::Sources& sources) {
    add_pump_data(to, solved);
    add_pump_duties(to, solved);
    add_turbines(to, solved);
    add_valve_data(to, solved);
    add_valve_duties(to, solved);
    add_relief_valves(to, solved);
    add_orifices(to, solved, sources);
    add_equipment(to, solved, sources);
    add_groups(to, solved);
}

}  // namespace caudal::detail::package
