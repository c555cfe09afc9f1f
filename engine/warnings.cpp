#include "engine/warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/legend_rows.h"
#include "engine/recipe_colors.h"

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

}  // namespace

std::vector<std::string> colorWarnings(const Recipe& recipe) {
    std::vector<std::string> warnings;
    if (recipe.center && isSequential(rampOf(recipe))) {
        warnings.push_back(fmt::format(
            "{} is sequential, so nothing in it marks the center. Use a diverging palette, such "
            "as RdBu.",
            recipe.palette ? "The palette " + *recipe.palette : "The ramp"));
    }
    Recipe unbiased = recipe;
    unbiased.bias.reset();
    if (recipe.bias.value_or(1) != 1 &&
        evenColors(recipe, kMaxClasses) == evenColors(unbiased, kMaxClasses)) {
        warnings.emplace_back(
            "bias changes nothing here: it moves the colors between the ends and the center, and "
            "this ramp has none. Add colors, or use the method power.");
    }
    return warnings;
}

std::vector<std::string> warningsFor(const Scale& scale, const Distribution& fitted) {
    const ScaleTable& table = scale.table();
    const Recipe& recipe = table.recipe;
    auto warnings = colorWarnings(recipe);
    const bool passesFloor = recipe.floor && fitted.min() < *recipe.floor;
    if (!fitted.isEmpty() && (passesFloor || (recipe.ceiling && fitted.max() > *recipe.ceiling))) {
        warnings.push_back(fmt::format(
            "The data run from {} to {}, past {}, which changes only a label. To end the scale "
            "there, use {}.",
            fitted.min(), fitted.max(), passesFloor ? "floor" : "ceiling",
            passesFloor ? "min" : "max"));
    }
    std::set<std::string> labels;
    for (const LegendRow& row : legendRows(scale)) {
        if (!labels.insert(row.label).second) {
            warnings.push_back(fmt::format(
                "Two classes have the label \"{}\". Give number-format more digits.", row.label));
            break;
        }
    }
    return warnings;
}

}  // namespace midtone
