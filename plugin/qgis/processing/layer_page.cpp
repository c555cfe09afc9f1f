#include "plugin/qgis/processing/layer_page.h"

#include <qgsexpressioncontextutils.h>
#include <qgsrasterlayer.h>
#include <qgsrendercontext.h>
#include <qgsvectorlayer.h>

#include "engine/page/further_variables.h"
#include "engine/survey/other_values.h"
#include "engine/survey/survey.h"
#include "renderer/gdal/ground_axes.h"
#include "renderer/gdal/maps/feature_map.h"
#include "renderer/gdal/page/cells_page.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/live/apply_style.h"
#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/raster_file.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

std::unique_ptr<OGRGeometry> geometryForGdal(const QgsGeometry& geometry) {
    const QByteArray bytes = geometry.asWkb();
    OGRGeometry* own = nullptr;
    if (!geometry.isNull()) {
        OGRGeometryFactory::createFromWkb(bytes.constData(), nullptr, &own,
                                          static_cast<std::size_t>(bytes.size()));
    }
    return std::unique_ptr<OGRGeometry>(own);
}

/// Gives the layer's own scale, or the one that it is still waiting for.
PageVariable shownVariable(const QgsMapLayer& layer, const LayerStyle& own,
                           const Progress& progress, Notes& notes) {
    Gathered gathered =
        sourceToFit({&layer, own.value, own.style.options})->gather(progress, nullptr);
    Style style = own.style;
    if (!style.scale() || style.isEstimate || style.fittedTo.empty()) {
        style = useOrFit(
                    style, {}, [&] { return gathered; }, localSeparators(), AtDoubt::Ask)
                    .style;
    }
    Variables values = surveyed(std::move(gathered)).values;
    // A scale that is locked, or fitted to the view, has not seen them all.
    style.replaceScale(labeledFor(*style.scale(), values.all(), notes));
    return {"", std::move(style), std::move(values), {}};
}

/// Works out each feature's value for each variable, as a renderer of that would.
class DrawnValues {
  public:
    explicit DrawnValues(const QgsVectorLayer& layer) : mFields(layer.fields()) {
        mContext.setExpressionContext(
            QgsExpressionContext(QgsExpressionContextUtils::globalProjectLayerScopes(&layer)));
    }
    DrawnValues(const DrawnValues&) = delete;
    DrawnValues& operator=(const DrawnValues&) = delete;
    ~DrawnValues() {
        for (const auto& renderer : mRenderers) {
            renderer->stopRender(mContext);
        }
    }

    void add(std::unique_ptr<VectorRenderer> renderer) {
        mRenderers.emplace_back(std::move(renderer))->startRender(mContext, mFields);
    }

    /// Adds the feature's values to the variables, and returns false if it is no part of the page.
    bool take(const QgsFeature& feature, std::vector<PageVariable>& variables) {
        mContext.expressionContext().setFeature(feature);
        const auto first = mRenderers[0]->valueOf(feature, mContext);
        // One that only lacks a color in the first variable may have one in the others.
        const bool isForOthers =
            first && variables.size() > 1 && variables[0].style.scale()->colorOf(*first).alpha == 0;
        if (!isForOthers && !mRenderers[0]->willRenderFeature(feature, mContext)) {
            return false;
        }
        for (std::size_t i = 0; i < mRenderers.size(); ++i) {
            variables[i].values.push_back(mRenderers[i]->valueOf(feature, mContext).value_or(NAN));
        }
        return true;
    }

  private:
    QgsFields mFields;
    QgsRenderContext mContext;
    std::vector<std::unique_ptr<VectorRenderer>> mRenderers;
};

