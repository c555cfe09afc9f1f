#include "engine/legend/svg.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.h"
#include "engine/legend/layout.h"

namespace midtone {
namespace {

constexpr double kFontPixels = 12;
constexpr double kTitleHeight = 1.7;

/// The viewer chooses the font, so these are the widths of a wide one, DejaVu Sans.
double widthOf(const std::string& text) {
    double width = 0;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool isNarrow =
            std::string_view(" .,:;'()ijlft").find(letter) != std::string_view::npos;
        const bool isWide = (byte >= 'A' && byte <= 'Z') || byte >= 0xC0;
        const bool continuesALetter = (byte & 0xC0) == 0x80;
        width += continuesALetter                                  ? 0
                 : isNarrow                                        ? 0.36
                 : letter == '%' || letter == 'm' || letter == 'w' ? 0.97
                 : isWide                                          ? 0.84
                                                                   : 0.64;
    }
    return width;
}

std::string pixels(double length) {
    return fmt::format("{:.2f}", length * kFontPixels);
}

std::string textElement(const LegendDrawing::Text& text) {
    return fmt::format("<text x=\"{}\" y=\"{}\">{}</text>\n", pixels(text.x),
                       pixels(text.y + kBaselineDrop), escapedForXml(text.text));
}

}  // namespace

std::string legendSvg(const Scale& scale, const LegendOptions& options, const std::string& title) {
    const LegendDrawing drawing = layOutLegend(scale, options, widthOf);
    const double top = title.empty() ? 0 : kTitleHeight;
    std::string body = title.empty() ? "" : textElement({0.2, -kTitleHeight / 2, title});
    for (const auto& [box, color] : drawing.fills) {
        body += fmt::format(
            "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"{}\"{}/>\n",
            pixels(box.left), pixels(box.top), pixels(box.width), pixels(box.height),
            hexText({color.red, color.green, color.blue}),
            color.alpha < 255 ? fmt::format(" fill-opacity=\"{:.3f}\"", color.alpha / 255.0) : "");
    }
    for (const Box& box : drawing.strokes) {
        body += fmt::format(
            "<path d=\"M{} {}h{}v{}H{}z\" fill=\"none\" stroke=\"#000\" stroke-width=\"{}\"/>\n",
            pixels(box.left), pixels(box.top), pixels(box.width), pixels(box.height),
            pixels(box.left), pixels(kLegendStrokeWidth));
    }
    for (const auto& text : drawing.texts) {
        body += textElement(text);
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 {2} "
        "{0} {1}\" "
        "font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"{3}\">\n{4}</svg>\n",
        pixels(std::max(drawing.width, widthOf(title) + 0.4)), pixels(drawing.height + top),
        pixels(0 - top), kFontPixels, body);
}

}  // namespace midtone
