#pragma once

#include <array>

#include "engine/color/color.h"

namespace midtone {

enum class ColorSpace { Lab, Rgb, Oklab };

/// A color's three coordinates in some space, then its alpha from 0 to 255.
using Coordinates = std::array<double, 4>;

[[nodiscard]] Coordinates coordinatesOf(Color color, ColorSpace space);

/// Gives the 8-bit color nearest to the coordinates. Channels outside the sRGB gamut are clipped.
[[nodiscard]] Color colorAt(const Coordinates& coordinates, ColorSpace space);

/// Gives the color at these Oklab coordinates, with less chroma if sRGB has no room for all of it.
/// Its lightness and hue stay.
[[nodiscard]] Color colorWithinGamut(const Coordinates& oklab);

enum class Deficiency { Protanopia, Deuteranopia };

/// Simulates how a color looks to someone who lacks red or green cones.
[[nodiscard]] Color seenWith(Deficiency deficiency, Color color);

}  // namespace midtone
