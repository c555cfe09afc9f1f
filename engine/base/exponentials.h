#pragma once

namespace midtone {

// The functions of <cmath> that curves need, with the same result on every system. Each C library
// rounds its own in another way, which would move breaks.

/// Gives std::exp.
[[nodiscard]] double exponential(double x);
/// Gives std::expm1.
[[nodiscard]] double exponentialLessOne(double x);
/// Gives std::log.
[[nodiscard]] double logarithm(double x);
/// Gives std::log1p.
[[nodiscard]] double logarithmOfOnePlus(double x);
/// Gives std::pow.
[[nodiscard]] double raised(double base, double exponent);

}  // namespace midtone
