#pragma once

#include <QColor>
#include <QRgb>

#include "engine/color/color.h"

namespace midtone {

// Both round down, as the stock renderer does, so that the stock copy's pixels are the same.
[[nodiscard]] inline QRgb premultiplied(Color color) {
    if (color.alpha == 255) {
        return qRgb(color.red, color.green, color.blue);
    }
    const auto part = [&](int channel) {
        return static_cast<int>(channel * (color.alpha / 255.0));
    };
    return qRgba(part(color.red), part(color.green), part(color.blue), color.alpha);
}

[[nodiscard]] inline QRgb faded(QRgb pixel, double opacity) {
    const auto part = [opacity](int channel) { return static_cast<int>(opacity * channel); };
    return qRgba(part(qRed(pixel)), part(qGreen(pixel)), part(qBlue(pixel)), part(qAlpha(pixel)));
}

/// The stock renderers draw their color for no-data whatever the layer's opacity.
[[nodiscard]] inline QColor fadedColor(QColor color, double opacity) {
    color.setAlpha(static_cast<int>(color.alpha() * opacity));
    return color;
}

}  // namespace midtone
