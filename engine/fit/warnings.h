#pragma once

#include <string>
#include <vector>

#include "engine/distribution/distribution.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Lists what may mislead a reader of a map in this scale, as sentences for the map's maker.
[[nodiscard]] std::vector<std::string> warningsFor(const Scale& scale, const Distribution& fitted);

/// Lists the warnings that concern a recipe's colors alone.
[[nodiscard]] std::vector<std::string> colorWarnings(const Recipe& recipe);

}  // namespace midtone
