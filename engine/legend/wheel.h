#pragma once

#include "engine/legend/drawing.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Lays out a scale with a `period` as a ring, clockwise from 0 at its top. A `diameter` of zero
/// stands for the usual one.
[[nodiscard]] LegendDrawing layOutWheel(const ScaleTable& table, const TextWidth& widthOf,
                                        double diameter);

}  // namespace midtone
