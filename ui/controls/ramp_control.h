#pragma once

#include <QCoreApplication>
#include <QWidget>

#include "ui/draft/style_draft.h"

class QCheckBox;
class QMenu;
class QgsColorRampButton;

namespace midtone {

/// QGIS's ramp button, and beside it a menu of the built-in palettes and of palette files, and
/// Reverse.
class RampControl : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(RampControl)

  public:
    explicit RampControl(StyleDraft& draft);

  private:
    void fillMenu(QMenu& menu);
    void chooseFile(bool keepsValues);
    [[nodiscard]] Recipe recipeShown() const;
    void refresh();

    StyleDraft* mDraft;
    QgsColorRampButton* mButton;
    QCheckBox* mReverse;
    std::vector<Stop> mShown;
};

}  // namespace midtone
