#pragma once

#include <qgsmaplayer.h>

#include <QCoreApplication>
#include <QPointer>
#include <QStringList>
#include <filesystem>
#include <functional>
#include <optional>

#include "renderer/qgis/live/live_layer.h"

class QgsMapCanvas;

namespace midtone {

/// Holds what the user wants of a layer's style, and the layer's last answer to that. It asks the
/// layer's LiveLayer again after every change, and neither fits nor waits itself.
class StyleDraft : public QObject {
    Q_DECLARE_TR_FUNCTIONS(StyleDraft)

  public:
    using Edit = std::function<void(Options&)>;

    explicit StyleDraft(QgsMapLayer& layer, QObject* parent);

    /// Takes a layer's present style as it is.
    void open(const LayerStyle& present);

    /// Fits a first style. If the options have a center, it is moved to suit the data.
    void start(const QString& value, const Options& options);

    /// A center that the user has not set moves along.
    void setValue(const QString& value);

    void edit(const Edit& change);
    void editOverride(std::size_t index, const std::function<void(Override&)>& change);

    /// Joins the layers that have this name, and takes their style if there are any.
    void share(const std::optional<std::string>& name);

    /// A loaded scale is locked. Faults go into the messages.
    void loadScale(const std::filesystem::path& file);
    /// There must be a scale.
    void saveScale(const std::filesystem::path& file);

    /// A step of a drag: `change` gets the options and the scale as they were when it began.
    /// The edit is reported once, by drop().
    void drag(const std::function<void(Options&, const Scale&)>& change);
    void drop();
    [[nodiscard]] bool isDragging() const noexcept { return mDrag.has_value(); }

    void cancelFit();
    void setCanvas(QgsMapCanvas* canvas);

    /// QGIS keeps the pages that it has replaced. A hidden one must not go on reading.
    void setActive(bool isActive);

    [[nodiscard]] QgsMapLayer* layer() const { return mLayer; }
    [[nodiscard]] QgsMapCanvas* canvas() const;
    [[nodiscard]] const QString& value() const noexcept { return mValue; }
    [[nodiscard]] const Style& style() const noexcept { return mFit.style; }

    /// What the controls say, with the options that don't apply just now, in case the user goes
    /// back.
    [[nodiscard]] const Options& wanted() const noexcept { return mWanted; }

    /// May be null.
    [[nodiscard]] const DistributionLoader* loader() const noexcept { return mFit.loader.get(); }
    /// Tells whether the layer is fitted by each drawing, and so has no scope or shared scale.
    [[nodiscard]] bool fitsAsItDraws() const;
    [[nodiscard]] bool isBusy() const;

    /// Why the last fit failed, or else its warnings.
    [[nodiscard]] QStringList messages() const;

    /// After any change, and then after those that should be applied to the layer.
    Listeners onChange;
    Listeners onEdit;

  private:
    struct Drag {
        Options options;
        std::shared_ptr<const Scale> scale;
    };

    [[nodiscard]] Options usableOptions();

    void replace(const Style& style);
    void complain(const std::exception& error);
    void ask();
    void askAndReport();
    void catchUp();

    QPointer<QgsMapLayer> mLayer;
    QPointer<QgsMapCanvas> mCanvas;
    QString mValue;
    Options mWanted;
    FitState mFit;
    std::optional<Drag> mDrag;
    bool mIsActive = true;
    bool mCenterIsSuggested = false;
    bool mOwesSuggestion = false;
    bool mOwesNewPage = false;
};

}  // namespace midtone
