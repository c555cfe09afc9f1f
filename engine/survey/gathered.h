#pragma once

#include <functional>
#include <string>

#include "engine/base/note.h"
#include "engine/distribution/distribution.h"
#include "engine/recipe/recipe.h"

namespace midtone {

/// What a host has read: the values, and notes for the user, such as how many were missing.
struct Gathered {
    Distribution distribution;
    Notes notes{};
};

/// Reads some bands one by one, and merges their values. Those of a composite also stay apart.
[[nodiscard]] Distribution joinBands(std::size_t count, const Recipe& recipe,
                                     const std::function<Distribution(std::size_t)>& read);

/// Adds the notes on one of several inputs. Its name, unless that is empty, goes before each.
void appendNamed(Notes& notes, const std::string& name, const Notes& own);

}  // namespace midtone
