#pragma once

#include <QObject>
#include <QPointer>
#include <functional>
#include <vector>

namespace midtone {

/// Functions to call, each for as long as its owner lives.
class Listeners {
  public:
    void add(QObject* owner, std::function<void()> function) {
        std::erase_if(mEntries,
                      [owner](const Entry& entry) { return !entry.owner || entry.owner == owner; });
        mEntries.push_back({owner, std::move(function)});
    }

    /// Calls each function whose owner still lives. A listener may destroy this object.
    void call() const {
        for (const Entry& entry : std::vector(mEntries)) {
            if (entry.owner) {
                entry.function();
            }
        }
    }

  private:
    struct Entry {
        QPointer<QObject> owner;
        std::function<void()> function;
    };

    std::vector<Entry> mEntries;
};

}  // namespace midtone
