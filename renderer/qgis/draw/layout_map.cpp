#include "renderer/qgis/draw/layout_map.h"

#include <qgsexpressioncontext.h>
#include <qgsgeometry.h>

#include <cmath>

#include "renderer/qgis/compat.h"

namespace midtone {

std::optional<LayoutMap> layoutMapIn(const QgsExpressionContext& context) {
    auto frame = context.variable("map_extent").value<QgsGeometry>();
    const double scale = context.variable("map_scale").toDouble();
    if (!context.hasVariable("layout_pagewidth") || frame.isNull() || !(scale > 0)) {
        return std::nullopt;
    }
    const QString wkt = context.variable("map_crs_wkt").toString();
    const auto crs = QgsCoordinateReferenceSystem::fromWkt(wkt);
    const QgsRectangle extent = frame.boundingBox();
    // With a dot for each millimeter, this undoes how the layout works out its scale.
    QgsScaleCalculator calculator(25.4, crs.mapUnits());
    compat::followProject(calculator);
    const double millimeters = calculator.calculate(extent, 1) / scale;
    if (!std::isnormal(millimeters)) {
        return std::nullopt;
    }
    frame.rotate(context.variable("map_rotation").toDouble(), extent.center());
    const QStringList key{frame.asWkt(), QString::number(scale, 'g', 12), wkt,
                          context.variable("map_start_time").toString(),
                          context.variable("map_end_time").toString()};
    return LayoutMap{frame.boundingBox(),
                     crs,
                     extent.width() / millimeters,
                     scale,
                     context.variable("map_layer_ids").toStringList(),
                     key.join('\n')};
}

}  // namespace midtone
