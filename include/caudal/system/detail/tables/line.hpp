#pragma once

// [line]: parts in a row between two ends, with one unknown.

#include <fmt/format.h>
#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/io/detail/values/fluid_values.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/lines/detail/gas_laws.hpp>
#include <caudal/lines/energy_balance.hpp>
#include <caudal/lines/gas_laws.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/lines/route.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/jobs/gas_models.hpp>
#include <caudal/system/detail/tables/gas_values.hpp>
#include <caudal/system/detail/tables/groups.hpp>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::systems {

/// Gauge unless it is marked absolute, so that a line's own atmosphere applies to either.
[[nodiscard]] inline BasicEndPressure<double> parse_end_pressure(std::string_view text) {
    const auto gauge = parse_quantity<GaugePressure>(text);
    if (is_marked_absolute(text)) {
        return parse<AbsolutePressure>(text);
    }
    return gauge;
}

[[nodiscard]] inline bool take_unknown(const Entry& entry, std::string_view key) {
    return entry.is_unknown(key) && entry.value(key) != nullptr;
}

[[nodiscard]] inline RouteEnd read_end(const Entry& entry) {
    RouteEnd end = open_tank(Length::zero());
    if (const std::string_view key = entry.one_of({"level", "elevation"}); !key.empty()) {
        end.elevation =
            take_unknown(entry, key) ? OrUnknown<Length>{ToFind{}} : entry.get<Length>(key);
    }
    if (take_unknown(entry, "pressure")) {
        end.pressure = ToFind{};
    } else if (entry.has("pressure")) {
        end.pressure = entry.get("pressure", parse_end_pressure);
    }
    end.motion = entry.choice<Motion>("motion").value_or(Motion::still);
    if (end.motion != Motion::still) {
        entry.fill("diameter", end.diameter);
    }
    entry.fill("name", end.name);
    return end;
}

/// A volume or a mass flow, as the volume that enters.
[[nodiscard]] inline Flow parse_line_flow(std::string_view text, const Fluid& fluid) {
    if (fluid.phase == Phase::gas) {
        return parse_gas_flow(text, fluid) / fluid.density;
    }
    const auto mass = try_parse<MassFlow>(text);
    return mass ? *mass / fluid.density : parse_quantity<Flow>(text);
}

[[nodiscard]] inline std::optional<Length> elevation_after(const Entry& line,
                                                           std::string_view part) {
    const Value* all = line.value("elevations");
    const Value* own = all != nullptr ? all->find(part) : nullptr;
    if (own == nullptr) {
        return std::nullopt;
    }
    own->used = true;
    return line.read("elevations", *own, parse_as<Length>);
}

/// As `Route::through` makes them: a machine keeps its unknown head.
[[nodiscard]] inline std::vector<RouteStep> steps_of(Part part, std::optional<Length> elevation) {
    const RouteEnd anywhere = open_tank(Length::zero());
    const auto through = [&](auto element) {
        return Route::from(anywhere).through(std::move(element), elevation).to(anywhere).steps;
    };
    if (const auto* pump = std::get_if<FixedHeadPump>(&part)) {
        return through(*pump);
    }
    if (const auto* turbine = std::get_if<Turbine>(&part)) {
        return through(*turbine);
    }
    return through(element_of(std::move(part)));
}

/// Goes on after a part that is refused, so that each is told of and none seems unused.
[[nodiscard]] inline std::vector<RouteStep> read_steps(const Entry& line, Reading& in) {
    static_cast<void>(line.need("through"));
    std::vector<RouteStep> steps;
    std::vector<std::string_view> names;
    bool whole = true;
    for (const Value& item : line.items("through")) {
        const auto add = [&](std::string_view name) {
            names.push_back(name);
            std::optional<Part> part = open_part(in, name);
            if (!part) {
                refuse_closed(name);
            }
            for (RouteStep& step : steps_of(std::move(*part), elevation_after(line, name))) {
                steps.push_back(std::move(step));
            }
        };
        whole = in.attempt(line, [&] { line.read("through", item, add); }) && whole;
    }
    if (!whole) {
        throw Refusal{};
    }
    if (const Value* elevations = line.value("elevations")) {
        for (const Value& item : elevations->items) {
            if (!item.used) {
                line.read("elevations", item, [&](std::string_view /*text*/) {
                    throw_unknown_name("part of the line", item.key, names);
                });
            }
        }
    }
    return steps;
}

[[nodiscard]] inline std::optional<AbsolutePressure> absolute_pressure(const RouteEnd& end,
                                                                       const Route& route) {
    if (const auto* gauge = std::get_if<GaugePressure>(&end.pressure)) {
        return to_absolute(*gauge, route.atmosphere);
    }
    const auto* absolute = std::get_if<AbsolutePressure>(&end.pressure);
    return absolute != nullptr ? std::optional{*absolute} : std::nullopt;
}

/// The gas as it enters. While the inlet's pressure is unknown, the outlet's stands in for it.
[[nodiscard]] inline Fluid gas_at_inlet(const Entry& line, Route& route, Reading& in) {
    const Entry fluid = in.root().inner("fluid").value();
    const Entry from = line.inner("from").value();
    if (states_pressure(fluid)) {
        const AbsolutePressure own = in.fluid().pressure.value_or(route.atmosphere);
        const auto stated = absolute_pressure(route.inlet, route);
        if (from.has("pressure") && (!stated || std::abs(*stated / own - 1) > 1e-9)) {
            from.refuse("pressure",
                        "[fluid] gives the gas another pressure at the inlet; keep one");
        }
        route.inlet.pressure = own;
        return in.fluid();
    }
    const AbsolutePressure pressure =
        absolute_pressure(route.inlet, route)
            .value_or(absolute_pressure(route.outlet, route).value_or(route.atmosphere));
    NamedValues description = fluid.named_values(values::fluid_keys);
    description.values.push_back({"pressure", fmt::format("{} Pa", pressure.si())});
    return from.blame("pressure", [&] { return parse_fluid(description); });
}

