#pragma once

// The results of networks and lines that have a path. A new one is a row of a table here.

#include <algorithm>
#include <caudal/elements/detail/single_efficiency.hpp>
#include <caudal/elements/displacement_pump.hpp>
#include <caudal/elements/machine.hpp>
#include <caudal/elements/restart.hpp>
#include <caudal/io/detail/solution_text.hpp>
#include <caudal/lines/operating_point.hpp>
#include <caudal/network/detail/local_element.hpp>
#include <caudal/network/detail/pump_duty.hpp>
#include <caudal/network/detail/solution.hpp>
#include <caudal/network/detail/unyielded.hpp>
#include <caudal/network/pump_duty.hpp>
#include <caudal/network/solution.hpp>
#include <caudal/system/detail/jobs/exchanger_duty.hpp>
#include <caudal/system/detail/jobs/gas_results.hpp>
#include <caudal/system/detail/jobs/result_table.hpp>
#include <caudal/system/line_result.hpp>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace caudal::detail::systems {

using doc::only_if;

template <std::regular Id>
struct InSolution {
    const Solution* solution;
    Id id;
};

using SolvedNode = InSolution<NodeId>;
using SolvedLink = InSolution<LinkId>;

[[nodiscard]] inline std::vector<Listed<SolvedNode>> nodes_of(const Solution& solution) {
    std::vector<Listed<SolvedNode>> all;
    for (NodeId id{0}; id.index < solution.network().nodes().size(); ++id.index) {
        all.push_back({solution.network().node(id).name, {&solution, id}});
    }
    return all;
}

[[nodiscard]] inline std::vector<Listed<SolvedLink>> links_of(const Solution& solution) {
    std::vector<Listed<SolvedLink>> all;
    for (LinkId id{0}; id.index < solution.network().links().size(); ++id.index) {
        all.push_back({solution.network().link(id).name, {&solution, id}});
    }
    return all;
}

/// Appends the members of a group, and theirs.
inline void list_members(const Element& group, const Analysis& state, std::size_t depth,
                         std::vector<Listed<Analysis>>& all) {
    const auto members = group.children();
    for (std::size_t i = 0; i < members.size() && members.size() == state.children.size(); ++i) {
        all.push_back({state.children[i].name, state.children[i], depth});
        list_members(members[i], state.children[i], depth + 1, all);
    }
}

[[nodiscard]] inline LocalElement contents_of(const Solution& solution, LinkId id) {
    return local_element(SolutionAccess::state(solution), id.index);
}

/// Of a link's element alone, without the tees at its ends, in the fluid that each part holds.
[[nodiscard]] inline Analysis element_state(const Solution& solution, LinkId id) {
    const Link& link = solution.network().link(id);
    Analysis state = describe_local(*link.element(), contents_of(solution, id));
    state.name = link.name;
    return state;
}

/// The members of the links that are groups.
[[nodiscard]] inline std::vector<Listed<Analysis>> parts_of(const Solution& solution) {
    std::vector<Listed<Analysis>> all;
    const Network& network = solution.network();
    for (LinkId id{0}; id.index < network.links().size(); ++id.index) {
        const Element* element = network.link(id).element();
        if (element != nullptr && !element->children().empty() &&
            solution.status(id) != LinkStatus::closed) {
            Analysis state = element_state(solution, id);
            if (network.link(id).balanced && !state.children.empty()) {
                state.children.front().name = state.name;  // all of it but its balancing valve
            }
            list_members(*element, state, 0, all);
        }
    }
    return all;
}

/// What can be told of a running pump that has no curve.
[[nodiscard]] inline PumpDuty duty_without_curve(const Element& element, const Analysis& state,
                                                 std::optional<Length> npsh) {
    PumpDuty duty{.flow = state.flow,
                  .head = -state.head_loss,
                  .pressure_rise = -state.pressure_drop,
                  .hydraulic_power = -state.pressure_drop * state.flow,
                  .npsh_available = npsh};
    duty.pump.name = state.name;
    duty.pump.speed = element.setting().value_or(0);
    duty.efficiency = single_efficiency(element);
    if (duty.efficiency) {
        duty.shaft_power = duty.hydraulic_power / *duty.efficiency;
    }
    if (const auto* pump = element.get_if<DisplacementPump>(); pump && pump->npsh_required) {
        duty.npsh_required = pump->npsh_required;
        duty.npsh_margin = npsh ? std::optional{*npsh - *pump->npsh_required} : std::nullopt;
    }
    return duty;
}

