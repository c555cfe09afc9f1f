#pragma once

#include "engine/methods/rules.h"

// The continuous methods. A value at position t gets step round(254 t); exactly between two steps,
// it gets the one nearer the middle. Steps beyond the input's limits are left out, and there are
// fewer steps where `under` and `over` need room in the palette.

namespace midtone {

/// Makes a method's curve for one side of the center, or for both.
using CurveMaker = Curve (*)(const FitInput&, const Recipe&, Side);

/// Spaces the steps evenly along the curve.
[[nodiscard]] Classes curvedSteps(CurveMaker makeCurve, const FitInput& input,
                                  const Recipe& recipe);

}  // namespace midtone
