#include <fmt/format.h>

#include <iterator>

#include "engine/base/text.h"
#include "engine/legend/svg.h"
#include "engine/maps/insets.h"
#include "plugin/cli/maps/writers.h"
#include "renderer/gdal/maps/data_address.h"

namespace midtone {
namespace {

std::string pathDataOf(const Shape& shape) {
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

std::string circlesOf(const Shape& dots, double radius, const std::string& attributes) {
    std::string circles;
    for (const auto& dot : dots.parts) {
        circles += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\"{}/>\n", dot[0].x,
                               dot[0].y, radius, attributes);
    }
    return circles;
}

std::string elementsOf(const Shape& shape, Color color, const MapPicture& map) {
    const std::string fill = svgPaint("fill", color);
    if (shape.kind == Shape::Kind::Polygon) {
        const Color outline = outlineOf(color);
        return fmt::format("<path d=\"{}\" {}{}/>\n", pathDataOf(shape), fill,
                           outline == kOutline ? "" : " " + svgPaint("stroke", outline));
    }
    if (shape.kind == Shape::Kind::Line) {
        return fmt::format(
            "<path d=\"{0}\" stroke-width=\"{1:.2f}\"/>\n"
            "<path d=\"{0}\" stroke-width=\"{2:.2f}\" {3}{4}/>\n",
            pathDataOf(shape), map.lineWidth + 2 * map.outlineWidth, map.lineWidth,
            svgPaint("stroke", color), color.alpha == 255 ? " stroke-opacity=\"1\"" : "");
    }
    return circlesOf(shape, map.dotRadius, " " + fill);
}

std::string overlayElements(const MapPicture& map) {
    std::string shapes;
    for (const Shape& shape : map.overlays) {
        shapes += shape.kind == Shape::Kind::Dots
                      ? circlesOf(shape, kOverlayDotWidths * map.overlayWidth, "")
                      : fmt::format("<path d=\"{}\"/>\n", pathDataOf(shape));
    }
    // Each group fades as one, so that a border that two shapes share is no darker.
    const auto group = [&](const char* id, Color color, double widths) {
        return fmt::format(
            "<g id=\"{}\" stroke=\"{}\" stroke-opacity=\"1\" opacity=\"{:.3f}\" "
            "stroke-width=\"{:.2f}\">\n{}</g>\n",
            id, opaqueHex(color), color.alpha / 255.0, widths * map.overlayWidth, shapes);
    };
    return shapes.empty()
               ? ""
               : group("casing", kOverlayCasing, kCasingWidths) + group("overlays", kOverlayInk, 1);
}

std::string mapElements(const FinishedMap& finished) {
    const MapPicture& map = finished.map;
    std::string body;
    if (finished.hasCells()) {
        body += fmt::format(
            "<image xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" height=\"{}\" "
            "image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\" "
            "xlink:href=\"{}\"/>\n",
            map.size.width, map.size.height, dataAddressOf(finished.colors, map.size));
    }
    for (const Shape& shape : map.shapes) {
        body += elementsOf(shape, finished.colors[shape.feature], map);
    }
    for (const Box& box : framesOf(map)) {
        body +=
            fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" stroke-width=\"1\"/>\n",
                        box.left, box.top, box.width, box.height);
    }
    return map.isOfMarks() ? overlayElements(map) + body : body + overlayElements(map);
}

}  // namespace

std::string svgOf(const FinishedMap& finished) {
    const Sheet sheet = sheetFor(finished, svgTextWidth);
    std::string body = fmt::format(
        "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        "<g id=\"map\" transform=\"translate({} {})\" fill=\"none\" fill-rule=\"evenodd\" {} "
        "stroke-width=\"{:.2f}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n{}</g>\n"
        "<g id=\"legend\" transform=\"translate({} {:.1f})\">\n{}</g>\n",
        sheet.mapCorner.x, sheet.mapCorner.y, svgPaint("stroke", kOutline),
        finished.map.outlineWidth, mapElements(finished), sheet.legendCorner.x,
        sheet.legendCorner.y, svgElements(sheet.legend, sheet.fontPixels));
    for (const MapText& text : sheet.texts) {
        body += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{:.1f}\" {}{}>{}</text>\n",
                            text.start.x, text.start.y, text.size, svgPaint("fill", text.color),
                            text.isBold ? " font-weight=\"bold\"" : "", escapedForXml(text.text));
    }
    return svgDocument(sheet.size.width, sheet.size.height, sheet.fontPixels, body);
}

}  // namespace midtone
