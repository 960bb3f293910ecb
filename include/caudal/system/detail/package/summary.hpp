#pragma once

// The first part of a package: the cases side by side, what was found, and the warnings.

#include <algorithm>
#include <caudal/format/detail/pump_text.hpp>
#include <caudal/surge/detail/study.hpp>
#include <caudal/system/detail/jobs/findings_text.hpp>
#include <caudal/system/detail/jobs/line_comparison.hpp>
#include <caudal/system/detail/package/case_table.hpp>
#include <caudal/system/detail/package/inputs.hpp>
#include <caudal/system/detail/study/plant_blocks.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace caudal::detail::package {

/// A row for each result that the system has, and a column for each case.
class Summary {
public:
    explicit Summary(const Solved& solved) : solved_{&solved}, shown_{solved.shown} {
        table_.columns = {text_column("Result"), text_column("Unit")};
        for (const Case* one : solved.cases) {
            table_.columns.push_back({solved.several() ? one->label : "Value"});
        }
        table_.columns.push_back(text_column(solved.several() ? "Governs" : "Where"));
        if (solved.first().line != nullptr) {
            add_line();
        } else {
            add_places();
        }
        add_parts();
        add_heat();
        add_runs();
    }

    void write(doc::Document& to) const {
        AcrossCases all{table_, 2};
        all.table.note = solved_->several()
                             ? "Here and in the tables that follow, a value that governs among the "
                               "cases is marked: in bold, or in plain text with a star."
                             : "";
        if (!solved_->has_heads()) {
            append(all.table.note, " ", reference_note(solved_->first().fluid(), shown_));
        }
        all.write(to, solved_->several() ? "The cases side by side" : "Summary",
                  solved_->cases.size());
    }

private:
    /// In SI.
    struct Reading {
        Number value{};
        std::string at{};
    };
    using Readings = std::function<std::vector<Reading>(const Case&)>;

    template <Dimensional Q>
    [[nodiscard]] static Number si(const std::optional<Q>& value) {
        return value ? Number{value->si()} : std::nullopt;
    }

    /// The extreme of each case's readings. It is left out if no case has any but zero.
    void add(const std::string& label, AnyUnit unit, Governs which, const Readings& readings) {
        std::vector<Number> values;
        std::vector<std::string> places;
        for (const Case* one : solved_->cases) {
            Reading worst;
            for (Reading& next : readings(*one)) {
                const double gain = next.value.value_or(0) - worst.value.value_or(0);
                const double noise = 1e-7 * std::abs(worst.value.value_or(0));
                if (next.value &&
                    (!worst.value || (which == Governs::lowest ? -gain : gain) > noise)) {
                    worst = std::move(next);
                }
            }
            values.push_back(worst.value ? Number{*worst.value / unit.factor - unit.offset}
                                         : std::nullopt);
            places.push_back(worst.at);
        }
        add_row(label, unit.symbol, which, values, places);
    }

    void add_row(const std::string& label, std::string_view unit, Governs which,
                 const std::vector<Number>& values, const std::vector<std::string>& places) {
        double largest = 0;
        for (const Number& value : values) {
            largest = std::max<double>(largest, std::abs(value.value_or(0)));
        }
        if (largest < 1e-7) {
            return;
        }
        std::vector<std::string> cells;
        cells.reserve(values.size());
        for (const Number& value : values) {
            const int decimals = label == "Warnings" ? 0 : decimals_for(largest);
            cells.push_back(value ? with_decimals(*value, decimals) : "");
        }
        doc::Row row{{label, std::string{unit}}};
        row.cells.insert(row.cells.end(), cells.begin(), cells.end());
        const std::vector<std::size_t> worst = governing(values, cells, which);
        std::string where;
        for (const std::size_t i : worst) {
            row.marked.push_back(i + 2);
            where += message(where.empty() ? "" : ", ", solved_->cases[i]->label);
        }
        const auto known = std::find_if(values.begin(), values.end(), [](Number v) { return v; });
        const std::string& at =
            places[worst.empty() ? static_cast<std::size_t>(known - values.begin()) : worst[0]];
        row.cells.push_back(
            message(where, at.empty() || where.empty() ? "" : "; ", at.empty() ? "" : "at ", at));
        const bool repeats = !table_.rows.empty() &&
                             label.starts_with(table_.rows.back().cells[0]) &&
                             std::equal(row.cells.begin() + 1, row.cells.end(),
                                        table_.rows.back().cells.begin() + 1);
        if (!repeats) {  // as the lowest pressure does, when it is at an outlet
            table_.rows.push_back(std::move(row));
        }
    }

