#include "renderer/qgis/hexagons/drawn_hexagons.h"

#include <qgsmaplayer.h>
#include <qgsproject.h>

#include <QCoreApplication>
#include <map>
#include <mutex>

namespace midtone {
namespace {

struct Drawings {
    std::mutex mutex;
    std::uint64_t count = 0;
    /// Only the main thread uses it.
    std::function<void(QgsMapLayer&)> onDrawn;
    std::map<std::pair<QString, Surface>, std::shared_ptr<const DrawnHexagons>> last;
};

// Never destroyed: layers can outlive static objects.
Drawings& drawings() {
    static auto* const kDrawings = new Drawings();
    return *kDrawings;
}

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
    auto& last = drawings().last[{layerId, surface}];
    // A drawing that could not be fitted changes no style, but the legend must say why.
    const bool changesLegend = !drawing.scale || (last && !last->scale);
    last = std::make_shared<const DrawnHexagons>(std::move(drawing));
    if (surface == Surface::Canvas) {
        const auto announce = [layerId, changesLegend] {
            QgsMapLayer* const layer = QgsProject::instance()->mapLayer(layerId);
            if (layer == nullptr) {
                forgetDrawings(layerId);
                return;
            }
            drawings().onDrawn(*layer);
            if (changesLegend) {
                emit layer->legendChanged();
            }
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

void watchDrawings(std::function<void(QgsMapLayer&)> onDrawn) {
    drawings().onDrawn = std::move(onDrawn);
    QObject::connect(QgsProject::instance(),
                     qOverload<const QString&>(&QgsProject::layerWillBeRemoved), forgetDrawings);
}

}  // namespace midtone
