#include "renderer/qgis/layer_source.h"

#include <fmt/format.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/errors.h"
#include "renderer/qgis/drawn_hexagons.h"

namespace midtone {

std::unique_ptr<LayerSource> sourceOf(const QgsMapLayer& layer, const QString& value,
                                      const Options& options) {
    if (!layer.isValid()) {
        throw BadData(fmt::format("The layer \"{}\" cannot be read. Repair its data source.",
                                  layer.name().toStdString()));
    }
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer)) {
        return rasterSource(*raster, value.toInt(), options);
    }
    const auto& vector = dynamic_cast<const QgsVectorLayer&>(layer);
    return options.hexagons.radius ? hexagonSource(vector, options)
                                   : vectorSource(vector, value, options);
}

QgsRectangle extentOf(const Fitting& fitting) {
    const auto& box = fitting.extent;
    return box ? QgsRectangle(box->at(0), box->at(1), box->at(2), box->at(3)) : QgsRectangle();
}

OGRSpatialReference gdalCrs(const QgsCoordinateReferenceSystem& crs) {
    OGRSpatialReference converted;
    if (crs.isValid()) {
        converted.importFromWkt(
            crs.toWkt(QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL).toUtf8().constData());
    }
    converted.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return converted;
}

}  // namespace midtone
