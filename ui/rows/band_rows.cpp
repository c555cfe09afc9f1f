#include "ui/rows/band_rows.h"

#include <qgsrasterbandcombobox.h>
#include <qgsrasterlayer.h>

#include <QCheckBox>
#include <array>

#include "renderer/qgis/values/value_titles.h"

namespace midtone {

QgsRasterBandComboBox* bandBoxOf(QgsRasterLayer& layer, const char* name) {
    auto* const box = new QgsRasterBandComboBox();
    box->setObjectName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setLayer(&layer);
    for (int i = 0; const QString& step : stepsOfBands(layer)) {
        if (!step.isEmpty()) {
            box->setItemText(i, QStringLiteral("%1: %2").arg(i + 1).arg(step));
        }
        ++i;
    }
    return box;
}

void addColorImageRows(OptionRows& rows, StyleDraft& draft, QgsRasterLayer& layer) {
    // Switching off and on again brings the same bands back.
    const auto lastBands = std::make_shared<std::vector<int>>(std::vector{1, 2, 3});
    auto* const isOn = new QCheckBox(tr("Color image from three bands"));
    QObject::connect(isOn, &QCheckBox::clicked, &draft, [&draft, lastBands](bool isWanted) {
        draft.edit([&](Options& options) {
            Recipe& recipe = options.recipe;
            recipe.composite = isWanted ? std::optional(*lastBands) : std::nullopt;
            if (!methodOf(recipe).isContinuous) {
                recipe.method = methodNamed("equalize");
            }
        });
    });
    const auto isColorImage = [](const Options& options) {
        return options.recipe.composite.has_value();
    };
    // A style that was pasted on a layer with fewer bands must have a way back.
    rows.add({"isComposite",
              {},
              tr("Show three bands as red, green and blue"),
              [&layer, isColorImage](const Options& options) {
                  return layer.bandCount() > 2 || isColorImage(options);
              }},
             isOn, [&draft, isOn, lastBands](const Options& options) {
                 isOn->setChecked(options.recipe.composite.has_value());
                 isOn->setEnabled(!draft.style().isLocked());
                 *lastBands = options.recipe.composite.value_or(*lastBands);
             });
    const std::array<std::pair<const char*, QString>, 3> channels{
        {{"red", tr("Red")}, {"green", tr("Green")}, {"blue", tr("Blue")}}};
    for (std::size_t i = 0; i < channels.size(); ++i) {
        QgsRasterBandComboBox* const box = bandBoxOf(layer, channels[i].first);
        QObject::connect(box, qOverload<int>(&QComboBox::activated), &draft, [&draft, box, i] {
            draft.edit([=](Options& options) {
                options.recipe.composite.value().at(i) = box->currentBand();
            });
        });
        rows.add({"", channels[i].second, {}, isColorImage}, box,
                 [&draft, box, lastBands, i](const Options&) {
                     box->setBand(lastBands->at(i));
                     box->setEnabled(!draft.style().isLocked());
                 });
    }
}

}  // namespace midtone
