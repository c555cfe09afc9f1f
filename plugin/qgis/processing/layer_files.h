#pragma once

#include <QString>

#include "engine/base/input_files.h"

class QgsMapLayer;

namespace midtone {

/// Notes the local files that a layer is read from.
void watchFilesOf(InputFiles& inputs, const QgsMapLayer& layer);

/// Gives a layer's name within its database, or else an empty text.
[[nodiscard]] QString nameInFileOf(const QgsMapLayer& layer);

}  // namespace midtone
