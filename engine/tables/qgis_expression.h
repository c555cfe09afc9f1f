#pragma once

#include <functional>
#include <optional>
#include <string>

#include "engine/tables/text_column.h"

namespace midtone {

// The value options as a QGIS expression, so that QGIS's own renderer reads the same numbers.

/// Puts an expression in brackets, to be part of a larger one.
[[nodiscard]] std::string enclosed(const std::string& expression);

/// Writes an expression that gives the number in the term's text, or NULL.
[[nodiscard]] std::string readingAsNumber(const std::string& term, const Spelling& spelling);

/// Gives the decimal mark with which an expression reads this column so, if it does.
[[nodiscard]] std::optional<DecimalMark> markOfReading(std::string_view expression,
                                                       std::string_view column);

/// A field or an expression, written so that it can stand in a larger expression.
struct Term {
    std::string text;
    /// Whether it gives the same values as the text that it was made from.
    bool isAsGiven = true;
};

/// Writes one field name or expression for `field`, `where`, `nodata`, `divide-by` and `times`.
/// Features that fail `where` get NULL. Only a host can tell a field from an expression.
[[nodiscard]] std::string valueExpression(const ValueOptions& options,
                                          const std::function<Term(const std::string&)>& termFor);

}  // namespace midtone
