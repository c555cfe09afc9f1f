#pragma once

#include "engine/distribution/distribution.h"
#include "engine/recipe/recipe.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Checks a recipe, and fills in its method and its defaults for such values. Throws BadOption.
[[nodiscard]] Recipe recipeToFit(const Recipe& given, const Origin& origin);

/// Fits a scale to the values as the recipe asks, with these separators in its labels' numbers.
/// The scale's own recipe has the defaults filled in.
/// The distribution may be empty where the recipe has both limits and its method needs no more.
/// Throws BadOption for a faulty recipe, and BadData if these values cannot serve it.
[[nodiscard]] Scale fit(const Distribution& distribution, const Recipe& given,
                        const Separators& separators = {});

/// Suggests a center to start from: zero if the data lie on both sides of it, and else a short
/// number near their median.
[[nodiscard]] double suggestedCenter(const Distribution& distribution);

}  // namespace midtone
