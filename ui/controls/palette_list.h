#pragma once

#include <QMenu>
#include <QString>
#include <QToolButton>
#include <functional>
#include <string>

#include "engine/recipe/recipe.h"

namespace midtone {

/// Asks for a palette file, and gives empty text if the user cancels.
[[nodiscard]] QString askForPaletteFile(QWidget* parent);

/// Makes the button for palettes. Its menu is filled anew each time that it opens.
[[nodiscard]] QToolButton* paletteButton(const std::function<void(QMenu&)>& fill);

/// Adds a list of the built-in palettes as pictures, grouped by their purpose. The group that
/// suits the recipe comes first, and the recipe's own palette has a check mark. Typing searches.
void addPaletteList(QMenu& menu, const Recipe& recipe,
                    const std::function<void(const std::string&)>& choose);

}  // namespace midtone
