#pragma once

#include <algorithm>
#include <caudal/elements/series.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/network/link.hpp>

namespace caudal::detail {

/// Whether an element is a pump, or a group with one in it.
[[nodiscard]] inline bool holds_pump(const Element& element, const Fluid& fluid) {
    const auto members = element.children();
    return members.empty() ? is_pump(element, fluid)
                           : std::any_of(members.begin(), members.end(), [&](const Element& one) {
                                 return holds_pump(one, fluid);
                             });
}

[[nodiscard]] inline bool holds_pump(const Link& link, const Fluid& fluid) {
    return link.pipe() == nullptr && link.element() != nullptr &&
           holds_pump(*link.element(), fluid);
}

/// Whether a link is a pump, of any kind, whose setting is its speed.
[[nodiscard]] inline bool has_speed(const Link& link) {
    return link.element() != nullptr && link.element()->machine_kind() == MachineKind::pump &&
           link.element()->setting();
}

struct PumpInLink {
    const Element* element = nullptr;
    Length suction_loss = Length::zero();  ///< of what comes before it in the link
    int count = 0;
};

inline void find_pumps(const Element& element, Flow flow, const Fluid& fluid, PumpInLink& found) {
    if (element.get_if<Series>() != nullptr) {
        for (const Element& member : element.children()) {
            find_pumps(member, flow, fluid, found);
        }
    } else if (is_pump(element, fluid)) {
        found.element = ++found.count == 1 ? &element : nullptr;
    } else if (found.count == 0) {
        found.suction_loss += element.head_loss(flow, fluid).head;
    }
}

/// The pump that a link is, or has in a Series. No element if there are none or several.
[[nodiscard]] inline PumpInLink sole_pump(const Link& link, Flow flow, const Fluid& fluid) {
    PumpInLink found;
    if (link.element() != nullptr) {
        find_pumps(*link.element(), flow, fluid, found);
    }
    return found;
}

}  // namespace caudal::detail
