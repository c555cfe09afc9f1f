#pragma once

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

// Keeps a finished scale's legend true of values that lie beyond its breaks. No color changes.
namespace midtone {

/// Has the labels and the legend claim the values beyond the lowest break, or beyond the highest.
/// An end that does so already stays as it is, and so do labels without a number.
[[nodiscard]] Scale withOpenEnds(const Scale& scale, bool isBelow, bool isAbove);

/// Opens the ends that these values lie beyond, and adds a note that counts them.
[[nodiscard]] Scale withEndsOpenFor(const Scale& scale, const Distribution& values, Notes& notes);

}  // namespace midtone
