#pragma once

#include <gdal_priv.h>

#include <optional>

#include "engine/base/note.h"
#include "engine/coloring/coloring.h"
#include "engine/options/options.h"

// Fills in what a request leaves open about a dataset's values.

namespace midtone {

/// Gives the options to open a dataset by, with the field or variable that a scale remembers.
[[nodiscard]] ValueOptions toOpenBy(ValueOptions values, const std::optional<Coloring>& finished);

/// Gives the options with what a finished scale remembers, or else with the bands of a color image,
/// and with a field. Adds to the notes. Throws BadOption, BadData or Doubt.
[[nodiscard]] Options completedFor(GDALDataset& dataset, Options options,
                                   const std::optional<Coloring>& finished, Notes& notes);

}  // namespace midtone
