#pragma once

#include <qgsgraduatedsymbolrenderer.h>
#include <qgssymbol.h>

#include <memory>
#include <optional>
#include <vector>

#include "engine/legend/rows.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/style_xml.h"

namespace midtone {

/// Colors features by the engine's scale. It is saved as the graduated renderer that it derives
/// from, with a range for each of the scale's entries, so a QGIS without the plugin draws the same.
class VectorRenderer : public QgsGraduatedSymbolRenderer, public StyledRenderer {
  public:
    /// Makes the ranges, each of which gets the base symbol in its own color.
    VectorRenderer(const LayerStyle& chosen, const QgsSymbol& baseSymbol, const QgsFields& fields);

    /// Reads a graduated renderer's element: as ours if it carries a style, else as a stock one.
    static QgsFeatureRenderer* create(QDomElement& element, const QgsReadWriteContext& context);

    ShownValue value() const override { return classAttribute(); }
    void adaptLegend(LegendNodes& nodes, QgsLayerTreeLayer* parent) const override;

    /// Makes a renderer with this one's value and symbol, in another style.
    [[nodiscard]] std::unique_ptr<VectorRenderer> restyled(const Style& style,
                                                           const QgsFields& fields) const;

    /// Takes what the user made of another renderer: its order, effects and size legend, and of a
    /// graduated one the classes' symbols and check boxes.
    void takeOver(const QgsFeatureRenderer& former);

    [[nodiscard]] const std::vector<LegendRow>& rows() const noexcept { return mRows; }

    /// Gives the symbol that a row's features have. Its swatch may have an outline besides.
    [[nodiscard]] const QgsSymbol& symbolOf(const LegendRow& row) const;

    /// Makes the symbol that a row has unless the user gives it another.
    [[nodiscard]] std::unique_ptr<QgsSymbol> usualSymbolOf(const LegendRow& row) const;

    /// Gives a row a symbol. Its color becomes the class's color in the style too.
    void setSymbolOf(const LegendRow& row, const QgsSymbol& symbol);

    void setLevelsOf(const LegendRow& row, const QgsSymbol& symbol);

    /// Gives the expression that chooses the features of these ranges. The layer may be null.
    [[nodiscard]] QString filterOf(std::size_t first, std::size_t last,
                                   const QgsVectorLayer* layer) const;

    /// Gives the value that a feature is colored by, or nothing if its row is left out. It must
    /// have started to render.
    [[nodiscard]] std::optional<double> valueOf(const QgsFeature& feature,
                                                QgsRenderContext& context) const;

    /// Gives the field or expression that is saved for a QGIS without the plugin.
    [[nodiscard]] QString stockValue() const;

    /// Makes QGIS's own renderer with these classes, which has none for missing values.
    [[nodiscard]] std::unique_ptr<QgsGraduatedSymbolRenderer> stockCopy() const;

    VectorRenderer* clone() const override;
    QDomElement save(QDomDocument& document, const QgsReadWriteContext& context) override;
    using QgsGraduatedSymbolRenderer::toSld;
    compat::SldResult toSld(QDomDocument& document, QDomElement& parent,
                            compat::SldContext context) const override;
    void startRender(QgsRenderContext& context, const QgsFields& fields) override;
    void stopRender(QgsRenderContext& context) override;
    QSet<QString> usedAttributes(const QgsRenderContext& context) const override;
    QgsSymbol* originalSymbolForFeature(const QgsFeature& feature,
                                        QgsRenderContext& context) const override;

    // A legend key is the number of a row, which may stand for many ranges.
    QgsLegendSymbolList legendSymbolItems() const override;
    QSet<QString> legendKeysForFeature(const QgsFeature& feature,
                                       QgsRenderContext& context) const override;
    QString legendKeyToExpression(const QString& key, QgsVectorLayer* layer,
                                  bool& ok) const MIDTONE_OVERRIDE_SINCE_3_26;
    bool legendSymbolItemChecked(const QString& key) override;
    void checkLegendSymbolItem(const QString& key, bool state) override;
    void setLegendSymbolItem(const QString& key, QgsSymbol* symbol) override;

  private:
    /// Takes over ranges whose symbols and check boxes the user may have changed.
    VectorRenderer(const QgsGraduatedSymbolRenderer& stock, Style style,
                   std::vector<LegendRow> rows, std::optional<QgsFields> fields);

    /// A feature's color, and its row in the legend.
    struct Place {
        int range;
        std::optional<std::size_t> row;
    };

    /// Gives nothing for a feature that is not drawn.
    [[nodiscard]] std::optional<Place> placeOf(const QgsFeature& feature,
                                               QgsRenderContext& context) const;
    [[nodiscard]] const LegendRow* rowFor(const QString& key) const;
    void swapClassesWith(VectorRenderer& other);
    /// Makes the title and the bar or the swatches, without check boxes or counts.
    [[nodiscard]] LegendNodes printedNodes(const std::string& title,
                                           QgsLayerTreeLayer* parent) const;

    /// Gives the conditions for a fill value, and for a feature that is not drawn at all.
    [[nodiscard]] std::pair<std::string, std::string> conditions() const;

    std::vector<LegendRow> mRows;
    /// Those of the layer, as far as they matter. A renderer that was saved with its plain value
    /// does not know them, and has no need.
    std::optional<QgsFields> mFields;
    /// Those conditions, while it draws, if there are any.
    std::unique_ptr<QgsExpression> mIsFill;
    std::unique_ptr<QgsExpression> mIsHidden;
    /// Its own classes, while it draws with those of a layout's map.
    std::unique_ptr<VectorRenderer> mSetAside;
};

/// Gives the layer a renderer that keeps the present one's order, effects and reference scale.
/// Where one of ours lies inside another renderer, that stays around it.
void installRenderer(QgsVectorLayer& layer, std::unique_ptr<QgsFeatureRenderer> renderer);

}  // namespace midtone
