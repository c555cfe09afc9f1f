#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/tables/records.h"

// Tables in delimited text, as people save them. The text is UTF-8, or agrees with it on ASCII.
namespace midtone {

/// How much of a text's start shows its layout.
inline constexpr std::size_t kBytesToJudgeBy = 1 << 20;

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

/// Gives the names in a table's header, each on one line and without blanks around it.
[[nodiscard]] std::vector<std::string> namesIn(const Record& header, char separator);

[[nodiscard]] bool startsAsComment(const Record& record);

/// Tells whether a field holds a number, with either decimal mark and any unit or flag.
[[nodiscard]] bool isNumber(const std::string& text);

}  // namespace midtone
