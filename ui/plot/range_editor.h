#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <optional>

#include "ui/draft/style_draft.h"
#include "ui/plot/plot_axis.h"

class QComboBox;
class QgsRangeSlider;

namespace midtone {

class DistributionPlot;
class NumberBox;

/// The plot, with a two-handle slider and two numbers under it for where the scale ends.
class RangeEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(RangeEditor)

  public:
    explicit RangeEditor(StyleDraft& draft);

  protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

  private:
    void refresh();
    void handlesMoved(int lower, int upper);
    void setLimit(Recipe& recipe, bool isLower, std::optional<double> value) const;

    StyleDraft* mDraft;
    DistributionPlot* mPlot;
    QgsRangeSlider* mSlider;
    NumberBox* mMin;
    NumberBox* mMax;
    QComboBox* mKind;
    std::optional<PlotAxis> mAxis;
    /// Where the handles stood before the present move.
    std::pair<int, int> mHandles;
    std::optional<bool> mChosenByRank;
    bool mIsHeld = false;
};

}  // namespace midtone
