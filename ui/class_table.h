#pragma once

#include <QCoreApplication>
#include <QTreeWidget>

#include "ui/style_draft.h"

namespace midtone {

struct LegendRow;

/// The legend's rows with their ranges and counts. A class's color and label can be overridden.
class ClassTable : public QTreeWidget {
    Q_DECLARE_TR_FUNCTIONS(ClassTable)

  public:
    explicit ClassTable(StyleDraft& draft, QWidget* parent = nullptr);

  protected:
    void resizeEvent(QResizeEvent* event) override;

  private:
    void refresh();
    void addRow();
    void showRow(QTreeWidgetItem& item, const std::vector<LegendRow>& rows, std::size_t place,
                 const Scale& scale);

    StyleDraft* mDraft;
};

}  // namespace midtone
