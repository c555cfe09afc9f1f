#include "renderer/qgis/live/live_layer.h"

#include <qgsmaplayerelevationproperties.h>
#include <qgsmaplayertemporalproperties.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <QScopedValueRollback>

#include "renderer/qgis/draw/kept_legend.h"
#include "renderer/qgis/draw/style_xml.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/live/cached_values.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/live/published_scales.h"
#include "renderer/qgis/live/style_backups.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/sources/missed_no_data.h"

namespace midtone {
namespace {

constexpr const char* kObjectName = "midtone-live-layer";

// Edits of features come in bursts.
constexpr int kMillisecondsAfterEdit = 200;

constexpr const char* kIsLoading = "midtoneIsLoading";

/// A locked scale that has just been shaded still needs the raster's slopes, and one for features
/// must learn whether any lack a value.
bool needsNoValues(const Style& style, const QgsMapLayer& layer) {
    return style.isLocked() && !(lacksSlopes(*style.scale()) && layer.inherits("QgsRasterLayer")) &&
           !(mayNeedGray(style) && kindOf(layer, style.options).showsMissing());
}

bool drawAlike(const Coloring& a, const Coloring& b) {
    const auto parts = [](const Coloring& coloring) {
        const ScaleTable& table = coloring.scale().table();
        return std::tie(table.breaks, coloring.scale().palette(), table.relief,
                        coloring.ownScales());
    };
    return parts(a) == parts(b) &&
           onlyWith({Trait::Combines}, a.recipe()) == onlyWith({Trait::Combines}, b.recipe());
}

}  // namespace

FitStage FitState::stage() const {
    if (!problem.isEmpty()) {
        return FitStage::Failed;
    }
    if (style.isLocked()) {
        return FitStage::Locked;
    }
    if (style.isEstimate) {
        return FitStage::Estimated;
    }
    return style.fittedTo.empty() ? FitStage::Waiting : FitStage::Fitted;
}

LiveLayer::LiveLayer(QgsMapLayer& layer) : QObject(&layer), mLayer(&layer) {
    setObjectName(kObjectName);
    // A check waits for the event loop, since QGIS swaps styles in and out to draw map themes.
    mCheck.setSingleShot(true);
    connect(&mCheck, &QTimer::timeout, this, [this] {
        restoreStyleBackup(*mLayer);
        bringUpToDate();
        for (const LiveLayer* const member : group()) {
            member->onChange.call();
        }
    });
    connect(mLayer, &QgsMapLayer::rendererChanged, this, &LiveLayer::check);
    connect(mLayer, &QgsMapLayer::styleChanged, this, &LiveLayer::check);
    connect(mLayer, &QgsMapLayer::nameChanged, this, &LiveLayer::check);
    connect(mLayer, &QgsMapLayer::crsChanged, this, &LiveLayer::dataChanged);
    connect(mLayer, &QgsMapLayer::dataChanged, this, &LiveLayer::dataChanged);
    if (auto* const vector = qobject_cast<QgsVectorLayer*>(mLayer)) {
        connect(vector, &QgsVectorLayer::subsetStringChanged, this, &LiveLayer::check);
        connect(vector, &QgsVectorLayer::selectionChanged, this, &LiveLayer::check);
        connect(vector, &QgsVectorLayer::layerModified, this, &LiveLayer::dataChanged);
        connect(vector, &QgsVectorLayer::afterRollBack, this, &LiveLayer::dataChanged);
        connect(vector, &QgsVectorLayer::updatedFields, this, &LiveLayer::dataChanged);
        connect(vector, &QgsMapLayer::repaintRequested, this, &LiveLayer::repaintRequested);
        keepBarInLegend(*vector);
    } else if (qobject_cast<QgsRasterLayer*>(mLayer) != nullptr) {
        connect(mLayer, &QgsMapLayer::dataSourceChanged, this, &LiveLayer::watchReloads);
        watchReloads();
        connect(mLayer->temporalProperties(), &QgsMapLayerTemporalProperties::changed, this,
                &LiveLayer::stepsChanged);
        if (auto* const elevation = mLayer->elevationProperties()) {
            connect(elevation, &QgsMapLayerElevationProperties::changed, this,
                    &LiveLayer::stepsChanged);
        }
    }
    check();
}

LiveLayer::~LiveLayer() {
    withdrawScale(mLayer);
}

void LiveLayer::check() {
    publishScale(*mLayer);
    mBackup = backUpStyle(*mLayer, mBackup);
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
            of(*layer).check();
            restoreStyleBackup(*layer);
        }
    };
    const auto watchAll = [project, watch] {
        project->setProperty(kIsLoading, false);
        watch(project->mapLayers().values());
    };
    watchAll();
    connect(project, &QgsProject::layersAdded, project, watch);
    connect(project, &QgsProject::layerLoaded, project, [project, watchAll](int loaded, int count) {
        if (loaded < count) {
            project->setProperty(kIsLoading, true);
        } else {
            watchAll();
        }
    });
    connect(project, &QgsProject::readProject, project, [project, watchAll] {
        restoreSignedNoData(*project);
        watchAll();
    });
    connect(project, &QgsProject::cleared, project, watchAll);
    connect(project, qOverload<QgsMapLayer*>(&QgsProject::layerWillBeRemoved), project,
            [](QgsMapLayer* layer) {
                for (LiveLayer* const member : of(*layer).group()) {
                    member->check();
                }
            });
}

