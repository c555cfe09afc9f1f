#include "ui/rows/light_rows.h"

#include <qgsspinbox.h>

#include <QCheckBox>
#include <QHBoxLayout>

namespace midtone {
namespace {

constexpr double kFirstShade = 0.6;
constexpr int kDegreesAround = static_cast<int>(kFullCircle);

QgsSpinBox* lightBox(const char* name, int least, int most, int step, const QString& toolTip) {
    auto* const box = new QgsSpinBox();
    box->setObjectName(name);
    box->setRange(least, most);
    box->setSingleStep(step);
    box->setShowClearButton(false);
    box->setKeyboardTracking(false);
    box->setToolTip(toolTip);
    box->setAccessibleName(toolTip);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return box;
}

void showIn(QSpinBox& box, double value, bool isEnabled) {
    const QSignalBlocker quiet(box);
    box.setEnabled(isEnabled);
    if (box.value() != qRound(value)) {
        box.setValue(qRound(value));
    }
}

}  // namespace

void addLightRows(OptionRows& rows, StyleDraft& draft) {
    auto* const isOn = new QCheckBox(tr("Shade"));
    isOn->setObjectName("shaded");
    QgsSpinBox* const strength =
        lightBox("shade", 1, 100, 10, tr("The strength of light and shadow"));
    strength->setSuffix(tr(" %"));
    strength->setValue(qRound(100 * kFirstShade));
    QgsSpinBox* const direction = lightBox("azimuth", 0, kDegreesAround, 15,
                                           tr("Where the light comes from, clockwise from north"));
    direction->setSuffix("°");
    direction->setWrapping(true);

    const auto setShade = [&draft, isOn, strength] {
        draft.edit([=](Options& options) {
            options.recipe.shade =
                isOn->isChecked() ? std::optional(strength->value() / 100.0) : std::nullopt;
        });
    };
    QObject::connect(isOn, &QCheckBox::clicked, &draft, setShade);
    QObject::connect(strength, qOverload<int>(&QSpinBox::valueChanged), &draft, setShade);
    QObject::connect(direction, qOverload<int>(&QSpinBox::valueChanged), &draft,
                     [&draft](int degrees) {
                         draft.edit([=](Options& options) { options.recipe.azimuth = degrees; });
                     });

    auto* const all = new QWidget();
    all->setObjectName("lightRow");
    auto* const line = new QHBoxLayout(all);
    line->setContentsMargins(0, 0, 0, 0);
    line->addWidget(isOn);
    line->addWidget(strength, 1);
    line->addWidget(direction, 1);
    rows.add({"shade",
              {},
              tr("Light the raster by its own slopes. Flat ground keeps the legend's colors")},
             all, [=](const Options& options) {
                 const Recipe& recipe = options.recipe;
                 const double azimuth = recipe.azimuth.value_or(kUsualAzimuth);
                 isOn->setChecked(recipe.isShaded());
                 showIn(*strength,
                        recipe.isShaded() ? 100 * recipe.shade.value_or(0) : strength->value(),
                        recipe.isShaded());
                 showIn(*direction, azimuth < 0 ? azimuth + kDegreesAround : azimuth,
                        recipe.isShaded());
             });
}

}  // namespace midtone
