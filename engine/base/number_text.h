#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as decimal text, the same in every locale.
namespace midtone {

/// The shortest text that reads back as exactly this number.
[[nodiscard]] std::string shortestText(double value);

/// The same for a QGIS expression, where a number without a point is an integer and can overflow.
[[nodiscard]] std::string realLiteral(double value);

/// The number that the whole text spells, "inf" and "nan" included.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);

/// The power of ten of a finite number's first digit; 0 for zero.
[[nodiscard]] int decimalExponent(double value);

/// How many significant digits shortestText needs for a finite number.
[[nodiscard]] int significantDigits(double value);

/// How many of those stand after the point.
[[nodiscard]] int decimalPlaces(double value);

/// Rounds to 1 to 17 significant decimal digits. A number that would overflow stays as it is.
[[nodiscard]] double roundToDigits(double value, int digits);

/// The double nearest to factor × 10^exponent; infinity or zero where there is none.
[[nodiscard]] double timesPowerOfTen(double factor, int exponent);

/// The decimal that a float was typed as: 1.6f gives 1.6, not 1.600000023841858.
/// The result is less than half a float's spacing from the argument, so order is kept.
[[nodiscard]] double asTyped(float value);

/// The number between the two, ends included, that has the fewest and roundest digits.
[[nodiscard]] double roundestBetween(double low, double high);

/// How far a value lies from one number toward another, without overflow. 0.5 if they are equal.
[[nodiscard]] double shareOfWay(double from, double to, double value);

}  // namespace midtone
