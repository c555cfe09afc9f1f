#pragma once

#include <cstdint>
#include <vector>

#include "engine/light/ground.h"
#include "engine/light/heights.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Finds how much light each cell gets. Immutable, so threads can share one.
class Light {
  public:
    /// Takes the strength, the direction and the typical slopes from the scale.
    Light(const Scale& scale, Ground ground);

    /// Gives the level of light of each cell in the window, row by row. The block holds those cells
    /// and, as far as the raster has them, their neighbors. Both count cells at the zoom.
    [[nodiscard]] std::vector<std::uint8_t> levels(const HeightReader& heights,
                                                   const CellBlock& block, const CellWindow& window,
                                                   Zoom zoom) const;

  private:
    [[nodiscard]] double typicalSlope(Zoom zoom) const;

    Ground mGround;
    std::vector<double> mSlopes;
    /// The way that the light travels.
    Heading mHeading;
};

}  // namespace midtone
