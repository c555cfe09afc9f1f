#pragma once

#include "engine/recipe/recipe.h"
#include "engine/scale/scale.h"
#include "engine/survey/gathered.h"

namespace midtone {

/// Leaves out the values that stand for no data, records those in their origin, and adds the notes
/// on all that would mislead. Where there is doubt, it goes by the likelier reading.
///
/// It looks at the values of all the inputs together, so it does not matter how they were split.
[[nodiscard]] Gathered surveyed(Gathered gathered);

/// Gives a finished scale with the fill values and totals of other data than it was fitted to, or
/// of a part that `where` picks, and adds the notes on them. What lies within the scale is real,
/// and its labels are made true of all the real values.
[[nodiscard]] Scale withFindingsIn(const Scale& scale, Gathered gathered, bool isAPart,
                                   Notes& notes);

/// Gives the format with the fill values that these values alone show, for a second reading.
[[nodiscard]] CellFormat withFillsIn(const Distribution& values, const CellFormat& format);

/// Gives the notes without the doubts that naming a method has settled.
[[nodiscard]] Notes notesFor(const Recipe& recipe, Notes notes);

}  // namespace midtone
