#include "engine/style/edits.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/legend/ticks.h"
#include "engine/methods/method_table.h"
#include "engine/options/options.h"
#include "engine/style/class_colors.h"

namespace midtone {
namespace {

bool isClassed(const Scale& scale) {
    return !scale.table().isContinuous();
}

void tidy(std::vector<double>& breaks) {
    std::ranges::sort(breaks);
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
}

std::vector<double> someRoundBreaks(const ScaleTable& table) {
    std::vector<double> breaks;
    for (const Tick& tick :
         usualTicks(BarAxis(table, Spacing::ByColor), [](const auto&) { return 0.1; })) {
        if (table.breaks.front() < tick.value && tick.value < table.breaks.back()) {
            breaks.push_back(tick.value);
        }
    }
    return breaks;
}

/// The class that holds the center, if it has a width.
std::optional<Interval> neutralClassOf(const ScaleTable& table) {
    const auto next = std::ranges::upper_bound(table.breaks, table.center.value_or(HUGE_VAL));
    const bool isInside =
        next != table.breaks.begin() && next != table.breaks.end() && next[-1] < table.center;
    return isInside ? std::optional(Interval{next[-1], *next}) : std::nullopt;
}

/// The class's place among those of the manual breaks, which have none for just the center.
std::size_t manualPlaceOf(const Scale& scale, std::size_t index) {
    const auto& breaks = scale.table().breaks;
    const auto own = breaks.begin() + static_cast<std::ptrdiff_t>(index) + 1;
    return index - (index > 1 && std::adjacent_find(breaks.begin() + 1, own) != own ? 1 : 0);
}

Recipe withBreaks(const Recipe& recipe, const Scale& scale, std::size_t changed,
                  std::optional<double> removed, std::optional<double> added) {
    Recipe manual = asManual(recipe, scale);
    std::vector<double> breaks = scale.classCount() > 1 || methodOf(recipe).isManual()
                                     ? manual.breaks.value_or(std::vector<double>())
                                     : std::vector<double>();
    std::erase(breaks, removed);
    if (added) {
        breaks.push_back(*added);
    }
    if (breaks.empty()) {
        throw BadOption(
            "Manual classes are at least two. Move the break, or choose another method.");
    }
    tidy(breaks);
    manual.breaks = breaks;
    return withColorsKept(manual, recipe, manualPlaceOf(scale, changed));
}

/// The movable breaks, without the ends of the neutral class.
std::vector<double> removableBreaks(const Scale& scale) {
    auto breaks = movableBreaks(scale);
    if (const auto neutral = neutralClassOf(scale.table())) {
        std::erase(breaks, neutral->low);
        std::erase(breaks, neutral->high);
    }
    return breaks;
}

/// Manual classes with these breaks and one at the center, in place of a neutral class.
Recipe partedAtCenter(const Recipe& recipe, const Scale& scale, std::size_t index,
                      std::vector<double> breaks) {
    Recipe parted = asManual(recipe, scale);
    parted.neutral.reset();
    breaks.push_back(scale.table().center.value_or(0));
    tidy(breaks);
    parted.breaks = breaks;
    return withColorsKept(parted, recipe, index);
}

}  // namespace

Recipe asManual(Recipe recipe, const Scale& scale) {
    const ScaleTable& table = scale.table();
    if (table.asked && methodOf(recipe).isAuto()) {
        recipe = table.recipe;
        recipe.breaks.reset();
    }
    auto breaks = isClassed(scale) ? movableBreaks(scale) : someRoundBreaks(table);
    // Without the center among them, the two classes beside it could become one neutral class.
    if (table.center && !recipe.neutral && !(isClassed(scale) && neutralClassOf(table)) &&
        table.breaks.front() < *table.center && *table.center < table.breaks.back()) {
        breaks.push_back(*table.center);
    }
    if (breaks.empty()) {
        breaks.push_back(table.breaks.front() / 2 + table.breaks.back() / 2);
    }
    tidy(breaks);
    recipe.breaks = methodOf(recipe).isManual() && recipe.breaks ? recipe.breaks : breaks;
    recipe.method = methodNamed("manual");
    // The breaks are snapped already, and one that is moved must stay where it is put.
    recipe.snap.reset();
    return withoutUnusedOptions(recipe);
}

std::vector<double> movableBreaks(const Scale& scale) {
    if (!isClassed(scale) || scale.table().recipe.period) {
        return {};
    }
    const ScaleTable& table = scale.table();
    std::vector<double> breaks(table.breaks.begin() + 1, table.breaks.end() - 1);
    if (table.center) {
        const auto next =
            std::upper_bound(table.breaks.begin() + 1, table.breaks.end() - 1, *table.center);
        std::erase_if(breaks, [&](double value) {
            return value == table.center ||
                   (table.recipe.neutral > 0.0 && (value == *next || value == *(next - 1)));
        });
    }
    tidy(breaks);
    return breaks;
}

Recipe withBreakMoved(const Recipe& recipe, const Scale& scale, double from, double to) {
    Recipe manual = asManual(recipe, scale);
    if (auto& breaks = manual.breaks) {
        std::replace(breaks->begin(), breaks->end(), from, to);
        // A class is neutral only while the center is its middle.
        const double center = scale.table().center.value_or(0);
        if (const auto neutral = neutralClassOf(scale.table());
            neutral && to != center && (from == neutral->low || from == neutral->high)) {
            std::replace(breaks->begin(), breaks->end(),
                         from == neutral->low ? neutral->high : neutral->low,
                         withoutNoise(2 * center - to));
        }
        tidy(*breaks);
    }
    return manual;
}

Recipe withClassEndingAt(const Recipe& recipe, const Scale& scale, std::size_t index, double end) {
    const ScaleTable& table = scale.table();
    const auto& breaks = table.breaks;
    const double from = breaks.at(index + 1);
    // The outer breaks give way, and a class for just the center moves with that.
    const auto inner = std::span(breaks).subspan(1, breaks.size() - 2);
    const auto below = std::ranges::lower_bound(inner, from);
    const auto above = std::ranges::upper_bound(inner, from);
    if (below != inner.begin() && end <= below[-1]) {
        throw BadOption("This class begins at {}. Type a greater number.", below[-1]);
    }
    if (above != inner.end() && end >= *above) {
        throw BadOption("The next class ends at {}. Type a smaller number.", *above);
    }
    if (index + 1 == scale.classCount()) {
        Recipe manual = scale.classCount() > 1 ? asManual(recipe, scale) : recipe;
        manual.max = end;
        return manual;
    }
    const auto movable = movableBreaks(scale);
    if (!table.center || std::ranges::binary_search(movable, from)) {
        return withBreakMoved(recipe, scale, from, end);
    }
    Recipe manual = asManual(recipe, scale);
    manual.center = *table.center;
    if (from == *table.center) {
        return withCenterAt(manual, end);
    }
    manual.neutral = withoutNoise(std::abs(end - *table.center));
    return manual;
}

Recipe withClassAdded(const Recipe& recipe, const Scale& scale) {
    const auto& breaks = scale.table().breaks;
    const auto last = breaks.end() - 2;
    const auto before = std::ranges::lower_bound(breaks, *last);
    if (before == breaks.begin()) {
        return withClassSplit(recipe, scale, scale.classCount() - 1);
    }
    // About as wide as the class before.
    const double width = *last - before[-1];
    return withBreaks(recipe, scale, scale.classCount() - 1, {},
                      roundestBetween(*last + 0.9 * width, *last + 1.1 * width));
}

Recipe withClassSplit(const Recipe& recipe, const Scale& scale, std::size_t index) {
    const ScaleTable& table = scale.table();
    const double low = table.breaks.at(index);
    const double high = table.breaks.at(index + 1);
    if (low < table.center && table.center < high) {
        auto breaks = movableBreaks(scale);
        breaks.insert(breaks.end(), index > 0 ? 1 : 0, low);
        breaks.insert(breaks.end(), index + 1 < scale.classCount() ? 1 : 0, high);
        return partedAtCenter(recipe, scale, index, breaks);
    }
    const double middle = roundestBetween(std::lerp(low, high, 0.4), std::lerp(low, high, 0.6));
    if (!(low < middle && middle < high)) {
        throw BadOption("This class holds a single value, so it cannot be split. Choose another.");
    }
    return withBreaks(recipe, scale, index, {}, middle);
}

std::optional<std::size_t> heirOfClass(const Scale& scale, std::size_t index) {
    const ScaleTable& table = scale.table();
    const auto movable = removableBreaks(scale);
    if (index + 1 < scale.classCount() &&
        std::ranges::binary_search(movable, table.breaks[index + 1])) {
        return index + 1;
    }
    return index > 0 && std::ranges::binary_search(movable, table.breaks[index])
               ? std::optional(index - 1)
               : std::nullopt;
}

Recipe withClassDeleted(const Recipe& recipe, const Scale& scale, std::size_t index) {
    const ScaleTable& table = scale.table();
    if (const auto heir = heirOfClass(scale, index)) {
        return withBreaks(recipe, scale, index, table.breaks[std::max(index, *heir)], {});
    }
    const auto neutral = neutralClassOf(table);
    if (!neutral || neutral->low != table.breaks.at(index)) {
        throw BadOption(
            "No class beside this one can take its values: the center and each side of it keep "
            "one. Delete another class.");
    }
    // Each side takes its half.
    return partedAtCenter(recipe, scale, index, removableBreaks(scale));
}

Recipe withCenterAt(Recipe recipe, double center) {
    if (const auto old = typedCenter(recipe); old && recipe.breaks) {
        std::replace(recipe.breaks->begin(), recipe.breaks->end(), *old, center);
        tidy(*recipe.breaks);
    }
    recipe.center = center;
    return recipe;
}

}  // namespace midtone
