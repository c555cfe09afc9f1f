#include "engine/page/page_data.h"

#include <nlohmann/json.hpp>
#include <numbers>

#include "engine/coloring/combination.h"
#include "engine/legend/svg.h"
#include "engine/maps/insets.h"
#include "engine/page/levels.h"
#include "engine/page/number_lists.h"
#include "engine/page/stretches.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

using PageJson = nlohmann::json;

/// Corners are moved to a grid with so many steps to a pixel, on which neighbors still share them.
/// A page zooms in until a step is a pixel, and small shapes must fill a good part of it by then.
double stepsAPixelOf(const MapPicture& map) {
    constexpr double kStepsOfSmallShape = 150;
    // A browser's paths are of floats, which could hold no more.
    constexpr double kMostSteps = 2048;
    std::vector<double> sides;
    for (const Shape& shape : map.shapes) {
        sides.push_back(shape.kind == Shape::Kind::Dots ? 0 : shape.bounds().longerSide());
    }
    if (sides.empty()) {
        return 64;
    }
    const auto small = sides.begin() + std::ssize(sides) / 20;
    std::ranges::nth_element(sides, small);
    return std::ceil(std::clamp(kStepsOfSmallShape / *small, 16.0, kMostSteps));
}

PageJson shapesJson(const std::vector<Shape>& shapes, double stepsAPixel, NumberLists& lists) {
    std::vector<std::int32_t> kinds;
    std::vector<std::int32_t> parts;
    std::vector<std::int32_t> ends;
    std::vector<std::int32_t> xs;
    std::vector<std::int32_t> ys;
    for (const Shape& shape : shapes) {
        kinds.push_back(static_cast<std::int32_t>(shape.kind));
        parts.push_back(static_cast<std::int32_t>(shape.parts.size()));
        for (const auto& part : shape.parts) {
            for (const Point& point : part) {
                const auto x = static_cast<std::int32_t>(std::lround(point.x * stepsAPixel));
                const auto y = static_cast<std::int32_t>(std::lround(point.y * stepsAPixel));
                if (&point == &part.front() || x != xs.back() || y != ys.back()) {
                    xs.push_back(x);
                    ys.push_back(y);
                }
            }
            ends.push_back(static_cast<std::int32_t>(xs.size()));
        }
    }
    return {{"kinds", lists.add(kinds)},
            {"parts", lists.add(parts)},
            {"ends", lists.add(ends)},
            {"xs", lists.add(xs)},
            {"ys", lists.add(ys)}};
}

/// A page's panel is narrow, and has more room across than down.
std::string barSvg(Legend legend) {
    constexpr double kBarPixels = 13;
    constexpr double kBarLength = 18;
    const bool isWheel = legend.isWheel();
    if (!isWheel && !legend.options.orientation) {
        legend.options.orientation = Orientation::Horizontal;
    }
    legend.rows.clear();
    const LegendDrawing bar = layOutLegend(legend, svgTextWidth, {isWheel ? 0 : kBarLength});
    return svgDocument(bar.width * kBarPixels, bar.height * kBarPixels, kBarPixels,
                       svgElements(bar, kBarPixels));
}

PageJson viewJson(const Legend& legend, const Levels& levels) {
    PageJson view{{"bar", legend.isBar ? barSvg(legend) : ""},
                  {"rows", PageJson::array()},
                  {"runs", PageJson::array()}};
    for (const LegendRow& row : legend.rows) {
        PageJson steps = PageJson::array();
        for (std::size_t i = row.first; legend.isBar && row.firstClass && i <= row.last; ++i) {
            steps.push_back(
                hexText(onWhite(legend.scale.palette()[legend.scale.entries()[i].index])));
        }
        view["rows"].push_back(
            {{"label", row.label}, {"color", hexText(row.color)}, {"steps", steps}});
    }
    for (const auto& [end, color, row] : levels.runsIn(legend)) {
        view["runs"].push_back({end, hexText(color), row, hexText(outlineOf(color))});
    }
    return view;
}

