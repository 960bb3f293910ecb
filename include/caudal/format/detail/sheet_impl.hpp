#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/format/detail/document.hpp>
#include <caudal/format/detail/document_csv.hpp>
#include <caudal/format/detail/document_html.hpp>
#include <caudal/format/detail/document_markdown.hpp>
#include <caudal/format/detail/document_text.hpp>
#include <caudal/format/sheet.hpp>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace caudal {

CAUDAL_INLINE Sheet::Sheet(detail::doc::Document document)
    : document_{std::make_shared<const detail::doc::Document>(std::move(document))} {}

CAUDAL_INLINE std::string Sheet::text() const {
    return detail::doc::as_text(*document_);
}

CAUDAL_INLINE std::string Sheet::markdown() const {
    return detail::doc::as_markdown(*document_);
}

CAUDAL_INLINE std::string Sheet::html() const {
    return detail::doc::as_html(*document_);
}

CAUDAL_INLINE std::vector<SheetTable> Sheet::tables() const {
    const std::vector<std::string> names = detail::doc::table_names(*document_);
    std::vector<SheetTable> all;
    for (const detail::doc::Block& block : document_->blocks) {
        if (const auto* table = std::get_if<detail::doc::Table>(&block)) {
            all.push_back({names[all.size()], as_csv(*table)});
        }
    }
    return all;
}

CAUDAL_INLINE std::string Sheet::csv() const {
    std::string text;
    for (const auto& [name, rows] : tables()) {
        detail::CsvWriter{text}.cell(name).end_row();
        text.append(rows).append("\n");
    }
    return text;
}

CAUDAL_INLINE std::string Sheet::as(SheetFormat format) const {
    if (format == SheetFormat::csv) {
        return csv();
    }
    if (format == SheetFormat::text) {
        return text();
    }
    return format == SheetFormat::markdown ? markdown() : html();
}

}  // namespace caudal
