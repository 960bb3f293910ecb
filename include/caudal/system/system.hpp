#pragma once

#include <caudal/design/find_terms.hpp>
#include <caudal/lines/gas_laws.hpp>
#include <caudal/network/hardy_cross.hpp>
#include <caudal/simulation/model.hpp>
#include <caudal/system/findings.hpp>
#include <optional>
#include <string>

namespace caudal {

/// What a system file describes, in one of its cases.
struct System {
    /// The network with its times and map; `model.file` has the title, and the warnings about the
    /// file. For a line it holds the fluid, and no nodes.
    Model model;
    std::string case_name{};          ///< empty for the file as it stands
    std::optional<RouteCase> line{};  ///< if the file has a `[line]`
    /// The file's `units`, for `parse_display_units`; empty if it states none.
    std::string units{};
    std::string time{};  ///< the file's `time`: "20:00" or "peak"; empty if it states none
    /// For a line whose gas expands as it goes.
    std::optional<GasOptions> gas_options{};
    std::optional<HardyCrossOptions> hardy_cross{};  ///< if the file asks for that method
    Findings findings{};
};

}  // namespace caudal
