#include "renderer/qgis/live/registry.h"

#include <qgsapplication.h>
#include <qgsproject.h>

#include <utility>

#include "renderer/qgis/draw/kept_legend.h"
#include "renderer/qgis/draw/multiband_renderer.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_kind.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"
#include "renderer/qgis/hexagons/served.h"
#include "renderer/qgis/live/live_layer.h"
#include "renderer/qgis/live/page_fitter.h"

namespace midtone {
namespace {

void registerRasterTypes(const std::vector<RendererType>& types) {
    QgsRasterRendererRegistry& registry = *QgsApplication::rasterRendererRegistry();
    // An entry cannot be replaced, so all of them are put in again.
    const QgsRasterRendererRegistry before = registry;
    static_cast<void>(QgsRasterRendererRegistry(std::move(registry)));
    for (const QString& name : before.renderersList()) {
        QgsRasterRendererRegistryEntry entry;
        before.rendererData(name, entry);
        if (name == "multibandcolor") {
            entry.rendererCreateFunction = MultibandRenderer::create;
        }
        if (name != "singlebandpseudocolor") {
            registry.insert(entry);  // NOLINT(bugprone-use-after-move): the move has emptied it
            continue;
        }
        entry.rendererCreateFunction = RasterRenderer::create;
        registry.insert(entry);
        for (const RendererType& type : types) {
            if (type.rasterWidget != nullptr) {
                registry.insert(
                    {type.name, type.visibleName, RasterRenderer::create, type.rasterWidget});
            }
        }
    }
}

// A server reads each project into an object of its own, and only this tells us of it.
template <QgsRendererCreateFunc kCreate>
QgsFeatureRenderer* createInProject(QDomElement& element, const QgsReadWriteContext& context) {
    if (const auto* const project = dynamic_cast<const QgsProject*>(context.projectTranslator())) {
        keepBarsInLegends(*const_cast<QgsProject*>(project));
        noteReading(*const_cast<QgsProject*>(project));
    }
    QgsFeatureRenderer* const renderer = kCreate(element, context);
    if (dynamic_cast<const StyledRenderer*>(renderer) != nullptr) {
        keepBarThroughSwap(element);
    }
    return renderer;
}

void restoreOursFrom(const QString& stockType, QgsRendererCreateFunc create) {
    if (auto* stock = dynamic_cast<QgsRendererMetadata*>(
            QgsApplication::rendererRegistry()->rendererMetadata(stockType))) {
        *stock = QgsRendererMetadata(stock->name(), stock->visibleName(), create,
                                     stock->createFromSldFunction(), stock->icon(),
                                     stock->widgetFunction(), stock->compatibleLayerTypes());
    }
}

void registerVectorTypes(const std::vector<RendererType>& types) {
    restoreOursFrom("graduatedSymbol", createInProject<VectorRenderer::create>);
    restoreOursFrom("singleSymbol", createInProject<HexagonRenderer::create>);
    for (const RendererType& type : types) {
        // Where QGIS looks for a raster type's icon.
        const QIcon icon = QgsApplication::getThemeIcon("styleicons/" + type.name + ".svg");
        const bool isForPoints = type.name == kHexagonsType;
        QgsApplication::rendererRegistry()->addRenderer(new QgsRendererMetadata(
            type.name, type.visibleName,
            isForPoints ? HexagonRenderer::create : VectorRenderer::create, icon, type.vectorWidget,
            isForPoints ? QgsRendererAbstractMetadata::PointLayer
                        : QgsRendererAbstractMetadata::All));
    }
}

}  // namespace

void registerRenderers(const std::vector<RendererType>& types) {
    if (QgsApplication::rendererRegistry()->rendererMetadata(types.front().name) == nullptr) {
        registerRasterTypes(types);
        registerVectorTypes(types);
        LiveLayer::watchProject();
        setPageFitter(pageFitOf);
        keepRadiiThroughNewCrs(*QgsProject::instance());
        watchDrawings([](QgsMapLayer& layer) { LiveLayer::of(layer).check(); });
    }
}

}  // namespace midtone
