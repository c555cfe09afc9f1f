#pragma once

#include "engine/options/json_values.h"
#include "engine/values/origin.h"

// For the engine's own sources, and the C interface. The readers throw BadOption.

namespace midtone {

[[nodiscard]] Origin originFromJson(const Json& json);
[[nodiscard]] Json toJson(const Origin& origin);

/// Reads the keys that say how cells are stored, and takes them out of the object.
[[nodiscard]] CellFormat takeCellFormat(Json& object);

/// Removes a key from the object, and gives its value, or null.
[[nodiscard]] Json takeFrom(Json& object, const char* key);

}  // namespace midtone
