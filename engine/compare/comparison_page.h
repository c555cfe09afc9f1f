#pragma once

#include <functional>
#include <string>

#include "engine/compare/comparison.h"

namespace midtone {

/// Gives the address of a small map in a scale's colors, or nothing where the data have no map.
using MapSource = std::function<std::string(const Scale&)>;

/// Writes an HTML page with each method's map, sorted values, legend and figures.
/// The page loads nothing but the maps.
[[nodiscard]] std::string comparisonPage(const Comparison& comparison, const std::string& title,
                                         const MapSource& mapOf);

}  // namespace midtone
