#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/flow_test.hpp>
#include <caudal/units/constants.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <cmath>

namespace caudal {
namespace detail {

inline constexpr double flow_test_exponent = 1.85;

}  // namespace detail

CAUDAL_INLINE HeadLoss FlowTest::head_loss(Flow drawn, const Fluid& fluid) const {
    const double secant = fluid.head_of(static_pressure - residual_pressure).si() / flow.si() *
                          std::pow(std::abs(drawn / flow), detail::flow_test_exponent - 1);
    return {Length::from_si(secant * drawn.si()), detail::flow_test_exponent * secant};
}

CAUDAL_INLINE Analysis FlowTest::describe(Flow drawn, const Fluid& fluid) const {
    Analysis analysis = detail::bare_analysis(*this, drawn, fluid);
    analysis.name = "supply from a flow test";
    analysis.coefficients = {{"static pressure (kPa)", static_pressure.si() / 1000, "given"},
                             {"residual pressure (kPa)", residual_pressure.si() / 1000, "given"},
                             {"test flow (m3/s)", flow.si(), "given"},
                             {"exponent", detail::flow_test_exponent, "NFPA 291"}};
    if (fluid.rheology) {
        detail::doubt_newtonian_data(analysis, "the flow test", "");
    }
    const GaugePressure left = static_pressure - analysis.pressure_drop;
    const GaugePressure least =
        std::min(residual_pressure, GaugePressure::from_si(20 * units::psi.factor));
    const double rounding = 1e-4;
    if (drawn < -rounding * flow) {
        analysis.warnings.push_back(
            detail::make_warning(WarningKind::out_of_range, "", -drawn,
                                 " flows back into the main, of which a flow test tells nothing"));
    } else if (least - left > rounding * analysis.pressure_drop) {
        analysis.warnings.push_back(detail::make_warning(
            WarningKind::below_min_pressure, "", "drawing ", drawn, " takes the main down to ",
            left, ", below its test and the 20 psi that NFPA 291 keeps in it"));
        analysis.warnings.back().stake = fluid.head_of(least - left).si();
    }
    return analysis;
}

CAUDAL_INLINE void FlowTest::validate() const {
    detail::require_positive(static_pressure, "the static pressure of a flow test");
    detail::require_non_negative(residual_pressure, "the residual pressure of a flow test");
    if (residual_pressure >= static_pressure) {
        detail::refuse(residual_pressure, "the residual pressure of a flow test",
                       "below its static pressure");
    }
    detail::require_positive(flow, "the flow of a flow test");
}

}  // namespace caudal
