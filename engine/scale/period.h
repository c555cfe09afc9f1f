#pragma once

#include <string>
#include <vector>

#include "engine/base/interval.h"
#include "engine/scale/scale.h"

// Scales whose values wrap, for programs that cannot wrap a value themselves.
namespace midtone {

/// Names the classes of a compass, clockwise from north. It is empty unless the period is 360, and
/// they are 4, 8 or 16.
[[nodiscard]] std::vector<std::string> compassNames(double period, std::size_t classes);

/// Lists a scale's entries turn after turn, for the values in the interval. Those beyond get the
/// index `beyond`. The scale must have a `period`.
[[nodiscard]] std::vector<Scale::Entry> entriesOfTurns(const Scale& scale, Interval values,
                                                       std::uint8_t beyond);

/// Gives the entries for values that are not wrapped first. With a `period`, they reach from 0 to
/// that and over the fitted values, up to eight turns either way. Any other value is missing.
[[nodiscard]] std::vector<Scale::Entry> unrolledEntries(const Scale& scale);

}  // namespace midtone
