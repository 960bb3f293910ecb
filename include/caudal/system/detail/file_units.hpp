#pragma once

#include <caudal/format/unit_system.hpp>
#include <caudal/system/system.hpp>

namespace caudal::detail::systems {

/// Those that its file states, or else SI. A failure is worded in them.
[[nodiscard]] inline DisplayUnits file_units(const System& system) {
    return system.units.empty() ? DisplayUnits{} : parse_display_units(system.units);
}

}  // namespace caudal::detail::systems
