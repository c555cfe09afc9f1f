#pragma once

#include "ui/controls/option_rows.h"

// The panel's controls, group by group.
namespace midtone {

void addCommonRows(OptionRows& rows, StyleDraft& draft);

void addScopeRows(OptionRows& rows, StyleDraft& draft);
void addBreakRows(OptionRows& rows, StyleDraft& draft);
void addColorRows(OptionRows& rows, StyleDraft& draft);

}  // namespace midtone
