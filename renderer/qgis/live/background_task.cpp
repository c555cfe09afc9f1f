#include "renderer/qgis/live/background_task.h"

#include <qgsapplication.h>
#include <qgstaskmanager.h>

#include <QPointer>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <utility>

#include "renderer/qgis/qt_values.h"

namespace midtone {

struct BackgroundTask::Shared {
    std::mutex mutex;
    std::condition_variable ended;
    bool hasEnded = false;
    std::atomic<int> percent = 0;
    std::deque<std::function<void()>> reports;
    /// For the main thread alone.
    QPointer<BackgroundTask> owner;
    QPointer<QgsTask> task;
    std::function<void(const QString&)> onProblem;
};

class BackgroundTask::Task : public QgsTask {
  public:
    Task(const QString& description, std::function<void(const Worker&)> work,
         std::shared_ptr<Shared> shared)
        : QgsTask(description, CanCancel | CancelWithoutPrompt),
          mWork(std::move(work)),
          mShared(std::move(shared)) {}

  protected:
    bool run() override {
        try {
            mWork({[this](double share) { advanceTo(share); },
                   [this](std::function<void()> function) { report(std::move(function)); }});
        } catch (const std::exception& error) {
            reportProblem(qtText(error.what()));
        }
        const std::lock_guard lock(mShared->mutex);
        mShared->hasEnded = true;
        mShared->ended.notify_all();
        // QGIS would announce a failure, where the panel already says why.
        return true;
    }

    void finished(bool /*result*/) override {
        // A task that is canceled while it waits its turn never runs.
        if (!mShared->hasEnded) {
            reportProblem(canceledText());
        }
        runReportsOf(*mShared);
    }

  private:
    static QString canceledText() { return QObject::tr("The fit was canceled."); }

    static void runReportsOf(const Shared& shared) {
        if (shared.owner) {
            shared.owner->runReports();
        }
    }

    void advanceTo(double share) {
        if (isCanceled()) {
            throw std::runtime_error(canceledText().toStdString());
        }
        if (const int percent = static_cast<int>(100 * share);
            mShared->percent.exchange(percent) != percent) {
            setProgress(percent);
        }
    }

    void report(std::function<void()> function) {
        const std::lock_guard lock(mShared->mutex);
        mShared->reports.push_back(std::move(function));
        QMetaObject::invokeMethod(
            this, [shared = mShared] { runReportsOf(*shared); }, Qt::QueuedConnection);
    }

    void reportProblem(const QString& problem) {
        report([shared = mShared.get(), problem] { shared->onProblem(problem); });
    }

    std::function<void(const Worker&)> mWork;
    std::shared_ptr<Shared> mShared;
};

BackgroundTask::BackgroundTask(const QString& description, std::function<void(const Worker&)> work,
                               std::function<void(const QString&)> onProblem)
    : mShared(std::make_shared<Shared>()) {
    mShared->owner = this;
    mShared->onProblem = std::move(onProblem);
    mShared->task = new Task(description, std::move(work), mShared);
    QgsApplication::taskManager()->addTask(mShared->task);
}

BackgroundTask::~BackgroundTask() {
    mShared->owner.clear();
    cancel();
}

void BackgroundTask::waitBriefly(int milliseconds) {
    {
        std::unique_lock lock(mShared->mutex);
        mShared->ended.wait_for(lock, std::chrono::milliseconds(milliseconds),
                                [this] { return mShared->hasEnded; });
    }
    runReports();
}

int BackgroundTask::percentDone() const {
    return mShared->percent;
}

void BackgroundTask::cancel() {
    if (mShared->task) {
        mShared->task->cancel();
    }
}

void BackgroundTask::runReports() {
    for (const auto shared = mShared; shared->owner;) {
        std::function<void()> next;
        {
            const std::lock_guard lock(shared->mutex);
            if (shared->reports.empty()) {
                return;
            }
            next = std::move(shared->reports.front());
            shared->reports.pop_front();
        }
        next();
    }
}

}  // namespace midtone
