#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/color/color_space.h"
#include "engine/compare/thumbnail.h"
#include "engine/hexagons/map_edge.h"
#include "engine/legend/drawing.h"

// A map as plain shapes, which a picture, a PDF and a web page all draw. Its lengths are in pixels,
// and y runs downward.
namespace midtone {

/// The longer side of a map, unless it is asked for.
inline constexpr int kUsualMapSide = 1200;

/// The upright rectangle around some points. It starts empty.
struct Bounds {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void add(Point point) { add(Bounds{point, point}); }
    void add(const Bounds& other) {
        low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
        high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
    }
    void add(std::span<const Point> points) {
        std::ranges::for_each(points, [this](Point point) { add(point); });
    }

    [[nodiscard]] Bounds widened(double margin) const {
        return {{low.x - margin, low.y - margin}, {high.x + margin, high.y + margin}};
    }
    [[nodiscard]] bool holds(const Bounds& other) const {
        return low.x <= other.low.x && low.y <= other.low.y && other.high.x <= high.x &&
               other.high.y <= high.y;
    }

    [[nodiscard]] bool isEmpty() const { return low.x > high.x; }
    [[nodiscard]] double width() const { return high.x - low.x; }
    [[nodiscard]] double height() const { return high.y - low.y; }
    [[nodiscard]] double longerSide() const { return std::max(width(), height()); }
    [[nodiscard]] Point middle() const { return {low.x / 2 + high.x / 2, low.y / 2 + high.y / 2}; }
};

struct Shape {
    enum class Kind { Polygon, Line, Dots };

    Kind kind;
    /// A polygon's rings, the strokes of a line, or dots of one point each.
    std::vector<std::vector<Point>> parts{};
    /// The number of its feature, from 0.
    std::size_t feature = 0;

    [[nodiscard]] Bounds bounds() const {
        Bounds all;
        std::ranges::for_each(parts, [&all](const auto& part) { all.add(part); });
        return all;
    }
};

/// The main part of a map, or an inset.
struct Panel {
    /// Takes the data's coordinates to the panel's plane.
    Projection project;
    /// The part of that plane that it shows, and where that lies on the map.
    Bounds shown{};
    Box box{};
    /// The lines at the bottom of an inset: where it lies, and its scale beside the main part's.
    std::vector<std::string> labels{};

    [[nodiscard]] Point pixelOf(Point inPlane) const {
        return {box.left + (inPlane.x - shown.low.x) / shown.width() * box.width,
                box.top + (shown.high.y - inPlane.y) / shown.height() * box.height};
    }
    [[nodiscard]] Point inPlane(Point pixel) const {
        return {shown.low.x + (pixel.x - box.left) / box.width * shown.width(),
                shown.high.y - (pixel.y - box.top) / box.height * shown.height()};
    }
};

/// The map itself, with its corner at (0, 0). It is of shapes or of cells.
struct MapPicture {
    PictureSize size;
    /// The main one comes first.
    std::vector<Panel> panels{};
    /// In the order of drawing.
    std::vector<Shape> shapes{};
    /// The lines and dots that lie on top.
    std::vector<Shape> overlays{};
    /// The part that a page opens with, if remote shapes have no insets.
    std::optional<Bounds> home{};
    /// The edge around upright cells, or at which overlays are cut off.
    std::optional<Box> frame{};
    double outlineWidth = 0;
    double lineWidth = 0;
    double dotRadius = 0;
    double overlayWidth = 0;

    [[nodiscard]] int longerSide() const { return std::max(size.width, size.height); }
    /// Tells whether the shapes are all dots and lines, which overlays would hide.
    [[nodiscard]] bool isOfMarks() const {
        return !shapes.empty() &&
               std::ranges::count(shapes, Shape::Kind::Polygon, &Shape::kind) == 0;
    }
    [[nodiscard]] std::span<const Panel> insets() const {
        return std::span(panels).subspan(panels.empty() ? 0 : 1);
    }
};

/// A line of text that starts at a point of its baseline.
struct MapText {
    std::string text;
    Point start;
    double size;
    Color color{};
    bool isBold = false;
};

inline constexpr Color kQuietText{85, 85, 85};

/// The words above and below a map.
struct MapWords {
    std::string heading;
    std::string caption;

    friend bool operator==(const MapWords&, const MapWords&) = default;
};

/// The color of outlines, and of the frames around cells and insets.
inline constexpr Color kOutline{60, 60, 60, 120};

/// Gives a polygon's outline, which is pale for a dark one, or its neighbors would run together.
[[nodiscard]] inline Color outlineOf(Color fill) {
    constexpr double kDarkLightness = 40;
    const bool isDark = coordinatesOf(onWhite(fill), ColorSpace::Lab)[0] < kDarkLightness;
    return isDark ? Color{215, 215, 215, 80} : kOutline;
}

/// An overlay is a dark line on a pale one, so that it shows on any color.
inline constexpr Color kOverlayInk{25, 25, 25, 230};
inline constexpr Color kOverlayCasing{255, 255, 255, 110};
inline constexpr double kCasingWidths = 2.4;
inline constexpr double kOverlayDotWidths = 2;

}  // namespace midtone
