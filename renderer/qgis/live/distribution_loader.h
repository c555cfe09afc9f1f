#pragma once

#include <QString>
#include <memory>
#include <string>

#include "engine/distribution/cumulative.h"
#include "engine/style/style.h"
#include "renderer/qgis/live/background_task.h"
#include "renderer/qgis/live/listeners.h"
#include "renderer/qgis/sources/layer_source.h"

namespace midtone {

/// Reads a layer's values in the background, and fits styles to what has arrived.
///
/// It lives on the main thread, and owns the values and the task that reads them, which stops when
/// the loader's last holder lets go. It has no values at first, then perhaps an estimate, and ends
/// either complete or with a problem, as when it is canceled. For a layer that fits as it draws it
/// has no task: it takes the last drawing's values at once, or stays empty if there is none.
class DistributionLoader {
  public:
    /// Starts to read the values, with those of the layers that share their scale.
    DistributionLoader(const LayerValues& wanted, std::string fingerprint);

    /// Gives the fingerprint that tells these data from any others.
    [[nodiscard]] const std::string& fingerprint() const noexcept { return mFingerprint; }

    /// Gives the values: null until some arrive, and an estimate until the loader is complete.
    [[nodiscard]] const std::shared_ptr<const Variables>& variables() const noexcept {
        return mValues;
    }
    /// Gives those of all the inputs together, or null.
    [[nodiscard]] std::shared_ptr<const Distribution> values() const noexcept {
        return {mValues, mValues ? &mValues->all() : nullptr};
    }
    /// Gives the running counts of the values, or null if there are no values.
    [[nodiscard]] const std::shared_ptr<const Cumulative>& cumulative() const noexcept {
        return mCumulative;
    }

    /// Gives those of each of several variables, where one without values has null.
    [[nodiscard]] const std::vector<std::shared_ptr<const Cumulative>>& cumulativeOfEach()
        const noexcept {
        return mCumulativeOfEach;
    }

    [[nodiscard]] bool isComplete() const noexcept { return mIsComplete; }
    [[nodiscard]] bool isRunning() const noexcept {
        return mTask && !mIsComplete && mProblem.isEmpty();
    }
    [[nodiscard]] int percentRead() const { return mTask ? mTask->percentDone() : 0; }

    [[nodiscard]] const Notes& notes() const noexcept { return mNotes; }

    /// Says why the loader stopped short. The text is empty if it did not.
    [[nodiscard]] const QString& problem() const noexcept { return mProblem; }

    /// Fits the style to the values so far. Where that would take long, the result is an estimate.
    /// Asking again for the same gives the same scale, without a fit.
    /// There must be values. Throws BadOption or BadData.
    [[nodiscard]] Style quickFit(Style style);
    /// Fits the style to so few of the values that it keeps up with a slider. The result still owes
    /// a fit. There must be values. Throws BadOption or BadData.
    [[nodiscard]] Style roughFit(Style style);

    /// Waits a moment for the loader to finish, so that a small layer is drawn in color at once.
    void waitBriefly();
    void cancel();

    /// The listeners that are called when values arrive or the loader fails.
    Listeners onChange;

  private:
    /// Prepares values on any thread, and gives the function that takes them in on the main one.
    [[nodiscard]] static std::function<void()> deliveryOf(DistributionLoader* self,
                                                          Gathered gathered, bool isComplete);

    std::string mFingerprint;
    std::shared_ptr<const Variables> mValues;
    std::shared_ptr<const Cumulative> mCumulative;
    std::vector<std::shared_ptr<const Cumulative>> mCumulativeOfEach;
    /// The last quick fit of mValues, and mValues thinned for dragging. Both are made on demand.
    std::optional<Style> mLastFit;
    std::optional<Variables> mFewValues;
    bool mIsComplete = false;

    Notes mNotes;
    QString mProblem;
    std::unique_ptr<BackgroundTask> mTask;
};

}  // namespace midtone
