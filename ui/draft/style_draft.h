#pragma once

#include <qgsmaplayer.h>

#include <QCoreApplication>
#include <QPointer>
#include <QStringList>
#include <filesystem>
#include <functional>
#include <optional>

#include "renderer/qgis/live/live_layer.h"
#include "ui/draft/suggestions.h"

class QgsMapCanvas;

namespace midtone {

/// Holds what the user wants of a layer's style, and the layer's last answer to that. It asks the
/// layer's LiveLayer again after every change. Only a drag goes to the loader, for rough fits.
class StyleDraft : public QObject {
    Q_DECLARE_TR_FUNCTIONS(StyleDraft)

  public:
    using Edit = std::function<void(Options&)>;

    explicit StyleDraft(QgsMapLayer& layer, QObject* parent);

    /// Takes a layer's present style as it is.
    void open(const LayerStyle& present);

    /// Fits a first style, with a center that suits the data if it needs one.
    void start(const ShownValue& value, const Start& first);

    /// Takes a whole style in place of the present one, as an edit.
    void replace(const Style& style);

    /// Chooses a vector layer's field or expression, and forgets what was said of the last one.
    void setField(const QString& field);

    /// Chooses the band, the dataset group or the attribute. A center that the user has not set
    /// moves to suit it.
    void setValue(const ShownValue& value);

    /// Changes the options. Where that moves manual breaks, the classes keep their overrides.
    /// `option` names the one at fault if `change` throws.
    void edit(const Edit& change, std::string_view option = {});
    void deleteClass(std::size_t index);
    void editOverride(std::size_t index, const std::function<void(Override&)>& change);

    /// Joins the layers that have this name, and takes their style if there are any.
    void share(const std::optional<std::string>& name);

    /// Loads a scale from a file, and locks it. Faults go into the messages.
    void loadScale(const std::filesystem::path& file);
    /// Takes a built-in palette, or the default for an empty name, or a palette file. With the
    /// file's own values, the scale is locked.
    void usePalette(const std::string& nameOrFile, bool keepsValues);

    /// Saves the scale to a file. There must be a scale.
    void saveScale(const std::filesystem::path& file);

    /// Saves the legend as PNG or SVG. There must be a scale.
    void saveLegend(const std::filesystem::path& file);

    /// Makes one step of a drag: `change` gets the options and the scale as they were when the
    /// drag began. The edit is reported once, by drop().
    void drag(const std::function<void(Options&, const Scale&)>& change);
    void drop();
    [[nodiscard]] bool isDragging() const noexcept { return mDrag.has_value(); }

    void cancelFit();
    void setCanvas(QgsMapCanvas* canvas);

    /// Pauses or resumes the draft. QGIS keeps replaced pages, and a hidden one must not read on.
    void setActive(bool isActive);

    [[nodiscard]] QgsMapLayer* layer() const { return mLayer; }
    [[nodiscard]] QgsMapCanvas* canvas() const;
    [[nodiscard]] const ShownValue& value() const noexcept { return mValue; }
    [[nodiscard]] const Style& style() const noexcept { return mFit.style; }

    /// Gives what the controls say, even the options that do not apply, in case the user goes back.
    [[nodiscard]] const Options& wanted() const noexcept { return mWanted; }

    /// Gives the loader of the draft's values, which may be null.
    [[nodiscard]] const DistributionLoader* loader() const noexcept { return mFit.loader.get(); }
    /// Tells whether the layer is fitted by each drawing, and so has no scope or shared scale.
    [[nodiscard]] bool fitsAsItDraws() const;
    /// Tells whether the layer is a mesh or a point cloud, which QGIS's own shader colors.
    [[nodiscard]] bool drawsByShader() const;
    [[nodiscard]] bool isOfFeatures() const;
    [[nodiscard]] bool isOfARaster() const;
    [[nodiscard]] bool isBusy() const;

    /// Gives the heading that the legend has without a `title`.
    [[nodiscard]] std::string dataTitle() const;

    /// Lists why the last fit failed, or else its notes.
    [[nodiscard]] Notes notes() const;

    /// Names the option whose edit has made the fit fail, or gives an empty text.
    [[nodiscard]] std::string faultyOption() const;

    void applyRemedy(const Remedy& remedy);

    /// `onChange` is called after any change, then `onEdit` if it should be applied to the layer.
    Listeners onChange;
    Listeners onEdit;
    /// Called when a remedy has changed the field or expression.
    Listeners onNewValue;

  private:
    struct Drag {
        Options options;
        std::shared_ptr<const Coloring> coloring;
        std::vector<Override> overrides;
    };

    /// What is to be said of a palette file, for as long as the style has its colors.
    struct PaletteFile {
        std::optional<std::vector<Color>> colors;
        Notes notes;
    };

    struct Fault {
        QString problem;
        std::string option;
    };

    [[nodiscard]] Options usableOptions();

    /// Drops the title, the formats and the labels that were typed for other values. The title
    /// stays if `keepsNames`.
    void forgetWords(bool keepsNames);
    void showValue(const ShownValue& value);

    /// Takes the options, and works out a vector layer's value from them.
    void takeValue(const Options& options);
    void complain(const std::exception& error, std::string_view option = {});
    /// Returns whether it has changed an option to suit the values.
    bool ask();
    /// `edited` names the option to blame for a new failure.
    void askAndReport(std::string_view edited = {});
    void catchUp();

    QPointer<QgsMapLayer> mLayer;
    QPointer<QgsMapCanvas> mCanvas;
    ShownValue mValue;
    Options mWanted;
    FitState mFit;
    Fault mFault;
    std::optional<Drag> mDrag;
    PaletteFile mPaletteFile;
    /// A vector layer's values as they were asked for, and what there is to say of reading them so.
    std::optional<ValueOptions> mAsked;
    Notes mNotesOnChoice;
    bool mIsActive = true;
    Suggestions mSuggestions;
    bool mOwesNewPage = false;
};

}  // namespace midtone
