#pragma once

#include <vector>

#include "engine/legend/layout.h"
#include "engine/maps/map_picture.h"

namespace midtone {

// A map with its legend and its words, on white. Lengths are in pixels, and y runs downward.

/// What a sheet shows. Without a panel in its map, that is the legend alone.
struct FinishedMap {
    Legend legend;
    MapPicture map{};
    /// The color of each feature, or else of each pixel, row by row.
    std::vector<Color> colors{};
    MapWords words{};
    /// For one frame of a series: the largest legends that any frame may have.
    std::vector<Legend> legendsOfSeries{};

    [[nodiscard]] bool hasCells() const { return map.shapes.empty() && !colors.empty(); }
};

/// Where everything lies.
struct Sheet {
    PictureSize size;
    Point mapCorner{};
    double fontPixels = 0;
    LegendDrawing legend{};
    Point legendCorner{};
    std::vector<MapText> texts{};
};

/// Sets the legend to the right of the map, or a horizontal one below it. Both sides of the sheet
/// are even, as videos need, and the same for all the frames of a series.
[[nodiscard]] Sheet sheetFor(const FinishedMap& finished, const TextWidth& widthOf);

}  // namespace midtone
