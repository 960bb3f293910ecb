#pragma once

// A study as text. One case gives the text of its result, with the moment and the limits; several
// stand side by side, with what changed most and what crossed a limit.

#include <caudal/format/unit_system.hpp>
#include <caudal/io/geojson.hpp>
#include <caudal/system/study.hpp>
#include <functional>
#include <string>
#include <string_view>

namespace caudal {

/// Aligned tables for people.
[[nodiscard]] std::string to_table(const Study& study, const DisplayUnits& shown = {});

/// A row for each node and link, and for several cases a column for each quantity of each.
[[nodiscard]] std::string to_csv(const Study& study, const DisplayUnits& shown = {});

/// One line of JSON in SI units: the keys of the first case, and the others under `cases`.
[[nodiscard]] std::string to_json(const Study& study);

/// The same, given to `write` piece by piece, so that the whole text is never held.
void stream_json(const Study& study, const std::function<void(std::string_view)>& write);

/// The first case's results as properties such as `flow`, and the others' as `CASE.flow` and
/// `CASE.flow_change`.
[[nodiscard]] std::string to_geojson(const Study& study, const GeoJsonOptions& options = {});

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/system/detail/study_text_impl.hpp>
#endif
