#include "ui/plot/range_editor.h"

#include <qgsrangeslider.h>

#include <QComboBox>
#include <QEvent>
#include <QGridLayout>

#include "ui/controls/number_box.h"
#include "ui/controls/option_rows.h"
#include "ui/plot/distribution_plot.h"

namespace midtone {
namespace {

constexpr int kPlaces = 500;

/// Where the scale ends: at its limits, at the percentiles that clip it, or with the data.
std::pair<double, double> limitsOf(const Recipe& recipe, const Cumulative& values) {
    const auto clip =
        recipe.clip && recipe.clip->size() == 2 ? *recipe.clip : std::vector{0.0, 100.0};
    const double from = recipe.min ? values.shareUpTo(justBelow(*recipe.min)) : 0;
    const double to = recipe.max ? values.shareUpTo(*recipe.max) : 1;
    const auto at = [&](double percent) {
        return values.valueAt(std::lerp(from, to, percent / 100));
    };
    return {recipe.min && !recipe.clip ? *recipe.min : at(clip[0]),
            recipe.max && !recipe.clip ? *recipe.max : at(clip[1])};
}

}  // namespace

RangeEditor::RangeEditor(StyleDraft& draft)
    : mDraft(&draft),
      mPlot(new DistributionPlot(draft)),
      mSlider(new QgsRangeSlider()),
      mMin(new NumberBox()),
      mMax(new NumberBox()),
      mKind(narrowComboBox({{"", tr("Histogram")}, {"", tr("Sorted")}})) {
    mKind->setObjectName("plotKind");
    mKind->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    mKind->setToolTip(tr("Across the plot and the slider: the values' size, or their rank"));
    connect(mKind, qOverload<int>(&QComboBox::activated), this, [this](int index) {
        mChosenByRank = index == 1;
        refresh();
    });

    mSlider->setObjectName("range");
    mSlider->setToolTip(
        tr("Values beyond a handle don't count in the fit, and take the end color"));
    // QGIS's themes make this widget's background transparent, and with that its handles black.
    mSlider->ensurePolished();
    if (mSlider->palette().color(QPalette::Button).alpha() == 0) {
        mSlider->setStyleSheet("QgsRangeSlider:enabled { background-color: #ccc; }");
    }
    mSlider->setRangeLimits(0, kPlaces);
    mSlider->setSingleStep(kPlaces / 100);
    mSlider->setPageStep(kPlaces / 10);
    mSlider->installEventFilter(this);
    connect(mSlider, &QgsRangeSlider::rangeChanged, this, &RangeEditor::handlesMoved);

    for (NumberBox* const box : {mMin, mMax}) {
        box->setObjectName(box == mMin ? "min" : "max");
        box->setAccessibleName(box == mMin ? tr("Low end") : tr("High end"));
        box->setToolTip(
            tr("%1 of the scale. In italics while the data decide it; empty it to let them")
                .arg(box->accessibleName()));
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        box->setButtonSymbols(QAbstractSpinBox::NoButtons);
        const auto set = [this, box](std::optional<double> value) {
            mDraft->edit([&](Options& options) { setLimit(options.recipe, box == mMin, value); });
        };
        connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, set);
        box->onEmptied = [set] { set(std::nullopt); };
    }
    mMax->setAlignment(Qt::AlignRight);

    auto* const grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(2);
    grid->addWidget(mPlot, 0, 0, 1, 3);
    grid->addWidget(mSlider, 1, 0, 1, 3);
    grid->addWidget(mMin, 2, 0);
    grid->addWidget(mKind, 2, 1);
    grid->addWidget(mMax, 2, 2);
    grid->setHorizontalSpacing(2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(2, 1);
    draft.onChange.add(this, [this] { refresh(); });
}

bool RangeEditor::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress) {
        mIsHeld = true;
    } else if (event->type() == QEvent::MouseButtonRelease) {
        mIsHeld = false;
        mDraft->drop();
    }
    return QWidget::eventFilter(watched, event);
}

void RangeEditor::refresh() {
    const Recipe& recipe = mDraft->wanted().recipe;
    // The axis must hold still under the mouse.
    if (!mDraft->isDragging()) {
        const auto values = mDraft->loader() != nullptr ? mDraft->loader()->cumulative() : nullptr;
        mAxis.reset();
        if (values) {
            mAxis.emplace(values, recipe,
                          mChosenByRank.value_or(hasRamp(recipe) && isTooSkewedForBars(*values)));
        }
    }
    mPlot->setAxis(mAxis);
    const Scale* const scale = mDraft->style().scale();
    const bool wraps = scale && scale->table().recipe.period;
    for (QWidget* const control : std::initializer_list<QWidget*>{mSlider, mMin, mMax}) {
        control->setEnabled(mAxis && !mDraft->style().isLocked() && !wraps);
    }
    if (!mAxis) {
        return;
    }
    const PlotAxis axis = *mAxis;
    mKind->setCurrentIndex(axis.isByRank() ? 1 : 0);
    // The method auto may have set limits of its own.
    const Recipe& limited = scale && scale->table().asked ? scale->table().recipe : recipe;
    const auto [low, high] = limitsOf(limited, axis.values());
    mMin->showValue(recipe.clip ? low : recipe.min.value_or(low), recipe.min && !recipe.clip);
    mMax->showValue(recipe.clip ? high : recipe.max.value_or(high), recipe.max && !recipe.clip);
    if (!mIsHeld) {
        mHandles = {limited.min || limited.clip ? qRound(axis.placeOf(low) * kPlaces) : 0,
                    limited.max || limited.clip ? qRound(axis.placeOf(high) * kPlaces) : kPlaces};
        const QSignalBlocker quiet(mSlider);
        mSlider->setRange(mHandles.first, mHandles.second);
    }
}

void RangeEditor::handlesMoved(int lower, int upper) {
    if (!mAxis) {
        return;
    }
    const auto move = [&, axis = *mAxis](Options& options) {
        // At its end of the slider, a handle leaves the limit to the data.
        const auto valueAt = [&](int place, int end) {
            return place == end
                       ? std::nullopt
                       : std::optional(axis.roundValueAt(1.0 * place / kPlaces, 1.0 / kPlaces));
        };
        if (lower != mHandles.first) {
            setLimit(options.recipe, true, valueAt(lower, 0));
        }
        if (upper != mHandles.second) {
            setLimit(options.recipe, false, valueAt(upper, kPlaces));
        }
    };
    if (mIsHeld) {
        mDraft->drag([&](Options& options, const Scale&) { move(options); });
    } else {
        mDraft->edit(move);
    }
}

// Percentiles give way to numbers, with the other end staying where it was.
void RangeEditor::setLimit(Recipe& recipe, bool isLower, std::optional<double> value) const {
    if (recipe.clip && mAxis) {
        std::tie(recipe.min, recipe.max) = limitsOf(recipe, mAxis->values());
        recipe.clip.reset();
    }
    (isLower ? recipe.min : recipe.max) = value;
}

}  // namespace midtone
