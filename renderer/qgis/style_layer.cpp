#include "renderer/qgis/style_layer.h"

#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/errors.h"
#include "engine/recipe_colors.h"
#include "engine/warnings.h"
#include "renderer/qgis/feature_value.h"
#include "renderer/qgis/grib_no_data.h"
#include "renderer/qgis/hexagon_renderer.h"
#include "renderer/qgis/layer_source.h"
#include "renderer/qgis/live_layer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/raster_renderer.h"
#include "renderer/qgis/vector_renderer.h"

namespace midtone {
namespace {

/// Takes the choice of values out of the options, since the renderer holds that.
QString takeValue(const QgsRasterLayer& layer, Options& options) {
    Selection& selection = options.selection;
    if (selection.asksForFeatures() || options.hexagons.radius) {
        throw BadOption(
            "layer, field, where, divide_by and radius are for vector layers. Use band.");
    }
    const int band = std::exchange(selection.band, std::nullopt).value_or(1);
    selection = withGribNoData(layer, band, selection);
    return QString::number(band);
}

QString takeValue(const QgsVectorLayer& layer, Options& options) {
    Selection& selection = options.selection;
    if (selection.band || selection.layer) {
        throw BadOption("band and layer do not apply to an open vector layer. Use field.");
    }
    if (layer.isValid() && !layer.isSpatial()) {
        throw BadData("The layer has no geometry to color. Join it to one that has.");
    }
    if (options.hexagons.radius) {
        if (selection.where) {
            throw BadOption(
                "Hexagons gather all of a layer's points. Filter the layer in place of where.");
        }
        if (const auto field = selection.field) {
            selection = {
                .field = valueExpression(qtText(*field), selection, layer.fields()).toStdString()};
        }
        return {};
    }
    const QString field = selection.field
                              ? qtText(*selection.field)
                              : firstNumericField(layer.fields(), layer.primaryKeyAttributes());
    return valueExpression(field, std::exchange(selection, {}), layer.fields());
}

void setRenderer(QgsRasterLayer& layer, const QString& value, const Style& style) {
    auto renderer = std::make_unique<RasterRenderer>(layer.dataProvider(), value.toInt(), style);
    renderer->copyCommonProperties(layer.renderer(), false);
    layer.setRenderer(renderer.release());
}

void setRenderer(QgsVectorLayer& layer, const QString& value, const Style& style) {
    const auto symbol = baseSymbolFrom(layer.renderer(), layer);
    std::unique_ptr<QgsFeatureRenderer> renderer;
    if (style.options.hexagons.radius) {
        renderer = std::make_unique<HexagonRenderer>(style, *symbol);
    } else {
        renderer = std::make_unique<VectorRenderer>(value, style, *symbol);
    }
    if (layer.renderer() != nullptr) {
        layer.renderer()->copyRendererData(renderer.get());
    }
    layer.setRenderer(renderer.release());
}

template <typename Layer>
Styled fitAndApply(Layer& layer, Options options) {
    const QString value = takeValue(layer, options);
    const Distribution values = sourceOf(layer, value, options)->gather([](double) {}, nullptr);
    Style style = refitted({options, nullptr}, values, localSeparators());
    style.fittedTo = LiveLayer::of(layer).markOf(value, options);
    setRenderer(layer, value, style);
    layer.triggerRepaint();
    return {style.scale, warningsFor(*style.scale, values)};
}

}  // namespace

Styled styleLayer(QgsMapLayer& layer, Options options) {
    checkOptions(options);
    options.recipe = withPaletteFileRead(options.recipe);
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(&layer)) {
        return fitAndApply(*raster, options);
    }
    if (auto* const vector = qobject_cast<QgsVectorLayer*>(&layer)) {
        return fitAndApply(*vector, options);
    }
    throw BadOption("Midtone styles raster and vector layers, and this is neither.");
}

}  // namespace midtone
