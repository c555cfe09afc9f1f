#pragma once

#include <functional>
#include <vector>

#include "engine/distribution/distribution.h"

namespace midtone {

/// Reads the values of the row that lies this share of the way down. Missing cells are NaN.
using RowReader = std::function<std::vector<double>(double share)>;

/// Gives the signs of a collar of stored zeros that a few of a raster's rows show.
[[nodiscard]] std::set<Sign> collarSigns(const CellFormat& format, const RowReader& rowAt);

/// Tells whether there are enough stored zeros, among enough other values, to be a collar.
[[nodiscard]] bool mayHaveCollar(const Distribution& values, const CellFormat& format);

}  // namespace midtone
