#pragma once

// The summary of a surge study, in parts that a terminal and a page can both show.

#include <algorithm>
#include <array>
#include <caudal/core/detail/message.hpp>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/tabulation.hpp>
#include <caudal/format/detail/unit_system.hpp>
#include <caudal/surge/detail/study.hpp>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail {

[[nodiscard]] inline std::string in_seconds(Time time) {
    return without_end_zeros(significant(time.si())) + " s";
}

/// Says what an event does.
class EventWords {
public:
    EventWords(const Network& network, const DisplayUnits& shown)
        : network_{&network}, shown_{&shown} {}

    std::string operator()(const ValveMove& move) const {
        return message("Valve ", name(move.link), " moves: ", rows(move.opening));
    }
    std::string operator()(const PumpTrip& trip) const {
        return message("Pump ", name(trip.link), " trips at ", in_seconds(trip.time));
    }
    std::string operator()(const SpeedChange& change) const {
        return message("Pump ", name(change.link), " changes speed: ", rows(change.speed));
    }
    std::string operator()(const DemandChange& change) const {
        return message("The demand at ", name(change.node), " changes: ", rows(change.demand));
    }
    std::string operator()(const Burst& burst) const {
        return message("A burst opens at ", name(burst.node), " at ", in_seconds(burst.time));
    }

private:
    [[nodiscard]] std::string name(LinkId id) const { return in_quotes(network_->link(id).name); }
    [[nodiscard]] std::string name(NodeId id) const { return in_quotes(network_->node(id).name); }

    [[nodiscard]] std::string value(Flow flow) const { return with_unit(flow, shown_->flow); }
    [[nodiscard]] static std::string value(double share) {
        return without_end_zeros(significant(100 * share, 3)) + " %";
    }

    template <std::copyable Value>
    [[nodiscard]] std::string rows(const std::vector<Timed<Value>>& table) const {
        constexpr std::size_t most = 5;
        std::string text;
        for (std::size_t i = 0; i < table.size(); ++i) {
            if (i < most || i + 1 == table.size()) {
                text += message(i == 0 ? "" : ", ", i > most ? "and in the end " : "",
                                value(table[i].value), " at ", in_seconds(table[i].time));
            }
        }
        return text;
    }

    const Network* network_;
    const DisplayUnits* shown_;
};

class SurgeSummary {
public:
    SurgeSummary(const SurgeStudy& study, const SurgeResult& result, const DisplayUnits& shown)
        : verdict{surge_verdict(study, result)}, study_{&study}, result_{&result}, shown_{shown} {}

    SurgeVerdict verdict;

    void add_outcome(doc::Document& sheet) const {
        const PipeEnvelope& high = result_->pipes[result_->highest];
        const PipeEnvelope& low = result_->pipes[result_->lowest];
        doc::Facts facts;
        facts.add("Verdict", verdict_words());
        if (study_->found) {
            facts.add("Found", found_words(*study_->found));
        }
        facts.add("Highest pressure", peak_words(high, high.highest, highest_of(high)));
        facts.add("Lowest pressure", peak_words(low, low.lowest, lowest_of(low)));
        facts.add("Vapour pressure", with_unit(result_->vapour_pressure, shown_.gauge_pressure));
        sheet.add("Result", facts);

        doc::Bullets events;
        for (const SurgeEvent& event : study_->transient.events) {
            events.items.push_back(std::visit(EventWords{study_->steady.network(), shown_}, event));
        }
        sheet.add("Events", events.items.empty() ? doc::Block{doc::Paragraph{"None."}} : events);
    }

    /// Of many pipes, the `most` that come off worst.
    void add_details(doc::Document& sheet, std::size_t most) const {
        const std::vector<const PipeEnvelope*> pipes = worst_pipes(most);
        sheet.add(pipes.size() < result_->pipes.size()
                      ? message("The ", pipes.size(), " of ", result_->pipes.size(),
                                " pipes that come off worst")
                      : "Pipes",
                  pipe_table(pipes));
        if (!result_->devices.empty()) {
            sheet.add("Devices", device_table());
        }
        sheet.add("Calculation", calculation());
    }

private:
    [[nodiscard]] std::string joined(const Warnings& faults) const {
        std::string text;
        for (const Warning& fault : faults) {
            text += message(text.empty() ? "" : "; ", message_in(fault, shown_));
        }
        return text;
    }

