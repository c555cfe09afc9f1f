#pragma once

#include <cstddef>

namespace midtone {

struct CellWindow {
    int x;
    int y;
    int width;
    int height;

    [[nodiscard]] std::size_t cellCount() const noexcept {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
};

}  // namespace midtone
