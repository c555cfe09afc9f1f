#include "ui/rows/legend_rows.h"

#include <qgsfilterlineedit.h>

#include <QPushButton>

#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/file_choice.h"

namespace midtone {
namespace {

// The data's own title is there to be edited. While it is unchanged, it follows the data.
void addTitle(OptionRows& rows, StyleDraft& draft) {
    auto* const line = new QgsFilterLineEdit();
    line->setClearMode(QgsFilterLineEdit::ClearToDefault);
    const auto take = [&draft, line] {
        line->setModified(false);
        draft.edit([&](Options& options) {
            options.recipe.title = line->text() == line->defaultValue()
                                       ? std::nullopt
                                       : std::optional(line->text().toStdString());
        });
    };
    QObject::connect(line, &QLineEdit::editingFinished, &draft, [line, take] {
        if (line->isModified()) {
            take();
        }
    });
    QObject::connect(line, &QgsFilterLineEdit::cleared, &draft, take);
    rows.add({"title", tr("Title"), tr("The legend's heading. Delete the text for none")}, line,
             [&draft, line](const Options& options) {
                 line->setDefaultValue(qtText(draft.dataTitle()));
                 const QString text = qtText(options.recipe.title.value_or(draft.dataTitle()));
                 if (!line->isModified() && line->text() != text) {
                     line->setText(text);
                     line->setCursorPosition(0);
                 }
             });
}

void addSaveLegend(OptionRows& rows, StyleDraft& draft) {
    auto* const save = new QPushButton(tr("Save Legend…"));
    QObject::connect(save, &QPushButton::clicked, &draft, [held = QPointer(&draft), save] {
        if (const auto file = askForFile(save->window(), tr("Save Legend"), QFileDialog::AcceptSave,
                                         {tr("PNG pictures (*.png)"), tr("SVG drawings (*.svg)")});
            held && held->layer() != nullptr && held->style().scale() && !file.empty()) {
            held->saveLegend(file);
        }
    });
    rows.add({"saveLegend", {}, tr("As a picture, for an animation, a slide or a web page")}, save,
             [&draft, save](const Options&) {
                 save->setEnabled(draft.style().scale() && !draft.style().isEstimate);
             });
}

}  // namespace

void addLabelRows(OptionRows& rows, StyleDraft& /*draft*/) {
    rows.addTextOrChoice(
        {"number-format", tr("Numbers"),
         tr(".2f for two decimals, .0% for percent, .2s for 1.2k; + adds a sign")},
        tr("automatic"),
        {{"", tr("Automatic")},
         {".0%", tr("Percent: 0.25 as 25%")},
         {"+.0%", tr("Signed percent: +25%")},
         {"+", tr("Signed: +1.5")},
         {",.0f", tr("Thousands apart: %1")
                      .arg(qtText(formatted(
                          12500, {.groupsThousands = true, .separators = localSeparators()})))},
         {"s", tr("Thousands as k: 12k")},
         {".1f", tr("One decimal")},
         {".2f", tr("Two decimals")}});
    rows.addText({"side-names", tr("Side names"),
                  tr("For below and above the center. Labels then give the distance from it")},
                 tr("Loss, Gain"));
    rows.addText({"prefix", tr("Prefix"), tr("Before each number")}, {});
    rows.addText({"suffix", tr("Suffix"), tr("After each number")}, {});
    rows.addText(
        {"label-format", tr("Range"),
         tr("The word between a range's ends, or a pattern such as: from {low} to {high}")},
        tr("– or to"), [](const QString& text) {
            const bool isAWord = !text.trimmed().isEmpty() && !text.contains('{');
            return isAWord ? QString("{low} " + text.trimmed() + " {high}") : text;
        });
    rows.addNumbers({"floor", tr("Floor"), tr("The first label starts no lower")}, tr("none"));
    rows.addNumbers({"ceiling", tr("Ceiling"), tr("The last label ends no higher")}, tr("none"));
}

void addLegendRows(OptionRows& rows, StyleDraft& draft) {
    const auto isBar = [&draft](const Options& options) {
        return draft.style().scale()
                   ? hasBarLegend({options, draft.style().coloring})
                   : options.legend.isBarFor({.method = methodOf(options.recipe)});
    };
    addTitle(rows, draft);
    rows.addText({"missing-label", tr("No data"), tr("What missing values are called")},
                 kMissingLabel);
    rows.addChoices({"legend", tr("Show as"), tr("Swatches have check boxes and feature counts"),
                     [](const Options& options) { return hasRamp(options.recipe); }},
                    {{"", tr("Automatic")}, {"bar", tr("Bar")}, {"swatches", tr("Swatches")}});
    rows.addChoices({"orientation", tr("Direction"), tr("Of the bar"), isBar},
                    {{"vertical", tr("Vertical")}, {"horizontal", tr("Horizontal")}});
    rows.addChoices({"spacing", tr("Spacing"), tr("What is spread evenly along the bar"), isBar},
                    {{"color", tr("By color")}, {"value", tr("By value")}});
    rows.addNumbers({"ticks", tr("Ticks"), tr("The values to label"), isBar}, tr("automatic"));
    rows.addFlag({"percentiles", tr("Percentiles"),
                  tr("Give each tick the share of the data below it"), isBar});
    rows.addFlag(
        {"histogram", tr("Histogram"), tr("Show along the bar how the data are spread"), isBar});
    addSaveLegend(rows, draft);
}

}  // namespace midtone
