#include "ui/canvas/canvas_view.h"

#include <qgsmapcanvas.h>

#include "renderer/qgis/live/live_layer.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

std::optional<std::vector<double>> viewOf(const QgsMapCanvas& canvas, const QgsMapLayer& layer) {
    const QgsRectangle box =
        canvas.mapSettings().outputExtentToLayerExtent(&layer, canvas.extent());
    if (box.isEmpty() || !box.isFinite()) {
        return std::nullopt;
    }
    return std::vector{box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()};
}

void attachTo(QgsMapCanvas& canvas) {
    if (!isFirstVisit(canvas, "midtoneLeads")) {
        return;
    }

    const auto lead = [&canvas] {
        for (QgsMapLayer* const layer : canvas.layers()) {
            if (const auto view = styleOf(*layer) ? viewOf(canvas, *layer) : std::nullopt) {
                LiveLayer::of(*layer).follow(*view);
            }
        }
    };
    QObject::connect(&canvas, &QgsMapCanvas::extentsChanged, &canvas, lead);
    // For a layer that has just been shown, or given such a style by undo, paste or a script.
    QObject::connect(&canvas, &QgsMapCanvas::renderStarting, &canvas, lead, Qt::QueuedConnection);
}

}  // namespace midtone
