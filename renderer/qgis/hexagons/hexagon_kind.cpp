#include "renderer/qgis/hexagons/hexagon_kind.h"

#include <qgsexception.h>
#include <qgsexpressioncontextutils.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QTimer>

#include "engine/base/number_text.h"
#include "engine/recipe/defaults.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/ground_size.h"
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
    double unit =
        options.hexagons.unit == RadiusUnit::MapUnits || !(side > 0) ? 1 : side / kPageMillimeters;
    if (options.hexagons.unit == RadiusUnit::Kilometers) {
        unit = unitsAKilometer(toMap.destinationCrs(), middleOf(layer), toMap.context());
    }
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

/// Turns a radius in the units of this CRS into kilometers. Any other style stays.
void restateInKilometers(QgsVectorLayer& layer, const QgsCoordinateReferenceSystem& crs) {
    Style style = styleOrNone(layer);
    if (HexagonOptions& hexagons = style.options.hexagons;
        hexagons.radius && hexagons.unit == RadiusUnit::MapUnits) {
        const double units = unitsAKilometer(crs, middleOf(layer), layer.transformContext());
        hexagons.radius = roundToDigits(*hexagons.radius / units, 3);
        hexagons.unit = RadiusUnit::Kilometers;
        hexagonKind().replaceStyle(layer, {{}, style});
        layer.emitStyleChanged();
    }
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
                const Hexagon* const hexagon =
                    mDrawing->hexagonAt({box.xMinimum() + box.width() * (x + 0.5) / map.width,
                                         box.yMaximum() - box.height() * (y + 0.5) / map.height});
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
    Options completed(const QgsMapLayer& /*layer*/, Options options,
                      const std::optional<Coloring>& finished, Notes& /*notes*/) const override {
        options.recipe = finished ? options.recipe : withHexagonColors(options.recipe);
        return options;
    }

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

    std::string heading(const QgsMapLayer& layer, const LayerStyle& own) const override {
        return hexagonHeading(dynamic_cast<const QgsVectorLayer&>(layer), own.style);
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        // A script's layer may be drawn without ever being in the project.
        QObject::connect(&layer, &QObject::destroyed, [id = layer.id()] { forgetDrawings(id); });
        replaceStyle(layer, chosen);
    }

    void replaceStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        auto& points = dynamic_cast<QgsVectorLayer&>(layer);
        auto renderer = hexagonRendererFor(points, chosen.style, points.renderer());
        // A pasted style was drawn for the middle of another layer.
        if (const auto* const former = dynamic_cast<const HexagonRenderer*>(points.renderer());
            former != nullptr && former->middle() != renderer->middle()) {
            QTimer::singleShot(0, &layer, [&layer] { layer.triggerRepaint(); });
        }
        installRenderer(points, std::move(renderer));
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

std::unique_ptr<HexagonRenderer> hexagonRendererFor(const QgsVectorLayer& layer, const Style& style,
                                                    const QgsFeatureRenderer* former) {
    const bool isOnGround = style.options.hexagons.unit == RadiusUnit::Kilometers;
    return std::make_unique<HexagonRenderer>(style, *baseSymbolFrom(former, layer),
                                             isOnGround ? middleOf(layer) : std::nullopt);
}

void keepRadiiThroughNewCrs(QgsProject& project) {
    const auto last = std::make_shared<QgsCoordinateReferenceSystem>(project.crs());
    // The CRS of a project that is opened is no change to it.
    QObject::connect(&project, &QgsProject::cleared, &project, [last] { *last = {}; });
    QObject::connect(&project, &QgsProject::crsChanged, &project, [&project, last] {
        const QgsCoordinateReferenceSystem former = std::exchange(*last, project.crs());
        if (!former.isValid() || !last->isValid() || former.mapUnits() == last->mapUnits()) {
            return;
        }
        for (QgsVectorLayer* const layer : project.layers<QgsVectorLayer*>()) {
            // Nor is that which a new project takes from its first layer.
            if (*last != layer->crs() || lastDrawing(layer->id())) {
                restateInKilometers(*layer, former);
            }
        }
    });
}

}  // namespace midtone
