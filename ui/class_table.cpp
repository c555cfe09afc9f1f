#include "ui/class_table.h"

#include <qgscolorbutton.h>

#include <QHeaderView>
#include <QStyledItemDelegate>
#include <utility>

#include "engine/legend/rows.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

enum Column { ColorColumn, LabelColumn, RangeColumn, CountColumn };

constexpr int kClassRole = Qt::UserRole;
constexpr int kMostRowsInView = 12;

class OnlyLabelsAreEdited : public QStyledItemDelegate {
  public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        return index.column() == LabelColumn
                   ? QStyledItemDelegate::createEditor(parent, option, index)
                   : nullptr;
    }
};

/// With more digits than a label has, and brackets that say which class owns a break.
QString rangeText(const std::vector<LegendRow>& rows, std::size_t i, int digits) {
    const auto [low, high] = rows[i].limits;
    const NumberFormat format{.notation = NumberFormat::Notation::General,
                              .precision = digits,
                              .separators = localSeparators()};
    return QStringLiteral("%1%2; %3%4")
        .arg(i == 0 || rows[i - 1].highest < low ? "[" : "(", qtText(formatted(low, format)),
             qtText(formatted(high, format)), rows[i].highest < high ? ")" : "]");
}

/// The scale has counts only for its steps, and a row's round limits lie within those.
void countBetweenLimits(std::vector<LegendRow>& rows, const Cumulative& values) {
    std::uint64_t before = 0;
    for (LegendRow& row : rows) {
        if (row.count) {
            const std::uint64_t upTo = values.countUpTo(row.highest);
            row.count = upTo - std::exchange(before, upTo);
        }
    }
}

}  // namespace

ClassTable::ClassTable(StyleDraft& draft, QWidget* parent) : QTreeWidget(parent), mDraft(&draft) {
    setObjectName("classTable");
    setHeaderLabels({QString(), tr("Label"), tr("Range"), tr("Count")});
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setItemDelegate(new OnlyLabelsAreEdited(this));
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(1);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    header()->setSectionResizeMode(ColorColumn, QHeaderView::Fixed);
    header()->setSectionResizeMode(CountColumn, QHeaderView::ResizeToContents);
    header()->resizeSection(ColorColumn, 5 * fontMetrics().height() / 2);
    connect(this, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        const QString text = item->text(LabelColumn);
        mDraft->editOverride(item->data(ColorColumn, kClassRole).toUInt(), [&](Override& override) {
            override.label = text.isEmpty() ? std::nullopt : std::optional(text.toStdString());
        });
    });
    draft.onChange.add(this, [this] { refresh(); });
}

// Where there is no room for both, the range is in the label's tooltip.
void ClassTable::resizeEvent(QResizeEvent* event) {
    setColumnHidden(RangeColumn, width() < 20 * fontMetrics().height());
    QTreeWidget::resizeEvent(event);
}

// Rows are kept from one fit to the next, since a color's dialog ends with its button.
void ClassTable::refresh() {
    const QSignalBlocker quiet(this);
    const auto scale = mDraft->style().scale;
    auto rows = scale ? legendRows(*scale) : std::vector<LegendRow>();
    if (const DistributionLoader* const loader = mDraft->loader();
        scale && scale->table().isContinuous() && loader != nullptr && loader->cumulative()) {
        countBetweenLimits(rows, *loader->cumulative());
    }
    const auto count = static_cast<int>(rows.size());
    while (topLevelItemCount() > count) {
        delete topLevelItem(count);
    }
    while (topLevelItemCount() < count) {
        addRow();
    }
    for (int i = 0; i < count; ++i) {
        showRow(*topLevelItem(i), rows, static_cast<std::size_t>(i), *scale);
    }
    setVisible(count > 0);
    setFixedHeight(header()->sizeHint().height() +
                   std::min(count, kMostRowsInView) * sizeHintForRow(0) + 2 * frameWidth());
}

void ClassTable::addRow() {
    auto* const item = new QTreeWidgetItem(this);
    item->setTextAlignment(CountColumn, Qt::AlignRight | Qt::AlignVCenter);
    auto* const button = new QgsColorButton(nullptr, tr("Class Color"));
    button->setAllowOpacity(true);
    button->setShowNull(true, tr("From the Ramp"));
    button->setFixedSize(columnWidth(ColorColumn), fontMetrics().height() + 4);
    item->setSizeHint(ColorColumn, button->size());
    connect(button, &QgsColorButton::colorChanged, this, [this, item](const QColor& color) {
        mDraft->editOverride(item->data(ColorColumn, kClassRole).toUInt(), [&](Override& override) {
            override.color = color.isValid() ? std::optional(engineColor(color)) : std::nullopt;
        });
    });
    setItemWidget(item, ColorColumn, button);
}

void ClassTable::showRow(QTreeWidgetItem& item, const std::vector<LegendRow>& rows,
                         std::size_t place, const Scale& scale) {
    const LegendRow& row = rows[place];
    const ScaleTable& table = scale.table();
    const std::size_t first = row.firstClass.value_or(kMissingIndex);
    const bool isOfClasses = row.firstClass.has_value();
    const bool isEditable =
        isOfClasses && !methodOf(table.recipe).isContinuous && !mDraft->style().isLocked();
    item.setData(ColorColumn, kClassRole, static_cast<uint>(first));
    item.setFlags(item.flags().setFlag(Qt::ItemIsEditable, isEditable));
    item.setText(LabelColumn, qtText(row.label));
    item.setText(RangeColumn, isOfClasses ? rangeText(rows, place, 4) : QString());
    item.setToolTip(RangeColumn, isOfClasses ? rangeText(rows, place, 15) : QString());
    item.setToolTip(
        LabelColumn,
        "<p>" + qtText(row.label).toHtmlEscaped() + "<br>" + item.toolTip(RangeColumn) + "</p>" +
            (isEditable ? tr("Double-click to change it; clear it to go back.") : QString()));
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
