#pragma once

#include <vector>

#include "engine/color/color.h"
#include "engine/color/color_space.h"

namespace midtone {

enum class Interpolation { Linear, Spline };

/// A color, and where on the ramp it lies.
struct Stop {
    double position = 0;
    Color color;

    friend bool operator==(const Stop&, const Stop&) = default;
};

/// Places the colors at even distances from 0 to 1.
[[nodiscard]] std::vector<Stop> evenStops(const std::vector<Color>& colors);

/// A run of color through stops. Two stops at one position make a hard edge.
class Ramp {
  public:
    /// Makes a ramp through stops whose positions must not descend. Throws BadOption without any.
    Ramp(std::vector<Stop> stops, ColorSpace space,
         Interpolation interpolation = Interpolation::Linear);

    /// Gives the color at a position from 0 to 1. Each stop is hit exactly, and an edge has the
    /// color that follows it.
    [[nodiscard]] Color at(double position) const;

    /// Gives the color with which the ramp arrives at a position: at an edge, the one before it.
    [[nodiscard]] Color before(double position) const;

    [[nodiscard]] bool hasEdgeAt(double position) const { return before(position) != at(position); }

    [[nodiscard]] const std::vector<Stop>& stops() const noexcept { return mStops; }

  private:
    void bend(std::size_t first, std::size_t end);

    std::vector<Stop> mStops;
    ColorSpace mSpace;
    std::vector<Coordinates> mPoints;
    /// The second derivatives at each stop. All are zero in a linear ramp.
    std::vector<Coordinates> mBends;
};

}  // namespace midtone
