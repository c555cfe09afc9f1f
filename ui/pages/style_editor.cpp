#include "ui/pages/style_editor.h"

#include <qgsapplication.h>
#include <qgscollapsiblegroupbox.h>
#include <qgsmapcanvas.h>
#include <qgssettings.h>

#include <QDockWidget>
#include <QProgressBar>
#include <QStackedWidget>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/classes/class_buttons.h"
#include "ui/controls/note_box.h"
#include "ui/gallery/method_gallery.h"
#include "ui/plot/range_editor.h"
#include "ui/rows/legend_rows.h"
#include "ui/rows/light_rows.h"
#include "ui/rows/option_groups.h"
#include "ui/rows/sharing_rows.h"

namespace midtone {
namespace {

constexpr int kTickMilliseconds = 30;
constexpr int kMostLinesWide = 38;

bool isDocked(const QWidget* widget) {
    while (widget != nullptr && qobject_cast<const QDockWidget*>(widget) == nullptr &&
           !widget->isWindow()) {
        widget = widget->parentWidget();
    }
    return qobject_cast<const QDockWidget*>(widget) != nullptr;
}

/// A dialog may yet be canceled, and a panel's user may have turned live updates off.
bool appliesAtOnce(const QWidget* widget) {
    return isDocked(widget) && QgsSettings().value("UI/autoApplyStyling", true).toBool();
}

/// The stock page is wider than the panel's default width, even for what it hides. While ours is
/// there, the widgets around it may be narrower than they ask.
void letNeighborsShrink(QWidget& page) {
    auto* const stack = qobject_cast<QStackedWidget*>(page.parentWidget());
    if (stack == nullptr || stack->parentWidget() == nullptr || !isDocked(stack)) {
        return;
    }
    auto neighbors = stack->findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly);
    neighbors << stack->parentWidget()->findChildren<QWidget*>(QString(),
                                                               Qt::FindDirectChildrenOnly);
    for (QWidget* const neighbor : std::as_const(neighbors)) {
        const QSizePolicy policy = neighbor->sizePolicy();
        if (neighbor != &page && neighbor != stack &&
            policy.horizontalPolicy() != QSizePolicy::Ignored) {
            neighbor->setSizePolicy(QSizePolicy::Ignored, policy.verticalPolicy());
            QObject::connect(&page, &QObject::destroyed, neighbor,
                             [neighbor, policy] { neighbor->setSizePolicy(policy); });
        }
    }
}

}  // namespace

StyleEditor::StyleEditor(StyleDraft& draft, const std::function<void(OptionRows&)>& addLayerRows,
                         QWidget* parent, const Group& ownGroup, RowSymbols* symbols)
    : QWidget(parent),
      mDraft(&draft),
      mColumn(new QVBoxLayout(this)),

      mProgress(new QProgressBar()) {
    auto* const frame = new QHBoxLayout(parent);
    frame->setContentsMargins(0, 0, 0, 0);
    frame->addWidget(this, 1);
    frame->addStretch();
    // In a wide dialog, the eye would lose its row between a label and its count.
    setMaximumWidth(kMostLinesWide * fontMetrics().height());
    mColumn->setContentsMargins(0, 0, 0, 0);

    auto* const common = new OptionRows(draft);
    const auto controls = [common] {
        return common->findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly);
    };
    addLayerRows(*common);
    const auto layerControls = controls().size();
    addCommonRows(*common, draft);
    for (QWidget* const control : controls().mid(layerControls)) {
        mFitControls.push_back(control);
    }
    // Light leaves the scale as it is, so a locked one may be shaded too.
    if (draft.isOfARaster()) {
        addLightRows(*common, draft);
    }
    mColumn->addWidget(common);
    mColumn->addWidget(new RangeEditor(draft));

    mColumn->addWidget(new NoteBox(draft, *new ErrorBubble(draft, *this)));
    mStatusLine = createStatusLine();
    mColumn->addWidget(mStatusLine);
    auto* const table = new ClassTable(draft, symbols);
    mColumn->addWidget(table);
    mColumn->addWidget(new ClassButtons(draft, *table, symbols));

    if (!draft.drawsByShader()) {
        addGroup({"legendGroup", tr("Legend"), addLegendRows});
    }
    mFitControls.push_back(addGroup({"labelsGroup", tr("Labels"), addLabelRows}));
    mLabelsGroup = mFitControls.back()->parentWidget();
    if (ownGroup.addRows) {
        addGroup(ownGroup);
    }
    mFitControls.push_back(addGroup("compareGroup", tr("Compare Methods"),
                                    [&draft] { return new MethodGallery(draft); }));
    mCompareGroup = mFitControls.back()->parentWidget();
    mFitControls.push_back(addGroup({"breaksGroup", tr("Breaks"), addBreakRows}));
    mFitControls.push_back(addGroup({"colorsGroup", tr("Colors"), addColorRows}));
    addGroup({"scopeGroup", tr("What Is Fitted"), addScopeRows});
    addGroup({"sharingGroup", tr("Sharing"), addSharingRows});
    mColumn->addStretch();

    mTicker.setInterval(kTickMilliseconds);
    connect(&mTicker, &QTimer::timeout, this, [this] {
        previewDrag();
        refreshStatus();
    });
    draft.onChange.add(this, [this] { refresh(); });
}

