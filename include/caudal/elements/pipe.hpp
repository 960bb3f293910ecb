#pragma once

#include <caudal/catalog/fitting.hpp>
#include <caudal/catalog/section.hpp>
#include <caudal/core/detail/boxed.hpp>
#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/analysis.hpp>
#include <caudal/elements/detail/missing_roughness.hpp>
#include <caudal/elements/flow_element.hpp>
#include <caudal/elements/pipe_heat.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/friction/constants.hpp>
#include <caudal/friction/friction_factor.hpp>
#include <caudal/friction/roughness.hpp>
#include <caudal/units/quantities.hpp>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

/// A run of one cross-section with its fittings: h = (f (L + L_eq) / D + K) v^2 / 2g.
template <Scalar T>
struct BasicPipe {
    BasicSection<T> section;
    BasicLength<T> length;
    /// A height, or HazenWilliams{c}, Manning{n} or FixedFactor{f}. It must be given.
    BasicRoughness<T> roughness = detail::missing_roughness<T>();
    std::vector<Fitting> fittings{};
    T k{};  ///< a lumped loss coefficient, on top of the fittings
    Correlation correlation = Correlation::colebrook;  ///< for turbulent flow, given a height
    RegimeLimits limits{};
    Constants constants = Constants::standard;  ///< EPANET's, for a pipe from a file
    std::string name{};
    /// What it exchanges with its surroundings. `head_loss` and `describe` take the fluid as it is
    /// given; routes and networks follow its temperature along the pipe.
    detail::Boxed<PipeHeat> heat{};  ///< used as a std::optional is

    [[nodiscard]] BasicHeadLoss<T> head_loss(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;
    /// The children are the wall friction, each fitting in order, and `k` if it is not zero.
    [[nodiscard]] Analysis describe(BasicFlow<T> flow, const BasicFluid<T>& fluid) const;
    [[nodiscard]] BasicArea<T> flow_area() const { return section.area(); }
    [[nodiscard]] bool has_heat() const { return heat.has_value(); }
    void validate() const;

    friend bool operator==(const BasicPipe&, const BasicPipe&) = default;
};

using Pipe = BasicPipe<double>;

}  // namespace caudal

#include <caudal/elements/detail/pipe.hpp>
