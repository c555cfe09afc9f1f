#pragma once

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

// Keeps a finished scale's labels true of other values than the fitted ones. No color changes, and
// no label without a number.
namespace midtone {

/// What the values are like that a scale is to color.
struct OtherValues {
    /// Whether any lie beyond its lowest break, or its highest.
    bool reachBelow = false;
    bool reachAbove = false;
    bool haveFractions = false;
};

/// Opens the ends that they lie beyond, and closes the gaps between labels of whole numbers.
[[nodiscard]] Scale labeledFor(const Scale& scale, OtherValues values);

/// Does the same. If it opens an end, it adds a note that counts the values beyond the scale.
[[nodiscard]] Scale labeledFor(const Scale& scale, const Distribution& values, Notes& notes);

}  // namespace midtone
