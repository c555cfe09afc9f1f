#pragma once

#include <QStringList>
#include <functional>

#include "renderer/qgis/draw/layer_style.h"

class QgsExpressionContext;

// The rows of a layer's legend, for the Layers panel, layouts and servers. The caller owns them.
namespace midtone {

/// Every drawn feature reports this key, so that a legend filtered by map content keeps the bar
/// and the title.
inline constexpr const char* kBarLegendKey = "bar";

[[nodiscard]] bool hasBarLegend(const Style& style);

/// Makes the node for a legend's heading, or none for an empty one.
[[nodiscard]] LegendNodes createTitleNodes(const std::string& title, QgsLayerTreeLayer* parent);

/// Makes the title, and below it the style's bar or wheel, or else plain swatches. It must have a
/// scale.
[[nodiscard]] LegendNodes createColorNodes(const Style& style, const std::string& title,
                                           QgsLayerTreeLayer* parent);

/// Makes the nodes for a layout's map, which the variables of a legend in that layout tell of.
using NodesOfMap = std::function<LegendNodes(const QgsExpressionContext&)>;

/// Makes one node for a whole legend that differs from map to map. The Layers panel shows this
/// style and title, and a layout the nodes of the legend's own map.
[[nodiscard]] QgsLayerTreeModelLegendNode* createMapNode(const Style& style,
                                                         const std::string& title,
                                                         QgsLayerTreeLayer* parent,
                                                         NodesOfMap nodesOfMap);

/// Makes a raster's legend, which may be that of each map of a layout.
[[nodiscard]] LegendNodes createRasterNodes(const LayerStyle& own, const std::string& title,
                                            QgsLayerTreeLayer* parent);

/// Puts other nodes in the place of a renderer's rows. Those of diagrams and labels stay, and so
/// does a placeholder image.
void replaceRows(LegendNodes& nodes, LegendNodes::size_type rows, const LegendNodes& others);

/// Gives the lines of text that follow a style's bar or swatches.
[[nodiscard]] QStringList legendNotes(const Style& style);

}  // namespace midtone
