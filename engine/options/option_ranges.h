#pragma once

#include "engine/options/options.h"

namespace midtone {

/// Throws BadOption for a value that is out of range, or at odds with another option's.
void checkRanges(const Options& options);

}  // namespace midtone
