#include "engine/base/staged_output.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <mutex>
#include <set>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/file_system.h"
#include "engine/base/side_files.h"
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

bool haveSameBytes(const fs::path& one, const fs::path& other) {
    if (!fs::is_regular_file(one) || !fs::is_regular_file(other) ||
        fs::file_size(one) != fs::file_size(other)) {
        return false;
    }
    std::ifstream first(one, std::ios::binary);
    std::ifstream second(other, std::ios::binary);
    using Bytes = std::istreambuf_iterator<char>;
    return std::equal(Bytes(first), Bytes(), Bytes(second), Bytes());
}

bool hasExtension(const fs::path& file, std::string_view dotted) {
    return lowerCase(utf8Of(file.extension())) == dotted;
}

/// Unlike fs::exists, it counts a link that leads nowhere.
bool isTaken(const fs::path& name) {
    return fs::exists(fs::symlink_status(name));
}

}  // namespace

StagedOutput::StagedOutput(const fs::path& target, bool overwrite, const InputFiles* inputs)
    : mName(target), mMayOverwrite(overwrite), mInputs(inputs) {
    if (utf8Of(target).starts_with("/vsi")) {
        throw BadOption(
            "{} is in one of GDAL's virtual file systems, where a file cannot take its name only "
            "once it is whole. Write to a local folder, and copy the file from there.",
            utf8Of(target));
    }
    mTarget = target.has_filename() ? followed(target) : target;
    checkMayReplaceTarget();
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

// A link may lead to a name without the extension, which some drivers need.
fs::path StagedOutput::path() const {
    return mFolder / mTarget.filename().replace_extension(mName.extension());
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

void StagedOutput::commit(const std::function<bool()>& mergeInstead) {
    const std::lock_guard lock(unfinished().mutex);
    if (mInputs != nullptr) {
        mInputs->checkUnchanged();
    }
    if (!fs::exists(path())) {
        throw BadData("No file {} was made. Check its ending and its creation options.",
                      utf8Of(mName.filename()));
    }
    const std::vector<fs::path> staged(fs::directory_iterator(mFolder), {});
    for (const fs::path& file : staged) {
        if (fs::is_regular_file(file) && !hasRoomToGrow(file)) {
            failToWrite(mTarget);
        }
    }
    const FolderLock turn(mTarget.parent_path());
    checkMayReplaceTarget();
    if (mergeInstead && fs::exists(mTarget) && mergeInstead()) {
        return;
    }
    const std::vector<Move> moves = movesOf(staged);
    for (const fs::path& file : staged) {
        const fs::path replaced = fs::exists(placeOf(file)) ? placeOf(file) : mTarget;
        if (fs::is_regular_file(file) && fs::exists(replaced)) {
            copyAccess(replaced, file);
        }
    }
    const std::vector<Link> links = linksTo(staged, moves);
    moveAllOrNone(moves);
    for (const auto& [name, target] : links) {
        fs::create_symlink(target, name);
    }
}

/// GDAL looks for side files beside a link, and so they need links too.
std::vector<StagedOutput::Link> StagedOutput::linksTo(const std::vector<fs::path>& staged,
                                                      const std::vector<Move>& moves) const {
    std::vector<Link> links;
    const std::string stem = utf8Of(path().stem());
    for (const fs::path& file : fs::is_symlink(mName) ? staged : std::vector<fs::path>()) {
        const std::string own = utf8Of(file.filename());
        if (file == path() || !own.starts_with(stem)) {
            continue;
        }
        const fs::path name =
            mName.parent_path() / (mName.stem() += pathOf(own.substr(stem.size())));
        if (fs::weakly_canonical(followed(name)) == fs::weakly_canonical(placeOf(file))) {
            continue;
        }
        if (isTaken(name) && std::ranges::count(moves, name, &Move::from) == 0) {
            throw BadOption(
                "{} is a link, but {} does not lead to the same dataset. Name {} itself.",
                utf8Of(mName), utf8Of(name), utf8Of(mTarget));
        }
        links.push_back({name, fs::relative(placeOf(file), fs::absolute(name).parent_path())});
    }
    return links;
}

void StagedOutput::checkMayReplaceTarget() const {
    const std::string name = utf8Of(mName);
    if (!mTarget.has_filename() || (fs::exists(mName) && !fs::is_regular_file(mName))) {
        throw BadOption("\"{}\" is not a file's name. Name the file to write{}.", name,
                        fs::is_directory(mName) ? ", or move that folder away" : "");
    }
    if (!fs::exists(mTarget)) {
        return;
    }
    if (mInputs != nullptr) {
        mInputs->refuseAsOutput(mName);
    }
    if (const auto owner = otherOwnerOf(mTarget, mTarget)) {
        throw BadOption("{} is a part of {}. Choose another output.", name,
                        utf8Of(owner->filename()));
    }
    if (!mMayOverwrite) {
        throw BadOption("{} exists. Add --overwrite to {}.", name,
                        hasExtension(mName, ".gpkg")
                            ? "write into it, which replaces only a layer of the same name"
                            : "replace it");
    }
}

/// Says why a side file that exists is not this dataset's to replace or delete. Empty if it is.
std::string StagedOutput::objectionTo(const fs::path& side) const {
    if (mInputs != nullptr && mInputs->holds(side)) {
        return "is also an input";
    }
    if (const auto owner = otherOwnerOf(side, mTarget)) {
        return "may be a part of " + utf8Of(owner->filename());
    }
    if (fs::exists(side) && !fs::is_regular_file(side)) {
        return "is no ordinary file";
    }
    if (!fs::exists(mTarget) && !isUselessAlone(side, mTarget)) {
        return "is no part of an earlier " + utf8Of(mTarget.filename());
    }
    return {};
}

fs::path StagedOutput::placeOf(const fs::path& staged) const {
    const std::string name = utf8Of(staged.filename());
    const std::string main = utf8Of(path().filename());
    if (name == main || name.starts_with(main + ".")) {
        return fs::path(mTarget) += pathOf(name.substr(main.size()));
    }
    return mTarget.parent_path() / staged.filename();
}

std::vector<fs::path> StagedOutput::staleFiles(const std::vector<fs::path>& staged) const {
    std::vector<fs::path> stale;
    for (const fs::path& side : sideFilesOf(mTarget)) {
        if (std::ranges::any_of(staged, [&](const auto& own) { return placeOf(own) == side; })) {
            continue;
        }
        const std::string objection = objectionTo(side);
        if (objection.empty()) {
            stale.push_back(side);
        } else if (hasExtension(mTarget, ".shp") || side.stem() != mTarget.stem()) {
            // What else is shared does no harm: an image's own place counts first, and a table of
            // some features has their CRS.
            throw BadOption("{} {}, but would be read with {}. Choose another name for the output.",
                            utf8Of(side.filename()), objection, utf8Of(mName));
        }
    }
    // GDAL looks for these beside a link, and not beside the file that it leads to.
    for (const fs::path& side :
         fs::is_symlink(mName) ? sideFilesOf(mName) : std::vector<fs::path>()) {
        if (!fs::is_symlink(side) && isUselessAlone(side, mName) && !otherOwnerOf(side, mName) &&
            (mInputs == nullptr || !mInputs->holds(side))) {
            stale.push_back(side);
        }
    }
    return stale;
}

/// The main file arrives last. What is replaced goes into the hidden folder first, to be put back.
std::vector<StagedOutput::Move> StagedOutput::movesOf(const std::vector<fs::path>& staged) const {
    std::vector<fs::path> leaving = staleFiles(staged);
    std::vector<Move> arriving;
    for (const fs::path& file : staged) {
        const fs::path place = placeOf(file);
        const std::string objection = file != path() && isTaken(place) ? objectionTo(place) : "";
        if (!objection.empty() && !haveSameBytes(file, place)) {
            throw BadOption(
                "{} exists, and {}. {} would replace it, so choose another name, or move it away.",
                utf8Of(place.filename()), objection, utf8Of(mName));
        }
        if (file != path() && objection.empty()) {
            arriving.push_back({file, place});
            leaving.push_back(place);
        }
    }
    // So that no reader meets the old file among new parts.
    if (!arriving.empty()) {
        leaving.insert(leaving.begin(), mTarget);
    }
    std::vector<Move> moves;
    for (const fs::path& file : leaving) {
        if (isTaken(file)) {
            // One beside a link may have the same name as one beside its target.
            const bool isBeside = file.parent_path() == mTarget.parent_path();
            moves.push_back(
                {file, mFolder / "replaced" / (file.filename() += isBeside ? "" : "~")});
        }
    }
    moves.insert(moves.end(), arriving.begin(), arriving.end());
    moves.push_back({path(), mTarget});
    return moves;
}

void StagedOutput::moveAllOrNone(const std::vector<Move>& moves) {
    std::error_code error;
    fs::create_directory(mFolder / "replaced", error);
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
    const std::string failure = fmt::format("Cannot write {}: {}", utf8Of(mName), error.message());
    while (move != moves.begin()) {
        --move;
        if (fs::rename(move->to, move->from, error); error && isTaken(move->to)) {
            unfinished().folders.erase(mFolder);
            throw BadData("{}. The earlier files that could not be put back are in {}.", failure,
                          utf8Of(mFolder / "replaced"));
        }
    }
    throw BadData(failure + ".");
}

}  // namespace midtone
