#pragma once

#include <cstddef>
#include <functional>

#include "engine/base/progress.h"

namespace midtone {

/// Does the work on one item. `thread` counts from 0, so that each thread can have its own buffers.
using ItemWork = std::function<void(std::size_t item, std::size_t thread)>;

/// Does the work on every item, on this thread and further ones. `inOrder`, if there is one, then
/// runs on the same thread, once all the items before have had their turn. Only this thread reports
/// progress. The first exception stops all the threads, and is thrown here.
void inParallel(std::size_t items, std::size_t threads, const ItemWork& work,
                const ItemWork& inOrder, const Progress& progress);

/// Gives how many threads should share some work, if each is to have at least `leastEach` cells.
[[nodiscard]] std::size_t threadsFor(std::size_t cells, std::size_t leastEach);

}  // namespace midtone
