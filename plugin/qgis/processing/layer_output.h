#pragma once

#include <qgsfeaturesink.h>
#include <qgsprocessingparameters.h>

#include <memory>
#include <optional>
#include <vector>

#include "engine/base/staged_output.h"
#include "renderer/gdal/output/field_storage.h"
#include "renderer/qgis/compat.h"

class QgsProcessingFeedback;

namespace midtone {

/// An algorithm's output of features. A file takes its name only once it is whole, by the rules of
/// the commands. It throws BadOption, BadData or QgsProcessingException.
class LayerOutput {
  public:
    /// Checks that the parameter's value replaces no input. The arguments must outlive this.
    LayerOutput(const QgsProcessingParameterDefinition& parameter, const QVariantMap& values,
                QgsProcessingContext& context, const InputFiles& inputs, const QString& inputLayer);

    /// Gives the file that is written as a whole, or an empty text for any other kind of output.
    [[nodiscard]] QString file() const { return mStaged ? mDestination : QString(); }

    /// Starts the layer, whose fields of numbers need these digits. Returns false for an optional
    /// output that is not wanted.
    bool start(const QgsFields& fields, const std::vector<std::optional<Digits>>& digits,
               compat::WkbType type, const QgsCoordinateReferenceSystem& crs);

    void write(const QgsGeometry& geometry, QgsAttributes attributes);

    /// Completes the layer, and gives its id or source.
    QString finish(QgsProcessingFeedback& feedback);

  private:
    const QgsProcessingParameterDefinition* mParameter;
    QgsProcessingContext* mContext;
    QVariant mValue;
    QString mDestination;
    std::string mFormat;
    std::optional<StagedOutput> mStaged;
    QgsFields mFields;
    /// After mStaged, so that the file is closed before its folder goes.
    std::unique_ptr<QgsFeatureSink> mSink;
    QString mId;
};

}  // namespace midtone
