#include "engine/base/staged_output.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <mutex>
#include <set>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"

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

/// Tells whether a .prj beside the file may be that of another.
bool sharesItsStem(const fs::path& file) {
    const std::vector<fs::path> all(fs::directory_iterator(file.parent_path()), {});
    return std::ranges::any_of(all, [&file](const fs::path& other) {
        return other.stem() == file.stem() && other != file && other.extension() != ".prj";
    });
}

}  // namespace

StagedOutput::StagedOutput(const fs::path& target, bool overwrite) : mMayOverwrite(overwrite) {
    if (utf8Of(target).starts_with("/vsi")) {
        throw BadOption(
            "{} is in one of GDAL's virtual file systems, where a file cannot take its name only "
            "once it is whole. Write to a local folder, and copy the file from there.",
            utf8Of(target));
    }
    if (!target.has_filename() || (fs::exists(target) && !fs::is_regular_file(target))) {
        throw BadOption("\"{}\" is not a file's name. Name the file to write.", utf8Of(target));
    }
    refuseToReplace(target);
    mTarget = fs::absolute(target);
    const std::lock_guard lock(unfinished().mutex);
    // By the clock, since std::random_device would tie the shared library to a recent glibc.
    auto number =
        static_cast<std::uint32_t>(std::chrono::steady_clock::now().time_since_epoch().count());
    std::error_code error;
    do {
        mFolder = mTarget.parent_path() / fmt::format(".midtone-{:08x}", number++);
    } while (!fs::create_directory(mFolder, error) && !error);
    if (error) {
        throw BadData("Cannot write in {}: {}.", utf8Of(mTarget.parent_path()), error.message());
    }
    unfinished().folders.insert(mFolder);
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
    unfinished().folders.erase(mFolder);
    std::error_code ignored;
    fs::remove_all(mFolder, ignored);
}

void StagedOutput::writeText(std::string_view text, std::string_view suffix) const {
    std::ofstream file(path() += suffix, std::ios::binary);
    file << text;
    file.close();
    if (!file) {
        failToWrite(mTarget);
    }
}

void StagedOutput::commitText(std::string_view text) {
    writeText(text);
    commit();
}

void StagedOutput::commit() {
    const std::lock_guard lock(unfinished().mutex);
    if (!fs::exists(path())) {
        throw BadData("No file {} was made. Check its ending and its creation options.",
                      utf8Of(mTarget.filename()));
    }
    const std::vector<fs::path> files(fs::directory_iterator(mFolder), {});
    // Overviews whose file is gone would show its colors in the new one.
    const fs::path overviews = fs::path(mTarget) += ".ovr";
    for (const fs::path& file : files) {
        if (file.filename() != overviews.filename()) {
            refuseToReplace(mTarget.parent_path() / file.filename());
        }
        if (fs::is_regular_file(file) && !hasRoomToGrow(file)) {
            failToWrite(mTarget);
        }
    }
    fs::remove(overviews);
    if (fs::exists(mTarget)) {
        removeSidecars();
    }
    for (const fs::path& file : files) {
        if (file != path()) {
            fs::rename(file, mTarget.parent_path() / file.filename());
        }
    }
    fs::rename(path(), mTarget);
}

void StagedOutput::refuseToReplace(const fs::path& file) const {
    if (!mMayOverwrite && fs::exists(file)) {
        throw BadOption("{} exists. Add --overwrite to replace it.", utf8Of(file));
    }
}

// GDAL would read the replaced file's colors, place, mask, types, journal and indexes with the new
// one.
void StagedOutput::removeSidecars() const {
    for (const char* const suffix : {".aux.xml", ".msk", "-wal", "-shm"}) {
        fs::remove(fs::path(mTarget) += suffix);
    }
    const auto beside = [this](const char* ending) {
        return fs::path(mTarget).replace_extension(ending);
    };
    const std::string own = lowerCase(utf8Of(mTarget.extension()));
    if (own == ".shp") {
        for (const char* const ending : {".prj", ".qpj", ".qix", ".sbn", ".sbx"}) {
            fs::remove(beside(ending));
        }
    } else if (own == ".png" || own.starts_with(".tif")) {
        fs::remove(beside(own == ".png" ? ".pgw" : ".tfw"));
    } else if (own == ".csv" && fs::remove(beside(".csvt")) && !sharesItsStem(mTarget)) {
        fs::remove(beside(".prj"));
    }
}

}  // namespace midtone
