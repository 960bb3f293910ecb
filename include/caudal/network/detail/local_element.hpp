#pragma once

// The members of a solved link, where gas or heat gives each of them a fluid of its own.

#include <caudal/elements/analysis.hpp>
#include <caudal/elements/element.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/network/detail/solution_state.hpp>
#include <cstddef>
#include <optional>
#include <vector>

namespace caudal::detail {

/// What is in an element.
struct LocalElement {
    Fluid fluid;
    Flow flow = Flow::zero();  ///< of that fluid
    /// Of a member, as it was solved. Its law at one state may not quite give it.
    std::optional<PressureDifference> drop{};
    std::vector<LocalElement> members{};  ///< none if they all hold this fluid

    /// It has the right fluid in any case, but the member's flow only if there are `members`.
    [[nodiscard]] const LocalElement& member(std::size_t i) const {
        return members.empty() ? *this : members[i];
    }
};

/// Of a link that has an element.
[[nodiscard]] LocalElement local_element(const SolutionState& state, std::size_t link);

/// Each flow and head in the record is of the fluid that is in that part.
[[nodiscard]] Analysis describe_local(const Element& element, const LocalElement& local);

}  // namespace caudal::detail

#ifndef CAUDAL_COMPILED
#include <caudal/network/detail/local_element_impl.hpp>
#endif
