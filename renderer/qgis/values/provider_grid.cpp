#include "renderer/qgis/values/provider_grid.h"

#include <qgsrasterdataprovider.h>

#include <cmath>

#include "renderer/gdal/true_shape.h"
#include "renderer/qgis/compat.h"

namespace midtone {

OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs) {
    OGRSpatialReference converted;
    if (crs.isValid()) {
        converted.importFromWkt(crs.toWkt(compat::kWktForGdal).toUtf8().constData());
    }
    converted.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return converted;
}

CellGrid gridOver(const QgsRectangle& box, QSize size, const OGRSpatialReference* crs) {
    return {size.width(),
            size.height(),
            {box.xMinimum(), box.width() / size.width(), 0, box.yMaximum(), 0,
             -box.height() / size.height()},
            crs};
}

ProviderGrid::ProviderGrid(const QgsRasterDataProvider& provider)
    : extent(provider.extent()), size(provider.xSize(), provider.ySize()), crs(provider.crs()) {
    if (constexpr int kGridWithoutCells = 1024; size.isEmpty()) {
        size = {kGridWithoutCells, kGridWithoutCells};
    }
}

QgsRectangle ProviderGrid::extentOf(const QRect& cells) const {
    const auto x = [&](int column) {
        return std::lerp(extent.xMinimum(), extent.xMaximum(), 1.0 * column / size.width());
    };
    const auto y = [&](int row) {
        return std::lerp(extent.yMaximum(), extent.yMinimum(), 1.0 * row / size.height());
    };
    return QgsRectangle(x(cells.left()), y(cells.bottom() + 1), x(cells.right() + 1),
                        y(cells.top()));
}

Ground ProviderGrid::ground() const {
    const OGRSpatialReference own = gdalCrs(crs);
    return groundOf(gridOver(extent, size, crs.isValid() ? &own : nullptr));
}

}  // namespace midtone
