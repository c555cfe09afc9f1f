#pragma once

#include <string>

#include "engine/base/note.h"
#include "engine/base/progress.h"

namespace midtone {

void tell(const Notes& notes);

/// Keeps standard output for the results, as long as it lives. Some of GDAL's drivers print their
/// remarks there, and those go to standard error instead.
class ResultsOnly {
  public:
    ResultsOnly();
    ~ResultsOnly();
    ResultsOnly(const ResultsOnly&) = delete;
    ResultsOnly& operator=(const ResultsOnly&) = delete;

    /// Writes to the real standard output. Throws BadData if that fails.
    static void print(const std::string& text);
};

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
