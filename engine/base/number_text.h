#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as decimal text, the same in every locale.
namespace midtone {

/// Gives the shortest text that reads back as exactly this number.
[[nodiscard]] std::string shortestText(double value);

/// Writes a number exactly for a QGIS expression, never as an integer, which could overflow there.
[[nodiscard]] std::string realLiteral(double value);

/// Reads the number that the whole text spells, "inf" and "nan" included.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);

/// Gives the power of ten of a finite number's first digit, or 0 for zero.
[[nodiscard]] int decimalExponent(double value);

/// Counts the significant digits that shortestText needs for a finite number.
[[nodiscard]] int significantDigits(double value);

/// Counts the digits after the point that a finite number needs to read back exactly.
[[nodiscard]] int decimalPlaces(double value);

/// Rounds to 1 to 17 significant decimal digits. A number that would overflow stays as it is.
[[nodiscard]] double roundToDigits(double value, int digits);

/// Gives the double nearest to factor × 10^exponent, or infinity or zero where there is none.
[[nodiscard]] double timesPowerOfTen(double factor, int exponent);

/// Gives the decimal that a float was typed as: 1.6f gives 1.6, not 1.600000023841858.
/// The result is less than half a float's spacing from the argument, so order is kept.
[[nodiscard]] double asTyped(float value);

/// Gives the short decimal that arithmetic has just missed: 7.3 for 7.300000000000001. Any other
/// number stays as it is.
[[nodiscard]] double withoutNoise(double value);

/// Finds the number between the two, ends included, that has the fewest and roundest digits.
[[nodiscard]] double roundestBetween(double low, double high);

/// Gives (value − from) / (to − from) without overflow, or 0.5 if `from` equals `to`.
[[nodiscard]] double shareOfWay(double from, double to, double value);

/// More digits than this were computed, not typed.
inline constexpr int kMostTypedDigits = 12;

/// Gives the number that a value stands for: without noise, and as typed if it was once a float.
[[nodiscard]] double asMeant(double value);

/// Rounds a finite number to this many digits, or to a whole number if that takes more, up to 15.
[[nodiscard]] double roundForDisplay(double value, int leastDigits);

}  // namespace midtone
