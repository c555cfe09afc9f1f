#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace midtone {

/// A number as statistical offices and spreadsheets write it, such as "($1,200)" or "12.3 b".
struct WrittenNumber {
    /// The text in three parts. `digits` has no sign, and may have either decimal mark.
    std::string head;
    std::string digits;
    std::string tail;

    /// The currency or unit, or empty for none.
    std::string unit{};
    bool hasMinus = false;
    bool isBracketed = false;
    /// Whether it is a limit in place of the true value, as "250,000+" and "<5" are.
    bool isLimit = false;
    /// Whether it ends in a minus, which marks a lowest code in some tables and a debt in others.
    bool endsInMinus = false;
    /// Whether it has a flag such as Eurostat's, or the mark of a footnote.
    bool isFlagged = false;
};

/// The letters of the flags that may follow a number after a space.
inline constexpr std::string_view kFlagLetters = "bcdefnprsuz";

/// Takes a text apart, unless it is something other than one number with such additions.
[[nodiscard]] std::optional<WrittenNumber> parseWrittenNumber(std::string_view text);

[[nodiscard]] bool isCurrency(std::string_view unit);

}  // namespace midtone
