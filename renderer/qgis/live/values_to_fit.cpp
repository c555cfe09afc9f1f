#include "renderer/qgis/live/values_to_fit.h"

#include "renderer/qgis/draw/layer_style.h"

namespace midtone {

std::vector<LayerValues> valuesToFit(const LayerValues& own) {
    std::vector<LayerValues> parts{own};
    for (const QgsMapLayer* const partner : partnersOf(*own.layer, own.options.refit.shared)) {
        if (const auto theirs = styleOf(*partner)) {
            parts.push_back({partner, theirs->value,
                             withSharedScale(theirs->style, {own.options, nullptr}).options});
        }
    }
    return parts;
}

}  // namespace midtone
