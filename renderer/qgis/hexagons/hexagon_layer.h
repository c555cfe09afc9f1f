#pragma once

#include <qgsfeature.h>

#include <memory>
#include <span>

#include "renderer/qgis/hexagons/drawn_hexagons.h"

class QgsFeatureRequest;
class QgsVectorLayer;

// The hexagons that were drawn, as features.
namespace midtone {

/// Makes a scratch layer of these hexagons, with the fields `count` and `value`.
[[nodiscard]] std::unique_ptr<QgsVectorLayer> layerOfHexagons(const DrawnHexagons& drawing,
                                                              std::span<const Hexagon> hexagons,
                                                              const QString& name);

/// Makes a scratch layer of all that a heatmap has drawn, which looks the same and has the same
/// legend. The drawing must have a scale.
[[nodiscard]] std::unique_ptr<QgsVectorLayer> styledLayerOf(const DrawnHexagons& drawing,
                                                            const QgsVectorLayer& points);

/// Finds at most this many of the features that meet the request and lie in the hexagon.
[[nodiscard]] QgsFeatureList pointsIn(const Hexagon& hexagon, const DrawnHexagons& drawing,
                                      const QgsVectorLayer& points, QgsFeatureRequest request,
                                      int most);

}  // namespace midtone
