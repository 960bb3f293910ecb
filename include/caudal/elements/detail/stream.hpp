#pragma once

namespace caudal::detail {

/// The state of a liquid that carries heat, in SI.
struct Stream {
    double temperature = 0;
    double enthalpy = 0;
};

}  // namespace caudal::detail
