#include "ui/hexagons/hexagon_identify.h"

#include <dlfcn.h>
#include <qgsmapcanvas.h>
#include <qgsmaptoolidentify.h>
#include <qgssettings.h>
#include <qgsstatusbar.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayertemporalproperties.h>

#include <QApplication>
#include <QMouseEvent>
#include <QScopedValueRollback>

#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/hexagons/hexagon_layer.h"
#include "ui/hexagons/hexagon_hover.h"

namespace midtone {
namespace {

// QGIS takes seconds to list more.
constexpr int kMostPointsListed = 500;

using Results = QList<QgsMapToolIdentify::IdentifyResult>;
using ShowResults = void (*)(QgsMapTool*, const Results&);

/// Finds the desktop's QgsMapToolIdentifyAction::showIdentifyResults, which has no header.
ShowResults resultsShower() {
    return reinterpret_cast<ShowResults>(
        dlsym(RTLD_DEFAULT,
              "_ZN24QgsMapToolIdentifyAction19showIdentifyResultsERK5QListIN18QgsMapToolIdentify14"
              "IdentifyResultEE"));
}

void setIdentifiable(const QList<QgsVectorLayer*>& layers, bool isOn) {
    for (QgsVectorLayer* const layer : layers) {
        const QSignalBlocker quiet(layer);
        layer->setFlags(layer->flags().setFlag(QgsMapLayer::Identifiable, isOn));
    }
}

class Identify : public QObject {
  public:
    explicit Identify(QgsMapCanvas& canvas) : QObject(&canvas), mCanvas(&canvas) {
        canvas.viewport()->installEventFilter(this);
    }

  protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        auto* const click = dynamic_cast<QMouseEvent*>(event);
        if (click != nullptr && event->type() == QEvent::MouseButtonPress) {
            mPressed = click->pos();
        }
        auto* const tool = qobject_cast<QgsMapToolIdentify*>(mCanvas->mapTool());
        if (click == nullptr || event->type() != QEvent::MouseButtonRelease || mIsPassingOn ||
            tool == nullptr || !tool->inherits("QgsMapToolIdentifyAction") || !showsHexagons()) {
            return false;
        }
        // A box, a circle or an outline asks for the points in it, and a menu for one of them.
        const bool isPlainClick =
            !mIsSketching && click->button() == Qt::LeftButton &&
            click->modifiers() != Qt::ShiftModifier &&
            (click->pos() - mPressed).manhattanLength() < QApplication::startDragDistance();
        const auto layers = isPlainClick ? heatmapsAsked() : QList<QgsVectorLayer*>();

        const QScopedValueRollback passing(mIsPassingOn, true);
        mIsSketching = isPlainClick;
        const auto told = connect(tool, &QgsMapToolIdentify::identifyMessage, this,
                                  [this] { mIsSketching = false; });
        setIdentifiable(layers, false);
        QCoreApplication::sendEvent(watched, event);
        setIdentifiable(layers, true);
        disconnect(told);
        if (!mIsSketching && !layers.isEmpty()) {
            show(*tool, layers, mCanvas->getCoordinateTransform()->toMapCoordinates(click->pos()));
        }
        return true;
    }

  private:
    [[nodiscard]] bool showsHexagons() const {
        return std::ranges::any_of(mCanvas->layers(), [this](const QgsMapLayer* layer) {
            return hexagonsShown(*layer, *mCanvas) != nullptr;
        });
    }

    [[nodiscard]] QList<QgsVectorLayer*> heatmapsAsked() const {
        const auto mode =
            QgsSettings().enumValue("Map/identifyMode", QgsMapToolIdentify::ActiveLayer);
        QList<QgsVectorLayer*> layers;
        for (QgsMapLayer* const layer : mCanvas->layers()) {
            const bool isAsked = mode == QgsMapToolIdentify::ActiveLayer
                                     ? layer == mCanvas->currentLayer()
                                     : mode != QgsMapToolIdentify::LayerSelection;
            if (isAsked && layer->flags().testFlag(QgsMapLayer::Identifiable) &&
                hexagonsShown(*layer, *mCanvas) && resultsShower() != nullptr) {
                layers << qobject_cast<QgsVectorLayer*>(layer);
            }
        }
        return layers;
    }

    [[nodiscard]] QgsFeatureRequest requestInTime(QgsVectorLayer& layer) const {
        QgsVectorLayerTemporalContext context;
        context.setLayer(&layer);
        const QString filter =
            mCanvas->mapSettings().isTemporal()
                ? qobject_cast<QgsVectorLayerTemporalProperties*>(layer.temporalProperties())
                      ->createFilterString(context, mCanvas->temporalRange())
                : QString();
        return filter.isEmpty() ? QgsFeatureRequest()
                                : QgsFeatureRequest().setFilterExpression(filter);
    }

    void show(QgsMapTool& tool, const QList<QgsVectorLayer*>& layers, const QgsPointXY& point) {
        qDeleteAll(findChildren<QgsVectorLayer*>());
        Results results;
        for (QgsVectorLayer* const layer : layers) {
            const auto drawing = hexagonsShown(*layer, *mCanvas);
            const Hexagon* const hexagon = drawing ? drawing->hexagonAt(point) : nullptr;
            if (hexagon == nullptr) {
                continue;
            }
            QgsVectorLayer* const own =
                layerOfHexagons(*drawing, {hexagon, 1}, tr("Hexagon of %1").arg(layer->name()))
                    .release();
            own->setParent(this);
            own->setDisplayExpression("value");
            const auto points =
                pointsIn(*hexagon, *drawing, *layer, requestInTime(*layer), kMostPointsListed);
            results.append({own, own->getFeature(1), {}});
            if (hexagon->count > kMostPointsListed) {
                own->setName(
                    tr("%1, with its first %2 points").arg(own->name()).arg(points.size()));
            }
            for (const QgsFeature& feature : points) {
                results.append({layer, feature, {}});
            }
        }
        if (!results.isEmpty()) {
            resultsShower()(&tool, results);
            // It may say that nothing was found.
            if (auto* const status = mCanvas->window()->findChild<QgsStatusBar*>()) {
                status->clearMessage();
            }
        }
    }

    QgsMapCanvas* mCanvas;
    QPoint mPressed;
    bool mIsPassingOn = false;
    /// Whether the last click has begun a shape, and identified nothing yet.
    bool mIsSketching = false;
};

}  // namespace

void identifyHexagons(QgsMapCanvas& canvas) {
    new Identify(canvas);
}

}  // namespace midtone
