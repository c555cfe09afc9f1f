#include <fmt/format.h>

#include <iterator>

#include "engine/legend/svg.h"
#include "plugin/cli/maps/writers.h"

namespace midtone {
namespace {

std::string outlineOf(const Shape& shape) {
    std::string path;
    for (const auto& part : shape.parts) {
        for (char command = 'M'; const auto [x, y] : part) {
            fmt::format_to(std::back_inserter(path), "{}{:.1f} {:.1f}", command, x, y);
            command = 'L';
        }
        path += shape.kind == Shape::Kind::Polygon ? "z" : "";
    }
    return path;
}

std::string elementsOf(const Shape& shape, Color color, const MapPicture& map) {
    const std::string fill = svgPaint("fill", color);
    if (shape.kind == Shape::Kind::Polygon) {
        return fmt::format("<path d=\"{}\" {}/>\n", outlineOf(shape), fill);
    }
    if (shape.kind == Shape::Kind::Line) {
        return fmt::format(
            "<path d=\"{0}\" stroke-width=\"{1:.2f}\"/>\n"
            "<path d=\"{0}\" stroke-width=\"{2:.2f}\" {3}{4}/>\n",
            outlineOf(shape), map.lineWidth + 2 * map.outlineWidth, map.lineWidth,
            svgPaint("stroke", color), color.alpha == 255 ? " stroke-opacity=\"1\"" : "");
    }
    std::string dots;
    for (const auto [x, y] : shape.parts.front()) {
        dots += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\" {}/>\n", x, y,
                            map.dotRadius, fill);
    }
    return dots;
}

}  // namespace

std::string svgOf(const MapPicture& map, const Legend& legend) {
    const Scale& scale = legend.scale;
    const Sheet sheet = sheetFor(map.size, legend, svgTextWidth);
    std::string body = fmt::format(
        "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        "<g id=\"map\" transform=\"translate({0} {0})\" fill=\"none\" fill-rule=\"evenodd\" {1} "
        "stroke-width=\"{2:.2f}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n",
        sheet.margin, svgPaint("stroke", kOutline), map.outlineWidth);
    for (const Shape& shape : map.shapes) {
        body += elementsOf(shape, scale.colorOf(shape.value), map);
    }
    body += fmt::format("</g>\n<g id=\"legend\" transform=\"translate({} {})\">\n{}</g>\n",
                        sheet.legendCorner.x, sheet.legendCorner.y,
                        svgElements(sheet.legend, sheet.fontPixels));
    return svgDocument(sheet.size.width, sheet.size.height, sheet.fontPixels, body);
}

}  // namespace midtone
