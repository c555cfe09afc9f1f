#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

/// A locale's marks in numbers.
struct Separators {
    std::string decimal = ".";
    /// Between thousands. Empty for none.
    std::string group{};

    friend bool operator==(const Separators&, const Separators&) = default;
};

/// How a label writes a number.
struct NumberFormat {
    enum class Notation { Automatic, Fixed, Scientific, General, Percent, Metric };

    Notation notation = Notation::Automatic;
    /// Decimals; for General and Metric, significant digits. Absent: all that the number has.
    std::optional<int> precision{};
    bool showsPlus = false;
    bool groupsThousands = false;
    std::string prefix{};
    std::string suffix{};
    Separators separators{};
};

/// From [+][,][.N][f|e|g|%|s|d], as in d3 and Python; also inside "{:}" or after "%".
/// Throws BadOption.
[[nodiscard]] NumberFormat parseNumberFormat(std::string_view text);

/// Small numbers are hard to compare if only some have an exponent, so then all get one.
[[nodiscard]] NumberFormat formatFor(const std::vector<double>& increasing, NumberFormat format);

/// The number within the tolerance that this format writes with the fewest digits.
[[nodiscard]] double shortened(double value, double tolerance, const NumberFormat& format);

/// With a typographic minus before the prefix, and no sign on a zero.
[[nodiscard]] std::string formatted(double value, const NumberFormat& format);

}  // namespace midtone