std::vector<std::shared_ptr<DistributionLoader>> LiveLayer::loadersOfGroup() {
    std::vector<std::shared_ptr<DistributionLoader>> all;
    for (LiveLayer* const member : group()) {
        std::erase_if(member->mLoaders, [](const auto& loader) { return loader.expired(); });
        for (const auto& loader : member->mLoaders) {
            all.push_back(loader.lock());
        }
    }
    return all;
}

std::shared_ptr<DistributionLoader> LiveLayer::loaderOf(const ShownValue& value,
                                                        const Options& options) {
    const LayerValues wanted{mLayer, value, options};
    const std::string fingerprint = fingerprintOf(wanted);
    const auto known = loadersOfGroup();
    const auto found = std::ranges::find(known, fingerprint, &DistributionLoader::fingerprint);
    auto loader = found != known.end() ? *found : nullptr;
    if (!loader) {
        loader = mLatest = std::make_shared<DistributionLoader>(wanted, fingerprint);
        mLoaders.push_back(loader);
        loader->waitBriefly();
    }
    loader->onChange.add(this, [this, changed = loader.get()] {
        if (changed == mOwn.get()) {
            refit();
        }
        onChange.call();
    });
    return loader;
}

void LiveLayer::retry() {
    for (LiveLayer* const member : group()) {
        std::erase_if(member->mLoaders, [](const auto& held) {
            return held.expired() || !held.lock()->problem().isEmpty();
        });
    }
}

FitState LiveLayer::fit(const LayerStyle& wanted) {
    return fitTo(loaderOf(wanted.value, wanted.style.options), wanted.style);
}

FitState LiveLayer::fitTo(const std::shared_ptr<DistributionLoader>& loader, Style style) {
    const Style own = styleOrNone(*mLayer);
    if (style.isLocked() && lacksSlopes(*style.scale()) && loader->isComplete()) {
        style.replaceScale(
            relit(*style.scale(), style.scale()->table().recipe, loader->values()->slopes()));
    }
    if (loader->isComplete() && kindOf(*mLayer, style.options).showsMissing()) {
        style = withGrayIfNeeded(style, *loader->values());
    }
    if (style.isLocked() || (own.fittedTo == loader->fingerprint() && style.takeFitOf(own))) {
        return {style, loader};
    }
    style.fittedTo.clear();
    try {
        return loader->values() ? FitState{loader->quickFit(style), loader}
                                : FitState{style, loader, loader->problem()};
    } catch (const std::exception& error) {
        return {style, loader, qtText(error.what())};
    }
}

void LiveLayer::showAlone(const Style& style) {
    const auto before = styleOf(*mLayer);
    if (!before) {
        return;
    }
    const QScopedValueRollback showing(mIsShowing, true);
    QSignalBlocker quiet(mLayer);
    const LayerKind& kind = kindOf(*mLayer, style.options);
    kind.replaceStyle(*mLayer, {before->value, style});
    quiet.unblock();
    remember();
    emit mLayer->rendererChanged();

    if (kind.fitsAsItDraws() && style.options == before->style.options) {
        return;
    }
    const auto& old = before->style.coloring;
    if (!old || !style.coloring || !drawAlike(*old, *style.coloring)) {
        mLayer->triggerRepaint();
    }
}

void LiveLayer::follow(const std::vector<double>& extent) {
    auto present = styleOf(*mLayer);
    if (present && present->style.options.refit.scope == Scope::FollowedView &&
        !present->style.isLocked() && present->style.options.refit.extent != extent) {
        present->style.options.refit.extent = extent;
        show(present->style);
        // The fit does not wait for the timer, so that the new view is drawn only in its own
        // colors.
        bringUpToDate();
        onChange.call();
    }
}

void LiveLayer::cancel() {
    for (const auto& loader : loadersOfGroup()) {
        loader->cancel();
    }
    for (LiveLayer* const member : group()) {
        member->mFit.reset();
    }
}

bool LiveLayer::isFitting() {
    return std::ranges::any_of(group(),
                               [](const LiveLayer* member) { return member->mFit != nullptr; });
}

