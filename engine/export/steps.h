#pragma once

#include <vector>

#include "engine/cells/cell_format.h"
#include "engine/scale/scale.h"

// A scale restated for programs that compare stored numbers with limits.

namespace midtone {

/// The stored numbers that get one color. Those beyond the first and last step get its color too.
struct Step {
    /// Both are finite and included. No number that is meant lies between two steps.
    double lowest = 0;
    double highest = 0;
    /// From `highest` up to, but not including, the next step: the scale's own break if that will
    /// do, since people read these. Infinity for the last step.
    double limit = 0;
    Color color{};
    std::string label{};
    /// Whether it is `under` or `over`.
    bool isOutside = false;
};

/// Exact for cells of this format. Missing cells other than NaN get steps too.
[[nodiscard]] std::vector<Step> stepsForCells(const Scale& scale, const CellFormat& format);

/// For cells of unknown type that hold the values themselves. Exact for Float32 and whole numbers,
/// and for doubles that are on a break or farther from it than Float32 can tell.
[[nodiscard]] std::vector<Step> stepsForAnyCells(const Scale& scale);

/// One class of QGIS's graduated renderer, which takes the first range that holds a value, ends
/// included, and draws nothing beyond them all.
struct GraduatedRange {
    double lower;
    double upper;
    Color color;
    std::string label;
};

/// Makes a range for each of the scale's entries, and one that only holds the missing color, if
/// there is one. The ends stop at the fitted data, unless they are to reach any value.
[[nodiscard]] std::vector<GraduatedRange> graduatedRanges(const Scale& scale, bool reachesFar);

/// Other programs cannot compute with, or read back, the numbers closest to zero. A zero loses its
/// sign.
[[nodiscard]] double withoutSubnormal(double value);

}  // namespace midtone
