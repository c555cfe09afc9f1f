#pragma once

#include <qgsprocessingparameters.h>

#include "engine/options/options.h"

namespace midtone {

/// An option as a parameter. Its value is the option's text, so it takes whatever a script or a
/// model gives it. In the desktop, a dialog shows a picker for it.
class OptionParameter : public QgsProcessingParameterString {
  public:
    explicit OptionParameter(const OptionInfo& info);

    QString type() const override;
    QgsProcessingParameterDefinition* clone() const override { return new OptionParameter(*this); }

    [[nodiscard]] const QString& form() const noexcept { return mForm; }

  private:
    QString mForm;
};

/// Gives the text of the option that a parameter's value stands for.
[[nodiscard]] QString optionTextOf(const QgsProcessingParameterDefinition& parameter,
                                   const QVariant& value, QgsProcessingContext& context);

/// Tells Processing's dialogs of the pickers. It needs a QGIS with windows.
void registerOptionPickers();

}  // namespace midtone
