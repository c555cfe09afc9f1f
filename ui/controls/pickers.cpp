#include "ui/controls/pickers.h"

#include <qgscolorbutton.h>
#include <qgscolorrampbutton.h>
#include <qgsfieldexpressionwidget.h>
#include <qgsrasterbandcombobox.h>
#include <qgsspinbox.h>

#include <QCheckBox>
#include <QLineEdit>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/options/options.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/number_box.h"
#include "ui/controls/option_rows.h"
#include "ui/controls/palette_list.h"
#include "ui/draft/ramp_colors.h"

namespace midtone {
namespace {

using OnChange = std::function<void()>;

/// Nothing if the text is not one that the option takes.
std::optional<Recipe> recipeWith(const char* name, const QString& text) {
    try {
        Options options;
        setOption(options, name, text.toStdString());
        return options.recipe;
    } catch (const BadOption&) {
        return std::nullopt;
    }
}

Picker numberPicker(const OnChange& onChange) {
    auto* const box = new NumberBox();
    box->allowNone(tr("Not set"));
    box->setKeyboardTracking(true);
    QObject::connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), box, onChange);
    return {box, [box] { return box->number() ? qtText(shortestText(box->value())) : QString(); },
            [box](const QString& text) {
                box->setValue(parseNumber(text.toStdString()).value_or(box->minimum()));
            }};
}

Picker centerPicker(const OnChange& onChange) {
    const Picker number = numberPicker(onChange);
    QComboBox* const kind = centerKindBox();
    QObject::connect(kind, qOverload<int>(&QComboBox::currentIndexChanged), kind, [=](int index) {
        number.widget->setEnabled(index == 0);
        onChange();
    });
    return {
        sideBySide(number.widget, kind, 0),
        [=] { return kind->currentIndex() == 0 ? number.text() : kind->currentData().toString(); },
        [=](const QString& text) {
            kind->setCurrentIndex(std::max(0, kind->findData(text.toLower())));
            number.setText(text);
        }};
}

Picker countPicker(int most, const OnChange& onChange) {
    auto* const box = new QgsSpinBox();
    box->setRange(0, most);
    box->setClearValue(0, tr("Not set"));
    QObject::connect(box, qOverload<int>(&QSpinBox::valueChanged), box, onChange);
    return {box, [box] { return box->value() > 0 ? QString::number(box->value()) : QString(); },
            [box](const QString& text) { box->setValue(text.toInt()); }};
}

Picker bandPicker(const OnChange& onChange) {
    auto* const box = new QgsRasterBandComboBox();
    box->setShowNotSetOption(true);
    auto* const all = new QCheckBox(tr("One scale for all"));
    QObject::connect(box, &QgsRasterBandComboBox::bandChanged, box, onChange);
    QObject::connect(all, &QCheckBox::toggled, box, [=](bool isOn) {
        box->setDisabled(isOn);
        onChange();
    });
    return {sideBySide(box, all, 0),
            [=] {
                if (all->isChecked()) {
                    return QString("all");
                }
                return box->currentBand() > 0 ? QString::number(box->currentBand()) : QString();
            },
            [=](const QString& text) {
                all->setChecked(text.toLower() == "all");
                box->setBand(text.toInt() > 0 ? text.toInt() : -1);
            },
            [box](QgsMapLayer* layer) { box->setLayer(layer); }};
}

Picker fieldPicker(const OnChange& onChange) {
    auto* const box = new QgsFieldExpressionWidget();
    box->setAllowEmptyFieldName(true);
    QObject::connect(box, qOverload<const QString&>(&QgsFieldExpressionWidget::fieldChanged), box,
                     onChange);
    return {box, [box] { return box->currentText(); },
            [box](const QString& text) { box->setField(text); },
            [box](QgsMapLayer* layer) { box->setLayer(layer); }};
}

Picker colorPicker(const OnChange& onChange) {
    auto* const button = new QgsColorButton();
    button->setAllowOpacity(true);
    button->setShowNull(true, tr("Not Set"));
    button->setToNull();
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    QObject::connect(button, &QgsColorButton::colorChanged, button, onChange);
    return {button,
            [button] {
                return button->isNull() ? QString() : qtText(hexText(engineColor(button->color())));
            },
            [button](const QString& text) {
                const auto color = recipeWith("under", text).value_or(Recipe()).under;
                button->setColor(color ? qtColor(*color) : QColor());
            }};
}

Picker rampPicker(const OnChange& onChange) {
    auto* const button = new QgsColorRampButton();
    button->setShowNull(true);
    button->setToNull();
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    QObject::connect(button, &QgsColorRampButton::colorRampChanged, button, onChange);
    const auto text = [button] {
        const std::unique_ptr<QgsColorRamp> ramp(button->colorRamp());
        Recipe recipe = ramp ? withRamp({}, *ramp) : Recipe();
        // This option alone has no positions, so uneven ones are sampled.
        if (recipe.stops) {
            constexpr int kSteps = 32;
            recipe.colors.emplace();
            for (int i = 0; i <= kSteps; ++i) {
                recipe.colors->push_back(engineColor(ramp->color(1.0 * i / kSteps)));
            }
        }
        return qtText(optionText({recipe}, "colors").value_or(""));
    };
    return {
        button, text, [button](const QString& colors) {
            const auto recipe = colors.isEmpty() ? std::nullopt : recipeWith("colors", colors);
            button->setColorRamp(recipe && recipe->colors ? rampOfRecipe(*recipe).get() : nullptr);
        }};
}

Picker textPicker(const OnChange& onChange) {
    auto* const line = new QLineEdit();
    QObject::connect(line, &QLineEdit::textChanged, line, onChange);
    return {line, [line] { return line->text(); },
            [line](const QString& text) { line->setText(text); }};
}

Picker listPicker(const OnChange& onChange) {
    Picker list = textPicker(onChange);
    list.widget->setProperty("placeholderText", tr("Numbers with commas between them"));
    return list;
}

Picker palettePicker(const OnChange& onChange) {
    Picker name = textPicker(onChange);
    QToolButton* const button = paletteButton([name](QMenu& menu) {
        addPaletteList(menu, {.palette = name.text().toStdString()},
                       [name](const std::string& chosen) { name.setText(qtText(chosen)); });
        menu.addAction(tr("From File…"), &menu, [name] {
            if (const QString file = askForPaletteFile(name.widget); !file.isEmpty()) {
                name.setText(file);
            }
        });
    });
    name.widget = sideBySide(name.widget, button, 0);
    return name;
}

}  // namespace

Picker pickerFor(const QString& name, const QString& form, const OnChange& onChange) {
    if (QStringList{"field", "where", "divide-by", "weight", "x", "y"}.contains(name)) {
        return fieldPicker(onChange);
    }
    if (form == "N") {
        return countPicker(name == "classes" ? kMaxClasses : std::numeric_limits<int>::max(),
                           onChange);
    }
    static const QMap<QString, Picker (*)(const OnChange&)> kByNameOrForm{
        {"center", centerPicker},   {"band", bandPicker},     {"colors", rampPicker},
        {"palette", palettePicker}, {"NUMBER", numberPicker}, {"COLOR", colorPicker}};
    const auto other = form == "LIST" || form.contains(',') ? listPicker : textPicker;
    return kByNameOrForm.value(name, kByNameOrForm.value(form, other))(onChange);
}

}  // namespace midtone
