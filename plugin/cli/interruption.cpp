#include "plugin/cli/interruption.h"

#include <atomic>
#include <chrono>
#include <csignal>

#include "engine/base/staged_output.h"

namespace midtone {
namespace {

// Setting a flag is all that a handler may do.
std::atomic<int> caughtSignal = 0;  // NOLINT(*-non-const-global-variables)

void catchUnlessIgnored(int number) {
    if (std::signal(number, [](int caught) { caughtSignal = caught; }) == SIG_IGN) {
        std::signal(number, SIG_IGN);
    }
}

void watch(const std::future<void>& end) {
    while (caughtSignal == 0 &&
           end.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout) {
    }
    if (caughtSignal != 0) {
        StagedOutput::abandonAll();
        std::signal(caughtSignal, SIG_DFL);
        std::raise(caughtSignal);
    }
}

}  // namespace

InterruptionWatch::InterruptionWatch() {
    mWatcher = std::async(std::launch::async, watch, mEnd.get_future());
    catchUnlessIgnored(SIGINT);
    catchUnlessIgnored(SIGTERM);
#ifndef _WIN32
    catchUnlessIgnored(SIGHUP);
    // Writing past a limit on the size of files then fails as on a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

}  // namespace midtone
