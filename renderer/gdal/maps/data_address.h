#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/color/color.h"
#include "engine/compare/thumbnail.h"

namespace midtone {

[[nodiscard]] std::string base64Of(std::string_view bytes);

/// Gives pixels, row by row, as a PNG in a `data:` address. Throws BadData.
[[nodiscard]] std::string dataAddressOf(std::vector<Color> pixels, PictureSize size);

}  // namespace midtone
