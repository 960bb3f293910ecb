#pragma once

// The tables of a calculation package, from its Markdown.

#include <caudal/system.hpp>
#include <cstddef>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace package_test {

using namespace caudal;

using Row = std::map<std::string, std::string>;

inline std::vector<std::string> cells_of(const std::string& line) {
    std::vector<std::string> cells;
    for (std::size_t at = 2, end = 0; (end = line.find(" |", at)) != std::string::npos;
         at = end + 3) {
        cells.push_back(line.substr(at, end - at));
    }
    return cells;
}

/// The rows of the table under a heading of the Markdown, whose first cell starts with `item`.
inline std::vector<Row> rows_of(const std::string& page, const std::string& heading,
                                const std::string& item = "") {
    std::istringstream lines{page.substr(page.find("\n|", page.find("### " + heading + "\n")) + 1)};
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> headings = cells_of(line);
    std::getline(lines, line);
    std::vector<Row> rows;
    while (std::getline(lines, line) && !line.empty()) {
        if (const std::vector<std::string> cells = cells_of(line); cells.at(0).starts_with(item)) {
            Row& row = rows.emplace_back();
            for (std::size_t i = 0; i < cells.size(); ++i) {
                row[headings.at(i)] = cells[i];
            }
        }
    }
    return rows;
}

inline double number(const Row& row, const std::string& heading) {
    return std::stod(row.at(heading));
}

inline Sheet example(const std::string& name, const std::vector<std::string>& cases = {}) {
    return calculation_package(SystemFile{CAUDAL_SOURCE_DIR "/examples/systems/" + name + ".toml"},
                               {.study = {.cases = cases}});
}

}  // namespace package_test
