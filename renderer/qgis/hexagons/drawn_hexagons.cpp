#include "renderer/qgis/hexagons/drawn_hexagons.h"

#include <qgsmaplayer.h>
#include <qgsproject.h>

#include <QCoreApplication>
#include <algorithm>
#include <list>
#include <map>
#include <mutex>

namespace midtone {
namespace {

// An atlas has a new map on each page.
constexpr std::size_t kMostPrints = 64;

struct Print {
    QString layerId;
    QString mapKey;
    std::shared_ptr<const DrawnHexagons> drawing;
};

struct Drawings {
    std::mutex mutex;
    std::map<QString, std::shared_ptr<const DrawnHexagons>> last;
    /// The latest comes first.
    std::list<Print> prints;
    /// Only the main thread uses the rest.
    std::uint64_t count = 0;
    std::function<void(QgsMapLayer&)> onDrawn;
    std::function<QgsRectangle()> mainView;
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
                        of.hexagons.aggregate, of.hexagons.minCount, of.recipe.period);
    };
    return binning(options) == binning(other);
}

void publishDrawing(const QString& layerId, DrawnHexagons drawing) {
    const auto announce = [layerId, drawn = std::make_shared<DrawnHexagons>(std::move(drawing))] {
        QgsMapLayer* const layer = QgsProject::instance()->mapLayer(layerId);
        // A renderer cannot tell which canvas it draws on, but each has its own view.
        if (layer == nullptr || (drawings().mainView && drawings().mainView() != drawn->view)) {
            return;
        }
        drawn->serial = ++drawings().count;
        const auto last = lastDrawing(layerId);
        {
            const std::lock_guard lock(drawings().mutex);
            drawings().last[layerId] = drawn;
        }
        drawings().onDrawn(*layer);
        // A drawing that could not be fitted changes no style, but the legend must say why.
        if (!drawn->coloring || (last && !last->coloring)) {
            emit layer->legendChanged();
        }
    };
    QMetaObject::invokeMethod(QCoreApplication::instance(), announce, Qt::QueuedConnection);
}

std::shared_ptr<const DrawnHexagons> lastDrawing(const QString& layerId) {
    const std::lock_guard lock(drawings().mutex);
    const auto found = drawings().last.find(layerId);
    return found != drawings().last.end() ? found->second : nullptr;
}

void publishPrint(const QString& layerId, const QString& mapKey, DrawnHexagons drawing) {
    drawing.hexagons = std::vector<Hexagon>();
    const std::lock_guard lock(drawings().mutex);
    auto& prints = drawings().prints;
    prints.push_front({layerId, mapKey, std::make_shared<const DrawnHexagons>(std::move(drawing))});
    prints.resize(std::min(prints.size(), kMostPrints));
}

std::shared_ptr<const DrawnHexagons> printOf(const QString& layerId, const QString& mapKey,
                                             const Options& options) {
    const std::lock_guard lock(drawings().mutex);
    auto& prints = drawings().prints;
    const auto found = std::ranges::find_if(prints, [&](const Print& print) {
        return print.layerId == layerId && (mapKey.isEmpty() || print.mapKey == mapKey) &&
               print.drawing->options == options;
    });
    if (found == prints.end()) {
        return nullptr;
    }
    prints.splice(prints.begin(), prints, found);
    return found->drawing;
}

void forgetPrints(const QString& layerId) {
    const std::lock_guard lock(drawings().mutex);
    std::erase_if(drawings().prints, [&](const Print& print) { return print.layerId == layerId; });
}

void setMainView(std::function<QgsRectangle()> view) {
    drawings().mainView = std::move(view);
}

std::shared_ptr<const DrawnHexagons> canvasDrawing(const QString& layerId, const Options& options) {
    const auto drawing = lastDrawing(layerId);
    return drawing && drawing->isBinnedAs(options) ? drawing : nullptr;
}

void forgetDrawings(const QString& layerId) {
    forgetPrints(layerId);
    const std::lock_guard lock(drawings().mutex);
    drawings().last.erase(layerId);
}

void watchDrawings(std::function<void(QgsMapLayer&)> onDrawn) {
    drawings().onDrawn = std::move(onDrawn);
    QObject::connect(QgsProject::instance(),
                     qOverload<const QString&>(&QgsProject::layerWillBeRemoved), forgetDrawings);
}

}  // namespace midtone
