#pragma once

#include <qgsmultibandcolorrenderer.h>

#include <memory>
#include <optional>

#include "renderer/qgis/draw/block_painter.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/style_xml.h"

namespace midtone {

/// Paints a map that has no ramp, of three bands. It is saved as the multiband renderer that it
/// derives from, so a QGIS without the plugin stretches each band evenly between the same limits.
class MultibandRenderer : public QgsMultiBandColorRenderer, public StyledRenderer {
  public:
    /// The style's recipe must name the bands.
    MultibandRenderer(QgsRasterInterface* input, Style style);

    /// Reads a multiband renderer's element: as ours if it carries a style, else as a stock one.
    static QgsRasterRenderer* create(const QDomElement& element, QgsRasterInterface* input);

    ShownValue value() const override { return ShownValue(redBand()); }

    QString type() const override { return kEqualizedType; }
    MultibandRenderer* clone() const override;
    QgsRasterBlock* block(int bandNo, const QgsRectangle& extent, int width, int height,
                          QgsRasterBlockFeedback* feedback) override;
    void writeXml(QDomDocument& document, QDomElement& parent) const override;
    QList<QgsLayerTreeModelLegendNode*> createLegendNodes(QgsLayerTreeLayer* node) override;

  private:
    std::shared_ptr<BlockPainter> mPainter = std::make_shared<BlockPainter>();
};

/// Makes the renderer for a raster's style, of one band or three.
[[nodiscard]] std::unique_ptr<QgsRasterRenderer> rasterRendererFor(QgsRasterInterface* input,
                                                                   const LayerStyle& chosen);

}  // namespace midtone
