#pragma once

#include <QWidget>

#include "ui/classes/class_table.h"

class QgsSymbolButton;
class QToolButton;

namespace midtone {

/// The line under the table: it adds, splits and deletes classes, and edits the chosen one's
/// symbol.
class ClassButtons : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ClassButtons)

  public:
    /// `symbols` is null for a layer that has none.
    ClassButtons(StyleDraft& draft, ClassTable& table, RowSymbols* symbols);

  private:
    QToolButton* addButton(const char* name, const char* icon, const QString& toolTip,
                           const std::function<void()>& action);
    [[nodiscard]] std::optional<std::size_t> chosenClass() const;
    void resetSymbol();
    void deleteClass();
    void refresh();

    StyleDraft* mDraft;
    ClassTable* mTable;
    RowSymbols* mSymbols;
    QToolButton* mAdd = nullptr;
    QToolButton* mSplit = nullptr;
    QToolButton* mDelete = nullptr;
    QgsSymbolButton* mSymbol = nullptr;
    QToolButton* mReset = nullptr;
};

}  // namespace midtone
