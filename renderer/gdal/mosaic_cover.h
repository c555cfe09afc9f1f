#pragma once

#include <cpl_minixml.h>
#include <gdal_priv.h>

#include <cstdint>
#include <string>
#include <vector>

#include "engine/cells/cell_window.h"

// GDAL reads the gaps of a mosaic that has no no-data value as zeros, like any others.
namespace midtone {

/// Finds where the sources of one dataset's bands lie.
class CoverReader {
  public:
    /// Lists the windows that a band's sources fill. Empty unless it is such a mosaic with gaps.
    [[nodiscard]] std::vector<CellWindow> coverOf(GDALRasterBand& band);

  private:
    /// The dataset's VRT. It is read once, since it describes all the bands.
    CPLXMLTreeCloser mVrt{nullptr};
};

/// Makes the window's mask, which is 0 where no part of the cover lies.
void maskGaps(const std::vector<CellWindow>& cover, const CellWindow& window,
              std::vector<std::uint8_t>& mask);

/// Writes a VRT of this size that is 255 on the cover and 0 elsewhere, and reads no file.
[[nodiscard]] std::string coverVrtText(const std::vector<CellWindow>& cover, int width, int height);

}  // namespace midtone
