#pragma once

#include <ogr_spatialref.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsrectangle.h>

#include <QRect>

#include "engine/light/ground.h"
#include "renderer/gdal/globe.h"

class QgsRasterDataProvider;

namespace midtone {

[[nodiscard]] OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs);

/// Lays a north-up grid of this size over the box. The result refers to the CRS.
[[nodiscard]] CellGrid gridOver(const QgsRectangle& box, QSize size,
                                const OGRSpatialReference* crs);

/// Where a provider's cells lie. A web coverage that has none of its own is given some.
struct ProviderGrid {
    explicit ProviderGrid(const QgsRasterDataProvider& provider);

    [[nodiscard]] QgsRectangle extentOf(const QRect& cells) const;

    /// Measures the cells in the source's own CRS, which is the one that a renderer and GDAL know.
    [[nodiscard]] Ground ground() const;

    QgsRectangle extent;
    QSize size;
    QgsCoordinateReferenceSystem crs;

    friend bool operator==(const ProviderGrid&, const ProviderGrid&) = default;
};

}  // namespace midtone
