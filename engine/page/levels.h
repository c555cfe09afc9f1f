#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/legend/layout.h"

namespace midtone {

/// Tells whether `hide-beyond` leaves a value undrawn, so that a page must not give it away.
[[nodiscard]] bool isHidden(const Scale& scale, double value);

/// A variable's values in groups that no map of it tells apart: each group has one text, and in
/// each legend one color and one row. Level 0 is for missing values, and the others increase.
class Levels {
  public:
    /// The first legend's scale writes the texts. Where `isTyped`, a short value keeps its digits.
    Levels(std::span<const double> values, const std::vector<Legend>& legends, bool isTyped);

    [[nodiscard]] std::int32_t levelOf(double value) const;
    [[nodiscard]] const std::vector<std::string>& texts() const noexcept { return mTexts; }

    /// The levels from the end of the run before, up to but without `end`.
    struct Run {
        std::size_t end;
        Color color;
        /// Their place in the legend's rows, or −1 for none.
        int row;
    };

    /// Takes one of the legends that the levels were made for.
    [[nodiscard]] std::vector<Run> runsIn(const Legend& legend) const;

  private:
    Scale mScale;
    /// The first value of each level from 1 on.
    std::vector<double> mFirsts;
    std::vector<std::string> mTexts;
};

}  // namespace midtone
