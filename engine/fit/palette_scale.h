#pragma once

#include "engine/base/note.h"
#include "engine/color/color_table.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

// Scales that keep a palette file's own values, as `palette-values` asks.

/// Makes the scale that gives each value the file's color. The values are only counted.
/// Throws BadOption for a file without values, and BadData for one with too many classes.
[[nodiscard]] Scale paletteScale(const ColorTable& colors, const Recipe& recipe,
                                 const Distribution& values, const Separators& separators = {});

/// Tells of values that the file has no color for.
[[nodiscard]] Notes uncoveredNotes(const ColorTable& colors, const Distribution& values);

}  // namespace midtone
