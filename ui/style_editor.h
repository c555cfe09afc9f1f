#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <functional>
#include <optional>

#include "engine/distribution.h"
#include "renderer/qgis/style_xml.h"

class QLabel;
class QTreeWidget;

namespace midtone {

class RecipeForm;

/// The part of the panel that rasters and vectors share. It refits after every edit, and shows
/// the classes, or why there are none.
class StyleEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StyleEditor)

  public:
    /// It may throw, and may add to the selection what it learns about the layer.
    using ValueReader = std::function<Distribution(Options&)>;

    /// `readValues` is called once a fit is needed, and its result is kept.
    StyleEditor(ValueReader readValues, std::function<void()> onChange, QWidget* parent);

    void addLayerRow(const QString& label, QWidget* control);

    /// Shows a layer's present style as it is, without reading the data.
    void open(const Style& style);

    /// Fits a first style. If the options have a center, it is moved to suit the data.
    void start(const Options& options);

    /// Reads the values again and refits. A center that the user has not set moves along.
    void valuesChanged();

    [[nodiscard]] const Style& style() const noexcept { return mStyle; }

  private:
    void refit(bool movesCenter);
    void showResult(const QString& problem);

    ValueReader mReadValues;
    std::function<void()> mOnChange;
    std::optional<Distribution> mDistribution;
    /// The weight that was read with the distribution.
    std::optional<std::string> mWeight;
    Style mStyle;
    bool mCenterIsSuggested = false;
    RecipeForm* mForm;
    QLabel* mMessage;
    QTreeWidget* mClasses;
};

}  // namespace midtone
