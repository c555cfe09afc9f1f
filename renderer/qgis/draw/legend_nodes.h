#pragma once

#include <QColor>
#include <QStringList>

#include "renderer/qgis/draw/layer_style.h"

class QgsExpressionContext;
class QgsProject;
class QgsVectorLayer;

namespace midtone {

/// Every drawn feature reports this key, so that a legend filtered by map content keeps the bar
/// and the title.
inline constexpr const char* kBarLegendKey = "bar";

[[nodiscard]] bool hasBarLegend(const Style& style);

/// What one node shows. The heading is part of its picture, so that it can change with the scale.
struct Bar {
    Style style;
    std::string heading{};
};

/// Changes a bar to that of a layout's map, by the variables that the layout gives its legend.
using TakePrinted = std::function<void(Bar&, const QgsExpressionContext&)>;

/// Makes the engine's whole legend one node, for the layer tree and layouts. The caller owns it.
[[nodiscard]] QgsLayerTreeModelLegendNode* createBarNode(Bar bar, QgsLayerTreeLayer* parent,
                                                         TakePrinted takePrinted = {});

/// Makes the node for a legend's heading, or none for an empty one. The caller owns it.
[[nodiscard]] LegendNodes createTitleNodes(const std::string& title, QgsLayerTreeLayer* parent);

/// Makes a raster's swatch, which unlike QGIS's own has an outline in the layer tree too. The
/// caller owns it.
[[nodiscard]] QgsLayerTreeModelLegendNode* createSwatchNode(const QColor& color,
                                                            const QString& label,
                                                            QgsLayerTreeLayer* parent);

/// Puts other nodes in the place of a renderer's rows. Those of diagrams and labels stay, and so
/// does a placeholder image.
void replaceRows(LegendNodes& nodes, LegendNodes::size_type rows, const LegendNodes& others);

/// Gives the lines of text that follow a style's bar or swatches.
[[nodiscard]] QStringList legendNotes(const Style& style, bool followsBar);

/// Makes the layer's legend show a bar whenever its style has one. Vector renderers cannot make
/// legend nodes themselves.
void keepBarInLegend(QgsVectorLayer& layer);

/// Calls keepBarInLegend for each vector layer that is added to the project later.
void keepBarsInLegends(QgsProject& project);

}  // namespace midtone
