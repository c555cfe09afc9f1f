#include <qgsvectorlayer.h>

#include "engine/base/extensions.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/layer_page.h"
#include "renderer/gdal/page/html.h"
#include "renderer/qgis/compat.h"

namespace midtone {
namespace {

class Page : public Algorithm {
  public:
    QString name() const override { return "page"; }
    QString displayName() const override { return tr("Write a web page"); }
    QString shortHelpString() const override {
        return tr(
            "Writes a layer in its Midtone style as one file that opens in a browser, without a "
            "network. Readers can pan and zoom, point at a place for its value, and stretch the "
            "colors.\n\nThe page holds the features that are drawn, with only the fields that it "
            "shows. A raster that is fitted over all its bands gets a time slider.");
    }
    QgsProcessingAlgorithm* createInstance() const override { return new Page(); }
    compat::AlgorithmFlags flags() const override {
        return Algorithm::flags() | compat::kMainThread;
    }

  protected:
    void initAlgorithm(const QVariantMap& /*configuration*/) override {
        const auto addText = [this](const char* name, const QString& description) {
            addParameter(new QgsProcessingParameterString(name, description, {}, false, true));
        };
        addParameter(new QgsProcessingParameterMapLayer("INPUT", tr("Layer with a Midtone style")));
        addText("heading", tr("Heading"));
        addText("caption", tr("Caption"));
        addParameter(new QgsProcessingParameterField("name", tr("Field with each feature's name"),
                                                     {}, "INPUT", compat::kAnyField, false, true));
        addParameter(new QgsProcessingParameterField("also", tr("Further fields to choose from"),
                                                     {}, "INPUT", compat::kAnyField, true, true));
        addParameter(new QgsProcessingParameterMultipleLayers(
            "overlay", tr("Lines or outlines on top"), compat::kAnyFeatures, {}, true));
        addParameter(new QgsProcessingParameterCrs("crs", tr("Projection"), {}, true));
        addParameter(new QgsProcessingParameterBoolean(
            "no-insets", tr("Leave remote islands where they lie"), false));
        addText("basemap", tr("Tiles underneath, with {z}, {x} and {y}"));
        addParameter(new QgsProcessingParameterFileDestination("OUTPUT", tr("Web page"),
                                                               tr("HTML files (*.html)")));
    }

    QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                        QgsProcessingFeedback& feedback) override {
        const auto text = [&](const char* name) {
            return parameterAsString(parameters, name, context).toStdString();
        };
        QgsMapLayer* const layer = parameterAsLayer(parameters, "INPUT", context);
        WebPage page{{}, {text("heading"), text("caption")}, text("basemap")};
        checkBasemap(page.basemap);
        const QString file = parameterAsFileOutput(parameters, "OUTPUT", context);
        checkExtension(pathOf(file), "a web page", {"html", "htm"});
        if (layer != nullptr) {
            watch(*layer);
        }
        const std::vector<Overlay> overlays = overlaysIn(parameters, context);
        StagedOutput output = fileOutput(file, parameters, context);
        const MapRequest request{crsForGdal(parameterAsCrs(parameters, "crs", context)),
                                 std::nullopt,
                                 !parameterAsBoolean(parameters, "no-insets", context) &&
                                     !parameters.value("no_insets").toBool(),
                                 !page.basemap.empty()};
        FeatureChoices choices{{}, text("name"), overlays};
        for (const QString& field :
             compat::namesIn(*parameterDefinition("also"), parameters, context)) {
            choices.also.push_back(field.toStdString());
        }
        Notes notes;
        PlacedMap map = addLayer(page, layer, choices, request, progressOf(feedback), notes);
        for (const Overlay& overlay : overlays) {
            overlay.drawOn(map, notes);
        }
        warn(feedback, notes);
        page.map = std::move(map.picture);
        output.commitText(htmlOf(page));
        return {{"OUTPUT", file}};
    }

  private:
    std::vector<Overlay> overlaysIn(const QVariantMap& parameters, QgsProcessingContext& context) {
        std::vector<Overlay> overlays;
        for (const QgsMapLayer* const layer :
             parameterAsLayerList(parameters, "overlay", context)) {
            const auto* const lines = qobject_cast<const QgsVectorLayer*>(layer);
            if (lines == nullptr) {
                throw BadOption("overlay: {} is no vector layer.", layer->name().toStdString());
            }
            watch(*lines);
            overlays.push_back(overlayOfLayer(*lines));
        }
        return overlays;
    }
};

}  // namespace

std::unique_ptr<Algorithm> pageAlgorithm() {
    return std::make_unique<Page>();
}

}  // namespace midtone
