#pragma once

#include <QObject>
#include <QTimer>
#include <memory>
#include <optional>
#include <vector>

#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/live/distribution_loader.h"

class QgsMapLayer;

namespace midtone {

/// Keeps a layer's scale fitted to its data, and owns the readings of them. It is the layer's
/// child.
class LiveLayer : public QObject {
  public:
    ~LiveLayer() override;

    [[nodiscard]] static LiveLayer& of(QgsMapLayer& layer);

    /// Gives one to every layer that the open project has or gets.
    static void watchProject();

    /// Starts reading, unless those data are being read or held already.
    [[nodiscard]] std::shared_ptr<DistributionLoader> read(const QString& value,
                                                           const Options& options);

    /// Changes the style of a layer that has one, and of those that share it. The styling panel
    /// does not rebuild itself for this, and it is no step to undo.
    void show(const Style& style);

    /// Gives the layer's style to all that share its scale.
    void leadPartners();

    /// Refits soon, if the style or what it fits has changed.
    void check();

    /// Fits this extent, if the layer follows the view.
    void follow(const std::vector<double>& extent);

    /// Stops any reading and fitting, until the style or the data change.
    void cancel();

    [[nodiscard]] bool isFitting();

    /// Called when the data may have changed, and after each fit.
    Listeners onChange;

  private:
    explicit LiveLayer(QgsMapLayer& layer);

    /// This one first, and then those of the layers that share its scale.
    [[nodiscard]] std::vector<LiveLayer*> group();
    void showAlone(const Style& style);
    void remember();
    void agreeWithPartners();
    void dataChanged();
    /// The bands that the temporal or the elevation controller shows may be others now.
    void stepsChanged();
    void bringUpToDate();
    void fitWhatIsRead();
    void fitInBackground(const Style& style);

    QgsMapLayer* mLayer;

    QTimer mCheck;
    /// The style at the last check, to tell which layer of a shared scale was changed since.
    std::optional<Style> mSeen;
    bool mIsShowing = false;
    /// For the layer's own style. And the latest, which a rebuilt panel will ask for again.
    std::shared_ptr<DistributionLoader> mLoader;
    std::shared_ptr<DistributionLoader> mLatest;
    /// One at a time, since a fit cannot be interrupted.
    std::unique_ptr<BackgroundTask> mFit;
};

}  // namespace midtone
