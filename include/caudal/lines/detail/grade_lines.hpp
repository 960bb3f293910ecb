#pragma once

// Walks a balanced route from inlet to outlet, recording stations, powers and warnings.

#include <algorithm>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/core/scalar.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/elements/detail/choking.hpp>
#include <caudal/elements/detail/gas_range.hpp>
#include <caudal/elements/detail/loss_stake.hpp>
#include <caudal/elements/detail/npsh_data.hpp>
#include <caudal/elements/detail/single_efficiency.hpp>
#include <caudal/elements/detail/unknown.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/elements/pump.hpp>
#include <caudal/fluids/detail/atmosphere.hpp>
#include <caudal/fluids/fluid.hpp>
#include <caudal/lines/detail/route_heads.hpp>
#include <caudal/lines/route.hpp>
#include <caudal/lines/route_balance.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <caudal/units/quantities.hpp>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace caudal::detail {

/// The hydraulic grade at which a gauge at this elevation reads zero.
template <Scalar T>
[[nodiscard]] BasicLength<T> ambient_grade(BasicLength<T> elevation,
                                           const BasicRouteBalance<T>& balance) {
    return ambient_head(balance.fluid, elevation, balance.atmosphere, balance.inlet.elevation);
}

/// Completes a station from its elevation, velocity and static pressure.
template <Scalar T>
[[nodiscard]] BasicStation<T> at_pressure(BasicStation<T> station, BasicGaugePressure<T> pressure,
                                          const BasicRouteBalance<T>& balance) {
    station.pressure = pressure;
    station.absolute_pressure = to_absolute(
        pressure, air_pressure(balance.fluid, station.elevation - balance.inlet.elevation,
                               balance.atmosphere));
    station.hydraulic_grade = ambient_grade(station.elevation, balance) +
                              balance.fluid.head_of(pressure - BasicGaugePressure<T>::zero());
    station.energy_grade = station.hydraulic_grade + velocity_head_of(station.velocity);
    if (balance.fluid.vapour_pressure && balance.fluid.phase == Phase::liquid) {
        station.vapour_margin = station.absolute_pressure - *balance.fluid.vapour_pressure;
    }
    return station;
}

/// Completes a station from its elevation, velocity and energy grade.
template <Scalar T>
[[nodiscard]] BasicStation<T> at_energy(BasicStation<T> station,
                                        const BasicRouteBalance<T>& balance) {
    const BasicLength<T> head = station.energy_grade - velocity_head_of(station.velocity) -
                                ambient_grade(station.elevation, balance);
    return at_pressure(std::move(station),
                       BasicGaugePressure<T>::zero() + balance.fluid.pressure_of(head), balance);
}

/// The head that each step takes up beyond its loss, because it is choked. All that the route has
/// to spare goes there, and each takes as much as leaves the next what it needs.
template <Scalar T>
[[nodiscard]] std::vector<BasicLength<T>> choked_surpluses(const BasicRoute<T>& route,
                                                           const BasicFluid<T>& fluid,
                                                           BasicFlow<T> flow) {
    const RouteHeads<T> heads{route, fluid};
    std::vector<BasicLength<T>> surpluses(route.steps.size(), BasicLength<T>::zero());
    const std::vector<ChokingMargin<T>> margins = heads.choking_margins(flow);
    if (margins.empty()) {
        return surpluses;
    }
    const BasicLength<T> lack = heads.unchoked_shortfall(flow);
    const double share = 1e-9 + 100 * static_cast<double>(std::numeric_limits<Plain<T>>::epsilon());
    const double rounding = share * (100 + abs(bare(lack)) + abs(bare(heads.static_head())));
    BasicLength<T> taken = flow.si() < 0 ? lack : -lack;  // up to the step at hand
    for (auto margin = margins.rbegin(); margin != margins.rend(); ++margin) {
        if (bare(margin->head) < -rounding) {
            throw NoSolution{message(
                "the route cannot carry this flow: ",
                in_quotes(route.steps[margin->step].element.describe(flow, fluid).name),
                " chokes before it, and would need ", -bare(fluid.pressure_of(margin->head)) / 1000,
                " kPa more upstream. Choose a larger one, or place it where the pressure is "
                "higher")};
        }
        if (bare(taken - margin->head) > rounding) {
            surpluses[margin->step] = taken - margin->head;
            taken = margin->head;
        }
    }
    return surpluses;
}

template <Scalar T>
void add_power(BasicLeg<T>& leg, const BasicElement<T>& element,
               const BasicRouteBalance<T>& balance) {
    const BasicPower<T> taken = balance.fluid.pressure_of(leg.head_loss) * balance.flow;
    leg.hydraulic_power = leg.kind == LegKind::pump ? -taken : taken;
    if (const std::optional<T> efficiency = single_efficiency(element)) {
        leg.shaft_power = leg.hydraulic_power / *efficiency;
    }
    if (const auto* turbine = element.template get_if<BasicTurbine<T>>();
        turbine && turbine->efficiency) {
        leg.shaft_power = leg.hydraulic_power * *turbine->efficiency;
    }
}

