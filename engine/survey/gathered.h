#pragma once

#include <string>

#include "engine/base/note.h"
#include "engine/distribution/variables.h"

namespace midtone {

/// What a host has read: the values, and notes for the user, such as how many were missing.
struct Gathered {
    Variables values;
    Notes notes{};
};

/// Adds the notes on one of several inputs. Its name, unless that is empty, goes before each.
void appendNamed(Notes& notes, const std::string& name, const Notes& own);

}  // namespace midtone
