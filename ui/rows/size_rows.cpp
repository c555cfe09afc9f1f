#include "ui/rows/size_rows.h"

#include <qgsvectorlayer.h>

#include <QCheckBox>

#include "engine/base/number_text.h"
#include "renderer/qgis/compat.h"
#include "ui/controls/number_box.h"

namespace midtone {

void addSizeRows(OptionRows& rows, StyleDraft& draft,
                 const std::function<std::optional<double>()>& baseSize) {
    const auto* const layer = qobject_cast<const QgsVectorLayer*>(draft.layer());
    if (!baseSize() || layer == nullptr) {
        return;
    }
    const bool areLines = layer->geometryType() == compat::kLines;
    auto* const box =
        new QCheckBox(areLines ? tr("Graduate the width too") : tr("Graduate the size too"));
    QObject::connect(box, &QCheckBox::clicked, &draft, [&draft, baseSize, areLines](bool isOn) {
        // A hairline has no width to start from.
        const double base = baseSize() > 0 ? baseSize().value_or(1) : 0.25;
        const std::vector sizes{roundToDigits(base * 0.5, 2),
                                roundToDigits(base * (areLines ? 8 : 3), 2)};
        draft.edit([&](Options& options) {
            options.symbols.sizes = isOn ? std::optional(sizes) : std::nullopt;
        });
    });
    rows.add({"graduate",
              {},
              tr("Symbols grow with the value or, about a center, with the distance from it")},
             box,
             [box](const Options& options) { box->setChecked(options.symbols.sizes.has_value()); });

    auto* const from = new NumberBox();
    auto* const to = new NumberBox();
    for (NumberBox* const number : {from, to}) {
        number->setObjectName(number == from ? "smallest" : "largest");
        number->setMinimum(0);
        QObject::connect(number, qOverload<double>(&QDoubleSpinBox::valueChanged), &draft,
                         [&draft, from, to] {
                             draft.edit([=](Options& options) {
                                 options.symbols.sizes = {{from->value(), to->value()}};
                             });
                         });
    }
    rows.add({"sizes", tr("From, to"), tr("The smallest and the largest, in the symbol's own unit"),
              [](const Options& options) { return options.symbols.sizes.has_value(); }},
             sideBySide(from, to, 1), [from, to](const Options& options) {
                 if (const auto& sizes = options.symbols.sizes) {
                     from->showValue(sizes->front(), true);
                     to->showValue(sizes->back(), true);
                 }
             });
}

}  // namespace midtone
