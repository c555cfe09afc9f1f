#pragma once

#include <cstdint>
#include <vector>

#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Consecutive cells that get one index. A run starts just after the one before it.
struct CellRun {
    CellKey last = 0;
    std::uint8_t index = 0;
};

/// Restates a scale's entries as runs of a host's cells, so that painting needs no arithmetic on
/// values. The runs cover every key of the type. They take no notice of which cells are missing.
[[nodiscard]] std::vector<CellRun> cellRuns(const std::vector<Scale::Entry>& entries,
                                            const CellDecoder& decoder);

/// Gives the runs with further ones cut into them for the missing cells.
[[nodiscard]] std::vector<CellRun> withMissingCells(const std::vector<CellRun>& runs,
                                                    const CellDecoder& decoder);

}  // namespace midtone
