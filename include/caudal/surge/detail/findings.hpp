#pragma once

// The warnings of a run.

#include <algorithm>
#include <caudal/core/detail/warning_order.hpp>
#include <caudal/core/warning.hpp>
#include <caudal/surge/detail/circuit.hpp>
#include <caudal/surge/detail/envelope.hpp>
#include <caudal/surge/detail/node_fittings.hpp>
#include <caudal/surge/detail/pipe_ends.hpp>
#include <caudal/surge/detail/valves.hpp>
#include <caudal/surge/inputs.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace caudal::detail::moc {

class Findings {
public:
    Findings(const Circuit& circuit, const Transient& transient, const SurgeResult& result)
        : circuit_{circuit},
          network_{*circuit.network},
          transient_{transient},
          result_{result},
          warnings_{circuit.warnings} {}

    [[nodiscard]] Warnings list() && {
        check_pressures();
        check_cavities();
        check_demands();
        check_devices();
        check_machines();
        check_ending();
        check_fronts();
        check_grid();
        note_what_is_left_out();
        sort_by_stake(warnings_);
        return std::move(warnings_);
    }

private:
    /// One warning for all of `count` things whose severity is above zero, in the words for the
    /// worst. `names` is where the warning lists them.
    template <std::invocable<std::size_t> Severity, std::invocable<std::size_t> Name,
              std::invocable<std::size_t> Wording>
    void tally(WarningKind kind, std::size_t count, std::vector<std::string> Warning::* names,
               const Name& name, const Severity& severity, const Wording& wording) {
        std::vector<std::pair<double, std::size_t>> found;
        for (std::size_t i = 0; i < count; ++i) {
            if (const double how_bad = severity(i); how_bad > 0) {
                found.emplace_back(-how_bad, i);
            }
        }
        if (found.empty()) {
            return;
        }
        std::sort(found.begin(), found.end());
        const std::size_t worst = found.front().second;
        const bool several = found.size() > 1;
        Warning warning =
            make_warning(kind, several ? "" : name(worst), wording(worst),
                         several ? message(" (and ", found.size() - 1, " more)") : "");
        for (const auto& one : found) {
            (warning.*names).push_back(name(one.second));
        }
        warnings_.push_back(std::move(warning));
    }

    template <std::invocable<const PipeEnvelope&> Severity,
              std::invocable<const PipeEnvelope&> Wording>
    void of_pipes(WarningKind kind, const Severity& severity, const Wording& wording) {
        const auto& pipes = result_.pipes;
        tally(
            kind, pipes.size(), &Warning::links,
            [&](std::size_t i) { return network_.link(pipes[i].link).name; },
            [&](std::size_t i) { return severity(pipes[i]); },
            [&](std::size_t i) { return wording(pipes[i]); });
    }

    template <std::invocable<std::size_t> Severity, std::invocable<std::size_t> Wording>
    void of_links(WarningKind kind, const Severity& severity, const Wording& wording) {
        tally(
            kind, network_.links().size(), &Warning::links,
            [&](std::size_t i) { return network_.links()[i].name; }, severity, wording);
    }

    template <std::invocable<std::size_t> Severity, std::invocable<std::size_t> Wording>
    void of_nodes(WarningKind kind, const Severity& severity, const Wording& wording) {
        tally(
            kind, network_.nodes().size(), &Warning::nodes,
            [&](std::size_t i) { return network_.nodes()[i].name; }, severity, wording);
    }

    template <PhrasePart... Parts>
    void warn(WarningKind kind, const std::string& subject, const Parts&... parts) {
        warnings_.push_back(make_warning(kind, subject, parts...));
    }

    [[nodiscard]] Phrase seen(const PipeEnvelope& pipe, std::size_t point,
                              const SurgePeak& peak) const {
        const Node* end = node_at(network_, pipe, point);
        return phrase(titled("pipe", pipe.name), " reaches ", peak.pressure, " at ",
                      end != nullptr ? phrase(in_quotes(end->name))
                                     : phrase(pipe.points[point].distance, " along"),
                      ", after ", peak.time.si(), " s");
    }

