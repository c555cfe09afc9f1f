#include "renderer/qgis/draw/kept_legend.h"

#include <qgsmaplayerlegend.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <set>

#include "renderer/qgis/draw/drawing_threads.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

constexpr const char* kKeepsBars = "midtoneKeepsBars";

class VectorLegend : public QgsDefaultVectorLayerLegend {
  public:
    explicit VectorLegend(QgsVectorLayer* layer)
        : QgsDefaultVectorLayerLegend(layer), mLayer(layer) {}

    LegendNodes createLayerTreeModelLegendNodes(QgsLayerTreeLayer* parent) override {
        auto nodes = QgsDefaultVectorLayerLegend::createLayerTreeModelLegendNodes(parent);
        if (const StyledRenderer* const ours = styledRendererOf(*mLayer)) {
            ours->adaptLegend(nodes, parent);
        }
        return nodes;
    }

  private:
    QgsVectorLayer* mLayer;
};

// Only the main thread uses it. It is never destroyed, since layers can outlive static objects.
std::set<QgsVectorLayer*>& keptLayers() {
    static auto* const kLayers = new std::set<QgsVectorLayer*>();
    return *kLayers;
}

void installLegend(QgsVectorLayer& layer, const QDomElement& settings) {
    auto legend = std::make_unique<VectorLegend>(&layer);
    legend->readXml(settings, {});
    layer.setLegend(legend.release());
}

}  // namespace

void keepBarsInLegends(QgsProject& project) {
    if (!isFirstVisit(project, kKeepsBars)) {
        return;
    }
    QObject::connect(&project, &QgsProject::layerWasAdded, &project, [](QgsMapLayer* layer) {
        if (auto* const vector = qobject_cast<QgsVectorLayer*>(layer)) {
            keepBarInLegend(*vector);
        }
    });
}

void keepBarInLegend(QgsVectorLayer& layer) {
    if (!isFirstVisit(layer, kKeepsBars)) {
        return;
    }
    if (isMainThread()) {
        keptLayers().insert(&layer);
        QObject::connect(&layer, &QObject::destroyed, [&layer] { keptLayers().erase(&layer); });
    }
    const auto replace = [&layer] {
        const QgsMapLayerLegend* const present = layer.legend();
        // Another plugin's is left alone.
        if (present != nullptr && typeid(*present) == typeid(QgsDefaultVectorLayerLegend) &&
            styleOf(layer)) {
            QDomDocument document;
            installLegend(layer, present->writeXml(document, {}));
        }
    };
    replace();
    QObject::connect(&layer, &QgsMapLayer::legendChanged, &layer, replace);
}

// The renderer is read before the legend, and without an element for that QGIS leaves it alone.
// The document is the swap's own, and is then thrown away.
void keepBarThroughSwap(const QDomElement& renderer) {
    if (!isMainThread()) {
        return;
    }
    // Not by way of its document, which in a step to undo is gone.
    QDomElement style = renderer;
    while (style.parentNode().isElement()) {
        style = style.parentNode().toElement();
    }
    const QDomElement settings = style.firstChildElement("legend");
    const auto swapped = std::ranges::find_if(keptLayers(), &QObject::signalsBlocked);
    if (swapped != keptLayers().end() && style.tagName() == "qgis" && !settings.isNull()) {
        installLegend(**swapped, settings);
        style.removeChild(settings);
    }
}

}  // namespace midtone
