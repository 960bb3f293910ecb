#pragma once

// [valves]. A valve's keys tell its kind: what it holds, a fixed opening, or a set pressure.

#include <caudal/elements/kv_valve.hpp>
#include <caudal/elements/relief_valve.hpp>
#include <caudal/network/control_valve.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/fluid.hpp>
#include <caudal/system/detail/tables/pipes.hpp>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

[[nodiscard]] inline std::optional<FlowCoefficient> capacity_of(const Entry& entry) {
    const std::string_view key = entry.one_of({"kv", "cv", "k"});
    if (key == "kv") {
        return kv(entry.get<double>(key));
    }
    return key == "cv" ? std::optional{cv(entry.get<double>(key))} : std::nullopt;
}

[[nodiscard]] inline std::optional<ValveBody> body_of(const Entry& valve) {
    const auto entry = valve.inner("body");
    if (!entry) {
        return std::nullopt;
    }
    ValveBody body;
    entry->fill("recovery_factor", body.recovery_factor);
    entry->fill("style_modifier", body.style_modifier);
    entry->fill("size", body.size);
    entry->fill("line_diameter", body.line_diameter);
    entry->fill("onset_ratio", body.onset_ratio);
    entry->fill("critical_pressure", body.critical_pressure);
    entry->fill("choked_ratio", body.choked_ratio);
    entry->blame("", [&] { body.validate(); });
    return body;
}

[[nodiscard]] inline Pbv differential_of(const Entry& entry, Reading& in) {
    Pbv valve{entry.get("hold_drop", pressure_or_head<PressureDifference>(in.fluid()))};
    if (const auto taps = entry.inner("across")) {
        valve.across = Tappings{in.node(*taps, "high"), in.node(*taps, "low"),
                                taps->find<bool>("bypass").value_or(false)};
    }
    return valve;
}

[[nodiscard]] inline ValveFunction function_of(const Entry& entry, std::string_view key,
                                               Reading& in) {
    if (key == "hold_flow") {
        return Fcv{entry.get(key, network_flow(in))};
    }
    if (key == "hold_outlet_pressure") {
        return Prv{entry.get(key, gauge_at_end(entry, "to", in))};
    }
    if (key == "hold_inlet_pressure") {
        return Psv{entry.get(key, gauge_at_end(entry, "from", in))};
    }
    if (key == "hold_drop") {
        return differential_of(entry, in);
    }
    if (key == "loss") {
        return Gpv{entry.points<HeadPoint>(key, parse_as<Flow>, head_or_pressure(in.fluid()))};
    }
    if (key == "opening") {
        return Pcv{entry.get(key, parse_fraction),
                   entry.points<OpeningPoint>("characteristic", parse_fraction, parse_fraction)};
    }
    return Tcv{entry.get<double>(key.empty() ? "k" : key)};
}

[[nodiscard]] inline Part make_control_valve(const Entry& entry, std::string_view key,
                                             Reading& in) {
    ControlValve valve{.function = function_of(entry, key, in),
                       .body = body_of(entry),
                       .capacity = capacity_of(entry)};
    entry.fill("diameter", valve.diameter);
    entry.fill("k", valve.k);
    valve.constants = entry.choice<Constants>("constants").value_or(valve.constants);
    if (valve.capacity) {
        valve.trim = entry.choice<ValveTrim>("trim").value_or(valve.trim);
        entry.fill("rangeability", valve.rangeability);
    }
    valve.validate();
    return valve;
}

[[nodiscard]] inline Part make_kv_valve(const Entry& entry, FlowCoefficient capacity) {
    KvValve valve{.capacity = capacity,
                  .body = body_of(entry).value_or(ValveBody{}),
                  .name = entry.part_name()};
    entry.fill("opening", valve.opening);
    valve.trim = entry.choice<ValveTrim>("trim").value_or(valve.trim);
    entry.fill("rangeability", valve.rangeability);
    return Element{std::move(valve)};
}

/// A nameplate gives it as a gauge pressure: the drop at which the valve lifts into the open air.
[[nodiscard]] inline PressureDifference parse_set_pressure(std::string_view text) {
    if (is_marked_absolute(text)) {
        throw InvalidInput{
            "a set pressure counts from the valve's outlet, so it cannot be absolute"};
    }
    return PressureDifference::from_si(parse_quantity<GaugePressure>(text).si());
}

inline constexpr Form set_pressure_form{
    Form::Shape::quantity, PressureDifference::si_symbol, form::check_by<parse_set_pressure>,
    [](std::string_view text) { return parse_set_pressure(text).si(); }};

[[nodiscard]] inline Part make_relief_valve(const Entry& entry) {
    ReliefValve valve{.set_pressure = entry.get("set_pressure", parse_set_pressure),
                      .area = entry.get<Area>("area"),
                      .name = entry.part_name()};
    entry.fill("discharge_coefficient", valve.discharge_coefficient);
    entry.fill("overpressure", valve.overpressure);
    return Element{std::move(valve)};
}

