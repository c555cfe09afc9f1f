#pragma once

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Lists what the options that were chosen make hard to read in a map in this scale.
[[nodiscard]] Notes hintsOn(const Scale& scale, const Distribution& fitted);

/// Lists the hints that concern a recipe's colors alone.
[[nodiscard]] Notes hintsOnColors(const Recipe& recipe);

}  // namespace midtone
