#pragma once

#include <vector>

#include "engine/compare/thumbnail.h"
#include "engine/hexagons/lattice.h"
#include "engine/legend/layout.h"

namespace midtone {

// A map with its legend beside it, as plain shapes. Lengths are in pixels, and y runs downward.

struct Shape {
    enum class Kind { Polygon, Line, Dots };

    Kind kind;
    /// A polygon's rings, the strokes of a line, or one part with the centers of dots.
    std::vector<std::vector<Point>> parts{};
    double value = 0;
};

/// The map itself, with its corner at (0, 0). It has shapes or cells.
struct MapPicture {
    PictureSize size;
    /// In the order of drawing.
    std::vector<Shape> shapes{};
    /// The colors of a raster's pixels, row by row.
    std::vector<Color> cells{};
    double outlineWidth = 0;
    double lineWidth = 0;
    double dotRadius = 0;
};

/// The color of outlines, and of the frame around cells.
inline constexpr Color kOutline{60, 60, 60, 120};

/// Where the map and the legend lie on the white page.
struct Sheet {
    PictureSize size;
    /// The map's corner lies this far from the left and the top.
    int margin = 0;
    double fontPixels = 0;
    LegendDrawing legend{};
    Point legendCorner{};
};

/// Sets the legend to the right of the map, or a horizontal one below it.
[[nodiscard]] Sheet sheetFor(PictureSize map, const Legend& legend, const TextWidth& widthOf);

}  // namespace midtone
