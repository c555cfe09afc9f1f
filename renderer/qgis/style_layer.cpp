#include "renderer/qgis/style_layer.h"

#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/errors.h"
#include "engine/fit.h"
#include "engine/recipe_colors.h"
#include "engine/warnings.h"
#include "renderer/qgis/feature_value.h"
#include "renderer/qgis/gather.h"
#include "renderer/qgis/grib_no_data.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/raster_renderer.h"
#include "renderer/qgis/vector_renderer.h"

namespace midtone {
namespace {

Styled fitted(const Distribution& distribution, const Recipe& recipe) {
    const auto scale = std::make_shared<const Scale>(fit(distribution, recipe, localSeparators()));
    return {scale, warningsFor(*scale, distribution)};
}

Styled styleRaster(QgsRasterLayer& layer, Options options) {
    if (options.selection.asksForFeatures()) {
        throw BadOption("layer, field, where and divide_by are for vector layers. Use band.");
    }
    const int band = std::exchange(options.selection.band, std::nullopt).value_or(1);
    options.selection = withGribNoData(layer, band, options.selection);
    Styled styled = fitted(gather(layer, band, options), options.recipe);
    auto renderer =
        std::make_unique<RasterRenderer>(layer.dataProvider(), band, Style{options, styled.scale});
    renderer->copyCommonProperties(layer.renderer(), false);
    layer.setRenderer(renderer.release());
    return styled;
}

Styled styleVector(QgsVectorLayer& layer, const Options& options) {
    const Selection& selection = options.selection;
    if (selection.band || selection.layer) {
        throw BadOption("band and layer do not apply to an open vector layer. Use field.");
    }
    if (layer.isValid() && !layer.isSpatial()) {
        throw BadData("The layer has no geometry to color. Join it to one that has.");
    }
    const QString field = selection.field
                              ? qtText(*selection.field)
                              : firstNumericField(layer.fields(), layer.primaryKeyAttributes());
    const QString value = valueExpression(field, selection, layer.fields());
    Styled styled = fitted(gather(layer, value, options.recipe), options.recipe);
    auto renderer = std::make_unique<VectorRenderer>(
        value, Style{{options.recipe, {}}, styled.scale}, *baseSymbolFrom(layer.renderer(), layer));
    if (layer.renderer() != nullptr) {
        layer.renderer()->copyRendererData(renderer.get());
    }
    layer.setRenderer(renderer.release());
    return styled;
}

}  // namespace

Styled styleLayer(QgsMapLayer& layer, Options options) {
    checkOptions(options);
    options.recipe = withPaletteFileRead(options.recipe);
    Styled styled;
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(&layer)) {
        styled = styleRaster(*raster, options);
    } else if (auto* const vector = qobject_cast<QgsVectorLayer*>(&layer)) {
        styled = styleVector(*vector, options);
    } else {
        throw BadOption("Midtone styles raster and vector layers, and this is neither.");
    }
    layer.triggerRepaint();
    return styled;
}

}  // namespace midtone
