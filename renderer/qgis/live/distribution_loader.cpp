#include "renderer/qgis/live/distribution_loader.h"

#include <qgsmaplayer.h>

#include <utility>

#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

constexpr int kUnnoticedMilliseconds = 120;

}  // namespace

DistributionLoader::DistributionLoader(const QgsMapLayer& layer, const QString& value,
                                       const Options& options, std::string fingerprint)
    : mFingerprint(std::move(fingerprint)) {
    std::shared_ptr<LayerSource> source;
    try {
        source = sourceOf(layer, value, options);
    } catch (const std::exception& error) {
        mProblem = qtText(error.what());
        return;
    }
    // The work itself never touches this object. Only its reports do.
    const auto work = [this, source](const BackgroundTask::Worker& worker) {
        const auto deliver = [&](Gathered gathered, bool isComplete) {
            const auto values =
                std::make_shared<const Distribution>(std::move(gathered.distribution));
            const auto cumulative =
                values->isEmpty() ? nullptr : std::make_shared<const Cumulative>(*values);
            if (isComplete || cumulative) {
                worker.report([this, values, cumulative, isComplete, notes = gathered.notes] {
                    mNotes = notes;
                    mValues = values;
                    mCumulative = cumulative;
                    mIsComplete = isComplete;
                    onChange.call();
                });
            }
        };
        int reported = 0;
        const auto progress = [&](double share) {
            worker.progress(share);
            if (const int percent = static_cast<int>(100 * share);
                std::exchange(reported, percent) != percent) {
                worker.report([this, percent] { mPercent = percent; });
            }
        };
        deliver(
            source->gather(progress,
                           [&](Distribution estimate) { deliver({std::move(estimate)}, false); }),
            true);
    };
    mTask =
        std::make_unique<BackgroundTask>(QObject::tr("Fitting the colors of %1").arg(layer.name()),
                                         work, [this](const QString& problem) {
                                             mProblem = problem;
                                             onChange.call();
                                         });
}

DistributionLoader::DistributionLoader(const DrawnHexagons* drawing, std::string fingerprint)
    : mFingerprint(std::move(fingerprint)), mIsComplete(drawing != nullptr) {
    if (drawing == nullptr) {
        return;
    }
    if (Distribution values = distributionOf(drawing->hexagons); values.isEmpty()) {
        mProblem = drawing->problem;
    } else {
        mCumulative = std::make_shared<const Cumulative>(values);
        mValues = std::make_shared<const Distribution>(std::move(values));
    }
}

Style DistributionLoader::quickFit(Style style) const {
    const Recipe& recipe = style.options.recipe;
    const bool isQuick = isQuickToFit(*mValues, recipe);
    style.isEstimate = !isQuick || !mIsComplete;
    style.fittedTo = style.isEstimate ? "" : mFingerprint;
    return isQuick ? refitted(style, *mValues, localSeparators())
                   : refitted(style, thinnedForQuickFit(*mValues, recipe), localSeparators());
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
