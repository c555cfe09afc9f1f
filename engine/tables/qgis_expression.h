#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/scale/scale.h"
#include "engine/tables/text_column.h"

namespace midtone {

// The value options as a QGIS expression, so that QGIS's own renderer reads the same numbers.

/// Puts an expression in brackets, to be part of a larger one.
[[nodiscard]] std::string enclosed(const std::string& expression);

/// Writes an expression that gives the number in the term's text, or NULL.
[[nodiscard]] std::string readingAsNumber(const std::string& term, const Spelling& spelling);

/// Does the same for texts that were not seen. It reads past a currency sign before the number and
/// a flag or a unit after it. Whatever might change the sign gives NULL.
[[nodiscard]] std::string readingAnyNumber(const std::string& term, DecimalMark mark);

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

/// The attribute of a renderer's element that holds its value, if `attr` is a stockExpression.
inline constexpr const char* kValueAttribute = "midtone-value";

/// The value that a layer's renderer colors.
struct DrawnValue {
    /// A field or an expression, written so that it can stand in a larger one.
    std::string term;
    /// The fields whose numbers it is worked out from.
    std::vector<std::string> operands{};
    std::optional<std::string> where{};
    /// Tells whether the layer has a field. Without it, the layer has any.
    std::function<bool(const std::string&)> hasField{};
};

/// These write the conditions for a feature that has one of the scale's fill values, and for one
/// that is not drawn at all, as a total or for `where`. Each is empty if there can be none.
[[nodiscard]] std::string fillCondition(const DrawnValue& value, const Scale& scale);
[[nodiscard]] std::string hidingCondition(const DrawnValue& value, const Scale& scale);

/// Writes an expression that is NULL where a condition holds, which may be empty.
[[nodiscard]] std::string unless(const std::string& condition, const std::string& expression);

/// Writes the expression by which QGIS's own renderer draws what ours does. Missing values become
/// the lowest number there is, for the last of graduatedRanges.
[[nodiscard]] std::string stockExpression(const DrawnValue& value, const Scale& scale);

/// Gives the expression that does to a term what Scale::wrapped does to a value.
[[nodiscard]] std::string wrappedExpression(const std::string& term, const ScaleTable& table);

}  // namespace midtone
