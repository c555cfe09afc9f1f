#pragma once

#include <vector>

namespace midtone {

/// Computes the second derivatives, at the increasing xs, of the cubic spline of Forsythe, Malcolm
/// and Moler, which R's splinefun uses: at each end its third derivative is that of the cubic
/// through the four points there. Three points give a parabola, and two a line.
[[nodiscard]] std::vector<double> splineBends(const std::vector<double>& xs,
                                              const std::vector<double>& ys);

}  // namespace midtone
