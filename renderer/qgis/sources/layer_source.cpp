#include "renderer/qgis/sources/layer_source.h"

#include <qgscoordinatereferencesystem.h>
#include <qgsrectangle.h>

#include "renderer/qgis/compat.h"

namespace midtone {

Thumbnail blankThumbnail(const QgsRectangle& box, PictureSize largest) {
    Thumbnail map(box.width(), box.height(), largest);
    map.across = {box.xMinimum(), box.xMaximum()};
    map.upward = {box.yMinimum(), box.yMaximum()};
    return map;
}

QgsRectangle extentOf(const RefitOptions& refit) {
    const auto& box = refit.extent;
    return box ? QgsRectangle(box->at(0), box->at(1), box->at(2), box->at(3)) : QgsRectangle();
}

OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs) {
    OGRSpatialReference converted;
    if (crs.isValid()) {
        converted.importFromWkt(crs.toWkt(compat::kWktForGdal).toUtf8().constData());
    }
    converted.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return converted;
}

}  // namespace midtone
