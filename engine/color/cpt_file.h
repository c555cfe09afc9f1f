#pragma once

#include <vector>

#include "engine/color/palette_lines.h"

// GMT's color palette tables: each line is a slice from one value and color to the next.
namespace midtone {

[[nodiscard]] bool looksLikeCpt(const PaletteText& text);

[[nodiscard]] ColorTable cptColors(const PaletteText& text);

}  // namespace midtone
