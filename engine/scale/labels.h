#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/number_format.h"
#include "engine/scale/scale.h"

namespace midtone {

struct LabelRules {
    /// Breaks that someone chose, such as round ones, are shown with all their digits.
    std::vector<double> typed{};
    /// The end labels stop here, if their classes go farther.
    std::optional<double> floor{};
    std::optional<double> ceiling{};
    /// Whether the end classes go on beyond their outer breaks.
    bool isOpenBelow = false;
    bool isOpenAbove = false;
    /// Whether every value is a whole number, so that (10, 20] can read "11 – 20".
    bool isWhole = false;
    Closed closed = Closed::Right;
    NumberFormat format{};
    /// A range, with {low} and {high} for its ends.
    std::optional<std::string> rangeFormat{};
};

/// The rules that follow from a scale's own table, without its data.
[[nodiscard]] LabelRules labelRulesOf(const ScaleTable& table);

/// One text a break. Unless the format has a precision: a whole number, or as many digits more as
/// bring it within a twentieth of the narrower class beside it, so that different breaks get
/// different texts.
[[nodiscard]] std::vector<std::string> breakTexts(const std::vector<double>& breaks,
                                                  const LabelRules& rules);

/// One label a class, such as "0 – 40".
[[nodiscard]] std::vector<std::string> classLabels(const std::vector<double>& breaks,
                                                   const LabelRules& rules);

}  // namespace midtone