/// Appends each pump in an element, given the total pressure at the element's inlet.
inline void list_pumps(const Element& element, const Analysis& state, const LocalElement& local,
                       std::optional<AbsolutePressure> inlet, std::vector<Listed<PumpDuty>>& all) {
    const auto members = element.children();
    const Fluid& fluid = local.fluid;
    const std::optional<Length> npsh = inlet ? npsh_of(fluid, *inlet) : std::nullopt;
    if (const Pump* pump = element.get_if<Pump>()) {
        all.push_back({state.name, pump_duty(*pump, fluid, state.flow, npsh)});
    } else if (members.empty() && element.machine_kind() == MachineKind::pump) {
        all.push_back({state.name, duty_without_curve(element, state, npsh)});
    }
    for (std::size_t i = 0; i < members.size() && members.size() == state.children.size(); ++i) {
        list_pumps(members[i], state.children[i], local.member(i), inlet, all);
        if (inlet && state.composition == Composition::sum) {
            *inlet = *inlet - state.children[i].pressure_drop;
        }
    }
}

[[nodiscard]] inline std::vector<Listed<PumpDuty>> pumps_in(const Solution& solution) {
    std::vector<Listed<PumpDuty>> all;
    const Network& network = solution.network();
    for (LinkId id{0}; id.index < network.links().size(); ++id.index) {
        const Link& link = network.link(id);
        const Element* element = link.element();
        if (link.pump() != nullptr) {
            all.push_back({link.name, pump_duty(solution, id)});
        } else if (element != nullptr && solution.status(id) != LinkStatus::closed &&
                   (!element->children().empty() || element->machine_kind() == MachineKind::pump)) {
            const auto inlet = solution.has_head(link.from)
                                   ? std::optional{to_absolute(solution.pressure(link.from))}
                                   : std::nullopt;
            list_pumps(*element, element_state(solution, id), contents_of(solution, id), inlet,
                       all);
        }
    }
    return all;
}

// clang-format off
[[nodiscard]] inline std::vector<ResultKey<PumpDuty>> duty_keys() {
    using D = const PumpDuty&;
    return {
        {{"flow", "Flow", Measured::flow}, [](D d) -> Result { return d.flow; }},
        {{"head", "Head", Measured::head}, [](D d) -> Result { return d.head; }},
        {{"pressure_rise", "", Measured::pressure}, [](D d) -> Result { return d.pressure_rise; }},
        {{"speed", "Speed", {}}, [](D d) -> Result { return only_if(d.flow.si() > 0 && d.pump.speed > 0, d.pump.speed); }},
        {{"efficiency", "Efficiency", {}}, [](D d) -> Result { return d.efficiency; }},
        {{"hydraulic_power", "Hydraulic", Measured::power}, [](D d) -> Result { return d.hydraulic_power; }},
        {{"shaft_power", "Shaft", Measured::power}, [](D d) -> Result { return d.shaft_power; }},
        {{"electric_power", "Electric", Measured::power}, [](D d) -> Result { return d.electric_power; }},
        {{"npsh_available", "NPSHa", Measured::head}, [](D d) -> Result { return d.npsh_available; }},
        {{"npsh_required", "NPSHr", Measured::head}, [](D d) -> Result { return d.npsh_required; }},
        {{"npsh_margin", "Margin", Measured::head}, [](D d) -> Result { return d.npsh_margin; }},
    };
}

inline constexpr ResultColumn yielded_column{.key = "yielded", .heading = "", .measure = {}, .is_flag = true};
inline constexpr ResultColumn wall_stress_column{"wall_stress", "", Measured::pressure, AnyUnit{1, "Pa"}};
inline constexpr ResultColumn shear_rate_column{"wall_shear_rate", "", {}, AnyUnit{1, "1/s"}};

/// A field of what a non-Newtonian liquid does in a pipe.
template <auto Field>
[[nodiscard]] Result shear_of(const Analysis& pipe) {
    return pipe.non_newtonian ? Result{1.0 * ((*pipe.non_newtonian).*Field)} : std::nullopt;
}

