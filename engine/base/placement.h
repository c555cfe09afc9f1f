#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/base/input_files.h"

namespace midtone {

/// Decides where an output's files go, and which files they may replace or delete. It changes
/// nothing itself, and throws BadOption where something else would be lost.
class Placement {
  public:
    using Path = std::filesystem::path;

    struct Move {
        Path from;
        Path to;
    };

    struct Link {
        Path name;
        Path target;
    };

    /// The folder, within that of the new files, where the old ones wait to be put back.
    static constexpr const char* kReplacedFolder = "replaced";

    /// The inputs may be null, and else must outlive this.
    Placement(const Path& name, bool overwrite, const InputFiles* inputs);

    /// Gives the output as the user has typed it.
    [[nodiscard]] const Path& name() const noexcept { return mName; }
    /// Gives the main file's place, which is absolute and no link.
    [[nodiscard]] const Path& target() const noexcept { return mTarget; }
    /// Gives the name under which the main file is written.
    [[nodiscard]] Path stagedName() const;
    [[nodiscard]] Path placeOf(const Path& staged) const;

    /// Checks the main file alone.
    void checkMayReplace() const;

    /// Lists the renames that put the folder's new files in place, the main file last.
    [[nodiscard]] std::vector<Move> movesOf(const Path& folder,
                                            const std::vector<Path>& staged) const;

    /// Lists the links to make after those. GDAL looks for side files beside a link to a main file.
    [[nodiscard]] std::vector<Link> linksTo(const std::vector<Path>& staged,
                                            const std::vector<Move>& moves) const;

  private:
    [[nodiscard]] std::string objectionTo(const Path& side) const;
    [[nodiscard]] std::vector<Path> staleFiles(const std::vector<Path>& staged) const;

    Path mName;
    Path mTarget;
    bool mMayOverwrite;
    const InputFiles* mInputs;
};

}  // namespace midtone
