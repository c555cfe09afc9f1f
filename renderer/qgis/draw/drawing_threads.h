#pragma once

#include <qgsapplication.h>

#include <QThread>
#include <algorithm>

#include "engine/base/parallel.h"

namespace midtone {

[[nodiscard]] inline bool isMainThread() {
    return QThread::currentThread() == QCoreApplication::instance()->thread();
}

/// Gives how many threads should color this many pixels, within the user's limit for rendering.
[[nodiscard]] inline std::size_t threadsToDraw(std::size_t pixels) {
    constexpr std::size_t kLeastEach = 1 << 19;
    const int limit = QgsApplication::maxThreads();
    const int cores = std::max(1, limit > 0 ? limit : QThread::idealThreadCount());
    return std::clamp<std::size_t>(pixels / kLeastEach, 1, static_cast<std::size_t>(cores));
}

}  // namespace midtone
