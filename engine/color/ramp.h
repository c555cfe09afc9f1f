#pragma once

#include <vector>

#include "engine/color/color.h"
#include "engine/color/color_space.h"

namespace midtone {

/// A continuous run of color through evenly spaced stops.
class Ramp {
  public:
    /// Throws BadOption without colors. One color makes a constant ramp.
    Ramp(const std::vector<Color>& colors, ColorSpace space);

    /// The color at a position from 0 to 1. Each stop is hit exactly.
    [[nodiscard]] Color at(double position) const;

  private:
    std::vector<Coordinates> mStops;
    ColorSpace mSpace;
};

}  // namespace midtone
