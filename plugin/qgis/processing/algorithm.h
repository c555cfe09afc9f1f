#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingcontext.h>

#include <QCoreApplication>
#include <functional>
#include <memory>

#include "engine/base/progress.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"
#include "renderer/qgis/qt_values.h"

class QgsVectorLayer;

namespace midtone {

/// Processing catches only its own exceptions.
template <typename Function>
auto reportingErrors(Function function) {
    try {
        return function();
    } catch (const std::exception& error) {
        throw QgsProcessingException(qtText(error.what()));
    }
}

/// What our algorithms share. Parameters that stand for options have the options' names.
class Algorithm : public QgsProcessingAlgorithm {
    Q_DECLARE_TR_FUNCTIONS(Algorithm)

  protected:
    /// It may throw BadOption or BadData.
    virtual QVariantMap process(const QVariantMap& parameters, QgsProcessingContext& context,
                                QgsProcessingFeedback& feedback) = 0;

    QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) final;

    /// Adds a parameter whose values are these words, and not their numbers.
    void addChoice(const QString& name, const QString& description,
                   std::span<const std::string_view> words, bool isOptional = false);

    /// A parameter for each of these options.
    void addOptions(const std::vector<std::string_view>& names);

    /// The same for all that make a recipe.
    void addRecipeOptions();

    /// Those of the parameters that stand for options.
    [[nodiscard]] Options optionsIn(const QVariantMap& parameters,
                                    QgsProcessingContext& context) const;

    /// The parameter SCALE.
    void addScaleFile(const QString& description, bool isOptional);
    [[nodiscard]] std::optional<Scale> scaleIn(const QVariantMap& parameters,
                                               QgsProcessingContext& context) const;

    /// Throws if the input cannot be opened.
    [[nodiscard]] std::unique_ptr<QgsProcessingFeatureSource> input(
        const QVariantMap& parameters, QgsProcessingContext& context) const;
};

/// It throws when the user cancels.
[[nodiscard]] Progress progressOf(QgsProcessingFeedback& feedback);

void warn(QgsProcessingFeedback& feedback, const std::vector<std::string>& warnings);

/// Throws if the feature cannot be written.
void write(QgsFeatureSink* sink, const QgsFields& fields, const QgsGeometry& geometry,
           const QgsAttributes& attributes);

/// Has the function style an output, if that is loaded into the project.
void styleOnLoading(QgsProcessingContext& context, const QString& output,
                    std::function<void(QgsVectorLayer&)> style);

/// Equalizes a field, with thin white outlines and a map tip of all the fields.
void styleAsHexagons(QgsVectorLayer& layer, const QString& field);

[[nodiscard]] std::unique_ptr<Algorithm> fitAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> applyAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> paintAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> vrtAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> exportAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> hexbinAlgorithm();
[[nodiscard]] std::unique_ptr<Algorithm> hexgridAlgorithm();

/// Adds the provider `midtone`, unless it is there.
void registerAlgorithms();

}  // namespace midtone
