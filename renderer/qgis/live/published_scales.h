#pragma once

#include <QVariant>
#include <memory>

#include "engine/coloring/coloring.h"

class QgsMapLayer;

// Expressions run on render threads, while the main thread may replace any renderer. So layers
// leave their scales here.

namespace midtone {

struct PublishedScale {
    /// The layer's scale. Null while nothing could be fitted.
    std::shared_ptr<const Coloring> coloring;
    /// Whether the layer's values are Float32, which stand for the decimals they were typed as.
    bool isOfFloats = false;
};

/// Publishes a layer's scale, on the main thread. A change redraws the layers that have used it.
void publishScale(const QgsMapLayer& layer);
void withdrawScale(const QgsMapLayer* layer);

/// Finds the scale of a layer, given as itself, its id or its name, for use on the layer with the
/// id `user`. Any thread may ask. Throws BadOption if there is no such layer with a style of ours.
[[nodiscard]] PublishedScale scaleOf(const QVariant& layer, const QString& user);

}  // namespace midtone
