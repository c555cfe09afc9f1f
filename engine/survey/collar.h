#pragma once

#include <array>
#include <functional>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// The rows that are looked at for a collar, as shares of the way down.
inline constexpr std::array kCollarRows{0.5, 0.1, 0.9, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6};

/// Reads the values of the row that lies this share of the way down. Missing cells are NaN.
using RowReader = std::function<std::vector<double>(double share)>;

/// Gives the signs of a collar of stored zeros that a few of a raster's rows show.
[[nodiscard]] std::set<Sign> collarSigns(const CellFormat& format, const RowReader& rowAt);

/// Tells whether there are enough stored zeros, among enough other values, to be a collar.
[[nodiscard]] bool mayHaveCollar(const Distribution& values, const CellFormat& format);

}  // namespace midtone