    template <std::invocable<const Place&> Read>
    [[nodiscard]] static Readings of_places(Read read) {
        return [read](const Case& one) {
            std::vector<Reading> all;
            all.reserve(one.places.size());
            for (const Place& place : one.places) {
                all.push_back({read(place), place.name});
            }
            return all;
        };
    }

    template <std::invocable<const Part&> Read>
    [[nodiscard]] static Readings of_parts(Read read,
                                           std::vector<Part> Case::* among = &Case::parts) {
        return [read, among](const Case& one) {
            std::vector<Reading> all;
            all.reserve((one.*among).size());
            for (const Part& part : one.*among) {
                all.push_back({read(part), part.name});
            }
            return all;
        };
    }

    [[nodiscard]] static Readings sum_of(const Readings& terms) {
        return [terms](const Case& one) {
            Reading sum;
            for (const Reading& term : terms(one)) {
                sum.value = term.value ? sum.value.value_or(0) + *term.value : sum.value;
            }
            return std::vector{sum};
        };
    }

    void add_line() {
        std::vector<LineResult> lines;
        lines.reserve(solved_->cases.size());
        for (const Case* one : solved_->cases) {
            lines.push_back(*one->line);
        }
        for (const auto& [label, unit, values] : systems::compared(lines, shown_, false)) {
            const bool least = label.starts_with("Outlet p") || label.starts_with("Outlet t") ||
                               label.starts_with("Turbine");
            const bool neutral = label.ends_with("elevation") || label == "Bore" ||
                                 label.starts_with("Reynolds") || label.starts_with("Friction");
            if (!label.empty() && label.find('.') == std::string::npos &&
                !label.starts_with("Rise in")) {
                add_row(label, unit,
                        neutral ? Governs::none : (least ? Governs::lowest : Governs::largest),
                        values, std::vector<std::string>(values.size()));
            }
        }
    }

    /// The sum over the nodes of a flow of the stated fluid. That of a gas goes by its mass.
    void add_flow(const std::string& label, Number (*read)(const Place&)) {
        const Readings volume = sum_of(of_places(read));
        if (solved_->has_heads()) {
            add(label, shown_.flow, Governs::highest, volume);
            return;
        }
        const auto mass = [&](const Case& one) {
            return one.fluid().density * Flow::from_si(volume(one).front().value.value_or(0));
        };
        add(label, shown_.mass_flow, Governs::highest,
            [&](const Case& one) { return std::vector{Reading{mass(one).si()}}; });
        add(label + ", standard", shown_.standard_flow, Governs::highest, [&](const Case& one) {
            return std::vector{Reading{si(one.standard_flow(mass(one), shown_))}};
        });
    }

    void add_gas() {
        const auto of_gas = [](Number (*read)(const GasOperation&)) {
            return [read](const Case& one) {
                std::vector<Reading> all;
                for (const std::vector<Part>* parts : {&one.parts, &one.groups}) {
                    for (const Part& part : *parts) {
                        all.push_back({part.gas ? read(*part.gas) : std::nullopt, part.name});
                    }
                }
                return all;
            };
        };
        using G = const GasOperation&;
        add("Highest velocity", shown_.velocity, Governs::highest,
            of_gas([](G g) { return Number{g.fastest.velocity.si()}; }));
        add("Highest Mach number", {1, ""}, Governs::highest,
            of_gas([](G g) { return g.fastest.mach; }));
        add("Line pack", mass_unit(shown_), Governs::lowest,
            sum_of(of_gas([](G g) { return Number{g.line_pack.si()}; })));
        add("Power, all compressors", shown_.power, Governs::highest,
            sum_of(of_gas([](G g) { return si(g.power); })));
        add("Highest discharge temperature", shown_.temperature, Governs::highest,
            of_gas([](G g) { return si(g.discharge_temperature); }));
    }