/// A gas that expands as it goes. Its ends are points in the pipe, unless they are said to be
/// still.
inline void check_gas_line(const Entry& line, Route& route, GasOptions& options) {
    constexpr const char* otherwise = R"(; or hold its density with gas_model = "incompressible")";
    for (const auto& [key, end] : {std::pair{"from", &route.inlet}, {"to", &route.outlet}}) {
        if (end->diameter) {
            line.refuse(key, message("the ends of a gas line have the bores of its pipes; add a ",
                                     "short pipe for a nozzle", otherwise));
        }
        if (is_unknown(end->elevation)) {
            line.refuse(key, message("a gas line needs the elevations of its ends", otherwise));
        }
        end->motion = line.inner(key)->has("motion") ? end->motion : Motion::in_pipe;
    }
    options.from_vessel = route.inlet.motion == Motion::still;
    const auto is_open = [](const RouteStep& step) { return step.unknown_head; };
    if (std::any_of(route.steps.begin(), route.steps.end(), is_open)) {
        line.refuse("through", message("a gas line cannot find a head; make it a network with a ",
                                       "compressor", otherwise));
    }
    if (!counts_acceleration(options.model) && (options.from_vessel || !level_pipe_of(route))) {
        line.refuse("gas_model",
                    "this model is for one level pipe, between points within it; "
                    R"(use "isothermal" or "adiabatic")");
    }
}

[[nodiscard]] inline std::optional<GasOptions> read_gas_options(const Entry& line) {
    if (line.find<std::string>("gas_model") == "incompressible") {
        return std::nullopt;
    }
    GasOptions options{line.choice<GasModel>("gas_model").value_or(GasModel::isothermal)};
    line.fill("pipeline_efficiency", options.efficiency);
    return options;
}

inline void read_line_table(const Entry& line, Reading& in) {
    std::vector<RouteStep> steps = read_steps(line, in);
    Route route{read_end(line.inner("from", line.need("from"))), std::move(steps),
                read_end(line.inner("to", line.need("to")))};
    line.fill("atmosphere", route.atmosphere);
    route.validate();
    RouteCase made{std::move(route), in.fluid()};
    if (made.fluid.phase == Phase::gas) {
        made.fluid = gas_at_inlet(line, made.route, in);
        in.system.gas_options = read_gas_options(line);
    }
    if (in.system.gas_options) {
        check_gas_line(line, made.route, *in.system.gas_options);
    }
    if (line.has("flow") && !take_unknown(line, "flow")) {
        made.flow = line.get("flow", [&](auto text) { return parse_line_flow(text, made.fluid); });
    }
    in.network().set_fluid(made.fluid);
    in.system.line = std::move(made);
}

inline void read_line(Reading& in) {
    const Entry root = in.root();
    if (!root.has("line")) {
        return;
    }
    in.attempt(root, [&] {
        const Entry line = root.inner("line").value();
        in.attempt(line, [&] { read_line_table(line, in); });
        if (!in.network().nodes().empty()) {
            line.refuse("", "a file has either a [line] or the nodes of a network; keep one");
        }
    });
}

[[nodiscard]] inline Key end_key(std::string_view name, std::string_view help) {
    return Key{name, form::table, help, R"({ level = "14 m", pressure = "1.5 barg" })"}.holding({
        Key{"level", form::quantity<Length>, R"(of a tank's surface, or "?"; 0 if not given)",
            R"("14 m")"}
            .instead_of({"elevation"}),
        Key{"elevation", form::quantity<Length>, "the same, for an end that is no tank", R"("3 m")"}
            .instead_of({"level"}),
        {"pressure", form::quantity<GaugePressure>, R"(gauge or absolute, or "?"; 0 if not given)",
         R"("1.5 barg")"},
        Key{"motion", form::text,
            "its velocity head counts unless it is still; for a gas, in-pipe if not given",
            R"("in-pipe")"}
            .among({"still", "in-pipe", "jet"}),
        {"diameter", form::quantity<Length>, "of a moving end; by default the adjoining part's",
         R"("25 mm")"},
        {"name", form::text, R"(in results; by default "inlet" or "outlet")", R"("day tank")"},
    });
}

inline void define_line(Vocabulary& vocabulary) {
    vocabulary.root.add({
        Key{"line", form::table, R"(parts in a row between two ends, with one "?")"}.holding({
            end_key("from", "where it starts"),
            {"through", form::list, "its parts, in order", R"(["suction", "P-101", "discharge"])"},
            end_key("to", "where it ends"),
            {"flow", form::measure, R"(a volume or mass flow, or "?")", R"("20 m3/h")"},
            {"elevations", form::named, "of the outlets of its parts", R"({ suction = "1 m" })"},
            {"atmosphere", form::quantity<AbsolutePressure>, "at its inlet", R"("84 kPa")"},
            Key{"gas_model", form::text, "for a gas; the first unless stated", R"("adiabatic")"}
                .among({gas_model_names.begin(), gas_model_names.end()}),
            {"pipeline_efficiency", form::ratio, "for Weymouth and Panhandle", "0.92"},
        }),
    });
}

}  // namespace caudal::detail::systems
