#pragma once

#include <functional>

#include "engine/methods/fit_input.h"

namespace midtone {

/// An increasing function along which a continuous method spaces its steps evenly, and its inverse.
/// It is zero at the center, if there is one.
struct Curve {
    std::function<double(double)> to;
    std::function<double(double)> from;
};

/// The curve of `log`, `symlog` or `power`, or else a straight one, for one side or for both.
/// Throws BadData if `log` meets zero or both signs.
[[nodiscard]] Curve curveFor(const FitInput& input, const Recipe& recipe, Side side);

}  // namespace midtone
