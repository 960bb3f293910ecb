#pragma once

#include <caudal/core/error.hpp>
#include <caudal/lines/gas_flow.hpp>
#include <caudal/network/link.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string_view>

namespace caudal {

/// What the gas does in a link of a solved network.
struct GasOperation {
    /// Static values just inside the link, where the gas enters and leaves. One without a bore has
    /// no velocity or Mach number. A choked outlet is above the pressure of its node.
    GasState inlet{};
    GasState outlet{};
    bool choked = false;                     ///< a lower pressure downstream would pass no more
    Mass line_pack = Mass::zero();           ///< the gas in its pipes
    MassFlow condensate = MassFlow::zero();  ///< of steam
    std::optional<Power> power{};            ///< that a compressor gives the gas
    std::optional<Temperature> discharge_temperature{};  ///< of a compressor, before any cooler
    GasState fastest{};  ///< the inlet, the outlet, or an end of a member of its series
};

/// InvalidInput unless `solution.is_compressible()`. A link that no source reaches has all zeros.
[[nodiscard]] GasOperation gas_operation(const Solution& solution, LinkId id);

[[nodiscard]] GasOperation gas_operation(const Solution& solution, std::string_view link);

namespace detail {
/// What a link's compressor gives the gas; none if the gas lacks the data for that.
[[nodiscard]] std::optional<Power> compressor_power(const SolutionState& state, LinkId id);
}  // namespace detail

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/gas_operation_impl.hpp>
#endif
