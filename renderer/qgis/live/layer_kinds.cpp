#include "renderer/qgis/live/layer_kinds.h"

#include <fmt/ranges.h>
#include <qgsmeshlayer.h>
#include <qgspointcloudlayer.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/coloring/inputs.h"
#include "engine/scale/remembered.h"
#include "engine/tables/default_field.h"
#include "renderer/gdal/metadata.h"
#include "renderer/qgis/draw/class_symbols.h"
#include "renderer/qgis/draw/multiband_renderer.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/draw/vector_renderer.h"
#include "renderer/qgis/hexagons/hexagon_kind.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/mesh.h"
#include "renderer/qgis/sources/missed_no_data.h"
#include "renderer/qgis/sources/point_cloud.h"
#include "renderer/qgis/sources/shader_layers.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/feature_table.h"
#include "renderer/qgis/values/feature_value.h"
#include "renderer/qgis/values/gdal_source.h"
#include "renderer/qgis/values/layer_file.h"
#include "renderer/qgis/values/raster_cells.h"
#include "renderer/qgis/values/text_fields.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

constexpr const char* kSizesNeedSymbols = "sizes is for layers of points or lines. Leave it out.";

std::vector<int> bandsOf(const LayerValues& values) {
    return bandsToFit(dynamic_cast<const QgsRasterLayer&>(*values.layer), values.value.number(),
                      values.options);
}

class RasterKind : public LayerKind {
  public:
    Options completed(const QgsMapLayer& layer, Options options,
                      const std::optional<Coloring>& finished, Notes& /*notes*/) const override {
        const auto& raster = dynamic_cast<const QgsRasterLayer&>(layer);
        const GdalSource source(raster.source());
        const bool needsFile = finished || options.values.namesBand();
        const auto dataset = needsFile && raster.providerType() == "gdal" ? source.open() : nullptr;
        const auto describedByName = [&raster](int band) {
            return BandMetadata{.description = raster.bandName(band).toStdString()};
        };
        BandList bands =
            dataset ? bandListOf(*dataset) : BandList{{}, raster.bandCount(), describedByName};
        bands.raster = "The layer";
        if (!finished) {
            options.values = withBandNumber(options.values, bands);
            // A layer that joins a shared scale takes its bands from that.
            const bool hasChosen =
                chooseBands(options) || !partnersOf(layer, options.refit.shared).empty();
            return forColorImage(options, hasChosen || !layer.isValid()
                                              ? std::nullopt
                                              : colorBandsOf(*raster.dataProvider()));
        }
        options.values = rememberedForBands(options.values, *finished, bands, source.name);
        return options;
    }

    ShownValue takeValue(QgsMapLayer& layer, Options& options, Notes& /*notes*/) const override {
        auto& raster = dynamic_cast<QgsRasterLayer&>(layer);
        if (options.values.asksForFeatures() || options.hexagons.radius) {
            throw BadOption(
                "layer, field, where, divide_by and radius are for vector layers. Use band. "
                "For a file's variable, add that as the layer.");
        }
        if (options.symbols.sizes) {
            throw BadOption(kSizesNeedSymbols);
        }
        int band = options.values.bandNumber();
        if (!options.values.takesAllBands()) {
            options.values.band.reset();
        } else if (raster.renderer() != nullptr) {
            band = raster.renderer()->usesBands().value(0, 1);
        }
        options.values = withGribNoData(raster, band, options);
        return ShownValue(band);
    }

    QStringList dependencies(const LayerValues& values) const override {
        const auto& raster = dynamic_cast<const QgsRasterLayer&>(*values.layer);
        const int shown = values.value.number();
        QStringList parts;
        // A fit from before such cells were understood is of other numbers.
        if (const auto facts = raster.isValid() ? factsOf(*raster.dataProvider(), shown) : nullptr;
            facts && (facts->isMistaken() || facts->hasFalseNoData)) {
            parts << "as meant";
        }
        for (const int band : raster.isValid() ? bandsOf(values) : std::vector<int>()) {
            if (!chooseBands(values.options) && band != shown) {
                parts << QString::number(band);
            }
            parts << (raster.dataProvider()->useSourceNoDataValue(band) ? "1" : "0");
            for (const QgsRasterRange& range : raster.dataProvider()->userNoDataValues(band)) {
                parts << qtText(fmt::format("{} {}", range.min(), range.max()));
            }
        }
        return parts;
    }

    bool readsOnlyItsFile(const LayerValues& /*values*/) const override { return true; }

    bool covers(const LayerValues& whole, const LayerValues& part) const override {
        LayerValues narrowed{whole.layer, part.value, whole.options};
        narrowed.options.values.band = part.options.values.band;
        const auto isInWhole = [all = bandsOf(whole)](int band) {
            return std::ranges::find(all, band) != all.end();
        };
        return std::ranges::all_of(bandsOf(part), isInWhole) && LayerKind::covers(narrowed, part);
    }

