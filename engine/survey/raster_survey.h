#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// What a band's file says that its values are.
struct BandMeaning {
    std::string unit{};
    bool hasColorTable = false;
    bool hasCategoryNames = false;
    /// Whether it is the red, green or blue of a picture that is not gray.
    bool isOfAColorImage = false;
    bool isOfBytes = false;
};

/// What a host has seen of a raster besides its values.
struct RasterSurvey {
    /// The format of the first band that was read.
    CellFormat format;
    std::vector<BandMeaning> bands{};
    /// Whether the user named the band, and so knows that there are others.
    bool isBandChosen = false;
    bool isComposite = false;
    /// Whether some cell was one of `nodata`, or only a part of the raster was read.
    bool hasMetNoData = false;
    /// Reads the first band's row that lies this share of the way down. Missing cells are NaN.
    std::function<std::vector<double>(double share)> rowAt{};
};

/// Warns of what will make a map of this raster mislead.
[[nodiscard]] Notes rasterNotes(const Distribution& values, const RasterSurvey& survey);

}  // namespace midtone
