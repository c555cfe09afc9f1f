#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/scale/stated_numbers.h"

namespace midtone {

/// All the words for some breaks, each of which they state in one way.
struct Labels {
    /// One for each class, such as "0 – 40".
    std::vector<std::string> classes;
    /// One for each break. An end that values lie beyond reads "≤ 0".
    std::vector<std::string> breaks;
    /// Those for the values beyond the ends, such as "< 0".
    std::string under;
    std::string over;
};

[[nodiscard]] Labels labelsFor(const std::vector<double>& breaks, const LabelRules& rules);

/// Writes each break as statedBreaks has it.
[[nodiscard]] std::vector<std::string> breakTexts(const std::vector<double>& breaks,
                                                  const LabelRules& rules);

/// Writes the numbers of one scale with all their digits, in one format.
class NumberWriter {
  public:
    explicit NumberWriter(const ScaleTable& table);

    [[nodiscard]] const LabelRules& rules() const noexcept { return mRules; }
    [[nodiscard]] std::string text(double value) const;

    /// These write the ends of a continuous scale, with "≤" or "≥" if values lie beyond.
    [[nodiscard]] std::string lowEnd() const;
    [[nodiscard]] std::string highEnd() const;

  private:
    LabelRules mRules;
    Interval mEnds;
};

}  // namespace midtone
