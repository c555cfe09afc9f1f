#include "ui/classes/class_table.h"

#include <qgscolorbutton.h>
#include <qgssymbollayerutils.h>

#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTimer>
#include <limits>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/legend/rows.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/number_box.h"

namespace midtone {
namespace {

enum Column { ColorColumn, LabelColumn, RangeColumn, CountColumn, EndColumn };

/// The number in a cell of EndColumn, with all its digits.
constexpr int kEndRole = Qt::UserRole;
constexpr int kMostRowsInView = 12;

class CellEditors : public QStyledItemDelegate {
  public:
    using SetEnd = std::function<void(std::size_t, double)>;

    CellEditors(QObject* parent, SetEnd setEnd)
        : QStyledItemDelegate(parent), mSetEnd(std::move(setEnd)) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        if (index.data(kEndRole).isValid()) {
            auto* const box = new NumberBox(parent);
            box->setButtonSymbols(QAbstractSpinBox::NoButtons);
            return box;
        }
        return index.column() == LabelColumn
                   ? QStyledItemDelegate::createEditor(parent, option, index)
                   : nullptr;
    }

    // The column is only as wide as its present numbers.
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override {
        QStyleOptionViewItem wider = option;
        if (index.data(kEndRole).isValid()) {
            wider.rect.setLeft(std::min(option.rect.left(),
                                        option.rect.right() - 6 * option.fontMetrics.height()));
        }
        QStyledItemDelegate::updateEditorGeometry(editor, wider, index);
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (auto* const box = dynamic_cast<NumberBox*>(editor)) {
            box->showValue(index.data(kEndRole).toDouble(), true);
            box->selectAll();
        } else {
            QStyledItemDelegate::setEditorData(editor, index);
        }
    }

    void setModelData(QWidget* editor, QAbstractItemModel* model,
                      const QModelIndex& index) const override {
        auto* const box = dynamic_cast<NumberBox*>(editor);
        if (box == nullptr) {
            QStyledItemDelegate::setModelData(editor, model, index);
            return;
        }
        box->interpretText();
        if (box->value() != index.data(kEndRole).toDouble()) {
            // Later, since the edit may take this row away.
            QTimer::singleShot(0, this, [this, row = index.row(), end = box->value()] {
                mSetEnd(static_cast<std::size_t>(row), end);
            });
        }
    }

  private:
    SetEnd mSetEnd;
};

QString numberText(double number, int digits) {
    return qtText(formatted(number, {.notation = NumberFormat::Notation::General,
                                     .precision = digits,
                                     .separators = localSeparators()}));
}

/// A break that someone chose has all its digits, and one from the data only four.
QString endText(double end) {
    constexpr int kChosenDigits = 7;
    const bool isChosen = roundToDigits(end, kChosenDigits) == end;
    // Whole digits are never rounded away, however many there are.
    return numberText(isChosen ? end : roundForDisplay(end, 4),
                      std::numeric_limits<double>::digits10);
}

/// With more digits than a label has, and brackets that say which class owns a break.
QString rangeText(const std::vector<LegendRow>& rows, std::size_t i, int digits) {
    const auto [low, high] = rows[i].limits;
    return QStringLiteral("%1%2; %3%4")
        .arg(i == 0 || rows[i - 1].highest < low ? "[" : "(", numberText(low, digits),
             numberText(high, digits), rows[i].highest < high ? ")" : "]");
}

}  // namespace

ClassTable::ClassTable(StyleDraft& draft, RowSymbols* symbols) : mDraft(&draft), mSymbols(symbols) {
    setObjectName("classTable");
    setHeaderLabels({QString(), tr("Label"), tr("Range"), tr("Count"), tr("Up to")});
    header()->moveSection(EndColumn, CountColumn);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setItemDelegate(
        new CellEditors(this, [this](std::size_t row, double end) { setEnd(row, end); }));
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(1);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    for (const Column column : {ColorColumn, EndColumn, CountColumn}) {
        header()->setSectionResizeMode(column, QHeaderView::Fixed);
    }
    header()->resizeSection(ColorColumn, 5 * fontMetrics().height() / 2);
    connect(this, &QTreeWidget::itemChanged, this,
            [this](QTreeWidgetItem* item) { setLabel(rowOf(item), item->text(LabelColumn)); });
    draft.onChange.add(this, [this] { refresh(); });
}

// Where there is no room for both, the range is in the label's tooltip.
void ClassTable::resizeEvent(QResizeEvent* event) {
    setColumnHidden(RangeColumn, width() < 26 * fontMetrics().height());
    QTreeWidget::resizeEvent(event);
}

// Rows are kept from one fit to the next, since a color's dialog ends with its button.
void ClassTable::refresh() {
    const QSignalBlocker quiet(this);
    const Scale* const scale = mDraft->style().scale();
    const DistributionLoader* const loader = mDraft->loader();
    if (scale == nullptr || !hasRamp(scale->table().recipe)) {
        mRows = {};
    } else if (loader != nullptr && loader->cumulative()) {
        mRows = countedRows(*scale, *loader->cumulative());
    } else {
        mRows = legendRows(*scale);
    }
    const auto count = static_cast<int>(mRows.size());
    while (topLevelItemCount() > count) {
        delete topLevelItem(count);
    }
    while (topLevelItemCount() < count) {
        addRow();
    }
    for (std::size_t i = 0; i < mRows.size(); ++i) {
        showRow(i, *scale);
    }
    // Qt would add room for a sorting arrow, which the labels need in a narrow panel.
    for (const Column column : {EndColumn, CountColumn}) {
        const int title = fontMetrics().horizontalAdvance(headerItem()->text(column) + "  ");
        setColumnWidth(column, std::max(title, sizeHintForColumn(column)));
    }
    setColumnHidden(EndColumn, !scale || !scale->table().hasFreeBreaks());
    setVisible(count > 0);
    setFixedHeight(header()->sizeHint().height() +
                   std::min(count, kMostRowsInView) * sizeHintForRow(0) + 2 * frameWidth());
}

