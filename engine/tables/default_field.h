#pragma once

#include "engine/recipe/recipe.h"
#include "engine/tables/table.h"

namespace midtone {

/// So many of a table's first rows and fields are looked at to choose one.
inline constexpr std::size_t kRowsForDefault = 5000;
inline constexpr std::size_t kFieldsForDefault = 100;

/// Names the field to color if none is named: the first of numbers that is no key, code or
/// coordinate, and about a center, one with values on both sides. Throws BadOption if there is
/// none.
[[nodiscard]] std::string defaultField(Table& table, const Recipe& recipe);

/// Says which field was chosen so.
[[nodiscard]] Note noteOnDefaultField(const std::string& field);

}  // namespace midtone
