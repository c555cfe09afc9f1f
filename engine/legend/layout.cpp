#include "engine/legend/layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.h"
#include "engine/legend/wheel.h"

namespace midtone {

LegendDrawing layOutLegend(const Legend& legend, const TextWidth& widthOf, BarSize size) {
    LegendDrawing drawing;
    if (legend.isWheel()) {
        drawing = layOutWheel(legend.scale.table(), widthOf, size.length);
    } else if (legend.isBar) {
        drawing = layOutBar(legend.scale.table(), legend.options, widthOf, size);
    }
    fitToShapes(drawing, widthOf);
    const double left = drawing.indent;
    const double right = left + kSwatchWidth;
    double y = drawing.height + kRowHeight / 2;
    for (const LegendRow& row : legend.rows) {
        if (!legend.isBar || !row.firstClass) {
            drawing.fills.push_back({{left, y - 0.5, kSwatchWidth, 1}, row.color});
            drawing.frames.push_back(
                {{left, y - 0.5}, {right, y - 0.5}, {right, y + 0.5}, {left, y + 0.5}});
            drawing.texts.push_back({right + kTickLength + kTextGap, y, row.label});
            y += kRowHeight;
        }
    }
    fitToShapes(drawing, widthOf);
    return drawing;
}

std::vector<std::string> linesOf(const std::string& title, const TextWidth& widthOf,
                                 double mostWidth) {
    std::vector<std::string> lines;
    for (const std::string_view paragraph : split(title, '\n')) {
        lines.emplace_back();
        for (const std::string_view word : split(paragraph, ' ')) {
            const std::string longer =
                fmt::format("{}{}{}", lines.back(), lines.back().empty() ? "" : " ", word);
            if (lines.back().empty() || widthOf(longer) <= mostWidth) {
                lines.back() = longer;
            } else {
                lines.emplace_back(word);
            }
        }
    }
    return lines;
}

LegendDrawing withTitle(LegendDrawing drawing, const std::string& title, const TextWidth& widthOf,
                        double mostWidth) {
    if (trimmed(title).empty()) {
        return drawing;
    }
    auto lines = linesOf(title, widthOf, std::max(mostWidth, drawing.width - drawing.indent));
    for (double y = -kRowHeight / 2; !lines.empty(); y -= kLineHeight, lines.pop_back()) {
        drawing.texts.insert(drawing.texts.begin(), {drawing.indent, y, lines.back()});
    }
    fitToShapes(drawing, widthOf);
    return drawing;
}

}  // namespace midtone
