#include "renderer/qgis/hexagons/hexagon_kind.h"

#include <qgsexception.h>
#include <qgsexpressioncontextutils.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

constexpr double kPageMillimeters = 250;

DrawnHexagons binWholeLayer(const QgsVectorLayer& layer, const Options& options) {
    const QgsProject& project = *QgsProject::instance();
    const QgsCoordinateTransform toMap(
        layer.crs(), project.crs().isValid() ? project.crs() : layer.crs(), &project);
    DrawnHexagons whole{options, layer.extent()};
    try {
        whole.view = toMap.transformBoundingBox(whole.view);
    } catch (const QgsCsException&) {
        throw BadData("The layer has no place in the project's CRS. Check the layer's own.");
    }
    const double side = std::max(whole.view.width(), whole.view.height());
    const double unit =
        options.hexagons.unit == RadiusUnit::MapUnits || !(side > 0) ? 1 : side / kPageMillimeters;
    QgsExpressionContext context(QgsExpressionContextUtils::globalProjectLayerScopes(&layer));
    PointBins points(options, options.hexagons.radius.value_or(0) * unit, toMap, layer.fields(),
                     context);
    QgsFeatureIterator features = layer.getFeatures();
    for (QgsFeature feature; features.nextFeature(feature);) {
        context.setFeature(feature);
        points.add(feature, context);
    }
    points.finish(whole);
    return whole;
}

class HexagonSource : public LayerSource {
  public:
    explicit HexagonSource(std::shared_ptr<const DrawnHexagons> drawing)
        : mDrawing(std::move(drawing)) {}

    Gathered gather(const Progress& /*progress*/, const Estimate& /*estimate*/) override {
        Distribution values = distributionOf(mDrawing->hexagons, mDrawing->origin);
        if (values.isEmpty() && !mDrawing->problem.isEmpty()) {
            throw BadData(mDrawing->problem.toStdString());
        }
        return {std::move(values), mDrawing->notes};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& /*progress*/) override {
        const QgsRectangle& box = mDrawing->view;
        Thumbnail map = blankThumbnail(box, largest);
        auto pixel = map.values.begin();
        for (int y = 0; y < map.height; ++y) {
            for (int x = 0; x < map.width; ++x) {
                const Point point{box.xMinimum() + box.width() * (x + 0.5) / map.width,
                                  box.yMaximum() - box.height() * (y + 0.5) / map.height};
                const Hexagon* const hexagon =
                    findHexagon(mDrawing->hexagons, mDrawing->lattice.centerNear(point));
                *pixel++ = hexagon != nullptr ? hexagon->value : NAN;
            }
        }
        return map;
    }

  private:
    std::shared_ptr<const DrawnHexagons> mDrawing;
};

class HexagonKind : public LayerKind {
  public:
    ShownValue takeValue(QgsMapLayer& layer, Options& options, Notes& notes) const override {
        const auto& points = dynamic_cast<const QgsVectorLayer&>(layer);
        checkVectorValues(options.values);
        checkHasGeometry(points);
        if (options.symbols.sizes) {
            throw BadOption("Hexagons are all of one size. Leave sizes out.");
        }
        if (options.values.where) {
            throw BadOption(
                "Hexagons gather all of a layer's points. Filter the layer in place of where.");
        }
        if (ValueOptions& values = options.values; values.field) {
            const auto noData = std::exchange(values.nodata, std::nullopt);
            values = {.field = valueExpression(values, points, notes).toStdString(),
                      .nodata = noData,
                      .hasNoFills = values.hasNoFills};
        }
        return {};
    }

    QStringList dependencies(const LayerValues& values) const override {
        const auto drawing = canvasDrawing(values.layer->id(), values.options);
        return {QString::number(drawing ? drawing->serial : 0)};
    }

    std::unique_ptr<LayerSource> source(const LayerValues& values) const override {
        const auto& layer = dynamic_cast<const QgsVectorLayer&>(*values.layer);
        if (layer.geometryType() != compat::kPoints) {
            throw BadData("Hexagons gather points, and this layer has none. Use its centroids.");
        }
        auto drawn = drawnSource(values);
        return drawn ? std::move(drawn)
                     : std::make_unique<HexagonSource>(std::make_shared<const DrawnHexagons>(
                           binWholeLayer(layer, values.options)));
    }

    std::string dataTitle(const LayerValues& values) const override {
        return hexagonTitle(dynamic_cast<const QgsVectorLayer&>(*values.layer), values.options);
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        // A script's layer may be drawn without ever being in the project.
        QObject::connect(&layer, &QObject::destroyed, [id = layer.id()] { forgetDrawings(id); });
        replaceStyle(layer, chosen);
    }

    void replaceStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        auto& points = dynamic_cast<QgsVectorLayer&>(layer);
        installRenderer(points, std::make_unique<HexagonRenderer>(
                                    chosen.style, *baseSymbolFrom(points.renderer(), points)));
    }

    QString rendererType(const Style& /*style*/) const override { return kHexagonsType; }
    bool fitsAsItDraws() const override { return true; }

    std::unique_ptr<LayerSource> drawnSource(const LayerValues& values) const override {
        const auto drawing = canvasDrawing(values.layer->id(), values.options);
        return drawing ? std::make_unique<HexagonSource>(drawing) : nullptr;
    }
};

}  // namespace

const LayerKind& hexagonKind() {
    static const HexagonKind kKind;
    return kKind;
}

}  // namespace midtone
