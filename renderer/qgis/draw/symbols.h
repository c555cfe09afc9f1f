#pragma once

#include <qgssymbol.h>

#include <memory>

class QgsFeatureRenderer;
class QgsVectorLayer;

namespace midtone {

// The symbols that classes start from, and those that their legend shows.

/// Chooses the symbol to build classes on when a layer changes from another renderer to ours.
[[nodiscard]] std::unique_ptr<QgsSymbol> baseSymbolFrom(const QgsFeatureRenderer* renderer,
                                                        const QgsVectorLayer& layer);

/// Does the same, and unless the renderer is ours already, switches off what would hide a class's
/// color.
[[nodiscard]] std::unique_ptr<QgsSymbol> symbolToColor(const QgsFeatureRenderer* renderer,
                                                       const QgsVectorLayer& layer);

/// Switches off a color that comes from the data, and gives a brush to a fill that has none.
void letColorShow(QgsSymbol& symbol);

/// Makes the outline thin and pale if the layer's polygons are so small that it would hide their
/// colors. A symbol that is not as QGIS gives it to a new layer stays as it is.
void quietenOutline(QgsSymbol& symbol, const QgsVectorLayer& layer);

/// Gives a legend an outlined copy of a symbol that would not show on white paper, and else null.
[[nodiscard]] std::unique_ptr<QgsSymbol> outlinedSwatchOf(const QgsSymbol& symbol);

}  // namespace midtone
