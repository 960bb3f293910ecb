#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/io/detail/values/fluid_values.hpp>
#include <caudal/io/detail/values/pipe_values.hpp>
#include <caudal/io/detail/values/value_reader.hpp>
#include <caudal/io/parse_values.hpp>
#include <optional>

namespace caudal {

CAUDAL_INLINE Fluid parse_fluid(const NamedValues& description) {
    using namespace detail::values;
    Reader in{description, fluid_keys, {"viscosity_at", "composition"}};
    in.always_use({"specific_heat", "conductivity", "bulk_modulus", "expansion",
                   "gross_calorific_value", "net_calorific_value"});
    return with_thermal_values(in, in.has("name") ? fluid_by_name(in) : plain_fluid(in));
}

CAUDAL_INLINE std::optional<Temperature> parse_freezing_point(const NamedValues& description) {
    using namespace detail::values;
    const Reader in{description, fluid_keys, {"viscosity_at", "composition"}};
    const auto solute = in.has("name") ? solute_named(in.text("name")) : std::nullopt;
    if (!solute) {
        return std::nullopt;
    }
    return freezing_point(*solute, mass_fraction_in(in, *solute));
}

CAUDAL_INLINE std::optional<RheologyFit> parse_rheology_fit(const NamedValues& description) {
    using namespace detail::values;
    const Reader in{description, fluid_keys, {"viscosity_at", "composition"}};
    const auto model = in.has("name") ? rheology_model_named(in.text("name")) : std::nullopt;
    return model && in.has("readings") ? std::optional{fit_in(in, *model)} : std::nullopt;
}

CAUDAL_INLINE Pipe parse_pipe(const NamedValues& description) {
    using namespace detail::values;
    const Reader in{description, pipe_keys, {"fittings", "layers"}};
    const std::string_view bore_key = in.one_of({"diameter", "size"});
    if (bore_key.empty()) {
        return pipe_in(in, ToFind{});
    }
    Pipe pipe = pipe_in(in, section_in(in, bore_key));
    in.check({bore_key, wall_key_in(in)}, [&] { detail::validate_wall(pipe); });
    return pipe;
}

CAUDAL_INLINE Pipe parse_pipe(const NamedValues& description, const Section& section) {
    using namespace detail::values;
    return pipe_in(Reader{description, pipe_keys, {"fittings", "layers"}}, section);
}

}  // namespace caudal
