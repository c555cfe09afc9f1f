#pragma once

#include <filesystem>
#include <string_view>

namespace midtone {

/// A file that appears under its name only when it is complete.
///
/// It is written in a hidden folder beside its place, so that any sidecars that a driver adds get
/// their right names. Without commit(), the folder is removed and nothing else changes.
class StagedOutput {
  public:
    /// Makes the hidden folder. Throws BadOption if the file exists and may not be replaced, and
    /// BadData if its folder cannot be written.
    StagedOutput(const std::filesystem::path& target, bool overwrite);
    ~StagedOutput();
    StagedOutput(const StagedOutput&) = delete;
    StagedOutput& operator=(const StagedOutput&) = delete;

    [[nodiscard]] const std::filesystem::path& target() const noexcept { return mTarget; }

    /// Gives the path in the hidden folder to write the file to.
    [[nodiscard]] std::filesystem::path path() const { return mFolder / mTarget.filename(); }

    /// Writes the whole file, or with a suffix the sidecar whose name has that.
    void writeText(std::string_view text, std::string_view suffix = {}) const;
    /// Writes the whole file and commits it.
    void commitText(std::string_view text);

    void commit();

    /// Removes all unfinished outputs, from any thread, for a program that is about to end.
    /// Whatever then tries to begin, commit or drop an output waits forever.
    static void abandonAll();

  private:
    void refuseToReplace(const std::filesystem::path& file) const;
    void removeSidecars() const;

    std::filesystem::path mTarget;
    std::filesystem::path mFolder;
    bool mMayOverwrite;
};

}  // namespace midtone
