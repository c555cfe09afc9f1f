#include <qgsmaplayer.h>

#include <QDomDocument>

#include "engine/base/errors.h"
#include "engine/base/extensions.h"
#include "engine/base/staged_output.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/tidied_table.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/live/apply_style.h"

namespace midtone {
namespace {

class Apply : public Algorithm {
  public:
    QString name() const override { return "apply"; }
    QString displayName() const override { return tr("Apply a scale"); }
    QString shortHelpString() const override {
        return tr(
            "Styles a raster, vector, mesh or point cloud layer. With a scale file, the layer gets "
            "just those "
            "colors, locked. Without one, a scale is fitted to the layer with the options "
            "below.\n\nA mesh is fitted over all its time steps, and colored by QGIS's own shader. "
            "The field then names its dataset group, or a point cloud's attribute.\n\nLayers of a "
            "project that share a scale "
            "under the same name have one scale, fitted over them all. Outside a project, as in "
            "qgis_process, save the result as a style file.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Apply(); }
    compat::AlgorithmFlags flags() const override {
        return Algorithm::flags() | compat::kMainThread;
    }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        addParameter(new QgsProcessingParameterMapLayer("INPUT", tr("Layer")));
        addScaleFile(tr("Scale file, in place of fitting"), true);
        addOptions(optionsWith({Trait::ReadsCells, Trait::ReadsFeatures, Trait::StaysWithLayer},
                               {Trait::OpensFile}));
        addRecipeOptions();
        addParameter(new QgsProcessingParameterFileDestination(
            "STYLE", tr("Style file"), tr("QGIS styles (*.qml)"), {}, true, false));
        addOutput(new QgsProcessingOutputMapLayer("OUTPUT", tr("Styled layer")));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        QgsMapLayer* const layer = parameterAsLayer(parameters, "INPUT", context);
        if (layer == nullptr) {
            throw BadData("The layer cannot be opened. Check its name or path.");
        }
        checkRowsOf(*layer, parameterAsString(parameters, "field", context));
        const QString file = parameterAsFileOutput(parameters, "STYLE", context);
        std::unique_ptr<StagedOutput> output;
        if (!file.isEmpty()) {
            checkExtension(pathOf(file), "a QGIS style", {"qml"});
            watch(*layer);
            output.reset(new StagedOutput(fileOutput(file, parameters, context)));
        }
        warn(feedback, applyStyle(*layer, optionsIn(parameters, context),
                                  scaleIn(parameters, context), progressOf(feedback))
                           .notes);
        QVariantMap results{{"OUTPUT", layer->id()}};
        if (output) {
            QDomDocument style;
            QString problem;
            layer->exportNamedStyle(style, problem, QgsReadWriteContext(), QgsMapLayer::Symbology);
            if (!problem.isEmpty()) {
                throw BadData(problem.toStdString());
            }
            output->commitText(style.toString(2).toStdString());
            results["STYLE"] = file;
        }
        return results;
    }
};

}  // namespace

std::unique_ptr<Algorithm> applyAlgorithm() {
    return std::make_unique<Apply>();
}

}  // namespace midtone
