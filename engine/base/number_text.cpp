#include "engine/base/number_text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

#include "engine/base/text.h"

namespace midtone {
namespace {

struct Scientific {
    std::string mantissa;
    int exponent;
};

Scientific scientific(double value) {
    std::array<char, 32> buffer{};
    char* const begin = buffer.data();
    char* const end =
        std::to_chars(begin, begin + buffer.size(), value, std::chars_format::scientific).ptr;
    char* const mark = std::find(begin, end, 'e');
    return {std::string(begin, mark), mark == end ? 0 : std::stoi(std::string(mark + 1, end))};
}

/// The shortest decimal of a float from about 1e-15 to 1e7, by arithmetic. Among decimals that lie
/// further apart than floats do, at most one reads back as this float. If none does, the nearest
/// with one more digit will.
std::optional<double> quicklyTyped(float value) {
    static constexpr auto kPowersOfTen = [] {
        std::array<double, 23> powers{1};
        for (std::size_t i = 1; i < powers.size(); ++i) {
            powers[i] = 10 * powers[i - 1];
        }
        return powers;
    }();
    const auto bits = std::bit_cast<std::uint32_t>(value);
    // Floats lie 2 to the minus this apart here. 1233 / 4096 is the logarithm of 2.
    const int binaryPlaces = 150 - static_cast<int>(bits >> 23 & 0xff);
    const int places = binaryPlaces * 1233 / 4096 + 1;
    const bool isPowerOfTwo = bits << 9 == 0;
    if (binaryPlaces < 1 || places >= std::ssize(kPowersOfTen) || isPowerOfTwo) {
        return std::nullopt;
    }
    const auto roundedTo = [value](int decimals) {
        // A sum of this size has no bits left for a fraction.
        constexpr double kRounder = 0x1.8p52;
        const double power = kPowersOfTen[static_cast<std::size_t>(decimals)];
        return (value * power + kRounder - kRounder) / power;
    };
    // An index in place of a branch, which would be guessed wrong every other time.
    const std::array candidates{roundedTo(places), roundedTo(places - 1)};
    return candidates[static_cast<float>(candidates[1]) == value ? 1 : 0];
}

double typedThroughText(float value) {
    std::array<char, 32> buffer{};
    char* const begin = buffer.data();
    const char* const end =
        std::to_chars(begin, begin + buffer.size(), value, std::chars_format::scientific).ptr;
    double typed = value;
    fast_float::from_chars(begin, end, typed);
    return typed;
}

// Older versions of fast_float give infinity or zero for these without a word.
bool isOutOfRange(std::string_view text, double value) {
    return (value == 0 || std::isinf(value)) &&
           text.find_first_of("123456789") < text.find_first_of("eE");
}

}  // namespace

std::string shortestText(double value) {
    return fmt::format("{}", value);
}

std::string realLiteral(double value) {
    const std::string text = shortestText(value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    // Labels use the typographic minus, and people paste from labels.
    constexpr std::string_view kMinus = "−";
    const bool negative = text.starts_with(kMinus);
    if (negative || text.starts_with('+')) {
        text.remove_prefix(negative ? kMinus.size() : 1);
        if (text.starts_with('-')) {
            return std::nullopt;
        }
    }
    double value = 0;
    const char* const end = text.data() + text.size();
    // Xcode's std::from_chars reads no floats.
    const auto result = fast_float::from_chars(text.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end || isOutOfRange(text, value)) {
        return std::nullopt;
    }
    return negative ? -value : value;
}

int decimalExponent(double value) {
    return scientific(value).exponent;
}

int significantDigits(double value) {
    const auto length = static_cast<int>(scientific(std::abs(value)).mantissa.size());
    return std::max(1, length - 1);
}

int decimalPlaces(double value) {
    return std::max(0, significantDigits(value) - 1 - decimalExponent(value));
}

double roundToDigits(double value, int digits) {
    return parseNumber(fmt::format("{:.{}e}", value, digits - 1)).value_or(value);
}

double timesPowerOfTen(double factor, int exponent) {
    const auto parts = scientific(factor);
    const int total = parts.exponent + exponent;
    const double beyond = total > 0 ? std::numeric_limits<double>::infinity() : 0.0;
    return parseNumber(fmt::format("{}e{}", parts.mantissa, total))
        .value_or(std::copysign(beyond, factor));
}

double asTyped(float value) {
    const double exact = value;
    if (!std::isnormal(value)) {
        return exact;
    }
    const auto quick = quicklyTyped(value);
    const double typed = quick ? *quick : typedThroughText(value);
    // The shortest decimal of a large float can lie exactly halfway to its neighbor.
    constexpr std::int64_t kHalfSpacing = std::int64_t{1} << 28;
    const auto distance = std::bit_cast<std::int64_t>(typed) - std::bit_cast<std::int64_t>(exact);
    return std::abs(distance) < kHalfSpacing ? typed : exact;
}

double withoutNoise(double value) {
    constexpr int kShortDecimal = 12;
    const double meant = std::isfinite(value) ? roundToDigits(value, kShortDecimal) : value;
    const double noise = 4 * std::numeric_limits<double>::epsilon() * std::abs(value);
    return std::abs(meant - value) <= std::min(noise, 0.5) ? meant : value;
}

double roundestBetween(double low, double high) {
    if (low <= 0 && high >= 0) {
        return 0;
    }
    if (high < 0) {
        return -roundestBetween(-high, -low);
    }
    constexpr int kDigits = std::numeric_limits<double>::digits10;
    const int largest = decimalExponent(high);
    for (const double factor : {1, 5, 2}) {
        if (const double round = timesPowerOfTen(factor, largest); low <= round && round <= high) {
            return round;
        }
    }
    for (int exponent = largest; exponent > largest - kDigits; --exponent) {
        for (const double factor : {1.0, 0.5, 0.2}) {
            const double step = timesPowerOfTen(factor, exponent);
            // A middle that lies halfway goes up in any unit, however its last digit was rounded.
            const double steps = std::round((low / 2 + high / 2) / step + 1e-6);
            const double nearest = roundToDigits(steps * step, kDigits);
            if (low <= nearest && nearest <= high) {
                return nearest;
            }
        }
    }
    return low;
}

double shareOfWay(double from, double to, double value) {
    if (from == to) {
        return 0.5;
    }
    return std::isfinite(to - from) ? (value - from) / (to - from)
                                    : (value / 2 - from / 2) / (to / 2 - from / 2);
}

double asMeant(double value) {
    const bool wasFloat = std::abs(value) < 1e7 && static_cast<float>(value) == value &&
                          significantDigits(value) > kMostTypedDigits;
    return wasFloat ? asTyped(static_cast<float>(value)) : withoutNoise(value);
}

double roundForDisplay(double value, int leastDigits) {
    return roundToDigits(value, std::clamp(decimalExponent(value) + 1, leastDigits,
                                           std::numeric_limits<double>::digits10));
}

}  // namespace midtone
