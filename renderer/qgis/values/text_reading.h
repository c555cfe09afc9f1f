#pragma once

#include <QString>
#include <optional>

#include "engine/tables/text_column.h"

namespace midtone {

// A spelling as an expression, so that a QGIS without the plugin reads the same numbers.

/// Writes an expression that gives the number in the term's text, or NULL.
[[nodiscard]] QString readingAsNumber(const QString& term, const Spelling& spelling);

/// Gives the decimal mark with which an expression reads this column so, if it does.
[[nodiscard]] std::optional<DecimalMark> markOfReading(const QString& expression,
                                                       const QString& column);

}  // namespace midtone
