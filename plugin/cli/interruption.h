#pragma once

#include <thread>

namespace midtone {

/// While one lives, Ctrl-C or a request to end first removes all unfinished outputs.
class InterruptionWatch {
  public:
    InterruptionWatch();

  private:
    std::jthread mWatcher;
};

}  // namespace midtone
