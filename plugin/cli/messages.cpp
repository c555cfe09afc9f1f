#include "plugin/cli/messages.h"

#include <fmt/format.h>

#include <cstdio>
#include <iostream>
#include <utility>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#include <set>
#endif

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace midtone {

namespace {

constexpr int kStandardOutput = 1;
constexpr int kStandardError = 2;

int realOutput() {
    static const int kCopy = dup(kStandardOutput);
    return kCopy;
}

void sendOutputTo(int descriptor) {
    std::fflush(stdout);
    if (realOutput() >= 0) {
        dup2(descriptor, kStandardOutput);
    }
}

}  // namespace

void tell(const Notes& notes) {
    // A table is read to fit it and again to paint it, and says the same both times.
    static std::set<std::string> told;
    for (const Note& note : notes) {
        if (told.insert(note.text).second) {
            std::cerr << (note.level == Level::Taste ? "midtone: hint: " : "midtone: note: ")
                      << withoutTokens(note.text) << '\n';
        }
    }
}

ResultsOnly::ResultsOnly() {
    sendOutputTo(kStandardError);
}

ResultsOnly::~ResultsOnly() {
    sendOutputTo(realOutput());
}

void ResultsOnly::print(const std::string& text) {
    sendOutputTo(realOutput());
    const bool isWritten = static_cast<bool>(std::cout << text << std::flush);
    sendOutputTo(kStandardError);
    if (!isWritten) {
        throw BadData("Cannot write to standard output.");
    }
}

ProgressBar::ProgressBar(std::string task) : mTask(std::move(task)) {}

ProgressBar::~ProgressBar() {
    if (!mShown.empty()) {
        std::cerr << '\r' << std::string(mShown.size(), ' ') << '\r';
    }
}

Progress ProgressBar::progress() {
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
