#pragma once

#include <qgsrasterinterface.h>

#include <functional>
#include <mutex>

#include "engine/coloring/image_painter.h"
#include "engine/style/style.h"
#include "renderer/qgis/draw/block_light.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {

/// What a renderer's own settings make of a map's colors.
struct BlockLook {
    /// The opacity of every cell, unless there is an `opacityAt`.
    double opacity = 1;
    /// The pixel of missing cells at any opacity. Without it, they fade as the others do.
    std::optional<QRgb> missing{};
    /// The number of the alpha band, or 0 or less for none.
    int alphaBand = 0;
    /// Gives one cell's opacity, from the cells of each input and of any alpha band.
    std::function<double(std::span<const RasterCells>, const QgsRasterBlock* alpha,
                         std::size_t cell)>
        opacityAt{};
};

/// Reads and paints the blocks that QGIS asks a renderer for. The clones of one renderer share it.
class BlockPainter {
  public:
    /// Makes a block that the caller owns. It is empty if there is no fit, or if the cells cannot
    /// be read. Errors go to the feedback, which may be null.
    [[nodiscard]] QgsRasterBlock* block(const Style& style, int band, QgsRasterInterface* input,
                                        const BlockLook& look, const QgsRectangle& extent,
                                        QSize size, QgsRasterBlockFeedback* feedback);

  private:
    /// What a painter's tables depend on, besides the style.
    struct Settings {
        std::vector<CellFormat> formats;
        double opacity = 1;
        std::optional<QRgb> missing;

        friend bool operator==(const Settings&, const Settings&) = default;
    };

    [[nodiscard]] QImage imageOf(const Style& style, int band, QgsRasterInterface& input,
                                 const BlockLook& look, const QgsRectangle& extent, QSize size,
                                 QgsRasterBlockFeedback* feedback);
    [[nodiscard]] std::shared_ptr<const ImagePainter> painterFor(const Coloring& coloring,
                                                                 const Settings& settings);

    BlockLight mLight;
    // The last painter is cached: it is asked for many blocks, and a lit one takes long to make.
    std::mutex mTurn;
    Settings mSettings;
    std::shared_ptr<const ImagePainter> mPainter;
};

}  // namespace midtone
