#include "engine/recipe/defaults.h"

#include "engine/color/palettes.h"

namespace midtone {

std::string_view defaultMethodName(const Recipe& recipe) {
    return recipe.center || recipe.classes || recipe.period || hasCyclicPalette(recipe)
               ? "auto"
               : "equalize";
}

std::vector<Stop> defaultStops(const Recipe& recipe) {
    if (recipe.center) {
        return evenStops({parseColor("#b2182b"), parseColor("white"), parseColor("#2166ac")});
    }
    return findPalette("viridis")->stops();
}

Recipe aboutHinge(Recipe recipe, double hinge) {
    recipe.center = recipe.center.value_or(hinge);
    if (!recipe.sides && typedCenter(recipe) == hinge) {
        recipe.sides = Sides::Full;
    }
    return recipe;
}

Recipe aboutSeaLevel(const Recipe& recipe) {
    return hasLandAndSea(recipe) ? aboutHinge(recipe, 0) : recipe;
}

Recipe withDefaults(Recipe recipe, bool hasCells) {
    recipe = aboutSeaLevel(recipe);
    if (recipe.center && hasCells && !recipe.colors && !recipe.palette) {
        recipe.palette = "RdBu_r";
    }
    if (recipe.period && !recipe.colors && !recipe.palette) {
        recipe.palette = "romaO";
    }
    if (recipe.composite && !recipe.balance) {
        recipe.balance = Balance::Pooled;
    }
    if (recipe.weight == kNoWeight) {
        recipe.weight.reset();
    }
    return recipe;
}

std::optional<Color> missingColorOf(const Recipe& recipe, const Origin& origin) {
    if (recipe.missing) {
        return recipe.missing != kTransparent ? recipe.missing : std::nullopt;
    }
    const bool isNeeded = origin.kind == ValueKind::Features && origin.has(Sign::Missing);
    return isNeeded ? std::optional(kMissingGray) : std::nullopt;
}

Recipe withHexagonColors(Recipe recipe) {
    if (!recipe.center && !recipe.period && !recipe.colors && !recipe.palette) {
        recipe.colors = {parseColor("#fed97670"), parseColor("#feb24c88"), parseColor("#fd8d3c9c"),
                         parseColor("#e31a1cb0"), parseColor("#67000dd8")};
    }
    return recipe;
}

Recipe withMeshWeight(Recipe recipe) {
    recipe.weight = recipe.weight.value_or(std::string(kAreaWeight));
    return recipe;
}

}  // namespace midtone
