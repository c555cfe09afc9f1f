#include "ui/pages/raster_widget.h"

#include <qgsrasterbandcombobox.h>
#include <qgsrasterlayer.h>

#include <QCheckBox>

#include "renderer/qgis/draw/multiband_renderer.h"
#include "renderer/qgis/draw/renderer_conversion.h"
#include "renderer/qgis/values/raster_cells.h"
#include "ui/pages/style_editor.h"

namespace midtone {
namespace {

bool isOfOneBand(const Options& options) {
    return !options.recipe.composite;
}

QgsRasterBandComboBox* bandBoxOf(QgsRasterLayer* layer, const char* name) {
    auto* const box = new QgsRasterBandComboBox();
    box->setObjectName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setLayer(layer);
    return box;
}

}  // namespace

RasterWidget::RasterWidget(QgsRasterLayer* layer, const QgsRectangle& extent, const QString& type)
    : QgsRasterRendererWidget(layer, extent),
      mBand(bandBoxOf(layer, "band")),
      mDraft(new StyleDraft(*layer, this)) {
    const QgsRasterRenderer* const present = layer->renderer();
    const int band = present != nullptr ? present->usesBands().value(0, 1) : 1;
    mBand->setBand(std::max(1, std::min(band, layer->bandCount())));
    new StyleEditor(
        *mDraft,
        [this, &type](OptionRows& rows) {
            if (type == kEqualizedType) {
                addCompositeRows(rows);
            }
            rows.add({"", tr("Band"), {}, isOfOneBand}, mBand);
            if (mRasterLayer->bandCount() > 1) {
                addAllBandsRow(rows);
            }
        },
        this);

    const auto* const ours = dynamic_cast<const StyledRenderer*>(present);
    if (ours != nullptr && present->type() == type) {
        mDraft->open({QString::number(mBand->currentBand()), ours->style()});
    } else {
        mDraft->start(QString::number(mBand->currentBand()), startOf(present, type));
    }
    mDraft->onEdit.add(this, [this] { emit widgetChanged(); });
    connect(mBand, &QgsRasterBandComboBox::bandChanged, this,
            [this](int chosen) { mDraft->setValue(QString::number(chosen)); });
}

void RasterWidget::addCompositeRows(OptionRows& rows) {
    auto* const isOn = new QCheckBox(tr("Color image from three bands"));
    connect(isOn, &QCheckBox::clicked, this, [this](bool isWanted) {
        mDraft->edit([&](Options& options) {
            Recipe& recipe = options.recipe;
            recipe.composite = isWanted ? std::optional(mLastComposite) : std::nullopt;
            if (!methodOf(recipe).isContinuous) {
                recipe.method = methodNamed("equalize");
            }
        });
    });
    // A style that was pasted on a layer with fewer bands must have a way back.
    rows.add({"isComposite",
              {},
              tr("Show three bands as red, green and blue"),
              [this](const Options& options) {
                  return mRasterLayer->bandCount() > 2 || options.recipe.composite;
              }},
             isOn, [this, isOn](const Options& options) {
                 isOn->setChecked(options.recipe.composite.has_value());
                 isOn->setEnabled(!mDraft->style().isLocked());
                 mLastComposite = options.recipe.composite.value_or(mLastComposite);
             });
    const std::array<std::pair<const char*, QString>, 3> channels{
        {{"red", tr("Red")}, {"green", tr("Green")}, {"blue", tr("Blue")}}};
    for (std::size_t i = 0; i < channels.size(); ++i) {
        QgsRasterBandComboBox* const box = bandBoxOf(mRasterLayer, channels[i].first);
        connect(box, qOverload<int>(&QComboBox::activated), this, [this, box, i] {
            mDraft->edit([=](Options& options) {
                options.recipe.composite.value().at(i) = box->currentBand();
            });
        });
        rows.add({"", channels[i].second, {}, std::not_fn(isOfOneBand)}, box,
                 [this, box, i](const Options&) {
                     box->setBand(mLastComposite.at(i));
                     box->setEnabled(!mDraft->style().isLocked());
                 });
    }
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
                             {QString::number(mBand->currentBand()), mDraft->style()})
        .release();
}

int RasterWidget::selectedBand(int index) {
    const bool isChannel = mDraft->wanted().recipe.composite && index >= 0 && index < 3;
    return isChannel ? mLastComposite.at(static_cast<std::size_t>(index)) : mBand->currentBand();
}

void RasterWidget::setMapCanvas(QgsMapCanvas* canvas) {
    QgsRasterRendererWidget::setMapCanvas(canvas);
    mDraft->setCanvas(canvas);
}

}  // namespace midtone
