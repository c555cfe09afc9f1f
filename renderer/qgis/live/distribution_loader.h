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

/// A layer's values, read in the background. The reading stops when its last holder lets go.
class DistributionLoader {
  public:
    /// Starts to read the values, with those of the layers that share their scale.
    DistributionLoader(const LayerValues& wanted, std::string fingerprint);

    /// Tells these data from any others.
    [[nodiscard]] const std::string& fingerprint() const noexcept { return mFingerprint; }

    /// Null until there is something to fit. Until the reading is complete, an estimate.
    [[nodiscard]] const std::shared_ptr<const Distribution>& values() const noexcept {
        return mValues;
    }

    /// Null unless there are values.
    [[nodiscard]] const std::shared_ptr<const Cumulative>& cumulative() const noexcept {
        return mCumulative;
    }

    [[nodiscard]] bool isComplete() const noexcept { return mIsComplete; }
    [[nodiscard]] bool isRunning() const noexcept {
        return mTask && !mIsComplete && mProblem.isEmpty();
    }
    [[nodiscard]] int percentRead() const noexcept { return mPercent; }

    [[nodiscard]] const std::vector<std::string>& notes() const noexcept { return mNotes; }

    /// Why it stopped short, if it did.
    [[nodiscard]] const QString& problem() const noexcept { return mProblem; }

    /// Fits the style to the values so far. Where that would take long, the result is an estimate.
    /// Asking again for the same gives the same scale, without a fit.
    /// There must be values. Throws BadOption or BadData.
    [[nodiscard]] Style quickFit(Style style);
    /// Fits the style to so few of the values that it keeps up with a slider. The result still owes
    /// a fit. There must be values. Throws BadOption or BadData.
    [[nodiscard]] Style roughFit(Style style);

    /// Spares small layers a blank moment.
    void waitBriefly();
    void cancel();

    /// Called when values arrive or the reading fails.
    Listeners onChange;

  private:
    /// Prepares values on any thread, and gives the function that takes them in on the main one.
    [[nodiscard]] static std::function<void()> deliveryOf(DistributionLoader* self,
                                                          Gathered gathered, bool isComplete);

    std::string mFingerprint;
    std::shared_ptr<const Distribution> mValues;
    std::shared_ptr<const Cumulative> mCumulative;
    /// Both are of mValues, and are made when they are first needed.
    std::optional<Style> mLastFit;
    std::optional<Distribution> mFewValues;
    bool mIsComplete = false;
    int mPercent = 0;
    std::vector<std::string> mNotes;
    QString mProblem;
    std::unique_ptr<BackgroundTask> mTask;
};

}  // namespace midtone