void ClassTable::addRow() {
    auto* const item = new QTreeWidgetItem(this);
    item->setTextAlignment(CountColumn, Qt::AlignRight | Qt::AlignVCenter);
    item->setTextAlignment(EndColumn, Qt::AlignRight | Qt::AlignVCenter);
    auto* const button = new QgsColorButton(nullptr, tr("Class Color"));
    button->setAllowOpacity(true);
    button->setShowNull(true, tr("From the Ramp"));
    button->setFixedSize(columnWidth(ColorColumn), fontMetrics().height() + 4);
    item->setSizeHint(ColorColumn, button->size());
    connect(button, &QgsColorButton::colorChanged, this,
            [this, item](const QColor& color) { setColor(rowOf(item), color); });
    setItemWidget(item, ColorColumn, button);
}

std::optional<std::size_t> ClassTable::chosenRow() const {
    const int row = selectedItems().isEmpty() ? -1 : indexOfTopLevelItem(selectedItems().front());
    return row >= 0 ? std::optional(static_cast<std::size_t>(row)) : std::nullopt;
}

LegendRow ClassTable::rowOf(QTreeWidgetItem* item) const {
    return mRows.at(static_cast<std::size_t>(indexOfTopLevelItem(item)));
}

void ClassTable::setColor(const LegendRow& row, const QColor& color) {
    const auto chosen = color.isValid() ? std::optional(engineColor(color)) : std::nullopt;
    if (row.firstClass) {
        mDraft->editOverride(*row.firstClass, [&](Override& override) { override.color = chosen; });
        return;
    }
    mDraft->edit([&](Options& options) {
        Recipe& recipe = options.recipe;
        if (!row.count) {
            recipe.missing = chosen;
        } else if (row.first == 0) {
            recipe.under = chosen;
        } else {
            recipe.over = chosen;
        }
    });
}

void ClassTable::setLabel(const LegendRow& row, const QString& text) {
    const auto label = text.isEmpty() ? std::nullopt : std::optional(text.toStdString());
    if (row.firstClass) {
        mDraft->editOverride(*row.firstClass, [&](Override& override) { override.label = label; });
    } else {
        mDraft->edit([&](Options& options) { options.recipe.missingLabel = label; });
    }
}

void ClassTable::setEnd(std::size_t place, double end) {
    const Scale* const scale = mDraft->style().scale();
    if (const auto index = scale && place < mRows.size() ? mRows[place].firstClass : std::nullopt) {
        mDraft->edit([&](Options& options) {
            options.recipe = withClassEndingAt(options.recipe, *scale, *index, end);
        });
    }
}

void ClassTable::showRow(std::size_t place, const Scale& scale) {
    QTreeWidgetItem& item = *topLevelItem(static_cast<int>(place));
    const LegendRow& row = mRows[place];
    const bool isOfClasses = row.firstClass.has_value();
    const bool isEditable =
        !(isOfClasses && scale.table().isContinuous()) && !mDraft->style().isLocked();
    // The rows beyond the ends are named by those ends.
    const bool hasFreeLabel = isEditable && (isOfClasses || !row.count);
    item.setFlags(item.flags().setFlag(Qt::ItemIsEditable, hasFreeLabel));
    item.setText(LabelColumn, qtText(row.label));
    if (mSymbols != nullptr && !mDraft->isDragging()) {
        const int side = fontMetrics().height();
        item.setIcon(LabelColumn, mSymbols->hasOwnSymbol(place)
                                      ? QgsSymbolLayerUtils::symbolPreviewIcon(
                                            &mSymbols->symbolOf(place), {side, side})
                                      : QIcon());
    }
    item.setText(EndColumn, isOfClasses ? endText(row.limits.high) : QString());
    item.setData(EndColumn, kEndRole, isOfClasses ? QVariant(row.limits.high) : QVariant());
    item.setToolTip(EndColumn, isOfClasses && isEditable ? tr("Double-click to type another break")
                                                         : QString());
    item.setText(RangeColumn, isOfClasses ? rangeText(mRows, place, 4) : QString());
    item.setToolTip(RangeColumn, isOfClasses ? rangeText(mRows, place, 15) : QString());
    item.setToolTip(
        LabelColumn,
        "<p>" + qtText(row.label).toHtmlEscaped() + "<br>" + item.toolTip(RangeColumn) + "</p>" +
            (hasFreeLabel ? tr("Double-click to change it; clear it to go back.") : QString()));
    item.setText(CountColumn, row.count ? locale().toString(qulonglong{*row.count}) : QString());

    // A disabled button would gray its color, so that of a fixed row only ignores the mouse.
    auto* const button = qobject_cast<QgsColorButton*>(itemWidget(&item, ColorColumn));
    const QSignalBlocker quiet(button);
    button->setColor(qtColor(row.color));
    button->setShowMenu(isEditable);
    button->setAttribute(Qt::WA_TransparentForMouseEvents, !isEditable);
    button->setFocusPolicy(isEditable ? Qt::TabFocus : Qt::NoFocus);
}

}  // namespace midtone
