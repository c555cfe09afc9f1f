#pragma once

#include "engine/methods/fit_input.h"
#include "engine/scale/scale.h"

namespace midtone {

// What the values add to a table whose breaks are settled.

void addCounts(ScaleTable& table, const FitInput& input);

/// Labels the classes, and `under` and `over`. A classed scale's labels contain their values.
void addLabels(ScaleTable& table, const FitInput& input, bool areWhole);

}  // namespace midtone