    [[nodiscard]] std::string verdict_words() const {
        if (!verdict.faults.empty()) {
            return "Fails: " + joined(verdict.faults);
        }
        return verdict.safe ? passing_words()
                            : "Undecided, as the run ends too soon: " + result_->unfinished;
    }

    [[nodiscard]] std::string passing_words() const {
        const PipeEnvelope* tightest = nearest_to_rating(*result_);
        if (tightest == nullptr) {
            return "No pipe has a rating, so only the low pressures are judged, and they pass";
        }
        const auto unrated = std::count_if(result_->pipes.begin(), result_->pipes.end(),
                                           [](const PipeEnvelope& pipe) { return !pipe.rating; });
        return message("Passes, with ", with_unit(*rating_margin(*tightest), shown_.pressure),
                       " to spare under the rating of pipe ", in_quotes(tightest->name),
                       unrated > 0 ? message("; pipes without a rating: ", unrated) : "");
    }

    [[nodiscard]] std::string found_words(const SafeInput& found) const {
        const FindValue value = found.value;
        const std::string amount =
            value.unit() == Volume::si_symbol
                ? with_unit(value.as<Volume>(), shown_.volume)
                : message(significant(value.si()), value.unit().empty() ? "" : " ", value.unit());
        return message(amount, " for ", found.what,
                       found.faults.empty() ? ", which is the limit of the search"
                                            : ". Just past that, " + joined(found.faults));
    }

    [[nodiscard]] std::string peak_words(const PipeEnvelope& pipe, std::size_t point,
                                         const SurgePeak& peak) const {
        const Node* end = node_at(study_->steady.network(), pipe, point);
        return message(
            with_unit(peak.pressure, shown_.gauge_pressure), " at ", in_seconds(peak.time), ", ",
            end != nullptr ? message("in ", in_quotes(pipe.name), " at ", in_quotes(end->name))
                           : message(with_unit(pipe.points[point].distance, shown_.length),
                                     " along ", in_quotes(pipe.name)));
    }

    /// Half by their margin, or without ratings by their highest pressure, and half by their
    /// lowest.
    [[nodiscard]] std::vector<const PipeEnvelope*> worst_pipes(std::size_t most) const {
        std::vector<const PipeEnvelope*> pipes;
        pipes.reserve(result_->pipes.size());
        for (const PipeEnvelope& pipe : result_->pipes) {
            pipes.push_back(&pipe);
        }
        if (pipes.size() <= most) {
            return pipes;
        }
        const auto room = [](const PipeEnvelope* pipe) {
            const GaugePressure rating = pipe->rating.value_or(GaugePressure::zero());
            return std::tuple{!pipe->rating, (rating - highest_of(*pipe).pressure).si(), pipe};
        };
        const auto half = pipes.begin() + static_cast<std::ptrdiff_t>(most / 2);
        std::sort(pipes.begin(), pipes.end(),
                  [&](const auto* a, const auto* b) { return room(a) < room(b); });
        std::sort(half, pipes.end(), [](const auto* a, const auto* b) {
            return std::pair{lowest_of(*a).pressure.si(), a} <
                   std::pair{lowest_of(*b).pressure.si(), b};
        });
        pipes.resize(most);
        return pipes;
    }

