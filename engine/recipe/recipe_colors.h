#pragma once

#include <filesystem>
#include <vector>

#include "engine/color/color_table.h"
#include "engine/color/ramp.h"
#include "engine/recipe/recipe.h"

// Turns a recipe's color options into ramps and colors.
namespace midtone {

/// Gives the recipe with these as its `colors`, and as its `stops` unless they are evenly spaced.
[[nodiscard]] Recipe withStops(Recipe recipe, const std::vector<Stop>& stops);

/// Finds the file that the recipe's `palette` names, unless a built-in palette is called so.
[[nodiscard]] std::optional<std::filesystem::path> paletteFileOf(const Recipe& recipe);

/// Reads that file. Nothing else reads palette files, so scales, styles and VRTs never depend on
/// one. Throws BadOption if there is no such palette or file, and BadData if the file is faulty.
[[nodiscard]] std::optional<ColorTable> readPaletteFile(const Recipe& recipe);

/// Gives the recipe with the table's colors and stops in place of its `palette`, about its hinge
/// if that is a hard one.
[[nodiscard]] Recipe withColorTable(Recipe recipe, const ColorTable& table);

/// Replaces a `palette` that names a file with that file's colors. Throws as readPaletteFile does.
[[nodiscard]] Recipe withPaletteFileRead(const Recipe& recipe);

/// Makes the ramp that the recipe asks for. Throws BadOption if `palette` is not a built-in one.
[[nodiscard]] Ramp rampOf(const Recipe& recipe);

/// Gives evenly spaced colors from one end of the ramp to the other. Without a center or a bias,
/// a ColorBrewer palette gives its own set of that size instead.
[[nodiscard]] std::vector<Color> evenColors(const Recipe& recipe, std::size_t count);

}  // namespace midtone
