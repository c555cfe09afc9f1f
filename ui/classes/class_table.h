#pragma once

#include <QCoreApplication>
#include <QTreeWidget>
#include <optional>

#include "engine/legend/rows.h"
#include "ui/draft/style_draft.h"

class QgsSymbol;

namespace midtone {

/// Gives the table the symbols of a vector layer's classes, by the numbers of the legend's rows.
class RowSymbols {
  public:
    virtual ~RowSymbols() = default;
    [[nodiscard]] virtual const QgsSymbol& symbolOf(std::size_t row) = 0;
    /// Tells whether the user has given the row a symbol of its own.
    [[nodiscard]] virtual bool hasOwnSymbol(std::size_t row) = 0;
    /// With null, the row has the base symbol again.
    virtual void setSymbolOf(std::size_t row, const QgsSymbol* symbol) = 0;
};

/// The legend's rows with their ranges and counts. A class's color, label and upper break can be
/// changed.
class ClassTable : public QTreeWidget {
    Q_DECLARE_TR_FUNCTIONS(ClassTable)

  public:
    /// `symbols` is null for a layer that has none.
    ClassTable(StyleDraft& draft, RowSymbols* symbols);

    /// Gives the number of the chosen row, if there is one.
    [[nodiscard]] std::optional<std::size_t> chosenRow() const;
    [[nodiscard]] const std::vector<LegendRow>& rows() const noexcept { return mRows; }

  protected:
    void resizeEvent(QResizeEvent* event) override;

  private:
    void refresh();
    void addRow();
    void showRow(std::size_t place, const Scale& scale);
    void setColor(const LegendRow& row, const QColor& color);
    void setLabel(const LegendRow& row, const QString& text);
    void setEnd(std::size_t place, double end);
    [[nodiscard]] LegendRow rowOf(QTreeWidgetItem* item) const;

    StyleDraft* mDraft;
    RowSymbols* mSymbols;
    std::vector<LegendRow> mRows;
};

}  // namespace midtone
