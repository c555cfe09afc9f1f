#include "renderer/qgis/live_layer.h"

#include <fmt/format.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <QCryptographicHash>
#include <QFileInfo>
#include <QScopedValueRollback>

#include "renderer/qgis/grib_no_data.h"
#include "renderer/qgis/hexagon_renderer.h"
#include "renderer/qgis/legend_nodes.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/raster_renderer.h"
#include "renderer/qgis/vector_renderer.h"

namespace midtone {
namespace {

constexpr const char* kObjectName = "midtone-live-layer";

// Edits come in bursts.
constexpr int kMillisecondsAfterEdit = 200;

QString fileStamp(const QgsMapLayer& layer) {
    const QFileInfo file(QgsProviderRegistry::instance()
                             ->decodeUri(layer.providerType(), layer.source())
                             .value("path")
                             .toString());
    return file.isFile() ? QStringLiteral("%1 %2")
                               .arg(file.size())
                               .arg(file.lastModified().toMSecsSinceEpoch())
                         : QString();
}

QString selectionStamp(const QgsVectorLayer& layer) {
    const QgsFeatureIds& ids = layer.selectedFeatureIds();
    std::vector<QgsFeatureId> sorted(ids.begin(), ids.end());
    std::sort(sorted.begin(), sorted.end());
    return qtText(fmt::format("{}", fmt::join(sorted, ",")));
}

std::shared_ptr<const DrawnHexagons> drawingFor(const QgsMapLayer& layer, const Options& options) {
    const auto drawing = lastDrawing(layer.id(), Surface::Canvas);
    return drawing && drawing->isBinnedAs(options) ? drawing : nullptr;
}

}  // namespace

std::optional<LayerStyle> styleOf(const QgsMapLayer& layer) {
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer)) {
        if (const auto* const ours = dynamic_cast<const RasterRenderer*>(raster->renderer())) {
            return LayerStyle{QString::number(ours->band()), ours->style()};
        }
    } else if (const auto* const vector = qobject_cast<const QgsVectorLayer*>(&layer)) {
        if (const auto* const ours = dynamic_cast<const VectorRenderer*>(vector->renderer())) {
            return LayerStyle{ours->classAttribute(), ours->style()};
        }
        if (const auto* const ours = dynamic_cast<const HexagonRenderer*>(vector->renderer())) {
            return LayerStyle{{}, ours->style()};
        }
    }
    return std::nullopt;
}

LiveLayer::LiveLayer(QgsMapLayer& layer) : QObject(&layer), mLayer(&layer) {
    setObjectName(kObjectName);
    // Never at once: QGIS swaps styles in and out to draw map themes.
    mCheck.setSingleShot(true);
    connect(&mCheck, &QTimer::timeout, this, [this, hadProblem = false]() mutable {
        bringUpToDate();
        onChange.call();
        // A drawing that could not be fitted changes no style, but the legend must say why.
        const auto drawing = lastDrawing(mLayerId, Surface::Canvas);
        const bool hasProblem = drawing && !drawing->scale;
        if (std::exchange(hadProblem, hasProblem) || hasProblem) {
            emit mLayer->legendChanged();
        }
    });
    connect(mLayer, &QgsMapLayer::rendererChanged, this, &LiveLayer::check);
    connect(mLayer, &QgsMapLayer::styleChanged, this, &LiveLayer::check);
    connect(mLayer, &QgsMapLayer::crsChanged, this, &LiveLayer::dataChanged);
    connect(mLayer, &QgsMapLayer::dataChanged, this, &LiveLayer::dataChanged);
    if (auto* const vector = qobject_cast<QgsVectorLayer*>(mLayer)) {
        connect(vector, &QgsVectorLayer::subsetStringChanged, this, &LiveLayer::check);
        connect(vector, &QgsVectorLayer::selectionChanged, this, &LiveLayer::check);
        connect(vector, &QgsVectorLayer::layerModified, this, &LiveLayer::dataChanged);
        connect(vector, &QgsVectorLayer::afterRollBack, this, &LiveLayer::dataChanged);
        connect(vector, &QgsVectorLayer::updatedFields, this, &LiveLayer::dataChanged);
        keepBarInLegend(*vector);
    }
    check();
}

