#include "plugin/cli/interruption.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>

#include "renderer/gdal/staged_output.h"

namespace midtone {
namespace {

// Setting a flag is all that a handler may do.
std::atomic<int> caughtSignal = 0;  // NOLINT(*-non-const-global-variables)

void catchUnlessIgnored(int number) {
    if (std::signal(number, [](int caught) { caughtSignal = caught; }) == SIG_IGN) {
        std::signal(number, SIG_IGN);
    }
}

void watch(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (caughtSignal == 0 && !stop.stop_requested()) {
        never.wait_for(lock, stop, std::chrono::milliseconds(20), [] { return false; });
    }
    if (caughtSignal != 0) {
        StagedOutput::abandonAll();
        std::signal(caughtSignal, SIG_DFL);
        std::raise(caughtSignal);
    }
}

}  // namespace

InterruptionWatch::InterruptionWatch() : mWatcher(watch) {
    catchUnlessIgnored(SIGINT);
    catchUnlessIgnored(SIGTERM);
#ifndef _WIN32
    catchUnlessIgnored(SIGHUP);
    // Writing past a limit on the size of files then fails as on a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

}  // namespace midtone
