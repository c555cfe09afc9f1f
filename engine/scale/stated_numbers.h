#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/number_format.h"
#include "engine/scale/scale.h"

// How many digits a scale's labels, ticks and rows give each of its numbers.
namespace midtone {

/// The option `side-names`, with the center that parts the two.
struct SideNames {
    double center;
    std::string below;
    std::string above;
};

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
    std::optional<SideNames> sides{};
    /// Whether the first class begins where the last one ends, as on a compass.
    bool wraps = false;
    /// Whether whole values that wrap begin at 1, as months do, so that 0 reads as the period.
    bool beginsAtOne = false;
    /// Whether the breaks are read side by side, and so get equally many digits.
    bool hasEvenDigits = true;
};

/// Gives the label rules that follow from a scale's own table, without its data.
[[nodiscard]] LabelRules labelRulesOf(const ScaleTable& table);

/// Gives rooms that only keep the two outer breaks from being rounded inward, past the values
/// there.
[[nodiscard]] std::vector<Interval> outerRooms(const std::vector<double>& breaks);

/// A number as a label states it.
struct Stated {
    double value;
    /// Zeros fill it up to this many significant digits.
    int digits = 0;
};

/// States each break. Unless it was typed or the format has a precision, it is a whole number, or
/// has as many more digits as bring it into its room, and within a twentieth of the narrower class
/// beside it. All then get the decimals of the longest, or over many decades its digits.
[[nodiscard]] std::vector<Stated> statedBreaks(const std::vector<double>& breaks,
                                               const LabelRules& rules);

/// Gives the short number that stands for an end of a continuous scale, or for a number in it that
/// was computed, such as a mean. An end is rounded outward.
[[nodiscard]] double statedNumber(const ScaleTable& table, double value);

/// Gives the number that labels state for a value: its signed distance from the center if the
/// sides have names, and else the value itself.
[[nodiscard]] double offsetOf(double value, const LabelRules& rules);

}  // namespace midtone
