#include "ui/classes/class_buttons.h"

#include <qgsapplication.h>
#include <qgssymbol.h>
#include <qgssymbolbutton.h>
#include <qgsvectorlayer.h>

#include <QHBoxLayout>
#include <QToolButton>

#include "renderer/qgis/draw/class_symbols.h"

namespace midtone {

ClassButtons::ClassButtons(StyleDraft& draft, ClassTable& table, RowSymbols* symbols)
    : mDraft(&draft), mTable(&table), mSymbols(symbols) {
    auto* const line = new QHBoxLayout(this);
    line->setContentsMargins(0, 0, 0, 0);
    line->setSpacing(2);
    mAdd = addButton("addClass", "/symbologyAdd.svg", tr("Add a class at the top"), [this] {
        mDraft->edit([&](Options& options) {
            options.recipe = withClassAdded(options.recipe, *mDraft->style().scale());
        });
    });
    mSplit =
        addButton("splitClass", "/mActionSplitFeatures.svg", tr("Split the chosen class"), [this] {
            mDraft->edit([&](Options& options) {
                options.recipe = withClassSplit(options.recipe, *mDraft->style().scale(),
                                                chosenClass().value_or(0));
            });
        });
    mDelete = addButton("deleteClass", "/symbologyRemove.svg",
                        tr("Delete the chosen class. The one beside it takes its values"),
                        [this] { deleteClass(); });
    if (symbols == nullptr) {
        line->addStretch();
    } else {
        mSymbol = new QgsSymbolButton(nullptr, tr("Class Symbol"));
        mSymbol->setObjectName("classSymbol");
        mSymbol->setLayer(qobject_cast<QgsVectorLayer*>(draft.layer()));
        mSymbol->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        line->addWidget(mSymbol, 1);
        connect(mSymbol, &QgsSymbolButton::changed, this, [this] {
            if (const auto row = mTable->chosenRow()) {
                mSymbols->setSymbolOf(*row, mSymbol->symbol());
            }
        });
        mReset = addButton("resetSymbol", "/mActionUndo.svg",
                           tr("Give the chosen class the base symbol again, in the ramp's color"),
                           [this] { resetSymbol(); });
    }
    connect(&table, &QTreeWidget::itemSelectionChanged, this, &ClassButtons::refresh);
    draft.onChange.add(this, [this] { refresh(); });
}

QToolButton* ClassButtons::addButton(const char* name, const char* icon, const QString& toolTip,
                                     const std::function<void()>& action) {
    auto* const button = new QToolButton();
    button->setObjectName(name);
    button->setIcon(QgsApplication::getThemeIcon(icon));
    button->setToolTip(toolTip);
    button->setAccessibleName(toolTip);
    connect(button, &QToolButton::clicked, this, action);
    layout()->addWidget(button);
    return button;
}

std::optional<std::size_t> ClassButtons::chosenClass() const {
    const auto row = mTable->chosenRow();
    return row ? mTable->rows().at(*row).firstClass : std::nullopt;
}

void ClassButtons::resetSymbol() {
    mSymbols->setSymbolOf(mTable->chosenRow().value_or(0), nullptr);
    if (const auto index = chosenClass()) {
        mDraft->editOverride(*index, [](Override& override) { override.color.reset(); });
    }
}

void ClassButtons::deleteClass() {
    const std::size_t row = mTable->chosenRow().value_or(0);
    const std::size_t index = chosenClass().value_or(0);
    const Scale* const scale = mDraft->style().scale();
    // The joined class takes the symbol of one of the two, which must be its heir's.
    if (const auto heir = heirOfClass(*scale, index);
        heir && mSymbols != nullptr && scale->classCount() > 2) {
        const std::size_t heirsRow = row + *heir - index;
        const auto heirs =
            symbolWith(mSymbols->symbolOf(heirsRow), {mSymbols->symbolOf(row).color()});
        mSymbols->setSymbolOf(row, mSymbols->hasOwnSymbol(heirsRow) ? heirs.get() : nullptr);
    }
    mDraft->deleteClass(index);
}

void ClassButtons::refresh() {
    if (mDraft->isDragging()) {
        return;
    }
    const Style& style = mDraft->style();
    const bool hasClasses = style.scale() && style.scale()->table().hasFreeBreaks();
    const auto row = mTable->chosenRow();
    setVisible(style.scale() && (hasClasses || mSymbols != nullptr));
    for (QToolButton* const button : {mAdd, mSplit, mDelete}) {
        button->setVisible(hasClasses);
        button->setEnabled(!style.isLocked() && (button == mAdd || chosenClass()));
    }
    if (mSymbols == nullptr || !style.scale()) {
        return;
    }
    const QgsSymbol& symbol = mSymbols->symbolOf(row.value_or(0));
    const QSignalBlocker quiet(mSymbol);
    mSymbol->setSymbolType(symbol.type());
    mSymbol->setSymbol(symbol.clone());
    mSymbol->setFixedHeight(mReset->sizeHint().height());
    mSymbol->setEnabled(row.has_value());
    mSymbol->setToolTip(row ? tr("The chosen class's own symbol")
                            : tr("Choose a class to give it a symbol of its own"));
    mReset->setEnabled(row && mSymbols->hasOwnSymbol(*row));
}

}  // namespace midtone
