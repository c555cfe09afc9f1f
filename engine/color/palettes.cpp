#include "engine/color/palettes.h"

#include <string_view>

#include "engine/text.h"

namespace midtone {

std::vector<Color> viridis() {
    constexpr std::string_view kColors =
#include "engine/color/palette_data.inc"
        ;
    std::vector<Color> colors;
    for (const auto word : split(trimmed(kColors), ' ')) {
        colors.push_back(parseColor(word));
    }
    return colors;
}

}  // namespace midtone
