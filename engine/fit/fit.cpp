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
#include "engine/methods/classes.h"
#include "engine/options/options.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/remembered.h"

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
    if (under) {
        table.under = {*under, ""};
    }
    if (over) {
        table.over = {*over, ""};
    }
}

Scale fitComposite(const Distribution& values, const Recipe& recipe, const Separators& separators) {
    if (values.channels().empty() && !values.isEmpty()) {
        refuseComposite(recipe);
    }
    Recipe gray = recipe;
    gray.composite.reset();
    gray.balance.reset();
    gray.colors = {{0, 0, 0}, {255, 255, 255}};
    gray.space = ColorSpace::Rgb;
    ScaleTable table = fit(values, gray, separators).table();
    table.recipe = recipe;
    for (std::size_t i = 0; i < values.channels().size() && recipe.balance != Balance::Pooled;
         ++i) {
        const Scale own = namingFile(fmt::format("Band {}", recipe.composite.value().at(i)),
                                     [&] { return fit(values.channels()[i], gray); });
        ChannelSteps& steps = table.channels.emplace_back(ChannelSteps{own.table().breaks});
        for (const Color color : own.table().colors) {
            steps.levels.push_back(color.red);
        }
    }
    return Scale(std::move(table));
}

}  // namespace

Scale fit(const Distribution& distribution, const Recipe& given, const Separators& separators) {
    checkOptions({given, {}});
    Recipe recipe = withDefaults(given, distribution.origin().hasCells());
    recipe.method = methodOf(recipe);
    checkHasShade(recipe);
    if (recipe.composite) {
        return fitComposite(distribution, recipe, separators);
    }
    if (recipe.balance) {
        throw BadOption(
            "balance applies only to a composite. Name its bands, or leave balance out.");
    }
    if (recipe.shade) {
        Recipe unlit = recipe;
        unlit.shade.reset();
        unlit.azimuth.reset();
        return relit(fit(distribution, unlit, separators), recipe, distribution.slopes());
    }
    if (methodOf(recipe).isAuto()) {
        ScaleTable table =
            fit(distribution, chosenRecipe(distribution, recipe), separators).table();
        table.asked = recipe;
        return Scale(std::move(table));
    }
    if (hidesBelow(recipe) || hidesAbove(recipe)) {
        Recipe clear = recipe;
        clear.under = hidesBelow(recipe) ? kTransparent : recipe.under;
        clear.over = hidesAbove(recipe) ? kTransparent : recipe.over;
        clear.hideBeyond.reset();
        ScaleTable table = fit(distribution, clear, separators).table();
        table.recipe.hideBeyond = true;
        table.recipe.under = recipe.under;
        table.recipe.over = recipe.over;
        return Scale(std::move(table));
    }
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
    return Scale(std::move(table));
}

std::optional<int> stepsOfOutline(const Recipe& recipe) {
    Recipe onlyColors;
    onlyColors.method = recipe.method;
    onlyColors.palette = recipe.palette;
    onlyColors.colors = recipe.colors;
    onlyColors.reverse = recipe.reverse;
    onlyColors.missing = recipe.missing;
    onlyColors.title = recipe.title;
    return recipe == onlyColors && !hasLandAndSea(recipe) &&
                   methodOf(recipe) == methodNamed("equalize")
               ? std::optional(kMaxClasses - 1)
               : std::nullopt;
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
