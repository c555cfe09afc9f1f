#include "plugin/cli/maps/sheet.h"

#include <algorithm>
#include <cmath>

#include "engine/base/text.h"
#include "engine/maps/insets.h"

namespace midtone {
namespace {

constexpr double kLoneLegendPixels = 24;
constexpr double kWidestSheetTitle = 12;
constexpr double kTitleLinesOfAFrame = 5;

/// A legend in the room that is kept for it, in units of the font's size.
struct LegendRoom {
    LegendDrawing drawing;
    double width;
    double height;
    /// How far below the room's top the drawing starts.
    double drop = 0;
};

LegendRoom roomFor(const FinishedMap& finished, const TextWidth& widthOf, BarSize size) {
    const LegendDrawing bare = layOutLegend(finished.legend, widthOf, size);
    const LegendDrawing titled = withTitle(
        bare, finished.legend.scale.table().recipe.title.value_or(""), widthOf, kWidestSheetTitle);
    LegendRoom room{titled, titled.width, titled.height};
    for (const Legend& other : finished.legendsOfSeries) {
        // The colors stay where they are, whatever the title.
        const LegendDrawing fullest = layOutLegend(other, widthOf, size);
        room.drop =
            std::max(0.0, kTitleLinesOfAFrame * kLineHeight + 1 - (titled.height - bare.height));
        room.width =
            std::max({room.width, fullest.width + 1, fullest.indent + kWidestSheetTitle + 1});
        room.height =
            std::max(room.height, room.drop + titled.height - bare.height + fullest.height);
    }
    return room;
}

/// Adds a text in lines that fit the width. Its `start` is the top of the first. Gives their
/// height.
double addParagraph(Sheet& sheet, MapText text, double width, const TextWidth& widthOf) {
    constexpr double kBoldWidths = 1.15;
    if (trimmed(text.text).empty()) {
        return 0;
    }
    const double room = width / text.size / (text.isBold ? kBoldWidths : 1);
    const auto lines = linesOf(text.text, widthOf, room);
    // A word cannot be broken.
    double widest = room;
    for (const std::string& line : lines) {
        widest = std::max(widest, widthOf(line));
    }
    text.size *= room / widest;
    text.start.y += text.size;
    for (const std::string& line : lines) {
        text.text = line;
        sheet.texts.push_back(text);
        text.start.y += kLineHeight * text.size;
    }
    return std::ceil(static_cast<double>(lines.size()) * kLineHeight * text.size);
}

int evenSide(double length) {
    return 2 * static_cast<int>(std::ceil(length / 2 - 1e-6));
}

}  // namespace

Sheet sheetFor(const FinishedMap& finished, const TextWidth& widthOf) {
    const PictureSize map = finished.map.size;
    const int side = finished.map.longerSide();
    const double font = side > 0 ? std::max(12.0, std::round(side / 60.0)) : kLoneLegendPixels;
    const double margin = std::max(12.0, std::round(side / 75.0));
    const double gap = side > 0 ? margin : 0;
    const bool isBelow = finished.legend.options.orientation == Orientation::Horizontal;
    // Each break of classes should have room for its label.
    const bool needsLongBar = isBelow && side > 0 && !finished.legend.scale.table().isContinuous();
    const LegendRoom room =
        roomFor(finished, widthOf, {needsLongBar ? std::max(22.0, 0.8 * map.width / font) : 0});
    const Point legend{std::ceil(room.width * font - 1e-6), std::ceil(room.height * font - 1e-6)};
    const Point body =
        isBelow ? Point{std::max<double>(map.width, legend.x), map.height + gap + legend.y}
                : Point{map.width + gap + legend.x, std::max<double>(map.height, legend.y)};
    Sheet sheet{.size = {}, .fontPixels = font, .legend = room.drawing};
    const double heading = addParagraph(
        sheet, {finished.words.heading, {margin, margin}, 1.5 * font, {}, true}, body.x, widthOf);
    const double top = margin + (heading > 0 ? heading + margin : 0);
    sheet.mapCorner = {margin, top};
    sheet.legendCorner =
        isBelow ? Point{margin + std::round((body.x - legend.x) / 2), top + map.height + gap}
                : Point{margin + map.width + gap, top + std::round((body.y - legend.y) / 2)};
    // Beside a low map, the room for a longer title is better left at the bottom.
    sheet.legendCorner.y += isBelow || legend.y <= map.height ? room.drop * font : 0;
    for (MapText label : labelsOf(finished.map)) {
        label.start = {label.start.x + margin, label.start.y + top};
        sheet.texts.push_back(label);
    }
    const double bottom = top + body.y + margin;
    const double caption =
        addParagraph(sheet, {finished.words.caption, {margin, bottom}, 0.85 * font, kQuietText},
                     body.x, widthOf);
    sheet.size = {evenSide(body.x + 2 * margin),
                  evenSide(bottom + (caption > 0 ? caption + margin : 0))};
    return sheet;
}

}  // namespace midtone
