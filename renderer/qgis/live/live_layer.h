#pragma once

#include <QObject>
#include <QTimer>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/live/distribution_loader.h"

class QgsMapLayer;

namespace midtone {

/// How far the fit of a style has come. Only LiveLayer::fit and the background fit move it on.
enum class FitStage {
    /// Its scale stays. Nothing is to be done, but to measure the slopes when it is shaded for the
    /// first time, and to give it a gray once a feature lacks its value.
    Locked,
    /// There are no values yet, and it keeps its old scale.
    Waiting,
    /// It was fitted to part of the values, or to pooled ones. Once they are all read, the layer's
    /// own style gets its exact fit in the background.
    Estimated,
    /// Its `fittedTo` is the fingerprint of its data.
    Fitted,
    /// It keeps its old scale, and is tried again after the next change.
    Failed
};

/// A layer's answer to a style that it was asked to fit.
struct FitState {
    /// The style, with the best scale that there is so far, which may be its old one, or none.
    Style style;
    /// The loader, whose values stay in memory, or go on being read, as long as anyone holds it.
    std::shared_ptr<DistributionLoader> loader{};
    /// Says why no new scale could be fitted, if none could.
    QString problem{};

    [[nodiscard]] FitStage stage() const;
};

/// Does all the refitting for one layer: of its own style, and of any that a panel asks for.
///
/// It is the layer's child, and lives on the main thread. It knows the loaders of the layer's
/// values, so that the same values are read once and fitted once, whoever asks.
class LiveLayer : public QObject {
  public:
    ~LiveLayer() override;

    [[nodiscard]] static LiveLayer& of(QgsMapLayer& layer);

    /// Gives a LiveLayer to every layer that the open project has or gets.
    static void watchProject();

    /// Has the function called for a layer that was given a style from elsewhere, and with that has
    /// joined a shared scale.
    static void watchJoining(std::function<void(QgsMapLayer&)> onJoined);

    /// Fits a style as far as that goes with only a brief wait. Ask again after each `onChange`.
    [[nodiscard]] FitState fit(const LayerStyle& wanted);
    /// Finds the loader of these values, and starts one if there is none.
    [[nodiscard]] std::shared_ptr<DistributionLoader> loaderOf(const ShownValue& value,
                                                               const Options& options);
    /// Forgets the loaders that have failed or were canceled, so that the next fit reads again.
    void retry();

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

    /// The listeners, called when the data may have changed, when values arrive and after each fit.
    Listeners onChange;

  private:
    explicit LiveLayer(QgsMapLayer& layer);

    /// Lists this LiveLayer first, and then those of the layers that share its scale.
    [[nodiscard]] std::vector<LiveLayer*> group();
    [[nodiscard]] std::vector<std::shared_ptr<DistributionLoader>> loadersOfGroup();
    void showAlone(const Style& style);
    void remember();
    void agreeWithPartners();
    void dataChanged();
    /// A raster layer does not pass on that its provider has read the file again.
    void watchReloads();
    void repaintRequested();
    /// Rechecks the fit and legend, since the temporal or elevation controller may show new bands.
    void stepsChanged();
    void bringUpToDate();
    [[nodiscard]] FitState fitTo(const std::shared_ptr<DistributionLoader>& loader, Style style);
    void refit();
    void fitInBackground(const Style& style);

    QgsMapLayer* mLayer;

    QTimer mCheck;
    /// The style at the last check, to tell which layer of a shared scale was changed since.
    std::optional<Style> mSeen;
    /// What was last written to the layer's property.
    QString mBackup;
    bool mIsShowing = false;
    std::vector<std::weak_ptr<DistributionLoader>> mLoaders;
    /// The two loaders that are kept alive: the one for the layer's own style, and the latest,
    /// which a rebuilt panel will ask for again.
    std::shared_ptr<DistributionLoader> mOwn;
    std::shared_ptr<DistributionLoader> mLatest;
    /// The background fit. There is one at a time, since a fit cannot be interrupted.
    std::unique_ptr<BackgroundTask> mFit;
};

}  // namespace midtone
