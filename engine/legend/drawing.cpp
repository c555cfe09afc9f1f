#include "engine/legend/drawing.h"

#include <algorithm>
#include <cmath>

namespace midtone {

void fitToShapes(LegendDrawing& drawing, const TextWidth& widthOf) {
    // Wedges lie within frames.
    Corners all;
    for (const Corners& frame : drawing.frames) {
        all.insert(all.end(), frame.begin(), frame.end());
    }
    for (const auto& [box, color] : drawing.fills) {
        all.insert(all.end(), {{box.left, box.top}, {box.left + box.width, box.top + box.height}});
    }
    for (const auto& [from, to] : drawing.lines) {
        all.insert(all.end(), {from, to});
    }
    for (const auto& [x, y, text] : drawing.texts) {
        all.insert(all.end(), {{x, y - kLineHeight / 2}, {x + widthOf(text), y + kLineHeight / 2}});
    }
    if (all.empty()) {
        return;
    }
    const double right = kLegendMargin - std::ranges::min(all, {}, &Point::x).x;
    const double down = kLegendMargin - std::ranges::min(all, {}, &Point::y).y;
    drawing.width = std::ranges::max(all, {}, &Point::x).x + right + kLegendMargin;
    drawing.height = std::ranges::max(all, {}, &Point::y).y + down + kLegendMargin;
    drawing.indent += right;
    const auto move = [=](auto& place) {
        place.x += right;
        place.y += down;
    };
    for (auto& wedge : drawing.wedges) {
        std::ranges::for_each(wedge.corners, move);
    }
    for (auto& fill : drawing.fills) {
        fill.box.left += right;
        fill.box.top += down;
    }
    for (Corners& frame : drawing.frames) {
        std::ranges::for_each(frame, move);
    }
    for (auto& line : drawing.lines) {
        move(line.from);
        move(line.to);
    }
    std::ranges::for_each(drawing.texts, move);
}

Color onWhite(Color color) {
    const auto mixed = [share = color.alpha / 255.0](std::uint8_t channel) {
        return static_cast<std::uint8_t>(std::lround(255 + (channel - 255) * share));
    };
    return {mixed(color.red), mixed(color.green), mixed(color.blue)};
}

}  // namespace midtone
