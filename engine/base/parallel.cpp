#include "engine/base/parallel.h"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <future>
#include <mutex>
#include <optional>
#include <system_error>
#include <vector>

namespace midtone {
namespace {

class Items {
  public:
    explicit Items(std::size_t count) : mCount(count) {}

    [[nodiscard]] std::optional<std::size_t> take() {
        const std::lock_guard lock(mMutex);
        if (mThrown || mTaken == mCount) {
            return std::nullopt;
        }
        return mTaken++;
    }

    /// False if the work has stopped.
    [[nodiscard]] bool waitForTurn(std::size_t item) {
        std::unique_lock lock(mMutex);
        mChange.wait(lock, [&] { return mThrown || mFinished == item; });
        return !mThrown;
    }

    /// Returns the share of the items that are finished.
    double finishOne() {
        const std::lock_guard lock(mMutex);
        mChange.notify_all();
        return static_cast<double>(++mFinished) / static_cast<double>(mCount);
    }

    void stop(const std::exception_ptr& thrown) {
        const std::lock_guard lock(mMutex);
        mThrown = mThrown ? mThrown : thrown;
        mChange.notify_all();
    }

    void rethrow() const {
        if (mThrown) {
            std::rethrow_exception(mThrown);
        }
    }

  private:
    std::size_t mCount;
    std::mutex mMutex;
    std::condition_variable mChange;
    std::size_t mTaken = 0;
    std::size_t mFinished = 0;
    std::exception_ptr mThrown;
};

}  // namespace

void inParallel(std::size_t items, std::size_t threads, const ItemWork& work,
                const ItemWork& inOrder, const Progress& progress) {
    Items queue(items);
    const auto run = [&](std::size_t thread) {
        try {
            while (const auto item = queue.take()) {
                work(*item, thread);
                if (inOrder && queue.waitForTurn(*item)) {
                    inOrder(*item, thread);
                }
                if (const double share = queue.finishOne(); thread == 0) {
                    progress(share);
                }
            }
        } catch (...) {
            queue.stop(std::current_exception());
        }
    };
    // A future of std::async waits for its thread as it ends. Xcode has no std::jthread.
    std::vector<std::future<void>> helpers;
    helpers.reserve(std::min(threads, items));
    try {
        for (std::size_t thread = 1; thread < std::min(threads, items); ++thread) {
            helpers.push_back(std::async(std::launch::async, run, thread));
        }
    } catch (const std::system_error&) {
        // The threads that the system has granted do all the work.
    }
    run(0);
    helpers.clear();
    queue.rethrow();
}

std::size_t threadsFor(std::size_t cells, std::size_t leastEach) {
    const std::size_t cores = std::max(1U, std::thread::hardware_concurrency());
    return std::clamp<std::size_t>(cells / leastEach, 1, cores);
}

}  // namespace midtone
