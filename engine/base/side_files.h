#pragma once

#include <filesystem>
#include <optional>
#include <vector>

// Which files beside a dataset's main file belong to it.
namespace midtone {

/// Lists the files that exist and would be read with a new file of this name, wrongly unless they
/// are written with it.
[[nodiscard]] std::vector<std::filesystem::path> sideFilesOf(const std::filesystem::path& main);

/// Tells whether a side file is of no use without a main file, as an index or a world file is.
[[nodiscard]] bool isUselessAlone(const std::filesystem::path& side,
                                  const std::filesystem::path& main);

/// Finds a dataset other than that of `main` which the file may be a part of, as x.asc for x.prj.
[[nodiscard]] std::optional<std::filesystem::path> otherOwnerOf(const std::filesystem::path& file,
                                                                const std::filesystem::path& main);

}  // namespace midtone
