// Whatever the library can describe has a key. The fields are read from the headers themselves, so
// a new element, or a new field of one, fails here until it has a key or a reason to have none.

#include <fmt/format.h>
#include <algorithm>
#include <caudal/io/detail/values/fluid_values.hpp>
#include <caudal/io/detail/values/pipe_values.hpp>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>
#include "support/system_text.hpp"
#include "support/test.hpp"

namespace key_coverage {

using namespace caudal;

struct Declared {
    std::vector<std::string> fields{};
    bool is_element = false;
};

std::string last_word(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(' ') + 1);
    return std::string{text.substr(text.find_last_of(" >") + 1)};
}

/// Takes in one statement of a class, as far as its semicolon or its first brace.
void note_member(const std::string& statement, Declared& type) {
    const std::string head = statement.substr(0, statement.find('='));
    const auto has = [&](std::string_view word) { return head.find(word) != std::string::npos; };
    type.is_element = type.is_element || has(" head_loss(");
    if (!has("(") && !has("static ") && !has("using ") && !has("friend ") && !has("enum ") &&
        !has("template ") && !last_word(head).empty()) {
        type.fields.push_back(last_word(head));
    }
}

Declared read_members(std::istream& lines) {
    Declared type;
    std::string statement;
    int depth = 0;
    for (std::string line; std::getline(lines, line) && !line.starts_with("};");) {
        for (const char c : line.substr(0, line.find("//")) + " ") {
            if (depth == 0 && (c == ';' || c == '{')) {
                note_member(std::exchange(statement, ""), type);
            } else if (depth == 0) {
                statement += c;
            }
            depth += (c == '{' ? 1 : 0) - (c == '}' ? 1 : 0);
        }
    }
    return type;
}

/// The structs and classes of some layers' public headers, without "Basic".
std::map<std::string, Declared> declared_types() {
    std::map<std::string, Declared> types;
    for (const char* layer : {"catalog", "elements", "friction", "network", "simulation"}) {
        const auto folder = std::filesystem::path{CAUDAL_SOURCE_DIR "/include/caudal"} / layer;
        for (const auto& file : std::filesystem::directory_iterator{folder}) {
            std::istringstream lines{file.is_directory() ? "" : read_file(file.path())};
            for (std::string line; std::getline(lines, line);) {
                if ((line.starts_with("struct ") || line.starts_with("class ")) &&
                    line.ends_with('{')) {
                    const std::string name = last_word(line.substr(0, line.find_first_of(":{")));
                    types[name.starts_with("Basic") ? name.substr(5) : name] = read_members(lines);
                }
            }
        }
    }
    return types;
}

/// Where a type's keys are. A field is its own key unless it is in `other`, where "" stands for a
/// field that follows from the rest.
struct Home {
    std::string type;
    std::string prefix;
    std::map<std::string, std::string> other{};
};

const std::vector<Home> homes{
    {"Pipe", "pipes.", {{"section", "diameter"}, {"correlation", "friction"}, {"heat", "ambient"}}},
    {"Section", "pipes.", {{"area_ratio", "area"}, {"stock", "size"}}},
    {"RegimeLimits", "pipes.limits."},
    {"Fitting", "pipes.fittings.", {{"law", "k"}}},
    {"ConstantK", "pipes.fittings."},
    {"CraneK", "pipes.fittings."},
    {"TwoK", "pipes.fittings."},
    {"ThreeK", "pipes.fittings."},
    {"EquivalentLength", "pipes.fittings."},
    {"EquivalentDiameters", "pipes.fittings.", {{"l_over_d", "diameters"}}},
    {"Seat", "pipes.fittings."},
    {"Tee", "pipes.fittings."},
    {"Pump", "pumps."},
    {"PumpCatalog", "pumps."},
    {"PowerLawCurve", "pumps.curve.", {{"only_point", ""}}},
    {"QuadraticCurve", "pumps.curve.", {{"fitted", ""}}},
    {"ConstantPower", "pumps."},
    {"DisplacementPump", "pumps."},
    {"Compressor", "compressors."},
    {"Machine", "pumps."},
    {"Machine", "turbines."},
    {"KvValve", "valves.", {{"capacity", "kv"}}},
    {"ControlValve", "valves.", {{"capacity", "kv"}, {"function", "hold_flow"}}},
    {"Prv", "valves.", {{"pressure", "hold_outlet_pressure"}}},
    {"Psv", "valves.", {{"pressure", "hold_inlet_pressure"}}},
    {"Fcv", "valves.", {{"flow", "hold_flow"}}},
    {"Pbv", "valves.", {{"drop", "hold_drop"}}},
    {"Tappings", "valves.across."},
    {"Tcv", "valves.", {{"k", "throttled_k"}}},
    {"Gpv", "valves."},
    {"Pcv", "valves."},
    {"ValveBody", "valves.body."},
    {"ReliefValve", "valves."},
    {"Equipment", "equipment."},
    {"LossCurve", "equipment."},
    {"Consumer", "consumers.", {{"capacity", "kv"}}},
    {"Exchanger", "exchangers."},
    {"OutsideStream", "exchangers.stream.", {{"mass_flow", "flow"}}},
    {"FixedPressurePump", "pumps."},
    {"Node", "junctions.", {{"kind", ""}}},
    {"RestrictionOrifice", "orifices."},
    {"FlowMeter", "meters."},
    {"HelicalCoil", "coils."},
    {"FlowTest", "supplies."},
    {"Link", "pipes.", {{"kind", ""}, {"balanced", ""}}},
    {"Leakage", "pipes.leakage."},
    {"Junction", "junctions."},
    {"Emitter", "junctions.emitter."},
    {"TeeJunction", "junctions.tee.", {{"node", ""}}},
    {"Reservoir", "reservoirs."},
    {"Tank", "tanks."},
    {"TankShape", "tanks.", {{"tank", ""}}},
    {"PressureDependence", "pressure_dependence."},
};

