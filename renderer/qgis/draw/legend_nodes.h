#pragma once

#include <QStringList>

#include "engine/style/style.h"

class QgsLayerTreeLayer;
class QgsLayerTreeModelLegendNode;
class QgsProject;
class QgsVectorLayer;

namespace midtone {

/// Every drawn feature reports this key, so that a legend filtered by map content keeps the bar.
inline constexpr const char* kBarLegendKey = "bar";

[[nodiscard]] bool hasBarLegend(const Style& style);

/// The engine's whole legend as one node, for the layer tree and for layouts. The caller owns it.
[[nodiscard]] QgsLayerTreeModelLegendNode* createBarNode(const Style& style,
                                                         QgsLayerTreeLayer* parent);

/// The lines that follow a style's bar or swatches.
[[nodiscard]] QStringList legendNotes(const Style& style, bool followsBar);

/// From now on the layer's legend shows a bar whenever its style has one. Vector renderers cannot
/// make legend nodes themselves.
void keepBarInLegend(QgsVectorLayer& layer);

/// The same for each layer that a project gets from now on.
void keepBarsInLegends(QgsProject& project);

}  // namespace midtone
