#include "plugin/cli/maps/sheet.h"

#include <algorithm>
#include <cmath>

namespace midtone {

Sheet sheetFor(PictureSize map, const Legend& legend, const TextWidth& widthOf) {
    const Scale& scale = legend.scale;
    const bool isBelow = legend.options.orientation == Orientation::Horizontal;
    const double font = std::max(12.0, std::round(std::max(map.width, map.height) / 75.0));
    // Each break of classes should have room for its label.
    const double barLength =
        isBelow && !scale.table().isContinuous() ? std::max(22.0, 0.8 * map.width / font) : 0;
    const LegendDrawing drawing = withTitle(layOutLegend(legend, widthOf, {barLength}),
                                            scale.table().recipe.title.value_or(""), widthOf, 14);
    const auto margin = static_cast<int>(font);
    const auto width = static_cast<int>(std::ceil(drawing.width * font));
    const auto height = static_cast<int>(std::ceil(drawing.height * font));
    if (isBelow) {
        const int across = std::max(map.width, width);
        return {{across + 2 * margin, map.height + height + 3 * margin},
                margin,
                font,
                drawing,
                {margin + std::round((across - width) / 2.0), map.height + 2.0 * margin}};
    }
    const int down = std::max(map.height, height);
    return {{map.width + width + 3 * margin, down + 2 * margin},
            margin,
            font,
            drawing,
            {map.width + 2.0 * margin, margin + std::round((down - height) / 2.0)}};
}

}  // namespace midtone