    [[nodiscard]] doc::Table pipe_table(const std::vector<const PipeEnvelope*>& pipes) const {
        using Row = const PipeEnvelope*;
        const auto gauge = shown_.gauge_pressure;
        doc::Tabulation table{pipes};
        table.words("Pipe", [](Row pipe) { return pipe->name; });
        table.quantities("Wave", shown_.velocity, [](Row pipe) { return pipe->wave_speed; });
        table.quantities("Highest", gauge, [](Row pipe) { return highest_of(*pipe).pressure; });
        table.numbers({"At", "s"}, [](Row pipe) { return highest_of(*pipe).time.si(); });
        table.quantities("Lowest", gauge, [](Row pipe) { return lowest_of(*pipe).pressure; });
        table.numbers({"At", "s"}, [](Row pipe) { return lowest_of(*pipe).time.si(); });
        table.quantities("Rating", gauge, [](Row pipe) { return pipe->rating; });
        table.quantities("Margin", shown_.pressure, [](Row pipe) { return rating_margin(*pipe); });
        table.quantities(
            "Cavity", shown_.volume,
            [&](Row pipe) {
                return doc::only_if(pipe->reaches_vapour_pressure && study_->transient.cavities,
                                    largest_cavity(*pipe));
            },
            2);
        table.words("Note", [](Row pipe) {
            const bool both = !pipe->within_rating && pipe->reaches_vapour_pressure;
            return message(pipe->within_rating ? "" : "over rating", both ? ", " : "",
                           pipe->reaches_vapour_pressure ? "boils" : "");
        });
        return table.table();
    }

    [[nodiscard]] doc::Table device_table() const {
        std::vector<std::size_t> rows(result_->devices.size());
        std::iota(rows.begin(), rows.end(), std::size_t{0});
        const std::vector<SurgeDevice>& devices = study_->transient.devices;
        const auto duty = [&]<std::copyable Field>(Field DeviceDuty::* field) {
            return [this, field](std::size_t i) { return result_->devices[i].*field; };
        };
        doc::Tabulation table{rows};
        table.words("Junction", [&](std::size_t i) { return device_site(*study_, devices[i]); });
        table.words("Device", [&](std::size_t i) { return device_kind(devices[i]); });
        table.words("Volume of", [&](std::size_t i) {
            return std::array{"liquid held", "gas", "air", "liquid let out"}.at(devices[i].index());
        });
        table.quantities("Lowest", shown_.volume, duty(&DeviceDuty::lowest_volume));
        table.quantities("Highest", shown_.volume, duty(&DeviceDuty::highest_volume));
        table.quantities("Peak inflow", shown_.flow, duty(&DeviceDuty::highest_inflow));
        table.quantities("Peak outflow", shown_.flow, duty(&DeviceDuty::highest_outflow));
        table.words("Note", [&](std::size_t i) {
            const DeviceDuty& one = result_->devices[i];
            return message(one.emptied ? "empties" : "", one.emptied && one.spilled ? ", " : "",
                           one.spilled ? "spills" : "");
        });
        return table.table();
    }

    [[nodiscard]] doc::Facts calculation() const {
        const Transient& transient = study_->transient;
        const SurgeGrid& grid = result_->grid;
        doc::Facts facts;
        if (!study_->moment.empty()) {
            facts.add("Steady state", study_->moment);
        }
        facts.add("Run", message(in_seconds(transient.duration), " in ", grid.steps, " steps of ",
                                 in_seconds(grid.time_step), ", on ", grid.points, " points"));
        facts.add("Lumped pipes", std::to_string(grid.lumped_pipes));
        facts.add("Worst adjustment",
                  grid.worst_pipe.empty()
                      ? "none"
                      : message(with_decimals(100 * grid.worst_adjustment, 2),
                                " % of the travel time of ", in_quotes(grid.worst_pipe)));
        facts.add("Friction", transient.friction == SurgeFriction::steady
                                  ? "steady"
                                  : "unsteady, by convolution");
        facts.add("Column separation", transient.cavities ? "gas cavities" : "not modelled");
        facts.add("Demands", transient.demand_law == DemandLaw::fixed ? "fixed" : "orifices");
        if (const auto& check = result_->half_step) {
            facts.add("At half the step",
                      message("the highest pressure moves by ",
                              with_unit(check->highest, shown_.pressure, 2), ", the lowest by ",
                              with_unit(check->lowest, shown_.pressure, 2),
                              ", and no pipe's by more than ",
                              with_unit(check->worst, shown_.pressure, 2), " (",
                              significant(100 * check->change, 2), " %)"));
        }
        return facts;
    }

    const SurgeStudy* study_;
    const SurgeResult* result_;
    DisplayUnits shown_;
};

}  // namespace caudal::detail
