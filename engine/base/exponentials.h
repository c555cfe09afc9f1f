#pragma once

namespace midtone::portable {

// The functions of <cmath> that curves need, with the same result on every system. Each C library
// rounds its own in another way, which would move breaks.

[[nodiscard]] double exp(double x);
[[nodiscard]] double expm1(double x);
[[nodiscard]] double log(double x);
[[nodiscard]] double log1p(double x);
[[nodiscard]] double pow(double base, double exponent);

}  // namespace midtone::portable
