#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/interval.h"

namespace midtone {

/// The decimal mark and the thousands separator of a locale.
struct Separators {
    std::string decimal = ".";
    /// The separator between thousands, or empty for none.
    std::string group{};

    friend bool operator==(const Separators&, const Separators&) = default;
};

/// How a label writes a number.
struct NumberFormat {
    enum class Notation { Automatic, Fixed, Scientific, General, Percent, Metric };

    Notation notation = Notation::Automatic;
    /// The number of decimals, or for General and Metric of significant digits. Absent means all.
    std::optional<int> precision{};
    bool showsPlus = false;
    bool groupsThousands = false;
    std::string prefix{};
    std::string suffix{};
    Separators separators{};
    /// Whether an automatic format writes short millions and more as 800M, 1.5B and 73T.
    bool abbreviates = false;
};

/// From here on, an automatic format may round a whole number.
inline constexpr double kMillion = 1e6;

/// Parses [+][,][.N][f|e|g|%|s|d], as in d3 and Python, also inside "{:}" or after "%".
/// Throws BadOption.
[[nodiscard]] NumberFormat parseNumberFormat(std::string_view text);

/// Makes an automatic format scientific if all the numbers are tiny, and groups their thousands if
/// any is large, so that they compare easily. From a billion on, it abbreviates, unless that would
/// leave some of the millions long.
[[nodiscard]] NumberFormat formatFor(const std::vector<double>& increasing, NumberFormat format);

/// Gives the power of ten of the first digit that the format writes of a number, or nothing if it
/// may leave out or round some whole digits.
[[nodiscard]] std::optional<int> plainExponent(double value, const NumberFormat& format);

/// Finds the number within the tolerance and the room that this format writes with the fewest
/// significant digits, from `leastDigits` on.
[[nodiscard]] double shortened(double value, double tolerance, const NumberFormat& format,
                               Interval room = {}, int leastDigits = 1);

/// Writes a number for a label, with a typographic minus before the prefix and no sign on a zero.
/// Any other number is filled up with zeros to `leastDigits` significant ones.
[[nodiscard]] std::string formatted(double value, const NumberFormat& format, int leastDigits = 0);

}  // namespace midtone
