#pragma once

// For people: what was found for each case of a study, and what its pumps and groups do.

#include <algorithm>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/document_text.hpp>
#include <caudal/format/detail/gas_units.hpp>
#include <caudal/system/detail/jobs/findings_text.hpp>
#include <caudal/system/detail/study/cases.hpp>
#include <cstddef>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace caudal::detail::studies {

/// Each after an empty line, unless it is under a heading.
[[nodiscard]] inline std::string blocks_text(const std::vector<doc::Block>& blocks) {
    std::string text;
    bool under_heading = false;
    for (const doc::Block& block : blocks) {
        text += under_heading ? "" : "\n";
        text += std::visit([](const auto& held) { return doc::as_text(held); }, block);
        under_heading = std::holds_alternative<doc::Heading>(block);
    }
    return text;
}

[[nodiscard]] inline const Solution* with_duties(const StudyCase& one) {
    return one.shows_duties ? solution_of(one) : nullptr;
}

/// One table for all the cases, with the case of each row.
inline void add_stacked(doc::Document& to, std::string heading, const Study& study,
                        const systems::ResultTable<Solution>& kind, const DisplayUnits& shown) {
    systems::ResultRows rows;
    std::vector<std::string> labels;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        if (const Solution* solution = with_duties(study.cases[c])) {
            const systems::ResultRows more = kind.rows(*solution);
            rows.insert(rows.end(), more.begin(), more.end());
            labels.resize(rows.size(), label_of(study, c));
        }
    }
    if (rows.empty()) {
        return;
    }
    doc::Table table = table_of(kind, rows, shown);
    table.columns.insert(table.columns.begin() + 1, text_column("Case"));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        table.rows[i].cells.insert(table.rows[i].cells.begin() + 1, labels[i]);
    }
    to.add(std::move(heading), std::move(table));
}

/// What an earlier case has shown already, such as sizes that all share, is left out.
inline void add_findings(doc::Document& to, const Study& study, const DisplayUnits& shown) {
    const auto found_in = [&](const StudyCase& one) {
        return blocks_text(systems::findings_blocks(Findings{one.findings.found}, shown));
    };
    const bool found_alike = std::all_of(
        study.cases.begin(), study.cases.end(),
        [&](const StudyCase& one) { return found_in(one) == found_in(study.cases[0]); });
    std::vector<std::string> said;
    for (std::size_t c = 0; c < study.cases.size(); ++c) {
        const Findings& all = study.cases[c].findings;
        for (const Findings& part : {Findings{.sizes = all.sizes, .cost = all.cost},
                                     Findings{.balancing = all.balancing}, Findings{all.found}}) {
            std::vector<doc::Block> blocks =
                systems::findings_blocks(part, gas_units(shown, study.cases[c].network->fluid()));
            const std::string text = blocks_text(blocks);
            const bool of_all = !part.found.empty() && found_alike;
            if ((part.found.empty() || of_all) &&
                std::find(said.begin(), said.end(), text) != said.end()) {
                continue;
            }
            said.push_back(text);
            for (doc::Block& block : blocks) {
                if (auto* heading = std::get_if<doc::Heading>(&block);
                    heading && study.cases.size() > 1 && !of_all) {
                    heading->text += ": " + label_of(study, c);
                }
                to.add(std::move(block));
            }
        }
    }
}

inline void add_plant(doc::Document& to, const Study& study, const DisplayUnits& shown) {
    if (study.cases.size() > 1) {
        for (const systems::ResultTable<Solution>& kind :
             systems::network_results(study.cases.front().network->fluid())) {
            if (kind.name != "nodes" && kind.name != "links") {
                add_stacked(to,
                            kind.name == "parts" ? "Parts of groups" : message(kind.heading, "s"),
                            study, kind, shown);
            }
        }
    } else if (const Solution* solution = with_duties(study.cases.front())) {
        for (doc::Block& block : systems::duty_blocks(*solution, shown)) {
            to.add(std::move(block));
        }
    }
    add_findings(to, study, shown);
}

}  // namespace caudal::detail::studies
