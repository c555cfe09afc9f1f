#pragma once

#include "engine/coloring/coloring.h"
#include "engine/formats/json_objects.h"

// For the engine's own sources, as json_objects.h is.
namespace midtone {

[[nodiscard]] Coloring coloringFromJson(const Json& json);
[[nodiscard]] Json toJson(const Coloring& coloring);

}  // namespace midtone
