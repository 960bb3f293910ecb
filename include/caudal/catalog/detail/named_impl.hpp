#pragma once

#include <caudal/catalog/detail/fitting_table.hpp>
#include <caudal/catalog/detail/metal_tables.hpp>
#include <caudal/catalog/detail/pipe_series.hpp>
#include <caudal/catalog/detail/plastic_tables.hpp>
#include <caudal/catalog/detail/steel.hpp>
#include <caudal/catalog/detail/textbook_fittings.hpp>
#include <caudal/catalog/detail/viscous_fittings.hpp>
#include <caudal/catalog/named.hpp>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/names.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace caudal {

CAUDAL_INLINE Correlation named_correlation(std::string_view name) {
    return detail::row_named(correlation_catalog(), name, "friction correlation").correlation;
}

CAUDAL_INLINE Material named_material(std::string_view name) {
    for (const std::string_view plastic : {"polyethylene", "polypropylene", "pe", "pe80", "pe100",
                                           "hdpe", "mdpe", "pex", "pp", "pvc", "upvc", "cpvc"}) {
        if (name.size() == plastic.size() && detail::edit_distance(name, plastic) == 0) {
            throw InvalidInput{detail::message("unknown material ", detail::in_quotes(name),
                                               "; did you mean 'plastic'?")};
        }
    }
    return detail::row_named(material_catalog(), name, "material").material;
}

CAUDAL_INLINE std::vector<PipeSeries> pipe_series_catalog() {
    std::vector<PipeSeries> all;
    all.reserve(detail::schedule_tables.size() + detail::metal_series.size() +
                detail::plastic_series.size());
    for (std::size_t i = 0; i < detail::schedule_tables.size(); ++i) {
        all.push_back(detail::steel_series(static_cast<Schedule>(i)));
    }
    for (const detail::SeriesTable& table : detail::metal_series) {
        all.push_back(detail::series_from(table));
    }
    for (const detail::SeriesTable& table : detail::plastic_series) {
        all.push_back(detail::series_from(table));
    }
    return all;
}

CAUDAL_INLINE PipeSeries named_pipe_series(std::string_view name) {
    static const std::vector<PipeSeries> all = pipe_series_catalog();  // a file asks for each pipe
    return detail::row_named(all, name, "pipe series");
}

