#pragma once

#include <qgssinglesymbolrenderer.h>

#include <memory>
#include <optional>

#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/layout_map.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/hexagons/point_bins.h"

namespace midtone {

inline constexpr const char* kHexagonsType = "midtone_hexagons";
inline constexpr double kOutlineMillimeters = 0.2;

/// Gathers the points in view into hexagons and, unless its scale is locked, fits the scale to
/// them. It is saved as the single-symbol renderer that it derives from, so a QGIS without the
/// plugin draws plain points.
class HexagonRenderer : public QgsSingleSymbolRenderer, public StyledRenderer {
  public:
    /// Makes a renderer that takes its value from the style's option `field`. A radius in
    /// kilometers is true at the longitude and latitude of `middle`.
    HexagonRenderer(Style style, const QgsSymbol& pointSymbol,
                    const std::optional<QgsPointXY>& middle);

    /// Reads a single-symbol renderer's element: as ours if it carries a style, else as stock.
    static QgsFeatureRenderer* create(QDomElement& element, const QgsReadWriteContext& context);

    ShownValue value() const override { return {}; }
    void adaptLegend(LegendNodes& nodes, QgsLayerTreeLayer* parent) const override;
    [[nodiscard]] std::unique_ptr<HexagonRenderer> restyled(const Style& style) const;

    [[nodiscard]] const std::optional<QgsPointXY>& middle() const noexcept { return mMiddle; }

    HexagonRenderer* clone() const override;
    QDomElement save(QDomDocument& document, const QgsReadWriteContext& context) override;
    Capabilities capabilities() override { return {}; }
    QSet<QString> usedAttributes(const QgsRenderContext& context) const override;
    QSet<QString> legendKeysForFeature(const QgsFeature& feature,
                                       QgsRenderContext& context) const override;

    void startRender(QgsRenderContext& context, const QgsFields& fields) override;
    void modifyRequestExtent(QgsRectangle& extent, QgsRenderContext& context) override;
    bool renderFeature(const QgsFeature& feature, QgsRenderContext& context, int layer,
                       bool selected, bool drawVertexMarker) override;
    void stopRender(QgsRenderContext& context) override;

  private:
    /// Gives the drawing of the layout's map that these variables tell of, and makes it if that map
    /// is still to be drawn. Without such a map, it is that of the last one. It may be null.
    [[nodiscard]] std::shared_ptr<const DrawnHexagons> printFor(
        const QgsVectorLayer& layer, const QgsExpressionContext& variables);
    [[nodiscard]] double mapRadiusIn(const QgsRenderContext& context) const;
    void finish(DrawnHexagons& drawing, bool keepsScale);
    void paint(const DrawnHexagons& drawing, QgsRenderContext& context) const;

    std::optional<QgsPointXY> mMiddle;
    Separators mSeparators;
    bool mIsServed;
    /// The state while a map is drawn. QGIS also starts renderers to identify and count features.
    QgsFields mFields;
    std::optional<LayoutMap> mLayoutMap;
    std::optional<DrawnHexagons> mDrawing;
    std::optional<PointBins> mPoints;
    QgsRectangle mReach;
};

/// Says what the hexagons show, for a style that has no `title`.
[[nodiscard]] std::string hexagonTitle(const QgsVectorLayer& layer, const Options& options);

/// Gives the legend's title, and below it the size of the canvas's hexagons.
[[nodiscard]] std::string hexagonHeading(const QgsVectorLayer& layer, const Style& style);

}  // namespace midtone
