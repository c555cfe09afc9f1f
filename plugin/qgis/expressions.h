#pragma once

namespace midtone {

/// Adds the expression functions midtone_color and midtone_label, unless they are there already.
void registerExpressionFunctions();

}  // namespace midtone
