// The algorithms that hand a raster's file to GDAL, as the commands do.

#include <qgsrasterlayer.h>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/staged_output.h"
#include "engine/export/export.h"
#include "engine/style/style.h"
#include "plugin/qgis/processing/algorithm.h"
#include "renderer/gdal/completion.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/output/commit.h"
#include "renderer/gdal/output/image.h"
#include "renderer/gdal/vrt/vrt.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/values/raster_file.h"

namespace midtone {
namespace {

class RasterFileAlgorithm : public Algorithm {
  protected:
    explicit RasterFileAlgorithm(QString rasterParameter)
        : mRasterParameter(std::move(rasterParameter)) {}

    // Processing runs this on the main thread, where alone the layer may be touched.
    bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                          QgsProcessingFeedback* /*feedback*/) final {
        const QgsRasterLayer* const layer =
            parameterAsRasterLayer(parameters, mRasterParameter, context);
        if (layer == nullptr && !parameters.value(mRasterParameter).toString().isEmpty()) {
            throw QgsProcessingException(invalidRasterError(parameters, mRasterParameter));
        }
        if (layer != nullptr && layer->providerType() != "gdal") {
            throw QgsProcessingException(
                tr("The layer is not read through GDAL. Export it to a file first."));
        }
        if (layer != nullptr) {
            watch(*layer);
            mFile.emplace(*layer);
            mLayerStyle = styleOf(*layer);
        }
        return true;
    }

    /// Null if no raster was given.
    [[nodiscard]] GDALDatasetUniquePtr openRaster() const {
        return mFile ? mFile->open() : nullptr;
    }

    [[nodiscard]] std::vector<Band> bandsOf(GDALDataset& dataset, const ValueOptions& values,
                                            const Recipe& recipe) const {
        std::vector<Band> bands = bandsToColor(dataset, values, recipe);
        for (Band& band : bands) {
            band = mFile ? mFile->asInLayer(band) : band;
        }
        return bands;
    }

    [[nodiscard]] const std::optional<LayerStyle>& layerStyle() const { return mLayerStyle; }

  private:
    std::optional<LayerStyle> mLayerStyle;
    QString mRasterParameter;
    std::optional<RasterFile> mFile;
};

class ColoringAlgorithm : public RasterFileAlgorithm {
  protected:
    ColoringAlgorithm() : RasterFileAlgorithm("INPUT") {}

    void addColoringParameters() {
        addParameter(new QgsProcessingParameterRasterLayer("INPUT", tr("Raster")));
        addScaleFile(tr("Scale file, in place of fitting"), true);
        addOptions(optionsWith({Trait::ReadsCells}));
        addRecipeOptions();
        addParameter(new QgsProcessingParameterBoolean(
            "rgba", tr("Four bands in place of one with a palette"), false));
    }

    /// Throws BadOption if the algorithm writes no file of this name.
    virtual void checkName(const std::filesystem::path& output) const = 0;

    /// Tells whether it reads every cell even with a finished scale.
    [[nodiscard]] virtual bool readsCells() const = 0;

    virtual void color(const std::vector<Band>& bands, const Coloring& coloring, PixelLayout layout,
                       StagedOutput& output, const Progress& progress) const = 0;

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) final {
        Options options = optionsIn(parameters, context);
        auto finished = scaleIn(parameters, context);
        std::vector<Override> overrides;
        const auto& own = layerStyle();
        const bool usesOwn = own && !finished && options == Options();
        if (usesOwn) {
            feedback.pushInfo(
                tr("No options are given, so the layer's own Midtone style is used."));
            const Style& style = own->style;
            options.values = style.options.values;
            if (!bandsNamedBy(style.options.recipe)) {
                options.values.band = BandChoice{own->value.number()};
            }
            if (style.isLocked() || (style.scale() && !style.fittedTo.empty())) {
                finished = *style.coloring;
            } else {
                options.recipe = style.options.recipe;
                overrides = style.overrides;
            }
        }
        const QString file = parameterAsOutputLayer(parameters, "OUTPUT", context);
        checkName(pathOf(file));
        const auto dataset = openRaster();
        if (!dataset) {
            throw BadOption("No raster is chosen.");
        }
        StagedOutput output = fileOutput(file, parameters, context);
        if (readsCells()) {
            checkSizeToPaint(*dataset);
        }
        if (Notes none; !usesOwn) {
            options = completedFor(*dataset, options, finished, none);
        }
        const auto bands =
            bandsOf(*dataset, options.values, finished ? finished->recipe() : options.recipe);
        const Progress progress = progressOf(feedback);
        const auto read = [&](const Options& by) {
            return gather(bands, by, partOf(progress, 0, 2));
        };
        Styled styled =
            useOrFit({options, nullptr, overrides}, finished, [&] { return read(options); });
        if (finished && !usesOwn && readsCells()) {
            styled = checkedAgainst(styled, read);
        }
        warn(feedback, styled.notes);
        color(bands, *styled.style.coloring,
              parameterAsBoolean(parameters, "rgba", context) ? PixelLayout::Rgba
                                                              : PixelLayout::Paletted,
              output, partOf(progress, 1, 2));
        return {{"OUTPUT", file}};
    }
};

/// A raster that is loaded when it is done, and has one of a few extensions.
class RasterDestination : public QgsProcessingParameterRasterDestination {
  public:
    RasterDestination(const QString& description, QStringList extensions)
        : QgsProcessingParameterRasterDestination("OUTPUT", description),
          mExtensions(std::move(extensions)) {}

