#pragma once

#include <qgsrasterinterface.h>

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/light/light.h"
#include "engine/values/value_options.h"
#include "renderer/qgis/draw/warped_light.h"
#include "renderer/qgis/values/provider_grid.h"

namespace midtone {

/// Lights the blocks that QGIS asks a renderer for. The clones of one renderer share it.
///
/// Slopes are taken between the raster's own cells, or those of its overviews and like pictures,
/// and never between pixels. So the light at a place does not depend on the block that shows it.
class BlockLight {
  public:
    /// Gives each pixel's level, or none if the cells could not be read. Throws BadOption or
    /// BadData.
    [[nodiscard]] std::vector<std::uint8_t> levelsOf(const Scale& scale, QgsRasterInterface& input,
                                                     int band, const ValueOptions& options,
                                                     const QgsRectangle& extent, QSize size,
                                                     QgsRasterBlockFeedback* feedback);

  private:
    [[nodiscard]] std::shared_ptr<const Light> lightOn(const ProviderGrid& grid, const Scale& scale,
                                                       const std::optional<WarpedLight>& warped);

    std::mutex mTurn;
    std::optional<ProviderGrid> mGrid;
    std::shared_ptr<const Light> mLight;
};

}  // namespace midtone
