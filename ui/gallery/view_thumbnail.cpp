#include "ui/gallery/view_thumbnail.h"

#include <qgsmapcanvas.h>

#include <cmath>

#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/live/joined_source.h"
#include "ui/canvas/canvas_view.h"

namespace midtone {
namespace {

Thumbnail projected(const Thumbnail& ofLayer, const QgsRectangle& view,
                    const QgsCoordinateTransform& toLayer, PictureSize largest,
                    const Progress& progress) {
    Thumbnail map = blankThumbnail(view, largest);
    auto pixel = map.values.begin();
    for (int y = 0; y < map.height; ++y) {
        progress(1);
        for (int x = 0; x < map.width; ++x) {
            Point point{view.xMinimum() + view.width() * (x + 0.5) / map.width,
                        view.yMaximum() - view.height() * (y + 0.5) / map.height};
            *pixel++ = project(toLayer, point) ? ofLayer.valueAt(point.x, point.y) : NAN;
        }
    }
    return map;
}

}  // namespace

ThumbnailJob thumbnailOfView(const StyleDraft& draft, PictureSize largest) {
    const QgsMapLayer& layer = *draft.layer();
    const QgsMapCanvas* const canvas = draft.fitsAsItDraws() ? nullptr : draft.canvas();
    LayerValues values{&layer, draft.value(), draft.style().options};
    values.options.refit = {};
    const auto view = canvas != nullptr ? viewOf(*canvas, layer) : std::nullopt;
    const QgsRectangle inView = extentOf({.extent = view});
    const bool isInView = view && inView.intersects(layer.extent());
    // A layer that lies wholly in view has more pixels for itself if it is drawn alone.
    if (const QgsRectangle part = inView.intersect(layer.extent());
        isInView && !inView.contains(layer.extent())) {
        const QgsRectangle box = part.isEmpty() ? inView : part;
        values.options.refit = {Scope::FixedView,
                                {{box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()}}};
    }
    const std::shared_ptr<LayerSource> source = sourceOf({values});
    const QgsCoordinateTransform toMap =
        isInView ? canvas->mapSettings().layerTransform(&layer) : QgsCoordinateTransform();
    if (!toMap.isValid() || toMap.isShortCircuited()) {
        return [=](const Progress& progress) {
            return source->thumbnail(largest, progress).cropped();
        };
    }
    const QgsCoordinateTransform toLayer(toMap.destinationCrs(), toMap.sourceCrs(),
                                         toMap.context());
    return [=, box = canvas->extent()](const Progress& progress) {
        // The cells are read finer than the picture, since a projection enlarges some parts.
        const Thumbnail ofLayer =
            source->thumbnail({2 * largest.width, 2 * largest.height}, progress);
        return projected(ofLayer, box, toLayer, largest, progress).cropped();
    };
}

}  // namespace midtone