LiveLayer::~LiveLayer() {
    forgetDrawings(mLayerId);
}

void LiveLayer::check() {
    mLayerId = mLayer->id();
    if (!mIsShowing) {
        mCheck.start(0);
    }
}

LiveLayer& LiveLayer::of(QgsMapLayer& layer) {
    auto* const found = dynamic_cast<LiveLayer*>(
        layer.findChild<QObject*>(kObjectName, Qt::FindDirectChildrenOnly));
    return found != nullptr ? *found : *new LiveLayer(layer);
}

void LiveLayer::watchProject() {
    QgsProject* const project = QgsProject::instance();
    const auto watch = [](const QList<QgsMapLayer*>& layers) {
        for (QgsMapLayer* const layer : layers) {
            std::ignore = of(*layer);
        }
    };
    watch(project->mapLayers().values());
    connect(project, &QgsProject::layersAdded, project, watch);
}

std::string LiveLayer::markOf(const QString& value, const Options& options) const {
    if (options.hexagons.radius) {
        const auto drawing = drawingFor(*mLayer, options);
        return drawing ? fmt::format("drawing {}", drawing->serial) : "no drawing";
    }
    Options deciding{{.weight = weightToRead(options.recipe)}, options.selection};
    deciding.fitting.extent = options.fitting.extent;
    QStringList parts{mLayer->id(), value, qtText(styleText({deciding, nullptr})),
                      QString::number(mRevision), fileStamp(*mLayer)};
    if (const auto* const vector = qobject_cast<const QgsVectorLayer*>(mLayer)) {
        parts << vector->subsetString();
        if (options.fitting.scope == Scope::SelectedFeatures) {
            parts << selectionStamp(*vector);
        }
    } else if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(mLayer);
               raster != nullptr && raster->isValid()) {
        const QgsRasterDataProvider& provider = *raster->dataProvider();
        parts << QString::number(static_cast<int>(provider.useSourceNoDataValue(value.toInt())));
        for (const QgsRasterRange& range : provider.userNoDataValues(value.toInt())) {
            parts << qtText(fmt::format("{} {}", range.min(), range.max()));
        }
    }
    return QCryptographicHash::hash(parts.join('\n').toUtf8(), QCryptographicHash::Sha256)
        .toHex()
        .left(16)
        .toStdString();
}

std::shared_ptr<Reading> LiveLayer::read(const QString& value, const Options& options) {
    std::string mark = markOf(value, options);
    if (options.hexagons.radius) {
        return std::make_shared<Reading>(drawingFor(*mLayer, options).get(), std::move(mark));
    }
    for (const auto& held : {mLatest, mReading}) {
        if (held && held->mark() == mark && held->problem().isEmpty()) {
            return held;
        }
    }
    mLatest = std::make_shared<Reading>(*mLayer, value, options, std::move(mark));
    mLatest->waitBriefly();
    return mLatest;
}

void LiveLayer::show(const Style& style) {
    const auto before = styleOf(*mLayer);
    if (!before) {
        return;
    }
    const QScopedValueRollback showing(mIsShowing, true);
    QSignalBlocker quiet(mLayer);
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(mLayer)) {
        auto renderer =
            std::make_unique<RasterRenderer>(raster->dataProvider(), before->value.toInt(), style);
        renderer->copyCommonProperties(raster->renderer(), false);
        raster->setRenderer(renderer.release());
    } else if (auto* const vector = qobject_cast<QgsVectorLayer*>(mLayer)) {
        if (const auto* const hexagons = dynamic_cast<const HexagonRenderer*>(vector->renderer())) {
            vector->setRenderer(hexagons->restyled(style).release());
        } else {
            vector->setRenderer(
                dynamic_cast<const VectorRenderer&>(*vector->renderer()).restyled(style).release());
        }
    }
    quiet.unblock();
    emit mLayer->rendererChanged();
    // Hexagons were fitted as they were drawn.
    if (style.options.hexagons.radius && style.options == before->style.options) {
        return;
    }
    const auto& old = before->style.scale;
    if (!old || !style.scale || old->table().breaks != style.scale->table().breaks ||
        old->palette() != style.scale->palette()) {
        mLayer->triggerRepaint();
    }
}

