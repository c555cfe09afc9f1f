#pragma once

#include <cstdint>
#include <vector>

#include "engine/base/note.h"
#include "engine/coloring/coloring.h"
#include "engine/compare/thumbnail.h"
#include "renderer/gdal/band.h"

// These read a whole raster at some size, and throw BadData.
namespace midtone {

/// A raster's colors, and the indexes of its first input, row by row.
struct PaintedCells {
    PictureSize size;
    std::vector<std::uint8_t> indexes{};
    std::vector<Color> colors{};
};

[[nodiscard]] PaintedCells paintedCells(const std::vector<Band>& bands, const Coloring& coloring,
                                        PictureSize size);

/// Does the same for a map with this longer side. Where nearly all cells are missing, none of the
/// others is lost, and they grow until they can be seen. Adds to the notes.
[[nodiscard]] PaintedCells visibleCells(const std::vector<Band>& bands, const Coloring& coloring,
                                        PictureSize size, int mapSide, Notes& notes);

/// Gives NaN for a missing cell.
[[nodiscard]] std::vector<double> valuesOfCells(const Band& band, PictureSize size);

}  // namespace midtone
