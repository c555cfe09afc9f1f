#include "engine/fit/describe.h"

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

/// The numbers that may label a class for one value, given the gaps on either side of it.
Interval roomOfOneValue(double value, Interval below, Interval above) {
    if (significantDigits(asMeant(value)) <= kMostTypedDigits) {
        return {above.low, below.high};
    }
    const double slack = 5e-6 * std::abs(value);
    return {std::max(below.low, value - slack), std::min(above.high, value + slack)};
}

/// For each break, the gap between the values on its two sides.
std::vector<Interval> roomsOf(const ScaleTable& table, const std::vector<Counted>& values) {
    const auto& breaks = table.breaks;
    const auto highest = highestValues(breaks, table.closed);
    std::vector<Interval> rooms(breaks.size());
    for (std::size_t i = 0; i < breaks.size(); ++i) {
        const double lastBelow = i == 0 ? justBelow(breaks[0]) : highest[i - 1];
        const auto above = std::ranges::upper_bound(values, lastBelow, {}, &Counted::value);
        // A label that ends on a value claims it, so only the class that owns the break may do so.
        const bool isOwnedAbove = lastBelow < breaks[i];
        const double low = above != values.begin() ? asMeant(above[-1].value) : -HUGE_VAL;
        const double high = above != values.end() ? asMeant(above->value) : HUGE_VAL;
        if (low < high) {
            rooms[i] =
                isOwnedAbove ? Interval{justAbove(low), high} : Interval{low, justBelow(high)};
        } else {
            // Only noise parts the two.
            rooms[i] = {high, high};
        }
        if (i > 0 && breaks[i] == breaks[i - 1]) {
            rooms[i] = rooms[i - 1] = roomOfOneValue(breaks[i], rooms[i - 1], rooms[i]);
        }
    }
    return rooms;
}

}  // namespace

void addCounts(ScaleTable& table, const FitInput& input) {
    const auto highest = highestValues(table.breaks, table.closed);
    table.counts.resize(highest.size());
    std::size_t index = 0;
    for (const Counted& counted : input.values) {
        while (index + 1 < highest.size() && counted.value > highest[index]) {
            ++index;
        }
        table.counts[index] += counted.count;
    }
    table.countBelow = input.countBelow;
    table.countAbove = input.countAbove;
}

void addLabels(ScaleTable& table, const FitInput& input, bool areWhole) {
    LabelRules rules = labelRulesOf(table);
    if (!table.isContinuous()) {
        rules.rooms = roomsOf(table, input.values);
    }
    // A manual end class that the data do not reach has no real outer break.
    if (table.recipe.breaks) {
        rules.isOpenBelow |= !table.under && table.breaks.front() < input.low;
        rules.isOpenAbove |= !table.over && table.breaks.back() > input.high;
    }
    const bool hasNoNegative = input.low >= 0 && input.center.value_or(0) >= 0;
    if (!rules.floor && !rules.isOpenBelow && hasNoNegative && table.breaks[1] >= 0) {
        rules.floor = 0;
    }
    if (const auto& breaks = table.breaks; table.recipe.breaks && breaks.size() > 2 &&
                                           breaks[0] == breaks[1] && input.values.size() > 1 &&
                                           input.values[1].value <= breaks[2] &&
                                           2 * input.values[1].value > breaks[1] + breaks[2]) {
        rules.secondStart = asMeant(input.values[1].value);
    }
    rules.isWhole = !table.isContinuous() && areWhole;
    Labels labels = labelsFor(table.breaks, rules);
    table.labels = labels.classes;
    if (table.isContinuous()) {
        const std::vector ends{statedNumber(table, table.breaks.front()),
                               statedNumber(table, table.breaks.back())};
        labels = labelsFor(
            ends,
            {.typed = ends, .format = rules.format, .sides = rules.sides, .hasEvenDigits = false});
    } else {
        table.breakLabels = labels.breaks;
        if (rules.isOpenBelow && table.countBelow == 0 && !rules.floor) {
            table.breakLabels.front().clear();
        }
        if (rules.isOpenAbove && table.countAbove == 0 && !rules.ceiling) {
            table.breakLabels.back().clear();
        }
    }
    if (table.under) {
        table.under->label = labels.under;
    }
    if (table.over) {
        table.over->label = labels.over;
    }
}

}  // namespace midtone
