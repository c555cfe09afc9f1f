#pragma once

#include "ui/controls/option_rows.h"

class QgsRasterBandComboBox;
class QgsRasterLayer;

namespace midtone {

/// Makes a list of the layer's bands that can be narrower than their names.
[[nodiscard]] QgsRasterBandComboBox* bandBoxOf(QgsRasterLayer& layer, const char* name);

/// Adds the switch for a color image, and the choice of its red, green and blue.
void addColorImageRows(OptionRows& rows, StyleDraft& draft, QgsRasterLayer& layer);

}  // namespace midtone
