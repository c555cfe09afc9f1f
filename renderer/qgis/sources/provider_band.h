#pragma once

#include <QRect>

#include "engine/gather/raster_source.h"
#include "engine/options/options.h"
#include "renderer/qgis/values/provider_grid.h"
#include "renderer/qgis/values/raster_cells.h"

class QgsRasterDataProvider;

namespace midtone {

/// The part of a raster layer that is to be fitted, with a provider of its own.
struct ProviderWindow {
    /// Reads some of a band's cells as a picture of this size. Throws BadData.
    [[nodiscard]] RasterCells read(int band, const QRect& some, QSize size) const;

    std::unique_ptr<QgsRasterDataProvider> provider;
    std::string layerName;
    Options options;
    /// The layer's CRS, which may not be the provider's.
    OGRSpatialReference crs;
    ProviderGrid grid;
    QRect cells;
    bool hasOverviews;
};

// These let the engine read a band. The dataset is the layer's file, and may be null. The result
// refers to it, and to the window.

[[nodiscard]] std::unique_ptr<RasterSource> providerBand(const ProviderWindow& window, int band,
                                                         GDALDataset* dataset);

/// It reads only as much as it can in about this time.
[[nodiscard]] std::unique_ptr<RasterSource> sampleOfBand(const ProviderWindow& window, int band,
                                                         int milliseconds);

}  // namespace midtone
