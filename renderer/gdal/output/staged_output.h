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
    /// Throws BadOption if the file exists and may not be replaced, and BadData if its folder
    /// cannot be written.
    StagedOutput(const std::filesystem::path& target, bool overwrite);
    ~StagedOutput();
    StagedOutput(const StagedOutput&) = delete;
    StagedOutput& operator=(const StagedOutput&) = delete;

    [[nodiscard]] const std::filesystem::path& target() const noexcept { return mTarget; }

    /// Where to write.
    [[nodiscard]] std::filesystem::path path() const { return mFolder / mTarget.filename(); }

    /// Writes the whole file and commits it.
    void commitText(std::string_view text);

    void commit();

    /// For a program that is about to end: removes what is unfinished, on any thread. Whatever then
    /// tries to begin, commit or drop an output waits for ever.
    static void abandonAll();

  private:
    void refuseToReplace(const std::filesystem::path& file) const;
    void removeSidecars() const;

    std::filesystem::path mTarget;
    std::filesystem::path mFolder;
    bool mMayOverwrite;
};

}  // namespace midtone
