#pragma once

#include <qgsrasterrendererwidget.h>

#include <QCoreApplication>
#include <vector>

class QgsRasterBandComboBox;

namespace midtone {

class OptionRows;
class StyleDraft;

/// The styling page of a raster layer, for either type.
class RasterWidget : public QgsRasterRendererWidget {
    Q_DECLARE_TR_FUNCTIONS(RasterWidget)

  public:
    RasterWidget(QgsRasterLayer* layer, const QgsRectangle& extent, const QString& type);

    /// Makes a renderer with the page's style. The caller owns the result, which is never null.
    QgsRasterRenderer* renderer() override;
    int selectedBand(int index) override;
    void setMapCanvas(QgsMapCanvas* canvas) override;

  private:
    void addAllBandsRow(OptionRows& rows);

    QgsRasterBandComboBox* mBand;
    StyleDraft* mDraft;
};

}  // namespace midtone
