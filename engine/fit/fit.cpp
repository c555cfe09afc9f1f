#include "engine/fit/fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/distribution/ranks.h"
#include "engine/methods/classes.h"
#include "engine/options/options.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

std::vector<Color> colorsFor(const Classes& classes, const Ramp& ramp, const Recipe& recipe) {
    if (!recipe.center && !methodOf(recipe).isContinuous && classes.positions.size() > 1) {
        return evenColors(recipe, classes.positions.size());
    }
    std::vector<Color> colors;
    for (const double position : classes.positions) {
        colors.push_back(ramp.at(position));
    }
    return colors;
}

/// `under` and `over` begin exactly at the limits, wherever the method ended its classes.
void cutAtLimits(ScaleTable& table, const FitInput& input) {
    const Recipe& recipe = table.recipe;
    auto& breaks = table.breaks;
    const auto highest = highestValues(breaks, table.closed);
    const auto classOf = [&highest](double value) {
        return std::lower_bound(highest.begin(), highest.end() - 1, value) - highest.begin();
    };
    if (recipe.over && (recipe.max || recipe.clip)) {
        const auto count = classOf(input.high) + 1;
        table.colors.erase(table.colors.begin() + count, table.colors.end());
        breaks.erase(breaks.begin() + count, breaks.end());
        breaks.push_back(input.high);
    }
    if (recipe.under && (recipe.min || recipe.clip)) {
        const auto first = classOf(input.low);
        table.colors.erase(table.colors.begin(), table.colors.begin() + first);
        breaks.erase(breaks.begin(), breaks.begin() + first);
        breaks.front() = input.low;
    }
}

/// Besides the colors that were asked for: where the classes end at the center, values past it
/// must not get the wrong side's color.
void addOutsideColors(ScaleTable& table, const Classes& classes, const Ramp& ramp) {
    auto under = table.recipe.under;
    auto over = table.recipe.over;
    const double first = classes.positions.front();
    if (table.center && !under && (first > 0.5 || (first == 0.5 && ramp.hasEdgeAt(0.5)))) {
        under = ramp.before(0.5);
    }
    if (table.center && !over && classes.positions.back() < 0.5) {
        over = ramp.at(0.5);
    }
    if (!under && !over) {
        return;
    }
    const auto texts = breakTexts(table.breaks, labelRulesOf(table));
    if (under) {
        table.under = {*under, "< " + texts.front()};
    }
    if (over) {
        table.over = {*over, "> " + texts.back()};
    }
}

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

void addLabels(ScaleTable& table, const FitInput& input, const Distribution& distribution) {
    const Recipe& recipe = table.recipe;
    LabelRules rules = labelRulesOf(table);
    // A manual end class that the data do not reach has no real outer break.
    if (recipe.breaks) {
        rules.isOpenBelow |= !table.under && table.breaks.front() < input.low;
        rules.isOpenAbove |= !table.over && table.breaks.back() > input.high;
    }
    const bool hasNoNegative = input.low >= 0 && input.center.value_or(0) >= 0;
    if (!rules.floor && !rules.isOpenBelow && hasNoNegative && table.breaks[1] >= 0) {
        rules.floor = 0;
    }
    rules.isWhole = !methodOf(recipe).isContinuous && distribution.isWhole();
    table.labels = classLabels(table.breaks, rules);
}

}  // namespace

Scale fit(const Distribution& distribution, const Recipe& recipe, const Separators& separators) {
    checkOptions({recipe, {}});
    const Ramp ramp = rampOf(recipe);
    FitInput input = fitInputOf(distribution, recipe, needsDistribution(recipe));
    // A middle step of any width would carry one side's color over a hard edge.
    if (input.center && !input.neutral && methodOf(recipe).isContinuous && ramp.hasEdgeAt(0.5)) {
        input.neutral = {*input.center, *input.center};
    }
    const Classes classes = methodOf(recipe).rule(input, recipe);

    ScaleTable table{.recipe = recipe,
                     .center = input.center,
                     .breaks = classes.breaks,
                     .colors = colorsFor(classes, ramp, recipe),
                     .closed = closedOf(recipe),
                     .missing = recipe.missing,
                     .separators = separators};
    table.recipe.method = methodOf(recipe);
    cutAtLimits(table, input);
    addCounts(table, input);
    addOutsideColors(table, classes, ramp);
    addLabels(table, input, distribution);
    return Scale(std::move(table));
}

double suggestedCenter(const Distribution& distribution) {
    if (distribution.isEmpty() || (distribution.min() < 0 && distribution.max() > 0)) {
        return 0;
    }
    const double median = medianOf(distribution.values());
    const double room = std::min(median - distribution.min(), distribution.max() - median);
    for (int digits = 1; digits < significantDigits(median); ++digits) {
        const double rounded = roundToDigits(median, digits);
        if (std::abs(rounded - median) <= room / 10) {
            return rounded;
        }
    }
    return median;
}

}  // namespace midtone
