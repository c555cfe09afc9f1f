#pragma once

#include <functional>

#include "engine/methods/classes.h"

// The continuous methods. A value at position t gets step round(254 t); exactly between two steps,
// it gets the one nearer the middle. Steps beyond the input's limits are left out, and there are
// fewer steps where `under` and `over` need room in the palette.

namespace midtone {

/// An increasing function along which a continuous method spaces its steps evenly, and its inverse.
/// It is zero at the center, if there is one.
struct Curve {
    std::function<double(double)> to;
    std::function<double(double)> from;
};

/// Makes a method's curve for one side of the center, or for both.
using CurveMaker = Curve (*)(const FitInput&, const Recipe&, Side);

/// Spaces the steps evenly along the curve.
[[nodiscard]] Classes curvedSteps(CurveMaker makeCurve, const FitInput& input,
                                  const Recipe& recipe);

}  // namespace midtone
