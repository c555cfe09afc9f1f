#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/color/color_table.h"

namespace midtone {

/// Reads a palette file, whose format is told from the text. `rampName` chooses among the ramps of
/// a QGIS style. Throws BadData with the faulty line and the reason.
[[nodiscard]] ColorTable colorTableOf(std::string_view text, std::string_view rampName = {});

/// Stretches the table's colors from 0 to 1. A hinge goes to the ramp's middle. So does, for a
/// scale with a center, the entry of a rule file at that center, or else at zero.
[[nodiscard]] std::vector<Stop> rampStops(const ColorTable& table, std::optional<double> center);

}  // namespace midtone
