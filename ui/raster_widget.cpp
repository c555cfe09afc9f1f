#include "ui/raster_widget.h"

#include <qgsrasterbandcombobox.h>
#include <qgsrasterlayer.h>

#include <QCheckBox>

#include "renderer/qgis/draw/raster_renderer.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "ui/style_editor.h"

namespace midtone {

RasterWidget::RasterWidget(QgsRasterLayer* layer, const QgsRectangle& extent, const QString& type)
    : QgsRasterRendererWidget(layer, extent),
      mBand(new QgsRasterBandComboBox()),
      mDraft(new StyleDraft(*layer, this)) {
    const QgsRasterRenderer* const present = layer->renderer();
    const int band = present != nullptr ? present->usesBands().value(0, 1) : 1;
    mBand->setObjectName("band");
    mBand->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    mBand->setLayer(layer);
    mBand->setBand(std::max(1, std::min(band, layer->bandCount())));
    new StyleEditor(
        *mDraft,
        [this](OptionRows& rows) {
            rows.add({"", tr("Band"), {}}, mBand);
            if (mRasterLayer->bandCount() > 1) {
                addAllBandsRow(rows);
            }
        },
        this);

    const auto* const ours = dynamic_cast<const RasterRenderer*>(present);
    if (ours != nullptr && ours->type() == type) {
        mDraft->open({QString::number(mBand->currentBand()), ours->style()});
    } else {
        mDraft->start(QString::number(mBand->currentBand()), startOf(present, type));
    }
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
    connect(mBand, &QgsRasterBandComboBox::bandChanged, this,
            [this](int chosen) { mDraft->setValue(QString::number(chosen)); });
}

void RasterWidget::addAllBandsRow(OptionRows& rows) {
    auto* const box = new QCheckBox(tr("One scale for all bands"));
    connect(box, &QCheckBox::clicked, this, [this](bool isOn) {
        mDraft->edit([=](Options& options) {
            options.values.band = isOn ? std::optional(BandChoice()) : std::nullopt;
        });
    });
    rows.add({"allBands", {}, tr("Stepping through a time series then keeps the colors")}, box,
             [this, box](const Options& options) {
                 // The bands that a controller steps through get one scale in any case.
                 const bool steps = stepsThroughBands(*mRasterLayer, mBand->currentBand());
                 box->setChecked(steps || options.values.takesAllBands());
                 box->setDisabled(steps && !options.values.takesAllBands());
             });
}

QgsRasterRenderer* RasterWidget::renderer() {
    return new RasterRenderer(mRasterLayer->dataProvider(), mBand->currentBand(), mDraft->style());
}

int RasterWidget::selectedBand(int /*index*/) {
    return mBand->currentBand();
}

void RasterWidget::setMapCanvas(QgsMapCanvas* canvas) {
    QgsRasterRendererWidget::setMapCanvas(canvas);
    mDraft->setCanvas(canvas);
}

}  // namespace midtone
