#pragma once

#include <qgsrasterblock.h>
#include <qgsrasterinterface.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/cells/cell_window.h"
#include "engine/options/options.h"
#include "engine/values/cell_format.h"
#include "engine/values/value_options.h"

class QgsRasterDataProvider;
class QgsRasterLayer;

namespace midtone {

/// Tells how the band's cells stand for values, apart from no-data, which each block has itself.
/// Throws BadOption for a band that is not there, and BadData for cells that have no order.
[[nodiscard]] CellFormat bandFormat(const QgsRasterInterface& input, int band,
                                    const ValueOptions& options);

/// Tells how the band's file stores them, as far as that is known. Throws as bandFormat does.
[[nodiscard]] CellFormat storedFormat(const QgsRasterInterface& input, int band,
                                      const ValueOptions& options);

/// Lists the bands that the recipe names. Or else it lists the shown band first, and then any
/// others that the options take, or that QGIS may show in its place if the options name none. An
/// alpha band is never among those others.
[[nodiscard]] std::vector<int> bandsToFit(const QgsRasterLayer& layer, int shown,
                                          const Options& options);

/// Gives the red, green and blue band of a layer's file, if that is a color image.
[[nodiscard]] std::optional<std::vector<int>> colorBandsOf(const QgsRasterDataProvider& provider);

/// Gives a renderer's alpha band, or −1 if the file only marks that as one. The input may be null.
[[nodiscard]] int trueAlphaBand(const QgsRasterInterface* input, int band);

/// Tells whether the temporal or the elevation controller chooses the band to show.
[[nodiscard]] bool stepsThroughBands(const QgsRasterLayer& layer, int shown);

struct RasterCells {
    /// The cells, or null if they could not be read.
    std::shared_ptr<QgsRasterBlock> block{};
    /// The same as QGIS has read them, which is how its own settings name them.
    std::shared_ptr<QgsRasterBlock> given{};
    CellFormat format{};
    /// A mask with 0 for each cell that is hidden other than by its value. Empty if none is.
    std::vector<std::uint8_t> mask{};

    [[nodiscard]] std::size_t count() const;
    /// Gives the cells as those of a window with this corner.
    [[nodiscard]] CellBlock at(QPoint corner) const;
};

/// Reads part of a band as the commands do, where QGIS by itself would read it otherwise.
/// Throws as bandFormat does.
[[nodiscard]] RasterCells readCells(QgsRasterInterface& input, int band,
                                    const ValueOptions& options, const QgsRectangle& extent,
                                    QSize size, QgsRasterBlockFeedback* feedback = nullptr);

}  // namespace midtone
