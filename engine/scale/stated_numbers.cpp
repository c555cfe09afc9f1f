#include "engine/scale/stated_numbers.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr double kToleranceOfClass = 0.05;

double toleranceAt(const std::vector<double>& breaks, double value) {
    double gap = std::numeric_limits<double>::infinity();
    for (const double other : breaks) {
        if (other != value) {
            gap = std::min(gap, std::abs(other - value));
        }
    }
    // A lone value has no neighbor to be told from, so it keeps six digits.
    return std::isfinite(gap) ? gap * kToleranceOfClass : std::abs(value) * 1e-6;
}

std::vector<double> typedNumbers(const ScaleTable& table) {
    const Recipe& recipe = table.recipe;
    const auto center = typedCenter(recipe);
    if (!recipe.method || recipe.period ||
        (recipe.method->hasRoundBreaks && (center || !recipe.center))) {
        // `under` and `over` cut the end classes at the percentiles, which are not round.
        const bool isClipped = recipe.clip && table.breaks.size() > 1;
        return {table.breaks.begin() + (isClipped && (recipe.under || hidesBelow(recipe)) ? 1 : 0),
                table.breaks.end() - (isClipped && (recipe.over || hidesAbove(recipe)) ? 1 : 0)};
    }
    std::vector<double> typed = recipe.breaks.value_or(std::vector<double>());
    for (const auto& number : {center, recipe.min, recipe.max}) {
        if (number) {
            typed.push_back(*number);
        }
    }
    if (recipe.snap.value_or(false) && table.breaks.size() > 2) {
        std::copy_if(table.breaks.begin() + 1, table.breaks.end() - 1, std::back_inserter(typed),
                     [&](double value) { return value != table.center; });
    }
    if (center && recipe.neutral) {
        typed.push_back(roundToDigits(*center - *recipe.neutral, kMostTypedDigits));
        typed.push_back(roundToDigits(*center + *recipe.neutral, kMostTypedDigits));
    }
    return typed;
}

struct Candidate {
    double exact;
    double tolerance;
    Interval room;
    bool isTyped;
    Stated stated;
};

/// The most digits and decimals that any of some numbers needs, and the decades that they span.
struct Needs {
    int digits = 0;
    int decimals = 0;
    Interval exponents{HUGE_VAL, -HUGE_VAL};

    void add(double value, const NumberFormat& format) {
        const auto exponent = plainExponent(value, format);
        const int own = significantDigits(value) - 1 - exponent.value_or(0);
        digits = std::max(digits, own > 0 || !exponent ? significantDigits(value) : 0);
        if (exponent) {
            decimals = std::max(decimals, own);
            exponents = {std::min<double>(exponents.low, *exponent),
                         std::max<double>(exponents.high, *exponent)};
        }
    }

    [[nodiscard]] bool goByDecimals() const { return exponents.high - exponents.low <= 2; }
};

void evenOut(std::vector<Candidate*> numbers, const NumberFormat& format) {
    // Typed numbers such as 2.5, 5 and 7.5 are even enough. Longer ones came from the data.
    const bool hasLongTyped = std::ranges::any_of(numbers, [&](const Candidate* number) {
        const int digits = significantDigits(number->stated.value);
        const auto exponent = plainExponent(number->stated.value, format);
        return number->isTyped && digits > 3 && exponent && digits > *exponent + 1;
    });
    std::erase_if(numbers, [](const Candidate* number) { return number->stated.value == 0; });
    const bool isBesideShort = !hasLongTyped && std::erase_if(numbers, [](const Candidate* number) {
                                                    return number->isTyped;
                                                }) > 0;
    Needs needs;
    for (const Candidate* const number : numbers) {
        needs.add(number->stated.value, format);
    }
    for (Candidate* const number : numbers) {
        const auto digitsOf = [&](double value) {
            const auto exponent = plainExponent(value, format);
            return exponent && needs.goByDecimals() ? *exponent + 1 + needs.decimals : needs.digits;
        };
        double& value = number->stated.value;
        if (!number->isTyped) {
            value = shortened(number->exact, number->tolerance, format, number->room,
                              digitsOf(number->exact));
        }
        number->stated.digits = isBesideShort ? 0 : digitsOf(value);
    }
}

}  // namespace

