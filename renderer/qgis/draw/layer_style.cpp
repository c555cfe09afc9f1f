#include "renderer/qgis/draw/layer_style.h"

#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_renderer.h"

namespace midtone {

std::optional<LayerStyle> styleOf(const QgsMapLayer& layer) {
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer)) {
        if (const auto* const ours = dynamic_cast<const RasterRenderer*>(raster->renderer())) {
            return LayerStyle{QString::number(compat::bandOf(*ours)), ours->style()};
        }
    } else if (const auto* const vector = qobject_cast<const QgsVectorLayer*>(&layer)) {
        if (const auto* const ours = dynamic_cast<const VectorRenderer*>(vector->renderer())) {
            return LayerStyle{ours->classAttribute(), ours->style()};
        }
        if (const auto* const ours = dynamic_cast<const HexagonRenderer*>(vector->renderer())) {
            return LayerStyle{{}, ours->style()};
        }
    }
    return std::nullopt;
}

void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) {
    const auto& [value, style] = chosen;
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(&layer)) {
        auto renderer =
            std::make_unique<RasterRenderer>(raster->dataProvider(), value.toInt(), style);
        renderer->copyCommonProperties(raster->renderer(), false);
        raster->setRenderer(renderer.release());
        return;
    }
    auto& vector = dynamic_cast<QgsVectorLayer&>(layer);
    const auto symbol = baseSymbolFrom(vector.renderer(), vector);
    std::unique_ptr<QgsFeatureRenderer> renderer;
    if (style.options.hexagons.radius) {
        renderer = std::make_unique<HexagonRenderer>(style, *symbol);
    } else {
        renderer = std::make_unique<VectorRenderer>(value, style, *symbol);
    }
    if (vector.renderer() != nullptr) {
        vector.renderer()->copyRendererData(renderer.get());
    }
    vector.setRenderer(renderer.release());
}

void replaceStyle(QgsMapLayer& layer, const Style& style) {
    auto* const vector = qobject_cast<QgsVectorLayer*>(&layer);
    if (const auto* const ours =
            vector != nullptr ? dynamic_cast<const VectorRenderer*>(vector->renderer()) : nullptr) {
        vector->setRenderer(ours->restyled(style).release());
    } else if (const auto present = styleOf(layer)) {
        setStyle(layer, {present->value, style});
    }
}

std::vector<QgsMapLayer*> partnersOf(const QgsMapLayer& layer,
                                     const std::optional<std::string>& name) {
    std::vector<QgsMapLayer*> partners;
    if (!name || layer.project() == nullptr) {
        return partners;
    }
    for (QgsMapLayer* const other : layer.project()->mapLayers()) {
        if (const auto theirs = styleOf(*other);
            other != &layer && theirs && theirs->style.options.refit.shared == name) {
            partners.push_back(other);
        }
    }
    return partners;
}

}  // namespace midtone
