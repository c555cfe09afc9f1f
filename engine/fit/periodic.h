#pragma once

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Makes the table for a recipe with a `period`, its defaults, and a method other than `auto`. The
/// values decide only its counts, and whether −1 stands for a flat cell.
[[nodiscard]] ScaleTable periodicTable(const Distribution& values, const Recipe& recipe,
                                       const Separators& separators);

/// Says if the scale has taken a period that was not asked for, or has left out flat cells.
[[nodiscard]] Notes notesOnPeriod(const Scale& scale, const Distribution& fitted);

}  // namespace midtone
