#pragma once

#include <QCoreApplication>
#include <QGridLayout>
#include <QWidget>
#include <functional>

#include "engine/recipe.h"

class QComboBox;
class QgsColorRampButton;
class QgsSpinBox;

namespace midtone {

class NumberBox;

/// The controls for a recipe, each shown only while it applies. Options that have no control here
/// pass through unchanged.
class RecipeForm : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(RecipeForm)

  public:
    /// `onEdit` gets the recipe after each change that the user makes.
    explicit RecipeForm(std::function<void(const Recipe&)> onEdit, QWidget* parent = nullptr);

    /// Adds a row above the recipe's own, for what is colored and with which symbol.
    void addLayerRow(const QString& label, QWidget* control);

    void setRecipe(const Recipe& recipe);

  private:
    void addRow(int row, const QString& label, QWidget* control);
    void setRowVisible(QWidget* control, bool isVisible);
    void showWhatApplies();
    void edit(const std::function<void(Recipe&)>& change);

    std::function<void(const Recipe&)> mOnEdit;
    /// Keeps the options that don't apply just now, in case the user goes back.
    Recipe mRecipe;
    bool mIsBeingSet = false;
    int mLayerRows = 0;
    QGridLayout* mGrid;
    NumberBox* mCenter;
    QComboBox* mMethod;
    QComboBox* mSides;
    QgsSpinBox* mClasses;
    QgsColorRampButton* mRamp;
};

}  // namespace midtone