/// `flow` keeps its creep, at which a liquid that has not yielded holds its head.
template <Scalar T>
[[nodiscard]] BasicLeg<T> next_leg(const BasicRoute<T>& route, const BasicRouteBalance<T>& balance,
                                   BasicFlow<T> flow, BasicLength<T> surplus) {
    const std::size_t index = balance.legs.size();
    const BasicRouteStep<T>& step = route.steps[index];
    BasicLeg<T> leg{.kind = leg_kind(step.element, balance.fluid),
                    .analysis = step.element.describe(flow, balance.fluid),
                    .head_loss = step.element.head_loss(flow, balance.fluid).head,
                    .lacks_npsh_required = lacks_npsh_required(step.element)};
    require_finite(leg.head_loss, "the head loss at this flow");
    if (surplus.si() > 0) {
        leg.head_loss += balance.flow.si() < 0 ? -surplus : surplus;
        leg.analysis.head_loss = to_double(leg.head_loss);
        leg.analysis.pressure_drop = to_double(balance.fluid.pressure_of(leg.head_loss));
        leg.analysis.coefficients.push_back(
            {"head past choking (m)", bare(surplus), "what the route has to spare"});
    }
    add_power(leg, step.element, balance);

    BasicStation<T> here = index == 0 ? balance.inlet : balance.legs.back().outlet;
    here.name = leg.analysis.name + " inlet";
    here.velocity = velocity_in(area_at(route, index, Side::inlet, balance.fluid), balance.flow);
    if (leg.kind == LegKind::pump && step.elevation && leg.analysis.length == Length::zero()) {
        here.elevation = std::max(here.elevation, *step.elevation);  // a pump has one elevation
    }
    leg.inlet = at_energy(here, balance);

    const bool last = index + 1 == route.steps.size();
    here.name = leg.analysis.name + " outlet";
    here.distance += leg.analysis.length;
    here.elevation = step.elevation.value_or(last ? balance.outlet.elevation : here.elevation);
    here.velocity = velocity_in(area_at(route, index, Side::outlet, balance.fluid), balance.flow);
    here.energy_grade -= leg.head_loss;
    leg.outlet = at_energy(here, balance);
    return leg;
}

template <Scalar T>
[[nodiscard]] std::vector<BasicStation<T>> list_stations(const BasicRouteBalance<T>& balance) {
    const auto same_place = [](const BasicStation<T>& a, const BasicStation<T>& b) {
        return a.velocity == b.velocity && a.elevation == b.elevation;
    };
    std::vector<BasicStation<T>> stations{balance.inlet};
    for (const BasicLeg<T>& leg : balance.legs) {
        if (!same_place(leg.inlet, stations.back())) {
            stations.push_back(leg.inlet);
        }
        stations.push_back(leg.outlet);
    }
    if (stations.size() > 1 && same_place(balance.outlet, stations.back())) {
        stations.pop_back();
    }
    stations.push_back(balance.outlet);
    return stations;
}

/// The shaft power of all machines of one kind, if there are some and each has one.
template <Scalar T>
[[nodiscard]] std::optional<BasicPower<T>> total_shaft_power(const std::vector<BasicLeg<T>>& legs,
                                                             LegKind kind) {
    std::optional<BasicPower<T>> total;
    for (const BasicLeg<T>& leg : legs) {
        if (leg.kind == kind) {
            if (!leg.shaft_power) {
                return std::nullopt;
            }
            total = total.value_or(BasicPower<T>::zero()) + *leg.shaft_power;
        }
    }
    return total;
}

template <Scalar T>
void add_totals(BasicRouteBalance<T>& balance) {
    const BasicStation<T>& inlet = balance.inlet;
    const BasicStation<T>& outlet = balance.outlet;
    balance.mass_flow = balance.fluid.density * balance.flow;
    balance.elevation_head = outlet.elevation - inlet.elevation;
    balance.pressure_head = balance.fluid.head_of(outlet.pressure - inlet.pressure) +
                            (ambient_grade(outlet.elevation, balance) - outlet.elevation);
    balance.velocity_head = velocity_head_of(outlet.velocity) - velocity_head_of(inlet.velocity);
    for (const BasicLeg<T>& leg : balance.legs) {
        if (leg.kind == LegKind::pump) {
            balance.pump_head -= leg.head_loss;
            balance.hydraulic_power += leg.hydraulic_power;
        } else {
            (leg.kind == LegKind::loss ? balance.head_loss : balance.turbine_head) += leg.head_loss;
        }
    }
    balance.shaft_power = total_shaft_power(balance.legs, LegKind::pump);
    balance.turbine_power = total_shaft_power(balance.legs, LegKind::turbine);
}

