#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/elements/detail/valve_body.hpp>
#include <caudal/elements/valve_body.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <string>
#include <string_view>

namespace caudal {

CAUDAL_INLINE void ValveBody::validate() const {
    detail::require_positive(recovery_factor, "valve recovery factor F_L");
    detail::require_between(recovery_factor, 0, 1, "valve recovery factor F_L");
    detail::require_positive(style_modifier, "valve style modifier F_d");
    detail::require_between(style_modifier, 0, 1, "valve style modifier F_d");
    detail::require_positive(critical_pressure, "critical pressure");
    detail::require_positive(choked_ratio, "valve choked pressure ratio x_T");
    detail::require_between(choked_ratio, 0, 1, "valve choked pressure ratio x_T");
    if (onset_ratio) {
        detail::require_between(*onset_ratio, 0, 1, "valve cavitation onset ratio x_Fz");
    }
    if (size) {
        detail::require_positive(*size, "valve size");
    }
    if (line_diameter) {
        detail::require_finite(*line_diameter, "line bore");
        if (!size || *line_diameter < *size) {
            detail::refuse(*line_diameter, "line bore",
                           "given with a valve size no larger than it");
        }
    }
}

namespace detail {

CAUDAL_INLINE ValveLimits assumed_valve_limits(AbsolutePressure inlet, AbsolutePressure vapour) {
    const ValveBody globe;
    const PressureDifference choked =
        square(globe.recovery_factor) * (inlet - choking_pressure(globe, vapour));
    return {std::min(damaging_drop_ratio * (inlet - vapour), choked), choked};
}

CAUDAL_INLINE Warnings valve_warnings(const std::string& name, const Throttling& duty,
                                      std::string_view assumed) {
    Warnings warnings;
    const auto warn = [&](WarningKind kind, const char* verb, PressureDifference limit,
                          const char* advice) {
        warnings.push_back(make_warning(kind, name, titled("valve", name), verb, ": its drop is ",
                                        duty.drop, " and the limit ", limit, assumed, "; ",
                                        advice));
        warnings.back().stake = ((duty.drop - limit) / duty.weight).si();
    };
    if (duty.state == ValveFlow::flashing) {
        warnings.push_back({WarningKind::below_vapour_pressure,
                            message("the liquid flashes in ", titled("valve", name),
                                    ": its outlet is below the vapour pressure"),
                            name});
    } else if (duty.state != ValveFlow::smooth) {
        warn(WarningKind::cavitation, " cavitates", duty.limits.onset,
             "raise its outlet pressure or take the drop in stages");
    }
    if (duty.drop >= duty.limits.choked) {
        warn(WarningKind::choked, " is choked", duty.limits.choked,
             "drop beyond the limit passes no more flow");
    }
    return warnings;
}

CAUDAL_INLINE Warnings throat_warnings(const std::string& title, const std::string& name,
                                       const ThroatDuty& duty) {
    const PressureDifference boiling = duty.inlet - duty.vapour;
    const PressureDifference onset =
        duty.free_jet ? noisy_drop_ratio / square(ValveBody{}.recovery_factor) * boiling : boiling;
    Warnings warnings;
    const auto warn = [&](WarningKind kind, const std::string& what, PressureDifference limit,
                          const char* advice) {
        warnings.push_back(make_warning(kind, name, what, ": its differential is ",
                                        duty.differential, " and the limit ", limit, "; ", advice));
        warnings.back().stake = ((duty.differential - limit) / duty.weight).si();
    };
    if (duty.differential > onset) {
        warn(WarningKind::cavitation,
             duty.differential > boiling ? "the liquid boils in the throat of " + title
                                         : title + " cavitates",
             onset, duty.remedy);
    }
    if (duty.differential > boiling) {
        warn(WarningKind::choked, title + " is choked", boiling, "it passes less than this flow");
    }
    return warnings;
}

}  // namespace detail
}  // namespace caudal
