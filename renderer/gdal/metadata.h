#pragma once

#include <gdal_priv.h>

#include <optional>

#include "engine/values/band_names.h"
#include "engine/values/meaning.h"

// Hands the engine all that a file says of its bands.
namespace midtone {

/// Gives what a band says of its own values, without its dataset's other items.
[[nodiscard]] BandMetadata attributesOf(GDALRasterBand& band);

/// Lists a dataset's bands, with their dates and levels. The result refers to the dataset.
[[nodiscard]] BandList bandListOf(GDALDataset& dataset);

/// Tells whether a dataset's bands are longitudes or latitudes, and not maps.
[[nodiscard]] bool runsAlongTheGround(GDALDataset& dataset);

/// Works out the meaning of any of one dataset's bands.
class MetadataReader {
  public:
    explicit MetadataReader(GDALDataset& dataset);

    /// `reported` is the band's type, no-data and packing in GDAL. Throws BadData.
    [[nodiscard]] Meaning meaningOf(int band, const CellFormat& reported);

  private:
    GDALDataset* mDataset;
    std::shared_ptr<const MetadataItems> mShared;
    /// Whether the file stores its valid range as floats. Finding that out takes opening it again.
    std::optional<bool> mHasLimitsOfFloats;
};

}  // namespace midtone