    QgsProcessingParameterDefinition* clone() const override {
        return new RasterDestination(*this);
    }
    QString defaultFileExtension() const override { return mExtensions.front(); }
    QStringList supportedOutputRasterLayerExtensions() const override { return mExtensions; }

  private:
    QStringList mExtensions;
};

class Paint : public ColoringAlgorithm {
  public:
    QString name() const override { return "paint"; }
    QString displayName() const override { return tr("Paint a raster"); }
    QString shortHelpString() const override {
        return tr(
            "Writes a band, or three as a color image, as a colored GeoTIFF or PNG, in the colors "
            "of a scale file, or of a scale that is fitted to the band with the options below. "
            "With neither, a layer keeps its Midtone style.\n\nThe CRS and the no-data values in "
            "the layer's properties count.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Paint(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addColoringParameters();
        addParameter(new RasterDestination(tr("Painted"), {"tif", "png"}));
    }

    void checkName(const std::filesystem::path& output) const override {
        std::ignore = imageFormatFor(output, "");
    }

    bool readsCells() const override { return true; }

    void color(const std::vector<Band>& bands, const Coloring& coloring, PixelLayout layout,
               StagedOutput& output, const Progress& progress) const override {
        writeImage(bands, coloring, layout, imageFormatFor(output.path(), ""), output.path(),
                   progress);
        commitDataset(output);
    }
};

class Vrt : public ColoringAlgorithm {
  public:
    QString name() const override { return "vrt"; }
    QString displayName() const override { return tr("Build a colored VRT"); }
    QString shortHelpString() const override {
        return tr(
            "Writes a small VRT that colors a band whenever it is read, in the colors of a scale "
            "file, or of a scale that is fitted to the band with the options below. With neither, "
            "a layer keeps its Midtone style.\n\nThe VRT "
            "holds the whole scale. Other programs read it through Midtone's GDAL plugin.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Vrt(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addColoringParameters();
        addParameter(new RasterDestination(tr("Colored VRT"), {"vrt"}));
    }

    void checkName(const std::filesystem::path& output) const override {
        checkExtension(output, "a VRT", {"vrt"});
    }

    bool readsCells() const override { return false; }

    void color(const std::vector<Band>& bands, const Coloring& coloring, PixelLayout layout,
               StagedOutput& output, const Progress& /*progress*/) const override {
        writeVrt(bands, coloring, layout, output);
    }
};

class Export : public RasterFileAlgorithm {
  public:
    Export() : RasterFileAlgorithm("for") {}

    QString name() const override { return "export"; }
    QString displayName() const override { return tr("Export a scale"); }
    QString shortHelpString() const override {
        return tr(
            "Writes a scale file as a QGIS style, an SLD, rules for gdaldem or GRASS, a GMT "
            "palette table, a MapLibre expression, or a raster's colors for TiTiler or OpenLayers. "
            "What a format cannot express gives a warning.\n\nThe scale remembers the field or the "
            "band that it was fitted to, and how the raster stores its cells. Name a field or a "
            "raster only to color other data.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Export(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addScaleFile(tr("Scale file"), false);
        addChoice("format", tr("Format (default: by the output's ending)"),
                  namesOf(allExportFormats()), true);
        addParameter(new QgsProcessingParameterRasterLayer("for", tr("Raster to color"), {}, true));
        addOptions(optionsWith({Trait::Remembered}));
        addChoice("geometry", tr("Geometry of the features (default: as fitted)"),
                  kEnumNames<Geometry>, true);
        QStringList filters;
        for (const ExportFormat& format : allExportFormats()) {
            filters << tr(format.fileFilter);
        }
        addParameter(new QgsProcessingParameterFileDestination("OUTPUT", tr("Exported scale"),
                                                               filters.join(";;")));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        const auto word = [&](const char* name) {
            return parameterAsString(parameters, name, context).toStdString();
        };
        QString file = parameterAsFileOutput(parameters, "OUTPUT", context);
        // QGIS ends a temporary file's name as for the first format.
        if (file.startsWith(QgsProcessingUtils::tempFolder()) && !word("format").empty()) {
            file = file.section('.', 0, -2) + "." +
                   qtText(exportFormatFor({}, word("format")).extension());
        }
        const ExportFormat format = exportFormatFor(pathOf(file), word("format"));
        const auto scale = scaleIn(parameters, context);
        if (!scale) {
            throw BadOption("No scale file is chosen.");
        }
        ExportTarget target{optionsIn(parameters, context).values};
        if (!word("geometry").empty()) {
            target.geometry = enumFor<Geometry>("geometry", word("geometry"));
        }
        if (const auto dataset = openRaster()) {
            Notes none;
            target.values = completedFor(*dataset, {.values = target.values}, scale, none).values;
            target.cells = bandsOf(*dataset, target.values, {}).front().format;
        }
        const Exported exported = exportScale(scale->scale(), format, target);
        fileOutput(file, parameters, context).commitText(exported.text);
        warn(feedback, notesOf(exported.warnings, Level::Certain));
        return {{"OUTPUT", file}};
    }
};

}  // namespace

std::unique_ptr<Algorithm> paintAlgorithm() {
    return std::make_unique<Paint>();
}

std::unique_ptr<Algorithm> vrtAlgorithm() {
    return std::make_unique<Vrt>();
}

std::unique_ptr<Algorithm> exportAlgorithm() {
    return std::make_unique<Export>();
}

}  // namespace midtone
