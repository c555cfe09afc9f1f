#pragma once

#include <future>

namespace midtone {

/// Makes Ctrl-C or a request to end remove all unfinished outputs first, for as long as it lives.
class InterruptionWatch {
  public:
    InterruptionWatch();

  private:
    std::future<void> mWatcher;
    /// The signal for the watcher to end, which it gives by being destroyed before mWatcher.
    std::promise<void> mEnd;
};

}  // namespace midtone
