#include "ui/rows/sharing_rows.h"

#include <qgsproject.h>

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "renderer/qgis/qt_values.h"
#include "ui/controls/file_choice.h"

namespace midtone {
namespace {

QStringList sharedNames() {
    QStringList names{QString()};
    for (const QgsMapLayer* const layer : QgsProject::instance()->mapLayers()) {
        names << qtText(styleOrNone(*layer).options.refit.shared.value_or(""));
    }
    names.removeDuplicates();
    names.sort();
    return names;
}

void addName(OptionRows& rows, StyleDraft& draft) {
    QComboBox* const box = narrowComboBox({});
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    // Completing would turn a new name into an old one that starts the same.
    box->setCompleter(nullptr);
    box->lineEdit()->setPlaceholderText(tr("not shared"));
    const auto choose = [&draft, box] {
        const QString name = box->currentText().trimmed();
        box->lineEdit()->setModified(false);
        draft.share(name.isEmpty() ? std::nullopt : std::optional(name.toStdString()));
    };
    QObject::connect(box, qOverload<int>(&QComboBox::activated), &draft, choose);
    QObject::connect(box->lineEdit(), &QLineEdit::editingFinished, &draft, choose);
    rows.add({"shared", tr("Share as"),
              tr("Type a name, or choose one. Layers with the same name have one "
                 "scale, fitted over them all")},
             box, [box](const Options& options) {
                 if (!box->lineEdit()->isModified()) {
                     box->clear();
                     box->addItems(sharedNames());
                     box->setCurrentText(qtText(options.refit.shared.value_or("")));
                 }
             });
}

void addPartners(OptionRows& rows, const StyleDraft& draft) {
    QLabel* const label = wrappingLabel();
    rows.add({"partners",
              {},
              {},
              [](const Options& options) { return options.refit.shared.has_value(); }},
             label, [&draft, label](const Options& options) {
                 QStringList names;
                 for (const QgsMapLayer* const partner :
                      draft.layer() != nullptr ? partnersOf(*draft.layer(), options.refit.shared)
                                               : std::vector<QgsMapLayer*>()) {
                     names << partner->name();
                 }
                 label->setText(names.isEmpty() ? tr("Now choose this name on the other layers.")
                                                : tr("Shared with %1").arg(names.join(", ")));
             });
}

void addFileButtons(OptionRows& rows, StyleDraft& draft) {
    auto* const load = new QPushButton(tr("Load Scale…"));
    QObject::connect(load, &QPushButton::clicked, &draft, [held = QPointer(&draft), load] {
        if (const auto file = askForFile(load->window(), tr("Load Scale"), QFileDialog::AcceptOpen,
                                         {tr("Midtone scales (*.json)")});
            held && !file.empty()) {
            held->loadScale(file);
        }
    });
    rows.add({"loadScale", {}, tr("Use the breaks and colors of a scale file, and lock them")},
             load);

    auto* const save = new QPushButton(tr("Save Scale…"));
    QObject::connect(save, &QPushButton::clicked, &draft, [held = QPointer(&draft), save] {
        if (const auto file = askForFile(save->window(), tr("Save Scale"), QFileDialog::AcceptSave,
                                         {tr("Midtone scales (*.json)")});
            held && held->style().scale() && !file.empty()) {
            held->saveScale(file);
        }
    });
    rows.add({"saveScale", {}, tr("For other projects, Processing and the midtone command")}, save,
             [&draft, save](const Options&) {
                 save->setEnabled(draft.style().scale() && !draft.style().isEstimate);
             });
}

}  // namespace

void addSharingRows(OptionRows& rows, StyleDraft& draft) {
    if (!draft.fitsAsItDraws() && !draft.drawsByShader()) {
        addName(rows, draft);
        addPartners(rows, draft);
    }
    addFileButtons(rows, draft);
}

}  // namespace midtone
