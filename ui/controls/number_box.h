#pragma once

#include <qgsdoublespinbox.h>

#include <functional>
#include <optional>

namespace midtone {

/// A spin box for a number of any magnitude, shown with just the digits that it has.
class NumberBox : public QgsDoubleSpinBox {
  public:
    explicit NumberBox(QWidget* parent = nullptr);

    /// Shows a number without a signal. One that the user did not type is shorter, and in italics.
    void showValue(double number, bool isTyped);

    /// Lets the box be cleared, and then show this text.
    void allowNone(const QString& text);
    [[nodiscard]] std::optional<double> number() const;

    /// Called when the user leaves the box empty, unless it allows none.
    std::function<void()> onEmptied;

    void fixup(QString& text) const override;
    QString textFromValue(double value) const override;
    double valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& position) const override;
    void stepBy(int steps) override;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
};

}  // namespace midtone
