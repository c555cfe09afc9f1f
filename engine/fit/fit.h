#pragma once

#include "engine/distribution/distribution.h"
#include "engine/recipe/recipe.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Throws BadOption for a faulty recipe, and BadData if these values cannot serve it.
/// The distribution may be empty where the recipe has both limits and its method needs no more.
/// The separators are those of the numbers in its labels.
[[nodiscard]] Scale fit(const Distribution& distribution, const Recipe& recipe,
                        const Separators& separators = {});

/// A center to start from: zero if the data lie on both sides of it, else a short number near
/// their median.
[[nodiscard]] double suggestedCenter(const Distribution& distribution);

}  // namespace midtone
