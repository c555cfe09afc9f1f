#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/scale/scale.h"

// Changes that a user makes by hand to a fitted scale.
namespace midtone {

/// A color or label in place of a class's own. It holds while a class has these breaks, so a label
/// never ends up on other values.
struct Override {
    /// Absent at the ends of the scale, which move with the data.
    std::optional<double> low{};
    std::optional<double> high{};
    std::optional<Color> color{};
    std::optional<std::string> label{};

    friend bool operator==(const Override&, const Override&) = default;
};

/// The override for one of the scale's classes, which is added to the list if it is new.
[[nodiscard]] Override& overrideFor(std::vector<Override>& overrides, const Scale& scale,
                                    std::size_t index);

/// A continuous scale stays as it is.
[[nodiscard]] Scale withOverrides(const Scale& scale, const std::vector<Override>& overrides);

/// The recipe of `manual` classes with a classed scale's breaks, or else some round ones.
[[nodiscard]] Recipe asManual(Recipe recipe, const Scale& scale);

/// The inner breaks that can be moved one by one: none of a continuous scale, and not the center.
[[nodiscard]] std::vector<double> movableBreaks(const Scale& scale);

/// The `manual` recipe in which one of the scale's movable breaks has another value.
[[nodiscard]] Recipe withBreakMoved(const Recipe& recipe, const Scale& scale, double from,
                                    double to);

/// A manual break at the old center goes along.
[[nodiscard]] Recipe withCenterAt(Recipe recipe, double center);

}  // namespace midtone
