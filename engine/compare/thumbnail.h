#pragma once

#include <vector>

#include "engine/base/interval.h"
#include "engine/values/cell_format.h"

namespace midtone {

struct PictureSize {
    int width = 0;
    int height = 0;
};

/// Holds a small map of values, to be colored by any scale.
struct Thumbnail {
    Thumbnail() = default;
    /// Makes the largest blank picture of a map's shape that fits, and at least one pixel.
    Thumbnail(double mapWidth, double mapHeight, PictureSize largest);

    /// Takes one cell for each pixel. Those whose mask is 0 stay blank; the mask may be empty.
    void setCells(const CellFormat& format, const void* cells,
                  const std::vector<std::uint8_t>& mask);

    /// Gives the value at a place on the map, which is NaN beyond the picture.
    [[nodiscard]] double valueAt(double x, double y) const;

    /// Gives the picture without its blank margins, unless it is all blank.
    [[nodiscard]] Thumbnail cropped() const;

    int width = 0;
    int height = 0;
    /// The part of the map that the picture shows, if its maker says.
    Interval across{};
    Interval upward{};
    /// The pixels' values, row by row from the top, with NaN where there is none.
    std::vector<double> values;
};

}  // namespace midtone
