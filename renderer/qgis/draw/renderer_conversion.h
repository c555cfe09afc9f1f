#pragma once

#include <QString>
#include <optional>

#include "engine/options/options.h"
#include "engine/style/style.h"

class QgsColorRampShader;
class QgsFeatureRenderer;
class QgsRasterRenderer;

// What a layer keeps when its renderer changes to one of our types, or back.
class QgsRasterLayer;

namespace midtone {

/// What a page starts a type with.
struct Start {
    /// It has no scale yet, or an estimate of one.
    Style style;
    /// Whether its center is only 0 for want of a better one.
    bool needsCenter = false;
    /// The values that a stock renderer's classes drew, if they came over. It drew no others.
    std::optional<Interval> drawn{};
};

/// These keep what still applies of our other type, or a stock renderer's classes as manual ones.
/// Equalizing a color image starts with its three bands.
/// `present` may be null.
[[nodiscard]] Start startOf(const QgsRasterRenderer* present, const QString& type);
[[nodiscard]] Start startOf(const QgsFeatureRenderer* present, const QString& type);

/// Does the same for cells, from any style of the other type, or else from any discrete shader.
[[nodiscard]] Start startForCells(const Style* ours, const QgsColorRampShader* stock,
                                  const QString& type);

/// Gives a raster the stock renderer that has a color for each of a band's values.
void showAsCategories(QgsRasterLayer& layer, int band);

}  // namespace midtone
