#pragma once

#include <string>
#include <vector>

#include "engine/base/progress.h"

namespace midtone {

void warn(const std::vector<std::string>& warnings);

/// A bar on standard error, if that is a terminal. It is wiped away at the end.
class ProgressBar {
  public:
    explicit ProgressBar(std::string task);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// Gives a callback that moves this bar, and must not outlive it.
    [[nodiscard]] Progress progress();

  private:
    std::string mTask;
    std::string mShown;
};

}  // namespace midtone
