#include "ui/pages/raster_widget.h"

#include <qgsrasterbandcombobox.h>
#include <qgsrasterlayer.h>

#include <QCheckBox>

#include "renderer/qgis/draw/multiband_renderer.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/values/raster_cells.h"
#include "ui/pages/style_editor.h"
#include "ui/rows/band_rows.h"

namespace midtone {
namespace {

bool isOfOneBand(const Options& options) {
    return !bandsNamedBy(options.recipe);
}

}  // namespace

RasterWidget::RasterWidget(QgsRasterLayer* layer, const QgsRectangle& extent, const QString& type)
    : QgsRasterRendererWidget(layer, extent),
      mBand(bandBoxOf(*layer, "band")),
      mDraft(new StyleDraft(*layer, this)) {
    const QgsRasterRenderer* const present = layer->renderer();
    const int band = present != nullptr ? present->usesBands().value(0, 1) : 1;
    mBand->setBand(std::max(1, std::min(band, layer->bandCount())));
    new StyleEditor(
        *mDraft,
        [this, &type](OptionRows& rows) {
            if (type == kEqualizedType) {
                addColorImageRows(rows, *mDraft, *mRasterLayer);
            }
            rows.add({"", tr("Band"), {}, isOfOneBand}, mBand);
            if (mRasterLayer->bandCount() > 1) {
                addAllBandsRow(rows);
            }
        },
        this);

    const auto* const ours = dynamic_cast<const StyledRenderer*>(present);
    if (ours != nullptr && present->type() == type) {
        mDraft->open({ShownValue(mBand->currentBand()), ours->style()});
    } else {
        mDraft->start(ShownValue(mBand->currentBand()), startOf(present, type));
    }
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
    connect(mBand, &QgsRasterBandComboBox::bandChanged, this,
            [this](int chosen) { mDraft->setValue(ShownValue(chosen)); });
}

void RasterWidget::addAllBandsRow(OptionRows& rows) {
    auto* const box = new QCheckBox(tr("One scale for all bands"));
    connect(box, &QCheckBox::clicked, this, [this](bool isOn) {
        mDraft->edit([=](Options& options) {
            options.values.band = isOn ? std::optional(BandChoice()) : std::nullopt;
        });
    });
    rows.add(
        {"allBands", {}, tr("Stepping through a time series then keeps the colors"), isOfOneBand},
        box, [this, box](const Options& options) {
            // The bands that a controller steps through get one scale in any case.
            const bool steps = stepsThroughBands(*mRasterLayer, mBand->currentBand());
            box->setChecked(steps || options.values.takesAllBands());
            box->setDisabled(steps && !options.values.takesAllBands());
        });
}

QgsRasterRenderer* RasterWidget::renderer() {
    return rasterRendererFor(mRasterLayer->dataProvider(),
                             {ShownValue(mBand->currentBand()), mDraft->style()})
        .release();
}

int RasterWidget::selectedBand(int index) {
    const std::vector<int> bands = inputBands(mDraft->wanted().recipe, mBand->currentBand());
    return index >= 0 && index < std::ssize(bands) ? bands[static_cast<std::size_t>(index)]
                                                   : mBand->currentBand();
}

void RasterWidget::setMapCanvas(QgsMapCanvas* canvas) {
    QgsRasterRendererWidget::setMapCanvas(canvas);
    mDraft->setCanvas(canvas);
}

}  // namespace midtone
