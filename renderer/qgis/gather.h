#pragma once

#include <QString>

#include "engine/distribution.h"
#include "engine/selection.h"

class QgsRasterLayer;
class QgsVectorLayer;

// Reading all of a layer's values. Both throw BadOption or BadData.
namespace midtone {

[[nodiscard]] Distribution gather(const QgsRasterLayer& layer, int band,
                                  const Selection& selection);

[[nodiscard]] Distribution gather(const QgsVectorLayer& layer, const QString& fieldOrExpression);

}  // namespace midtone
