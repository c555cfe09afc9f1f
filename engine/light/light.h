#pragma once

#include <cstdint>
#include <vector>

#include "engine/light/ground.h"
#include "engine/light/heights.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Finds how much light each cell gets, and what that makes of a scale's colors.
/// Immutable, so threads can share one.
class Light {
  public:
    /// Takes the strength, the direction and the typical slopes from the scale.
    Light(const Scale& scale, Ground ground);

    /// Gives the level of light of each cell in the window, row by row. The block holds those cells
    /// and, as far as the raster has them, their neighbors. Both count cells at the zoom.
    [[nodiscard]] std::vector<std::uint8_t> levels(const HeightReader& heights,
                                                   const CellBlock& block, const CellWindow& window,
                                                   Zoom zoom) const;

    /// Gives the color of every index of the scale at every level. Flat ground has the scale's own.
    [[nodiscard]] const std::vector<Color>& colors() const noexcept { return mColors; }

    /// Gives the place of one among those colors.
    [[nodiscard]] static std::size_t placeOf(std::uint8_t index, std::uint8_t level) noexcept {
        return std::size_t{index} << 8U | level;
    }

  private:
    [[nodiscard]] double typicalSlope(Zoom zoom) const;

    Ground mGround;
    std::vector<double> mSlopes;
    /// The way that the light travels.
    Heading mHeading;
    std::vector<Color> mColors;
};

}  // namespace midtone
