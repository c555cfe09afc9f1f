#pragma once

#include <optional>
#include <vector>

#include "engine/methods/fit_input.h"
#include "engine/scale/scale.h"

// Steps of one ratio about a center, for data in which a half is as far from it as a double.
namespace midtone {

/// The ratio of 1, 3, 10, 30, which is tried last, since its steps are not quite equal.
inline constexpr double kHalfDecade = 3.1622776601683795;

/// Lists the ratios to try: the one that was asked for, or the usual ones if the values are
/// positive or zero and span decades. Throws BadData if one was asked of other values.
[[nodiscard]] std::vector<double> ratiosToTry(const FitInput& input, const Recipe& asked);

/// Gives the center and the breaks in steps of the ratio to either side, for at most so many
/// classes. They stop where hardly any values are left.
[[nodiscard]] std::vector<double> ratioBreaks(const FitInput& input, double ratio, int classes);

/// Gives a power of ten at which a logarithmic scale may end, with any zeros beyond it.
[[nodiscard]] double lowEndAboveZeros(const FitInput& input);

/// Finds the ratio of a scale's manual breaks, if they have one and include its center.
[[nodiscard]] std::optional<double> ratioOfSteps(const ScaleTable& table);

}  // namespace midtone
