#pragma once

#include <qgsrasterblock.h>
#include <qgsrasterinterface.h>

#include <cstdint>
#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/selection.h"

namespace midtone {

/// How to read the cells that QGIS hands over for a band, their no-data value aside.
/// Throws BadOption if there is no such band, and BadData if it holds no real numbers.
[[nodiscard]] CellFormat bandFormat(const QgsRasterInterface& input, int band,
                                    const Selection& selection);

/// The same for one block of that band, with its no-data value.
[[nodiscard]] CellFormat blockFormat(const QgsRasterBlock& block, CellFormat format);

/// 0 for the cells that a block without a no-data value marks as missing. Empty if there are none.
[[nodiscard]] std::vector<std::uint8_t> blockMask(const QgsRasterBlock& block);

[[nodiscard]] std::size_t cellCount(const QgsRasterBlock& block);

}  // namespace midtone
