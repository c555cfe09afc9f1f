#pragma once

#include <qgsgraduatedsymbolrenderer.h>

#include <memory>
#include <optional>
#include <vector>

#include "engine/style/style.h"

namespace midtone {

// The symbol of each class: made from the base symbol, or the user's own, which outlasts refits.

/// What a style gives a class's symbol.
struct Look {
    QColor color;
    /// A marker's size or a line's width, if the style graduates that.
    std::optional<double> size{};
};

/// Lists the look of each of the style's graduated ranges.
[[nodiscard]] std::vector<Look> looksOf(const Style& style);

[[nodiscard]] std::unique_ptr<QgsSymbol> symbolWith(const QgsSymbol& base, const Look& look);

/// Copies a symbol of one look, and changes only that in which the other look differs.
[[nodiscard]] std::unique_ptr<QgsSymbol> changedSymbol(const QgsSymbol& symbol, const Look& from,
                                                       const Look& to, const QgsSymbol& base);

/// Tells whether two symbols draw the same, whatever their symbol levels.
[[nodiscard]] bool drawAlike(const QgsSymbol& a, const QgsSymbol& b);

/// Gives a marker's size or a line's width, and nothing for a fill.
[[nodiscard]] std::optional<double> sizeOf(const QgsSymbol& symbol);

/// Copies the symbol levels, as far as both symbols have layers.
void copyLevels(const QgsSymbol& from, QgsSymbol& to);

/// Gives a style's ranges the symbols and check boxes of the classes that they stand in for, in
/// a renderer of ours or of QGIS. A new base symbol replaces all but those that the user changed
/// one by one.
void inheritClasses(QgsRangeList& ranges, const Style& style, const QgsSymbol& base,
                    const QgsGraduatedSymbolRenderer& former);

/// Copies a renderer's legend for data-defined sizes, which the caller owns. Null if it has none.
[[nodiscard]] QgsDataDefinedSizeLegend* copyOfSizeLegend(const QgsFeatureRenderer* renderer);

}  // namespace midtone
