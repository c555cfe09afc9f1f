#include "plugin/qgis/processing/algorithm.h"

#include <qgsapplication.h>
#include <qgsfillsymbol.h>
#include <qgslayertree.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>
#include <qgsproject.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>

#include <QTimer>

#include "engine/recipe/recipe_colors.h"
#include "plugin/qgis/processing/layer_files.h"
#include "plugin/qgis/processing/tidied_table.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/live/apply_style.h"

namespace midtone {
namespace {

constexpr const char* kProviderId = "midtone";

// It names no field, so that no field's name can end the expression or become markup.
constexpr const char* kMapTip =
    "[% array_to_string(array_foreach(map_akeys(attributes()), replace(concat(@element, ': ', "
    "attribute(@element)), array('&', '<'), array('&amp;', '&lt;'))), '<br>') %]";

class Styler : public QgsProcessingLayerPostProcessorInterface {
  public:
    explicit Styler(std::function<void(QgsVectorLayer&)> style) : mStyle(std::move(style)) {}

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/,
                          QgsProcessingFeedback* feedback) override {
        try {
            mStyle(dynamic_cast<QgsVectorLayer&>(*layer));
        } catch (const std::exception& error) {
            if (feedback != nullptr) {
                feedback->pushWarning(qtText(error.what()));
            }
        }
    }

  private:
    std::function<void(QgsVectorLayer&)> mStyle;
};

class Provider : public QgsProcessingProvider {
  public:
    QString id() const override { return kProviderId; }
    QString name() const override { return "Midtone"; }
    QIcon icon() const override {
        return QgsApplication::getThemeIcon("styleicons/midtone_diverging.svg");
    }

  protected:
    void loadAlgorithms() override {
        for (const auto create :
             {fitAlgorithm, applyAlgorithm, paintAlgorithm, pageAlgorithm, vrtAlgorithm,
              exportAlgorithm, hexbinAlgorithm, hexgridAlgorithm}) {
            addAlgorithm(create().release());
        }
    }
};

}  // namespace

QVariantMap Algorithm::processAlgorithm(const QVariantMap& parameters,
                                        QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
    QgsProcessingFeedback unheard;
    QgsProcessingFeedback& heard = feedback != nullptr ? *feedback : unheard;
    return reportingErrors([&] {
        checkAreKnown(parameters);
        return process(parameters, context, heard);
    });
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
    try {
        checkAreKnown(parameters);
    } catch (const BadOption& fault) {
        if (message != nullptr) {
            *message = qtText(fault.what());
        }
        return false;
    }
    return QgsProcessingAlgorithm::checkParameterValues(parameters, context, message);
}

void Algorithm::watch(const QgsMapLayer& layer) {
    watchFilesOf(mInputs, layer);
    mInputLayer = nameInFileOf(layer);
}

StagedOutput Algorithm::fileOutput(const QString& file, const QVariantMap& parameters,
                                   QgsProcessingContext& context) {
    if (parameterDefinition("SCALE") != nullptr) {
        mInputs.protect(pathOf(parameterAsFile(parameters, "SCALE", context)));
    }
    mInputs.protect(paletteFileOf(optionsIn(parameters, context).recipe).value_or(""));
    return {pathOf(file), true, &mInputs};
}

LayerOutput Algorithm::layerOutput(const QString& name, const QVariantMap& parameters,
                                   QgsProcessingContext& context) {
    return {*parameterDefinition(name), parameters, context, mInputs, mInputLayer};
}

std::unique_ptr<QgsProcessingFeatureSource> Algorithm::input(const QVariantMap& parameters,
                                                             QgsProcessingContext& context,
                                                             const QString& field) {
    const QVariant given = parameters.value("INPUT");
    const bool isWholeLayer = !given.canConvert<QgsProcessingFeatureSourceDefinition>();
    const QgsVectorLayer* const layer = QgsProcessingParameters::parameterAsVectorLayer(
        parameterDefinition("INPUT"),
        isWholeLayer
            ? given
            : QVariant::fromValue(given.value<QgsProcessingFeatureSourceDefinition>().source),
        context);
    if (layer != nullptr) {
        watch(*layer);
    }
    // A choice of features, such as the selection, is of the layer as QGIS reads it.
    const auto encoding = optionsIn(parameters, context).values.encoding;
    if (encoding && !isWholeLayer) {
        throw BadOption(
            "encoding is for a whole file. Set the encoding in the layer's properties.");
    }
    if (auto tidy = rereadLayer(isWholeLayer ? layer : nullptr, field, encoding)) {
        return std::make_unique<QgsProcessingFeatureSource>(tidy.release(), context, true);
    }
    std::unique_ptr<QgsProcessingFeatureSource> source(
        parameterAsSource(parameters, "INPUT", context));
    if (!source) {
        throw QgsProcessingException(invalidSourceError(parameters, "INPUT"));
    }
    return source;
}

Progress progressOf(QgsProcessingFeedback& feedback) {
    return [&feedback](double share) {
        if (feedback.isCanceled()) {
            throw std::runtime_error(QObject::tr("Canceled.").toStdString());
        }
        feedback.setProgress(100 * share);
    };
}

void warn(QgsProcessingFeedback& feedback, const Notes& notes) {
    for (const Note& note : notes) {
        feedback.pushWarning(qtText(note.text));
    }
}

void styleOnLoading(QgsProcessingContext& context, const QString& output,
                    std::function<void(QgsVectorLayer&)> style) {
    if (context.willLoadLayerOnCompletion(output)) {
        context.layerToLoadOnCompletionDetails(output).setPostProcessor(
            new Styler(std::move(style)));
    }
}

void styleAsHexagons(QgsVectorLayer& layer, const QString& field) {
    layer.setMapTipTemplate(kMapTip);
    layer.setRenderer(new QgsSingleSymbolRenderer(
        compat::simpleSymbol<QgsFillSymbol>({{"outline_color", "white"}, {"outline_width", "0"}})));
    // The layer came into the tree without a legend, so it is not shown open, though it says so.
    QTimer::singleShot(0, &layer, [&layer] {
        if (QgsLayerTreeLayer* const node =
                QgsProject::instance()->layerTreeRoot()->findLayer(&layer)) {
            node->setExpanded(false);
            node->setExpanded(true);
        }
    });
    if (!field.isEmpty()) {
        applyStyle(layer, {.values = {.field = field.toStdString()}});
    }
}

void registerAlgorithms() {
    if (QgsApplication::processingRegistry()->providerById(kProviderId) == nullptr) {
        QgsApplication::processingRegistry()->addProvider(new Provider());
    }
}

}  // namespace midtone
