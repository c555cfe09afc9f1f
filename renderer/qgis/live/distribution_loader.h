#pragma once

#include <QString>
#include <memory>
#include <string>

#include "engine/distribution/cumulative.h"
#include "engine/style/style.h"
#include "renderer/qgis/live/background_task.h"
#include "renderer/qgis/live/listeners.h"

class QgsMapLayer;

namespace midtone {

struct DrawnHexagons;

/// A layer's values, read in the background. The reading stops when its last holder lets go.
class DistributionLoader {
  public:
    /// `value` is a band's number, a field or an expression.
    DistributionLoader(const QgsMapLayer& layer, const QString& value, const Options& options,
                       std::string fingerprint);

    /// Of hexagons, whose drawing has read them. Without one, it waits for nothing.
    DistributionLoader(const DrawnHexagons* drawing, std::string fingerprint);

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

    /// The style, fitted to the values so far. Where that would take long, it is an estimate.
    /// There must be values. Throws BadOption or BadData.
    [[nodiscard]] Style quickFit(Style style) const;

    /// Spares small layers a blank moment.
    void waitBriefly();
    void cancel();

    /// Called when values arrive or the reading fails.
    Listeners onChange;

  private:
    std::string mFingerprint;
    std::shared_ptr<const Distribution> mValues;
    std::shared_ptr<const Cumulative> mCumulative;
    bool mIsComplete = false;
    int mPercent = 0;
    std::vector<std::string> mNotes;
    QString mProblem;
    std::unique_ptr<BackgroundTask> mTask;
};

}  // namespace midtone
