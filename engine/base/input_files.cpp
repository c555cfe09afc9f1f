#include "engine/base/input_files.h"

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"

namespace midtone {

namespace fs = std::filesystem;

// An empty file counts as none, since merely reading a database makes an empty journal.
InputFiles::Stamp InputFiles::stampOf(const fs::path& file) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(file, error);
    if (error || size == 0) {
        return {};
    }
    return {identityOf(file), size, fs::last_write_time(file, error)};
}

void InputFiles::protect(const fs::path& file) {
    if (!file.empty()) {
        mFiles.insert(file);
    }
}

void InputFiles::watch(const fs::path& file) {
    protect(file);
    if (!mStamps.contains(file)) {
        mStamps[file] = stampOf(file);
    }
}

void InputFiles::stopWatching(std::string_view extension) {
    std::erase_if(mStamps, [extension](const auto& stamped) {
        return lowerCase(utf8Of(stamped.first)).ends_with(extension);
    });
}

bool InputFiles::holds(const fs::path& file) const {
    std::error_code ignored;
    for (fs::path part = fs::canonical(file, ignored); part.has_relative_path();
         part = part.parent_path()) {
        if (std::ranges::any_of(mFiles, [&](const fs::path& input) {
                return fs::equivalent(input, part, ignored);
            })) {
            return true;
        }
    }
    return false;
}

void InputFiles::refuseAsOutput(const fs::path& output) const {
    if (holds(output)) {
        throw BadOption("{} is also an input. Choose another output.", utf8Of(output));
    }
}

void InputFiles::checkUnchanged() const {
    for (const auto& [file, stamp] : mStamps) {
        if (const Stamp now = stampOf(file); now.size != stamp.size ||
                                             now.written != stamp.written ||
                                             now.identity.differsFrom(stamp.identity)) {
            throw BadData(
                "{} changed while it was read, so the result would be of no one version. Try again "
                "when nothing writes to it.",
                utf8Of(file));
        }
    }
}

void InputFiles::endReading() {
    checkUnchanged();
    mStamps.clear();
}

}  // namespace midtone
