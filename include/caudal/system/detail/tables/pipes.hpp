#pragma once

// [pipes], through the reader that the program's flags use.

#include <caudal/catalog/ducts.hpp>
#include <caudal/catalog/named.hpp>
#include <caudal/io/detail/values/pipe_values.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/fittings.hpp>
#include <caudal/system/detail/tables/pipe_heat.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace caudal::detail::systems {

/// A section that `parse_pipe` does not read: one to be found, or one that is not round.
[[nodiscard]] inline std::optional<Section> other_section(const Entry& entry) {
    const std::string_view key = entry.one_of({"diameter", "size", "width", "area"});
    if (key.empty()) {
        entry.refuse("", R"(the bore is missing; give size = "DN 100" or diameter = "102 mm")");
    }
    if (key == "width") {
        return rectangle(entry.get<Length>("width"), entry.get<Length>("height"));
    }
    if (key == "area") {
        return duct(entry.get<Area>("area"), entry.get<Length>("perimeter"),
                    entry.find<double>("laminar_constant").value_or(64));
    }
    if (entry.need(key).is_unknown()) {
        static_cast<void>(entry.value("series"));  // for whoever chooses the size
        return Section(ToFind{});
    }
    return std::nullopt;
}

[[nodiscard]] inline Part make_pipe(const Entry& entry, Reading& /*in*/) {
    const std::optional<Section> section = other_section(entry);
    std::vector<std::string_view> keys{values::pipe_keys.begin(), values::pipe_keys.end()};
    std::erase_if(keys, [&](std::string_view key) {
        return key == "fittings" || is_idle_heat_default(entry, key) ||
               (section && (key == "diameter" || key == "size" || key == "series"));
    });
    const NamedValues description = entry.named_values(keys);
    Pipe pipe = entry.read_named(
        [&] { return section ? parse_pipe(description, *section) : parse_pipe(description); });
    if (!section && entry.has("core")) {
        pipe.section = entry.get("core", [&](std::string_view core) {
            return annulus(pipe.section.diameter, parse<Length>(core));
        });
    }
    pipe.fittings = fittings_of(entry, pipe.section);
    if (const auto limits = entry.inner("limits")) {
        limits->fill("laminar", pipe.limits.laminar);
        limits->fill("turbulent", pipe.limits.turbulent);
    }
    pipe.constants = entry.choice<Constants>("constants").value_or(pipe.constants);
    pipe.name = entry.part_name();
    return pipe;
}

/// In an EPANET file, a pipe's roughness may be its C.
inline void check_roughness(std::string_view text) {
    if (try_parse<double>(text).value_or(0) >= 10) {
        throw InvalidInput{"a Hazen-Williams C goes in hazen_williams, and a height needs a unit"};
    }
    static_cast<void>(parse_quantity<Length>(text));
}

[[nodiscard]] inline Key constants_key() {
    return Key{"constants", form::text, "EPANET's rounded ones, to match it", R"("epanet")"}.among(
        {"standard", "epanet"});
}

inline void define_pipes(Vocabulary& vocabulary) {
    const std::vector<std::string_view> walls{"roughness", "material", "hazen_williams", "manning",
                                              "friction_factor"};
    constexpr Form height{Form::Shape::quantity, Length::si_symbol, check_roughness};
    vocabulary.add(
        ElementKind{"pipes", "pipe", make_pipe}, "runs of one section, with their fittings",
        {
            Key{"size", form::text, "nominal, in its series", R"("DN 100")"}.instead_of(
                {"diameter", "width", "height", "area", "perimeter"}),
            {"series", form::text_by<named_pipe_series>,
             "one of `caudal list series`; steel-40 if not given", R"("steel-40")"},
            Key{"diameter", form::quantity<Length>, "the bore", R"("102 mm")"}.instead_of(
                {"size", "series", "width", "height", "area", "perimeter"}),
            {"length", form::quantity<Length>, "0 for fittings alone", R"("70 m")"},
            Key{"material", form::text_by<named_material>, "one of `caudal list materials`",
                R"("commercial-steel")"}
                .instead_of(walls),
            Key{"roughness", height, "of the wall", R"("0.046 mm")"}.instead_of(walls),
            Key{"hazen_williams", form::number, "C, for water", "130"}.instead_of(walls),
            Key{"manning", form::number, "n", "0.012"}.instead_of(walls),
            Key{"friction_factor", form::number, "a fixed Darcy factor", "0.02"}.instead_of(walls),
            {"friction", form::text_by<named_correlation>, "one of `caudal list correlations`",
             R"("swamee-jain")"},
            Key{"fittings", form::list, "names of `caudal list fittings`, or tables",
                R"(["4 x elbow-90", { k = 2.5 }])"}
                .holding(fitting_keys()),
            {"k", form::number, "a loss coefficient on top of the fittings", "2.5"},
            {"core", form::quantity<Length>, "the inner diameter of an annulus", R"("60 mm")"},
            Key{"width", form::quantity<Length>, "of a rectangular duct", R"("400 mm")"}.instead_of(
                {"diameter", "size", "series", "area", "perimeter"}),
            {"height", form::quantity<Length>, "of a rectangular duct", R"("250 mm")"},
            Key{"area", form::quantity<Area>, "of a duct of any shape", R"("0.1 m2")"}.instead_of(
                {"diameter", "size", "series", "width", "height"}),
            {"perimeter", form::quantity<Length>, "of that duct", R"("1.3 m")"},
            {"laminar_constant", form::number, "f Re of that duct", "57"},
            Key{"limits", form::table, "of the regimes", "{ laminar = 2300 }"}.holding({
                {"laminar", form::number, "up to this Reynolds number", "2300"},
                {"turbulent", form::number, "from this one", "4000"},
            }),
            constants_key(),
        });
}

}  // namespace caudal::detail::systems
