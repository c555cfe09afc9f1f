#pragma once

#include <qgsrasterblock.h>
#include <qgsrasterinterface.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/options/value_options.h"

class QgsRasterLayer;

namespace midtone {

/// How the band's cells stand for values, apart from no-data, which each block has for itself.
/// Throws BadOption for a band that is not there, and BadData for cells that have no order.
[[nodiscard]] CellFormat bandFormat(const QgsRasterInterface& input, int band,
                                    const ValueOptions& valueOptions);

/// The shown band first, and then any others that the selection takes, or that QGIS may show in its
/// place if the selection names none. Those leave an alpha band out.
[[nodiscard]] std::vector<int> bandsToFit(const QgsRasterLayer& layer, int shown,
                                          const ValueOptions& valueOptions);

/// Whether the temporal or the elevation controller chooses the band to show.
[[nodiscard]] bool stepsThroughBands(const QgsRasterLayer& layer, int shown);

struct RasterCells {
    /// Null if they could not be read.
    std::shared_ptr<QgsRasterBlock> block;
    CellFormat format;
    /// 0 for the cells that are hidden in other ways than by their values. Empty if none is.
    std::vector<std::uint8_t> mask;

    [[nodiscard]] std::size_t count() const;
};

/// Reads part of a band as the commands do, where QGIS by itself would read it otherwise.
/// Throws as bandFormat does.
[[nodiscard]] RasterCells readCells(QgsRasterInterface& input, int band,
                                    const ValueOptions& valueOptions, const QgsRectangle& extent,
                                    QSize size, QgsRasterBlockFeedback* feedback = nullptr);

}  // namespace midtone
