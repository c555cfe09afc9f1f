#include "engine/tables/written_number.h"

#include <algorithm>
#include <array>
#include <functional>
#include <span>

#include "engine/base/text.h"
#include "engine/tables/number_column.h"

namespace midtone {
namespace {

using Marks = std::span<const std::string_view>;

constexpr std::string_view kFigures = "0123456789";
constexpr auto kCurrencies =
    std::to_array<std::string_view>({"$", "€", "£", "¥", "₹", "₩", "₽", "₺", "₪", "₱", "₦"});
constexpr auto kMinuses = std::to_array<std::string_view>({"-", "−", "–"});
constexpr auto kLeadingLimits = std::to_array<std::string_view>(
    {"<=", ">=", "<", ">", "≤", "≥", "~", "≈", "less than ", "more than ", "under ", "over "});
constexpr auto kTrailingLimits =
    std::to_array<std::string_view>({"+", " or more", " or less", " and over", " and under"});
constexpr auto kFootnotes = std::to_array<std::string_view>({"*", "†", "‡"});

constexpr auto kRaisedDigits =
    std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});

bool takeFirst(std::string_view& text, Marks marks) {
    const auto mark =
        std::ranges::find_if(marks, [&](std::string_view each) { return text.starts_with(each); });
    text = mark != marks.end() ? trimmed(text.substr(mark->size())) : text;
    return mark != marks.end();
}

// The text keeps the blank before it, by which a flag differs from a unit.
bool takeLast(std::string_view& text, Marks marks) {
    const auto mark =
        std::ranges::find_if(marks, [&](std::string_view each) { return text.ends_with(each); });
    if (mark != marks.end()) {
        text.remove_suffix(mark->size());
        text = text.substr(0, text.find_last_not_of(' ') + 1);
    }
    return mark != marks.end();
}

/// Such as " bu", "*", " (p)" and "[2]". Eurostat's letters come in the alphabet's order.
bool takeFlag(std::string_view& tail) {
    const std::size_t open = tail.find_last_of("([");
    const bool isEnclosed =
        open != std::string_view::npos && tail.size() - open > 2 &&
        (tail[open] == '[' ? tail.back() == ']' : tail.back() == ')' && tail.size() - open <= 5);
    // Statistics Canada's flag, and raised digits that are no unit's power.
    if (std::string_view rest = trimmed(tail);
        !rest.empty() && (rest == "E" || (takeFirst(rest, kRaisedDigits) &&
                                          (rest.empty() || takeFirst(rest, kRaisedDigits))))) {
        tail = {};
        return true;
    }
    const std::string_view word = tail.substr(std::min(tail.rfind(' '), tail.size()));
    const bool isLetters = word.size() > 1 && word != " bn" &&
                           word.find_first_not_of(kFlagLetters, 1) == std::string_view::npos &&
                           std::ranges::adjacent_find(word, std::greater_equal()) == word.end();
    return isEnclosed || isLetters
               ? takeLast(tail, std::array{isEnclosed ? tail.substr(open) : word})
               : takeLast(tail, kFootnotes);
}

/// Such as "$", "US$" and "EUR ".
std::string_view takeCurrency(std::string_view& head) {
    const std::size_t letters =
        std::min(head.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), head.size());
    std::string_view rest = head.substr(letters);
    if (letters > 3 || !(takeFirst(rest, kCurrencies) || (letters == 3 && rest.starts_with(' ')))) {
        return {};
    }
    const std::string_view currency = trimmed(head.substr(0, head.size() - rest.size()));
    head = trimmed(rest);
    return currency;
}

/// Such as "%", "kg" and "km2", but not the rest of a range, a date or a sentence.
bool isUnit(std::string_view text) {
    constexpr std::size_t kLongest = 16;
    const std::size_t figure = text.find_first_of(kFigures);
    const bool hasPower = figure > 0 && !text.empty() && figure + 1 == text.size() &&
                          text[figure - 1] >= 'a' && text[figure - 1] <= 'z' &&
                          text[figure - 1] != 'x';
    return text.size() <= kLongest && (figure == std::string_view::npos || hasPower) &&
           text.find_first_of("()[]<>=+-:;,?") == std::string_view::npos && !text.starts_with('/');
}

std::size_t endOfDigits(std::string_view text, std::size_t start) {
    const std::size_t run = std::min(text.find_first_not_of("0123456789.,' ", start), text.size());
    const std::size_t end = text.find_last_of(kFigures, run - 1) + 1;
    if (end + 1 >= text.size() || (text[end] != 'e' && text[end] != 'E')) {
        return end;
    }
    const std::size_t power = end + (text[end + 1] == '-' || text[end + 1] == '+' ? 2 : 1);
    const std::size_t last = std::min(text.find_first_not_of(kFigures, power), text.size());
    return last > power ? last : end;
}

}  // namespace

std::optional<WrittenNumber> parseWrittenNumber(std::string_view text) {
    const std::string spaced = withPlainSpaces(text);
    text = trimmed(spaced);
    std::size_t start = text.find_first_of(kFigures);
    if (start == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t end = endOfDigits(text, start);
    start -= start > 0 && (text[start - 1] == '.' || text[start - 1] == ',') ? 1 : 0;
    std::string_view head = text.substr(0, start);
    std::string_view tail = text.substr(end);
    WrittenNumber number{std::string(head), std::string(text.substr(start, end - start)),
                         std::string(tail)};

    const auto takeSign = [&] {
        number.isBracketed =
            takeFirst(head, std::array{std::string_view("(")}) || number.isBracketed;
        number.hasMinus = number.hasMinus || takeFirst(head, kMinuses);
        takeFirst(head, std::array{std::string_view("+")});
    };
    number.isLimit = takeFirst(head, kLeadingLimits);
    takeSign();
    number.unit = takeCurrency(head);
    takeSign();

    // After a currency, that is billions.
    while ((number.unit.empty() || tail != " b") && takeFlag(tail)) {
        number.isFlagged = true;
    }
    number.isLimit = takeLast(tail, kTrailingLimits) || number.isLimit;
    number.endsInMinus = takeLast(tail, kMinuses);
    const std::string unit(trimmed(replaced(tail, ")", "")));
    const int signs =
        (number.hasMinus ? 1 : 0) + (number.isBracketed ? 1 : 0) + (number.endsInMinus ? 1 : 0);
    if (!head.empty() || signs > 1 ||
        std::ranges::count(tail, ')') != (number.isBracketed ? 1 : 0) || !isUnit(unit)) {
        return std::nullopt;
    }
    number.unit += unit;
    return number;
}

bool isCurrency(std::string_view unit) {
    return std::ranges::find(kCurrencies, unit) != kCurrencies.end();
}

}  // namespace midtone
