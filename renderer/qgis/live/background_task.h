#pragma once

#include <QObject>
#include <QString>
#include <functional>
#include <memory>

namespace midtone {

/// Runs one piece of work on a thread of QGIS's task manager.
///
/// The object lives on the main thread, where the work's reports run in order. The task manager
/// owns the work, which waits its turn, runs, and ends by returning or throwing. Canceling stops it
/// at its next call of `progress`, and counts as a problem. Destroying the object cancels the work
/// without waiting and drops all that it has yet to report, so an owner need not outlive the work.
class BackgroundTask : public QObject {
  public:
    /// What the work can do from its thread.
    struct Worker {
        /// Reports progress as a share from 0 to 1. Throws if the task is canceled.
        std::function<void(double)> progress;
        /// Runs a function on the main thread, if the task still exists by then.
        std::function<void(std::function<void()>)> report;
    };

    /// Starts the work. `onProblem` gets, on the main thread, the message of what the work throws.
    BackgroundTask(const QString& description, std::function<void(const Worker&)> work,
                   std::function<void(const QString&)> onProblem);
    ~BackgroundTask() override;

    /// Waits up to this long for the work to end, and runs its reports. They may destroy the task.
    void waitBriefly(int milliseconds);

    void cancel();
    [[nodiscard]] int percentDone() const;

  private:
    struct Shared;
    class Task;

    void runReports();

    std::shared_ptr<Shared> mShared;
};

}  // namespace midtone
