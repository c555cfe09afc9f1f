#pragma once

#include <string>
#include <string_view>

#include "engine/legend/layout.h"
#include "engine/options/legend_options.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Draws a legend, under its scale's `title` if it has one, as a whole SVG document.
[[nodiscard]] std::string legendSvg(const Legend& legend);

// The parts of that, for a map that has a legend beside it.

/// Measures a text. The viewer chooses the font, so these are the widths of a wide one, DejaVu
/// Sans.
[[nodiscard]] double svgTextWidth(const std::string& text);

/// Writes the attribute `fill` or `stroke`, with any opacity.
[[nodiscard]] std::string svgPaint(std::string_view attribute, Color color);

[[nodiscard]] std::string svgElements(const LegendDrawing& drawing, double fontPixels);

[[nodiscard]] std::string svgDocument(double width, double height, double fontPixels,
                                      std::string_view body);

}  // namespace midtone
