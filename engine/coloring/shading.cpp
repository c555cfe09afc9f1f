// One variable's colors, lit by its own slopes.

#include <cmath>
#include <numbers>

#include "engine/color/color_space.h"
#include "engine/coloring/combiners.h"
#include "engine/light/light_loops.h"

namespace midtone {
namespace {

// At full strength, the steepest slopes go this share of the way to black, or to white.
constexpr double kDeepestShadow = 0.8;
constexpr double kBrightestLight = 0.9;

/// The light, from −1 to 1, is (2 / π) atan t.
double lightAt(int level) {
    const int steps = level - kFlatLevel;
    return std::atan2(steps, kFlatLevel - std::abs(steps)) * (2 / std::numbers::pi);
}

/// A shadow takes light away, and so chroma too. A lit slope keeps its chroma as long as it can.
Color litBy(Coordinates oklab, double light) {
    if (light > 0) {
        oklab[0] += (1 - oklab[0]) * kBrightestLight * light;
    } else {
        for (std::size_t i = 0; i < 3; ++i) {
            oklab[i] *= 1 + kDeepestShadow * light;
        }
    }
    return colorWithinGamut(oklab);
}

}  // namespace

ColorLookup shadedColors(const Coloring& coloring, std::span<const CellFormat> /*formats*/) {
    std::array<double, 2 * kFlatLevel + 1> lights{};
    for (int level = 0; double& light : lights) {
        light = lightAt(level++) * coloring.recipe().shade.value_or(0);
    }
    ByPair lookup;
    for (std::uint8_t index = 0; index < kMissingIndex; ++index) {
        const Color own = coloring.scale().palette()[index];
        const Coordinates oklab = coordinatesOf(own, ColorSpace::Oklab);
        for (std::uint8_t level = 0; const double light : lights) {
            lookup.colors[ByPair::placeOf(index, level++)] =
                own.alpha > 0 && light != 0 ? litBy(oklab, light) : own;
        }
    }
    return lookup;
}

}  // namespace midtone
