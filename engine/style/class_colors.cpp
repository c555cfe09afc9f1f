#include "engine/style/class_colors.h"

#include <algorithm>

#include "engine/recipe/recipe_colors.h"

namespace midtone {
namespace {

bool hasClassesOnBothSides(const Recipe& recipe) {
    const auto center = typedCenter(recipe);
    return center && recipe.breaks && recipe.breaks->front() <= *center &&
           *center <= recipe.breaks->back();
}

}  // namespace

Recipe withClassColors(Recipe recipe, const std::vector<Color>& colors,
                       std::optional<Color> ofCenter) {
    const auto center = typedCenter(recipe);
    if (!center || !recipe.breaks) {
        recipe.colors = colors;
        return recipe;
    }
    const auto& breaks = *recipe.breaks;
    const auto below = std::ranges::upper_bound(breaks, *center) - breaks.begin();
    const bool hasNeutral = !std::ranges::binary_search(breaks, *center);
    const auto above = std::ssize(colors) - below - (hasNeutral ? 1 : 0);
    std::vector<Stop> stops;
    for (std::ptrdiff_t i = 0; const Color color : colors) {
        const auto step = i - below + (i < below || hasNeutral ? 0 : 1);
        stops.push_back({0.5 + 0.5 * (static_cast<double>(step) /
                                      static_cast<double>(i < below ? below : above)),
                         color});
        ++i;
    }
    if (ofCenter) {
        stops.insert(stops.begin() + below, {0.5, *ofCenter});
    }
    recipe.sides = below == above ? std::nullopt : std::optional(Sides::Full);
    return withStops(recipe, stops);
}

Recipe withColorsKept(Recipe after, const Recipe& before, std::size_t changed) {
    std::vector<Color> colors = before.colors.value_or(std::vector<Color>());
    if (!before.breaks || !after.breaks || colors.size() != before.breaks->size() + 1 ||
        changed >= colors.size() || before.neutral || before.reverse.value_or(false) ||
        (before.center && !(hasClassesOnBothSides(before) && hasClassesOnBothSides(after))) ||
        withClassColors(before, colors) != before) {
        return after;
    }
    const auto own = colors.begin() + static_cast<std::ptrdiff_t>(changed);
    if (after.breaks->size() < before.breaks->size()) {
        colors.erase(own);
    } else {
        // The lower half keeps its color, as it keeps its label. Past the last color, it darkens.
        const Color next = own + 1 != colors.end() ? own[1] : Color{0, 0, 0, own->alpha};
        colors.insert(own + 1, Ramp(evenStops({*own, next}), ColorSpace::Lab).at(1.0 / 3));
    }
    return colors.size() == after.breaks->size() + 1 ? withClassColors(std::move(after), colors)
                                                     : after;
}

}  // namespace midtone
