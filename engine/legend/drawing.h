#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/color/color.h"
#include "engine/hexagons/lattice.h"

// A legend as plain shapes, which each host draws in its own way. Lengths are in units of the
// font's size, and y runs downward.
namespace midtone {

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
};

using Corners = std::vector<Point>;

/// The shapes of a legend, in the order of drawing.
struct LegendDrawing {
    /// A colored shape that is no box: a bar's pointed end, or a part of a wheel.
    struct Wedge {
        Corners corners;
        Color color;
    };

    struct Fill {
        Box box;
        Color color;
    };

    struct Line {
        Point from;
        Point to;
    };

    /// A text that starts at x, with its digits centered on y.
    struct Text {
        double x;
        double y;
        std::string text;
    };

    double width = 0;
    double height = 0;
    /// Where the colors begin at the left. A title and any further swatches line up with that.
    double indent = 0;
    std::vector<Wedge> wedges;
    std::vector<Fill> fills;
    /// The closed outlines around the colors.
    std::vector<Corners> frames;
    /// The ticks, in the text's color.
    std::vector<Line> lines;
    std::vector<Text> texts;
};

inline constexpr double kLegendStrokeWidth = 0.05;
inline constexpr double kLegendMargin = 0.2;
inline constexpr double kLineHeight = 1.2;
inline constexpr double kRowHeight = 1.45;
inline constexpr double kSwatchWidth = 1.3;
inline constexpr double kTickLength = 0.35;
/// The distance from a tick to its text.
inline constexpr double kTextGap = 0.35;

/// The distance from the middle of a digit down to the baseline.
inline constexpr double kBaselineDrop = 0.36;

using TextWidth = std::function<double(const std::string&)>;

/// Moves the shapes to start at the margin, and sets the size.
void fitToShapes(LegendDrawing& drawing, const TextWidth& widthOf);

/// Gives a color as it looks on white paper. Fine steps overlap, since viewers leave a hairline
/// between shapes that only touch, and translucent ones would show that as stripes.
[[nodiscard]] Color onWhite(Color color);

}  // namespace midtone
