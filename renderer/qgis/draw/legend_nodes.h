#pragma once

#include <QStringList>

#include "renderer/qgis/draw/layer_style.h"

class QgsProject;
class QgsVectorLayer;

namespace midtone {

/// Every drawn feature reports this key, so that a legend filtered by map content keeps the bar.
inline constexpr const char* kBarLegendKey = "bar";

[[nodiscard]] bool hasBarLegend(const Style& style);

/// Gives the scale of the map that a layout has just drawn, or null if that is the style's own.
using PrintedScale = std::function<std::shared_ptr<const Scale>()>;

/// Makes the engine's whole legend one node, for the layer tree and layouts. The caller owns it.
[[nodiscard]] QgsLayerTreeModelLegendNode* createBarNode(const Style& style,
                                                         QgsLayerTreeLayer* parent,
                                                         PrintedScale printedScale = {});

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
