#pragma once

#include <string>
#include <string_view>

#include "engine/json_values.h"
#include "engine/scale.h"

namespace midtone {

/// The value of the key "midtone" in scale files and in styles.
inline constexpr int kFormatVersion = 1;

[[nodiscard]] Json toJson(const Scale& scale);

/// Throws BadData unless this is a whole scale in a format that this version knows.
[[nodiscard]] Scale scaleFromJson(const Json& json);
[[nodiscard]] Scale scaleFromText(std::string_view text);

/// On one line, for an XML attribute.
[[nodiscard]] std::string compactText(const Scale& scale);

/// With one key a line, for a file.
[[nodiscard]] std::string scaleFileText(const Scale& scale);

/// Throws BadData unless the object's format version is one that this version reads.
void checkFormatVersion(const Json& json);

}  // namespace midtone
