#include "engine/scale/labels.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr double kToleranceOfClass = 0.05;

// Up to here, doubles hold every whole number.
constexpr double kLargestWhole = 1e15;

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

/// The texts of each class's two ends, and of the breaks as an open class would name them.
struct Ends {
    std::vector<std::string> lows;
    std::vector<std::string> highs;
    std::vector<std::string> breaks;
};

/// Nothing if some class holds no whole number.
std::optional<Ends> wholeEnds(const std::vector<double>& breaks, const LabelRules& rules) {
    const auto highest = highestValues(breaks, rules.closed);
    double low = std::ceil(breaks.front());
    const NumberFormat format = formatFor(breaks, rules.format);
    Ends ends{{}, {}, {formatted(low, format)}};
    for (std::size_t i = 0; i < highest.size(); ++i) {
        const double high = std::floor(highest[i]);
        if (high < low || std::max(-low, high) > kLargestWhole) {
            return std::nullopt;
        }
        ends.lows.push_back(formatted(low, format));
        ends.highs.push_back(formatted(high, format));
        low = high + 1;
        const bool nextOwnsBreak = highest[i] < breaks[i + 1];
        ends.breaks.push_back(formatted(nextOwnsBreak ? low : high, format));
    }
    return ends;
}

/// Whether "1,600,000,001" would only hide a round break.
bool areWideAndInMillions(const std::vector<double>& breaks, const NumberFormat& format) {
    const auto isNarrow = [](double low, double high) { return low < high && high - low < 1000; };
    return format.notation == NumberFormat::Notation::Automatic &&
           std::any_of(breaks.begin() + 1, breaks.end() - 1,
                       [](double value) { return std::abs(value) >= kMillion; }) &&
           std::ranges::adjacent_find(breaks, isNarrow) == breaks.end();
}

Ends endsOf(const std::vector<double>& breaks, const LabelRules& rules) {
    const bool namesWholes = rules.isWhole && !areWideAndInMillions(breaks, rules.format);
    if (auto whole = namesWholes ? wholeEnds(breaks, rules) : std::nullopt) {
        return *whole;
    }
    const auto texts = breakTexts(breaks, rules);
    return {{texts.begin(), texts.end() - 1}, {texts.begin() + 1, texts.end()}, texts};
}

std::string rangeText(const std::string& pattern, const std::string& low, const std::string& high) {
    // Splitting first keeps a prefix that reads "{high}" from being replaced itself.
    constexpr std::string_view kLow = "{low}";
    std::string text;
    std::string_view rest = pattern;
    for (auto found = rest.find(kLow); found != std::string_view::npos; found = rest.find(kLow)) {
        text += replaced(rest.substr(0, found), "{high}", high) + low;
        rest.remove_prefix(found + kLow.size());
    }
    return text + replaced(rest, "{high}", high);
}

std::vector<double> typedNumbers(const ScaleTable& table) {
    const Recipe& recipe = table.recipe;
    const auto center = typedCenter(recipe);
    if (!recipe.method || (recipe.method->hasRoundBreaks && (center || !recipe.center))) {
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

}  // namespace

LabelRules labelRulesOf(const ScaleTable& table) {
    const Recipe& recipe = table.recipe;
    LabelRules rules{.typed = typedNumbers(table),
                     .floor = recipe.floor,
                     .ceiling = recipe.ceiling,
                     .isOpenBelow = table.countBelow > 0 && !table.under,
                     .isOpenAbove = table.countAbove > 0 && !table.over,
                     .closed = table.closed,
                     .format = parseNumberFormat(recipe.numberFormat.value_or("")),
                     .rangeFormat = recipe.labelFormat};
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

std::vector<std::string> breakTexts(const std::vector<double>& breaks, const LabelRules& rules) {
    const NumberFormat format = formatFor(breaks, rules.format);
    std::vector<std::string> texts;
    for (const double value : breaks) {
        const double tolerance = toleranceAt(breaks, value);
        // A break may lie one double beside the typed number, to give that to the other class.
        const auto typed = std::ranges::find_if(rules.typed, [&](double number) {
            return std::nextafter(value, number) == number && std::abs(number - value) <= tolerance;
        });
        const double shown = typed != rules.typed.end() ? *typed : value;
        const bool isInFull = format.precision || (typed != rules.typed.end() &&
                                                   significantDigits(shown) <= kMostTypedDigits);
        const Interval room = rules.rooms.empty() ? Interval() : rules.rooms.at(texts.size());
        texts.push_back(
            formatted(isInFull ? shown : shortened(value, tolerance, format, room), format));
    }
    return texts;
}

std::vector<std::string> classLabels(const std::vector<double>& breaks, const LabelRules& rules) {
    const std::size_t last = breaks.size() - 2;
    std::vector<double> shown = breaks;
    LabelRules limited = rules;
    const auto stopAt = [&](double limit, double& end, bool& isOpen) {
        end = limit;
        isOpen = false;
        limited.typed.push_back(limit);
    };
    if (const auto floor = rules.floor;
        floor && *floor <= shown[1] && (rules.isOpenBelow || *floor > shown[0])) {
        stopAt(*floor, shown.front(), limited.isOpenBelow);
    }
    if (const auto ceiling = rules.ceiling;
        ceiling && *ceiling >= shown[last] && (rules.isOpenAbove || *ceiling < shown.back())) {
        stopAt(*ceiling, shown.back(), limited.isOpenAbove);
    }
    Ends ends = endsOf(shown, limited);
    if (rules.secondStart) {
        limited.rooms = {{-HUGE_VAL, *rules.secondStart}, {}};
        ends.lows.at(1) = endsOf({*rules.secondStart, shown.at(2)}, limited).lows[0];
    }
    // A dash between two numbers is hard to tell from their signs.
    const bool hasSigns =
        ends.breaks[limited.isOpenBelow ? 1 : 0].starts_with("−") || rules.format.showsPlus;
    const std::string pattern =
        rules.rangeFormat.value_or(hasSigns ? "{low} to {high}" : "{low} – {high}");
    std::vector<std::string> labels;
    for (std::size_t i = 0; i <= last; ++i) {
        labels.push_back(ends.lows[i] == ends.highs[i]
                             ? ends.lows[i]
                             : rangeText(pattern, ends.lows[i], ends.highs[i]));
    }
    const auto highest = highestValues(shown, rules.closed);
    if (limited.isOpenBelow) {
        labels[0] = (highest[0] < shown[1] ? "< " : "≤ ") + ends.breaks[1];
    }
    if (limited.isOpenAbove) {
        const bool ownsBreak = last == 0 || highest[last - 1] < shown[last];
        const char* const sign = ownsBreak ? "≥ " : "> ";
        labels[last] = last == 0 && limited.isOpenBelow ? "All values" : sign + ends.breaks[last];
    }
    return labels;
}

}  // namespace midtone
