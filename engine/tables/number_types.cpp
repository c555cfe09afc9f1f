#include "engine/tables/number_types.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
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

/// Gives the digits before any exponent, from the first to the last that is not zero.
std::string significantPart(std::string_view text) {
    std::string digits(text.substr(0, text.find_first_of("eE")));
    std::erase_if(digits, [](char byte) { return byte < '0' || byte > '9'; });
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.erase(0, digits.find_first_not_of('0'));
}

/// Whether the nearest double has other digits than the text. Those that a program has printed
/// from a double may be any number.
bool outdoesADouble(std::string_view text) {
    constexpr std::size_t kShortestToCheck = 16;
    if (text.size() < kShortestToCheck && text.find_first_of("eE") == std::string_view::npos) {
        return false;
    }
    const std::string digits = significantPart(text);
    const auto withPoint = numberInText(text, DecimalMark::Point);
    const double number =
        withPoint ? *withPoint : numberInText(text, DecimalMark::Comma).value_or(0);
    return !digits.empty() && digits != significantPart(shortestText(number)) &&
           digits != significantPart(fmt::format("{:.{}e}", number, digits.size() - 1));
}

/// Gives the digits after the mark, and none for a text with an exponent.
std::string_view decimalsIn(std::string_view text, char mark) {
    const std::size_t place = text.find(mark);
    return place == std::string_view::npos || text.find_first_of("eE") != std::string_view::npos
               ? std::string_view()
               : text.substr(place + 1);
}

/// Whether two texts of a field are one number with a fraction, as the codes 101.1 and 101.10 are.
/// Of very many numbers it says so unseen, which loses nothing.
class Twins {
  public:
    explicit Twins(DecimalMark mark) : mMark(mark) {}

    void add(std::string_view text) {
        constexpr std::size_t kMostKept = 100'000;
        const std::string_view decimals = decimalsIn(text, mMark == DecimalMark::Point ? '.' : ',');
        if (!areFound && decimals.find_first_not_of('0') != std::string_view::npos) {
            const double number = numberInText(text, mMark).value_or(0);
            areFound =
                mDecimals.try_emplace(number, decimals.size()).first->second != decimals.size() ||
                mDecimals.size() > kMostKept;
        }
    }

    bool areFound = false;

  private:
    DecimalMark mMark;
    std::unordered_map<double, std::size_t> mDecimals;
};

struct Column {
    DecimalGuess guess;
    bool isOfNumbers = true;
    bool isEmpty = true;
    /// For each decimal mark, whether no text has it or an exponent, and none is too long.
    std::array<bool, 2> isWhole{true, true};
    /// Whether some fraction ends in a zero, and how many digits follow the last mark.
    bool hasPadding = false;
    std::set<std::size_t> decimalCounts{};

    void add(std::string_view text) {
        constexpr std::size_t kLongestWhole = 19;
        if (isOfNumbers && !standsForNull(text)) {
            isOfNumbers = !needsItsSpelling(text) && guess.add(text) && !outdoesADouble(text);
            const std::size_t mark = text.find_last_of(".,");
            if (const auto decimals =
                    mark == std::string_view::npos ? "" : decimalsIn(text.substr(mark), text[mark]);
                decimals.find_first_not_of('0') != std::string_view::npos) {
                hasPadding = hasPadding || decimals.ends_with('0');
                decimalCounts.insert(decimals.size());
            }
            isEmpty = false;
            isWhole[0] = isWhole[0] && text.size() <= kLongestWhole &&
                         text.find_first_of(".eE") == std::string::npos;
            isWhole[1] = isWhole[1] && text.size() <= kLongestWhole &&
                         text.find_first_of(",eE") == std::string::npos;
        }
    }
};

void dropTypesOfTwins(Table& table, std::map<int, Twins>& suspects,
                      std::vector<std::optional<NumberType>>& types) {
    std::vector<int> fields;
    fields.reserve(suspects.size());
    for (const auto& suspect : suspects) {
        fields.push_back(suspect.first);
    }
    for (table.rewindFor(fields); table.next();) {
        for (auto& [field, twins] : suspects) {
            twins.add(trimmed(table.text(field)));
        }
    }
    for (const auto& [field, twins] : suspects) {
        if (twins.areFound) {
            types[static_cast<std::size_t>(field)].reset();
        }
    }
}

}  // namespace

std::vector<std::optional<NumberType>> numberTypesOf(Table& table,
                                                     const std::map<int, DecimalMark>& marks) {
    std::vector<Column> columns(table.fields.size(), {{"", table.trustsPoints}});
    std::vector<std::optional<NumberType>> types(columns.size());
    std::vector<int> all(columns.size());
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(
        all, [&](int field) { return !table.fields[static_cast<std::size_t>(field)].mayHoldText; });
    for (table.rewindFor(all); table.next();) {
        for (const int field : all) {
            columns[static_cast<std::size_t>(field)].add(trimmed(table.text(field)));
        }
    }
    std::map<int, Twins> suspects;
    for (const int field : all) {
        const Column& column = columns[static_cast<std::size_t>(field)];
        try {
            if (column.isOfNumbers && !column.isEmpty) {
                const bool isKnown = marks.contains(field);
                const DecimalMark mark = isKnown ? marks.at(field) : column.guess.mark();
                types[static_cast<std::size_t>(field)] = {
                    column.isWhole.at(static_cast<std::size_t>(mark)), mark,
                    mark == DecimalMark::Point && column.guess.isPlain()};
                if (!isKnown && column.hasPadding && column.decimalCounts.size() > 1) {
                    suspects.emplace(field, mark);
                }
            }
        } catch (const BadData&) {
            // It stays text, which loses nothing.
        }
    }
    if (!suspects.empty()) {
        dropTypesOfTwins(table, suspects, types);
    }
    return types;
}

}  // namespace midtone
