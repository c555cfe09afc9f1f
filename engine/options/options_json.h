#pragma once

#include "engine/options/json_values.h"

namespace midtone {

struct Options;

/// Reads options from a JSON object, in which null stands for absent. Throws BadOption.
[[nodiscard]] Options optionsFromJson(const Json& object);
/// Writes the options that are present.
[[nodiscard]] Json toJson(const Options& options);

}  // namespace midtone
