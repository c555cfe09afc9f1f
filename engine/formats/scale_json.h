#pragma once

#include <string>
#include <string_view>

#include "engine/scale/scale.h"

namespace midtone {

/// Reads a scale's JSON. Throws BadData unless it is whole and in a format that this version knows.
[[nodiscard]] Scale scaleFromText(std::string_view text);

/// Writes a scale as JSON with one key a line, for a file.
[[nodiscard]] std::string scaleFileText(const Scale& scale);

}  // namespace midtone
