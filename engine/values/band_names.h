#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "engine/values/band_metadata.h"

// The names that a raster's bands go by: what each is of, its date, and its level.
namespace midtone {

/// Says where a band lies in its series, as in "2020-07-01, 850 hPa". Empty if it is in none.
[[nodiscard]] std::string stepOf(const BandMetadata& band);

enum class Axis { X, Y };

/// Tells whether a dimension is that of longitudes or of latitudes.
[[nodiscard]] std::optional<Axis> axisOf(std::string_view dimension, std::string_view unit);

/// Tells whether a band is one longitude or latitude of several, and so is no map.
[[nodiscard]] bool liesAlongTheGround(const BandMetadata& band);

/// A raster's bands, which are counted from 1.
struct BandList {
    /// What messages call the raster.
    std::string raster;
    int count;
    std::function<BandMetadata(int)> metadataOf;
};

/// Finds the number of the band that has this name, or all of several names with commas between.
/// Throws BadOption, and lists the bands, unless exactly one has.
[[nodiscard]] int bandNamed(const BandList& bands, std::string_view name);

/// Gives a line for each band, or for the first and last of many, to end a message with. It is
/// empty if they have no names.
[[nodiscard]] std::string linesOfBands(const BandList& bands);

}  // namespace midtone
