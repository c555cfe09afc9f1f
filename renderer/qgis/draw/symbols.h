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

/// Makes the outline thin and pale if the layer's polygons are so small that it would hide their
/// colors. A symbol that is not as QGIS gives it to a new layer stays as it is.
void quietenOutline(QgsSymbol& symbol, const QgsVectorLayer& layer);

/// Gives a legend an outlined copy of a symbol that would not show on white paper, and else null.
[[nodiscard]] std::unique_ptr<QgsSymbol> outlinedSwatchOf(const QgsSymbol& symbol);

}  // namespace midtone
