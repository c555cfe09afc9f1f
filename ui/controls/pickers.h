#pragma once

#include <QString>
#include <functional>

class QgsMapLayer;
class QWidget;

namespace midtone {

/// A control that picks the text of one option, outside the styling panel.
struct Picker {
    /// The caller owns it.
    QWidget* widget;
    /// Empty text stands for leaving the option out.
    std::function<QString()> text;
    std::function<void(const QString&)> setText;
    /// Takes the layer whose bands or fields there are to choose from, which may be null.
    std::function<void(QgsMapLayer*)> setLayer{};
};

/// Makes the control that suits an option's name and form, from QGIS's own where there is one.
[[nodiscard]] Picker pickerFor(const QString& name, const QString& form,
                               const std::function<void()>& onChange);

}  // namespace midtone
