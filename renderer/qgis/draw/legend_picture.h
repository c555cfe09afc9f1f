#pragma once

#include <QFont>
#include <QImage>
#include <QPen>

#include "engine/legend/layout.h"

class QPainter;

// Draws the engine's legends with Qt.
namespace midtone {

/// A picture's title wraps at this width, in units of the font's size.
inline constexpr double kWidestTitle = 14;

struct LegendLook {
    QFont font;
    QColor ink;
    /// The line around the colors, whose width is in units of the font's size.
    QPen frame{ink, kLegendStrokeWidth};
};

/// Measures texts in units of this font's size.
[[nodiscard]] TextWidth textWidthIn(const QFont& font);

/// The painter's unit must be the font's size.
void paintLegend(const LegendDrawing& drawing, QPainter& painter, const LegendLook& look);

/// Draws a legend on a clear ground, with this many pixels for the font's size.
[[nodiscard]] QImage imageOfLegend(const LegendDrawing& drawing, const LegendLook& look,
                                   double fontPixels);

/// Gives the bytes of a PNG file with the legend on white, under its scale's `title`. At 300 dpi,
/// its text is 10 points high.
[[nodiscard]] std::string legendPng(const Legend& legend);

}  // namespace midtone
