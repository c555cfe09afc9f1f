#pragma once

#include <functional>

#include "engine/methods/classes.h"

// The rule of each method: a curve, a cutter, or a function that makes all the classes itself.

namespace midtone {

/// An increasing function along which a continuous method spaces its steps evenly, and its inverse.
/// It is zero at the center, if there is one.
struct Curve {
    std::function<double(double)> to;
    std::function<double(double)> from;
};

/// Gives the increasing inner breaks for at most this many classes.
using Cutter = std::function<std::vector<double>(int classes)>;

/// Spaces its steps evenly in value.
[[nodiscard]] Curve straightCurve(const FitInput& input, const Recipe& recipe, Side side);
/// Spaces its steps by ratios. Throws BadData if the scale meets zero or both signs.
[[nodiscard]] Curve logCurve(const FitInput& input, const Recipe& recipe, Side side);
[[nodiscard]] Curve symlogCurve(const FitInput& input, const Recipe& recipe, Side side);
[[nodiscard]] Curve powerCurve(const FitInput& input, const Recipe& recipe, Side side);

/// Gives each value the step of its rank. The steps that lie between those of two neighboring
/// values share the gap between them evenly.
[[nodiscard]] Classes equalizedSteps(const FitInput& input, const Recipe& recipe);

/// Makes classes of one round width, with breaks at the center (or zero) plus whole steps.
/// Throws BadData, naming a step that would do, if none of the recipe's steps does.
[[nodiscard]] Classes roundClasses(const FitInput& input, const Recipe& recipe);

/// Makes classes of one ratio, or about a center of ratios to it. Throws as logCurve does.
[[nodiscard]] Classes geometricClasses(const FitInput& input, const Recipe& recipe);

/// Breaks at whole sample deviations from the center, or else from the mean. The mean itself is a
/// break if `classes` is even.
[[nodiscard]] Classes deviationClasses(const FitInput& input, const Recipe& recipe);

/// Cuts a range into classes of equal width.
[[nodiscard]] Cutter equalCutter(Interval range, const Recipe& recipe);

/// Cuts values into classes of equal weight. Where ties would leave one empty, the heaviest value
/// gets a class of its own, and the values on either side of it share the others.
[[nodiscard]] Cutter quantileCutter(std::vector<Counted> values, const Recipe& recipe);

/// Breaks at the percentiles in `cuts`.
[[nodiscard]] Cutter percentileCutter(std::vector<Counted> values, const Recipe& recipe);

/// Breaks at the quartiles, and at the fences 1.5 times their range beyond them.
[[nodiscard]] Cutter boxCutter(std::vector<Counted> values, const Recipe& recipe);

/// Breaks at the mean, and again among the values above it while those are at most 40 %.
[[nodiscard]] Cutter headTailCutter(std::vector<Counted> values, const Recipe& recipe);

/// Finds the classes with the least weighted sum of squared distances from their means.
[[nodiscard]] Cutter naturalCutter(std::vector<Counted> values, const Recipe& recipe);

/// Makes a class between each two of the recipe's breaks and one beyond either end, whatever the
/// data, so that the same breaks always give the same colors.
///
/// A class that lies evenly about the center is neutral. Any other is split there.
[[nodiscard]] Classes manualClasses(const FitInput& input, const Recipe& recipe);

}  // namespace midtone