PageJson variableJson(const WebPage& page, const PageVariable& variable, NumberLists& lists) {
    const Stretches stretches = stretchesOf(variable);
    const auto isMissing = [](double value) { return std::isnan(value); };
    // Only the shapes count, since a feature without a place is no part of the page.
    std::vector<double> ofShapes;
    for (const Shape& shape : page.map.shapes) {
        ofShapes.push_back(variable.values[shape.feature]);
    }
    const std::vector<double>& shown = page.cells ? variable.values : ofShapes;
    const bool needsGray =
        std::ranges::any_of(shown, isMissing) &&
        (!page.cells || (page.basemap.empty() && variable.style.scale()->table().origin));
    std::vector<Legend> legends;
    for (const auto& [low, high, coloring] : stretches.maps) {
        legends.push_back(
            legendOf(needsGray ? coloring.with(withGrayForMissing(coloring.scale())) : coloring,
                     variable.style.options.legend));
    }
    const Levels levels(shown, legends, !page.cells);
    PageJson json{{"title", variable.title},
                  {"texts", levels.texts()},
                  {"stops", stretches.stops},
                  {"views", PageJson::object()},
                  {"hasRamp", hasRamp(variable.style.coloring->recipe())}};
    const std::size_t steps = page.cells ? page.cells->steps.size() : 1;
    std::vector<std::int32_t> ofStep(shown.size() / steps);
    for (std::size_t step = 0; step < steps; ++step) {
        std::ranges::transform(std::span(shown).subspan(step * ofStep.size(), ofStep.size()),
                               ofStep.begin(), [&](double value) { return levels.levelOf(value); });
        json["levels"].push_back(lists.add(ofStep));
    }
    for (std::size_t i = 0; i < legends.size(); ++i) {
        json["views"][fmt::format("{} {}", stretches.maps[i].low, stretches.maps[i].high)] =
            viewJson(legends[i], levels);
    }
    return json;
}

PageJson cellsJson(const PageCells& cells, NumberLists& lists) {
    PageJson json{{"size", {cells.size.width, cells.size.height}},
                  {"pixels", {cells.pixels.width, cells.pixels.height}},
                  {"cellsUnder", lists.add(cells.cellsUnder)},
                  {"steps", cells.steps},
                  {"channels", PageJson::array()}};
    for (const auto channel : {&Color::red, &Color::green, &Color::blue, &Color::alpha}) {
        std::vector<std::int32_t> own(cells.colors.size());
        std::ranges::transform(cells.colors, own.begin(), channel);
        json["channels"].push_back(lists.add(own));
    }
    return json;
}

PageJson cornersJson(const Bounds& bounds) {
    return {bounds.low.x, bounds.low.y, bounds.high.x, bounds.high.y};
}

/// Gives where the square of Web Mercator's tiles lies on the map.
Bounds worldOn(const Panel& panel) {
    constexpr double kHalfWorld = std::numbers::pi * 6378137;
    return {panel.pixelOf({-kHalfWorld, kHalfWorld}), panel.pixelOf({kHalfWorld, -kHalfWorld})};
}

}  // namespace

PageData pageDataOf(const WebPage& page) {
    const MapPicture& map = page.map;
    const double stepsAPixel = stepsAPixelOf(map);
    const Bounds whole{{0, 0}, {1.0 * map.size.width, 1.0 * map.size.height}};
    NumberLists lists;
    PageJson json{{"size", {map.size.width, map.size.height}},
                  {"home", cornersJson(map.home.value_or(whole))},
                  {"stepsAPixel", stepsAPixel},
                  {"isOfMarks", map.isOfMarks()},
                  {"frames", PageJson::array()},
                  {"labels", PageJson::array()},
                  {"names", PageJson::array()},
                  {"pens",
                   {{"outline", hexText(kOutline)},
                    {"outlineWidth", map.outlineWidth},
                    {"lineWidth", map.lineWidth},
                    {"dotRadius", map.dotRadius},
                    {"overlayDotRadius", kOverlayDotWidths * map.overlayWidth}}}};
    json["pens"]["overlay"] = PageJson::array(
        {PageJson::array({hexText(kOverlayCasing), kCasingWidths * map.overlayWidth}),
         PageJson::array({hexText(kOverlayInk), map.overlayWidth})});
    json["shapes"] = shapesJson(map.shapes, stepsAPixel, lists);
    json["overlays"] = shapesJson(map.overlays, stepsAPixel, lists);
    for (const auto [left, top, width, height] : framesOf(map)) {
        json["frames"].push_back({left, top, width, height});
    }
    for (const MapText& label : labelsOf(map)) {
        json["labels"].push_back({{"text", label.text},
                                  {"x", label.start.x},
                                  {"y", label.start.y},
                                  {"size", label.size},
                                  {"color", hexText(label.color)}});
    }
    for (std::size_t i = 0; !page.names.empty() && i < map.shapes.size(); ++i) {
        json["names"].push_back(page.names[map.shapes[i].feature]);
    }
    if (page.cells) {
        json["cells"] = cellsJson(*page.cells, lists);
    }
    if (!page.basemap.empty()) {
        json["basemap"] = {{"address", page.basemap},
                           {"world", cornersJson(worldOn(map.panels[0]))}};
    }
    for (const PageVariable& variable : page.variables) {
        json["variables"].push_back(variableJson(page, variable, lists));
    }
    return {json.dump(-1, ' ', false, PageJson::error_handler_t::replace), lists.bytes()};
}

}  // namespace midtone
