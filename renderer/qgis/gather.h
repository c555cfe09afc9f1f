#pragma once

#include <QString>

#include "engine/distribution.h"
#include "engine/options.h"

class QgsRasterLayer;
class QgsVectorLayer;

// Reading all of a layer's values, with any weights that the recipe asks for.
// Both throw BadOption or BadData.
namespace midtone {

[[nodiscard]] Distribution gather(const QgsRasterLayer& layer, int band, const Options& options);

[[nodiscard]] Distribution gather(const QgsVectorLayer& layer, const QString& fieldOrExpression,
                                  const Recipe& recipe);

}  // namespace midtone
