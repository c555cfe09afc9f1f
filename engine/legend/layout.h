#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/legend/rows.h"
#include "engine/options/legend_options.h"
#include "engine/scale/scale.h"

// A legend as plain shapes, which each host draws in its own way. Lengths are in units of the
// font's size, and y runs downward.
namespace midtone {

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
};

struct LegendDrawing {
    struct Fill {
        Box box;
        Color color;
    };

    /// A text that starts at x, with its digits centered on y.
    struct Text {
        double x;
        double y;
        std::string text;
    };

    double width = 0;
    double height = 0;
    /// The colored boxes, in the order of drawing.
    std::vector<Fill> fills;
    /// Outlines in the text's color. A box without width or height is a line.
    std::vector<Box> strokes;
    std::vector<Text> texts;
};

inline constexpr double kLegendStrokeWidth = 0.05;

/// The distance from the middle of a digit down to the baseline.
inline constexpr double kBaselineDrop = 0.36;

using TextWidth = std::function<double(const std::string&)>;

/// What a map's legend shows.
struct Legend {
    Scale scale;
    LegendOptions options;
    std::vector<LegendRow> rows;
    /// Whether a bar stands in for the rows of the scale's classes.
    bool isBar;
};

/// Lays out a bar with ticks, or swatches, then the entries for missing and out-of-range values.
/// A `barLength` of zero means the usual one.
[[nodiscard]] LegendDrawing layOutLegend(const Legend& legend, const TextWidth& widthOf,
                                         double barLength = 0);

/// Puts a title above a legend. Its lines break where they would be wider than `mostWidth`.
[[nodiscard]] LegendDrawing withTitle(LegendDrawing drawing, const std::string& title,
                                      const TextWidth& widthOf, double mostWidth);

}  // namespace midtone
