#pragma once

// Pipes, pumps and valves, each as the nearest thing that the format has.

#include <algorithm>
#include <caudal/catalog/detail/fitting.hpp>
#include <caudal/elements/compressor.hpp>
#include <caudal/elements/detail/pipe.hpp>
#include <caudal/elements/detail/pump_curve.hpp>
#include <caudal/io/detail/epanet/writing.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace caudal::detail::inp {

[[nodiscard]] inline Formula formula_of(const Pipe& pipe) {
    if (std::holds_alternative<FixedFactor>(pipe.roughness)) {
        fail("an .inp file has no fixed friction factor; give the pipe a roughness");
    }
    if (std::holds_alternative<Length>(pipe.roughness)) {
        return Formula::darcy_weisbach;
    }
    return std::holds_alternative<Manning>(pipe.roughness) ? Formula::manning
                                                           : Formula::hazen_williams;
}

/// A file has one formula, that of its first pipe.
[[nodiscard]] inline Formula common_formula(const Network& network) {
    std::optional<Formula> common;
    std::string_view first;
    for (const Link& link : network.links()) {
        if (link.pipe() == nullptr) {
            continue;
        }
        naming("cannot write link", link.name, [&] {
            const Formula own = formula_of(*link.pipe());
            if (!common) {
                common = own;
                first = link.name;
            } else if (own != common) {
                fail("an .inp file has one friction law, but this pipe has ",
                     formula_names[static_cast<std::size_t>(own)], " and ", in_quotes(first),
                     " has ", formula_names[static_cast<std::size_t>(*common)],
                     "; give all pipes the same kind of roughness");
            }
        });
    }
    return common.value_or(Formula::hazen_williams);
}

inline void doubt_pipe(Writing& out, const Link& link, const FittingTerms<double>& sum) {
    const Pipe& pipe = *link.pipe();
    if (formula_of(pipe) == Formula::darcy_weisbach &&
        (pipe.correlation != Correlation::swamee_jain || pipe.limits != RegimeLimits{})) {
        out.doubt(pipe.correlation == Correlation::colebrook
                      ? "Colebrook becomes Swamee-Jain, which may differ by 3 %"
                      : "the chosen friction law becomes Swamee-Jain from Re 4000",
                  link.name);
    } else if (pipe.constants != Constants::epanet) {
        out.doubt("losses will follow EPANET's rounded constants", link.name);
    }
    if (sum.k_viscous != 0) {
        out.doubt("fittings lose the part of their K that varies with Re", link.name);
    }
    if (pipe.section.area_ratio != 1) {
        out.doubt(
            "a duct becomes a round pipe of its hydraulic diameter, with its length and K "
            "scaled to keep the turbulent loss but not the velocity or Re",
            link.name);
    }
    if (sum.length == 0) {
        out.doubt("a pipe without length is given a micrometre", link.name);
    }
}

inline void write_pipe(Writing& out, LinkId id) {
    const Link& link = out.model.network.link(id);
    const Pipe& pipe = *link.pipe();
    const Scales& scales = out.scales;
    if (link.check_valve && link.status == LinkStatus::closed) {
        fail("an .inp file cannot close a check valve; open it, or close a pipe in series with it");
    }
    const FittingTerms<double> sum = summed_terms(pipe);
    doubt_pipe(out, link, sum);
    const double ratio = pipe.section.area_ratio;
    const double exponent =
        formula_of(pipe) == Formula::hazen_williams ? hazen_williams_flow_exponent : 2;
    const Length length =
        Length::from_si(sum.length > 0 ? sum.length / std::pow(ratio, exponent) : 1e-6);

    const std::string_view comment = out.comments(Part::pipes, Commented::link, id.index);
    Row row = out.row(Part::pipes);
    row.id(link.name).id(out.name(link.from)).id(out.name(link.to));
    row.number(length, scales.length).number(pipe.section.diameter, scales.bore);
    if (const auto* height = std::get_if<Length>(&pipe.roughness)) {  // EPANET refuses a zero
        row.number(height->si() > 0 ? height->si() : 1e-12, scales.roughness);
    } else if (const auto* hazen = std::get_if<HazenWilliams>(&pipe.roughness)) {
        row.number(hazen->c);
    } else {
        row.number(std::get<Manning>(pipe.roughness).n);
    }
    row.number(sum.k / square(ratio));
    row.word(link.check_valve ? "CV" : status_names[static_cast<std::size_t>(link.status)]);
    row.end(comment);
    if (link.leakage != Leakage{}) {
        Row leak = out.row(Part::leakage);
        leak.id(link.name).number(link.leakage.area, scales.leak(length));
        leak.number(link.leakage.growth, scales.leak(length)).end();
    }
}

