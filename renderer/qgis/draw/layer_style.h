#pragma once

#include <QList>
#include <QString>
#include <optional>
#include <utility>
#include <vector>

#include "engine/style/style.h"
#include "renderer/qgis/values/shown_value.h"

class QgsLayerTreeLayer;
class QgsLayerTreeModelLegendNode;
class QgsMapLayer;

namespace midtone {

/// Says what a layer's renderer colors, and how.
struct LayerStyle {
    ShownValue value;
    Style style;
};

using LegendNodes = QList<QgsLayerTreeModelLegendNode*>;

/// Each of our renderers derives from this, beside the stock renderer that it is saved as.
class StyledRenderer {
  public:
    explicit StyledRenderer(Style style) : mStyle(std::move(style)) {}
    virtual ~StyledRenderer() = default;

    [[nodiscard]] const Style& style() const noexcept { return mStyle; }
    [[nodiscard]] virtual ShownValue value() const = 0;
    /// Changes the nodes that QGIS has made for a vector layer. Vector renderers cannot make any.
    virtual void adaptLegend(LegendNodes& /*nodes*/, QgsLayerTreeLayer* /*parent*/) const {}

    /// Tells, once, whether the Layers panel has changed a class, which QGIS does not announce.
    [[nodiscard]] bool takeHandEdit() const { return std::exchange(mHasHandEdit, false); }

  protected:
    Style mStyle;
    mutable bool mHasHandEdit = false;
};

/// Reads a value's text as that of a value of this layer.
[[nodiscard]] ShownValue shownValueIn(const QString& text, const QgsMapLayer& layer);

/// These give the layer's renderer and its style, or nothing unless the renderer is one of ours
/// or holds one.
[[nodiscard]] const StyledRenderer* styledRendererOf(const QgsMapLayer& layer);
[[nodiscard]] std::optional<LayerStyle> styleOf(const QgsMapLayer& layer);

/// Gives the layer's style, or an empty one if it has none.
[[nodiscard]] Style styleOrNone(const QgsMapLayer& layer);

/// Finds the other layers of its project whose scale is shared under this name, if there is one.
[[nodiscard]] std::vector<QgsMapLayer*> partnersOf(const QgsMapLayer& layer,
                                                   const std::optional<std::string>& name);

}  // namespace midtone
