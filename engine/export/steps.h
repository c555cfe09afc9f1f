#pragma once

#include <vector>

#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"

// A scale restated for programs that compare stored numbers with limits.

namespace midtone {

/// The stored numbers that get one color. Those beyond the first and last step get its color too.
struct Step {
    /// The step's ends, both finite and included. No number that is meant lies between two steps.
    double lowest = 0;
    double highest = 0;
    /// A limit from `highest` up to, but not including, the next step. It is the scale's own break
    /// if that will do, since people read these, and infinity for the last step.
    double limit = 0;
    Color color{};
    std::string label{};
    /// Whether the step has the color `under` or `over`.
    bool isOutside = false;
};

/// Makes steps that are exact for cells of this format. Missing cells other than NaN get steps too.
/// If GDAL reads the cells otherwise than they are meant, the steps are of the numbers that it
/// gives.
[[nodiscard]] std::vector<Step> stepsForCells(const Scale& scale, const CellFormat& format);

/// Gives the format for a program that takes GDAL's cells, but not its scale and offset.
[[nodiscard]] CellFormat withoutUnpacking(CellFormat format);

/// Gives the number, not rounded to any cell, that a cell of this format would store for a value.
[[nodiscard]] double storedNumberFor(double value, const CellFormat& format);

/// Makes steps for cells of unknown type that hold the values themselves. They are exact for
/// Float32, whole numbers, and doubles on a break or farther from it than Float32 can tell.
[[nodiscard]] std::vector<Step> stepsForAnyCells(const Scale& scale);

/// Writes the entries of a QGIS transparency list that hide the floats next to the no-data value,
/// as GDAL's mask does and QGIS by itself does not. Each has the attribute kNearNoData.
[[nodiscard]] std::string nearNoDataXml(const CellFormat& format);

inline constexpr const char* kNearNoData = "nearNoData";

/// One class of QGIS's graduated renderer, which takes the first range that holds a value, ends
/// included, and draws nothing beyond them all.
struct GraduatedRange {
    double lower;
    double upper;
    Color color;
    std::string label;
    bool isDrawn = true;
};

/// Makes a range for each of the scale's entries, and one that only holds the missing color, if
/// there is one. The ends stop at the fitted data, unless they are to reach any value.
[[nodiscard]] std::vector<GraduatedRange> graduatedRanges(const Scale& scale, bool reachesFar);

/// Replaces a subnormal number, which other programs cannot compute with or read back, by ±1e-300.
/// A zero loses its sign.
[[nodiscard]] double withoutSubnormal(double value);

/// Moves a class's highest value, if need be, so that it parts the same values when it is saved
/// with 15 decimals, as QGIS saves its own classes.
[[nodiscard]] double lastingLimit(double highest, const Scale& scale);

}  // namespace midtone
