#include "engine/legend/svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/text.h"
#include "engine/legend/layout.h"

namespace midtone {
namespace {

constexpr double kFontPixels = 12;

/// The first byte of a character carries its width.
double widthOfByte(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    const bool isContinuation = (code & 0xC0) == 0x80;
    if (isContinuation) {
        return 0;
    }
    if (std::string_view(" .,:;'()ijlft").find(byte) != std::string_view::npos) {
        return 0.36;
    }
    if (byte == '%' || byte == 'm' || byte == 'w') {
        return 0.97;
    }
    return (code >= 'A' && code <= 'Z') || code >= 0xC0 ? 0.84 : 0.64;
}

}  // namespace

double svgTextWidth(const std::string& text) {
    double width = 0;
    for (const char byte : text) {
        width += widthOfByte(byte);
    }
    return width;
}

std::string svgPaint(std::string_view attribute, Color color) {
    return fmt::format("{}=\"{}\"{}", attribute, opaqueHex(color),
                       color.alpha < 255
                           ? fmt::format(" {}-opacity=\"{:.3f}\"", attribute, color.alpha / 255.0)
                           : "");
}

std::string svgElements(const LegendDrawing& drawing, double fontPixels) {
    const auto pixels = [=](double length) { return fmt::format("{:.2f}", length * fontPixels); };
    const auto pathOf = [&](const Corners& corners) {
        std::string path;
        for (const auto [x, y] : corners) {
            path += fmt::format("{}{} {}", path.empty() ? 'M' : 'L', pixels(x), pixels(y));
        }
        return path;
    };
    std::string body;
    for (const auto& [corners, color] : drawing.wedges) {
        body += fmt::format("<path d=\"{}z\" {}/>\n", pathOf(corners), svgPaint("fill", color));
    }
    for (const auto& [box, color] : drawing.fills) {
        body += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" {}/>\n",
                            pixels(box.left), pixels(box.top), pixels(box.width),
                            pixels(box.height), svgPaint("fill", color));
    }
    const auto stroke = [&](const std::string& path) {
        body += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"#000\" stroke-width=\"{}\"/>\n",
                            path, pixels(kLegendStrokeWidth));
    };
    for (const Corners& frame : drawing.frames) {
        stroke(pathOf(frame) + "z");
    }
    for (const auto& [from, to] : drawing.lines) {
        stroke(pathOf({from, to}));
    }
    for (const auto& [x, y, text] : drawing.texts) {
        body += fmt::format("<text x=\"{}\" y=\"{}\">{}</text>\n", pixels(x),
                            pixels(y + kBaselineDrop), escapedForXml(text));
    }
    return body;
}

std::string svgDocument(double width, double height, double fontPixels, std::string_view body) {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.2f}\" height=\"{1:.2f}\" "
        "viewBox=\"0 0 {0:.2f} {1:.2f}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" "
        "font-size=\"{2}\">\n{3}</svg>\n",
        width, height, fontPixels, body);
}

std::string legendSvg(const Legend& legend) {
    const LegendDrawing drawing =
        withTitle(layOutLegend(legend, svgTextWidth),
                  legend.scale.table().recipe.title.value_or(""), svgTextWidth, HUGE_VAL);
    return svgDocument(drawing.width * kFontPixels, drawing.height * kFontPixels, kFontPixels,
                       svgElements(drawing, kFontPixels));
}

}  // namespace midtone
