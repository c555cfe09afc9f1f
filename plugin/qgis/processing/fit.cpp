
#include <qgsmaplayer.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/staged_output.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/inputs.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/tidied_table.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/live/apply_style.h"
#include "renderer/qgis/live/joined_source.h"

namespace midtone {
namespace {

class Fit : public Algorithm {
  public:
    QString name() const override { return "fit"; }
    QString displayName() const override { return tr("Fit a scale"); }
    QString shortHelpString() const override {
        return tr(
            "Fits one scale over all the layers, so that one color means one value on each of "
            "them, and saves it as a scale file.\n\nRasters, vector layers and meshes can be "
            "mixed. Band is a number, or all for a time series. Field is a field or an expression, "
            "or a mesh's dataset group.\n\nWith a center the scale is diverging, and without one "
            "it is equalized.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Fit(); }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addParameter(
            new QgsProcessingParameterMultipleLayers("INPUT", tr("Layers"), compat::kAnyLayer));
        addOptions(optionsWith({Trait::ReadsCells, Trait::ReadsFeatures}, {Trait::OpensFile}));
        addOptions({*findOption("encoding")});
        addRecipeOptions();
        addParameter(new QgsProcessingParameterFileDestination("OUTPUT", tr("Scale"),
                                                               tr("Midtone scales (*.json)")));
    }

    // Processing runs this on the main thread, where alone the layers may be touched.
    bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                          QgsProcessingFeedback* /*feedback*/) override {
        return reportingErrors([&] {
            checkAreKnown(parameters);
            checkExtension(pathOf(parameterAsFileOutput(parameters, "OUTPUT", context)),
                           "a scale as JSON", {"json"});
            Options options = optionsIn(parameters, context);
            const auto encoding = std::exchange(options.values.encoding, std::nullopt);
            const QList<QgsMapLayer*> layers = parameterAsLayerList(parameters, "INPUT", context);
            if (layers.isEmpty()) {
                throw BadOption("No layer could be opened. Choose at least one.");
            }
            const auto isRaster = [](const QgsMapLayer* layer) {
                return qobject_cast<const QgsRasterLayer*>(layer) != nullptr;
            };
            const bool areAllRasters = std::ranges::all_of(layers, isRaster);
            std::vector<LayerValues> parts;
            std::vector<std::unique_ptr<QgsVectorLayer>> copies;
            for (QgsMapLayer* const layer : layers) {
                watch(*layer);
                const auto& copy = copies.emplace_back(
                    rereadLayer(layer, qtText(options.values.field.value_or("")), encoding));
                parts.push_back(valuesOf(
                    copy ? *copy : *layer,
                    {options.recipe, isRaster(layer) && !areAllRasters ? options.values.forCells()
                                                                       : options.values}));
                // What is chosen for the first layer holds for the others.
                const Options& chosen = parts.back().options;
                if (parts.size() > 1 &&
                    bandsNamedBy(chosen.recipe) != bandsNamedBy(options.recipe)) {
                    throw BadData(
                        "Only some of the layers are color images. Set band to the one that you "
                        "mean.");
                }
                options = withInputsOf(chosen.recipe, options);
                options.values.field =
                    options.values.field ? options.values.field : chosen.values.field;
            }
            mRecipe = std::ranges::all_of(parts,
                                          [&](const auto& part) {
                                              return part.options.recipe == parts[0].options.recipe;
                                          })
                          ? parts[0].options.recipe
                          : options.recipe;
            mSource = sourceOf(parts);
            return true;
        });
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        const QString file = parameterAsFileOutput(parameters, "OUTPUT", context);
        StagedOutput output = fileOutput(file, parameters, context);
        const Styled styled = useOrFit({{mRecipe}, nullptr}, {}, [&] {
            return mSource->gather(progressOf(feedback), nullptr);
        });
        warn(feedback, styled.notes);
        output.commitText(scaleFileText(*styled.style.coloring));
        return {{"OUTPUT", file}};
    }

  private:
    Recipe mRecipe;
    std::unique_ptr<LayerSource> mSource;
};

}  // namespace

std::unique_ptr<Algorithm> fitAlgorithm() {
    return std::make_unique<Fit>();
}

}  // namespace midtone