    std::unique_ptr<LayerSource> source(const LayerValues& values) const override {
        const auto& raster = dynamic_cast<const QgsRasterLayer&>(*values.layer);
        return rasterSource(raster, bandsOf(values), values.options);
    }

    std::string dataTitle(const LayerValues& values) const override {
        return bandsNamedBy(values.options.recipe)
                   ? ""
                   : titleOfBand(dynamic_cast<const QgsRasterLayer&>(*values.layer),
                                 values.value.number(), values.options.values);
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        auto& raster = dynamic_cast<QgsRasterLayer&>(layer);
        auto renderer = rasterRendererFor(raster.dataProvider(), chosen);
        renderer->copyCommonProperties(raster.renderer(), false);
        raster.setRenderer(renderer.release());
    }
};

class VectorKind : public LayerKind {
  public:
    Options completed(const QgsMapLayer& layer, Options options,
                      const std::optional<Coloring>& finished, Notes& notes) const override {
        const auto& vector = dynamic_cast<const QgsVectorLayer&>(layer);
        const ValueOptions given = options.values;
        if (finished) {
            options.values = withRemembered(given, finished->scale(),
                                            {ValueKind::Features, 1, fileOf(layer).toStdString()});
        }
        // An expression says itself what it divides and multiplies by.
        if (given.field && vector.fields().lookupField(qtText(*given.field)) < 0) {
            options.values.divideBy = given.divideBy == kNone ? std::nullopt : given.divideBy;
            options.values.times = given.times;
        }
        if (!options.values.field && layer.isValid()) {
            FeatureTable table(vector);
            options.values.field =
                defaultField(table, finished ? finished->recipe() : options.recipe);
            notes.push_back(noteOnDefaultField(*options.values.field));
        }
        return options;
    }

    ShownValue takeValue(QgsMapLayer& layer, Options& options, Notes& notes) const override {
        const auto& vector = dynamic_cast<const QgsVectorLayer&>(layer);
        checkVectorValues(options.values);
        if (options.symbols.sizes && vector.geometryType() == compat::kPolygons) {
            throw BadOption(kSizesNeedSymbols);
        }
        options.values = withNumericWhere(options.values, vector);
        return valueExpression(options.values, vector, notes);
    }

    bool showsMissing() const override { return true; }

    QStringList dependencies(const LayerValues& values) const override {
        const auto& vector = dynamic_cast<const QgsVectorLayer&>(*values.layer);
        QStringList parts{vector.subsetString()};
        if (values.options.refit.scope == Scope::SelectedFeatures) {
            auto ids = vector.selectedFeatureIds().values();
            std::sort(ids.begin(), ids.end());
            parts << qtText(fmt::format("{}", fmt::join(ids, ",")));
        }
        return parts;
    }

    bool readsOnlyItsFile(const LayerValues& values) const override {
        const auto& vector = dynamic_cast<const QgsVectorLayer&>(*values.layer);
        const auto weight = weightToRead(values.options.recipe);
        return usesOnlyStoredFields(vector, values.value.text()) &&
               (!weight || weight == kAreaWeight || usesOnlyStoredFields(vector, qtText(*weight)));
    }

    std::unique_ptr<LayerSource> source(const LayerValues& values) const override {
        return vectorSource(dynamic_cast<const QgsVectorLayer&>(*values.layer), values.value.text(),
                            values.options);
    }

    std::string dataTitle(const LayerValues& values) const override {
        return titleOfValue(values.value.text(),
                            dynamic_cast<const QgsVectorLayer&>(*values.layer).fields());
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        auto& vector = dynamic_cast<QgsVectorLayer&>(layer);
        checkHasGeometry(vector);
        auto renderer = std::make_unique<VectorRenderer>(
            chosen, *symbolToColor(vector.renderer(), vector), vector.fields());
        renderer->setDataDefinedSizeLegend(copyOfSizeLegend(vector.renderer()));
        installRenderer(vector, std::move(renderer));
    }

    void replaceStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        auto& vector = dynamic_cast<QgsVectorLayer&>(layer);
        if (const auto* const ours =
                dynamic_cast<const VectorRenderer*>(innermostOf(vector.renderer()))) {
            replaceInnermost(vector, ours->restyled(chosen.style, vector.fields()));
        } else {
            setStyle(layer, chosen);
        }
    }
};