void LiveLayer::follow(const std::vector<double>& extent) {
    auto present = styleOf(*mLayer);
    if (present && present->style.options.fitting.scope == Scope::FollowedView &&
        !present->style.isLocked() && present->style.options.fitting.extent != extent) {
        present->style.options.fitting.extent = extent;
        show(present->style);
        // At once, so that the new view is drawn only in its own colors.
        bringUpToDate();
        onChange.call();
    }
}

void LiveLayer::cancel() {
    for (const auto& held : {mLatest, mReading}) {
        if (held) {
            held->cancel();
        }
    }
    mFit.reset();
}

void LiveLayer::dataChanged() {
    ++mRevision;
    mCheck.start(kMillisecondsAfterEdit);
}

void LiveLayer::bringUpToDate() {
    auto present = styleOf(*mLayer);
    if (!present || present->style.isLocked() || !mLayer->isValid()) {
        mReading.reset();
        return;
    }
    Options& options = present->style.options;
    if (present->style.fittedTo == markOf(present->value, options)) {
        return;
    }
    if (const auto* const raster = qobject_cast<const QgsRasterLayer*>(mLayer)) {
        const Selection selection =
            withGribNoData(*raster, present->value.toInt(), options.selection);
        if (std::exchange(options.selection, selection) != selection) {
            show(present->style);
        }
    }
    mReading = read(present->value, options);
    mReading->onChange.add(this, [this] {
        fitWhatIsRead();
        onChange.call();
    });
    fitWhatIsRead();
}

void LiveLayer::fitWhatIsRead() {
    const auto present = styleOf(*mLayer);
    if (!present || !mReading || present->style.isLocked() ||
        present->style.fittedTo == mReading->mark() ||
        mReading->mark() != markOf(present->value, present->style.options)) {
        return;
    }
    QString problem = mReading->problem();
    try {
        if (problem.isEmpty() && mReading->values()) {
            const Style style = mReading->quickFit(present->style);
            show(style);
            if (style.isEstimate && mReading->isComplete() && !mFit) {
                fitInBackground(style);
            }
        }
    } catch (const std::exception& error) {
        problem = qtText(error.what());
    }
    // A view or a selection with nothing in it is no fault.
    if (!problem.isEmpty() && !present->style.options.hexagons.radius &&
        present->style.options.fitting.scope.value_or(Scope::WholeLayer) == Scope::WholeLayer) {
        logWarning(tr("%1 keeps its last scale. %2").arg(mLayer->name(), problem));
    }
}

void LiveLayer::fitInBackground(const Style& style) {
    const auto work = [this, style, values = mReading->values(), mark = mReading->mark(),
                       separators = localSeparators()](const Job::Worker& worker) {
        Style exact = refitted(style, *values, separators);
        exact.isEstimate = false;
        exact.fittedTo = mark;
        worker.progress(1);
        worker.report([this, exact] {
            mFit.reset();
            const auto present = styleOf(*mLayer);
            const bool isStillWanted = present && present->style.isEstimate &&
                                       present->style.options == exact.options &&
                                       present->style.overrides == exact.overrides &&
                                       markOf(present->value, exact.options) == exact.fittedTo;
            isStillWanted ? show(exact) : bringUpToDate();
            onChange.call();
        });
    };
    mFit = std::make_unique<Job>(
        tr("Fitting the colors of %1").arg(mLayer->name()), work, [this](const QString& problem) {
            mFit.reset();
            logWarning(tr("%1 keeps its estimated scale. %2").arg(mLayer->name(), problem));
            onChange.call();
        });
}

}  // namespace midtone
