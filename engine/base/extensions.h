#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace midtone {

/// Throws BadOption if an output's ending names a format, and is none of the endings of what it
/// will hold. Those have no dot, and the usual one comes first.
void checkEnding(const std::filesystem::path& output, std::string_view content,
                 const std::vector<std::string_view>& endings);

}  // namespace midtone
