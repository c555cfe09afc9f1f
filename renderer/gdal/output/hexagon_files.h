#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/base/note.h"
#include "engine/hexagons/grid.h"
#include "engine/hexagons/hexbin.h"
#include "engine/options/options.h"
#include "engine/tables/digits.h"
#include "renderer/gdal/output/vector_file.h"

// These write hexagons to vector files. Both throw BadOption or BadData.
namespace midtone {

/// Measures the values, so that a format of fixed widths can be given room for them.
[[nodiscard]] Digits digitsOf(const Bins& bins);

/// Writes the hexagons that hold points, with `count` and `value`. They are laid out in `crs`, or
/// without one in the points' own, or for degrees in one of equal areas. A table's coordinates that
/// are no degrees are taken to be in it.
Notes writeBins(GDALDataset& points, Options options, const std::string& crs,
                const VectorFormat& format, const std::filesystem::path& file);

/// Writes the layer `hexagons`, and with a segment also `boundaries`.
Notes writeGrid(GDALDataset& table, const ValueOptions& valueOptions, const GridFields& fields,
                const GridLayout& layout, const VectorFormat& format,
                const std::filesystem::path& file);

}  // namespace midtone
