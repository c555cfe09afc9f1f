#include "engine/base/placement.h"

#include <algorithm>
#include <fstream>
#include <iterator>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/file_system.h"
#include "engine/base/side_files.h"
#include "engine/base/text.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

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

}  // namespace

Placement::Placement(const fs::path& name, bool overwrite, const InputFiles* inputs)
    : mName(name),
      mTarget(name.has_filename() ? followed(name) : name),
      mMayOverwrite(overwrite),
      mInputs(inputs) {}

// A link may lead to a name without the extension, which some drivers need.
fs::path Placement::stagedName() const {
    return mTarget.filename().replace_extension(mName.extension());
}

std::vector<Placement::Link> Placement::linksTo(const std::vector<fs::path>& staged,
                                                const std::vector<Move>& moves) const {
    std::vector<Link> links;
    const std::string stem = utf8Of(stagedName().stem());
    for (const fs::path& file : fs::is_symlink(mName) ? staged : std::vector<fs::path>()) {
        const std::string own = utf8Of(file.filename());
        if (file.filename() == stagedName() || !own.starts_with(stem)) {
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

void Placement::checkMayReplace() const {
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
std::string Placement::objectionTo(const fs::path& side) const {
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

fs::path Placement::placeOf(const fs::path& staged) const {
    const std::string name = utf8Of(staged.filename());
    const std::string main = utf8Of(stagedName());
    if (name == main || name.starts_with(main + ".")) {
        return fs::path(mTarget) += pathOf(name.substr(main.size()));
    }
    return mTarget.parent_path() / staged.filename();
}

std::vector<fs::path> Placement::staleFiles(const std::vector<fs::path>& staged) const {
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

std::vector<Placement::Move> Placement::movesOf(const fs::path& folder,
                                                const std::vector<fs::path>& staged) const {
    std::vector<fs::path> leaving = staleFiles(staged);
    std::vector<Move> arriving;
    for (const fs::path& file : staged) {
        const fs::path place = placeOf(file);
        const std::string objection =
            file.filename() != stagedName() && isTaken(place) ? objectionTo(place) : "";
        if (!objection.empty() && !haveSameBytes(file, place)) {
            throw BadOption(
                "{} exists, and {}. {} would replace it, so choose another name, or move it away.",
                utf8Of(place.filename()), objection, utf8Of(mName));
        }
        if (file.filename() != stagedName() && objection.empty()) {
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
                {file, folder / kReplacedFolder / (file.filename() += isBeside ? "" : "~")});
        }
    }
    moves.insert(moves.end(), arriving.begin(), arriving.end());
    moves.push_back({folder / stagedName(), mTarget});
    return moves;
}

}  // namespace midtone
