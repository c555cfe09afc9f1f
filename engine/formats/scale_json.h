#pragma once

#include <string>
#include <string_view>

#include "engine/scale/scale.h"

namespace midtone {

/// Throws BadData unless this is a whole scale in a format that this version knows.
[[nodiscard]] Scale scaleFromText(std::string_view text);

/// On one line, for an XML attribute.
[[nodiscard]] std::string compactText(const Scale& scale);

/// With one key a line, for a file.
[[nodiscard]] std::string scaleFileText(const Scale& scale);

}  // namespace midtone
