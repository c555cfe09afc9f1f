#pragma once

#include <QColor>
#include <QLocale>
#include <QObject>
#include <QString>
#include <QVariant>
#include <filesystem>
#include <string_view>

#include "engine/base/number_format.h"
#include "engine/color/color.h"

namespace midtone {

[[nodiscard]] inline QString qtText(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<int>(text.size()));
}

/// Converts a legend's text, with an invisible joiner so that layouts do not evaluate [% … %].
[[nodiscard]] inline QString legendText(std::string_view text) {
    return qtText(text).replace("[%", qtText("[\u2060%"));
}

[[nodiscard]] inline std::filesystem::path pathOf(const QString& name) {
    return name.toStdU16String();
}

[[nodiscard]] inline QColor qtColor(Color color) {
    return {color.red, color.green, color.blue, color.alpha};
}

[[nodiscard]] inline Color engineColor(const QColor& color) {
    const auto byte = [](int channel) { return static_cast<std::uint8_t>(channel); };
    return {byte(color.red()), byte(color.green()), byte(color.blue()), byte(color.alpha())};
}

/// Gives the separators that QGIS shows numbers with.
[[nodiscard]] inline Separators localSeparators() {
    const QLocale locale;
    const bool groups = locale.language() != QLocale::C &&
                        !locale.numberOptions().testFlag(QLocale::OmitGroupSeparator);
    return {QString(locale.decimalPoint()).toStdString(),
            groups ? QString(locale.groupSeparator()).toStdString() : ""};
}

/// Marks the object, and tells whether it lacked that mark.
[[nodiscard]] inline bool isFirstVisit(QObject& object, const char* mark) {
    const bool isFirst = !object.property(mark).toBool();
    object.setProperty(mark, true);
    return isFirst;
}

}  // namespace midtone
