#include "ui/hexagons/hexagon_hover.h"

#include <qgsmapcanvas.h>
#include <qgsrubberband.h>

#include <QToolTip>

#include "engine/base/number_text.h"
#include "engine/scale/labels.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/hexagons/point_bins.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

QString tipFor(const Hexagon& hexagon, const DrawnHexagons& drawing) {
    QString count = QObject::tr("Points: %1").arg(QLocale().toString(qulonglong{hexagon.count}));
    if (!drawing.options.values.field) {
        return count;
    }
    const QString value =
        std::isfinite(hexagon.value)
            ? qtText(formatted(roundForDisplay(hexagon.value, 5),
                               labelRulesOf(drawing.coloring->scale().table()).format))
            : QObject::tr("none");
    return "<nobr>" + QObject::tr("Value: %1").arg(value.toHtmlEscaped()) + "</nobr><br>" + count;
}

class Hover : public QObject {
  public:
    // The canvas's scene owns the outline.
    explicit Hover(QgsMapCanvas& canvas)
        : QObject(&canvas),
          mCanvas(&canvas),
          mOutline(new QgsRubberBand(&canvas, compat::kPolygons)) {
        mOutline->setFillColor(Qt::transparent);
        mOutline->setStrokeColor(Qt::black);
        mOutline->setSecondaryStrokeColor(Qt::white);
        mOutline->setWidth(2);
        connect(&canvas, &QgsMapCanvas::xyCoordinates, this, &Hover::moveTo);
        connect(&canvas, &QgsMapCanvas::renderStarting, this, &Hover::clear);
        canvas.installEventFilter(this);
        canvas.viewport()->installEventFilter(this);
    }

  protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Leave) {
            clear();
        }
        // When the mouse rests, the canvas would show its own tip, which is none.
        return event->type() == QEvent::ToolTip && mIsShown;
    }

  private:
    void moveTo(const QgsPointXY& point) {
        for (const QgsMapLayer* const layer : mCanvas->layers()) {
            const auto drawing = hexagonsShown(*layer, *mCanvas);
            if (const Hexagon* const hexagon = drawing && drawing->view.contains(point)
                                                   ? drawing->hexagonAt(point)
                                                   : nullptr) {
                mOutline->setToGeometry(polygonOf(drawing->lattice.cornersOf(hexagon->center)),
                                        QgsCoordinateReferenceSystem());
                const QPoint place =
                    mCanvas->getCoordinateTransform()->transform(point).toQPointF().toPoint();
                QToolTip::showText(mCanvas->mapToGlobal(place), tipFor(*hexagon, *drawing), mCanvas,
                                   {}, std::numeric_limits<int>::max());
                mIsShown = true;
                return;
            }
        }
        clear();
    }

    void clear() {
        if (std::exchange(mIsShown, false)) {
            mOutline->reset(compat::kPolygons);
            QToolTip::hideText();
        }
    }

    QgsMapCanvas* mCanvas;
    QgsRubberBand* mOutline;
    bool mIsShown = false;
};

}  // namespace

std::shared_ptr<const DrawnHexagons> hexagonsShown(const QgsMapLayer& layer,
                                                   const QgsMapCanvas& canvas) {
    const auto drawing = lastDrawing(layer.id());
    return drawing && drawing->coloring && layer.isInScaleRange(canvas.scale()) &&
                   drawing->isBinnedAs(styleOrNone(layer).options)
               ? drawing
               : nullptr;
}

void highlightHexagons(QgsMapCanvas& canvas) {
    constexpr const char* kName = "midtone-hover";
    if (canvas.findChild<QObject*>(kName, Qt::FindDirectChildrenOnly) == nullptr) {
        (new Hover(canvas))->setObjectName(kName);
    }
}

}  // namespace midtone
