#pragma once

// [find], or several as [[find]]. They are checked here, and met in jobs/completion.hpp.

#include <caudal/system/detail/file/reading.hpp>
#include <caudal/system/detail/jobs/find_by_paths.hpp>
#include <caudal/system/detail/jobs/results.hpp>
#include <string>
#include <vector>

namespace caudal::detail::systems {

[[nodiscard]] inline std::vector<ResultHeadings> result_headings(const System& system) {
    return system.line ? headings_of(line_results(system))
                       : headings_of(network_results(system.model.network.fluid()));
}

/// The names of a line's stations, and those that a pattern matches, are known once it is solved.
inline void check_result_names(const Entry& entry, Reading& in) {
    for (const std::string_view key : {"until", "until_least", "minus"}) {
        for (const Value& item : entry.items(key)) {
            entry.read(key, item, [&](std::string_view path) {
                const PathParts parts{path};
                if (parts.table == "nodes" && !parts.is_pattern()) {
                    static_cast<void>(in.network().node_id(parts.name));
                } else if (parts.table == "links" && !parts.is_pattern()) {
                    static_cast<void>(in.link(parts.name));
                }
            });
        }
    }
}

inline void check_finds(Reading& in) {
    const bool line = in.root().has("line");
    if (line && !in.system.line) {
        return;  // which results there are is not known
    }
    in.each_table("find", [&](const Entry& entry) {
        PathGoal goal{.vary = {}, .until = {}};
        in.attempt(entry, [&] { read_inputs(entry, in.document, in.fluid(), goal); });
        read_target(entry, result_headings(in.system), in.fluid(), goal);
        entry.fill("accept_nearest", goal.accept_nearest);
        entry.fill("case", goal.case_name);
        if (!line && goal.case_name.empty()) {
            check_result_names(entry, in);
        }
    });
}

inline void define_find(Vocabulary& vocabulary) {
    vocabulary.root.add({Key{"find", form::list,
                             "varies inputs until a result has a value; several are met together"}
                             .holding(find_keys())});
}

}  // namespace caudal::detail::systems
