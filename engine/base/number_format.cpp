#include "engine/base/number_format.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

using Notation = NumberFormat::Notation;

constexpr int kLowestPlainExponent = -5;
constexpr int kHighestPlainExponent = 14;
constexpr int kMostDigits = 17;
// Years and most heights read better without separators.
constexpr double kGroupedFrom = 1e5;

/// A number without its sign: digits with "." for the point, then an exponent or a unit.
struct Parts {
    std::string digits;
    std::string ending;
};

bool isPlainSize(double value) {
    const int exponent = decimalExponent(value);
    return exponent >= kLowestPlainExponent && exponent <= kHighestPlainExponent;
}

Parts fixed(double size, std::optional<int> decimals) {
    return {fmt::format("{:.{}f}", size, decimals.value_or(decimalPlaces(size))), ""};
}

Parts scientific(double size, std::optional<int> decimals) {
    const auto text = fmt::format("{:.{}e}", size, decimals.value_or(significantDigits(size) - 1));
    const auto mark = text.find('e');
    return {text.substr(0, mark),
            size == 0 ? "" : fmt::format("e{}", std::stoi(text.substr(mark + 1)))};
}

Parts automatic(double size) {
    return isPlainSize(size) ? fixed(size, std::nullopt) : scientific(size, std::nullopt);
}

Parts metric(double size) {
    constexpr std::array kUnits{"a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E"};
    constexpr int kPlain = 6;
    const int unit = static_cast<int>(std::floor(decimalExponent(size) / 3.0)) + kPlain;
    if (unit < 0 || unit >= std::ssize(kUnits)) {
        return automatic(size);
    }
    return {automatic(timesPowerOfTen(size, 3 * (kPlain - unit))).digits,
            kUnits[static_cast<std::size_t>(unit)]};
}

bool isLongMillion(double value) {
    constexpr int kMostShortDigits = 4;
    return std::abs(value) >= kMillion && significantDigits(value) > kMostShortDigits;
}

Parts abbreviated(double size) {
    constexpr std::array kUnits{"M", "B", "T"};
    if (size < kMillion || !isPlainSize(size) || isLongMillion(size)) {
        return automatic(size);
    }
    const int thousands = decimalExponent(size) / 3;
    return {automatic(timesPowerOfTen(size, -3 * thousands)).digits,
            kUnits.at(static_cast<std::size_t>(thousands - 2))};
}

Parts partsOf(double size, const NumberFormat& format) {
    const auto precision = format.precision;
    const double rounded = precision ? roundToDigits(size, std::max(1, *precision)) : size;
    switch (format.notation) {
        case Notation::Fixed:
            return fixed(size, precision);
        case Notation::Scientific:
            return scientific(size, precision);
        case Notation::Percent:
            return {fixed(timesPowerOfTen(size, 2), precision).digits, "%"};
        case Notation::Metric:
            return metric(rounded);
        default:
            return format.abbreviates ? abbreviated(rounded) : automatic(rounded);
    }
}

std::string withSeparators(const std::string& digits, const NumberFormat& format) {
    const auto& [decimal, localGroup] = format.separators;
    const std::string usualGroup = decimal == "," ? "." : ",";
    const std::string group =
        localGroup.empty() && format.groupsThousands ? usualGroup : localGroup;
    const std::size_t point = std::min(digits.find('.'), digits.size());
    std::string text;
    for (std::size_t i = 0; i < point; ++i) {
        text += (i > 0 && (point - i) % 3 == 0 ? group : "") + digits[i];
    }
    return point < digits.size() ? text + decimal + digits.substr(point + 1) : text;
}

}  // namespace

