#pragma once

#include "ui/controls/option_rows.h"

namespace midtone {

/// Adds the choice of a method, what `auto` has chosen, and the options that methods have in
/// common.
void addMethodRows(OptionRows& rows, StyleDraft& draft);

/// Sets the draft's method. Manual classes start from the present ones.
void chooseMethod(StyleDraft& draft, const Method& method);

}  // namespace midtone
