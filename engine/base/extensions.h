#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace midtone {

/// Throws BadOption if an output's extension names a format, and is none of the extensions of what
/// it will hold. Those have no dot, and the usual one comes first.
void checkExtension(const std::filesystem::path& output, std::string_view content,
                    const std::vector<std::string_view>& extensions);

}  // namespace midtone
