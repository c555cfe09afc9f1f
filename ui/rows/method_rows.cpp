#include "ui/rows/method_rows.h"

#include <qgsspinbox.h>

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QStandardItemModel>

#include "engine/auto/choice.h"
#include "engine/methods/method_table.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

bool isAuto(const Options& options) {
    return methodOf(options.recipe).isAuto();
}

void addMethod(OptionRows& rows, StyleDraft& draft) {
    QComboBox* const box = narrowComboBox({});
    const Method* previous = nullptr;
    for (const Method& method : allMethods()) {
        if (previous != nullptr && previous->isContinuous != method.isContinuous) {
            box->insertSeparator(box->count());
        }
        box->addItem(tr(method.title), qtText(method.name));
        box->setItemData(box->count() - 1, tr(method.purpose), Qt::ToolTipRole);
        previous = &method;
    }
    box->setMaxVisibleItems(box->count());
    QObject::connect(box, qOverload<int>(&QComboBox::activated), &draft, [&draft, box] {
        chooseMethod(draft, methodNamed(box->currentData().toString().toStdString()));
    });
    rows.add({"method", tr("Method"), tr("How values are spread over the ramp")}, box,
             [box](const Options& options) {
                 box->setCurrentIndex(box->findData(qtText(methodOf(options.recipe).name)));
                 auto& items = dynamic_cast<QStandardItemModel&>(*box->model());
                 for (const Method& method : allMethods()) {
                     items.item(box->findData(qtText(method.name)))
                         ->setEnabled(method.isContinuous || hasRamp(options.recipe));
                 }
             });
}

void addChoice(OptionRows& rows, StyleDraft& draft) {
    QLabel* const reason = wrappingLabel();
    reason->setObjectName("choice");
    auto* const keep = new QPushButton(tr("Adjust"));
    keep->setObjectName("keepChoice");
    keep->setToolTip(tr("Turn this choice into ordinary settings. The map stays as it is"));
    QObject::connect(keep, &QPushButton::clicked, &draft, [&draft] {
        draft.edit(
            [&](Options& options) { options.recipe = draft.style().scale()->table().recipe; });
    });
    const auto hasChosen = [&draft](const Options& options) {
        return isAuto(options) && draft.style().scale() && draft.style().scale()->table().asked;
    };
    rows.add({"choiceRow", {}, tr("What Automatic has chosen, and why"), hasChosen},
             sideBySide(reason, keep, 0), [&draft, reason](const Options&) {
                 // A text of another height would move the handle under the mouse.
                 if (draft.style().scale() && !draft.isDragging()) {
                     reason->setText(qtText(reasonForChoice(draft.style().scale()->table())));
                 }
             });
}

void addSides(OptionRows& rows) {
    const QString toolTip = tr("How the two sides of the center compare");
    std::vector<OptionRows::Choice> choices{
        {"proportional", tr("Proportional"),
         tr("Values equally far from the center are equally strong")},
        {"full", tr("Full range on each"),
         tr("Each side reaches its end color, however short it is")}};
    rows.addChoices({"sides", tr("Sides"), toolTip, std::not_fn(isAuto)}, choices);
    choices.insert(choices.begin(), {"", tr("Automatic")});
    rows.addChoices({"sides", tr("Sides"), toolTip, isAuto}, choices);
}

void addClasses(OptionRows& rows, StyleDraft& draft) {
    auto* const box = new QgsSpinBox();
    box->setRange(1, kMaxClasses);
    box->setShowClearButton(false);
    box->setKeyboardTracking(false);
    QObject::connect(
        box, qOverload<int>(&QSpinBox::valueChanged), &draft, [&draft, box](int classes) {
            const bool wasContinuous = box->minimum() == 0 && !draft.wanted().recipe.classes;
            draft.edit([=](Options& options) {
                if (classes == 0) {
                    options.recipe.classes.reset();
                } else if (classes == 1 && wasContinuous) {
                    // One step up from Continuous would be a single class.
                    options.recipe.classes = classesOf(options.recipe);
                } else {
                    options.recipe.classes = classes;
                }
            });
        });
    rows.add({"classes", tr("Classes"), tr("At most this many. A neutral class comes on top")}, box,
             [&draft, box](const Options& options) {
                 const bool mayBeContinuous = isAuto(options) && !draft.isOfFeatures();
                 box->setMinimum(mayBeContinuous ? 0 : 1);
                 box->setSpecialValueText(mayBeContinuous ? tr("Continuous") : QString());
                 const int classes =
                     mayBeContinuous && !options.recipe.classes ? 0 : classesOf(options.recipe);
                 if (box->value() != classes) {
                     box->setValue(classes);
                 }
             });
}

}  // namespace

void addMethodRows(OptionRows& rows, StyleDraft& draft) {
    addMethod(rows, draft);
    addChoice(rows, draft);
    addSides(rows);
    addClasses(rows, draft);
    rows.addFlag({"snap", tr("Short breaks"), tr("Move each break to the shortest number nearby"),
                  [](const Options& options) {
                      const Method method = methodOf(options.recipe);
                      return options.recipe.snap ||
                             !(method.isAuto() || method.isManual() || method.hasRoundBreaks);
                  }});
    rows.addNumbers({"breaks", tr("Breaks"), tr("The breaks between classes, in increasing order")},
                    {});
}

void chooseMethod(StyleDraft& draft, const Method& method) {
    draft.edit([&](Options& options) {
        Recipe& recipe = options.recipe;
        if (method.isManual() && draft.style().scale()) {
            const Recipe manual = asManual(recipe, *draft.style().scale());
            recipe.breaks = manual.breaks;
            recipe.sides = manual.sides;
            recipe.snap.reset();
        } else if (method.isAuto()) {
            // The panel hides these options under Automatic, and they would give a raster classes.
            recipe.classes = methodOf(recipe).isContinuous ? std::nullopt : recipe.classes;
            recipe.closed.reset();
            recipe.snap.reset();
        }
        recipe.method = method;
        // The period may be one that Automatic has taken from a cyclic palette.
        if (draft.style().scale() && !recipe.period && optionApplies("period", recipe)) {
            recipe.period = draft.style().scale()->table().recipe.period;
        }
    });
}

}  // namespace midtone