std::set<std::string> all_keys() {
    std::set<std::string> keys;
    for (const SystemKey& key : system_key_catalog()) {
        keys.insert(key.table + "." + key.name);
    }
    return keys;
}

TEST_CASE("every field of an element, a node and a fitting has a key") {
    const auto types = declared_types();
    const auto keys = all_keys();
    REQUIRE(types.at("ReliefValve").fields == std::vector<std::string>{"set_pressure", "area",
                                                                       "discharge_coefficient",
                                                                       "overpressure", "name"});
    for (const Home& home : homes) {
        CHECK_FALSE(types.at(home.type).fields.empty());
        for (const std::string& field : types.at(home.type).fields) {
            const std::string key = home.other.contains(field) ? home.other.at(field) : field;
            INFO(home.type << "::" << field << " needs the key " << home.prefix << key);
            CHECK((field == "name" || key.empty() || keys.contains(home.prefix + key)));
        }
    }
}

TEST_CASE("every element has a table") {
    const std::set<std::string> no_elements{"Element", "Solution"};
    const std::map<std::string, std::string> groups{{"Series", "groups.series"},
                                                    {"Parallel", "groups.parallel"}};
    int elements = 0;
    for (const auto& entry : declared_types()) {
        const std::string& name = entry.first;
        if (entry.second.is_element && !no_elements.contains(name)) {
            INFO(name << " needs a table");
            ++elements;
            CHECK((groups.contains(name)
                       ? all_keys().contains(groups.at(name))
                       : std::any_of(homes.begin(), homes.end(),
                                     [&](const Home& home) { return home.type == name; })));
        }
    }
    CHECK(elements >= 14);
}

TEST_CASE("a file takes every key that the program's flags do") {
    const auto keys = all_keys();
    for (const std::string_view key : detail::values::fluid_keys) {
        INFO(key);
        CHECK(keys.contains("fluid." + std::string{key}));
    }
    for (const std::string_view key : detail::values::pipe_keys) {
        INFO(key);
        CHECK(keys.contains("pipes." + std::string{key}));
    }
}

TEST_CASE("each key is defined once, and its example passes its own check") {
    const std::vector<SystemKey> catalog = system_key_catalog();
    const auto keys = all_keys();
    CHECK(keys.size() == catalog.size());
    for (const SystemKey& key : catalog) {
        if (key.example.empty() || key.table == "cases" || key.name == "format" ||
            key.name == "base") {
            continue;
        }
        // A case is checked against the definitions even where it is not run.
        const auto refusal = [&](std::string_view within) {
            return system_text::refusal_of(fmt::format("{}[cases.unused]\n{}{}{} = {}",
                                                       system_text::one_pipe, key.table, within,
                                                       key.name, key.example));
        };
        const std::string in_table = refusal(key.table.empty() ? "" : ".");
        INFO(key.table << "." << key.name << ": " << in_table);
        CHECK((in_table.empty() || refusal(".NAME.").empty()));
    }
}

TEST_CASE("the listing and the schema come from the definitions") {
    CHECK_THAT(to_table(system_key_catalog()),
               mentions("[valves]") && mentions("body.recovery_factor") &&
                   mentions("linear, equal-percentage, quick-opening"));
    const std::string schema = system_file_schema();
    CHECK_THAT(schema, mentions(R"("enum":["linear","equal-percentage","quick-opening","none"])") &&
                           mentions(R"("pipes":{"$ref":"#/properties/pipes"})"));
    for (const SystemKey& key : system_key_catalog()) {
        CHECK_THAT(schema, mentions('"' + key.name.substr(key.name.rfind('.') + 1) + "\":{"));
    }
}

}  // namespace key_coverage