    void add_places() {
        using P = const Place&;
        add_flow("Flow supplied", [](P p) { return Number{std::max<double>(-p.outflow.si(), 0)}; });
        add_flow("Demand not met", [](P p) { return Number{p.unmet.si()}; });
        const Readings pressures =
            of_places([](P p) { return p.is_boundary() ? std::nullopt : si(p.pressure); });
        add("Highest pressure", shown_.gauge_pressure, Governs::highest, pressures);
        // That of a gas is otherwise at some intake or vent.
        if (const std::vector<Place>& all = solved_->first().places;
            solved_->has_heads() ||
            std::none_of(all.begin(), all.end(), [](P p) { return p.is_outlet(); })) {
            add("Lowest pressure", shown_.gauge_pressure, Governs::lowest, pressures);
        }
        add("Lowest pressure at an outlet", shown_.gauge_pressure, Governs::lowest,
            of_places([](P p) { return p.is_outlet() ? si(p.pressure) : std::nullopt; }));
        add("Least sprinkler flow", shown_.flow, Governs::lowest, of_places([](P p) {
                return only_if(p.junction != nullptr && p.junction->emitter, p.outflow.si());
            }));
        const Readings temperatures = of_places([](P p) { return si(p.temperature); });
        add("Highest temperature", shown_.temperature, Governs::highest, temperatures);
        add("Lowest temperature", shown_.temperature, Governs::lowest, temperatures);
    }

    template <auto Field>
    [[nodiscard]] static Readings of_pumps() {
        return of_parts([](const Part& p) {
            return p.duty && p.flows() ? si(std::optional{(*p.duty).*Field}) : std::nullopt;
        });
    }

    void add_machines() {
        add("Highest pump flow", shown_.flow, Governs::highest, of_pumps<&PumpDuty::flow>());
        add("Highest pump head", shown_.head, Governs::highest, of_pumps<&PumpDuty::head>());
        add("Hydraulic power, all pumps", shown_.power, Governs::highest,
            sum_of(of_pumps<&PumpDuty::hydraulic_power>()));
        add("Highest shaft power", shown_.power, Governs::highest,
            of_pumps<&PumpDuty::shaft_power>());
    }

    void add_parts() {
        using P = const Part&;
        if (solved_->has_heads()) {
            add("Highest velocity", shown_.velocity, Governs::highest, of_parts([](P p) {
                    return only_if(p.kind == Symbol::pipe, std::abs(p.state.velocity.si()));
                }));
        }
        if (solved_->first().line == nullptr) {
            solved_->has_heads() ? add_machines() : add_gas();
        }
        add("Least NPSH margin", shown_.head, Governs::lowest, of_pumps<&PumpDuty::npsh_margin>());
        const Readings openings = of_parts([](P p) {
            const bool throttles =
                p.operation && p.flows() && (p.valve != nullptr || p.operation->opening < 1);
            return throttles ? Number{p.operation->opening} : std::nullopt;
        });
        add("Widest valve opening", {0.01, "%"}, Governs::highest, openings);
        add("Narrowest valve opening", {0.01, "%"}, Governs::lowest, openings);
        add("Least cavitation index", {1, ""}, Governs::lowest,
            of_parts([](P p) { return p.operation ? p.operation->cavitation_index : Number{}; }));
        add("Relief flow", shown_.flow, Governs::highest, of_parts([](P p) {
                return only_if(p.kind == Symbol::relief_valve && !p.gas, p.state.flow.si());
            }));
    }

