#include "renderer/qgis/grib_no_data.h"

#include <gdal_priv.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <algorithm>
#include <array>

#include "renderer/gdal/band.h"

namespace midtone {

Selection withGribNoData(const QgsRasterLayer& layer, int band, Selection selection) {
    if (!layer.isValid() || layer.providerType() != "gdal" || band < 1 ||
        band > layer.bandCount() || layer.dataProvider()->sourceHasNoDataValue(band)) {
        return selection;
    }
    constexpr std::array<const char*, 2> kOnlyGrib{"GRIB", nullptr};
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(layer.source().toUtf8().constData(), GDAL_OF_RASTER, kOnlyGrib.data()));
    if (!dataset) {
        return selection;
    }
    const CellFormat format = selectBand(*dataset, {.band = band}).format;
    if (format.noData) {
        const double value = storedNumber(format.type, *format.noData);
        auto& list = selection.nodata ? *selection.nodata : selection.nodata.emplace();
        if (std::find(list.begin(), list.end(), value) == list.end()) {
            list.push_back(value);
        }
    }
    return selection;
}

}  // namespace midtone