void LiveLayer::dataChanged() {
    noteDataChange(*mLayer);
    mCheck.start(mLayer->inherits("QgsRasterLayer") ? 0 : kMillisecondsAfterEdit);
}

void LiveLayer::watchReloads() {
    if (const QgsDataProvider* const provider = mLayer->dataProvider()) {
        connect(provider, &QgsDataProvider::dataChanged, this,
                [this, stamp = fileStamp(*mLayer)]() mutable {
                    CachedValues::forget(*mLayer);
                    // Refreshing the map reloads every layer, and is no reason to fit again.
                    if (const QString now = fileStamp(*mLayer); std::exchange(stamp, now) != now) {
                        dataChanged();
                    }
                });
    }
}

void LiveLayer::repaintRequested() {
    forgetPrints(mLayer->id());
    // Later, since the legend's node that made the change is then replaced.
    if (const StyledRenderer* const ours = styledRendererOf(*mLayer);
        ours != nullptr && ours->takeHandEdit()) {
        QTimer::singleShot(0, mLayer, &QgsMapLayer::emitStyleChanged);
    }
}

void LiveLayer::stepsChanged() {
    if (styleOf(*mLayer)) {
        check();
        // Later, since QGIS tells of some of these settings before it has made the others.
        QTimer::singleShot(0, mLayer, &QgsMapLayer::legendChanged);
    }
}

void LiveLayer::bringUpToDate() {
    // QGIS handles events while it loads a project, when some partners are still to come.
    if (mLayer->project() != nullptr && mLayer->project()->property(kIsLoading).toBool()) {
        return;
    }
    agreeWithPartners();
    auto present = styleOf(*mLayer);
    if (!present || needsNoValues(present->style, *mLayer) || !mLayer->isValid()) {
        mOwn.reset();
        return;
    }
    Options& options = present->style.options;
    if (present->style.fittedTo == fingerprintOf({mLayer, present->value, options})) {
        return;
    }
    if (auto* const raster = qobject_cast<QgsRasterLayer*>(mLayer)) {
        const ValueOptions valueOptions = withGribNoData(*raster, present->value.number(), options);
        if (std::exchange(options.values, valueOptions) != valueOptions) {
            showAlone(present->style);
        }
    }
    retry();
    mOwn = loaderOf(present->value, options);
    refit();
}

void LiveLayer::refit() {
    const auto present = styleOf(*mLayer);
    if (!present || !mOwn || needsNoValues(present->style, *mLayer) ||
        present->style.fittedTo == mOwn->fingerprint() ||
        mOwn->fingerprint() != fingerprintOf({mLayer, present->value, present->style.options})) {
        return;
    }
    const FitState state = fitTo(mOwn, present->style);
    const QString problem = mOwn->problem().isEmpty() ? state.problem : mOwn->problem();
    if (problem.isEmpty() && mOwn->values()) {
        // Every layer that shares the scale hears of new values, and the first shows them in all.
        if (state.style.scale() != present->style.scale() ||
            state.style.fittedTo != present->style.fittedTo ||
            state.style.isEstimate != present->style.isEstimate) {
            show(state.style);
        }
        if (state.stage() == FitStage::Estimated && mOwn->isComplete() && !isFitting()) {
            fitInBackground(state.style);
        }
    }
    // A view or a selection with nothing in it is no fault.
    if (!problem.isEmpty() && !kindOf(*mLayer, present->style.options).fitsAsItDraws() &&
        present->style.options.refit.isOfWholeLayer()) {
        logWarning(tr("%1 keeps its last scale. %2").arg(mLayer->name(), problem));
    }
}

void LiveLayer::fitInBackground(const Style& style) {
    const auto work = [this, style, values = mOwn->variables(), fingerprint = mOwn->fingerprint(),
                       separators = localSeparators()](const BackgroundTask::Worker& worker) {
        Style exact = refitted(style, *values, separators);
        exact.isEstimate = false;
        exact.fittedTo = fingerprint;
        worker.progress(1);
        worker.report([this, exact] {
            mFit.reset();
            auto present = styleOf(*mLayer);
            if (present && present->style.isEstimate &&
                fingerprintOf({mLayer, present->value, present->style.options}) == exact.fittedTo &&
                present->style.takeFitOf(exact)) {
                show(present->style);
            } else {
                bringUpToDate();
            }
            for (const LiveLayer* const member : group()) {
                member->onChange.call();
            }
        });
    };
    mFit = std::make_unique<BackgroundTask>(
        tr("Fitting the colors of %1").arg(mLayer->name()), work, [this](const QString& problem) {
            mFit.reset();
            logWarning(tr("%1 keeps its estimated scale. %2").arg(mLayer->name(), problem));
            onChange.call();
        });
}

}  // namespace midtone
