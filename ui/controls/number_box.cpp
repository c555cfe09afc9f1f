#include "ui/controls/number_box.h"

#include <QLineEdit>
#include <QTimer>
#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "engine/base/number_text.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

using DoubleLimits = std::numeric_limits<double>;

// A point is taken as well as the locale's own mark, unless that is how it groups thousands.
std::optional<double> numberIn(const QString& text, const QLocale& locale) {
    bool isLocal = false;
    const double local = locale.toDouble(text, &isLocal);
    const auto number = isLocal ? local : parseNumber(text.toStdString());
    return number && std::isfinite(*number) ? number : std::nullopt;
}

}  // namespace

NumberBox::NumberBox(QWidget* parent) : QgsDoubleSpinBox(parent) {
    setShowClearButton(false);
    setMinimumWidth(0);
    setKeyboardTracking(false);
    setDecimals(DoubleLimits::max_exponent10 + DoubleLimits::digits10);
    setRange(DoubleLimits::lowest(), DoubleLimits::max());
}

void NumberBox::showValue(double number, bool isTyped) {
    double shown = isTyped ? number : roundForDisplay(number, 5);
    const auto fits = [this](double own) {
        return fontMetrics().horizontalAdvance(textFromValue(own) + ' ') <= lineEdit()->width();
    };
    // A number that is cut off would be misread.
    for (int digits = 4; !isTyped && isVisible() && !fits(shown) && digits > 1; --digits) {
        shown = roundToDigits(number, digits);
    }
    if (value() != shown) {
        const QSignalBlocker quiet(this);
        setValue(shown);
    }
    // Of a long number, the first digits matter.
    if (!hasFocus()) {
        lineEdit()->setCursorPosition(0);
    }
    QFont style = font();
    style.setItalic(!isTyped);
    setFont(style);
}

void NumberBox::allowNone(const QString& text) {
    setShowClearButton(true);
    setClearValueMode(MinimumValue, text);
    setValue(minimum());
}

std::optional<double> NumberBox::number() const {
    return specialValueText().isEmpty() || value() != minimum() ? std::optional(value())
                                                                : std::nullopt;
}

void NumberBox::fixup(QString& text) const {
    if (onEmptied && text.trimmed().isEmpty()) {
        // Later, since Qt goes on to put the former number back.
        QTimer::singleShot(0, this, onEmptied);
    }
}

QString NumberBox::textFromValue(double value) const {
    return qtText(shortestText(value)).replace('.', locale().decimalPoint());
}

double NumberBox::valueFromText(const QString& text) const {
    const bool isNone = text.trimmed().isEmpty() && !specialValueText().isEmpty();
    return isNone ? minimum() : numberIn(text, locale()).value_or(value());
}

QValidator::State NumberBox::validate(QString& text, int& /*position*/) const {
    const bool isNone = text.trimmed().isEmpty() && !specialValueText().isEmpty();
    return isNone || numberIn(text, locale()) ? QValidator::Acceptable : QValidator::Intermediate;
}

void NumberBox::stepBy(int steps) {
    interpretText();
    if (!number()) {
        setValue(0);
    }
    // A step changes the second digit by one. At zero it is 1.
    const double step = value() == 0 ? 1 : timesPowerOfTen(1, decimalExponent(value()) - 1);
    setValue(roundToDigits(value() + steps * step, DoubleLimits::digits10));
    selectAll();
}

// Qt would make room for the 300 digits of the largest number.
QSize NumberBox::sizeHint() const {
    return minimumSizeHint();
}

QSize NumberBox::minimumSizeHint() const {
    return {fontMetrics().averageCharWidth() * 7, QgsDoubleSpinBox::minimumSizeHint().height()};
}

}  // namespace midtone
