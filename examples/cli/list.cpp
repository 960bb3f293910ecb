// caudal list: the names that the other commands take.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <caudal/io/catalog_text.hpp>
#include <caudal/system/system_keys.hpp>
#include <caudal/units/parse.hpp>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "commands.hpp"
#include "pipe_options.hpp"

namespace caudal::cli {
namespace listing {

struct Topic {
    std::string_view name;
    std::string_view option;
    std::vector<std::string> names;
    std::string table;
    std::string json;  ///< an array
};

std::string on_one_line(std::string json) {
    json.pop_back();
    return json;
}

template <class Catalog>
    requires requires(const Catalog& catalog) { to_json(catalog); }
Topic topic_of(std::string_view name, std::string_view option, const Catalog& catalog,
               const DisplayUnits& shown) {
    Topic topic{name, option, {}, to_table(catalog, shown), on_one_line(to_json(catalog))};
    for (const auto& entry : catalog) {
        topic.names.emplace_back(entry.name);
    }
    return topic;
}

/// The catalogue's, and those that take their data from the options.
std::vector<FluidEntry> all_fluids() {
    std::vector<FluidEntry> fluids = fluid_catalog();
    const std::string oil_source =
        std::find_if(fluids.begin(), fluids.end(), [](const FluidEntry& entry) {
            return entry.description == "oil";
        })->source;
    for (const char* oil : {"oil", "fuel", "crude-oil"}) {
        fluids.push_back({oil, "oil", "--density and two --viscosity-at", oil_source});
    }
    fluids.push_back({"ideal-gas", "gas", "--molar-mass and --viscosity", "ideal gas law"});
    fluids.push_back({"measured", "liquid", "--table", "your own measurements"});
    for (const char* model : {"power-law", "bingham", "herschel-bulkley"}) {
        fluids.push_back(
            {model, "liquid", "--density, and constants or --readings", "your own flow curve"});
    }
    return fluids;
}

Topic gas_model_topic() {
    Topic topic{"gas-models", "--gas-model", {}, {}, {}};
    std::size_t names = 0;
    std::size_t descriptions = 0;
    for (const auto& model : single_pipe::gas_models) {
        names = std::max(names, model.name.size());
        descriptions = std::max(descriptions, model.description.size());
    }
    topic.table = fmt::format("{:<{}}  Description\n{}  {}\n", "Gas model", names,
                              std::string(names, '-'), std::string(descriptions, '-'));
    std::vector<std::string> objects;
    for (const auto& model : single_pipe::gas_models) {
        topic.names.emplace_back(model.name);
        topic.table += fmt::format("{:<{}}  {}\n", model.name, names, model.description);
        objects.push_back(
            fmt::format(R"({{"name":"{}","description":"{}"}})", model.name, model.description));
    }
    topic.json = fmt::format("[{}]", fmt::join(objects, ","));
    return topic;
}

/// The keys of one table of a system file, or of all for "".
Topic keys_topic(std::string_view table) {
    std::vector<SystemKey> keys = system_key_catalog();
    std::erase_if(keys, [&](const SystemKey& key) { return !table.empty() && key.table != table; });
    return {"keys", "", {}, to_table(keys), on_one_line(to_json(keys))};
}

/// Each table of a system file, with the names of its own keys.
std::vector<std::pair<std::string, std::vector<std::string>>> key_names() {
    std::vector<std::pair<std::string, std::vector<std::string>>> tables;
    for (const SystemKey& key : system_key_catalog()) {
        if (tables.empty() || tables.back().first != key.table) {
            tables.emplace_back(key.table, std::vector<std::string>{});
        }
        if (key.name.find('.') == std::string::npos) {
            tables.back().second.push_back(key.name);
        }
    }
    return tables;
}

std::vector<std::string> table_names() {
    std::vector<std::string> names;
    for (const auto& [table, keys] : key_names()) {
        names.push_back(table);
    }
    std::erase(names, "");
    return names;
}

Topic table_topic(std::string_view name) {
    const std::vector<std::string> tables = table_names();
    const std::vector<std::string_view> known{tables.begin(), tables.end()};
    return keys_topic(known[parse_choice(name, known, "table")]);
}

std::vector<Topic> all_topics(const DisplayUnits& shown) {
    return {topic_of("fluids", "--fluid", all_fluids(), shown),
            topic_of("materials", "--material", material_catalog(), shown),
            topic_of("thermal-materials", "--layer", thermal_material_catalog(), shown),
            topic_of("series", "--series", pipe_series_catalog(), shown),
            topic_of("fittings", "--fitting", fitting_catalog(), shown),
            topic_of("correlations", "--friction", correlation_catalog(), shown),
            gas_model_topic(),
            keys_topic("")};
}

/// One of the topics, the sizes of a series, or the keys of a table.
Topic find_topic(std::string_view name, const std::vector<Topic>& topics,
                 const DisplayUnits& shown) {
    const std::vector<PipeSeries> all_series = pipe_series_catalog();
    std::vector<std::string_view> known;
    known.reserve(topics.size() + all_series.size());
    for (const Topic& topic : topics) {
        known.push_back(topic.name);
    }
    for (const PipeSeries& series : all_series) {
        known.emplace_back(series.name);
    }
    std::vector<std::string> tables = table_names();
    std::erase(tables, "fluid");  // more likely a slip for "fluids"
    known.insert(known.end(), tables.begin(), tables.end());
    known.emplace_back("schema");
    const std::size_t index = parse_choice(name, known, "topic");
    if (index >= topics.size() + all_series.size()) {
        return keys_topic(name);
    }
    if (index < topics.size()) {
        return topics[index];
    }
    const PipeSeries& series = all_series[index - topics.size()];
    return {"sizes", "--size", {}, to_table(series, shown), on_one_line(to_json(series))};
}

/// Under a heading, in lines of up to 100 columns.
std::string paragraph(const std::string& heading, const std::vector<std::string>& names) {
    std::string text = heading + ":\n";
    std::string line = " ";
    for (const std::string& name : names) {
        if (line.size() + 1 + name.size() > 100) {
            text += std::exchange(line, " ") + "\n";
        }
        line += " " + name;
    }
    return text + line + "\n\n";
}

/// The names alone.
std::string overview(const std::vector<Topic>& topics) {
    std::string text;
    for (const Topic& topic : topics) {
        if (!topic.names.empty()) {
            text += paragraph(fmt::format("{}, for {}", topic.name, topic.option), topic.names);
        }
    }
    for (const auto& [table, keys] : key_names()) {
        text +=
            paragraph(table.empty() ? "keys of a system file" : "keys of [" + table + "]", keys);
    }
    return text +
           "For ranges and sources name a topic, and for sizes a series: caudal list steel-40\n"
           "For what keys mean name their table: caudal list keys pipes\n";
}

int run(const Arguments& arguments, Console& console) {
    const std::string name = arguments.has("TOPIC") ? arguments.text("TOPIC") : "";
    if (name != "keys") {
        arguments.refuse({"TABLE"}, "goes with the topic keys: caudal list keys fluid");
    }
    if (name == "schema") {
        console.write(system_file_schema());
        return exit_solved;
    }
    std::vector<Topic> topics = all_topics(console.shown());
    if (arguments.has("TABLE")) {
        topics = {table_topic(arguments.text("TABLE"))};
    } else if (arguments.has("TOPIC")) {
        topics = {find_topic(name, topics, console.shown())};
    }
    if (arguments.format() == "json") {
        std::vector<std::string> members;
        members.reserve(topics.size());
        for (const Topic& topic : topics) {
            members.push_back(fmt::format(R"("{}":{})", topic.name, topic.json));
        }
        console.print("{{{}}}\n", fmt::join(members, ","));
    } else {
        console.write(arguments.has("TOPIC") ? topics.front().table : overview(topics));
    }
    return exit_solved;
}

}  // namespace listing

Command list_command() {
    return {
        .name = "list",
        .summary = "The names of fluids, materials, pipe sizes, fittings, correlations and keys",
        .examples = {"caudal list", "caudal list fluids", "caudal list steel-40 --units us",
                     "caudal list fittings --format json", "caudal list keys pumps",
                     "caudal list schema"},
        .options = {{.name = "TOPIC",
                     .help = "fluids, materials, thermal-materials, series, fittings, "
                             "correlations, gas-models, "
                             "a series for its sizes, keys for those of system files, or schema "
                             "for their JSON Schema"},
                    {.name = "TABLE", .help = "After keys, one table of a system file"}},
        .run = listing::run};
}

}  // namespace caudal::cli
