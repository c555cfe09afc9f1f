#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/color/ramp.h"

namespace midtone {

/// Reads the stops of a GMT .cpt file, gdaldem or GRASS rules, a color map exported by QGIS, a
/// GIMP palette or a plain table of colors. The format is told from the text.
///
/// A hinge goes to the ramp's middle. So does, for a scale with a center, the entry of a rule file
/// at that center, or else at zero. Throws BadData with the faulty line and the reason.
[[nodiscard]] std::vector<Stop> paletteStops(std::string_view text, std::optional<double> center);

}  // namespace midtone
