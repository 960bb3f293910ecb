#pragma once

// Heat in networks: the temperatures and fluids of nodes, [consumers] and [exchangers].

#include <caudal/elements/consumer.hpp>
#include <caudal/fluids/fluid_model.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/network/detail/network_access.hpp>
#include <caudal/network/exchanger.hpp>
#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/tables/equipment.hpp>
#include <caudal/system/detail/tables/fluid.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace caudal::detail::systems {

[[nodiscard]] inline Part make_consumer(const Entry& entry, Reading& /*in*/) {
    Consumer consumer{.name = entry.part_name()};
    fill_heat_duty(entry, consumer);
    entry.fill("mass_flow", consumer.mass_flow);
    consumer.capacity =
        entry.find("kv", [](std::string_view text) { return kv(parse<double>(text)); });
    return Element{std::move(consumer)};
}

inline void read_heat_of_node(const Entry& entry, std::string_view table, Reading& in) {
    Network& network = in.network();
    // What enters through a supply comes from its main.
    const auto id = network.find_node(table == "supplies" ? entry.name() + " main" : entry.name());
    if (const auto temperature = entry.find<Temperature>("temperature"); temperature && id) {
        entry.blame("temperature", [&] { network.set_temperature(*id, temperature); });
    }
    if (const auto own = entry.inner("fluid")) {
        Fluid fluid = make_fluid(*own, in);
        if (id) {
            network.set_fluid(*id, std::move(fluid));
        }
    }
}

/// A volume of it is at its own temperature and one atmosphere.
[[nodiscard]] inline OutsideStream read_stream(const Entry& entry) {
    OutsideStream stream{entry.get<Temperature>("temperature")};
    const std::optional<Fluid> fluid = entry.find("fluid", [&](std::string_view name) {
        return named_fluid(name, {.temperature = stream.temperature});
    });
    if (fluid) {
        const FluidModel model{*fluid};
        stream.min_temperature = model.min_temperature();
        stream.max_temperature = model.max_temperature();
    }
    entry.fill("min_temperature", stream.min_temperature);
    entry.fill("max_temperature", stream.max_temperature);
    const bool condenses =
        fluid && stream.min_temperature.value().si() > stream.temperature.si() - 1e-3;
    if ((!fluid || condenses) && !entry.has("flow") && !entry.has("specific_heat")) {
        return stream;
    }
    stream.mass_flow = entry.get("flow", [&](std::string_view text) {
        if (const auto mass = try_parse<MassFlow>(text); mass || text == "0") {
            return mass.value_or(MassFlow::zero());
        }
        if (!fluid) {
            throw InvalidInput{R"(give a mass flow, or name the fluid, as in fluid = "air")"};
        }
        return fluid->phase == Phase::gas ? parse_gas_flow(text, *fluid)
                                          : parse_quantity<Flow>(text) * fluid->density;
    });
    stream.specific_heat = fluid && fluid->specific_heat && !entry.has("specific_heat")
                               ? *fluid->specific_heat
                               : entry.get<SpecificHeat>("specific_heat");
    return stream;
}

inline void read_exchanger(const Entry& entry, Reading& in) {
    static_cast<void>(entry.one_of({"ua", "effectiveness"}));
    Exchanger exchanger{entry.name(), in.link(entry, "first")};
    const std::string_view other = entry.one_of({"second", "stream"});
    if (other == "second") {
        exchanger.second = in.link(entry, "second");
    } else if (const auto stream = entry.inner("stream")) {
        exchanger.stream = read_stream(*stream);
    }
    entry.fill("ua", exchanger.ua);
    entry.fill("effectiveness", exchanger.effectiveness);
    if (exchanger.ua) {
        exchanger.arrangement =
            entry.choice<Arrangement>("arrangement").value_or(exchanger.arrangement);
    }
    in.network().add_exchanger(std::move(exchanger));
}

inline void read_heat(Reading& in) {
    NetworkAccess::find_heat(in.network());  // a base's nodes and links may have been replaced
    for (const NodeKind& kind : in.document.vocabulary->nodes) {
        for (const Entry& entry : in.entries(kind.table)) {
            if (entry.has("temperature") || entry.has("fluid")) {
                in.attempt(entry, [&] { read_heat_of_node(entry, kind.table, in); });
            }
        }
    }
    for (const Entry& entry : in.entries("exchangers")) {
        in.attempt(entry, [&] { read_exchanger(entry, in); });
    }
}

/// After the fluid and the nodes.
inline void define_heat(Vocabulary& vocabulary) {
    for (const NodeKind& kind : vocabulary.nodes) {
        vocabulary.root[kind.table].add(
            {{"temperature", form::quantity<Temperature>, "of what enters here; else the fluid's",
              R"("80 C")"},
             Key{"fluid", form::table, "of its whole circuit, if not that of the file",
                 R"({ name = "water", temperature = "45 C" })"}
                 .holding(vocabulary.root["fluid"].keys)});
    }
    vocabulary.add(ElementKind{"consumers", "consumer", make_consumer},
                   "users of heat or cold that regulate their flow", heat_duty_keys(false));
    vocabulary.root["consumers"].add(
        {{"mass_flow", form::quantity<MassFlow>, "in place of one of the others", R"("0.15 kg/s")"},
         {"kv", form::number, "of all of it, wide open; without it, it needs no pressure", "1.6"}});
    vocabulary.root.add(
        {Key{"exchangers", form::named,
             "heat that passes between two links, or a link and a stream"}
             .holding({
                 {"first", form::text, "the link that is one side", R"("shell")"},
                 Key{"second", form::text, "and the other", R"("tubes")"}.instead_of({"stream"}),
                 Key{"ua", form::quantity<ThermalConductance>, "overall coefficient times area",
                     R"("14 kW/K")"}
                     .instead_of({"effectiveness"}),
                 Key{"effectiveness", form::ratio, "the same at every flow", R"("80 %")"}
                     .instead_of({"ua", "arrangement"}),
                 Key{"arrangement", form::text, "the first of these if not given",
                     R"("parallel-flow")"}
                     .among({"counterflow", "parallel-flow", "shell-and-tube", "crossflow"}),
                 Key{"stream", form::table, "or what passes outside the network",
                     R"({ fluid = "air", temperature = "22 C", flow = "16000 m3/h" })"}
                     .instead_of({"second"})
                     .holding(
                         {{"temperature", form::quantity<Temperature>,
                           "at which it enters; without a flow it stays there", R"("22 C")"},
                          {"flow", form::measure_of<Flow>,
                           "a mass flow, or a volume at that temperature", R"("16000 m3/h")"},
                          {"fluid", form::text, "one of `caudal list fluids`", R"("air")"},
                          {"specific_heat", form::quantity<SpecificHeat>, "in place of the fluid's",
                           R"x("1.1 kJ/(kg K)")x"},
                          {"min_temperature", form::quantity<Temperature>,
                           "a colder outlet warns; by default where its fluid condenses or freezes",
                           R"("12 C")"},
                          {"max_temperature", form::quantity<Temperature>,
                           "a hotter one warns; by default where its fluid's data end",
                           R"("100 C")"}}),
             })});
}

}  // namespace caudal::detail::systems
