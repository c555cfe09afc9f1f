#include "engine/tables/number_types.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/tables/number_column.h"

namespace midtone {
namespace {

bool standsForNull(std::string_view text) {
    constexpr auto kNulls =
        std::to_array<std::string_view>({"", "na", "n/a", "#n/a", "<na>", "nan", "null", "\\n"});
    return text.size() <= 4 && std::ranges::find(kNulls, lowerCase(text)) != kNulls.end();
}

/// Whether a field of numbers would lose something of this text, as of a code or a phone number.
bool needsItsSpelling(std::string_view text) {
    constexpr std::size_t kMostExactDigits = 15;
    constexpr std::size_t kShortestPhoneNumber = 8;
    const std::size_t start = text.find_first_of("0123456789");
    if (start == std::string_view::npos) {
        return true;
    }
    const std::size_t whole =
        std::min(text.find_first_not_of("0123456789", start), text.size()) - start;
    const bool isFraction = start > 0 && (text[start - 1] == '.' || text[start - 1] == ',');
    // Programs write an exponent with a point or a sign, and 12E3 is a code.
    const bool hasLetter = text.find_first_of("eE") != std::string_view::npos &&
                           text.find_first_of(".,+-") == std::string_view::npos;
    return !isFraction &&
           (hasLetter || whole > kMostExactDigits || (whole > 1 && text[start] == '0') ||
            (text[0] == '+' && text.size() >= kShortestPhoneNumber &&
             text.find_first_of(".,") == std::string_view::npos));
}

struct Column {
    DecimalGuess guess;
    bool isOfNumbers = true;
    bool isEmpty = true;
    /// For each decimal mark, whether no text has it or an exponent, and none is too long.
    std::array<bool, 2> isWhole{true, true};

    void add(std::string_view text) {
        constexpr std::size_t kLongestWhole = 19;
        if (isOfNumbers && !standsForNull(text)) {
            isOfNumbers = !needsItsSpelling(text) && guess.add(text);
            isEmpty = false;
            isWhole[0] = isWhole[0] && text.size() <= kLongestWhole &&
                         text.find_first_of(".eE") == std::string::npos;
            isWhole[1] = isWhole[1] && text.size() <= kLongestWhole &&
                         text.find_first_of(",eE") == std::string::npos;
        }
    }
};

}  // namespace

std::vector<std::optional<NumberType>> numberTypesOf(Table& table) {
    std::vector<Column> columns(table.fields.size(), {{"", table.trustsPoints}});
    const bool hasOnlyText = std::ranges::all_of(table.fields, &Table::Field::mayHoldText);
    for (table.rewind(); hasOnlyText && table.next();) {
        for (int i = 0; Column & column : columns) {
            column.add(trimmed(table.text(i++)));
        }
    }
    std::vector<std::optional<NumberType>> types(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        try {
            if (columns[i].isOfNumbers && !columns[i].isEmpty) {
                const DecimalMark mark = columns[i].guess.mark();
                types[i] = {columns[i].isWhole.at(static_cast<std::size_t>(mark)), mark};
            }
        } catch (const BadData&) {
            // It stays text, which loses nothing.
        }
    }
    return types;
}

}  // namespace midtone
