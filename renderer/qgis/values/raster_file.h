#pragma once

#include <ogr_spatialref.h>
#include <qgsrasterrange.h>

#include <map>
#include <optional>

#include "renderer/gdal/band.h"
#include "renderer/qgis/values/gdal_source.h"

class QgsRasterDataProvider;
class QgsRasterLayer;

namespace midtone {

/// A raster layer's file, with the open options, CRS and no-data that its user gave the layer.
/// It is made on the main thread, and can then be read on any one.
class RasterFile {
  public:
    /// Takes a layer of the provider "gdal".
    explicit RasterFile(const QgsRasterLayer& layer);
    /// Keeps the file's own CRS. Any thread may do this with its own provider.
    explicit RasterFile(const QgsRasterDataProvider& provider);

    /// Throws BadData.
    [[nodiscard]] GDALDatasetUniquePtr open() const;

    /// Gives a band of the file the layer's settings. The result refers to this object.
    [[nodiscard]] Band asInLayer(Band band) const;

  private:
    struct NoData {
        bool usesOwn;
        QgsRasterRangeList added;
    };

    GdalSource mSource;
    std::optional<OGRSpatialReference> mAssignedCrs;
    std::map<int, NoData> mNoData;
};

}  // namespace midtone
