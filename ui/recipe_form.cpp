#include "ui/recipe_form.h"

#include <qgscolorrampbutton.h>
#include <qgsspinbox.h>

#include <QComboBox>
#include <QLabel>
#include <QScopedValueRollback>
#include <utility>

#include "engine/options.h"
#include "ui/number_box.h"
#include "ui/ramp_colors.h"

namespace midtone {
namespace {

constexpr int kFirstRecipeRow = 2;

template <typename Enum>
void addChoice(QComboBox& box, Enum value, const QString& text, const QString& toolTip) {
    box.addItem(text, static_cast<int>(value));
    box.setItemData(box.count() - 1, toolTip, Qt::ToolTipRole);
    box.setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
}

template <typename Enum>
void choose(QComboBox& box, Enum value) {
    box.setCurrentIndex(box.findData(static_cast<int>(value)));
}

}  // namespace

RecipeForm::RecipeForm(std::function<void(const Recipe&)> onEdit, QWidget* parent)
    : QWidget(parent),
      mOnEdit(std::move(onEdit)),
      mGrid(new QGridLayout(this)),
      mCenter(new NumberBox()),
      mMethod(new QComboBox()),
      mSides(new QComboBox()),
      mClasses(new QgsSpinBox()),
      mRamp(new QgsColorRampButton()) {
    mGrid->setContentsMargins(0, 0, 0, 0);
    mGrid->setColumnStretch(1, 1);

    mCenter->setObjectName("center");
    mCenter->setToolTip(tr("The value that gets the ramp's middle color"));
    connect(mCenter, qOverload<double>(&QDoubleSpinBox::valueChanged), this,
            [this](double center) { edit([&](Recipe& recipe) { recipe.center = center; }); });

    mMethod->setObjectName("method");
    addChoice(*mMethod, Method::Linear, tr("Linear"), tr("Color follows value evenly"));
    addChoice(*mMethod, Method::Log, tr("Logarithmic"), tr("Equal ratios are equally far apart"));
    addChoice(*mMethod, Method::Symlog, tr("Symmetric log"),
              tr("Compresses large values of either sign"));
    addChoice(*mMethod, Method::Power, tr("Power"),
              tr("Color follows the square root, or another power"));
    addChoice(*mMethod, Method::Equalize, tr("Equalize"),
              tr("Color follows rank, so skewed data use the whole ramp"));
    addChoice(*mMethod, Method::Round, tr("Round classes"), tr("Classes of one round width"));
    addChoice(*mMethod, Method::Equal, tr("Equal intervals"), tr("The range, cut evenly"));
    addChoice(*mMethod, Method::Quantile, tr("Quantiles"), tr("Equally many values in each class"));
    addChoice(*mMethod, Method::Natural, tr("Natural breaks"),
              tr("Classes of values that lie close together"));
    connect(mMethod, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] {
        edit([&](Recipe& recipe) { recipe.method = Method{mMethod->currentData().toInt()}; });
    });

    mSides->setObjectName("sides");
    addChoice(*mSides, Sides::Proportional, tr("Proportional"),
              tr("Values equally far from the center are equally strong"));
    addChoice(*mSides, Sides::Full, tr("Full range on each"),
              tr("Each side reaches its end color, however short it is"));
    connect(mSides, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] {
        edit([&](Recipe& recipe) { recipe.sides = Sides{mSides->currentData().toInt()}; });
    });

    mClasses->setObjectName("classes");
    mClasses->setToolTip(tr("At most this many classes"));
    mClasses->setRange(1, kMaxClasses);
    mClasses->setShowClearButton(false);
    mClasses->setKeyboardTracking(false);
    connect(mClasses, qOverload<int>(&QSpinBox::valueChanged), this,
            [this](int classes) { edit([&](Recipe& recipe) { recipe.classes = classes; }); });

    mRamp->setObjectName("ramp");
    mRamp->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    mRamp->setMinimumHeight(mCenter->sizeHint().height());
    connect(mRamp, &QgsColorRampButton::colorRampChanged, this, [this] {
        if (const std::unique_ptr<QgsColorRamp> ramp{mRamp->colorRamp()}) {
            edit([&](Recipe& recipe) {
                recipe.colors = colorsOfRamp(*ramp);
                recipe.stops.reset();
                recipe.palette.reset();
                recipe.reverse.reset();
                recipe.bias.reset();
            });
        }
    });

    int row = kFirstRecipeRow;
    addRow(row++, tr("Center"), mCenter);
    addRow(row++, tr("Method"), mMethod);
    addRow(row++, tr("Sides"), mSides);
    addRow(row++, tr("Classes"), mClasses);
    addRow(row, tr("Color ramp"), mRamp);
}

void RecipeForm::addLayerRow(const QString& label, QWidget* control) {
    Q_ASSERT(mLayerRows < kFirstRecipeRow);
    addRow(mLayerRows++, label, control);
    // The keyboard should reach the rows from top to bottom, not in the order they were made.
    QWidget* previous = control;
    for (QWidget* const next :
         std::initializer_list<QWidget*>{mCenter, mMethod, mSides, mClasses, mRamp}) {
        setTabOrder(std::exchange(previous, next), next);
    }
}

void RecipeForm::setRecipe(const Recipe& recipe) {
    const QScopedValueRollback beingSet(mIsBeingSet, true);
    mRecipe = recipe;
    mCenter->setValue(typedCenter(recipe).value_or(0));
    choose(*mMethod, methodOf(recipe));
    choose(*mSides, recipe.sides.value_or(Sides::Proportional));
    mClasses->setValue(classesOf(recipe));
    mRamp->setColorRamp(rampOfRecipe(recipe).get());
    showWhatApplies();
}

void RecipeForm::addRow(int row, const QString& label, QWidget* control) {
    auto* const caption = new QLabel(label);
    caption->setBuddy(control);
    mGrid->addWidget(caption, row, 0);
    mGrid->addWidget(control, row, 1);
}

void RecipeForm::setRowVisible(QWidget* control, bool isVisible) {
    control->setVisible(isVisible);
    mGrid->itemAt(mGrid->indexOf(control) - 1)->widget()->setVisible(isVisible);
}

void RecipeForm::showWhatApplies() {
    setRowVisible(mCenter, mRecipe.center.has_value());
    setRowVisible(mSides, optionApplies("sides", mRecipe));
    setRowVisible(mClasses, optionApplies("classes", mRecipe));
}

void RecipeForm::edit(const std::function<void(Recipe&)>& change) {
    if (!mIsBeingSet) {
        change(mRecipe);
        showWhatApplies();
        mOnEdit(withoutUnusedOptions(mRecipe));
    }
}

}  // namespace midtone