NumberFormat parseNumberFormat(std::string_view text) {
    std::string_view rest = trimmed(text);
    const auto take = [&rest](std::string_view start) {
        const bool isThere = rest.starts_with(start);
        rest.remove_prefix(isThere ? start.size() : 0);
        return isThere;
    };
    if (rest.ends_with('}') && take("{:")) {
        rest.remove_suffix(1);
    } else if (rest.size() > 1) {
        take("%");
    }
    NumberFormat format;
    format.showsPlus = take("+");
    format.groupsThousands = take(",");
    int precision = 0;
    if (take(".")) {
        precision = -1;
        const char* const end =
            std::from_chars(rest.data(), rest.data() + rest.size(), precision).ptr;
        rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
        format.precision = precision;
    }
    // In the order of the notations that follow Automatic.
    constexpr std::string_view kLetters = "feg%s";
    if (take("d")) {
        format.notation = Notation::Fixed;
        format.precision = 0;
    } else if (const auto letter = kLetters.find(rest);
               rest.size() == 1 && letter < kLetters.size()) {
        format.notation = static_cast<Notation>(letter + 1);
        rest = {};
    }
    if (!rest.empty() || precision < 0 || precision > kMostDigits) {
        throw BadOption(
            "\"{}\" is not a number format. Write [+][,][.N][f|e|g|%|s|d] with N up to 17, such as "
            "\",.2f\" or \"+.0%\". Other text goes in prefix and suffix.",
            text);
    }
    return format;
}

std::string formatted(double value, const NumberFormat& format, int leastDigits) {
    auto [digits, ending] = partsOf(std::abs(value), format);
    const std::size_t first = digits.find_first_not_of("0.");
    const bool isZero = first == std::string::npos;
    if (const auto lacking =
            isZero ? 0 : leastDigits - std::ssize(replaced(digits.substr(first), ".", ""));
        lacking > 0) {
        digits += digits.find('.') == std::string::npos ? "." : "";
        digits.append(static_cast<std::size_t>(lacking), '0');
    }
    const char* const plus = format.showsPlus ? "+" : "";
    const char* sign = value < 0 ? "−" : plus;
    if (isZero) {
        sign = "";
    }
    return sign + format.prefix + withSeparators(digits, format) + ending + format.suffix;
}

std::optional<int> plainExponent(double value, const NumberFormat& format) {
    const Notation notation = format.notation;
    // Zeros in place of a whole number's last digits would be no shorter, but millions read better.
    const bool isWrittenOut = notation != Notation::Scientific && notation != Notation::Metric &&
                              (notation != Notation::Automatic || std::abs(value) < kMillion);
    if (!isWrittenOut || !isPlainSize(value)) {
        return std::nullopt;
    }
    return decimalExponent(value) + (notation == Notation::Percent ? 2 : 0);
}

double shortened(double value, double tolerance, const NumberFormat& format, Interval room,
                 int leastDigits) {
    if (std::abs(value) <= std::min(tolerance, 0.5) && room.contains(0)) {
        return 0;
    }
    for (int digits = std::max({1, leastDigits, plainExponent(value, format).value_or(0) + 1});
         digits < std::numeric_limits<double>::max_digits10; ++digits) {
        const double nearest = roundToDigits(value, digits);
        const double step =
            timesPowerOfTen(value < nearest ? -1 : 1, decimalExponent(value) + 1 - digits);
        for (const double rounded : {nearest, roundToDigits(nearest + step, digits)}) {
            if (std::abs(rounded - value) <= tolerance && room.contains(rounded)) {
                return rounded;
            }
        }
    }
    return value;
}

NumberFormat formatFor(const std::vector<double>& increasing, NumberFormat format) {
    const double largest = std::max(std::abs(increasing.front()), std::abs(increasing.back()));
    if (format.notation == Notation::Automatic && !format.precision) {
        format.notation = largest < 1e-4 ? Notation::Scientific : format.notation;
        format.groupsThousands |= largest >= kGroupedFrom;
        // Where the decimal mark is a comma, a billion is mostly a thousand times as much.
        format.abbreviates = largest >= 1e9 && format.separators.decimal == "." &&
                             std::ranges::none_of(increasing, isLongMillion);
    }
    return format;
}

}  // namespace midtone
