#pragma once

#include "ui/controls/option_rows.h"

namespace midtone {

/// Adds the controls that share a scale with other layers, and through files.
void addSharingRows(OptionRows& rows, StyleDraft& draft);

}  // namespace midtone
