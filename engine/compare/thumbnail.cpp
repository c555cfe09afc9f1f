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

double Thumbnail::valueAt(double x, double y) const {
    const double column = (x - across.low) / (across.high - across.low) * width;
    const double row = (upward.high - y) / (upward.high - upward.low) * height;
    return column >= 0 && column < width && row >= 0 && row < height
               ? values.begin()[static_cast<int>(row) * width + static_cast<int>(column)]
               : NAN;
}

Thumbnail Thumbnail::cropped() const {
    int left = width;
    int right = 0;
    int top = height;
    int bottom = 0;
    for (int i = 0; i < width * height; ++i) {
        if (!std::isnan(values.begin()[i])) {
            left = std::min(left, i % width);
            right = std::max(right, i % width + 1);
            top = std::min(top, i / width);
            bottom = i / width + 1;
        }
    }
    if (left >= right) {
        return *this;
    }
    Thumbnail part;
    part.width = right - left;
    part.height = bottom - top;
    for (std::ptrdiff_t row = top; row < bottom; ++row) {
        const auto start = values.begin() + row * width;
        part.values.insert(part.values.end(), start + left, start + right);
    }
    return part;
}

}  // namespace midtone
