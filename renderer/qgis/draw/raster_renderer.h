#pragma once

#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

#include <memory>
#include <optional>

#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/block_painter.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/style_xml.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {

/// Paints a band with the engine's painter. It is saved as the pseudocolor renderer that it
/// derives from, so a QGIS without the plugin draws the same colors, unshaded.
class RasterRenderer : public QgsSingleBandPseudoColorRenderer, public StyledRenderer {
  public:
    RasterRenderer(QgsRasterInterface* input, int band, Style style);

    /// Reads a pseudocolor renderer's element: as ours if it carries a style, else as a stock one.
    static QgsRasterRenderer* create(const QDomElement& element, QgsRasterInterface* input);

    ShownValue value() const override { return ShownValue(compat::bandOf(*this)); }

    QString type() const override { return rendererTypeOf(mStyle); }
    RasterRenderer* clone() const override;
    QgsRasterBlock* block(int bandNo, const QgsRectangle& extent, int width, int height,
                          QgsRasterBlockFeedback* feedback) override;
    void writeXml(QDomDocument& document, QDomElement& parent) const override;
    using QgsSingleBandPseudoColorRenderer::toSld;
    compat::SldResult toSld(QDomDocument& document, QDomElement& parent,
                            compat::SldContext context) const override;
    QList<QPair<QString, QColor>> legendSymbologyItems() const override;
    QList<QgsLayerTreeModelLegendNode*> createLegendNodes(QgsLayerTreeLayer* node) override;

    /// Gives the band's format by bandFormat or storedFormat, or else that of plain doubles.
    [[nodiscard]] CellFormat formatBy(CellFormat (*find)(const QgsRasterInterface&, int,
                                                         const ValueOptions&)) const;
    /// Makes the shader that is saved for a QGIS without the plugin.
    [[nodiscard]] std::unique_ptr<QgsRasterShader> stockCopy() const;

  private:
    [[nodiscard]] std::optional<QColor> missingColor() const;

    std::shared_ptr<BlockPainter> mPainter = std::make_shared<BlockPainter>();
};

}  // namespace midtone
