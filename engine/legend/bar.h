#pragma once

#include "engine/legend/drawing.h"
#include "engine/options/legend_options.h"
#include "engine/scale/scale.h"

namespace midtone {

/// A bar's measures, without its pointed ends. Zero stands for the usual one.
struct BarSize {
    double length = 0;
    double thickness = 0;
};

/// Lays out a bar with its ticks. It has a pointed end where values lie beyond it.
[[nodiscard]] LegendDrawing layOutBar(const ScaleTable& table, const LegendOptions& options,
                                      const TextWidth& widthOf, BarSize size);

}  // namespace midtone
