#pragma once

#include <string>
#include <vector>

#include "engine/page/page.h"

namespace midtone {

/// The map for one position of a slider's two handles.
struct Stretch {
    std::size_t low;
    std::size_t high;
    Coloring coloring;
};

struct Stretches {
    /// The label of each place that a handle can have. The two ends are those of the scale itself.
    std::vector<std::string> stops;
    /// The variable's own map comes first. Positions that cannot be fitted are left out.
    std::vector<Stretch> maps;
};

/// Fits the variable again with each pair of some round numbers as `min` and `max`. A scale whose
/// breaks were typed, or whose colors do not follow from the value alone, has no stops.
[[nodiscard]] Stretches stretchesOf(const PageVariable& variable);

}  // namespace midtone
