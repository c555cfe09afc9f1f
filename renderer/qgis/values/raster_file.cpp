#include "renderer/qgis/values/raster_file.h"

#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <algorithm>
#include <cmath>

#include "renderer/gdal/dataset.h"
#include "renderer/qgis/values/provider_grid.h"

namespace midtone {

RasterFile::RasterFile(const QgsRasterLayer& layer) : RasterFile(*layer.dataProvider()) {
    if (layer.crs().isValid() && layer.crs() != layer.dataProvider()->crs()) {
        mAssignedCrs = gdalCrs(layer.crs());
    }
}

RasterFile::RasterFile(const QgsRasterDataProvider& provider) : mSource(provider.dataSourceUri()) {
    for (int band = 1; band <= provider.bandCount(); ++band) {
        mNoData[band] = {
            !provider.sourceHasNoDataValue(band) || provider.useSourceNoDataValue(band),
            provider.userNoDataValues(band)};
    }
}

GDALDatasetUniquePtr RasterFile::open() const {
    return openDataset(mSource.name, Content::Any, {}, mSource.openOptions);
}

Band RasterFile::asInLayer(Band band) const {
    band.assignedCrs = mAssignedCrs ? &*mAssignedCrs : nullptr;
    const auto found = mNoData.find(band.cells->GetBand());
    if (found == mNoData.end()) {
        return band;
    }
    CellFormat& format = band.format;
    if (!found->second.usesOwn) {
        format.noData.reset();
        band.noDataText.reset();
    }
    // QGIS's ranges are of unpacked values, and NaN leaves an end open.
    const auto stored = [&format](double value, double open) {
        const double cell =
            ((std::isnan(value) ? open : value) - format.packing.offset) / format.packing.scale;
        const bool isPackedWhole = !holdsFloats(format.type) && !format.packing.isIdentity();
        if (isPackedWhole) {
            return std::round(cell);
        }
        return format.type == CellType::Float32 ? static_cast<float>(cell) : cell;
    };
    for (const QgsRasterRange& range : found->second.added) {
        const auto [low, high] =
            std::minmax({stored(range.min(), -HUGE_VAL), stored(range.max(), HUGE_VAL)});
        format.invalid.push_back({low, high});
    }
    return band;
}

}  // namespace midtone
