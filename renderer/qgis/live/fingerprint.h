#pragma once

#include <QString>
#include <string>

#include "engine/options/options.h"

class QgsMapLayer;

namespace midtone {

/// A short text that differs whenever the data that these options fit may differ. Layers that share
/// a scale have the same.
[[nodiscard]] std::string fingerprintOf(const QgsMapLayer& layer, const QString& value,
                                        const Options& options);

/// Changes the layer's marks, for edits and whatever else leaves no trace in its file.
void noteDataChange(QgsMapLayer& layer);

}  // namespace midtone
