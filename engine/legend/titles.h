#pragma once

#include <string>
#include <string_view>

#include "engine/options/options.h"
#include "engine/values/band_metadata.h"

namespace midtone {

// The headings that legends take from their data.

/// Joins what values are with their unit, as in "Rainfall (mm)". Either may be empty.
[[nodiscard]] std::string titleWithUnit(std::string_view name, std::string_view unit);

/// Says what a band is of, in which unit, and of which date. It is empty if the file says nothing.
[[nodiscard]] std::string titleOf(const BandMetadata& band, bool withUnit, bool withStep);

/// Names what `divide-by` and `times` make of a field.
[[nodiscard]] std::string titleOfField(const ValueOptions& values);

/// Says what hexagons show. `value` names their field, if they have one.
[[nodiscard]] std::string titleOfHexagons(const Options& options, std::string_view value);

/// Says how large hexagons are, given their radius in a unit such as "m".
[[nodiscard]] std::string sizeOfHexagons(const Options& options, double radius,
                                         std::string_view unit);

}  // namespace midtone
