#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/tables/records.h"

// Tables in delimited text, as people save them. The text is UTF-8.
namespace midtone {

struct TableLayout {
    /// The character between fields, or '\n' for a single column.
    char separator = ',';
    /// The header's line. What stands above it is titles and comments.
    std::size_t headerLine = 1;
    std::vector<std::string> names{};
    /// The line of a second header, which describes the columns, or 0 if there is none.
    std::size_t secondHeaderLine = 0;

    /// Tells whether 1.234 has a decimal point. Semicolons and tabs may be there to free the comma.
    [[nodiscard]] bool trustsPoints() const noexcept {
        return separator != ';' && separator != '\t';
    }
};

/// Works out a table's layout from the text's start. A row naming the wanted field is the header.
[[nodiscard]] TableLayout layoutOf(std::string_view text, std::string_view wantedField);

/// Tells whether the text is nothing but a header and its rows, which any reader gets right.
/// Throws BadData for a row that has more fields than the header, or an unclosed quote.
[[nodiscard]] bool isTidy(TextPieces text, const TableLayout& layout);

/// Rewrites the text as just its header and rows, with every field quoted. Throws as isTidy does.
[[nodiscard]] std::string tidied(std::string_view text, const TableLayout& layout);

}  // namespace midtone
