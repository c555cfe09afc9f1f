#pragma once

#include <cmath>

#include "engine/base/number_text.h"
#include "engine/values/cell_format.h"

// Between values and the numbers that a file stores for them, in which fill values are round.

namespace midtone {

[[nodiscard]] inline double storedOf(double value, const CellFormat& format) {
    const Packing& packing = format.packing;
    const double stored = (value / format.times - packing.offset) / packing.scale;
    if (!packing.isIdentity()) {
        return std::round(stored);
    }
    return format.times == 1 ? stored : roundToDigits(stored, 15);
}

/// Gives the number by which `nodata` names a stored one.
[[nodiscard]] inline double unpacked(double stored, const CellFormat& format) {
    if (format.packing.isIdentity()) {
        return stored;
    }
    const CellType type =
        cellSize(format.type) > sizeof(float) ? CellType::Float64 : CellType::Float32;
    return CellDecoder({.type = type, .packing = {format.packing.scale, format.packing.offset}})
        .valueOf(keyOfNumber(type, stored).value_or(0));
}

}  // namespace midtone
