#pragma once

#include "engine/options/options.h"
#include "engine/options/options_json.h"
#include "engine/scale/scale.h"

// For the engine's own sources. Hosts exchange JSON as text, because QGIS's headers bring an older
// copy of the same JSON library.
namespace midtone {

/// The newest value of the key "midtone" in scale files, summaries and styles.
inline constexpr int kFormatVersion = 2;

/// The key of a scale file's further scales, one for each input.
inline constexpr const char* kChannelsKey = "channels";

/// Gives the object's format version. Throws BadData unless it is one that this version reads.
int formatVersionOf(const Json& json);

[[nodiscard]] Scale scaleFromJson(const Json& json);

[[nodiscard]] Json toJson(const Scale& scale);

/// Writes an object with one key a line.
[[nodiscard]] std::string fileTextOf(const Json& json);

}  // namespace midtone
