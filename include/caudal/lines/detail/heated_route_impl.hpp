#pragma once

#include <algorithm>
#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/warning.hpp>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/elements/detail/march.hpp>
#include <caudal/fluids/detail/liquid_at.hpp>
#include <caudal/lines/detail/grade_lines.hpp>
#include <caudal/lines/detail/heated_route.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace caudal::detail {

/// Writes the record of a route with heat, as `walk_route` does of one without.
class HeatedWalk {
public:
    HeatedWalk(const HeatedRoute& heated, Flow flow, SolvedFor solved_for)
        : heated_{heated},
          route_{heated.route()},
          liquid_{heated.liquid()},
          steps_{heated.steps(flow)},
          balance_{.solved_for = solved_for,
                   .fluid = liquid_.fluid(),
                   .atmosphere = route_.atmosphere,
                   .flow = flow,
                   .warnings = liquid_.fluid().warnings} {}

    [[nodiscard]] RouteBalance finish() && {
        balance_.inlet = end(Side::inlet);
        balance_.outlet = end(Side::outlet);
        balance_.profile = {balance_.inlet};
        double stake = 0;
        Length buoyancy = Length::zero();
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            balance_.legs.push_back(leg(i));
            check_leg(i);
            add_profile(i);
            stake += loss_stake(balance_.legs.back().analysis);
            buoyancy += (steps_[i].heaviness - 1) * steps_[i].rise;
        }
        balance_.outlet.distance = balance_.legs.back().outlet.distance;
        balance_.profile.push_back(balance_.outlet);
        balance_.stations = list_stations(balance_);
        add_totals(balance_);
        balance_.elevation_head += buoyancy;
        check_boiling();
        warn_of_other_flows(heated_.flows(), balance_.flow, balance_.warnings);
        settle_warnings(balance_, stake);
        return std::move(balance_);
    }