LabelRules labelRulesOf(const ScaleTable& table) {
    const Recipe& recipe = table.recipe;
    LabelRules rules{.typed = typedNumbers(table),
                     .floor = table.isExceededBelow ? std::nullopt : recipe.floor,
                     .ceiling = table.isExceededAbove ? std::nullopt : recipe.ceiling,
                     .isOpenBelow = table.hasValuesBelow() && !table.under,
                     .isOpenAbove = table.hasValuesAbove() && !table.over,
                     .closed = table.closed,
                     .format = parseNumberFormat(recipe.numberFormat.value_or("")),
                     .rangeFormat = recipe.labelFormat,
                     .wraps = recipe.period && table.breaks.front() < 0,
                     .hasEvenDigits = !table.isContinuous()};
    if (recipe.sideNames && table.center) {
        rules.sides = {*table.center, std::string(trimmed(recipe.sideNames->front())),
                       std::string(trimmed(recipe.sideNames->back()))};
    }
    rules.format.prefix = recipe.prefix.value_or("");
    rules.format.suffix = recipe.suffix.value_or("");
    rules.format.separators = table.separators;
    return rules;
}

std::vector<Interval> outerRooms(const std::vector<double>& breaks) {
    std::vector<Interval> rooms(breaks.size());
    if (breaks.front() < breaks.back()) {
        rooms.front().high = asMeant(breaks.front());
        rooms.back().low = asMeant(breaks.back());
    }
    return rooms;
}

std::vector<Stated> statedBreaks(const std::vector<double>& breaks, const LabelRules& rules) {
    const NumberFormat format = formatFor(breaks, rules.format);
    std::vector<Candidate> all;
    for (const double value : breaks) {
        const double tolerance = toleranceAt(breaks, value);
        // A break may lie one double beside the typed number, to give that to the other class.
        const auto typed = std::ranges::find_if(rules.typed, [&](double number) {
            return std::nextafter(value, number) == number && std::abs(number - value) <= tolerance;
        });
        const double shown = typed != rules.typed.end() ? *typed : value;
        const bool isInFull = format.precision || (typed != rules.typed.end() &&
                                                   significantDigits(shown) <= kMostTypedDigits);
        const Interval room = rules.rooms.empty() ? Interval() : rules.rooms.at(all.size());
        all.push_back({value,
                       tolerance,
                       room,
                       isInFull,
                       {isInFull ? shown : shortened(value, tolerance, format, room)}});
    }
    if (rules.hasEvenDigits && !format.precision) {
        std::vector<Candidate*> ofRanges;
        for (Candidate& number : all) {
            // A class of one value names it, however long that is.
            if (std::ranges::count(breaks, number.exact) == 1) {
                ofRanges.push_back(&number);
            }
        }
        evenOut(ofRanges, format);
    }
    std::vector<Stated> stated(all.size());
    std::ranges::transform(all, stated.begin(), &Candidate::stated);
    return stated;
}

double statedNumber(const ScaleTable& table, double value) {
    const LabelRules rules = labelRulesOf(table);
    const double offset = offsetOf(value, rules);
    const bool isTyped =
        std::ranges::count(rules.typed, value) > 0 && significantDigits(value) <= kMostTypedDigits;
    if (isTyped || rules.format.precision) {
        return value;
    }
    const auto& breaks = table.breaks;
    double tolerance = std::abs(offset) / 200;
    Interval room;
    const bool isCenter = value == table.center;
    if (value == breaks.front() && !isCenter) {
        tolerance = std::max(2 * tolerance, breaks[1] / 2 - value / 2);
        room.high = offsetOf(asMeant(value), rules);
    } else if (value == breaks.back() && !isCenter) {
        tolerance = std::max(2 * tolerance, value / 2 - breaks.end()[-2] / 2);
        room.low = offsetOf(asMeant(value), rules);
    }
    const double range = breaks.back() / 100 - breaks.front() / 100;
    const double shown = shortened(offset, range > 0 ? std::min(tolerance, range) : tolerance / 1e4,
                                   formatFor(breaks, rules.format), room);
    return rules.sides ? rules.sides->center + shown : shown;
}

double offsetOf(double value, const LabelRules& rules) {
    if (!rules.sides || rules.sides->center == 0 || !std::isfinite(value - rules.sides->center)) {
        return value;
    }
    const double center = rules.sides->center;
    const double noise =
        4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(value), std::abs(center));
    return roundestBetween(value - center - noise, value - center + noise);
}

}  // namespace midtone
