#pragma once

#include "ui/controls/option_rows.h"

// The rows for how a scale is put into words and shown.
namespace midtone {

void addLabelRows(OptionRows& rows, StyleDraft& draft);
void addLegendRows(OptionRows& rows, StyleDraft& draft);

}  // namespace midtone
