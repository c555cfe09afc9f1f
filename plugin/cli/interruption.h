#pragma once

#include <future>

namespace midtone {

/// While one lives, Ctrl-C or a request to end first removes all unfinished outputs.
class InterruptionWatch {
  public:
    InterruptionWatch();

  private:
    std::future<void> mWatcher;
    /// Goes first, which tells the watcher to end.
    std::promise<void> mEnd;
};

}  // namespace midtone
