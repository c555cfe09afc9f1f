#include "ui/controls/ramp_control.h"

#include <qgscolorrampbutton.h>

#include <QCheckBox>
#include <QHBoxLayout>

#include "engine/recipe/recipe_colors.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/palette_list.h"
#include "ui/draft/ramp_colors.h"

namespace midtone {

RampControl::RampControl(StyleDraft& draft)
    : mDraft(&draft), mButton(new QgsColorRampButton()), mReverse(new QCheckBox(tr("Reverse"))) {
    QToolButton* const palettes = paletteButton([this](QMenu& menu) { fillMenu(menu); });
    palettes->setText(tr("Palettes"));
    palettes->setToolTip(tr("Midtone's palettes, and palette files"));

    mButton->setObjectName("ramp");
    mButton->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    mButton->setMinimumSize(1, palettes->sizeHint().height());
    connect(mButton, &QgsColorRampButton::colorRampChanged, this, [this] {
        if (const std::unique_ptr<QgsColorRamp> ramp{mButton->colorRamp()}) {
            mDraft->edit(
                [&](Options& options) { options.recipe = withRamp(options.recipe, *ramp); });
        }
    });

    mReverse->setObjectName("reverse");
    mReverse->setToolTip(tr("Turn the ramp around"));
    connect(mReverse, &QCheckBox::clicked, this, [this](bool isOn) {
        mDraft->edit([=](Options& options) {
            options.recipe.reverse = isOn ? std::optional(true) : std::nullopt;
        });
    });

    auto* const line = new QHBoxLayout(this);
    line->setContentsMargins(0, 0, 0, 0);
    line->addWidget(mButton, 1);
    line->addWidget(palettes);
    line->addWidget(mReverse);
    line->setSpacing(2);
    setFocusProxy(mButton);
    draft.onChange.add(this, [this] { refresh(); });
}

void RampControl::fillMenu(QMenu& menu) {
    QAction* const usual =
        menu.addAction(tr("Default"), this, [this] { mDraft->usePalette("", false); });
    usual->setCheckable(true);
    usual->setChecked(!mDraft->wanted().recipe.palette && !mDraft->wanted().recipe.colors);
    addPaletteList(menu, recipeShown(),
                   [this](const std::string& name) { mDraft->usePalette(name, false); });
    menu.addAction(tr("From File…"), this, [this] { chooseFile(false); });
    menu.addAction(tr("From File, at Its Own Values…"), this, [this] { chooseFile(true); });
}

void RampControl::chooseFile(bool keepsValues) {
    if (const QString file = askForPaletteFile(this); !file.isEmpty()) {
        mDraft->usePalette(file.toStdString(), keepsValues);
    }
}

Recipe RampControl::recipeShown() const {
    // Only the values tell the kind of a scale that rasters and features share.
    const auto* const loader = mDraft->loader();
    const bool hasCells = loader != nullptr && loader->values()
                              ? loader->values()->origin().hasCells()
                              : !mDraft->isOfFeatures();
    return withDefaults(mDraft->style().options.recipe, hasCells);
}

void RampControl::refresh() {
    mReverse->setChecked(mDraft->wanted().recipe.reverse.value_or(false));
    const Recipe recipe = recipeShown();
    try {
        if (const auto stops = rampOf(recipe).stops(); std::exchange(mShown, stops) != stops) {
            const QSignalBlocker quiet(mButton);
            mButton->setColorRamp(rampOfRecipe(recipe).get());
        }
    } catch (const std::exception&) {
        // The panel's message names the fault.
    }
}

}  // namespace midtone
