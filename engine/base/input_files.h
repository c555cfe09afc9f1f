#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string_view>

#include "engine/base/file_system.h"

namespace midtone {

/// The local files that a job reads. No output may replace one, and none may change while it is
/// read.
class InputFiles {
  public:
    /// Only keeps outputs off a file, or off all that is in a folder.
    void protect(const std::filesystem::path& file);

    /// Also notes how the file is now, unless that was noted before.
    void watch(const std::filesystem::path& file);

    /// Goes on protecting the files whose names end so, in any letter case, and lets them change.
    void stopWatching(std::string_view extension);

    /// Tells whether the file is one of them, under any name.
    [[nodiscard]] bool holds(const std::filesystem::path& file) const;

    /// Throws BadOption if the output is one of them.
    void refuseAsOutput(const std::filesystem::path& output) const;

    /// Throws BadData if a watched file was changed, replaced or deleted.
    void checkUnchanged() const;

    /// Does the same, and stops watching the files that have been read so far.
    void endReading();

  private:
    struct Stamp {
        FileIdentity identity{};
        std::uintmax_t size = 0;
        std::filesystem::file_time_type written{};
    };

    [[nodiscard]] static Stamp stampOf(const std::filesystem::path& file);

    std::set<std::filesystem::path> mFiles;
    std::map<std::filesystem::path, Stamp> mStamps;
};

}  // namespace midtone
