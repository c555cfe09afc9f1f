#pragma once

#include <string>
#include <string_view>

#include "engine/coloring/coloring.h"

namespace midtone {

/// Reads a scale file's JSON. Throws BadData unless it is whole and in a format that this version
/// knows.
[[nodiscard]] Coloring coloringFromText(std::string_view text);

/// Writes a scale file's JSON on one line, for an XML attribute.
[[nodiscard]] std::string compactText(const Coloring& coloring);

/// Writes it with one key a line, for a file.
[[nodiscard]] std::string scaleFileText(const Coloring& coloring);

}  // namespace midtone
