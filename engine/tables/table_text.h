#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/tables/records.h"

// Tables in delimited text, as people save them. The text is UTF-8.
namespace midtone {

struct TableLayout {
    /// '\n' for a single column.
    char separator = ',';
    /// What stands above this line is titles and comments.
    std::size_t headerLine = 1;
    std::vector<std::string> names{};
};

/// From the text's start. A row that names the wanted field, if there is one, is the header.
[[nodiscard]] TableLayout layoutOf(std::string_view text, std::string_view wantedField);

/// Whether the text is nothing but a header and its rows, which any reader gets right.
/// Throws BadData for a row that has more fields than the header, or an unclosed quote.
[[nodiscard]] bool isTidy(TextPieces text, const TableLayout& layout);

/// The header and its rows alone, with every field in quotes. Throws the same.
[[nodiscard]] std::string tidied(std::string_view text, const TableLayout& layout);

}  // namespace midtone