/// Points that read back as this curve, or follow its falling part closely.
[[nodiscard]] inline std::vector<HeadPoint> points_of(Writing& out, const Link& link) {
    Pump rated = *link.pump();
    rated.speed = 1;
    const auto at = [&](Flow flow) {
        return HeadPoint{flow, -rated.head_loss(flow, out.model.network.fluid()).head};
    };
    const FlowRange range = curve_range(rated);
    const auto* quadratic = std::get_if<QuadraticCurve>(&rated.curve);
    if (std::holds_alternative<PowerLawCurve>(rated.curve) ||
        (quadratic != nullptr && quadratic->linear == 0)) {
        return {at(Flow::zero()), at(range.high / 2), at(0.9 * range.high)};
    }
    std::vector<HeadPoint> points;
    const Flow peak = rated.trim * last_peak(rated.curve);
    if (const auto* segments = std::get_if<SegmentedCurve>(&rated.curve)) {
        for (const HeadPoint& point : segments->points) {
            points.push_back({rated.trim * point.flow, square(rated.trim) * point.head});
        }
    } else {
        out.doubt("a smooth pump curve becomes 30 straight segments", link.name);
        const Flow low = quadratic != nullptr ? peak : std::max(peak, range.low);
        for (int i = 0; i <= 30; ++i) {
            points.push_back(at(low + (range.high - low) * i / 30));
        }
    }
    const auto rises = [](const HeadPoint& a, const HeadPoint& b) { return a.head >= b.head; };
    const auto falling = std::adjacent_find(points.rbegin(), points.rend(), rises);
    if (falling != points.rend() || peak > Flow::zero()) {
        out.doubt("a pump curve loses the part before its last peak", link.name);
        points.erase(points.begin(),
                     falling == points.rend() ? points.begin() : falling.base() - 1);
    }
    if (points.size() < 2) {
        fail("an .inp file needs a pump curve that falls");
    }
    if (points.size() == 3 && points[0].flow == Flow::zero()) {  // which would read as a power law
        points.insert(points.begin() + 1, at(points[1].flow / 2));
    }
    return points;
}

inline void write_pump(Writing& out, LinkId id, std::optional<PatternId> pattern) {
    const Link& link = out.model.network.link(id);
    const Pump& pump = *link.pump();
    const Scales& scales = out.scales;
    const std::string_view comment = out.comments(Part::pumps, Commented::link, id.index);
    Row row = out.row(Part::pumps);
    row.id(link.name).id(out.name(link.from)).id(out.name(link.to));
    if (const auto* constant = std::get_if<ConstantPower>(&pump.curve)) {
        row.word("POWER").tight().number(constant->power * std::pow(pump.trim, 3), scales.power);
        if (is_metric(out.model.file.flow_unit)) {
            out.doubt("EPANET 2.3.5, unlike 2.2 and caudal, makes a power in kW a third larger",
                      link.name);
        }
    } else {
        const auto fits = [&](const FileCurve& known) {
            return pump.trim == 1 && pump_curve(head_points(known, scales)) == pump.curve;
        };
        row.word("HEAD").tight().id(out.curve(CurveRole::link, id.index, fits, [&] {
            return Writing::in_file_units(points_of(out, link), scales.flow, scales.length);
        }));
    }
    if (pump.speed != 1) {
        row.word("SPEED").tight().number(pump.speed);
    }
    if (pattern) {
        row.word("PATTERN").tight().id(out.name(*pattern));
    }
    row.end(comment);
    if (link.status == LinkStatus::closed) {
        out.row(Part::status).id(link.name).word("CLOSED").end();
    }
}

