#include "engine/fit/fit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/auto/choice.h"
#include "engine/base/number_text.h"
#include "engine/base/text_file.h"
#include "engine/color/palettes.h"
#include "engine/distribution/ranks.h"
#include "engine/fit/describe.h"
#include "engine/fit/periodic.h"
#include "engine/methods/classes.h"
#include "engine/options/options.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

std::vector<Color> colorsFor(const Classes& classes, const Ramp& ramp, const Recipe& recipe) {
    if (!recipe.center && !methodOf(recipe).isContinuous && classes.positions.size() > 1) {
        // A cyclic palette ends in the color that it begins with.
        const std::size_t count = classes.positions.size();
        auto colors = evenColors(recipe, count + (hasCyclicPalette(recipe) ? 1 : 0));
        colors.resize(count);
        return colors;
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
    if (under) {
        table.under = {*under, ""};
    }
    if (over) {
        table.over = {*over, ""};
    }
}

/// Gives the recipe with a clear color for the values that `hide-beyond` hides.
Recipe withClearEnds(const Recipe& recipe) {
    Recipe clear = recipe;
    clear.under = hidesBelow(recipe) ? kTransparent : recipe.under;
    clear.over = hidesAbove(recipe) ? kTransparent : recipe.over;
    return clear;
}

/// The recipe has its defaults, and a method other than `auto`.
ScaleTable tableFor(const Distribution& distribution, const Recipe& recipe,
                    const Separators& separators) {
    const Ramp ramp = rampOf(recipe);
    FitInput input = fitInputOf(distribution, recipe, needsDistribution(recipe));
    // A middle step of any width would carry one side's color over a hard edge.
    if (input.center && !input.neutral && methodOf(recipe).isContinuous && ramp.hasEdgeAt(0.5)) {
        input.neutral = {*input.center, *input.center};
    }
    const Classes classes = classesFor(input, recipe);

    ScaleTable table{.recipe = recipe,
                     .center = input.center,
                     .breaks = classes.breaks,
                     .colors = colorsFor(classes, ramp, recipe),
                     .closed = closedOf(recipe),
                     .missing = missingColorOf(recipe, distribution.origin()),
                     .separators = separators};
    cutAtLimits(table, input);
    table.origin = originToKeep(distribution, table.breaks);
    addCounts(table, input);
    addOutsideColors(table, classes, ramp);
    const bool areWhole = distribution.isWhole();
    addLabels(table, input, areWhole);
    table.isWhole =
        areWhole && input.high - input.low < kMillion &&
        std::ranges::any_of(table.breaks, [](double value) { return value != std::trunc(value); });
    return table;
}

}  // namespace

Recipe recipeToFit(const Recipe& given, const Origin& origin) {
    checkOptions({given, {}});
    Recipe recipe = withDefaults(given, origin.hasCells());
    recipe.method = methodOf(recipe);
    checkAllApply(recipe);
    return recipe;
}

Scale fit(const Distribution& distribution, const Recipe& given, const Separators& separators) {
    const Recipe asked = recipeToFit(given, distribution.origin());
    checkHasOneInput(asked);
    const bool isAuto = methodOf(asked).isAuto();
    const Recipe recipe =
        isAuto ? recipeToFit(chosenRecipe(distribution, asked), distribution.origin()) : asked;
    ScaleTable table = recipe.period ? periodicTable(distribution, recipe, separators)
                                     : tableFor(distribution, withClearEnds(recipe), separators);
    table.recipe = recipe;
    table.asked = isAuto ? std::optional(asked) : std::nullopt;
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
