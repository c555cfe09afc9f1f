#pragma once

#include "ui/controls/option_rows.h"

namespace midtone {

/// Adds the check box for shading a raster, with the light's strength and direction.
void addLightRows(OptionRows& rows, StyleDraft& draft);

}  // namespace midtone
