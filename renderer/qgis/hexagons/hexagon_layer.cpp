#include "renderer/qgis/hexagons/hexagon_layer.h"

#include <qgsexception.h>
#include <qgsfillsymbol.h>
#include <qgsmemoryproviderutils.h>
#include <qgssymbollayerutils.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

std::unique_ptr<QgsVectorLayer> layerOfHexagons(const DrawnHexagons& drawing,
                                                std::span<const Hexagon> hexagons,
                                                const QString& name) {
    QgsFields fields;
    fields.append(compat::fieldOf("count", QMetaType::LongLong));
    fields.append(compat::fieldOf("value", QMetaType::Double));
    std::unique_ptr<QgsVectorLayer> layer(
        QgsMemoryProviderUtils::createMemoryLayer(name, fields, compat::kWkbPolygon, drawing.crs));
    QgsFeatureList features;
    for (const auto& [center, count, value] : hexagons) {
        QgsFeature feature(fields);
        feature.setGeometry(polygonOf(drawing.lattice.cornersOf(center)));
        feature.setAttribute(0, static_cast<qlonglong>(count));
        feature.setAttribute(1, std::isfinite(value) ? QVariant(value) : QVariant());
        features << feature;
    }
    layer->dataProvider()->addFeatures(features);
    layer->updateExtents();
    return layer;
}

std::unique_ptr<QgsVectorLayer> styledLayerOf(const DrawnHexagons& drawing,
                                              const QgsVectorLayer& points) {
    auto layer = layerOfHexagons(drawing, drawing.hexagons,
                                 QObject::tr("Hexagons of %1").arg(points.name()));
    const Style own = styleOrNone(points);
    Style style = withScale({{.values = {.field = "value"}, .legend = own.options.legend}, nullptr},
                            *drawing.coloring);
    style.options.recipe.title =
        qtText(hexagonHeading(points, own)).replace('\n', ", ").toStdString();

    const auto& outline = own.options.hexagons.outline;
    const std::unique_ptr<QgsFillSymbol> symbol(compat::simpleSymbol<QgsFillSymbol>(
        {{"outline_style", outline ? "solid" : "no"},
         {"outline_width", kOutlineMillimeters},
         {"outline_color", QgsSymbolLayerUtils::encodeColor(qtColor(outline.value_or(Color())))}}));
    layer->setRenderer(new VectorRenderer({QString("value"), style}, *symbol, layer->fields()));
    layer->setOpacity(points.opacity());
    layer->setBlendMode(points.blendMode());
    return layer;
}

QgsFeatureList pointsIn(const Hexagon& hexagon, const DrawnHexagons& drawing,
                        const QgsVectorLayer& points, QgsFeatureRequest request, int most) {
    const QgsCoordinateTransform toMap(points.crs(), drawing.crs, points.transformContext());
    try {
        request.setFilterRect(toMap.transformBoundingBox(
            polygonOf(drawing.lattice.cornersOf(hexagon.center)).boundingBox().scaled(1.1),
            Qgis::TransformDirection::Reverse));
    } catch (const QgsCsException&) {
        // At the edge of the world, all the points are tried.
    }
    const auto isInside = [&](const QgsGeometry& geometry) {
        for (QgsVertexIterator vertices = geometry.vertices(); vertices.hasNext();) {
            const QgsPoint vertex = vertices.next();
            if (Point point{vertex.x(), vertex.y()};
                project(toMap, point) && drawing.lattice.centerNear(point) == hexagon.center) {
                return true;
            }
        }
        return false;
    };
    QgsFeatureList found;
    QgsFeatureIterator features = points.getFeatures(request);
    for (QgsFeature feature; found.size() < most && features.nextFeature(feature);) {
        if (isInside(feature.geometry())) {
            found << feature;
        }
    }
    return found;
}

}  // namespace midtone
