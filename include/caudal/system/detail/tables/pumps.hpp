#pragma once

// [pumps] and [turbines]. A pump's keys tell its kind: one head, a curve, or a displacement.

#include <caudal/core/detail/warning.hpp>
#include <caudal/elements/detail/pump_fit.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/elements/pump.hpp>
#include <caudal/elements/pump_fit.hpp>
#include <caudal/elements/pump_viscous.hpp>
#include <caudal/io/detail/epanet/units.hpp>
#include <caudal/io/detail/values/trade_scales.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/fluid.hpp>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::systems {

template <MachineKind Kind>
[[nodiscard]] Part make_machine(const Entry& entry, Reading& in) {
    BasicMachine<Kind, double> machine{.head = ToFind{}, .name = entry.part_name()};
    if (!entry.need("head").is_unknown()) {
        machine.head = entry.get("head", head_or_pressure(in.fluid()));
    }
    entry.fill("efficiency", machine.efficiency);
    return machine;
}

/// Points against flow, or one value for a constant.
template <std::copyable Point, std::invocable<std::string_view> Parser>
[[nodiscard]] std::vector<Point> curve_or_constant(const Entry& entry, std::string_view key,
                                                   const Parser& parser) {
    if (entry.has(key) && entry.need(key).is_single()) {
        return {{Flow::zero(), entry.get(key, parser)}};
    }
    return entry.points<Point>(key, parse_as<Flow>, parser);
}

[[nodiscard]] inline PumpCurve formula_curve(const Entry& curve) {
    const auto shut_off = curve.get<Length>("shut_off");
    if (curve.one_of({"coefficient", "quadratic"}) == "coefficient") {
        return PowerLawCurve{shut_off, curve.get<double>("coefficient"),
                             curve.find<double>("exponent").value_or(2)};
    }
    return QuadraticCurve{shut_off, curve.find<double>("linear").value_or(0),
                          curve.get<double>("quadratic")};
}

/// In the order of the choices of `fit`.
enum class CurveFit { interpolate, least_squares, segments, power_law };

[[nodiscard]] inline PumpCurve curve_through_points(std::vector<HeadPoint> points, CurveFit fit) {
    if (points.size() == 1) {
        return curve_through(points[0].flow, points[0].head);
    }
    if (fit == CurveFit::least_squares) {
        return fit_pump_curve(points);
    }
    if (fit == CurveFit::interpolate) {
        return SmoothCurve{std::move(points)};
    }
    Pump{SegmentedCurve{points}}.validate();
    if (fit == CurveFit::segments) {
        return SegmentedCurve{std::move(points)};
    }
    if (points.size() != 3 || points[0].flow != Flow::zero()) {
        throw InvalidInput{"a power law goes through three points, the first at zero flow"};
    }
    return inp::pump_curve(std::move(points));
}

/// The pump of an EPANET base that an entry changes, or is like.
[[nodiscard]] inline const Pump* base_pump(const Entry& entry, const Reading& in) {
    const auto name = entry.find<std::string>("like");
    const auto& base = in.document.base;
    const auto id = name && base ? base->network.find_link(*name) : std::nullopt;
    return id ? base->network.link(*id).pump() : nullptr;
}

[[nodiscard]] inline Pump pump_with_curve(const Entry& entry, Reading& in, CurveFit fit) {
    const Pump* of_base = base_pump(entry, in);
    Pump pump = of_base != nullptr ? *of_base : Pump{SmoothCurve{}};
    if (entry.has("head")) {
        auto points = entry.points<HeadPoint>("head", parse_as<Flow>, head_or_pressure(in.fluid()));
        entry.blame("head", [&] {
            pump.curve = curve_through_points(std::move(points), fit);
            pump.validate();
        });
    } else if (entry.has("power")) {
        pump.curve = ConstantPower{entry.get<Power>("power")};
    } else if (entry.has("curve")) {
        pump.curve = formula_curve(*entry.inner("curve"));
    } else if (of_base == nullptr) {
        entry.refuse("", R"(a pump needs a head, as in head = [["0 m3/h", "50 m"], )"
                         R"(["250 m3/h", "44 m"], ["400 m3/h", "32 m"]] or head = "45 m")");
    }
    return pump;
}