[[nodiscard]] inline Part make_valve(const Entry& entry, Reading& in) {
    const std::string_view key =
        entry.one_of({"hold_flow", "hold_outlet_pressure", "hold_inlet_pressure", "hold_drop",
                      "throttled_k", "loss", "opening", "set_pressure"});
    if (key == "set_pressure") {
        return make_relief_valve(entry);
    }
    const auto capacity = capacity_of(entry);
    if (capacity && (key.empty() || key == "opening")) {
        return make_kv_valve(entry, *capacity);
    }
    if (!capacity && !entry.has("diameter")) {
        entry.refuse("", R"(a valve needs a kv or cv, or else a diameter such as "100 mm")");
    }
    if (key.empty() && !entry.has("from")) {  // a line or a group takes no control valve
        return Pipe{.section = circular(entry.get<Length>("diameter")),
                    .length = Length::zero(),
                    .roughness = Length::zero(),
                    .k = entry.get<double>("k"),
                    .name = entry.part_name()};
    }
    return make_control_valve(entry, key, in);
}

[[nodiscard]] inline std::vector<Key> valve_body_keys() {
    return {
        {"recovery_factor", form::ratio, "F_L; 0.9 if not given", "0.7"},
        {"style_modifier", form::ratio, "F_d; 0.46 if not given", "0.57"},
        {"size", form::quantity<Length>, "of the valve's ends", R"("80 mm")"},
        {"line_diameter", form::quantity<Length>, "if it sits between reducers", R"("100 mm")"},
        {"onset_ratio", form::ratio, "x_Fz, where cavitation starts", "0.3"},
        {"critical_pressure", form::quantity<AbsolutePressure>, "of the liquid", R"("42 bara")"},
        {"choked_ratio", form::ratio, "x_T, for a gas; 0.72 if not given", "0.35"},
    };
}

inline void define_valves(Vocabulary& vocabulary) {
    const std::vector<std::string_view> duties{
        "hold_flow", "hold_outlet_pressure", "hold_inlet_pressure",
        "hold_drop", "throttled_k",          "loss",
        "opening",   "set_pressure"};
    const std::vector<std::string_view> sizes{"kv", "cv", "k"};
    const auto duty = [&](Key key) { return std::move(key).instead_of(duties); };
    vocabulary.add(
        ElementKind{"valves", "valve", make_valve}, "that regulate, throttle or relieve",
        {
            Key{"kv", form::number, "fully open, in m3/h at 1 bar", "400"}.instead_of(sizes),
            Key{"cv", form::number, "fully open, in US gpm at 1 psi", "460"}.instead_of(sizes),
            Key{"k", form::number, "the loss coefficient when fully open", "4"}.instead_of(sizes),
            {"diameter", form::quantity<Length>, "the bore that k belongs to", R"("100 mm")"},
            Key{"trim", form::text, "how Kv grows with the opening", R"("equal-percentage")"}.among(
                {"linear", "equal-percentage", "quick-opening"}),
            {"rangeability", form::number, "the greatest Kv over the least", "50"},
            duty({"opening", form::ratio, "fixed, as a share of its travel", R"("70 %")"}),
            duty({"hold_flow", form::measure_of<Flow>, "the most that it passes (FCV)",
                  R"("260 m3/h")"}),
            duty({"hold_outlet_pressure", form::measure_of<GaugePressure>,
                  "that it reduces to (PRV)", R"("3 barg")"}),
            duty({"hold_inlet_pressure", form::measure_of<GaugePressure>, "that it sustains (PSV)",
                  R"("3 barg")"}),
            duty({"hold_drop", form::measure_of<PressureDifference>,
                  "across itself, or its tappings (PBV)", R"("0.5 bar")"}),
            Key{"across", form::table, "the tappings of hold_drop",
                R"({ high = "supply", low = "return" })"}
                .not_copied()
                .holding({
                    {"high", form::text, "a node", R"("supply")"},
                    {"low", form::text, "a node", R"("return")"},
                    {"bypass", form::flag, "it opens as the differential rises", "true"},
                }),
            duty({"throttled_k", form::number, "its loss coefficient as it is set (TCV)", "25"}),
            duty({"loss", form::list, "points of flow and loss (GPV)",
                  R"([["0 L/s", "0 m"], ["40 L/s", "6 m"]])"}),
            {"characteristic", form::list, "points of opening and capacity, with k (PCV)",
             "[[0.25, 0.1], [0.5, 0.4]]"},
            duty({"set_pressure", set_pressure_form,
                  "at which a relief valve opens, above its outlet", R"("10 barg")"}),
            {"area", form::quantity<Area>, "of a relief valve's orifice", R"("200 mm2")"},
            {"discharge_coefficient", form::ratio, "of that orifice; 0.65, or for a gas 0.975",
             "0.62"},
            {"overpressure", form::ratio, "at full lift", R"("10 %")"},
            Key{"body", form::table, "the maker's data for choking and cavitation",
                "{ recovery_factor = 0.7 }"}
                .holding(valve_body_keys()),
            constants_key(),
        });
}

}  // namespace caudal::detail::systems
