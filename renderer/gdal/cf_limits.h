#pragma once

#include <gdal_priv.h>

#include <optional>
#include <vector>

#include "engine/values/cell_format.h"

namespace midtone {

/// The open option that keeps GDAL's NetCDF driver from applying a valid range itself.
inline constexpr const char* kHonorsValidRange = "HONOUR_VALID_RANGE";

/// Reads the attributes by which the CF conventions mark missing cells, for one dataset's bands:
/// missing_value, valid_min, valid_max and valid_range.
class CfReader {
  public:
    /// Lists the stored numbers that they rule out. The format must have the band's type and
    /// packing.
    [[nodiscard]] std::vector<Interval> invalidCellsOf(GDALRasterBand& band,
                                                       const CellFormat& format);

    /// Tells whether GDAL hides valid cells, by comparing packed cells with unpacked limits.
    [[nodiscard]] bool isMisappliedIn(GDALDataset& dataset);

  private:
    [[nodiscard]] bool areUnpacked(GDALRasterBand& band, Interval valid);

    /// Whether the file stores the limits as floats. Finding that out takes opening it again.
    std::optional<bool> mAreFloats;
};

}  // namespace midtone
