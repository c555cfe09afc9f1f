#pragma once

#include <QObject>
#include <QTimer>
#include <memory>
#include <optional>
#include <vector>

#include "renderer/qgis/reading.h"

class QgsMapLayer;

namespace midtone {

/// What a layer's renderer colors, and how.
struct LayerStyle {
    /// A band's number, a field or an expression.
    QString value;
    Style style;
};

/// Nothing unless the layer has one of our renderers.
[[nodiscard]] std::optional<LayerStyle> styleOf(const QgsMapLayer& layer);

/// Keeps a layer's scale fitted to its data, and owns the readings of them. It is the layer's
/// child.
class LiveLayer : public QObject {
  public:
    ~LiveLayer() override;

    [[nodiscard]] static LiveLayer& of(QgsMapLayer& layer);

    /// Gives one to every layer that the open project has or gets.
    static void watchProject();

    /// Differs whenever the data that these options fit may differ.
    [[nodiscard]] std::string markOf(const QString& value, const Options& options) const;

    /// Starts reading, unless those data are being read or held already.
    [[nodiscard]] std::shared_ptr<Reading> read(const QString& value, const Options& options);

    /// Changes the style of a layer that has one. The styling panel does not rebuild itself for
    /// this, and it is no step to undo.
    void show(const Style& style);

    /// Refits soon, if the style or what it fits has changed.
    void check();

    /// Fits this extent, if the layer follows the view.
    void follow(const std::vector<double>& extent);

    /// Stops any reading and fitting, until the style or the data change.
    void cancel();

    [[nodiscard]] bool isFitting() const noexcept { return mFit != nullptr; }

    /// Called when the data may have changed, and after each fit.
    Listeners onChange;

  private:
    explicit LiveLayer(QgsMapLayer& layer);

    void dataChanged();
    void bringUpToDate();
    void fitWhatIsRead();
    void fitInBackground(const Style& style);

    QgsMapLayer* mLayer;
    /// Kept, since the layer is half gone when its children go.
    QString mLayerId;
    QTimer mCheck;
    /// Counts the changes to the data since the layer was opened.
    int mRevision = 0;
    bool mIsShowing = false;
    /// For the layer's own style. And the latest, which a rebuilt panel will ask for again.
    std::shared_ptr<Reading> mReading;
    std::shared_ptr<Reading> mLatest;
    /// One at a time, since a fit cannot be interrupted.
    std::unique_ptr<Job> mFit;
};

}  // namespace midtone
