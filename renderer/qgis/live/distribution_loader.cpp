#include "renderer/qgis/live/distribution_loader.h"

#include <qgsmaplayer.h>

#include <utility>

#include "engine/survey/survey.h"
#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

constexpr int kUnnoticedMilliseconds = 120;

}  // namespace

DistributionLoader::DistributionLoader(const LayerValues& wanted, std::string fingerprint)
    : mFingerprint(std::move(fingerprint)) {
    std::shared_ptr<LayerSource> source;
    try {
        if (const LayerKind& kind = kindOf(*wanted.layer, wanted.options); !kind.fitsAsItDraws()) {
            source = sourceToFit(wanted);
        } else if (const auto drawn = kind.drawnSource(wanted)) {
            deliveryOf(this, drawn->gather(ignoreProgress, nullptr), true)();
        }
    } catch (const std::exception& error) {
        mProblem = qtText(error.what());
    }
    if (!source) {
        return;
    }
    // The work itself never touches this object. Only its reports do.
    const auto work = [this, source](const BackgroundTask::Worker& worker) {
        const auto estimate = [&](Variables values) {
            if (!values.all().isEmpty()) {
                worker.report(deliveryOf(this, {std::move(values)}, false));
            }
        };
        worker.report(deliveryOf(this, source->gather(worker.progress, estimate), true));
    };
    mTask = std::make_unique<BackgroundTask>(
        QObject::tr("Fitting the colors of %1").arg(wanted.layer->name()), work,
        [this](const QString& problem) {
            mProblem = problem;
            onChange.call();
        });
}

std::function<void()> DistributionLoader::deliveryOf(DistributionLoader* self, Gathered gathered,
                                                     bool isComplete) {
    gathered = surveyed(std::move(gathered));
    const auto values = std::make_shared<const Variables>(std::move(gathered.values));
    const auto cumulativeOf = [](const Distribution& own) {
        return own.isEmpty() ? nullptr : std::make_shared<const Cumulative>(own);
    };
    const auto cumulative = cumulativeOf(values->all());
    std::vector<std::shared_ptr<const Cumulative>> ofEach(values->each().size());
    std::ranges::transform(values->each(), ofEach.begin(), cumulativeOf);
    return [=, notes = gathered.notes] {
        self->mNotes = notes;
        self->mValues = values;
        self->mCumulative = cumulative;
        self->mCumulativeOfEach = ofEach;
        self->mLastFit.reset();
        self->mFewValues.reset();
        self->mIsComplete = isComplete;
        self->onChange.call();
    };
}

Style DistributionLoader::quickFit(Style style) {
    if (mLastFit && style.takeFitOf(*mLastFit)) {
        return style;
    }
    const Recipe& recipe = style.options.recipe;
    const bool isQuick = isQuickToFit(*mValues, recipe);
    style.isEstimate = !isQuick || !mIsComplete;
    style.fittedTo = style.isEstimate ? "" : mFingerprint;
    return mLastFit.emplace(
        isQuick ? refitted(style, *mValues, localSeparators())
                : refitted(style, thinnedForQuickFit(*mValues, recipe), localSeparators()));
}

Style DistributionLoader::roughFit(Style style) {
    if (!mFewValues) {
        mFewValues = thinnedForDragging(*mValues);
    }
    const Variables& few = *mFewValues;
    style.fittedTo.clear();
    return refitted(style, thinnedForQuickFit(few, style.options.recipe), localSeparators());
}

void DistributionLoader::waitBriefly() {
    if (isRunning() && !mValues) {
        mTask->waitBriefly(kUnnoticedMilliseconds);
    }
}

void DistributionLoader::cancel() {
    if (mTask) {
        mTask->cancel();
    }
}

}  // namespace midtone