private:
    /// Gives a station its temperature, and its margin at that temperature.
    [[nodiscard]] Station warmed(Station station, double kelvin) const {
        station.temperature = Temperature::from_si(kelvin);
        if (station.vapour_margin) {
            station.vapour_margin =
                station.absolute_pressure - liquid_.at(*station.temperature).vapour_pressure;
        }
        return station;
    }

    [[nodiscard]] Station end(Side side) const {
        const bool inlet = side == Side::inlet;
        const RouteEnd& given = inlet ? route_.inlet : route_.outlet;
        const std::string usual = inlet ? "inlet" : "outlet";
        const Station station{.name = given.name.empty() ? usual : given.name,
                              .elevation = or_zero(given.elevation),
                              .velocity = heated_.end_velocity(side, steps_, balance_.flow)};
        return warmed(
            at_pressure(station, gauge_pressure(route_, side, balance_.fluid), balance_),
            HeatedRoute::kelvin_at(inlet ? steps_.front() : steps_.back(), side, balance_.flow));
    }

    /// Completes a station at one side of a step.
    [[nodiscard]] Station face(Station station, std::size_t i, Side side) const {
        const double kelvin = HeatedRoute::kelvin_at(steps_[i], side, balance_.flow);
        station.velocity =
            heated_.velocity(area_at(route_, i, side, balance_.fluid), kelvin, balance_.flow);
        return warmed(at_energy(std::move(station), balance_), kelvin);
    }

    [[nodiscard]] Leg leg(std::size_t i) const {
        const Element& element = route_.steps[i].element;
        const HeatedRoute::Step& step = steps_[i];
        Leg leg{.kind = leg_kind(element, balance_.fluid),
                .analysis = describe_heated(element, liquid_, balance_.flow, step.inlet),
                .head_loss = step.loss,
                .lacks_npsh_required = lacks_npsh_required(element)};
        require_finite(leg.head_loss, "the head loss at this flow");
        add_power(leg, element, balance_);
        leg.hydraulic_power /= step.heaviness;  // the local volume counts
        if (leg.shaft_power) {
            *leg.shaft_power /= step.heaviness;
        }

        Station here = i == 0 ? balance_.inlet : balance_.legs.back().outlet;
        const auto climb_to = [&](Length elevation) {
            here.energy_grade -= (step.heaviness - 1) * (elevation - here.elevation);
            here.elevation = elevation;
        };
        const Length top = heated_.elevation_after(i + 1);
        if (leg.kind == LegKind::pump && route_.steps[i].elevation &&
            leg.analysis.length == Length::zero()) {
            climb_to(std::max(here.elevation, top));  // a pump has one elevation
        }
        here.name = leg.analysis.name + " inlet";
        leg.inlet = face(here, i, Side::inlet);
        climb_to(top);
        here.name = leg.analysis.name + " outlet";
        here.distance += leg.analysis.length;
        here.energy_grade -= leg.head_loss;
        leg.outlet = face(here, i, Side::outlet);
        return leg;
    }

    /// NPSH and cavitation, at the local temperature.
    void check_leg(std::size_t i) {
        const Leg& leg = balance_.legs[i];
        const Element& element = route_.steps[i].element;
        const Station& upstream = balance_.flow.si() < 0 ? leg.outlet : leg.inlet;
        const Fluid local = liquid_at(liquid_, steps_[i].inlet.temperature);
        const Flow flow = balance_.fluid.density / local.density * balance_.flow;
        if (const auto least = element.choking_head(flow, local);
            least && local.pressure_of(least->head).si() > upstream.absolute_pressure.si()) {
            throw NoSolution{message(in_quotes(leg.analysis.name), " chokes, which a line with ",
                                     "heat cannot follow; solve it as a network")};
        }
        const Length kinetic =
            leg.kind == LegKind::pump ? velocity_head_of(upstream.velocity) : Length::zero();
        merge_warnings(balance_.warnings, leg.analysis.warnings);
        merge_warnings(balance_.warnings,
                       element.pressure_warnings(
                           flow, local, upstream.absolute_pressure + local.pressure_of(kinetic)));
    }

    /// The ends of a leg, and between them the cells of a pipe that has heat.
    void add_profile(std::size_t i) {
        const Leg& leg = balance_.legs[i];
        std::vector<Station>& profile = balance_.profile;
        profile.push_back(leg.inlet);
        const Pipe* pipe = route_.steps[i].element.get_if<Pipe>();
        if (pipe != nullptr && pipe->heat && pipe->length > Length::zero() &&
            balance_.flow != Flow::zero()) {
            const std::vector<Station> cells = stations_within(*pipe, leg, steps_[i]);
            profile.insert(profile.end(), cells.begin(), cells.end());
        }
        profile.push_back(leg.outlet);
    }

    [[nodiscard]] std::vector<Station> stations_within(const Pipe& pipe, const Leg& leg,
                                                       const HeatedRoute::Step& step) const {
        const bool backward = balance_.flow.si() < 0;
        const Station& start = backward ? leg.outlet : leg.inlet;
        const Fluid& stated = balance_.fluid;
        const auto points = march(pipe, liquid_, stated.density * balance_.flow,
                                  Temperature::from_si(step.inlet.temperature), {.profile = true})
                                .profile;
        std::vector<Station> stations;
        for (std::size_t n = 1; n + 1 < points.size(); ++n) {
            const MarchPoint& point = points[n];
            const Length along = backward ? -point.distance : point.distance;
            const Length rise = along / pipe.length * step.rise;
            const Station station{
                .name = "within " + leg.analysis.name,
                .distance = start.distance + along,
                .elevation = start.elevation + rise,
                .velocity =
                    heated_.velocity(pipe.flow_area(), point.temperature.si(), balance_.flow),
                .energy_grade = start.energy_grade - stated.head_of(point.friction) -
                                (point.mean_density / stated.density - 1) * rise};
            stations.push_back(warmed(at_energy(station, balance_), point.temperature.si()));
        }
        if (backward) {
            std::reverse(stations.begin(), stations.end());
        }
        return stations;
    }

    /// At each station, and within a pipe if that is where the margin is least.
    void check_boiling() {
        const auto check = [&](const Station& point) {
            check_vapour(point,
                         liquid_at(liquid_, point.temperature.value_or(Temperature::zero()).si()),
                         balance_.warnings);
        };
        for (const Station& point : balance_.stations) {
            check(point);
        }
        const auto& profile = balance_.profile;
        const auto least = std::min_element(
            profile.begin(), profile.end(),
            [](const Station& a, const Station& b) { return a.vapour_margin < b.vapour_margin; });
        if (!has_warning(balance_.warnings, WarningKind::below_vapour_pressure) &&
            least->vapour_margin) {
            check(*least);
        }
    }

    const HeatedRoute& heated_;
    const Route& route_;
    const FluidModel& liquid_;
    std::vector<HeatedRoute::Step> steps_;
    RouteBalance balance_;
};

CAUDAL_INLINE RouteBalance walk_heated_route(const HeatedRoute& heated, Flow flow,
                                             SolvedFor solved_for) {
    return HeatedWalk{heated, flow, solved_for}.finish();
}

}  // namespace caudal::detail
