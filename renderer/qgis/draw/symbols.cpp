#include "renderer/qgis/draw/symbols.h"

#include <qgsfillsymbollayer.h>
#include <qgsgraduatedsymbolrenderer.h>
#include <qgslinesymbollayer.h>
#include <qgsmarkersymbollayer.h>
#include <qgsrendercontext.h>
#include <qgsvectorlayer.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/nesting.h"

namespace midtone {
namespace {

// In millimeters.
constexpr double kQuietWidth = 0.08;
constexpr double kSwatchOutline = 0.15;
constexpr int kNearlyWhite = 225;

/// Whether the typical polygon would be under 8 mm across, with the whole layer on a page.
bool hasSmallPolygons(const QgsVectorLayer& layer) {
    constexpr int kSampled = 300;
    constexpr double kSmallShare = 8.0 / 250;
    std::vector<double> sizes;
    QgsFeatureIterator features =
        layer.getFeatures(QgsFeatureRequest().setNoAttributes().setLimit(kSampled));
    for (QgsFeature feature; features.nextFeature(feature);) {
        if (const double area = feature.geometry().area(); area > 0) {
            sizes.push_back(std::sqrt(area));
        }
    }
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::ranges::nth_element(sizes, middle);
    return !sizes.empty() &&
           *middle < kSmallShare * std::max(layer.extent().width(), layer.extent().height());
}

/// Takes a simple fill or marker, which have these methods but no common base with them.
template <typename SimpleLayer>
std::unique_ptr<QgsSymbol> outlinedIfFaint(const QgsSymbol& symbol) {
    const auto* const layer = dynamic_cast<const SimpleLayer*>(symbol.symbolLayer(0));
    if (layer == nullptr) {
        return nullptr;
    }
    const QColor stroke = layer->strokeColor();
    const bool isFaint = layer->strokeStyle() == Qt::NoPen || stroke.alpha() < 255 ||
                         qGray(stroke.rgb()) > kNearlyWhite;
    if (!isFaint) {
        return nullptr;
    }
    std::unique_ptr<QgsSymbol> copy(symbol.clone());
    auto& outlined = dynamic_cast<SimpleLayer&>(*copy->symbolLayer(0));
    outlined.setStrokeStyle(Qt::SolidLine);
    outlined.setStrokeColor(Qt::gray);
    outlined.setStrokeWidth(kSwatchOutline);
    outlined.setStrokeWidthUnit(compat::kMillimeters);
    return copy;
}

}  // namespace

std::unique_ptr<QgsSymbol> baseSymbolFrom(const QgsFeatureRenderer* renderer,
                                          const QgsVectorLayer& layer) {
    const QgsSymbol* symbol = nullptr;
    renderer = innermostOf(renderer);
    if (const auto* graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(renderer)) {
        symbol = graduated->sourceSymbol();
    }
    if (symbol == nullptr && renderer != nullptr) {
        QgsRenderContext context;
        symbol = renderer->symbols(context).value(0);
    }
    std::unique_ptr<QgsSymbol> fallback(QgsSymbol::defaultSymbol(layer.geometryType()));
    if (symbol != nullptr && (!fallback || symbol->type() == fallback->type())) {
        return std::unique_ptr<QgsSymbol>(symbol->clone());
    }
    // Layers of mixed geometries have no default.
    return fallback ? std::move(fallback)
                    : std::unique_ptr<QgsSymbol>(QgsSymbol::defaultSymbol(compat::kPoints));
}

std::unique_ptr<QgsSymbol> symbolToColor(const QgsFeatureRenderer* renderer,
                                         const QgsVectorLayer& layer) {
    auto symbol = baseSymbolFrom(renderer, layer);
    if (dynamic_cast<const StyledRenderer*>(innermostOf(renderer)) == nullptr) {
        letColorShow(*symbol);
    }
    return symbol;
}

void letColorShow(QgsSymbol& symbol) {
    QList<QgsSymbolLayer*> colored = symbol.symbolLayers();
    const auto hasBrush = [](const QgsSymbolLayer* layer) {
        const auto* const fill = dynamic_cast<const QgsSimpleFillSymbolLayer*>(layer);
        return fill == nullptr || fill->brushStyle() != Qt::NoBrush;
    };
    colored.erase(
        std::remove_if(colored.begin(), colored.end(),
                       [](const auto* layer) { return layer->isLocked() || !layer->enabled(); }),
        colored.end());
    if (colored.isEmpty() && symbol.symbolLayerCount() > 0) {
        colored << symbol.symbolLayer(0);
        colored[0]->setLocked(false);
        colored[0]->setEnabled(true);
    }
    if (!colored.isEmpty() && std::ranges::none_of(colored, hasBrush)) {
        dynamic_cast<QgsSimpleFillSymbolLayer&>(*colored[0]).setBrushStyle(Qt::SolidPattern);
    }
    for (QgsSymbolLayer* const layer : std::as_const(colored)) {
        // By name, since the keys are spelled anew in QGIS 3.36.
        const QStringList names = layer->type() == Qgis::SymbolType::Line
                                      ? QStringList{"outlineColor"}
                                      : QStringList{"fillColor", "fillStyle"};
        QgsPropertyCollection& properties = layer->dataDefinedProperties();
        for (const int key : properties.propertyKeys()) {
            // A shade of the class's own color is still that color.
            if (QgsProperty& own = properties.property(key);
                names.contains(QgsSymbolLayer::propertyDefinitions().value(key).name()) &&
                !own.asExpression().contains("@symbol_color")) {
                own.setActive(false);
            }
        }
    }
}

void quietenOutline(QgsSymbol& symbol, const QgsVectorLayer& layer) {
    auto* const fill = dynamic_cast<QgsSimpleFillSymbolLayer*>(symbol.symbolLayer(0));
    if (fill == nullptr || symbol.symbolLayerCount() != 1 || symbol.hasDataDefinedProperties()) {
        return;
    }
    QgsSimpleFillSymbolLayer fresh;
    fresh.setColor(fill->color());
    if (fill->properties() == fresh.properties() && hasSmallPolygons(layer)) {
        fill->setStrokeColor({60, 60, 60, 110});
        fill->setStrokeWidth(kQuietWidth);
    }
}

std::unique_ptr<QgsSymbol> outlinedSwatchOf(const QgsSymbol& symbol) {
    if (symbol.symbolLayerCount() != 1 || qGray(symbol.color().rgb()) <= kNearlyWhite) {
        return nullptr;
    }
    if (const auto* const line =
            dynamic_cast<const QgsSimpleLineSymbolLayer*>(symbol.symbolLayer(0));
        line != nullptr && line->widthUnit() == compat::kMillimeters) {
        std::unique_ptr<QgsSymbol> cased(symbol.clone());
        cased->insertSymbolLayer(
            0, new QgsSimpleLineSymbolLayer(Qt::gray, line->width() + 2 * kSwatchOutline));
        // The casing's color is locked, so that the symbol still reports the class's color.
        cased->symbolLayer(0)->setLocked(true);
        return cased;
    }
    auto fill = outlinedIfFaint<QgsSimpleFillSymbolLayer>(symbol);
    return fill ? std::move(fill) : outlinedIfFaint<QgsSimpleMarkerSymbolLayer>(symbol);
}

}  // namespace midtone
