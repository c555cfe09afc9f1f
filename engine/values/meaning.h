#pragma once

#include <functional>
#include <optional>
#include <string>

#include "engine/values/band_metadata.h"
#include "engine/values/origin.h"

namespace midtone {

/// What a band's cells stand for, by the CF conventions and the habits of each format.
struct Meaning {
    CellFormat format;
    /// The stored numbers that the band's valid range allows, which `format` already says too.
    Interval valid{};
    /// Whether that range was given in unpacked units.
    bool wasUnpacked = false;
};

/// Works out which cells are missing, and their sign, packing and direction. `reported` is the
/// type, no-data and packing that the host has found. `hasLimitsOfFloats` tells whether the file
/// stores its valid range as floats, and is asked only where nothing else shows the range's unit.
[[nodiscard]] Meaning meaningOf(const BandMetadata& band, const CellFormat& reported,
                                const std::function<bool()>& hasLimitsOfFloats);

/// These give the band's unit, and what it is of. Each is empty if the file does not say.
[[nodiscard]] std::string unitOf(const BandMetadata& band);
[[nodiscard]] std::string quantityOf(const BandMetadata& band);

/// Adds the band's unit, and whether it has names for its values, to the origin of its cells.
void describe(const BandMetadata& band, Origin& origin);

}  // namespace midtone
