#include "engine/compare/thumbnail.h"

#include <algorithm>
#include <cmath>

namespace midtone {

Thumbnail::Thumbnail(double mapWidth, double mapHeight, PictureSize largest)
    : width(largest.width), height(largest.height) {
    if (mapWidth > 0 && mapHeight > 0) {
        const double factor = std::min(width / mapWidth, height / mapHeight);
        width = std::max(1, static_cast<int>(std::lround(mapWidth * factor)));
        height = std::max(1, static_cast<int>(std::lround(mapHeight * factor)));
    }
    values.assign(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), NAN);
}

void Thumbnail::setCells(const CellFormat& format, const void* cells,
                         const std::vector<std::uint8_t>& mask) {
    values =
        CellDecoder(format).valuesOf(cells, values.size(), mask.empty() ? nullptr : mask.data());
}

}  // namespace midtone
