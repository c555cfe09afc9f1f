#pragma once

#include <string>

#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

// What a scale remembers of the values that it was fitted to, and how other data take that over.

namespace midtone {

/// Gives what a scale with these breaks keeps of its values' origin.
[[nodiscard]] Origin originToKeep(const Distribution& values, const std::vector<double>& breaks);

/// The data that a finished scale is to color, as far as a host knows them.
struct Subject {
    ValueKind kind = ValueKind::Cells;
    /// The number of a raster's bands, and its file's name, if there is one.
    int bands = 1;
    std::string file{};
};

/// Gives the options with those that the scale remembers, unless they are given anew.
/// Throws Doubt if it remembers a `nodata` that may be a real value in another file.
[[nodiscard]] ValueOptions withRemembered(ValueOptions given, const Scale& scale,
                                          const Subject& subject);

/// Throws Doubt if the scale was fitted in another unit than a band's, and `times` is not given
/// anew.
void checkUnit(const Scale& scale, const std::string& unit, const ValueOptions& given);

/// Gives the fill values and the totals that were found for the scale.
[[nodiscard]] const LeftOut& leftOutOf(const Scale& scale);

/// Gives the scale without those of them that the options call real.
[[nodiscard]] Scale withFindingsUndone(const Scale& scale, const ValueOptions& options);

/// These add the fill values that were found for the scale to `nodata`.
[[nodiscard]] ValueOptions withFillsOf(const Scale& scale, ValueOptions options);
[[nodiscard]] CellFormat withFillsOf(const Scale& scale, const CellFormat& format);

/// Gives the format with GDAL's packing, if a scale of format 1 can only have been fitted by that.
[[nodiscard]] CellFormat asFittedFor(const Scale& scale, CellFormat format);

/// Gives the scale for a file that says itself how its values are read, as a VRT does.
[[nodiscard]] Scale withoutOrigin(const Scale& scale);

/// Gives the scale with gray for missing values, unless it has a say about them.
[[nodiscard]] Scale withGrayForMissing(const Scale& scale);

}  // namespace midtone
