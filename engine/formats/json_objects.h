#pragma once

#include "engine/options/json_values.h"
#include "engine/options/options.h"
#include "engine/scale/scale.h"

// For the engine's own sources. Hosts exchange JSON as text, because QGIS's headers bring an older
// copy of the same JSON library.
namespace midtone {

/// The value of the key "midtone" in scale files and in styles.
inline constexpr int kFormatVersion = 1;

/// Throws BadData unless the object's format version is one that this version reads.
void checkFormatVersion(const Json& json);

[[nodiscard]] Options optionsFromJson(const Json& object);
[[nodiscard]] Scale scaleFromJson(const Json& json);

/// The options that are present.
[[nodiscard]] Json toJson(const Options& options);
[[nodiscard]] Json toJson(const Scale& scale);

}  // namespace midtone
