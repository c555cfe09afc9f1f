#pragma once

#include "engine/light/ground.h"
#include "renderer/gdal/globe.h"

namespace midtone {

/// Measures the cells' shape in meters. Without a CRS that is tied to a globe, it is their shape on
/// the map, in its units.
[[nodiscard]] Ground groundOf(const CellGrid& grid);

/// Does the same for a dataset, which control points may place. The first row of one that nothing
/// places is its northmost.
[[nodiscard]] Ground groundOf(GDALDataset& dataset);

}  // namespace midtone
