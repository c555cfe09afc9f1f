#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/color/ramp.h"

namespace midtone {

/// What a palette file says, in its own values.
struct ColorTable {
    /// The colors at the file's values, which do not descend. A class has two stops of one color.
    std::vector<Stop> stops;
    /// False for a file that only lists colors, or places them by percentages.
    bool hasValues = true;
    /// The labels of classes, each under its highest value.
    std::map<double, std::string> labels{};
    /// Whether each stop is a category, with no colors between.
    bool isExact = false;
    /// Whether a value between two classes belongs to the upper one.
    bool isClosedLeft = false;
    /// Whether the first or the last class has no end, so that its outer stop is made up.
    bool isOpenBelow = false;
    bool isOpenAbove = false;
    /// The value between two palettes that the file joins, as sea level is.
    std::optional<double> hinge{};
    /// Whether the hinge is only there for those who ask.
    bool isHingeSoft = false;
    /// Whether an entry at a scale's center goes to the ramp's middle, as a hinge does.
    bool hingesAtCenter = false;
};

}  // namespace midtone
