#pragma once

// What the commands that read a system file or an EPANET file share.

#include <caudal/simulation/model.hpp>
#include <caudal/system/system_file.hpp>
#include <caudal/units/parse.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "command.hpp"
#include "encoding.hpp"

namespace caudal::cli {

[[nodiscard]] inline Option file_option(std::string name = "FILE") {
    return {.name = std::move(name),
            .help = "A system file (.toml), an EPANET file (.inp), or - for standard input",
            .required = true,
            .file = FileUse::read};
}

[[nodiscard]] inline Option friction_option() {
    return {.name = "--friction",
            .help =
                "Each link's law as read, which in an .inp is EPANET's; or standard constants and "
                "Colebrook for all",
            .choices = {"epanet", "colebrook"},
            .preset = "epanet"};
}

[[nodiscard]] inline Option unmet_demand_option() {
    return {.name = "--allow-unmet-demand",
            .help = "Go on when demands cannot be supplied, and list them as unmet"};
}

[[nodiscard]] inline Option set_option() {
    return {.name = "--set",
            .help = "Changes an input, as in \"pipes.P1.diameter=80 mm\"; may be repeated",
            .value = "PATH=VALUE",
            .repeatable = true};
}

/// A bare number is in seconds, which a run counts whole: so 3.600 is refused, as in a count.
[[nodiscard]] inline Time read_time(std::string_view text) {
    if (text.empty() || text.find_first_not_of("0123456789+-.,eE ") != std::string_view::npos) {
        return parse<Time>(text);
    }
    const auto seconds = parse<double>(text);
    const bool may_be_thousands = text.size() > 4 && text[text.size() - 4] == '.' && text[0] != '0';
    return Time::from_si(may_be_thousands && seconds < 1000 ? parse<int>(text) : seconds);
}

/// `several` for a command that shows cases side by side.
[[nodiscard]] inline Option case_option(bool several = false) {
    return {.name = "--case",
            .help = several ? "Only this case of a system file; may be repeated"
                            : "One of a system file's cases",
            .value = "NAME",
            .repeatable = several};
}

/// The file, with some changes and then those of --set.
[[nodiscard]] SystemFile read_file_as_asked(const Arguments& arguments, Console& console,
                                            std::string_view option = "FILE",
                                            std::vector<NamedValue> changes = {});

/// Those that --case names; or else "", for the file as it stands, and then all its cases.
[[nodiscard]] std::vector<std::string> cases_to_show(const SystemFile& file,
                                                     const Arguments& arguments);

/// Words a system's warnings for the program, and settles the console's units.
void adjust_as_asked(System& system, const Arguments& arguments, Console& console);

/// One case, so adjusted.
[[nodiscard]] System system_as_asked(const SystemFile& file, const std::string& case_name,
                                     const Arguments& arguments, Console& console);

/// The network of a file, in the case that --case names if any.
[[nodiscard]] Model read_model(const Arguments& arguments, Console& console,
                               std::string_view option = "FILE");

/// The nodes that a repeatable option names.
[[nodiscard]] inline std::vector<NodeId> nodes_in(std::string_view option,
                                                  const Arguments& arguments,
                                                  const Network& network) {
    return arguments.each(option, [&](std::string_view name) { return network.node_id(name); });
}

}  // namespace caudal::cli
