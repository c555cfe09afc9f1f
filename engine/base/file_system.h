#pragma once

#include <cstdint>
#include <filesystem>

// What std::filesystem lacks. On Windows, files have no identity or owner here, and there is no
// lock.
namespace midtone {

/// What tells a file from another that takes its name.
struct FileIdentity {
    std::uint64_t inode = 0;
    std::int64_t changed = 0;

    /// Neither is enough: some network drives renumber their files, and a backup touches the time.
    [[nodiscard]] bool differsFrom(const FileIdentity& other) const noexcept {
        return inode != other.inode && changed != other.changed;
    }
};

[[nodiscard]] FileIdentity identityOf(const std::filesystem::path& file);

/// Gives a file the permissions of another, and its owner and group as far as this user may.
void copyAccess(const std::filesystem::path& from, const std::filesystem::path& to);

/// Tells whether anything has the name. Unlike std::filesystem::exists, it counts a link to
/// nowhere.
[[nodiscard]] bool isTaken(const std::filesystem::path& name);

/// Gives the absolute path that a chain of symbolic links ends in, which need not exist.
/// Throws BadData for a loop.
[[nodiscard]] std::filesystem::path followed(const std::filesystem::path& file);

/// Makes other processes wait that want the same lock, for as long as it lives.
class FolderLock {
  public:
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

  private:
    std::filesystem::path mFile;
    /// Negative where the file system has no locks.
    int mDescriptor = -1;
};

}  // namespace midtone