PlacedMap addLayerFeatures(WebPage& page, QgsVectorLayer& layer, const FeatureChoices& choices,
                           const MapRequest& request, const Progress& progress, Notes& notes) {
    const auto* const shown = dynamic_cast<const VectorRenderer*>(styledRendererOf(layer));
    if (shown == nullptr) {
        throw BadData(
            "A heatmap's hexagons depend on the view. Save them as a layer, and make the page of "
            "that.");
    }
    checkFeaturesFitPage(static_cast<std::size_t>(std::max<long long>(0, layer.featureCount())));
    PageVariable& first = page.variables.emplace_back(
        shownVariable(layer, {shown->value(), shown->style()}, progress, notes));
    first.title = first.style.titleOr(titleOfValue(shown->value().text(), layer.fields()));
    const Style style = first.style;
    auto own = shown->restyled(style, layer.fields());
    own->takeOver(*shown);
    DrawnValues values(layer);
    values.add(std::move(own));
    const FeatureTable table(layer);
    for (const std::string& field :
         furtherFields(table, choices.also, {.field = shown->value().text().toStdString()})) {
        const LayerValues chosen = valuesOf(layer, furtherOptions(style.options, field));
        PageVariable& further = page.variables.emplace_back(furtherVariable(
            chosen.options.values, style.options.recipe,
            sourceOf({chosen})->gather(progress, nullptr), notes, localSeparators()));
        further.title = titleOfValue(chosen.value.text(), layer.fields());
        values.add(std::make_unique<VectorRenderer>(LayerStyle{chosen.value, further.style},
                                                    *shown->sourceSymbol(), layer.fields()));
    }
    const auto names = fieldOfNames(table, choices.name, notes);
    const QgsRectangle box = layer.extent();
    FeatureMapper mapper(crsForGdal(layer.crs()),
                         {{box.xMinimum(), box.yMinimum()}, {box.xMaximum(), box.yMaximum()}},
                         request);
    QgsFeature feature;
    for (QgsFeatureIterator all = layer.getFeatures(); all.nextFeature(feature);) {
        if (values.take(feature, page.variables)) {
            checkFeaturesFitPage(page.variables[0].values.size());
            mapper.add(geometryForGdal(feature.geometry()));
            page.names.push_back(names ? feature.attribute(*names).toString().toStdString() : "");
        }
    }
    if (!style.options.values.hasNoFills) {
        mapper.dropNullIsland(notes);
    }
    return mapper.finish(page.variables[0].values, style.scale()->table().center, choices.overlays,
                         notes);
}

PlacedMap addLayerCells(WebPage& page, const QgsRasterLayer& layer, const LayerStyle& own,
                        const MapRequest& request, const Progress& progress, Notes& notes) {
    if (layer.providerType() != "gdal") {
        throw BadData("The layer is not read through GDAL. Export it to a file first.");
    }
    const RasterFile file(layer);
    const auto dataset = untransposed(file.open());
    const Options& options = own.style.options;
    ValueOptions values = options.values;
    if (!bandsNamedBy(options.recipe) && !values.takesAllBands()) {
        values.band = BandChoice{own.value.number()};
    }
    auto bands = values.takesAllBands() ? selectBands(*dataset, values)
                                        : bandsToColor(*dataset, values, options.recipe);
    std::ranges::transform(bands, bands.begin(),
                           [&](const Band& band) { return file.asInLayer(band); });
    return addCells(page, bands, request,
                    [&] { return shownVariable(layer, own, progress, notes); });
}

}  // namespace

OptionalCrs crsForGdal(const QgsCoordinateReferenceSystem& crs) {
    if (!crs.isValid()) {
        return std::nullopt;
    }
    const OGRSpatialReference own = crsNamed(crs.toWkt(compat::kWktForGdal).toStdString());
    return definedCrs(&own);
}

Overlay overlayOfLayer(const QgsVectorLayer& layer) {
    Overlay overlay(layer.name().toStdString(), crsForGdal(layer.crs()));
    QgsFeature feature;
    for (QgsFeatureIterator all = layer.getFeatures(); all.nextFeature(feature);) {
        overlay.add(geometryForGdal(feature.geometry()));
    }
    return overlay;
}

PlacedMap addLayer(WebPage& page, QgsMapLayer* layer, const FeatureChoices& choices,
                   const MapRequest& request, const Progress& progress, Notes& notes) {
    const auto own = layer != nullptr ? styleOf(*layer) : std::nullopt;
    if (auto* const features = qobject_cast<QgsVectorLayer*>(layer); own && features != nullptr) {
        return addLayerFeatures(page, *features, choices, request, progress, notes);
    }
    if (const auto* const raster = qobject_cast<QgsRasterLayer*>(layer); own && raster != nullptr) {
        return addLayerCells(page, *raster, *own, request, progress, notes);
    }
    throw BadData(
        "A page is made of a raster or a vector layer in a Midtone style. Give it one in "
        "Layer Styling, or with midtone:apply.");
}

}  // namespace midtone
