#pragma once

// What a package is made from. A network and a line both become a list of places, and of the parts
// between them, with each group opened out into its members.

#include <algorithm>
#include <caudal/elements/pump_duty.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/format/unit_system.hpp>
#include <caudal/network/detail/local_element.hpp>
#include <caudal/network/gas_operation.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/network/valve_operation.hpp>
#include <caudal/plot/detail/schematic/diagram.hpp>
#include <caudal/plot/run_plots.hpp>
#include <caudal/surge/study.hpp>
#include <caudal/surge/surge_plots.hpp>
#include <caudal/system/detail/file/document.hpp>
#include <caudal/system/findings.hpp>
#include <caudal/system/line_result.hpp>
#include <caudal/system/study.hpp>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

namespace caudal::detail::package {

using schematic::Symbol;

struct Place {
    std::string name{};  ///< empty within a group, where nothing more is known
    Symbol kind = Symbol::junction;
    std::optional<Length> elevation{};
    std::optional<Length> head{};
    std::optional<GaugePressure> pressure{};
    std::optional<AbsolutePressure> absolute{};
    std::optional<Temperature> temperature{};
    Flow outflow = Flow::zero();
    Flow unmet = Flow::zero();
    const Junction* junction = nullptr;

    [[nodiscard]] bool is_outlet() const { return junction != nullptr && outflow.si() > 1e-8; }
    [[nodiscard]] bool is_boundary() const {
        return kind >= Symbol::reservoir && kind <= Symbol::tank;
    }
};

struct Part {
    std::string name;  ///< no two of a case have the same
    std::size_t from = 0;
    std::size_t to = 0;
    const Element* element = nullptr;
    const ControlValve* valve = nullptr;  ///< in place of an element
    Analysis state{};
    LinkStatus status = LinkStatus::open;
    std::optional<LinkId> link{};  ///< that it is, or is a member of
    std::string group{};           ///< of which it is a member
    Symbol kind = Symbol::pipe;
    std::string id{};  ///< in the file
    std::optional<PumpDuty> duty{};
    std::optional<ValveOperation> operation{};
    std::optional<GasOperation> gas{};    ///< none within a group
    std::optional<LocalElement> local{};  ///< of a group in a network, or a member

    template <FlowElement E>
    [[nodiscard]] const E* as() const {
        return element != nullptr ? element->get_if<E>() : nullptr;
    }
    [[nodiscard]] bool is(std::initializer_list<Symbol> kinds) const {
        return std::find(kinds.begin(), kinds.end(), kind) != kinds.end();
    }
    [[nodiscard]] bool is_pump() const { return is({Symbol::pump, Symbol::displacement_pump}); }
    [[nodiscard]] bool is_open() const { return status != LinkStatus::closed; }
    [[nodiscard]] bool flows() const { return std::abs(state.flow.si()) > 1e-8; }
    [[nodiscard]] std::size_t inlet() const { return flows() && state.flow.si() < 0 ? to : from; }
    [[nodiscard]] std::size_t outlet() const { return inlet() == from ? to : from; }
};

struct SurgeRun {
    SurgeStudy study;
    SurgeResult result;
    SurgeTraces traces;
};

struct TimedRun {
    SimulationSummary summary;
    RunCurves curves;
};

/// It points into the study or the line that it was made from.
struct Case {
    std::string id{};     ///< in the file
    std::string label{};  ///< "base" for the file as it stands
    std::string error{};  ///< why it has no solution
    const StudyCase* studied = nullptr;
    const Solution* solution = nullptr;
    const LineResult* line = nullptr;
    std::optional<systems::Document> given{};
    std::vector<Place> places{};
    std::vector<Part> parts{};
    std::vector<Part> groups{};
    std::vector<Part> tees{};  ///< a leg of each, under the name of its link
    Warnings warnings{};
    std::optional<SurgeRun> surge{};
    std::optional<TimedRun> run{};

    [[nodiscard]] bool is_solved() const { return solution != nullptr || line != nullptr; }
    [[nodiscard]] const RouteBalance* route() const {
        return line != nullptr && line->balance ? &*line->balance : nullptr;
    }
    [[nodiscard]] const Fluid& fluid() const {
        return line != nullptr ? line->system.line.value().fluid : solution->network().fluid();
    }
    [[nodiscard]] Fluid fluid(const Part& part) const {
        if (part.local) {
            return part.local->fluid;
        }
        return part.link ? solution->fluid(*part.link) : fluid();
    }
    [[nodiscard]] const Findings& findings() const {
        return line != nullptr ? line->system.findings : studied->findings;
    }
    [[nodiscard]] bool has_heat() const {
        return solution != nullptr ? solution->network().has_heat()
                                   : route() != nullptr && !route()->profile.empty();
    }
    /// A gas that expands has pressures, and no heads.
    [[nodiscard]] bool is_gas() const {
        return line != nullptr ? line->gas.has_value() : solution->is_compressible();
    }
    [[nodiscard]] MassFlow mass_flow(const Part& part) const {
        return fluid(part).density * part.state.flow;
    }
    /// In m3/s at the reference state of the units. None for steam, which has no such state.
    [[nodiscard]] std::optional<Flow> standard_flow(MassFlow flow,
                                                    const DisplayUnits& shown) const {
        return is_gas() && has_standard_volume(fluid())
                   ? std::optional{standard_flow_of(fluid(), flow, shown.reference)}
                   : std::nullopt;
    }
    /// For what a network holds as a volume of its fluid as stated, such as a valve's setting.
    [[nodiscard]] DisplayUnits stated_units(const DisplayUnits& shown) const {
        return solution != nullptr ? gas_units(shown, fluid()) : shown;
    }
};

/// The cases that have a solution, of which there is at least one.
struct Solved {
    std::vector<const Case*> cases;
    DisplayUnits shown;

    [[nodiscard]] const Case& first() const { return *cases.front(); }
    [[nodiscard]] bool several() const { return cases.size() > 1; }
    [[nodiscard]] bool has_heads() const {
        return std::none_of(cases.begin(), cases.end(), [](const Case* c) { return c->is_gas(); });
    }
    /// "Sizes: summer", or "Sizes" if there is one case.
    [[nodiscard]] std::string titled(const std::string& heading, const Case& one) const {
        return several() ? heading + ": " + one.label : heading;
    }
};

}  // namespace caudal::detail::package