/// Warns where a liquid would boil, or might for all that is known of it.
template <Scalar T>
void check_vapour(const BasicStation<T>& station, const BasicFluid<T>& fluid, Warnings& warnings) {
    const double pressure = bare(station.absolute_pressure);
    const double vapour = fluid.vapour_pressure ? bare(*fluid.vapour_pressure) : 0;
    const double rounding = 1e-3;  // Pa; a vessel may stand exactly at saturation
    const auto warn = [&](WarningKind kind, double shortfall, const auto&... words) {
        warnings.push_back(make_warning(kind, station.name, "the pressure at ",
                                        in_quotes(station.name), " (elevation ", station.elevation,
                                        ") is ", station.absolute_pressure, ", ", words...));
        warnings.back().stake = shortfall / bare(fluid.specific_weight());
    };
    if (pressure < vapour - rounding) {
        warn(WarningKind::below_vapour_pressure, vapour - pressure, "below ",
             vapour > 0 ? phrase("the vapour pressure of ", *fluid.vapour_pressure)
                        : Phrase{"a vacuum"},
             ": the liquid boils there and the line will not carry this flow");
    } else if (!fluid.vapour_pressure && bare(station.pressure) < -rounding) {
        warn(WarningKind::negative_pressure, -bare(station.pressure),
             "below the atmosphere; give the fluid a vapour pressure to check for boiling");
    }
}

/// Warns if the pressure of a gas changes too much for one density to serve.
template <Scalar T>
void check_expansion(BasicRouteBalance<T>& balance) {
    const auto [lowest, highest] = std::minmax_element(
        balance.stations.begin(), balance.stations.end(),
        [](const auto& a, const auto& b) { return a.absolute_pressure < b.absolute_pressure; });
    if (balance.fluid.pressure) {
        check_gas_pressure(stated_pressure(balance.fluid), to_double(lowest->absolute_pressure),
                           to_double(highest->absolute_pressure), balance.warnings);
    }
    const double drop = 1 - bare(lowest->absolute_pressure) / bare(highest->absolute_pressure);
    if (drop > incompressible_drop) {
        balance.warnings.push_back(
            {WarningKind::compressibility,
             message("the pressure of the gas changes by ", 100 * drop,
                     " % along the route, but its density is held constant; use a gas line")});
    }
}

/// Drops the doubts about losses if all that is at stake in them is slight, and sorts the rest.
template <Scalar T>
void settle_warnings(BasicRouteBalance<T>& balance, double stake) {
    if (stake <=
        negligible_stake(abs(bare(balance.head_loss)), bare(balance.fluid.specific_weight()))) {
        std::erase_if(balance.warnings, is_about_a_loss);
    }
    sort_by_stake(balance.warnings);
}

/// The record of a route that has no unknown left and is in balance at `flow`.
template <Scalar T>
[[nodiscard]] BasicRouteBalance<T> walk_route(const BasicRoute<T>& route,
                                              const BasicFluid<T>& fluid, BasicFlow<T> flow,
                                              SolvedFor solved_for) {
    BasicRouteBalance<T> balance{.solved_for = solved_for,
                                 .fluid = fluid,
                                 .atmosphere = route.atmosphere,
                                 .flow = without_creep(flow, fluid)};
    const RouteHeads<T> heads{route, fluid};
    const auto station = [&](const BasicRouteEnd<T>& end, Side side, const char* name) {
        return at_pressure<T>({.name = end.name.empty() ? name : end.name,
                               .elevation = or_zero(end.elevation),
                               .velocity = heads.velocity(side, flow)},
                              gauge_pressure(route, side, fluid), balance);
    };
    balance.inlet.elevation = or_zero(route.inlet.elevation);  // where the atmosphere is given
    balance.inlet = station(route.inlet, Side::inlet, "inlet");
    balance.outlet = station(route.outlet, Side::outlet, "outlet");
    balance.warnings = fluid.warnings;
    double stake = 0;
    for (const BasicLength<T> surplus : choked_surpluses(route, fluid, flow)) {
        balance.legs.push_back(next_leg(route, balance, flow, surplus));
        balance.outlet.distance = balance.legs.back().outlet.distance;
        const BasicLeg<T>& leg = balance.legs.back();
        const BasicStation<T>& upstream = flow.si() < 0 ? leg.outlet : leg.inlet;
        // NPSH counts the velocity head; the limits of a valve or a meter do not.
        const BasicLength<T> kinetic = leg.kind == LegKind::pump
                                           ? velocity_head_of(upstream.velocity)
                                           : BasicLength<T>::zero();
        merge_warnings(balance.warnings, leg.analysis.warnings);
        Warnings said = route.steps[balance.legs.size() - 1].element.pressure_warnings(
            flow, fluid, upstream.absolute_pressure + fluid.pressure_of(kinetic));
        if (surplus.si() > 0) {
            warn_of_choke(
                said, leg.analysis.name,
                {to_double(flow), to_double(surplus), to_double(fluid.specific_weight())});
        }
        merge_warnings(balance.warnings, said);
        stake += loss_stake(leg.analysis);
    }
    balance.stations = list_stations(balance);
    add_totals(balance);
    if (fluid.phase == Phase::gas) {
        check_expansion(balance);
    } else {
        for (const BasicStation<T>& point : balance.stations) {
            check_vapour(point, fluid, balance.warnings);
        }
    }
    settle_warnings(balance, stake);
    return balance;
}

}  // namespace caudal::detail
