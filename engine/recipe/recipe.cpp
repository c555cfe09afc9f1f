#include "engine/recipe/recipe.h"

#include "engine/base/errors.h"
#include "engine/color/palettes.h"

namespace midtone {

namespace {

bool hasPaletteOf(const Recipe& recipe, PaletteKind kind) {
    const Palette* const palette = recipe.palette ? findPalette(*recipe.palette) : nullptr;
    return palette != nullptr && palette->kind == kind;
}

}  // namespace

int classesOf(const Recipe& recipe) {
    if (recipe.period) {
        return recipe.classes.value_or(8);
    }
    return recipe.classes.value_or(recipe.center ? 9
                                                 : recipe.method.value_or(Method()).usualClasses);
}

Closed closedOf(const Recipe& recipe) {
    return recipe.closed.value_or(Closed::Right);
}

bool hidesBelow(const Recipe& recipe) {
    return recipe.hideBeyond.value_or(false) && !recipe.under && (recipe.min || recipe.clip);
}

bool hidesAbove(const Recipe& recipe) {
    return recipe.hideBeyond.value_or(false) && !recipe.over && (recipe.max || recipe.clip);
}

std::optional<double> typedCenter(const Recipe& recipe) {
    const double* const number = recipe.center ? std::get_if<double>(&*recipe.center) : nullptr;
    return number != nullptr ? std::optional(*number) : std::nullopt;
}

bool hasLandAndSea(const Recipe& recipe) {
    return hasPaletteOf(recipe, PaletteKind::LandAndSea);
}

bool hasCyclicPalette(const Recipe& recipe) {
    return hasPaletteOf(recipe, PaletteKind::Cyclic);
}

std::optional<std::string> weightToRead(const Recipe& recipe) {
    return recipe.weight == kDistinctWeight || recipe.weight == kNoWeight ? std::nullopt
                                                                          : recipe.weight;
}

bool weighsCellsByArea(const Recipe& recipe) {
    const auto weight = weightToRead(recipe);
    if (weight && *weight != kAreaWeight) {
        throw BadOption("weight: a raster has no field \"" + *weight + "\". Use area or distinct.");
    }
    return weight.has_value();
}

}  // namespace midtone
