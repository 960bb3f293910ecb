#pragma once

// Fluids and pipes from text with names to it, such as a program's options or a table in a file.
// The keys are listed in docs/typed-values.md.

#include <caudal/catalog/section.hpp>
#include <caudal/elements/pipe.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/fluids/rheology_fit.hpp>
#include <caudal/io/named_values.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>

namespace caudal {

/// The fluid of a `name` at a `temperature`, or with no name that of a `density` and `viscosity`.
/// The names are those of `fluid_catalog()`, and oil, fuel, crude-oil, ideal-gas, measured,
/// power-law, bingham and herschel-bulkley. Throws InvalidInput, which names the keys at fault.
///
///     parse_fluid({{{"name", "water"}, {"temperature", "15 C"}}})
[[nodiscard]] Fluid parse_fluid(const NamedValues& description);

/// Where the same fluid freezes, if it is a solution of glycol or salt.
[[nodiscard]] std::optional<Temperature> parse_freezing_point(const NamedValues& description);

/// The fit of the same fluid, if it has the `readings` of a rheometer.
[[nodiscard]] std::optional<RheologyFit> parse_rheology_fit(const NamedValues& description);

/// The pipe of a `length` and a wall, with its `fittings`. With neither `diameter` nor `size`, its
/// section is `ToFind{}`. Throws InvalidInput, which names the keys at fault.
///
///     parse_pipe({{{"size", "3 in"}, {"length", "48 m"}, {"material", "commercial-steel"}}})
[[nodiscard]] Pipe parse_pipe(const NamedValues& description);

/// The same run of pipe in a section that is being tried, with the fittings of that size.
[[nodiscard]] Pipe parse_pipe(const NamedValues& description, const Section& section);

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/io/detail/parse_values_impl.hpp>
#endif
