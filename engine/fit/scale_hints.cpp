#include "engine/fit/scale_hints.h"

#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <set>

#include "engine/fit/periodic.h"
#include "engine/legend/rows.h"
#include "engine/legend/ticks.h"
#include "engine/methods/method_table.h"
#include "engine/options/options.h"
#include "engine/recipe/recipe_colors.h"
#include "engine/scale/stated_numbers.h"

namespace midtone {
namespace {

/// Whether lightness runs one way from end to end, so that nothing marks the middle.
bool isSequential(const Ramp& ramp) {
    constexpr int kSteps = 8;
    constexpr double kClearStep = 1;
    const auto lightness = [&ramp](int step) {
        return coordinatesOf(ramp.at(static_cast<double>(step) / kSteps), ColorSpace::Lab)[0];
    };
    const double sign = lightness(kSteps) < lightness(0) ? -1 : 1;
    for (int step = 0; step < kSteps; ++step) {
        if (sign * (lightness(step + 1) - lightness(step)) < kClearStep) {
            return false;
        }
    }
    return !ramp.hasEdgeAt(0.5);
}

/// Whether some clear color of one side looks like one of the other.
bool hasAlikeSides(const Ramp& ramp, Deficiency deficiency) {
    // As a distance in Lab. The palettes that ColorBrewer rates as safe stay above 26.
    constexpr double kClearDifference = 20;
    const auto seenAt = [&](double position) {
        return coordinatesOf(seenWith(deficiency, ramp.at(position)), ColorSpace::Lab);
    };
    constexpr std::array kDistances{0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5};
    for (const double below : kDistances) {
        for (const double above : kDistances) {
            const Coordinates a = seenAt(0.5 - below);
            const Coordinates b = seenAt(0.5 + above);
            if (std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < kClearDifference) {
                return true;
            }
        }
    }
    return false;
}

void addHintOnOneSide(const ScaleTable& table, std::vector<std::string>& texts) {
    const bool hasBelow = table.breaks.front() < table.center || table.countBelow > 0;
    const bool hasAbove = table.breaks.back() > table.center || table.countAbove > 0;
    // A palette of land and sea has full sides, and a map of land alone is nothing odd.
    if (table.center && hasBelow != hasAbove && table.recipe.sides != Sides::Full) {
        texts.push_back(
            fmt::format("No values lie {} the center, {}, so half of the ramp is unused.",
                        hasBelow ? "above" : "below", statedNumber(table, *table.center)));
    }
}

void addHintOnTicks(const ScaleTable& table, std::vector<std::string>& texts) {
    std::vector<double> beyond = table.recipe.ticks.value_or(std::vector<double>());
    std::erase_if(beyond, [&table](double value) { return hasPlaceOnBar(table, value); });
    if (!beyond.empty()) {
        texts.push_back(
            fmt::format("The bar runs from {:g} to {:g}, so it has no tick at {}. Give ticks in "
                        "the values' own unit, or widen the bar with min and max.",
                        statedNumber(table, table.breaks.front()),
                        statedNumber(table, table.breaks.back()), fmt::join(beyond, ", ")));
    }
}

}  // namespace

Notes hintsOnColors(const Recipe& recipe) {
    std::vector<std::string> texts;
    const Ramp ramp = rampOf(recipe);
    if (recipe.center && isSequential(ramp)) {
        texts.push_back(
            fmt::format("{} is sequential, so nothing in it marks the center. Use a diverging "
                        "palette, such as RdBu.",
                        recipe.palette ? "The palette " + *recipe.palette : "The ramp"));
    } else if (recipe.center && !ramp.hasEdgeAt(0.5) &&
               (hasAlikeSides(ramp, Deficiency::Protanopia) ||
                hasAlikeSides(ramp, Deficiency::Deuteranopia))) {
        texts.emplace_back(
            "The two sides are hard to tell apart with red-green color blindness. RdBu, BrBG and "
            "PuOr are safe.");
    }
    if (hasCyclicPalette(recipe) && recipe.method && recipe.method->name == "equalize") {
        texts.emplace_back(
            "Equalized, a cyclic palette's colors do not follow the angle. Leave method out, and "
            "set period.");
    }
    Recipe unbiased = recipe;
    unbiased.bias.reset();
    if (recipe.bias.value_or(1) != 1 &&
        evenColors(recipe, kMaxClasses) == evenColors(unbiased, kMaxClasses)) {
        texts.emplace_back(
            "bias changes nothing here: it moves the colors between the ends and the center, and "
            "this ramp has none. Add colors, or use the method power.");
    }
    return notesOf(texts, Level::Taste);
}

Notes hintsOn(const Scale& scale, const Distribution& fitted) {
    const ScaleTable& table = scale.table();
    const Recipe& recipe = table.recipe;
    std::vector<std::string> texts;
    addHintOnOneSide(table, texts);
    addHintOnTicks(table, texts);
    const bool passesFloor = recipe.floor && fitted.min() < *recipe.floor;
    if (!fitted.isEmpty() && (passesFloor || (recipe.ceiling && fitted.max() > *recipe.ceiling))) {
        texts.push_back(
            fmt::format("The data run from {} to {}, past {}, which changes only a label. To end "
                        "the scale there, use {}.",
                        fitted.min(), fitted.max(), passesFloor ? "floor" : "ceiling",
                        passesFloor ? "min" : "max"));
    }
    // One step of a continuous scale holds this much anyway.
    constexpr double kHarmlessPool = 1.0 / kMaxClasses;
    if (const double share = needsDistribution(recipe) ? fitted.fullestPool() : 0;
        share > kHarmlessPool) {
        texts.push_back(
            fmt::format("There are too many distinct values to keep apart, and {:.2f} % of the "
                        "data count as one value. That is right if they are equal. If they only "
                        "lie close together among many outliers, make the outliers no-data.",
                        100 * share));
    }
    std::set<std::string> labels;
    for (const LegendRow& row : legendRows(scale)) {
        if (hasRamp(recipe) && !labels.insert(row.label).second) {
            texts.push_back(fmt::format(
                "Two classes have the label \"{}\". Give number-format more digits.", row.label));
            break;
        }
    }
    Notes hints = notesOnPeriod(scale, fitted);
    append(hints, hintsOnColors(recipe));
    append(hints, notesOf(texts, Level::Taste));
    return hints;
}

}  // namespace midtone