/// Takes `field` out of the options of a mesh or a point cloud.
std::optional<std::string> takeShaderField(Options& options, const char* whatItTakes) {
    auto field = std::exchange(options.values.field, std::nullopt);
    if (options.values.band || options != Options{options.recipe, options.values.forCells()}) {
        throw BadOption(
            "{}, times, nodata, and the options for breaks, labels and colors. Leave the others "
            "out.",
            whatItTakes);
    }
    return field;
}

/// Gives the options of a mesh or a point cloud with what a scale remembers. `check` throws
/// BadOption for a field that the layer lacks.
template <typename Check>
Options completedForShader(const QgsMapLayer& layer, Options options,
                           const std::optional<Coloring>& finished, Check check) {
    if (!finished) {
        return options;
    }
    options.values = withRemembered(options.values, finished->scale(),
                                    {ValueKind::Cells, 1, fileOf(layer).toStdString()});
    if (const auto field = finished->scale().table().origin.value_or(Origin()).options.field;
        field && !options.values.field) {
        try {
            std::ignore = check(*field);
            options.values.field = field;
        } catch (const BadOption&) {
            // It was fitted to data of another kind, and the layer goes on showing what it does.
        }
    }
    return options;
}

class MeshKind : public LayerKind {
  public:
    Options completed(const QgsMapLayer& layer, Options options,
                      const std::optional<Coloring>& finished, Notes& /*notes*/) const override {
        return completedForShader(layer, options, finished, [&layer](const std::string& name) {
            return meshGroupOf(dynamic_cast<const QgsMeshLayer&>(layer), name);
        });
    }

    ShownValue takeValue(QgsMapLayer& layer, Options& options, Notes& /*notes*/) const override {
        const auto group = takeShaderField(options, "A mesh takes field, for its dataset group");
        const auto& mesh = dynamic_cast<const QgsMeshLayer&>(layer);
        if (const Recipe weighted = withMeshWeight(options.recipe);
            hasAreas(mesh) && optionApplies("weight", weighted) && !weighted.paletteValues) {
            options.recipe = weighted;
        }
        if (options.recipe.weight == kNoWeight) {
            options.recipe.weight.reset();
        }
        return ShownValue(meshGroupOf(mesh, group));
    }

    QStringList dependencies(const LayerValues& values) const override {
        const auto& mesh = dynamic_cast<const QgsMeshLayer&>(*values.layer);
        return {QString::number(mesh.datasetCount({values.value.number(), 0}))};
    }

    std::unique_ptr<LayerSource> source(const LayerValues& values) const override {
        return meshSource(dynamic_cast<const QgsMeshLayer&>(*values.layer), values.value.number(),
                          values.options);
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        setShader(layer, chosen);
    }
};

class CloudKind : public LayerKind {
  public:
    Options completed(const QgsMapLayer& layer, Options options,
                      const std::optional<Coloring>& finished, Notes& /*notes*/) const override {
        return completedForShader(layer, options, finished, [&layer](const std::string& name) {
            return cloudAttributeOf(dynamic_cast<const QgsPointCloudLayer&>(layer), qtText(name));
        });
    }

    ShownValue takeValue(QgsMapLayer& layer, Options& options, Notes& /*notes*/) const override {
        const auto attribute =
            takeShaderField(options, "A point cloud takes field, for its attribute");
        return cloudAttributeOf(dynamic_cast<const QgsPointCloudLayer&>(layer),
                                attribute ? qtText(*attribute) : shownValueOf(layer).text());
    }

    QStringList dependencies(const LayerValues& values) const override {
        return cloudSettingsOf(dynamic_cast<const QgsPointCloudLayer&>(*values.layer));
    }

    std::unique_ptr<LayerSource> source(const LayerValues& values) const override {
        return cloudSource(dynamic_cast<const QgsPointCloudLayer&>(*values.layer),
                           values.value.text(), values.options);
    }

    void setStyle(QgsMapLayer& layer, const LayerStyle& chosen) const override {
        setShader(layer, chosen);
    }
};

}  // namespace

const LayerKind& kindOf(const QgsMapLayer& layer, const Options& options) {
    static const RasterKind kRaster;
    static const VectorKind kVector;
    static const MeshKind kMesh;
    static const CloudKind kCloud;
    if (qobject_cast<const QgsRasterLayer*>(&layer) != nullptr) {
        return kRaster;
    }
    if (qobject_cast<const QgsMeshLayer*>(&layer) != nullptr) {
        return kMesh;
    }
    if (qobject_cast<const QgsPointCloudLayer*>(&layer) != nullptr) {
        return kCloud;
    }
    if (qobject_cast<const QgsVectorLayer*>(&layer) == nullptr) {
        throw BadOption(
            "Midtone styles raster, vector, mesh and point cloud layers, and this is none of "
            "them.");
    }
    return options.hexagons.radius ? hexagonKind() : kVector;
}

}  // namespace midtone