[[nodiscard]] inline double setting_reading(const Writing& out, const Link& link,
                                            const Setting& setting) {
    return reading_of(std::visit([](auto value) { return bare(value); }, setting),
                      out.scales.setting(link));
}

inline void refuse_open_gpv(const Link& link, LinkStatus status) {
    if (status == LinkStatus::open && is_valve<Gpv>(link)) {
        fail("an .inp file cannot pin a GPV open; make it active or closed");
    }
}

inline void write_valve(Writing& out, LinkId id) {
    const Link& link = out.model.network.link(id);
    const ControlValve& valve = *link.valve();
    const Scales& scales = out.scales;
    refuse_open_gpv(link, link.status);
    if (const auto* breaker = std::get_if<Pbv>(&valve.function);
        breaker != nullptr && breaker->across) {
        fail("an .inp file cannot hold a valve that senses two other nodes");
    }
    if (valve.capacity) {
        fail("an .inp file cannot hold a valve's Kvs; give it a diameter and a k instead");
    }
    if (link.check_valve) {
        fail("in an .inp file only a pipe can be a check valve; put one in series with this valve");
    }
    if (valve.body) {
        out.doubt("a valve's body is not written, so cavitation will be judged as for a usual one",
                  link.name);
    }
    const std::string_view comment = out.comments(Part::valves, Commented::link, id.index);
    Row row = out.row(Part::valves);
    row.id(link.name).id(out.name(link.from)).id(out.name(link.to));
    row.number(valve.diameter, scales.bore).word(type_name(valve));
    if (const auto* general = std::get_if<Gpv>(&valve.function)) {
        row.id(out.curve(CurveRole::link, id.index, general->loss, scales.flow, scales.length));
    } else {
        row.number(setting_reading(out, link, *setting_of(link)));
    }
    row.number(valve.k);
    if (const auto* pcv = std::get_if<Pcv>(&valve.function); pcv && !pcv->characteristic.empty()) {
        row.id(out.curve(CurveRole::link, id.index, pcv->characteristic, Scales::percent,
                         Scales::percent));
    }
    row.end(comment);
    if (link.status != LinkStatus::active) {
        const std::string_view status = status_names[static_cast<std::size_t>(link.status)];
        out.row(Part::status).id(link.name).word(status).end();
    }
}

[[nodiscard]] inline std::string_view advice_for(const Element& element) {
    if (!element.children().empty()) {
        return "; make each part of a group a link of its own";
    }
    if (element.machine_kind() == MachineKind::pump) {
        return "; give a displacement pump, or one of a fixed rise, a curve";
    }
    if (element.get_if<Compressor>() != nullptr) {
        return ", and no compressor";
    }
    return "; give an orifice, a relief valve, a supply or any other element as a GPV's loss curve";
}

inline void write_links(Writing& out) {
    const auto links = out.model.network.links();
    std::vector<std::optional<PatternId>> patterns(links.size());
    for (const SpeedPattern& use : out.model.speed_patterns) {
        patterns[use.pump.index] = use.pattern;
    }
    for (std::uint32_t i = 0; i < links.size(); ++i) {
        const Link& link = links[i];
        naming("cannot write link", link.name, [&] {
            out.check_id(link.name, Part::pipes);
            if (link.pipe() != nullptr) {
                write_pipe(out, {i});
            } else if (link.leakage != Leakage{}) {
                fail("in an .inp file only pipes leak");
            } else if (link.pump() != nullptr) {
                write_pump(out, {i}, patterns[i]);
            } else if (link.valve() != nullptr) {
                write_valve(out, {i});
            } else {
                fail("an .inp file holds only pipes, pumps and control valves",
                     advice_for(*link.element()));
            }
        });
    }
}

}  // namespace caudal::detail::inp
