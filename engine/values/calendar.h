#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace midtone {

/// Gives the moment that a time coordinate stands for, as "2020-07-01 06:00:00" in UTC. The unit
/// is such as "hours since 1900-1-1", and the calendar one of CF's, or empty for the usual one.
/// Gives nothing if they are not, or if the year would not have four digits.
[[nodiscard]] std::optional<std::string> momentOf(double value, std::string_view unit,
                                                  std::string_view calendar);

}  // namespace midtone
