#pragma once

#include <QWidget>
#include <functional>
#include <string>

#include "engine/recipe/recipe.h"

namespace midtone {

/// Makes a list of the built-in palettes as pictures, grouped by their purpose. The group that
/// suits the recipe comes first. The caller owns the list.
[[nodiscard]] QWidget* createPaletteList(const Recipe& recipe,
                                         const std::function<void(const std::string&)>& choose);

}  // namespace midtone
