#include "ui/canvas/canvas_cache.h"

#include <qgsmapcanvas.h>

#include <QPointer>
#include <memory>
#include <utility>

#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

class DrawingWatch : public QObject {
  public:
    explicit DrawingWatch(QgsMapCanvas& canvas) : QObject(&canvas) {
        connect(&canvas, &QgsMapCanvas::renderStarting, this,
                [this, &canvas] { begin(canvas.layers()); });
        connect(&canvas, &QgsMapCanvas::mapCanvasRefreshed, this, &DrawingWatch::end);
    }

  private:
    void begin(const QList<QgsMapLayer*>& layers) {
        mChanged.clear();
        mDrawing = std::make_unique<QObject>();
        for (QgsMapLayer* const layer : layers) {
            connect(layer, &QgsMapLayer::repaintRequested, mDrawing.get(),
                    [this, layer] { mChanged.append(layer); });
        }
    }

    void end() {
        mDrawing.reset();
        for (const auto& layer : std::exchange(mChanged, {})) {
            if (layer) {
                // A deferred repaint only empties the canvas's cache. The layer has already asked
                // to be drawn.
                layer->triggerRepaint(true);
            }
        }
    }

    /// Holds the connections of one drawing.
    std::unique_ptr<QObject> mDrawing;
    QList<QPointer<QgsMapLayer>> mChanged;
};

}  // namespace

void dropOutdatedImages(QgsMapCanvas& canvas) {
    if (isFirstVisit(canvas, "midtoneWatchesDrawings")) {
        new DrawingWatch(canvas);
    }
}

}  // namespace midtone
