#pragma once

#include <string>

#include "engine/coloring/coloring.h"
#include "engine/recipe/recipe.h"

// The files that a name for the driver refers to. Anyone may have written that name, and a server
// may pass errors on, so these quote nothing from a file. They throw BadOption or BadData.
namespace midtone {

/// Throws for a local file that is a pipe or a device, which could be waited on forever.
void refuseSpecialFile(const std::string& name);

/// Reads a scale from its JSON, or from a file wherever GDAL can read one.
[[nodiscard]] Coloring coloringNamed(const std::string& fileOrJson);

/// Throws unless the recipe's palette is a built-in one, or a sound palette file.
void checkPalette(const Recipe& recipe);

}  // namespace midtone