    [[nodiscard]] const PipeRun& run_of(const PipeEnvelope& pipe) const {
        return circuit_.pipes[static_cast<std::size_t>(&pipe - result_.pipes.data())];
    }

    void check_pressures() {
        of_pipes(
            WarningKind::above_rating,
            [](const PipeEnvelope& pipe) {
                return pipe.within_rating ? 0 : (highest_of(pipe).pressure - *pipe.rating).si();
            },
            [&](const PipeEnvelope& pipe) {
                return phrase(seen(pipe, pipe.highest, highest_of(pipe)), ", over its rating of ",
                              *pipe.rating);
            });
        of_pipes(
            WarningKind::negative_pressure,
            [](const PipeEnvelope& pipe) {
                return pipe.reaches_vapour_pressure ? 0 : -lowest_of(pipe).pressure.si() - 1;
            },
            [&](const PipeEnvelope& pipe) {
                return phrase(seen(pipe, pipe.lowest, lowest_of(pipe)), ", below the atmosphere");
            });
        of_pipes(
            WarningKind::below_vapour_pressure,
            [&](const PipeEnvelope& pipe) {
                return pipe.reaches_vapour_pressure ? std::abs(lowest_of(pipe).pressure.si()) + 1
                                                    : 0;
            },
            [&](const PipeEnvelope& pipe) {
                return phrase(
                    seen(pipe, pipe.lowest, lowest_of(pipe)),
                    transient_.cavities
                        ? ": the column parts, and the peaks after it rejoins are less sure"
                        : ", and would boil; cavities are off, so this is not the real answer");
            });
    }

    /// A cavity stays at its point, which holds only while it is small beside a reach.
    void check_cavities() {
        const auto largest = [](const PipeEnvelope& pipe) {
            Volume most = Volume::zero();
            for (const EnvelopePoint& point : pipe.points) {
                most = std::max(most, point.cavity_volume);
            }
            return most;
        };
        const auto share = [&](const PipeEnvelope& pipe) {
            const PipeRun& run = run_of(pipe);
            return largest(pipe).si() / (run.area * run.wave_speed * result_.grid.time_step.si());
        };
        of_pipes(
            WarningKind::out_of_range, [&](const PipeEnvelope& pipe) { return share(pipe) - 0.1; },
            [&](const PipeEnvelope& pipe) {
                return phrase("a cavity in ", titled("pipe", pipe.name), " grows to ",
                              largest(pipe), ", which is ", std::round(100 * share(pipe)),
                              " % of a reach; beyond 10 % the model of cavities is rough");
            });
    }

    void check_demands() {
        const auto suction = [&](std::size_t i) {
            const GridNode& node = circuit_.nodes[i];
            const bool draws = !node.fixed && !node.dead && node.demand > doubtful_flow;
            return draws ? node.elevation - node.extremes.lowest - doubtful_head : 0;
        };
        of_nodes(WarningKind::approximation, suction, [&](std::size_t i) {
            return phrase("the fixed demand of ", circuit_.title(circuit_.nodes[i]),
                          " goes on drawing at ", result_.nodes[i]->lowest.pressure,
                          ", where a tap would stop; make demands orifices");
        });
    }

    void check_devices() {
        for (std::size_t i = 0; i < transient_.devices.size(); ++i) {
            const SurgeDevice& device = transient_.devices[i];
            const DeviceDuty& duty = result_.devices[i];
            const std::string& name = network_.node(node_of(device)).name;
            const std::string title = message(kind_of(device), " ", in_quotes(name));
            if (duty.emptied) {
                warn(WarningKind::out_of_range, name, title,
                     " empties and lets air into the line, which is not followed; make it larger");
            }
            if (duty.spilled) {
                warn(WarningKind::relief_open, name, title, " spills");
            }
            if (std::holds_alternative<SurgeReliefValve>(device) &&
                duty.highest_inflow > Flow::zero()) {
                warn(WarningKind::relief_open, name, title, " lets out ", duty.highest_volume,
                     ", at up to ", duty.highest_inflow);
            }
        }
    }

