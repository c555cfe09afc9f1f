#pragma once

namespace midtone {

/// Adds midtone_color and midtone_label, unless they are there.
void registerExpressionFunctions();

}  // namespace midtone
