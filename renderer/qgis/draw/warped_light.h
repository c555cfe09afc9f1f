#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/light/light.h"
#include "renderer/qgis/values/provider_grid.h"
#include "renderer/qgis/values/raster_file.h"

namespace midtone {

/// Lights QGIS's upright copy of a rotated raster by the slopes in the file. The copy repeats some
/// cells and skips others, and its own slopes would show that as a plaid.
class WarpedLight {
  public:
    /// Opens the file. The transform turns the map into its cells. Throws BadOption or BadData.
    WarpedLight(const QgsRasterDataProvider& provider, int band, ValueOptions options,
                const std::array<double, 6>& toCells);

    [[nodiscard]] Ground ground() const;

    /// Gives the levels in a window of the copy's picture at the zoom. Throws BadData.
    [[nodiscard]] std::vector<std::uint8_t> levels(const Light& light, const CellWindow& window,
                                                   Zoom zoom) const;

  private:
    ProviderGrid mGrid;
    std::array<double, 6> mToCells;
    RasterFile mFile;
    GDALDatasetUniquePtr mDataset;
    Band mBand;
};

}  // namespace midtone
