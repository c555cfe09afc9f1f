#pragma once

#include <vector>

#include "engine/options/legend_options.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Where a scale's values lie along a bar, from 0 at its low end to 1 at its high end.
class BarAxis {
  public:
    /// Makes the axis for a table, which is not copied and must outlive it.
    BarAxis(const ScaleTable& table, Spacing spacing);

    [[nodiscard]] const ScaleTable& table() const noexcept { return *mTable; }

    [[nodiscard]] bool isByValue() const noexcept { return mIsByValue; }

    /// Gives the place of each break.
    [[nodiscard]] const std::vector<double>& edges() const noexcept { return mEdges; }

    /// Gives a value's place. A value that has a class of its own lies in the middle of that class.
    [[nodiscard]] double placeOf(double value) const;
    [[nodiscard]] double valueAt(double place) const;

    /// Gives the share of the data that lies before a place.
    [[nodiscard]] double shareBefore(double place) const;

    /// Counts the fitted values between increasing places. Values that come in steps, as counts do,
    /// are spread over their step, so that a histogram does not look like a comb.
    [[nodiscard]] std::vector<double> countsBetween(const std::vector<double>& ends) const;

    /// Tells whether equal differences in value are equally long everywhere on the bar.
    [[nodiscard]] bool isEven() const;

  private:
    const ScaleTable* mTable;
    bool mIsByValue;
    std::vector<double> mEdges;
};

}  // namespace midtone
