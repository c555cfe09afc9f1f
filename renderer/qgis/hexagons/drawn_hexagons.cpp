#include "renderer/qgis/hexagons/drawn_hexagons.h"

#include <qgsexception.h>
#include <qgsexpressioncontextutils.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QCoreApplication>
#include <map>
#include <mutex>

#include "engine/base/errors.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/live/live_layer.h"

namespace midtone {
namespace {

constexpr double kPageMillimeters = 250;

struct Drawings {
    std::mutex mutex;
    std::uint64_t count = 0;
    std::map<std::pair<QString, Surface>, std::shared_ptr<const DrawnHexagons>> last;
};

// Never destroyed: layers can outlive static objects.
Drawings& drawings() {
    static auto* const kDrawings = new Drawings();
    return *kDrawings;
}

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
    whole.lattice = points.bins().lattice();
    whole.hexagons = points.bins().hexagons();
    return whole;
}

class HexagonSource : public LayerSource {
  public:
    explicit HexagonSource(std::shared_ptr<const DrawnHexagons> drawing)
        : mDrawing(std::move(drawing)) {}

    Gathered gather(const Progress& /*progress*/, const Estimate& /*estimate*/) override {
        return {distributionOf(mDrawing->hexagons)};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& /*progress*/) override {
        const QgsRectangle& box = mDrawing->view;
        Thumbnail map(box.width(), box.height(), largest);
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

}  // namespace

bool DrawnHexagons::isBinnedAs(const Options& other) const {
    const auto binning = [](const Options& of) {
        return std::tie(of.values, of.hexagons.radius, of.hexagons.unit, of.hexagons.top,
                        of.hexagons.aggregate);
    };
    return binning(options) == binning(other);
}

void publishDrawing(const QString& layerId, Surface surface, DrawnHexagons drawing) {
    const std::lock_guard lock(drawings().mutex);
    drawing.serial = ++drawings().count;
    drawings().last[{layerId, surface}] = std::make_shared<const DrawnHexagons>(std::move(drawing));
    if (surface == Surface::Canvas) {
        const auto announce = [layerId] {
            QgsMapLayer* const layer = QgsProject::instance()->mapLayer(layerId);
            layer != nullptr ? LiveLayer::of(*layer).check() : forgetDrawings(layerId);
        };
        QMetaObject::invokeMethod(QCoreApplication::instance(), announce, Qt::QueuedConnection);
    }
}

std::shared_ptr<const DrawnHexagons> lastDrawing(const QString& layerId, Surface surface) {
    const std::lock_guard lock(drawings().mutex);
    const auto found = drawings().last.find({layerId, surface});
    return found != drawings().last.end() ? found->second : nullptr;
}

std::shared_ptr<const DrawnHexagons> canvasDrawing(const QString& layerId, const Options& options) {
    const auto drawing = lastDrawing(layerId, Surface::Canvas);
    return drawing && drawing->isBinnedAs(options) ? drawing : nullptr;
}

void forgetDrawings(const QString& layerId) {
    const std::lock_guard lock(drawings().mutex);
    std::erase_if(drawings().last, [&](const auto& entry) { return entry.first.first == layerId; });
}

std::unique_ptr<LayerSource> hexagonSource(const QgsVectorLayer& layer, const Options& options) {
    if (layer.geometryType() != compat::kPoints) {
        throw BadData("Hexagons gather points, and this layer has none. Use its centroids.");
    }
    const auto drawn = canvasDrawing(layer.id(), options);
    return std::make_unique<HexagonSource>(
        drawn ? drawn : std::make_shared<const DrawnHexagons>(binWholeLayer(layer, options)));
}

}  // namespace midtone
