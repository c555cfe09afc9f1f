#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingcontext.h>

#include <QCoreApplication>
#include <functional>
#include <memory>

#include "engine/base/note.h"
#include "engine/base/progress.h"
#include "engine/coloring/coloring.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"
#include "plugin/qgis/processing/layer_output.h"
#include "renderer/qgis/qt_values.h"

class QgsVectorLayer;

namespace midtone {

/// Calls the function, and rethrows its errors as the only kind that Processing catches.
template <typename Function>
auto reportingErrors(Function function) {
    try {
        return function();
    } catch (const std::bad_alloc&) {
        throw QgsProcessingException(QObject::tr("There is not enough memory for this input."));
    } catch (const std::exception& error) {
        throw QgsProcessingException(qtText(error.what()));
    }
}

/// The base of our algorithms. Parameters that stand for options have the options' names.
class Algorithm : public QgsProcessingAlgorithm {
    Q_DECLARE_TR_FUNCTIONS(Algorithm)
    bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                              QString* message) const override;

  protected:
    /// Does the algorithm's work. It may throw BadOption or BadData.
    virtual QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                                QgsProcessingFeedback& feedback) = 0;

    QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) final;

    /// Adds a parameter whose values are these words, and not their numbers.
    void addChoice(const QString& name, const QString& description,
                   std::span<const std::string_view> words, bool isOptional = false);

    /// Adds a parameter for each of these options, unless it has one of that name.
    void addOptions(const std::vector<OptionInfo>& options);
    /// Adds a parameter for each option of a recipe.
    void addRecipeOptions() { addOptions(optionsWith({Trait::ShapesScale, Trait::Combines})); }

    /// Reads the options from the parameters that stand for them, spelled with `-` or with `_`.
    [[nodiscard]] Options optionsIn(const QVariantMap& asSpelled,
                                    QgsProcessingContext& context) const;

    /// Adds the parameter SCALE, which names a scale file.
    void addScaleFile(const QString& description, bool isOptional);
    [[nodiscard]] std::optional<Coloring> scaleIn(const QVariantMap& parameters,
                                                  QgsProcessingContext& context) const;

    /// Opens the features of the parameter INPUT, in which this field is sought. Throws if that
    /// fails.
    [[nodiscard]] std::unique_ptr<QgsProcessingFeatureSource> input(const QVariantMap& parameters,
                                                                    QgsProcessingContext& context,
                                                                    const QString& field);

    /// Keeps outputs off the layer's files, and has them check that those did not change.
    void watch(const QgsMapLayer& layer);

    /// These begin an output that will replace none of the files that this run reads.
    [[nodiscard]] StagedOutput fileOutput(const QString& file, const QVariantMap& parameters,
                                          QgsProcessingContext& context);
    [[nodiscard]] LayerOutput layerOutput(const QString& name, const QVariantMap& parameters,
                                          QgsProcessingContext& context);

    /// Throws BadData if a watched file has changed. Whatever is written later may change it.
    void endReading() { mInputs.endReading(); }

    /// Throws BadOption for a parameter that is given, and that this algorithm does not have.
    void checkAreKnown(const QVariantMap& parameters) const;

  private:
    InputFiles mInputs;
    /// The name of the input's layer in its file, if its source has one.
    QString mInputLayer;
};

/// Makes a callback that reports progress to the feedback, and throws when the user cancels.
[[nodiscard]] Progress progressOf(QgsProcessingFeedback& feedback);

void warn(QgsProcessingFeedback& feedback, const Notes& notes);

/// Has the function style an output, if that is loaded into the project.
void styleOnLoading(QgsProcessingContext& context, const QString& output,
                    std::function<void(QgsVectorLayer&)> style);

/// Equalizes a field, with thin white outlines and a map tip of all the fields.
void styleAsHexagons(QgsVectorLayer& layer, const QString& field);

[[nodiscard]] std::unique_ptr<Algorithm> fitAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> applyAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> paintAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> pageAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> vrtAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> exportAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> hexbinAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> hexgridAlgorithm();

/// Adds the provider `midtone`, unless it is there.
void registerAlgorithms();

}  // namespace midtone
