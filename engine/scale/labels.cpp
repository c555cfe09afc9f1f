#include "engine/scale/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

// Up to here, doubles hold every whole number.
constexpr double kLargestWhole = 1e15;

/// Each class's two ends, and the breaks as an open class would name them.
struct Ends {
    std::vector<Stated> lows;
    std::vector<Stated> highs;
    std::vector<Stated> breaks;
};

/// Nothing if some class holds no whole number.
std::optional<Ends> wholeEnds(const std::vector<double>& breaks, Closed closed) {
    const auto highest = highestValues(breaks, closed);
    double low = std::ceil(breaks.front());
    Ends ends{{}, {}, {{low}}};
    for (std::size_t i = 0; i < highest.size(); ++i) {
        const double high = std::floor(highest[i]);
        if (high < low || std::max(-low, high) > kLargestWhole) {
            return std::nullopt;
        }
        ends.lows.push_back({low});
        ends.highs.push_back({high});
        low = high + 1;
        const bool nextOwnsBreak = highest[i] < breaks[i + 1];
        ends.breaks.push_back({nextOwnsBreak ? low : high});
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
    if (auto whole = namesWholes ? wholeEnds(breaks, rules.closed) : std::nullopt) {
        return *whole;
    }
    const auto stated = statedBreaks(breaks, rules);
    return {{stated.begin(), stated.end() - 1}, {stated.begin() + 1, stated.end()}, stated};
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

/// Puts into words numbers that are offsets already, where the sides have names.
class Wording {
  public:
    Wording(const LabelRules& rules, const std::vector<Stated>& numbers) : mSides(rules.sides) {
        std::vector<double> values(numbers.size());
        std::ranges::transform(numbers, values.begin(), &Stated::value);
        mFormat = formatFor(values, rules.format);
        mFormat.showsPlus = mFormat.showsPlus && !mSides;
    }

    [[nodiscard]] std::string number(Stated stated) const {
        const bool isNamed = mSides && size(stated) != size({0});
        return isNamed ? nameOf(stated.value < 0) + " +" + size(stated) : bare(stated);
    }

    /// Writes a relation such as "≤ 10". On the side below, it is one of distances.
    [[nodiscard]] std::string beyond(Stated limit, bool isBelow, bool isIncluded) const {
        const bool isSideBelow = limit.value < 0 || (limit.value == 0 && isBelow);
        const bool isLess = mSides ? isBelow != isSideBelow : isBelow;
        const char* const inclusive = isLess ? "≤" : "≥";
        const char* const strict = isLess ? "<" : ">";
        const char* const sign = isIncluded ? inclusive : strict;
        return mSides ? fmt::format("{} {} +{}", nameOf(isSideBelow), sign, size(limit))
                      : fmt::format("{} {}", sign, bare(limit));
    }

    [[nodiscard]] std::string range(const std::string& pattern, Stated low, Stated high) const {
        if (number(low) == number(high)) {
            return number(low);
        }
        if (mSides && high.value <= 0) {
            return mSides->below + " +" + rangeText(pattern, size(high), size(low));
        }
        if (mSides && low.value >= 0) {
            return mSides->above + " +" + rangeText(pattern, size(low), size(high));
        }
        return mSides && size(low) == size(high) ? "±" + size(high)
                                                 : rangeText(pattern, number(low), number(high));
    }

  private:
    [[nodiscard]] std::string bare(Stated stated) const {
        return formatted(stated.value, mFormat, stated.digits);
    }
    [[nodiscard]] std::string size(Stated stated) const {
        return bare({std::abs(stated.value), stated.digits});
    }
    [[nodiscard]] std::string nameOf(bool isBelow) const {
        const SideNames& sides = mSides.value();
        return isBelow ? sides.below : sides.above;
    }

    std::optional<SideNames> mSides;
    NumberFormat mFormat;
};

/// Restates the breaks and the rules as offsets, where the sides have names.
void moveToOffsets(std::vector<double>& breaks, LabelRules& rules) {
    if (!rules.sides) {
        return;
    }
    const auto move = [&rules](double& value) { value = offsetOf(value, rules); };
    std::ranges::for_each(breaks, move);
    std::ranges::for_each(rules.typed, move);
    for (Interval& room : rules.rooms) {
        move(room.low);
        move(room.high);
    }
    for (auto* const number : {&rules.floor, &rules.ceiling, &rules.secondStart}) {
        if (*number) {
            move(**number);
        }
    }
    const double center = rules.sides->center;
    rules.typed.push_back(0);
    rules.isWhole = rules.isWhole && center == std::trunc(center);
}

void stopAtFloorAndCeiling(std::vector<double>& breaks, LabelRules& rules) {
    const auto stopAt = [&rules](double limit, double& end, bool& isOpen) {
        end = limit;
        isOpen = false;
        rules.typed.push_back(limit);
    };
    if (const auto floor = rules.floor;
        floor && *floor <= breaks[1] && (rules.isOpenBelow || *floor > breaks[0])) {
        stopAt(*floor, breaks.front(), rules.isOpenBelow);
    }
    if (const auto ceiling = rules.ceiling; ceiling && *ceiling >= breaks.end()[-2] &&
                                            (rules.isOpenAbove || *ceiling < breaks.back())) {
        stopAt(*ceiling, breaks.back(), rules.isOpenAbove);
    }
}

Labels labelsOfOffsets(const std::vector<double>& breaks, const LabelRules& rules) {
    Ends ends = endsOf(breaks, rules);
    const Wording wording(rules, ends.breaks);
    if (rules.secondStart) {
        LabelRules second = rules;
        second.rooms = {{-HUGE_VAL, *rules.secondStart}, {}};
        ends.lows.at(1) = endsOf({*rules.secondStart, breaks.at(2)}, second).lows[0];
    }
    if (rules.wraps) {
        ends.lows.front() = ends.breaks.front() = ends.breaks.back();
    }
    if (rules.wraps && rules.isWhole) {
        const double period = std::round(breaks.back() - breaks.front());
        ends.lows.front() = {ends.highs.back().value + 1 - period};
        for (double* const end : {&ends.lows.front().value, &ends.highs.front().value}) {
            *end += *end < (rules.beginsAtOne ? 1 : 0) ? period : 0;
        }
    }
    // A dash between two numbers is hard to tell from their signs.
    const bool hasSigns =
        !rules.sides && (rules.format.showsPlus ||
                         wording.number(ends.breaks[rules.isOpenBelow ? 1 : 0]).starts_with("−"));
    const std::string pattern =
        rules.rangeFormat.value_or(hasSigns ? "{low} to {high}" : "{low} – {high}");
    Labels labels{{},
                  {wording.number(ends.breaks.front())},
                  wording.beyond(ends.breaks.front(), true, false),
                  wording.beyond(ends.breaks.back(), false, false)};
    const std::size_t last = breaks.size() - 2;
    for (std::size_t i = 0; i <= last; ++i) {
        labels.classes.push_back(wording.range(pattern, ends.lows[i], ends.highs[i]));
        labels.breaks.push_back(wording.number(ends.breaks[i + 1]));
    }
    const auto highest = highestValues(breaks, rules.closed);
    if (rules.isOpenBelow) {
        labels.classes[0] = wording.beyond(ends.breaks[1], true, highest[0] >= breaks[1]);
        labels.breaks.front() = wording.beyond(ends.breaks.front(), true, true);
    }
    if (rules.isOpenAbove) {
        const bool ownsBreak = last == 0 || highest[last - 1] < breaks[last];
        labels.classes[last] = last == 0 && rules.isOpenBelow
                                   ? "All values"
                                   : wording.beyond(ends.breaks[last], false, ownsBreak);
        labels.breaks.back() = wording.beyond(ends.breaks.back(), false, true);
    }
    return labels;
}

}  // namespace

Labels labelsFor(const std::vector<double>& breaks, const LabelRules& rules) {
    std::vector<double> shown = breaks;
    LabelRules own = rules;
    moveToOffsets(shown, own);
    stopAtFloorAndCeiling(shown, own);
    return labelsOfOffsets(shown, own);
}

std::vector<std::string> breakTexts(const std::vector<double>& breaks, const LabelRules& rules) {
    std::vector<double> shown = breaks;
    LabelRules own = rules;
    moveToOffsets(shown, own);
    const auto stated = statedBreaks(shown, own);
    const Wording wording(own, stated);
    std::vector<std::string> texts(stated.size());
    std::ranges::transform(stated, texts.begin(),
                           [&wording](Stated number) { return wording.number(number); });
    return texts;
}

NumberWriter::NumberWriter(const ScaleTable& table)
    : mRules(labelRulesOf(table)),
      mEnds{offsetOf(statedNumber(table, table.breaks.front()), mRules),
            offsetOf(statedNumber(table, table.breaks.back()), mRules)} {}

std::string NumberWriter::text(double value) const {
    return Wording(mRules, {{mEnds.low}, {mEnds.high}}).number({offsetOf(value, mRules)});
}

std::string NumberWriter::lowEnd() const {
    const Wording wording(mRules, {{mEnds.low}, {mEnds.high}});
    return mRules.isOpenBelow ? wording.beyond({mEnds.low}, true, true)
                              : wording.number({mEnds.low});
}

std::string NumberWriter::highEnd() const {
    const Wording wording(mRules, {{mEnds.low}, {mEnds.high}});
    return mRules.isOpenAbove ? wording.beyond({mEnds.high}, false, true)
                              : wording.number({mEnds.high});
}

}  // namespace midtone