/// As `fit_pump` reads a maker's points, for a curve of any shape.
inline void read_efficiency(const Entry& entry, Pump& pump, CurveFit fit) {
    const std::string_view key = entry.one_of({"efficiency", "shaft_power"});
    if (key.empty()) {
        return;
    }
    PumpCatalog data{};
    if (key == "efficiency") {
        data.efficiency = curve_or_constant<EfficiencyPoint>(entry, key, parse_fraction);
    } else {
        data.shaft_power = entry.points<PowerPoint>(key, parse_as<Flow>, parse_as<Power>);
        entry.fill("test_density", data.test_density);
    }
    entry.blame(key, [&] {
        fit_efficiency(
            pump, data,
            fit == CurveFit::least_squares ? PumpFit::least_squares : PumpFit::interpolate);
    });
}

/// A ratio, or a speed of rotation if the rated one is known.
[[nodiscard]] inline double parse_speed(std::string_view text, const Pump& pump) {
    const auto turning = try_parse<RotationalSpeed>(text);
    if (turning && !pump.rated_speed) {
        throw InvalidInput{"give rated_speed as well, or this as a share of it, such as 0.9"};
    }
    const double ratio = turning ? *turning / *pump.rated_speed : parse_fraction(text);
    if (constexpr double most = 10; ratio > most) {
        throw InvalidInput{message("that is ", ratio, " times the rated speed; ",
                                   R"(write a share such as 0.9 or "90 %", or "1450 rpm")")};
    }
    return ratio;
}

[[nodiscard]] inline Part make_centrifugal_pump(const Entry& entry, Reading& in) {
    const auto fit = (entry.has("head") ? entry.choice<CurveFit>("fit") : std::nullopt)
                         .value_or(CurveFit::interpolate);
    Pump pump = pump_with_curve(entry, in, fit);
    pump.speed = 1;
    pump.name = entry.part_name();
    read_efficiency(entry, pump, fit);
    pump.npsh_required = curve_or_constant<HeadPoint>(entry, "npsh_required", parse_as<Length>);
    entry.fill("motor_efficiency", pump.motor_efficiency);
    entry.fill("rated_speed", pump.rated_speed);
    entry.fill("rated_viscosity", pump.rated_viscosity);
    entry.fill("trim", pump.trim);
    const auto speed = [&](std::string_view text) { return parse_speed(text, pump); };
    pump.speed = entry.find("speed", speed).value_or(1);
    if (entry.find<bool>("correct_for_viscosity").value_or(false)) {
        ViscousPump viscous = entry.blame("correct_for_viscosity", [&] {
            return corrected_for_viscosity(pump, in.fluid(), entry.find<int>("stages").value_or(1));
        });
        merge_warnings(in.system.model.file.warnings, viscous.warnings);
        pump = std::move(viscous.pump);
    }
    return Element{std::move(pump)};
}

[[nodiscard]] inline Part make_displacement_pump(const Entry& entry, Reading& in) {
    DisplacementPump pump{.rated_flow = entry.get<Flow>("rated_flow"),
                          .rated_pressure = entry.get<PressureDifference>("rated_pressure"),
                          .slip = entry.get("slip", parse_fraction),
                          .name = entry.part_name()};
    entry.fill("speed", pump.speed);
    entry.fill("npsh_required", pump.npsh_required);
    pump.efficiency = entry.find("efficiency", parse_fraction);
    pump.rated_viscosity = entry.find("rated_viscosity", [&](std::string_view text) {
        return values::parse_viscosity(text, in.fluid().density);
    });
    return Element{std::move(pump)};
}

