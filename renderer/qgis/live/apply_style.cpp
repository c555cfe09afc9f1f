#include "renderer/qgis/live/apply_style.h"

#include <qgsmeshlayer.h>
#include <qgsrasterlayer.h>
#include <qgsrasterrenderer.h>
#include <qgsvectorlayer.h>

#include "engine/base/errors.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/live_layer.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/mesh.h"
#include "renderer/qgis/sources/missed_no_data.h"
#include "renderer/qgis/values/feature_value.h"

namespace midtone {
namespace {

/// Takes the choice of values out of the options, since the renderer holds that.
QString takeValue(QgsRasterLayer& layer, Options& options) {
    ValueOptions& valueOptions = options.values;
    if (valueOptions.asksForFeatures() || options.hexagons.radius) {
        throw BadOption(
            "layer, field, where, divide_by and radius are for vector layers. Use band.");
    }
    int band = valueOptions.bandNumber();
    if (!valueOptions.takesAllBands()) {
        valueOptions.band.reset();
    } else if (layer.renderer() != nullptr) {
        band = layer.renderer()->usesBands().value(0, 1);
    }
    valueOptions = withGribNoData(layer, band, valueOptions);
    return QString::number(band);
}

QString takeValue(const QgsVectorLayer& layer, Options& options) {
    ValueOptions& valueOptions = options.values;
    if (valueOptions.band || valueOptions.layer || valueOptions.encoding) {
        throw BadOption(
            "band, layer and encoding do not apply to an open vector layer. Use field.");
    }
    if (layer.isValid() && !layer.isSpatial()) {
        throw BadData("The layer has no geometry to color. Join it to one that has.");
    }
    if (options.hexagons.radius) {
        if (valueOptions.where) {
            throw BadOption(
                "Hexagons gather all of a layer's points. Filter the layer in place of where.");
        }
        if (const auto field = valueOptions.field) {
            valueOptions = {.field =
                                valueExpression(qtText(*field), valueOptions, layer).toStdString()};
        }
        return {};
    }
    const QString field = valueOptions.field
                              ? qtText(*valueOptions.field)
                              : firstNumericField(layer.fields(), layer.primaryKeyAttributes());
    return valueExpression(field, std::exchange(valueOptions, {}), layer);
}

QString takeValue(const QgsMeshLayer& layer, Options& options) {
    const auto group = std::exchange(options.values.field, std::nullopt);
    if (options.values.band || options.values.asksForFeatures() || options.hexagons.radius ||
        options.refit != RefitOptions() || options.legend != LegendOptions()) {
        throw BadOption(
            "A mesh takes field, for its dataset group, times, nodata, and the options for breaks, "
            "labels and colors. Leave the others out.");
    }
    return QString::number(meshGroupOf(layer, group));
}

/// A layer that joins a shared scale, and asks for nothing else, takes that as it is.
Style startingStyle(const QgsMapLayer& layer, const Options& options) {
    const auto& name = options.refit.shared;
    if (name && layer.project() == nullptr) {
        throw BadOption(
            "A scale is shared among the layers of a project. Add the layer to the project first.");
    }
    const auto partners = partnersOf(layer, name);
    const auto theirs = partners.empty() ? std::nullopt : styleOf(*partners.front());
    const bool onlyJoins =
        theirs && options == Options{.values = options.values, .refit = {.shared = name}};
    return onlyJoins ? withSharedScale({options, nullptr}, theirs->style) : Style{options, nullptr};
}

}  // namespace

LayerValues valuesOf(QgsMapLayer& layer, Options options) {
    QString value;
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(&layer)) {
        value = takeValue(*raster, options);
    } else if (const auto* const vector = qobject_cast<QgsVectorLayer*>(&layer)) {
        value = takeValue(*vector, options);
    } else if (const auto* const mesh = qobject_cast<QgsMeshLayer*>(&layer)) {
        value = takeValue(*mesh, options);
    } else {
        throw BadOption("Midtone styles raster, vector and mesh layers, and this is none of them.");
    }
    return {&layer, value, options};
}

Styled applyStyle(QgsMapLayer& layer, const Options& options, const std::optional<Scale>& finished,
                  const Progress& progress) {
    checkOptions(options);

    const LayerValues chosen = valuesOf(layer, options);
    Style start = startingStyle(layer, chosen.options);
    if (finished) {
        // It takes the place of the recipe that came with a shared scale.
        start.options.recipe = options.recipe;
    }
    Styled styled = useOrFit(
        start, finished,
        [&] { return sourceOf(layer, chosen.value, start.options)->gather(progress, nullptr); },
        localSeparators());
    Style& style = styled.style;
    if (finished || start.isLocked()) {
        // No values were needed, but a band or a field that is not there must show now.
        std::ignore = sourceOf({chosen});
    } else {
        style.fittedTo = fingerprintOf(layer, chosen.value, style.options);
    }
    if (auto* const mesh = qobject_cast<QgsMeshLayer*>(&layer)) {
        shadeMesh(*mesh, chosen.value.toInt(), *style.scale, style.options.values);
    } else {
        setStyle(layer, {chosen.value, style});
        LiveLayer::of(layer).leadPartners();
    }
    layer.triggerRepaint();
    return styled;
}

}  // namespace midtone