template <auto Field>
[[nodiscard]] Result shear_of_link(const SolvedLink& link) {
    const std::optional<Analysis> pipe = sheared_link(*link.solution, link.id);
    return pipe ? shear_of<Field>(*pipe) : std::nullopt;
}

[[nodiscard]] inline std::vector<ResultKey<Analysis>> part_keys() {
    using A = const Analysis&;
    return {
        {{"flow", "Flow", Measured::flow}, [](A a) -> Result { return a.flow; }},
        {{"diameter", "Bore", Measured::diameter}, [](A a) -> Result { return only_if(a.diameter.si() > 0, a.diameter); }},
        {{"velocity", "Velocity", Measured::velocity}, [](A a) -> Result { return only_if(a.diameter.si() > 0, a.velocity); }},
        {{"reynolds", "Reynolds", {}}, [](A a) -> Result { return only_if(a.diameter.si() > 0, a.reynolds); }},
        {{"friction_factor", "f", {}}, [](A a) -> Result { return only_if(a.friction_factor > 0, a.friction_factor); }},
        {{"head_loss", "Head loss", Measured::head}, [](A a) -> Result { return a.head_loss; }},
        {{"pressure_drop", "Drop", Measured::pressure}, [](A a) -> Result { return a.pressure_drop; }},
        {yielded_column, shear_of<&NonNewtonianFlow::yielded>},
        {wall_stress_column, shear_of<&NonNewtonianFlow::wall_stress>},
        {shear_rate_column, shear_of<&NonNewtonianFlow::wall_shear_rate>},
        {{"plug_diameter", "", Measured::diameter}, shear_of<&NonNewtonianFlow::plug_diameter>},
        {{"critical_velocity", "", Measured::velocity}, shear_of<&NonNewtonianFlow::critical_velocity>},
        {{"restart_pressure", "", Measured::pressure}, shear_of<&NonNewtonianFlow::restart_pressure>},
        {{"outlet_temperature", "Outlet", Measured::temperature}, [](A a) { return a.heat ? Result{a.heat->outlet_temperature} : std::nullopt; }},
        {{"heat", "Heat gained", Measured::heat}, [](A a) { return a.heat ? Result{a.heat->gain} : std::nullopt; }},
        {{"surface_temperature", "Surface", Measured::temperature}, [](A a) { return a.heat ? Result{a.heat->surface_temperature} : std::nullopt; }},
    };
}

[[nodiscard]] inline Result loss_of(const SolvedLink& link) {
    const std::optional<double> loss = link_row(*link.solution, link.id, bare_si).head_loss;
    return loss ? Result{Length::from_si(*loss)} : std::nullopt;
}

/// One of `heat_columns`.
template <Dimensional Q, std::size_t Column>
[[nodiscard]] Result heat_of(const SolvedLink& link) {
    const std::optional<double> si = std::get<Column>(heat_cells(*link.solution, link.id));
    return si ? Result{Q::from_si(*si)} : std::nullopt;
}

