#pragma once

#include <string>
#include <vector>

#include "engine/legend/bar.h"
#include "engine/legend/rows.h"

namespace midtone {

/// What a map's legend shows.
struct Legend {
    Scale scale;
    LegendOptions options;
    std::vector<LegendRow> rows;
    /// Whether a bar or a wheel stands in for the rows of the scale's classes.
    bool isBar;

    [[nodiscard]] bool isWheel() const {
        return isBar && scale.table().recipe.period && !options.kind && !options.shapesABar();
    }
};

/// Lays out a bar, a wheel or swatches, then the entries for missing and out-of-range values. A
/// wheel is as wide as the size is long.
[[nodiscard]] LegendDrawing layOutLegend(const Legend& legend, const TextWidth& widthOf,
                                         BarSize size = {});

/// Breaks a title where its lines would be wider than `mostWidth`.
[[nodiscard]] std::vector<std::string> linesOf(const std::string& title, const TextWidth& widthOf,
                                               double mostWidth);

/// Puts a title above a legend. Its lines may be as wide as that, or as `mostWidth`.
[[nodiscard]] LegendDrawing withTitle(LegendDrawing drawing, const std::string& title,
                                      const TextWidth& widthOf, double mostWidth);

}  // namespace midtone
