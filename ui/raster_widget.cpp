#include "ui/raster_widget.h"

#include <qgsrasterbandcombobox.h>
#include <qgsrasterlayer.h>

#include <algorithm>

#include "renderer/qgis/gather.h"
#include "renderer/qgis/grib_no_data.h"
#include "renderer/qgis/raster_renderer.h"
#include "ui/style_editor.h"

namespace midtone {

RasterWidget::RasterWidget(QgsRasterLayer* layer, const QgsRectangle& extent, const QString& type)
    : QgsRasterRendererWidget(layer, extent),
      mBand(new QgsRasterBandComboBox()),
      mEditor(new StyleEditor(
          [this](Options& options) {
              Selection& selection = options.selection;
              selection = withGribNoData(*mRasterLayer, mBand->currentBand(), selection);
              return gather(*mRasterLayer, mBand->currentBand(), options);
          },
          [this] { emit widgetChanged(); }, this)) {
    const QgsRasterRenderer* const present = layer->renderer();
    const int band = present != nullptr ? present->usesBands().value(0, 1) : 1;
    mBand->setObjectName("band");
    mBand->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    mBand->setLayer(layer);
    mBand->setBand(std::max(1, std::min(band, layer->bandCount())));
    mEditor->addLayerRow(tr("Band"), mBand);

    const auto* const ours = dynamic_cast<const RasterRenderer*>(present);
    if (ours != nullptr && ours->type() == type) {
        mEditor->open(ours->style());
    } else {
        mEditor->start(
            {{.center = type == kDivergingType ? std::optional<Center>(0.0) : std::nullopt},
             ours != nullptr ? ours->style().options.selection : Selection()});
    }
    connect(mBand, &QgsRasterBandComboBox::bandChanged, this, [this] { mEditor->valuesChanged(); });
}

QgsRasterRenderer* RasterWidget::renderer() {
    return new RasterRenderer(mRasterLayer->dataProvider(), mBand->currentBand(), mEditor->style());
}

int RasterWidget::selectedBand(int /*index*/) {
    return mBand->currentBand();
}

}  // namespace midtone