    void add_heat() {
        using P = const Part&;
        const auto gain = [](P p, double sign) {
            return std::max<double>(p.state.heat ? sign * p.state.heat->gain.si() : 0, 0);
        };
        const auto heat = [=](bool of_pipes, double sign) {
            return sum_of(of_parts([=](P p) {
                const auto* pipe = p.as<Pipe>();  // one without heat is a side of an exchanger
                return only_if((pipe != nullptr && pipe->heat) == of_pipes, gain(p, sign));
            }));
        };
        // A network knows the heat of a group only as a whole.
        const auto of_groups = [=](double sign) {
            return sum_of(of_parts([=](P p) { return only_if(p.link.has_value(), gain(p, sign)); },
                                   &Case::groups));
        };
        add("Heat put in by equipment", shown_.heat, Governs::highest, heat(false, 1));
        add("Heat taken out by equipment", shown_.heat, Governs::highest, heat(false, -1));
        add("Heat lost along pipes", shown_.heat, Governs::highest, heat(true, -1));
        add("Heat gained along pipes", shown_.heat, Governs::highest, heat(true, 1));
        add("Heat put in by groups", shown_.heat, Governs::highest, of_groups(1));
        add("Heat taken out by groups", shown_.heat, Governs::highest, of_groups(-1));
    }

    void add_runs() {
        const auto of_surge = [](const auto& read) {
            return [read](const Case& one) {
                std::vector<Reading> all;
                for (std::size_t i = 0; one.surge && i < one.surge->result.pipes.size(); ++i) {
                    all.push_back(
                        {read(one.surge->result.pipes[i]), one.surge->result.pipes[i].name});
                }
                return all;
            };
        };
        using E = const PipeEnvelope&;
        add("Surge: highest pressure", shown_.gauge_pressure, Governs::highest,
            of_surge([](E pipe) { return highest_of(pipe).pressure.si(); }));
        add("Surge: lowest pressure", shown_.gauge_pressure, Governs::lowest,
            of_surge([](E pipe) { return lowest_of(pipe).pressure.si(); }));
        add("Surge: margin to the rating", shown_.pressure, Governs::lowest,
            of_surge([](E pipe) { return si(rating_margin(pipe)); }));
        add("Over the run: lowest pressure", shown_.gauge_pressure, Governs::lowest,
            [](const Case& one) {
                const auto least = one.run ? one.run->summary.lowest_pressure : std::nullopt;
                return std::vector{least ? Reading{least->pressure.si(), least->junction}
                                         : Reading{}};
            });
        add("Warnings", {1, ""}, Governs::none, [](const Case& one) {
            return std::vector{Reading{static_cast<double>(one.warnings.size())}};
        });
    }

    const Solved* solved_;
    DisplayUnits shown_;
    doc::Table table_{};
};

/// The inputs that the file left to be found.
inline void add_found(doc::Document& to, const Solved& solved) {
    using Row = const InCase<const FoundByPath*>&;
    std::vector<InCase<const FoundByPath*>> rows;
    for (const Case* one : solved.cases) {
        for (const FoundByPath& found : one->findings().found) {
            for (const std::string& path : found.vary) {
                rows.push_back({one, path, &found});
            }
        }
    }
    CaseTable table{solved, "Input", std::move(rows)};
    const auto text = [&](Row r, FindValue value, const std::string& path) {
        return systems::value_text(value, path, r.in->stated_units(solved.shown));
    };
    table.words("Found to be", [&](Row r) { return text(r, r.item->input.value, r.name); });
    table.words("So that", [&](Row r) {
        return message(r.item->until, " = ", text(r, r.item->input.result, r.item->until),
                       r.item->input.limit == FindLimit::none ? "" : ", the nearest to its target");
    });
    table.write(to, "Inputs that were found");
}

/// What an earlier case has shown is left out.
inline void add_designs(doc::Document& to, const Solved& solved) {
    std::vector<std::string> said;
    for (const Case* one : solved.cases) {
        const Findings& all = one->findings();
        for (const Findings& part : {Findings{.sizes = all.sizes, .cost = all.cost},
                                     Findings{.balancing = all.balancing}}) {
            std::vector<doc::Block> blocks =
                systems::findings_blocks(part, one->stated_units(solved.shown));
            const std::string text = studies::blocks_text(blocks);
            if (std::find(said.begin(), said.end(), text) != said.end()) {
                continue;
            }
            said.push_back(text);
            for (doc::Block& block : blocks) {
                if (auto* heading = std::get_if<doc::Heading>(&block)) {
                    heading->text = solved.titled(
                        heading->text == "Sizes" ? "Sizes that were chosen" : heading->text, *one);
                }
                to.add(std::move(block));
            }
        }
    }
}

}  // namespace caudal::detail::package