    void check_machines() {
        const auto braking = [&](std::size_t i) {
            double most = 0;
            for (const ElementBranch* member : circuit_.links[i].members) {
                most = is_pump(member->element) ? std::max(most, member->greatest_drop) : most;
            }
            return most;
        };
        of_links(
            WarningKind::pump_off_curve, [&](std::size_t i) { return braking(i) - 0.01; },
            [&](std::size_t i) {
                return phrase("the flow is driven through ",
                              titled("pump", network_.links()[i].name), ", which loses up to ",
                              in_head_units(Length::from_si(braking(i))),
                              "; that is an extrapolation of its curve");
            });
        const auto is_held = [&](std::size_t i) {
            const auto& members = circuit_.links[i].members;
            return regulates(network_.links()[i]) && !members.empty() && !members[0]->drive ? 1.0
                                                                                            : 0;
        };
        of_links(WarningKind::approximation, is_held, [&](std::size_t i) {
            return phrase(titled("valve", network_.links()[i].name),
                          " holds its steady opening, and does not regulate");
        });
    }

    void check_ending() {
        if (!result_.unfinished.empty()) {
            warn(WarningKind::not_computed, "", "the run ends too soon: ", result_.unfinished,
                 "; worse may follow, so lengthen the duration");
        }
    }

    void check_fronts() {
        const double step = result_.grid.time_step.si();
        const auto coarseness = [&](const PipeEnvelope& pipe) {
            const double steps = run_of(pipe).travel_time() * (1 + pipe.adjustment) / step;
            const bool is_whole = pipe.reaches > 0 && std::abs(steps - std::round(steps)) < 1e-6;
            return is_whole ? 0 : step / step_for_front(circuit_, run_of(pipe)) - 1.001;
        };
        of_pipes(WarningKind::approximation, coarseness, [&](const PipeEnvelope& pipe) {
            return phrase("a time step of ", step, " s is too coarse for so fast an event in ",
                          titled("pipe", pipe.name),
                          ", whose peaks may be far too low; use a time_step of ",
                          step_for_front(circuit_, run_of(pipe)),
                          " s or less, or give a sudden event its real duration");
        });
        if (const double event = circuit_.fastest_event; event > 0 && step > 1.001 * event) {
            warn(WarningKind::approximation, "", "a time step of ", step,
                 " s is too coarse to follow an event of ", event, " s; shorten it");
        }
    }

    void check_grid() {
        const double step = result_.grid.time_step.si();
        if (2 * result_.grid.lumped_pipes > result_.pipes.size() &&
            step > 2 * step_for_pipes(circuit_)) {
            warn(WarningKind::approximation, "", "a time step of ", step,
                 " s lumps most of the pipes, which then carry no waves; shorten it");
        }
        if (const auto& check = result_.half_step; check && check->change > 0.05) {
            warn(WarningKind::approximation, check->worst_pipe, "at half the step a peak in ",
                 titled("pipe", check->worst_pipe), " moves by ", check->worst,
                 "; shorten the time_step, or give a sudden event its real duration");
        }
    }

    void note_what_is_left_out() {
        of_nodes(
            WarningKind::cut_off, [&](std::size_t i) { return circuit_.nodes[i].dead ? 1.0 : 0; },
            [&](std::size_t i) {
                return phrase("no source reaches ", circuit_.title(circuit_.nodes[i]),
                              ", which is left out");
            });
        if (!network_.switches().empty()) {
            warn(WarningKind::not_computed, "", "pressure switches do not act during a surge");
        }
        if (!network_.tees().empty()) {
            warn(WarningKind::approximation, "", "tees keep the losses of their steady flows");
        }
        if (!network_.fluid().vapour_pressure &&
            lowest_of(result_.pipes[result_.lowest]).pressure < GaugePressure::from_si(-1)) {
            warn(WarningKind::approximation, "",
                 "the fluid has no vapour pressure, so it is taken to boil only in a vacuum");
        }
    }

    const Circuit& circuit_;
    const Network& network_;
    const Transient& transient_;
    const SurgeResult& result_;
    Warnings warnings_;
};

}  // namespace caudal::detail::moc