namespace detail {

/// How to make a fitting from the part of its name after the table's prefix.
struct FittingRecipe {
    std::string name;
    Fitting (*make)(std::string_view row, NominalSize size);
    std::string_view row{};
    bool needs_size = false;
};

template <Fitting (*Make)()>
[[nodiscard]] Fitting of_any_size(std::string_view /*row*/, NominalSize /*size*/) {
    return Make();
}

template <Fitting (*Make)(Seat)>
[[nodiscard]] Fitting of_full_bore(std::string_view /*row*/, NominalSize /*size*/) {
    return Make({});
}

template <Fitting (*Make)(std::string_view)>
[[nodiscard]] Fitting by_row(std::string_view row, NominalSize /*size*/) {
    return Make(row);
}

[[nodiscard]] inline std::vector<FittingRecipe> crane_recipes() {
    using Row = std::string_view;
    // clang-format off
    return {
        {"sharp-entrance", of_any_size<sharp_entrance>},
        {"projecting-entrance", of_any_size<projecting_entrance>},
        {"rounded-entrance", [](Row, NominalSize) { return rounded_entrance(); }},
        {"pipe-exit", of_any_size<pipe_exit>},
        {"elbow-90", of_any_size<elbow_90>},
        {"elbow-45", of_any_size<elbow_45>},
        {"flanged-elbow-90", [](Row, NominalSize) { return bend(1); }},
        {"long-radius-elbow-90", of_any_size<long_radius_elbow_90>},
        {"return-bend", of_any_size<return_bend>},
        {"mitre-45", [](Row, NominalSize) { return mitre(45 * units::degrees); }},
        {"mitre-90", [](Row, NominalSize) { return mitre(90 * units::degrees); }},
        {"tee-run", of_any_size<tee_run>},
        {"tee-branch", of_any_size<tee_branch>},
        {"gate-valve", of_full_bore<gate_valve>},
        {"ball-valve", of_full_bore<ball_valve>},
        {"plug-valve", [](Row, NominalSize) { return plug_valve(); }},
        {"three-way-plug-valve-run", [](Row, NominalSize) { return plug_valve(PlugPath::three_way_run); }},
        {"three-way-plug-valve-branch", [](Row, NominalSize) { return plug_valve(PlugPath::three_way_branch); }},
        {"globe-valve", of_full_bore<globe_valve>},
        {"y-globe-valve", of_full_bore<y_globe_valve>},
        {"angle-valve", of_full_bore<angle_valve>},
        {"diaphragm-valve", of_any_size<diaphragm_valve>},
        {"straight-diaphragm-valve", of_any_size<straight_diaphragm_valve>},
        {"butterfly-valve", [](Row, NominalSize size) { return butterfly_valve(size); }, {}, true},
        {"double-offset-butterfly-valve", [](Row, NominalSize size) { return butterfly_valve(size, ButterflyDisc::double_offset); }, {}, true},
        {"triple-offset-butterfly-valve", [](Row, NominalSize size) { return butterfly_valve(size, ButterflyDisc::triple_offset); }, {}, true},
        {"swing-check-valve", of_any_size<swing_check_valve>},
        {"clearway-swing-check-valve", of_any_size<clearway_swing_check_valve>},
        {"lift-check-valve", of_full_bore<lift_check_valve>},
        {"y-lift-check-valve", of_full_bore<y_lift_check_valve>},
        {"tilting-disc-check-valve", [](Row, NominalSize size) { return tilting_disc_check_valve(size); }, {}, true},
        {"globe-stop-check-valve", of_full_bore<globe_stop_check_valve>},
        {"angle-stop-check-valve", of_full_bore<angle_stop_check_valve>},
        {"foot-valve", of_any_size<foot_valve>},
        {"hinged-foot-valve", of_any_size<hinged_foot_valve>},
    };
    // clang-format on
}

[[nodiscard]] inline std::vector<FittingRecipe> fitting_recipes() {
    std::vector<FittingRecipe> recipes = crane_recipes();
    const auto add = [&](std::string_view prefix, const auto& table, auto make, bool needs_size) {
        for (const auto& row : table) {
            recipes.push_back({message(prefix, row.name), make, row.name, needs_size});
        }
    };
    add("2k-", hooper_table, by_row<two_k>, false);
    add("3k-", darby_table, by_row<three_k>, false);
    add("soto-k-", soto_k_table, by_row<soto_k>, false);
    add("soto-diameters-", soto_diameters_table, by_row<soto_diameters>, false);
    add("valiente-k-", valiente_k_table, by_row<valiente_k>, false);
    add("valiente-length-", valiente_length_table, valiente_length, true);
    add("azevedo-netto-", azevedo_netto_table, azevedo_netto_length, true);
    return recipes;
}

/// The loss of a fitting that does not depend on its size, in a few words.
[[nodiscard]] inline std::string loss_in_words(const FittingLaw& law) {
    if (const auto* crane_k = std::get_if<CraneK>(&law)) {
        return message("K = ", crane_k->l_over_d, " fT");
    }
    if (const auto* two = std::get_if<TwoK>(&law)) {
        return message("K = ", two->k1, "/Re + ", two->k_infinity, " (1 + 1/D)");
    }
    if (const auto* three = std::get_if<ThreeK>(&law)) {
        return message("K = ", three->k1, "/Re + ", three->ki, " (1 + ", three->kd, "/D^0.3)");
    }
    if (const auto* diameters = std::get_if<EquivalentDiameters>(&law)) {
        return message("L/D = ", diameters->l_over_d);
    }
    return message("K = ", std::get<ConstantK>(law).k);
}

}  // namespace detail

CAUDAL_INLINE std::vector<FittingEntry> fitting_catalog() {
    std::vector<FittingEntry> all;
    for (const detail::FittingRecipe& recipe : detail::fitting_recipes()) {
        const Fitting sample = recipe.make(recipe.row, nps(2));
        all.push_back({recipe.name,
                       recipe.needs_size ? "by size" : detail::loss_in_words(sample.law),
                       sample.source, recipe.needs_size});
    }
    return all;
}

CAUDAL_INLINE Fitting named_fitting(std::string_view name, std::optional<NominalSize> size) {
    static const std::vector<detail::FittingRecipe> recipes = detail::fitting_recipes();
    const auto recipe = detail::row_named(recipes, name, "fitting");
    if (recipe.needs_size && !size) {
        throw InvalidInput{detail::message("the loss of fitting ", detail::in_quotes(name),
                                           " depends on the nominal size of the pipe; give one")};
    }
    return recipe.make(recipe.row, size.value_or(nps(0)));
}

}  // namespace caudal
