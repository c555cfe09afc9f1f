#pragma once

#include <QObject>
#include <QString>
#include <functional>
#include <memory>

namespace midtone {

/// Work in QGIS's task manager. Destroying the job cancels the work and drops all that it has yet
/// to report, so an owner need not outlive it.
class BackgroundTask : public QObject {
  public:
    /// What the work can do from its thread.
    struct Worker {
        /// Takes a share from 0 to 1. Throws if the job is canceled.
        std::function<void(double)> progress;
        /// Runs a function on the main thread, if the job still exists by then.
        std::function<void(std::function<void()>)> report;
    };

    /// `onProblem` gets, on the main thread, the message of what the work throws.
    BackgroundTask(const QString& description, std::function<void(const Worker&)> work,
                   std::function<void(const QString&)> onProblem);
    ~BackgroundTask() override;

    /// Waits up to this long for the work to end, and runs its reports. They may destroy the job.
    void waitBriefly(int milliseconds);

    void cancel();

  private:
    struct Shared;
    class Task;

    void runReports();

    std::shared_ptr<Shared> mShared;
};

}  // namespace midtone