/// The first two are those of `to_json(solution)`.
[[nodiscard]] inline ResultTables<Solution> liquid_network_results() {
    using N = const SolvedNode&;
    using K = const SolvedLink&;
    return {
        result_table<Solution, SolvedNode>("nodes", "Node", nodes_of, {
            {{"head", "Head", Measured::head}, [](N n) { return n.solution->has_head(n.id) ? Result{n.solution->head(n.id)} : std::nullopt; }},
            {{"pressure", "Pressure", Measured::gauge_pressure}, [](N n) { return n.solution->has_head(n.id) ? Result{n.solution->pressure(n.id)} : std::nullopt; }},
            {{"demand", "Demand", Measured::flow}, [](N n) -> Result { return n.solution->demand(n.id); }},
            {{"unmet_demand", "Unmet", Measured::flow}, [](N n) -> Result { return n.solution->unmet_demand(n.id); }},
            {{"temperature", "Temperature", Measured::temperature}, [](N n) { return n.solution->network().has_heat() ? Result{n.solution->temperature(n.id)} : std::nullopt; }},
        }),
        result_table<Solution, SolvedLink>("links", "Link", links_of, {
            {{"flow", "Flow", Measured::flow}, [](K k) -> Result { return k.solution->flow(k.id); }},
            {{"velocity", "Velocity", Measured::velocity}, [](K k) -> Result { return k.solution->velocity(k.id); }},
            {{"head_loss", "Head loss", Measured::head}, loss_of},
            {{"speed", "Speed", {}}, [](K k) -> Result { return speed_of(*k.solution, k.id); }},
            {{"opening", "Opening", {}}, [](K k) -> Result { return opening_of(*k.solution, k.id); }},
            {{"mass_flow", "Mass flow", Measured::mass_flow}, [](K k) -> Result { return k.solution->mass_flow(k.id); }},
            {yielded_column, shear_of_link<&NonNewtonianFlow::yielded>},
            {wall_stress_column, shear_of_link<&NonNewtonianFlow::wall_stress>},
            {shear_rate_column, shear_of_link<&NonNewtonianFlow::wall_shear_rate>},
            {{"plug_diameter", "", Measured::diameter}, shear_of_link<&NonNewtonianFlow::plug_diameter>},
            {{"critical_velocity", "", Measured::velocity}, shear_of_link<&NonNewtonianFlow::critical_velocity>},
            {{"restart_pressure", "", Measured::pressure}, shear_of_link<&NonNewtonianFlow::restart_pressure>},
            {{"inlet_temperature", "Inlet", Measured::temperature}, heat_of<Temperature, 1>},
            {{"outlet_temperature", "Outlet", Measured::temperature}, heat_of<Temperature, 2>},
            {{"heat", "Heat gained", Measured::heat}, heat_of<Power, 3>},
            {{"surface_temperature", "Surface", Measured::temperature}, heat_of<Temperature, 4>},
        }),
        result_table<Solution, PumpDuty>("pumps", "Pump", pumps_in, duty_keys()),
        result_table<Solution, Analysis>("parts", "Part", parts_of, part_keys()),
        exchanger_results(),
    };
}
// clang-format on

[[nodiscard]] inline ResultTables<Solution> network_results(const Fluid& fluid) {
    ResultTables<Solution> tables = liquid_network_results();
    if (is_compressible(fluid)) {
        add_gas_results<NodeId>(tables[0]);
        add_gas_results<LinkId>(tables[1]);
        std::for_each(tables.begin(), tables.end(), hide_heads);
    }
    return tables;
}

[[nodiscard]] inline std::vector<Listed<RouteBalance>> whole_route(const LineResult& line) {
    return {{"", line.balance.value()}};
}

[[nodiscard]] inline std::vector<Listed<Station>> stations_of(const LineResult& line) {
    const RouteBalance& balance = line.balance.value();
    std::vector<Listed<Station>> all{{balance.inlet.name, balance.inlet}};
    for (const Leg& leg : balance.legs) {
        all.push_back({leg.inlet.name, leg.inlet});
        all.push_back({leg.outlet.name, leg.outlet});
    }
    all.push_back({balance.outlet.name, balance.outlet});
    return all;
}

[[nodiscard]] inline std::vector<Listed<Analysis>> parts_along(const LineResult& line) {
    std::vector<Listed<Analysis>> all;
    const std::vector<Leg>& legs = line.balance.value().legs;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        all.push_back({legs[i].analysis.name, legs[i].analysis});
        list_members(line.system.line.value().route.steps[i].element, legs[i].analysis, 1, all);
    }
    return all;
}

[[nodiscard]] inline std::vector<Listed<PumpDuty>> pumps_along(const LineResult& line) {
    std::vector<Listed<PumpDuty>> all;
    const RouteBalance& balance = line.balance.value();
    for (std::size_t i = 0; i < balance.legs.size(); ++i) {
        const Leg& leg = balance.legs[i];
        const Element& element = line.system.line.value().route.steps[i].element;
        const Fluid& fluid = balance.fluid;
        const std::optional<Length> npsh = npsh_at(leg.inlet, fluid);
        const auto inlet =
            npsh ? std::optional{fluid.vapour_pressure.value() + fluid.pressure_of(*npsh)}
                 : std::nullopt;
        list_pumps(element, leg.analysis, {fluid}, inlet, all);
    }
    auto exact = line.pumps.begin();  // these have the liquid at their own temperature
    for (Listed<PumpDuty>& pump : all) {
        if (exact != line.pumps.end() && exact->pump.name == pump.id) {
            pump.item = *exact++;
        }
    }
    return all;
}

