#include "ui/style_editor.h"

#include <qgsguiutils.h>

#include <QHeaderView>
#include <QLabel>
#include <QTreeWidget>
#include <QVBoxLayout>
#include <utility>

#include "engine/fit.h"
#include "engine/legend_rows.h"
#include "engine/warnings.h"
#include "renderer/qgis/qt_values.h"
#include "ui/recipe_form.h"

namespace midtone {

StyleEditor::StyleEditor(ValueReader readValues, std::function<void()> onChange, QWidget* parent)
    : QWidget(parent),
      mReadValues(std::move(readValues)),
      mOnChange(std::move(onChange)),
      mForm(new RecipeForm([this](const Recipe& recipe) {
          mCenterIsSuggested &= recipe.center == mStyle.options.recipe.center;
          mStyle.options.recipe = recipe;
          refit(false);
      })),
      mMessage(new QLabel()),
      mClasses(new QTreeWidget()) {
    mMessage->setObjectName("message");
    mMessage->setTextFormat(Qt::PlainText);
    mMessage->setWordWrap(true);
    mMessage->setTextInteractionFlags(Qt::TextSelectableByMouse);
    mMessage->setStyleSheet("background: rgba(255, 170, 0, 60); padding: 0.4em");

    mClasses->setObjectName("classTable");
    mClasses->setHeaderLabels({tr("Values"), tr("Count")});
    mClasses->setRootIsDecorated(false);
    mClasses->setSelectionMode(QAbstractItemView::NoSelection);
    mClasses->setMinimumHeight(fontMetrics().height() * 14);
    mClasses->header()->setStretchLastSection(false);
    mClasses->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    mClasses->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);

    auto* const column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(mForm);
    column->addWidget(mMessage);
    column->addWidget(mClasses, 1);

    auto* const frame = new QVBoxLayout(parent);
    frame->setContentsMargins(0, 0, 0, 0);
    frame->addWidget(this);
}

void StyleEditor::addLayerRow(const QString& label, QWidget* control) {
    mForm->addLayerRow(label, control);
}

void StyleEditor::open(const Style& style) {
    mStyle = style;
    mForm->setRecipe(style.options.recipe);
    style.scale ? showResult({}) : refit(false);
}

void StyleEditor::start(const Options& options) {
    mStyle = {options, nullptr};
    mCenterIsSuggested = options.recipe.center.has_value();
    mForm->setRecipe(options.recipe);
    refit(mCenterIsSuggested);
}

void StyleEditor::valuesChanged() {
    mDistribution.reset();
    // The old scale says nothing about the new values.
    mStyle.scale.reset();
    refit(mCenterIsSuggested);
}

void StyleEditor::refit(bool movesCenter) {
    QString problem;
    try {
        const QgsTemporaryCursorOverride waiting(Qt::WaitCursor);
        Recipe& recipe = mStyle.options.recipe;
        if (const auto weight = weightToRead(recipe);
            !mDistribution || (weight && weight != mWeight)) {
            mDistribution = mReadValues(mStyle.options);
            mWeight = weight;
        }
        if (movesCenter) {
            recipe.center = suggestedCenter(*mDistribution);
            mForm->setRecipe(recipe);
        }
        mStyle.scale =
            std::make_shared<const Scale>(fit(*mDistribution, recipe, localSeparators()));
        for (const std::string& warning : warningsFor(*mStyle.scale, *mDistribution)) {
            problem += (problem.isEmpty() ? "" : "\n") + qtText(warning);
        }
    } catch (const std::exception& error) {
        problem = qtText(error.what());
        if (mStyle.scale) {
            problem += " " + tr("The map keeps its last classes.");
            mStyle.options.recipe = mStyle.scale->table().recipe;
        }
    }
    showResult(problem);
    mOnChange();
}

void StyleEditor::showResult(const QString& problem) {
    mMessage->setText(problem);
    mMessage->setVisible(!problem.isEmpty());
    mClasses->clear();
    if (!mStyle.scale) {
        return;
    }
    const Scale& scale = *mStyle.scale;
    for (const LegendRow& row : legendRows(scale)) {
        auto* const item = new QTreeWidgetItem(
            mClasses,
            {qtText(row.label), row.count ? locale().toString(qulonglong{*row.count}) : QString()});
        item->setData(0, Qt::DecorationRole, qtColor(row.color));
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    }
}

}  // namespace midtone
