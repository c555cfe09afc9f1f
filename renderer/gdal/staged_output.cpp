#include "renderer/gdal/staged_output.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <vector>

#include "engine/errors.h"

namespace midtone {

namespace fs = std::filesystem;

StagedOutput::StagedOutput(const fs::path& target, bool overwrite) {
    if (!target.has_filename() || (fs::exists(target) && !fs::is_regular_file(target))) {
        throw BadOption(
            fmt::format("\"{}\" is not a file's name. Name the file to write.", target.string()));
    }
    if (!overwrite && fs::exists(target)) {
        throw BadOption(fmt::format("{} exists. Add --overwrite to replace it.", target.string()));
    }
    mTarget = fs::absolute(target);
    mFolder = mTarget.parent_path() / fmt::format(".midtone-{:08x}", std::random_device()());
    if (std::error_code error; !fs::create_directory(mFolder, error)) {
        throw BadData(fmt::format("Cannot write in {}: {}.", mTarget.parent_path().string(),
                                  error.message()));
    }
}

StagedOutput::~StagedOutput() {
    std::error_code ignored;
    fs::remove_all(mFolder, ignored);
}

void StagedOutput::commitText(std::string_view text) {
    std::ofstream file(path(), std::ios::binary);
    file << text;
    file.close();
    if (!file) {
        throw BadData(fmt::format("Cannot write {}: {}.", mTarget.string(),
                                  std::generic_category().message(errno)));
    }
    commit();
}

void StagedOutput::commit() {
    // GDAL would show the replaced file's colors, overviews and mask with the new one.
    if (fs::exists(mTarget)) {
        for (const char* const suffix : {".aux.xml", ".ovr", ".msk"}) {
            fs::remove(fs::path(mTarget) += suffix);
        }
    }
    const std::vector<fs::path> files(fs::directory_iterator(mFolder), {});
    for (const fs::path& file : files) {
        if (file != path()) {
            fs::rename(file, mTarget.parent_path() / file.filename());
        }
    }
    fs::rename(path(), mTarget);
}

}  // namespace midtone
