#pragma once

// The helpers and templates behind <caudal/lines/diameter_for.hpp>.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/roots.hpp>
#include <caudal/elements/detail/equipment.hpp>
#include <caudal/elements/detail/heated_line.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/elements/heated_analysis.hpp>
#include <caudal/lines/diameter_for.hpp>
#include <concepts>
#include <optional>
#include <utility>
#include <variant>

namespace caudal {
namespace detail {

inline constexpr double narrowest_bore = 1e-7;  // m

inline constexpr double widest_bore = 1e3;

/// Halves or doubles a bore until `excess`, which falls as the bore grows, changes sign.
template <std::floating_point Real, std::invocable<Real> Excess>
[[nodiscard]] Bracket<Real> bracket_bore(const Excess& excess, Real start, Real narrowest) {
    Real bore = std::clamp(start, narrowest, Real(widest_bore));
    Real here = excess(bore);
    const bool widen = here > 0;
    while (widen ? bore < Real(widest_bore) : bore > narrowest) {
        const Real next = widen ? 2 * bore : std::max(bore / 2, narrowest);
        const Real there = excess(next);
        if ((there > 0) != widen) {
            return {bore, here, next, there};
        }
        bore = next;
        here = there;
    }
    if (widen) {
        throw NoSolution{
            "no bore is wide enough to lose so little; a fitting that has a bore of its own may "
            "lose more by itself"};
    }
    throw NoSolution{message("no bore loses that much, down to ", narrowest,
                             " m; check the length, the roughness and the flow")};
}

[[nodiscard]] inline Length heated_head_loss(const Pipe& pipe, const FluidModel& liquid,
                                             Flow flow) {
    pipe.validate();
    const auto inlet = Temperature::from_si(entering_stream(liquid).temperature);
    const Fluid& stated = liquid.fluid();
    const Length loss = stated.head_of(march(pipe, liquid, stated.density * flow, inlet).friction);
    return flow.si() < 0 ? -loss : loss;
}

}  // namespace detail

template <Scalar T>
BasicLength<T> diameter_for(BasicPipe<T> pipe, const BasicFluid<T>& fluid,
                            detail::Exactly<BasicFlow<T>> flow,
                            const detail::Exactly<BasicLoss<T>>& loss) {
    using Real = Plain<T>;
    pipe = with_diameter(std::move(pipe), Length::from_si(detail::widest_bore));
    const std::optional<PipeHeat> heat = std::exchange(pipe.heat, std::nullopt);
    pipe.validate();
    pipe.heat = heat;
    fluid.validate();
    const BasicLength<T> head = detail::as_head(loss, fluid);
    detail::require_positive(abs(flow), "the flow that a bore is sized for");
    detail::require_positive(flow.si() < 0 ? -head : head, "the loss in the direction of flow");

    std::optional<FluidModel> liquid;
    if constexpr (std::same_as<T, double>) {
        liquid = heat ? std::optional{FluidModel{fluid}} : std::nullopt;
    } else if (heat) {
        detail::refuse_heat("a scalar other than double");
    }

    // Against the logarithm of the loss, the bore is nearly a straight line.
    const auto excess = [&](T bore) {
        pipe.section.diameter = BasicLength<T>::from_si(bore);
        if constexpr (std::same_as<T, double>) {
            if (liquid) {
                return log(detail::heated_head_loss(pipe, *liquid, flow) / head);
            }
        }
        return log(pipe.head_loss(flow, fluid).head / head);
    };
    const auto plain_excess = [&](Real bore) { return value_of(excess(T(bore))); };
    const auto* height = std::get_if<BasicLength<T>>(&pipe.roughness);
    const Real narrowest = std::max(Real(detail::narrowest_bore),
                                    height ? Real(1.001) * value_of(height->si()) : Real(0));
    const Real start = sqrt(value_of(abs(flow).si()));  // about 1.3 m/s
    const Real root =
        detail::find_root(plain_excess, detail::bracket_bore(plain_excess, start, narrowest));
    return BasicLength<T>::from_si(detail::implicit_root<T>(excess, root));
}

}  // namespace caudal