[[nodiscard]] inline Part make_pump(const Entry& entry, Reading& in) {
    const std::string_view key =
        entry.one_of({"head", "power", "curve", "rated_flow", "pressure_rise"});
    if (key == "pressure_rise") {
        return Element{FixedPressurePump{entry.get<PressureDifference>(key), entry.part_name()}};
    }
    if (key == "rated_flow") {
        return make_displacement_pump(entry, in);
    }
    if (key == "head" && entry.need(key).is_single()) {
        return make_machine<MachineKind::pump>(entry, in);
    }
    return make_centrifugal_pump(entry, in);
}

inline void define_pumps(Vocabulary& vocabulary) {
    const std::vector<std::string_view> kinds{"head", "power", "curve", "rated_flow",
                                              "pressure_rise"};
    const std::vector<std::string_view> losses{"efficiency", "shaft_power"};
    constexpr Form heads{Form::Shape::any, Length::si_symbol};
    vocabulary.add(
        ElementKind{"pumps", "pump", make_pump}, "by a head, a curve or a displacement",
        {
            Key{"head", heads, "points of flow and head; or one head at every flow",
                R"([["0 m3/h", "50 m"], ["250 m3/h", "44 m"], ["400 m3/h", "32 m"]])"}
                .instead_of(kinds),
            Key{"fit", form::text, "of the curve to its points", R"("least-squares")"}.among(
                {"interpolate", "least-squares", "segments", "power-law"}),
            Key{"curve", form::table, "the head as a formula, in m and m3/s",
                R"({ shut_off = "50 m", quadratic = 1500 })"}
                .instead_of(kinds)
                .holding({
                    {"shut_off", form::quantity<Length>, "the head at no flow", R"("50 m")"},
                    {"linear", form::number, "H = shut_off - linear Q - quadratic Q^2", "12"},
                    {"quadratic", form::number, "of the same", "1500"},
                    {"coefficient", form::number, "H = shut_off - coefficient Q^exponent", "1500"},
                    {"exponent", form::number, "of the same; 2 if not given", "1.8"},
                }),
            Key{"power", form::quantity<Power>, "given to the fluid at every flow", R"("15 kW")"}
                .instead_of(kinds),
            Key{"pressure_rise", form::quantity<PressureDifference>,
                "the same at every flow and temperature", R"("2 bar")"}
                .instead_of(kinds),
            Key{"efficiency", form::any, "one, or points of flow and efficiency", R"("70 %")"}
                .instead_of(losses),
            Key{"shaft_power", form::list, "points of flow and power",
                R"([["100 m3/h", "26 kW"], ["400 m3/h", "48 kW"]])"}
                .instead_of(losses),
            {"test_density", form::quantity<Density>, "of the liquid that shaft_power is for",
             R"("998 kg/m3")"},
            {"npsh_required", heads, "one, or points of flow and head", R"("3 m")"},
            {"motor_efficiency", form::ratio, "shaft over electric power", R"("94 %")"},
            {"speed", form::any_number, "over the rated speed, or in rpm", "0.9"},
            {"rated_speed", form::quantity<RotationalSpeed>, "of the curves", R"("1450 rpm")"},
            {"trim", form::ratio, "impeller diameter over the full one", "0.95"},
            {"rated_viscosity", form::measure, "of the liquid that its data are for",
             R"("100 cSt")"},
            {"correct_for_viscosity", form::flag, "redraws water curves by ANSI/HI 9.6.7", "true"},
            {"stages", form::number, "for that correction", "2"},
            Key{"rated_flow", form::quantity<Flow>, "of a displacement pump", R"("12 m3/h")"}
                .instead_of(kinds),
            {"rated_pressure", form::quantity<PressureDifference>, "its rise at that flow",
             R"("10 bar")"},
            {"slip", form::ratio, "there, as a share of the swept flow", R"("6 %")"},
        });
    vocabulary.add(ElementKind{"turbines", "turbine", make_machine<MachineKind::turbine>},
                   "that take one head at every flow",
                   {{"head", form::measure_of<Length>, "that it takes", R"("40 m")"},
                    {"efficiency", form::ratio, "shaft over hydraulic power", R"("85 %")"}});
}

}  // namespace caudal::detail::systems
