#include "engine/formats/format_1.h"

#include "engine/color/palettes.h"
#include "engine/recipe/recipe_colors.h"

namespace midtone {

Recipe fromFormat1(Recipe recipe) {
    if (!recipe.method) {
        recipe.method = methodNamed(recipe.center || recipe.period ? "linear" : "equalize");
    }
    if (recipe.method->isAuto() && recipe.center) {
        recipe.ratio = recipe.ratio.value_or(1);
    }
    if (recipe.center && !recipe.colors && !recipe.palette) {
        recipe.colors = {parseColor("#b2182b"), parseColor("white"), parseColor("#2166ac")};
    }
    // Such a palette implied nothing, and neither do its bare colors.
    if (const std::string name = recipe.palette.value_or("");
        hasLandAndSea(recipe) || hasCyclicPalette(recipe)) {
        if (namesAReversal(name)) {
            recipe.reverse = !recipe.reverse.value_or(false);
        }
        recipe = withStops(recipe, findPalette(name)->stops());
    }
    if (recipe.composite && !recipe.balance) {
        recipe.balance = Balance::Separate;
    }
    // A clear color that was asked for had a row in the legend, as any but this one still has.
    if (recipe.missing == kTransparent) {
        recipe.missing = Color{255, 255, 255, 0};
    }
    recipe.missing = recipe.missing.value_or(kTransparent);
    // It was a field's name, which is found in any letter case.
    if (recipe.weight == kNoWeight) {
        recipe.weight = "None";
    }
    return recipe;
}

Options fromFormat1(Options options) {
    options.recipe = fromFormat1(options.recipe);
    options.values.hasNoFills = true;
    options.values.totals = Totals::Keep;
    return options;
}

}  // namespace midtone