// The content is made when the group first opens, since QGIS builds the page anew for every undo.
QWidget* StyleEditor::addGroup(const char* name, const QString& title,
                               const std::function<QWidget*()>& createContent) {
    auto* const group = new QgsCollapsibleGroupBox(title);
    group->setObjectName(name);
    // Under this name QGIS remembers which groups are open.
    group->setSettingGroup("Midtone");
    group->setCollapsed(true);
    auto* const holder = new QWidget();
    (new QVBoxLayout(holder))->setContentsMargins(0, 0, 0, 0);
    auto* const layout = new QVBoxLayout(group);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->addWidget(holder);
    connect(group, &QgsCollapsibleGroupBox::collapsedStateChanged, holder,
            [group, holder, createContent](bool isCollapsed) {
                // QGIS itself saves this only after the next page has read it.
                QMetaObject::invokeMethod(group, "saveState");
                if (!isCollapsed && holder->layout()->count() == 0) {
                    holder->layout()->addWidget(createContent());
                }
            });
    mColumn->addWidget(group);
    return holder;
}

QWidget* StyleEditor::addGroup(const Group& group) {
    return addGroup(group.name, group.title, [this, addRows = group.addRows] {
        auto* const rows = new OptionRows(*mDraft);
        addRows(*rows, *mDraft);
        rows->refresh();
        return rows;
    });
}

QWidget* StyleEditor::createStatusLine() {
    mProgress->setObjectName("progress");
    mProgress->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* const cancel = new QToolButton();
    cancel->setObjectName("cancel");
    cancel->setIcon(QgsApplication::getThemeIcon("/mTaskCancel.svg"));
    cancel->setToolTip(tr("Stop fitting"));
    connect(cancel, &QToolButton::clicked, mDraft, &StyleDraft::cancelFit);
    return sideBySide(mProgress, cancel, 0);
}

void StyleEditor::showEvent(QShowEvent* /*event*/) {
    // Later, since the page that ours replaces puts the old policies back as it goes.
    QTimer::singleShot(0, this, [this] { letNeighborsShrink(*parentWidget()); });
    mDraft->setActive(true);
}

void StyleEditor::hideEvent(QHideEvent* /*event*/) {
    mDraft->setActive(false);
}

void StyleEditor::refresh() {
    for (QWidget* const control : mFitControls) {
        control->setEnabled(!mDraft->style().isLocked());
    }
    const Recipe& recipe = mDraft->wanted().recipe;
    mLabelsGroup->setVisible(hasRamp(recipe));
    mCompareGroup->setVisible(hasRamp(recipe) && !recipe.period);
    refreshStatus();
}

void StyleEditor::refreshStatus() {
    const bool isBusy = mDraft->isBusy();
    const DistributionLoader* const loader = mDraft->loader();
    mStatusLine->setVisible(isBusy);
    mProgress->setValue(loader != nullptr && loader->isRunning() ? loader->percentRead() : 99);
    mProgress->setFormat(mDraft->style().isEstimate ? tr("Estimate; fitting %p%")
                                                    : tr("Reading %p%"));
    if (!isBusy && !mDraft->isDragging()) {
        mTicker.stop();
    } else if (!mTicker.isActive()) {
        mTicker.start();
    }
}

// A drag is shown on the layer directly, since each change that the panel applied would be a step
// to undo.
void StyleEditor::previewDrag() {
    const Style& style = mDraft->style();
    const auto applied = mDraft->layer() != nullptr ? styleOf(*mDraft->layer()) : std::nullopt;
    const bool isDrawing = mDraft->canvas() != nullptr && mDraft->canvas()->isDrawing();
    if (mDraft->isDragging() && !isDrawing && mPreviewed != style.coloring && applied &&
        applied->value == mDraft->value() && appliesAtOnce(this)) {
        mPreviewed = style.coloring;
        LiveLayer::of(*mDraft->layer()).show(style);
    }
}

}  // namespace midtone
