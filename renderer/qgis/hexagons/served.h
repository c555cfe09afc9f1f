#pragma once

#include <qgsapplication.h>
#include <qgsproject.h>

// Tells a server's maps from others. A server reads each project into an object of its own, and
// makes that the current one for a request.

namespace midtone {

inline constexpr const char* kWasReadApart = "midtoneWasReadApart";

inline void noteReading(QgsProject& project) {
    project.setProperty(kWasReadApart, &project != QgsProject::instance());
}

/// Tells whether a server is answering a request. It is for the main thread.
[[nodiscard]] inline bool isServing() {
    return QgsApplication::platform() == "server" ||
           QgsProject::instance()->property(kWasReadApart).toBool();
}

}  // namespace midtone
