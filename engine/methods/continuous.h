#pragma once

#include "engine/methods/classes.h"

// The continuous methods. A value at position t gets step round(254 t); exactly between two steps,
// it gets the one nearer the middle. Steps beyond the sample's limits are left out, and there are
// fewer steps where `under` and `over` need room in the palette.
namespace midtone {

/// Steps that are evenly spaced along the method's curve.
[[nodiscard]] Classes curvedSteps(const FitInput& input, const Recipe& recipe);

/// Each value of the sample gets the step of its rank. The steps that lie between those of two
/// neighboring values share the gap between them evenly.
[[nodiscard]] Classes equalizedSteps(const FitInput& input, const Recipe& recipe);

}  // namespace midtone