// clang-format off
[[nodiscard]] inline ResultTables<LineResult> route_results() {
    using B = const RouteBalance&;
    using S = const Station&;
    return {
        result_table<LineResult, RouteBalance>("", "", whole_route, {
            {{"flow", "Flow", Measured::flow}, [](B b) -> Result { return b.flow; }},
            {{"mass_flow", "Mass flow", Measured::mass_flow}, [](B b) -> Result { return b.mass_flow; }},
            {{"inlet_elevation", "Inlet elevation", Measured::length}, [](B b) -> Result { return b.inlet.elevation; }},
            {{"inlet_pressure", "Inlet pressure", Measured::gauge_pressure}, [](B b) -> Result { return b.inlet.pressure; }},
            {{"outlet_elevation", "Outlet elevation", Measured::length}, [](B b) -> Result { return b.outlet.elevation; }},
            {{"outlet_pressure", "Outlet pressure", Measured::gauge_pressure}, [](B b) -> Result { return b.outlet.pressure; }},
            {{"elevation_head", "", Measured::head}, [](B b) -> Result { return b.elevation_head; }},
            {{"pressure_head", "", Measured::head}, [](B b) -> Result { return b.pressure_head; }},
            {{"velocity_head", "Rise in velocity head", Measured::head}, [](B b) -> Result { return b.velocity_head; }},
            {{"head_loss", "Head loss", Measured::head}, [](B b) -> Result { return b.head_loss; }},
            {{"pump_head", "Pump head", Measured::head}, [](B b) -> Result { return b.pump_head; }},
            {{"hydraulic_power", "Hydraulic power", Measured::power}, [](B b) -> Result { return b.hydraulic_power; }},
            {{"shaft_power", "Shaft power", Measured::power}, [](B b) -> Result { return b.shaft_power; }},
            {{"turbine_head", "Turbine head", Measured::head}, [](B b) -> Result { return b.turbine_head; }},
            {{"turbine_power", "Turbine power", Measured::power}, [](B b) -> Result { return b.turbine_power; }},
            {{"restart_pressure", "Restart pressure", Measured::pressure}, [](B b) -> Result { return only_if(has_yield_stress(b.fluid), restart_pressure(b)); }},
            {{"restart_head", "Pump head to restart", Measured::head}, [](B b) -> Result { return only_if(has_yield_stress(b.fluid) && has_pump(b), restart_head(b)); }},
            {{"restart_inlet_pressure", "Inlet pressure to restart", Measured::gauge_pressure}, [](B b) -> Result { return only_if(has_yield_stress(b.fluid) && !has_pump(b), restart_inlet_pressure(b)); }},
            {{"inlet_temperature", "Inlet temperature", Measured::temperature}, [](B b) -> Result { return b.inlet.temperature; }},
            {{"outlet_temperature", "Outlet temperature", Measured::temperature}, [](B b) -> Result { return b.outlet.temperature; }},
        }),
        result_table<LineResult, Analysis>("links", "Part", parts_along, part_keys()),
        result_table<LineResult, PumpDuty>("pumps", "Pump", pumps_along, duty_keys()),
        result_table<LineResult, Station>("nodes", "Station", stations_of, {
            {{"distance", "Distance", Measured::length}, [](S s) -> Result { return s.distance; }},
            {{"elevation", "Elevation", Measured::length}, [](S s) -> Result { return s.elevation; }},
            {{"velocity", "Velocity", Measured::velocity}, [](S s) -> Result { return s.velocity; }},
            {{"head", "EGL", Measured::head}, [](S s) -> Result { return s.energy_grade; }},
            {{"hydraulic_grade", "HGL", Measured::head}, [](S s) -> Result { return s.hydraulic_grade; }},
            {{"pressure", "Pressure", Measured::gauge_pressure}, [](S s) -> Result { return s.pressure; }},
            {{"absolute_pressure", "", Measured::absolute_pressure}, [](S s) -> Result { return s.absolute_pressure; }},
            {{"vapour_margin", "Over vapour", Measured::pressure}, [](S s) -> Result { return s.vapour_margin; }},
            {{"temperature", "Temperature", Measured::temperature}, [](S s) -> Result { return s.temperature; }},
        }),
    };
}
// clang-format on

[[nodiscard]] inline ResultTables<LineResult> line_results(const System& system) {
    return system.gas_options ? gas_results() : route_results();
}

}  // namespace caudal::detail::systems
