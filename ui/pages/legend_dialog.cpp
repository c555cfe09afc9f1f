#include "ui/pages/legend_dialog.h"

#include <qgslayertree.h>
#include <qgslayertreemodel.h>
#include <qgslayertreeview.h>

#include <QDialog>
#include <QDialogButtonBox>
#include <QMouseEvent>
#include <QVBoxLayout>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/live/layer_kinds.h"
#include "ui/controls/error_bubble.h"
#include "ui/rows/legend_rows.h"

namespace midtone {
namespace {

void openLegendDialog(QgsMapLayer& layer, const LayerStyle& present, QWidget* parent) {
    auto* const dialog = new QDialog(parent);
    dialog->setObjectName("legendSettings");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Legend Settings"));
    dialog->setMinimumWidth(22 * dialog->fontMetrics().height());
    auto* const draft = new StyleDraft(layer, dialog);
    auto* const rows = new OptionRows(*draft);
    addLegendRows(*rows, *draft);
    auto* const buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->setObjectName("buttonBox");
    auto* const column = new QVBoxLayout(dialog);
    column->addWidget(rows);
    column->addStretch();
    column->addWidget(buttons);
    new ErrorBubble(*draft, *dialog);
    draft->open(present);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, &layer, [&layer, draft] {
        kindOf(layer, draft->style().options).replaceStyle(layer, {draft->value(), draft->style()});
        layer.emitStyleChanged();
        layer.triggerRepaint();
        QgsProject::instance()->setDirty();
    });
    dialog->open();
}

class DoubleClicks : public QObject {
  public:
    explicit DoubleClicks(QgsLayerTreeView& view) : QObject(&view), mView(&view) {
        view.viewport()->installEventFilter(this);
    }

  protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const auto* const click = event->type() == QEvent::MouseButtonDblClick
                                      ? dynamic_cast<QMouseEvent*>(event)
                                      : nullptr;
        const auto* const node = click != nullptr && click->button() == Qt::LeftButton
                                     ? mView->index2legendNode(mView->indexAt(click->pos()))
                                     : nullptr;
        QgsMapLayer* const layer =
            node != nullptr && node->data(compat::kRuleKeyRole) == kBarLegendKey
                ? node->layerNode()->layer()
                : nullptr;
        const auto present = layer != nullptr ? styleOf(*layer) : std::nullopt;
        if (present) {
            openLegendDialog(*layer, *present, mView->window());
        }
        return present.has_value();
    }

  private:
    QgsLayerTreeView* mView;
};

}  // namespace

void openLegendsOnDoubleClick(QgsLayerTreeView& view) {
    new DoubleClicks(view);
}

}  // namespace midtone
