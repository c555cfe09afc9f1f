#pragma once

#include <QVariant>
#include <memory>

#include "engine/scale/scale.h"

class QgsMapLayer;

// Expressions run on render threads, while the main thread may replace any renderer. So layers
// leave their scales here.

namespace midtone {

struct PublishedScale {
    /// Null while nothing could be fitted.
    std::shared_ptr<const Scale> scale;
    /// Whether the layer's values are Float32, which stand for the decimals that they were typed
    /// as.
    bool isOfFloats = false;
};

/// On the main thread. If the scale has changed, the layers that have used it are drawn again.
void publishScale(const QgsMapLayer& layer);
void withdrawScale(const QgsMapLayer* layer);

/// Of a layer, or its id or name, for use on the layer with the id `user`. From any thread.
/// Throws BadOption if there is no such layer, or it has no style of ours.
[[nodiscard]] PublishedScale scaleOf(const QVariant& layer, const QString& user);

}  // namespace midtone
