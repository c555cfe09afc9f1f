#pragma once

#include <functional>
#include <optional>

#include "engine/base/progress.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/layout_map.h"

class QgsRasterBlockFeedback;
class QgsRenderContext;

// With the scope `page`, each map of a layout has a scale of its own, which its renderer and its
// legend ask for here.
namespace midtone {

/// Reads the values on one map and fits them, on any thread. Throws BadOption or BadData.
using PageFit = std::function<std::shared_ptr<const Coloring>(const Progress&)>;

/// Says what makes a PageFit. That is called on the main thread, and may throw as a PageFit does.
void setPageFitter(
    std::function<PageFit(const QgsMapLayer&, const LayerStyle&, const LayoutMap&)> fitter);

[[nodiscard]] bool isFittedByPage(const Style& style);

/// These give the style with the scale of the layout's map that is being drawn, or that a legend
/// is linked to. They give nothing outside a layout, for another scope, and for a map without
/// values.
[[nodiscard]] std::optional<Style> styleOnPage(const ShownValue& value, const Style& style,
                                               const QgsRenderContext& context);
[[nodiscard]] std::optional<Style> styleOnPage(const ShownValue& value, const Style& style,
                                               const QgsRasterBlockFeedback* feedback);
[[nodiscard]] std::optional<Style> styleOnPage(const LayerStyle& own,
                                               const QgsExpressionContext& ofLegend);

}  // namespace midtone
