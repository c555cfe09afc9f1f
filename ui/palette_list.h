#pragma once

#include <QString>
#include <QWidget>
#include <functional>
#include <string>

#include "engine/recipe/recipe.h"

namespace midtone {

/// Asks for a palette file, and gives empty text if the user cancels.
[[nodiscard]] QString askForPaletteFile(QWidget* parent);

/// Makes a list of the built-in palettes as pictures, grouped by their purpose. The group that
/// suits the recipe comes first. The caller owns the list.
[[nodiscard]] QWidget* createPaletteList(const Recipe& recipe,
                                         const std::function<void(const std::string&)>& choose);

}  // namespace midtone
