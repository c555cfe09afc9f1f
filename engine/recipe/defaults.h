#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/recipe/recipe.h"
#include "engine/values/origin.h"

// What a request gets where it names nothing. Every host takes its defaults from here, and
// docs/options.md lists them.
namespace midtone {

/// The color of missing features, and of missing cells on a map with its own legend.
inline constexpr Color kMissingGray{0xbd, 0xbd, 0xbd};

/// Names the method for a recipe without one.
[[nodiscard]] std::string_view defaultMethodName(const Recipe& recipe);

/// Gives the ramp for a recipe without one: about a center red below and blue above, as for loss
/// and gain, and else viridis.
[[nodiscard]] std::vector<Stop> defaultStops(const Recipe& recipe);

/// Gives the recipe with a palette's hinge as its center, unless it has one. About the hinge, each
/// side uses its whole half of the palette.
[[nodiscard]] Recipe aboutHinge(Recipe recipe, double hinge);

/// Does the same for a built-in palette of land and sea, and leaves any other recipe as it is.
[[nodiscard]] Recipe aboutSeaLevel(const Recipe& recipe);

/// Fills in the center that a palette implies, a period's palette and a color image's balance.
/// Cells about a center get blue below and red above, as for cold and warm, also where they share a
/// scale with features.
[[nodiscard]] Recipe withDefaults(Recipe recipe, bool hasCells);

/// Gives a scale's color for missing values, or nothing if they are not drawn. Features that have
/// no value are gray.
[[nodiscard]] std::optional<Color> missingColorOf(const Recipe& recipe, const Origin& origin);

/// Gives a new heatmap's recipe its colors, unless it has some. They let the map beneath show, and
/// grow darker and denser toward the hot spots.
[[nodiscard]] Recipe withHexagonColors(Recipe recipe);

/// Gives the recipe with a mesh's weight, which is area: most vertices crowd in a small part of it.
[[nodiscard]] Recipe withMeshWeight(Recipe recipe);

}  // namespace midtone
