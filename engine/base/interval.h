#pragma once

#include <compare>
#include <limits>

namespace midtone {

/// The numbers from `low` to `high`, both included. By default, all of them.
struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();

    [[nodiscard]] bool contains(double value) const noexcept {
        return low <= value && value <= high;
    }

    friend auto operator<=>(const Interval&, const Interval&) = default;  // NOLINT(*-nullptr)
};

}  // namespace midtone
