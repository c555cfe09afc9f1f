#include "ui/controls/option_rows.h"

#include <qgsapplication.h>
#include <qgscolorbutton.h>

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>

#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

QString textOf(const Options& options, const char* name) {
    return qtText(optionText(options, name).value_or(""));
}

// Where a comma is the decimal mark, semicolons part a list.
bool hasDecimalComma(const QLocale& locale) {
    return locale.decimalPoint() == ',';
}

QString localNumbers(QString list, const QLocale& locale) {
    return list.replace(',', hasDecimalComma(locale) ? "; " : ", ")
        .replace('.', locale.decimalPoint());
}

QString engineNumbers(const QString& text, const QLocale& locale) {
    QStringList items = text.split(
        QRegularExpression(hasDecimalComma(locale) ? "[;\\s]+" : "[,;\\s]+"), Qt::SkipEmptyParts);
    for (QString& item : items) {
        item.replace(locale.decimalPoint(), QChar('.'));
    }
    return items.join(',');
}

}  // namespace

QComboBox* narrowComboBox(const std::vector<OptionRows::Choice>& choices) {
    auto* const box = new QComboBox();
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const auto& [word, text, toolTip] : choices) {
        box->addItem(text, word);
        box->setItemData(box->count() - 1, toolTip, Qt::ToolTipRole);
    }
    return box;
}

QComboBox* centerKindBox() {
    QComboBox* const box =
        narrowComboBox({{"", tr("Value")}, {"mean", tr("Mean")}, {"median", tr("Median")}});
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    return box;
}

QLabel* wrappingLabel() {
    auto* const label = new QLabel();
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Minimum);
    return label;
}

QWidget* sideBySide(QWidget* first, QWidget* second, int stretchOfSecond) {
    auto* const both = new QWidget();
    both->setFocusProxy(first);
    auto* const line = new QHBoxLayout(both);
    line->setContentsMargins(0, 0, 0, 0);
    line->addWidget(first, 1);
    line->addWidget(second, stretchOfSecond);
    return both;
}

OptionRows::OptionRows(StyleDraft& draft) : mDraft(&draft), mGrid(new QGridLayout(this)) {
    mGrid->setContentsMargins(0, 0, 0, 0);
    mGrid->setColumnStretch(1, 1);
    draft.onChange.add(this, [this] { refresh(); });
}

void OptionRows::add(const Row& row, QWidget* control, Refresh refresh) {
    const auto line = static_cast<int>(mEntries.size());
    QLabel* caption = nullptr;
    if (row.caption.isEmpty()) {
        mGrid->addWidget(control, line, 0, 1, 2);
    } else {
        caption = new QLabel(row.caption);
        caption->setBuddy(control);
        control->setAccessibleName(row.caption);
        caption->setToolTip(row.toolTip);
        mGrid->addWidget(caption, line, 0);
        mGrid->addWidget(control, line, 1);
    }
    if (control->objectName().isEmpty()) {
        control->setObjectName(row.name);
    }
    control->setToolTip(row.toolTip);
    mEntries.push_back({row, caption, control, std::move(refresh)});
}

void OptionRows::addChoices(const Row& row, const std::vector<Choice>& choices) {
    QComboBox* const box = narrowComboBox(choices);
    connect(box, qOverload<int>(&QComboBox::activated), this,
            [this, box, name = row.name] { set(name, box->currentData().toString()); });
    add(row, box, [box, name = row.name](const Options& options) {
        box->setCurrentIndex(std::max(0, box->findData(textOf(options, name))));
    });
}

void OptionRows::addFlag(const Row& row) {
    auto* const box = new QCheckBox(row.caption);
    connect(box, &QCheckBox::clicked, this,
            [this, name = row.name](bool isOn) { set(name, isOn ? "true" : ""); });
    add({row.name, {}, row.toolTip, row.applies}, box,
        [box, name = row.name](const Options& options) {
            box->setChecked(textOf(options, name) == "true");
        });
}

void OptionRows::addColor(const Row& row, const QString& nullText) {
    auto* const button = new QgsColorButton(nullptr, row.caption);
    button->setAllowOpacity(true);
    button->setShowNull(true, nullText);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    button->setMinimumWidth(1);
    connect(button, &QgsColorButton::colorChanged, this,
            [this, name = row.name](const QColor& color) {
                set(name, color.isValid() ? qtText(hexText(engineColor(color))) : "");
            });
    add(row, button, [button, name = row.name](const Options& options) {
        const auto text = optionText(options, name);
        button->setColor(text ? qtColor(parseColor(*text)) : QColor());
    });
}

void OptionRows::addText(const Row& row, const QString& placeholder, const Conversion& reading) {
    addLine(row, placeholder, reading ? reading : std::identity(), std::identity());
}

void OptionRows::addTextOrChoice(const Row& row, const QString& placeholder,
                                 const std::vector<Choice>& choices) {
    QLineEdit* const line = addLine(row, placeholder, std::identity(), std::identity());
    auto* const menu = new QMenu(line);
    menu->setObjectName("presets");
    for (const Choice& choice : choices) {
        menu->addAction(choice.text, this, [this, line, name = row.name, word = choice.word] {
            line->setModified(false);
            set(name, word);
        });
    }
    QAction* const open = line->addAction(QgsApplication::getThemeIcon("/mActionArrowDown.svg"),
                                          QLineEdit::TrailingPosition);
    open->setToolTip(tr("Usual choices"));
    connect(open, &QAction::triggered, menu,
            [line, menu] { menu->popup(line->mapToGlobal(line->rect().bottomLeft())); });
}

void OptionRows::addNumbers(const Row& row, const QString& placeholder) {
    addLine(
        row, placeholder, [this](const QString& text) { return engineNumbers(text, locale()); },
        [this](const QString& text) { return localNumbers(text, locale()); });
}

QLineEdit* OptionRows::addLine(const Row& row, const QString& placeholder,
                               const Conversion& reading, const Conversion& showing) {
    auto* const line = new QLineEdit();
    line->setPlaceholderText(placeholder);
    connect(line, &QLineEdit::editingFinished, this, [this, line, reading, name = row.name] {
        if (line->isModified()) {
            line->setModified(false);
            set(name, reading(line->text()));
        }
    });
    add(row, line, [line, showing, name = row.name](const Options& options) {
        const QString text = showing(textOf(options, name));
        if (!line->isModified() && line->text() != text) {
            line->setText(text);
            line->setCursorPosition(0);
        }
    });
    return line;
}

void OptionRows::set(const char* name, const QString& text) {
    mDraft->edit([&](Options& options) { setOrResetOption(options, name, text.toStdString()); },
                 name);
}

void OptionRows::refresh() {
    const Options& options = mDraft->wanted();
    for (const auto& [row, caption, control, refreshControl] : mEntries) {
        const bool applies = (row.leads || findOption(row.name) == nullptr ||
                              optionApplies(row.name, options.recipe)) &&
                             (!row.applies || row.applies(options));
        control->setVisible(applies);
        if (caption != nullptr) {
            caption->setVisible(applies);
        }
        if (refreshControl) {
            const QSignalBlocker quiet(control);
            refreshControl(options);
        }
    }
}

}  // namespace midtone
