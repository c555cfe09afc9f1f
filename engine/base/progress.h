#pragma once

#include <functional>

namespace midtone {

/// A callback that is told how far some work has come, from 0 to 1. It may throw to stop the work.
using Progress = std::function<void(double)>;

inline void ignoreProgress(double /*share*/) {}

/// Makes the callback for one of several equal parts of the work. `whole` must outlive it.
[[nodiscard]] inline Progress partOf(const Progress& whole, std::size_t part, std::size_t parts) {
    return [&whole, part, parts](double share) {
        whole((static_cast<double>(part) + share) / static_cast<double>(parts));
    };
}

}  // namespace midtone
