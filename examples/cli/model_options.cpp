#include "model_options.hpp"
#include <fmt/format.h>
#include <algorithm>
#include <caudal/io/file_units.hpp>
#include <caudal/units/parse.hpp>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "file_guard.hpp"

namespace caudal::cli {
namespace model_reading {

/// The path ends at the first equals sign that is not in a quoted name.
NamedValue parse_change(std::string_view text) {
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        quoted = quoted != (text[i] == '"');
        if (text[i] == '=' && !quoted) {
            return {std::string{text.substr(0, i)}, std::string{text.substr(i + 1)}, "--set"};
        }
    }
    throw InvalidInput{in_quotes(text) + " is not like \"pipes.P1.diameter=80 mm\""};
}

/// A file that the system file names, which no output may replace either.
std::string read_named_file(const std::string& name, const Arguments& arguments, Console& console) {
    const std::string path = name == "-" ? "./-" : name;
    for (const std::string& output : arguments.outputs) {
        if (overwrites(output, path)) {
            throw InvalidInput{fmt::format("the output {} would overwrite it; give another name",
                                           in_quotes(output))};
        }
    }
    return read_text(path, arguments, console);
}

}  // namespace model_reading

SystemFile read_file_as_asked(const Arguments& arguments, Console& console, std::string_view option,
                              std::vector<NamedValue> changes) {
    const std::string path = arguments.text(option);
    for (NamedValue& change : arguments.each("--set", model_reading::parse_change)) {
        changes.push_back(std::move(change));
    }
    const SystemFileOptions options{
        .changes = std::move(changes),
        .load_file =
            [arguments, &console](const std::string& name) {
                return model_reading::read_named_file(name, arguments, console);
            },
        .exact_friction =
            arguments.has("--friction") && arguments.text("--friction") == "colebrook"};
    return {read_text(path, arguments, console), path == "-" ? "standard input" : path, options};
}

std::vector<std::string> cases_to_show(const SystemFile& file, const Arguments& arguments) {
    std::vector<std::string> names = file.cases();
    if (!arguments.has("--case")) {
        names.insert(names.begin(), "");
        return names;
    }
    const std::vector<std::string_view> known{names.begin(), names.end()};
    return arguments.each("--case", [&](std::string_view name) {
        if (name == "base" && std::find(known.begin(), known.end(), name) == known.end()) {
            return std::string{};
        }
        if (known.empty()) {
            throw InvalidInput{"the file has no cases; --set changes an input"};
        }
        return names[parse_choice(name, known, "case")];
    });
}

void adjust_as_asked(System& system, const Arguments& arguments, Console& console) {
    for (Warning& warning : system.model.file.warnings) {
        if (warning.kind == WarningKind::unknown_encoding) {
            warning.message += ", or name its code page with --encoding, such as --encoding gbk";
        }
    }
    const bool stated = !system.units.empty();
    const DisplayUnits usual = stated ? parse_display_units(system.units) : DisplayUnits{};
    console.show_in(units_asked(arguments, usual, stated ? usual : display_units(system.model)));
}

System system_as_asked(const SystemFile& file, const std::string& case_name,
                       const Arguments& arguments, Console& console) {
    System system = file.system(case_name);
    adjust_as_asked(system, arguments, console);
    return system;
}

Model read_model(const Arguments& arguments, Console& console, std::string_view option) {
    const SystemFile file = read_file_as_asked(arguments, console, option);
    System system =
        system_as_asked(file, cases_to_show(file, arguments).front(), arguments, console);
    if (system.line) {
        throw InvalidInput{
            fmt::format("{} describes a line, and this command needs a network of nodes and links",
                        in_quotes(arguments.text(option)))};
    }
    return std::move(system.model);
}

}  // namespace caudal::cli
