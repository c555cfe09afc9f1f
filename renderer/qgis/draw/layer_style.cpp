#include "renderer/qgis/draw/layer_style.h"

#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsrasterrenderer.h>
#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

#include "renderer/qgis/draw/nesting.h"

namespace midtone {

ShownValue shownValueIn(const QString& text, const QgsMapLayer& layer) {
    const bool hasNumbers = layer.inherits("QgsRasterLayer") || layer.inherits("QgsMeshLayer");
    return hasNumbers ? ShownValue(text.toInt()) : ShownValue(text);
}

const StyledRenderer* styledRendererOf(const QgsMapLayer& layer) {
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer)) {
        return dynamic_cast<const StyledRenderer*>(raster->renderer());
    }
    const auto* const vector = qobject_cast<const QgsVectorLayer*>(&layer);
    const QgsFeatureRenderer* const outer = vector != nullptr ? vector->renderer() : nullptr;
    const QgsFeatureRenderer* const inner = innermostOf(outer);
    const auto* const ours = dynamic_cast<const StyledRenderer*>(inner);
    // Inside another renderer, a hexagonal heatmap draws only its plain points.
    return ours != nullptr && inner != outer && ours->style().options.hexagons.radius ? nullptr
                                                                                      : ours;
}

std::optional<LayerStyle> styleOf(const QgsMapLayer& layer) {
    const StyledRenderer* const ours = styledRendererOf(layer);
    return ours != nullptr ? std::optional(LayerStyle{ours->value(), ours->style()}) : std::nullopt;
}

Style styleOrNone(const QgsMapLayer& layer) {
    return styleOf(layer).value_or(LayerStyle()).style;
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
