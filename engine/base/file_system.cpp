#include "engine/base/file_system.h"

#ifndef _WIN32
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#include <cerrno>
#include <tuple>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"

namespace midtone {

namespace fs = std::filesystem;

FileIdentity identityOf([[maybe_unused]] const fs::path& file) {
#ifndef _WIN32
    if (struct stat status{}; stat(file.c_str(), &status) == 0) {
#ifdef __APPLE__
        const timespec changed = status.st_ctimespec;
#else
        const timespec changed = status.st_ctim;
#endif
        return {status.st_ino, std::int64_t{changed.tv_sec} * 1'000'000'000 + changed.tv_nsec};
    }
#endif
    return {};
}

void copyAccess(const fs::path& from, const fs::path& to) {
#ifndef _WIN32
    if (struct stat status{}; stat(from.c_str(), &status) == 0) {
        // Apart, since anyone in the group may do the first.
        std::ignore = chown(to.c_str(), static_cast<uid_t>(-1), status.st_gid);
        std::ignore = chown(to.c_str(), status.st_uid, static_cast<gid_t>(-1));
    }
#endif
    // Some file systems, such as FAT, have no permissions to set.
    std::error_code ignored;
    fs::permissions(to, fs::status(from).permissions() & fs::perms::all, ignored);
}

bool isTaken(const fs::path& name) {
    return fs::exists(fs::symlink_status(name));
}

fs::path followed(const fs::path& file) {
    constexpr int kMostLinks = 40;
    fs::path end = fs::absolute(file);
    std::error_code ignored;
    for (int links = 0; fs::is_symlink(end, ignored); ++links) {
        if (links == kMostLinks) {
            throw BadData("{} is a link that leads in a circle. Delete it.", utf8Of(file));
        }
        end = end.parent_path() / fs::read_symlink(end);
    }
    return end;
}

// Not a lock on the folder itself, which the script that has started this program may hold.
FolderLock::FolderLock(const fs::path& folder) : mFile(folder / ".midtone-lock") {
#ifndef _WIN32
    constexpr mode_t kForAll = 0666;
    constexpr int kMostTries = 10'000;
    for (int tries = 1;; ++tries) {
        // NOLINTNEXTLINE(*-vararg)
        mDescriptor = open(mFile.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, kForAll);
        if (mDescriptor < 0) {
            return;
        }
        const bool isDone = flock(mDescriptor, LOCK_EX) == 0 || errno != EINTR;
        // Whoever held it before has deleted that file, and the next may have made a new one.
        struct stat locked {};
        const bool isCurrent =
            fstat(mDescriptor, &locked) == 0 && locked.st_ino == identityOf(mFile).inode;
        if ((isDone && isCurrent) || tries == kMostTries) {
            return;
        }
        close(mDescriptor);
    }
#endif
}

FolderLock::~FolderLock() {
    if (mDescriptor >= 0) {
#ifndef _WIN32
        unlink(mFile.c_str());
        close(mDescriptor);
#endif
    }
}

}  // namespace midtone
