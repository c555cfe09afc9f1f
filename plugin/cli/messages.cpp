#include "plugin/cli/messages.h"

#include <fmt/format.h>

#include <iostream>
#include <utility>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace midtone {

void warn(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        std::cerr << "midtone: warning: " << warning << '\n';
    }
}

ProgressBar::ProgressBar(std::string task) : mTask(std::move(task)) {}

ProgressBar::~ProgressBar() {
    if (!mShown.empty()) {
        std::cerr << '\r' << std::string(mShown.size(), ' ') << '\r';
    }
}

Progress ProgressBar::progress() {
    constexpr int kStandardError = 2;
    if (isatty(kStandardError) == 0) {
        return ignoreProgress;
    }
    return [this](double share) {
        constexpr int kWidth = 40;
        const std::string done(static_cast<std::size_t>(share * kWidth), '#');
        auto line =
            fmt::format("{} [{:<{}}] {:3} %", mTask, done, kWidth, static_cast<int>(100 * share));
        if (line != mShown) {
            mShown = std::move(line);
            std::cerr << '\r' + mShown;
        }
    };
}

}  // namespace midtone
