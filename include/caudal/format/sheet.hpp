#pragma once

#include <caudal/format/unit_system.hpp>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace caudal {

namespace detail::doc {
struct Document;
}

/// What `Sheet::as` can write.
enum class SheetFormat { text, markdown, html, csv };

struct SheetOptions {
    std::string title{};  ///< each kind of sheet has a default
    UnitSystem units = UnitSystem::si;
    std::size_t max_tables = 10;          ///< of Hardy Cross that are set out, besides the last
    std::optional<DisplayUnits> shown{};  ///< in place of `units`, for any other choice
};

/// One table of a sheet, with the figures that the sheet prints.
struct SheetTable {
    std::string name;  ///< the heading that it stands under; no two of a sheet have the same
    std::string csv;   ///< a row of headings with their units, and then its rows
};

/// A calculation set out for a colleague to check. `calculation_sheet` makes one from a result.
class Sheet {
public:
    explicit Sheet(detail::doc::Document document);
    // Copies share what they say, so a move is a copy and leaves the sheet whole.
    Sheet(const Sheet&) = default;
    Sheet& operator=(const Sheet&) = default;

    /// Aligned for a fixed-width font.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string markdown() const;
    /// A whole page, which needs no other file.
    [[nodiscard]] std::string html() const;

    [[nodiscard]] std::vector<SheetTable> tables() const;
    /// All the tables for one spreadsheet, each under its name and above an empty row.
    [[nodiscard]] std::string csv() const;

    /// The sheet in a format chosen at run time.
    [[nodiscard]] std::string as(SheetFormat format) const;

private:
    std::shared_ptr<const detail::doc::Document> document_;
};

}  // namespace caudal

#ifndef CAUDAL_COMPILED
#include <caudal/format/detail/sheet_impl.hpp>
#endif
