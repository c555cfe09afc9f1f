#pragma once

#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

#include "engine/base/placement.h"

namespace midtone {

/// A dataset that appears under its name only when it is complete, and replaces no other's files.
///
/// It is written in a hidden folder beside its place, so that any side files that a driver adds get
/// their right names. Without commit(), the folder is removed and nothing else changes. A symbolic
/// link is followed, and what is replaced hands on its permissions.
class StagedOutput {
  public:
    /// Makes the hidden folder. The inputs may be null, and else must outlive this. Throws
    /// BadOption if the file may not be replaced, and BadData if its folder cannot be written.
    StagedOutput(const std::filesystem::path& name, bool overwrite,
                 const InputFiles* inputs = nullptr);
    ~StagedOutput();
    StagedOutput(const StagedOutput&) = delete;
    StagedOutput& operator=(const StagedOutput&) = delete;

    /// Gives the file's place, which is absolute and no link.
    [[nodiscard]] const std::filesystem::path& target() const noexcept {
        return mPlacement.target();
    }

    /// Gives the path in the hidden folder to write the file to.
    [[nodiscard]] std::filesystem::path path() const { return mFolder / mPlacement.stagedName(); }

    /// Writes the whole file, or with a suffix the side file whose name has that.
    void writeText(std::string_view text, std::string_view suffix = {}) const;
    /// Writes the whole file and commits it.
    void commitText(std::string_view text);

    /// Puts all the files in their places, or else throws BadOption or BadData and changes nothing.
    /// If the target exists, `mergeInstead` may put the content into it and return true, or throw.
    /// No other process commits in that folder meanwhile.
    void commit(const std::function<bool()>& mergeInstead = nullptr);

    /// Removes all unfinished outputs, from any thread, for a program that is about to end.
    /// Whatever then tries to begin, commit or drop an output waits forever.
    static void abandonAll();

  private:
    void moveAllOrNone(const std::vector<Placement::Move>& moves);

    Placement mPlacement;
    const InputFiles* mInputs;
    std::filesystem::path mFolder;
};

}  // namespace midtone
