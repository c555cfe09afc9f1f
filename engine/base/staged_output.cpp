#include "engine/base/staged_output.h"

#include <fmt/format.h>

#include <cerrno>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <mutex>
#include <set>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/file_system.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

struct Unfinished {
    std::mutex mutex;
    std::set<fs::path> folders;
};

Unfinished& unfinished() {
    static Unfinished all;
    return all;
}

[[noreturn]] void failToWrite(const fs::path& target) {
    throw BadData("Cannot write {}: {}.", utf8Of(target), std::generic_category().message(errno));
}

// Many of GDAL's drivers never ask whether a write worked. A disk that refused one is still full.
bool hasRoomToGrow(const fs::path& file) {
    const std::uintmax_t size = fs::file_size(file);
    std::ofstream longer(file, std::ios::binary | std::ios::app);
    longer << std::string(1 << 16, ' ');
    longer.close();
    if (longer) {
        fs::resize_file(file, size);
    }
    return !longer.fail();
}

}  // namespace

StagedOutput::StagedOutput(const fs::path& name, bool overwrite, const InputFiles* inputs)
    : mPlacement(name, overwrite, inputs), mInputs(inputs) {
    if (utf8Of(name).starts_with("/vsi")) {
        throw BadOption(
            "{} is in one of GDAL's virtual file systems, where a file cannot take its name only "
            "once it is whole. Write to a local folder, and copy the file from there.",
            utf8Of(name));
    }
    mPlacement.checkMayReplace();
    const std::lock_guard lock(unfinished().mutex);
    // By the clock, since std::random_device would tie the shared library to a recent glibc.
    auto number =
        static_cast<std::uint32_t>(std::chrono::steady_clock::now().time_since_epoch().count());
    std::error_code error;
    do {
        mFolder = target().parent_path() / fmt::format(".midtone-{:08x}", number++);
    } while (!fs::create_directory(mFolder, error) && !error);
    if (error) {
        throw BadData("Cannot write in {}: {}.", utf8Of(target().parent_path()), error.message());
    }
    unfinished().folders.insert(mFolder);
    // What is to replace a private file must not be readable on the way.
    fs::permissions(mFolder, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                    error);
}

void StagedOutput::abandonAll() {
    unfinished().mutex.lock();
    for (const fs::path& folder : unfinished().folders) {
        std::error_code ignored;
        fs::remove_all(folder, ignored);
    }
}

StagedOutput::~StagedOutput() {
    const std::lock_guard lock(unfinished().mutex);
    if (std::error_code ignored; unfinished().folders.erase(mFolder) > 0) {
        fs::remove_all(mFolder, ignored);
    }
}

void StagedOutput::writeText(std::string_view text, std::string_view suffix) const {
    std::ofstream file(path() += suffix, std::ios::binary);
    file << text;
    file.close();
    if (!file) {
        failToWrite(target());
    }
}

void StagedOutput::commitText(std::string_view text) {
    writeText(text);
    commit();
}

void StagedOutput::commit(const std::function<bool()>& mergeInstead) {
    const std::lock_guard lock(unfinished().mutex);
    if (mInputs != nullptr) {
        mInputs->checkUnchanged();
    }
    if (!fs::exists(path())) {
        throw BadData("No file {} was made. Check its ending and its creation options.",
                      utf8Of(mPlacement.name().filename()));
    }
    const std::vector<fs::path> staged(fs::directory_iterator(mFolder), {});
    for (const fs::path& file : staged) {
        if (fs::is_regular_file(file) && !hasRoomToGrow(file)) {
            failToWrite(target());
        }
    }
    const FolderLock turn(target().parent_path());
    mPlacement.checkMayReplace();
    if (mergeInstead && fs::exists(target()) && mergeInstead()) {
        return;
    }
    const auto moves = mPlacement.movesOf(mFolder, staged);
    for (const fs::path& file : staged) {
        const fs::path place = mPlacement.placeOf(file);
        const fs::path replaced = fs::exists(place) ? place : target();
        if (fs::is_regular_file(file) && fs::exists(replaced)) {
            copyAccess(replaced, file);
        }
    }
    const auto links = mPlacement.linksTo(staged, moves);
    moveAllOrNone(moves);
    for (const Placement::Link& link : links) {
        fs::create_symlink(link.target, link.name);
    }
}

void StagedOutput::moveAllOrNone(const std::vector<Placement::Move>& moves) {
    std::error_code error;
    fs::create_directory(mFolder / Placement::kReplacedFolder, error);
    auto move = moves.begin();
    for (; move != moves.end(); ++move) {
        // Where letter case does not count, an old file may have been listed by two names.
        const bool isGone = move->from.parent_path() != mFolder && !isTaken(move->from);
        if (fs::rename(move->from, move->to, error); error && !isGone) {
            break;
        }
    }
    if (move == moves.end()) {
        return;
    }
    const std::string failure =
        fmt::format("Cannot write {}: {}", utf8Of(mPlacement.name()), error.message());
    while (move != moves.begin()) {
        --move;
        if (fs::rename(move->to, move->from, error); error && isTaken(move->to)) {
            unfinished().folders.erase(mFolder);
            throw BadData("{}. The earlier files that could not be put back are in {}.", failure,
                          utf8Of(mFolder / Placement::kReplacedFolder));
        }
    }
    throw BadData(failure + ".");
}

}  // namespace midtone
