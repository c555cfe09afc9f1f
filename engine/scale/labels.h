#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/number_format.h"
#include "engine/scale/scale.h"

namespace midtone {

struct LabelRules {
    /// The breaks that someone chose, such as round ones. They are shown with all their digits.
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
    /// The template for a range's label, with {low} and {high} for its ends.
    std::optional<std::string> rangeFormat{};
    /// For each break, the numbers that part the fitted values as it does. Empty if those are
    /// unknown.
    std::vector<Interval> rooms{};
    /// Where the second class's label begins, if its values lie far above its break.
    std::optional<double> secondStart{};
};

/// Gives the label rules that follow from a scale's own table, without its data.
[[nodiscard]] LabelRules labelRulesOf(const ScaleTable& table);

/// Gives rooms that only keep the two outer breaks from being rounded inward, past the values
/// there.
[[nodiscard]] std::vector<Interval> outerRooms(const std::vector<double>& breaks);

/// Writes a text for each break. Unless the format has a precision, that is a whole number, or has
/// as many more digits as bring it within a twentieth of the narrower class beside it, so that
/// different breaks get different texts, and into its room.
[[nodiscard]] std::vector<std::string> breakTexts(const std::vector<double>& breaks,
                                                  const LabelRules& rules);

/// Writes a label for each class, such as "0 – 40".
[[nodiscard]] std::vector<std::string> classLabels(const std::vector<double>& breaks,
                                                   const LabelRules& rules);

}  // namespace midtone
