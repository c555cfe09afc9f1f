#pragma once

#include "engine/color/palette_lines.h"

namespace midtone {

// The rules of gdaldem and GRASS, and .clr files: each line is a value or a percentage, then a
// color.

/// Splits a line into its words, without any comment at its end.
[[nodiscard]] std::vector<std::string_view> ruleWords(const PaletteLine& line);

[[nodiscard]] ColorTable ruleColors(std::span<const PaletteLine> lines);

}  // namespace midtone
