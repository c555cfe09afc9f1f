#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// File names as text are UTF-8, as GDAL takes them. On Windows, a path's own conversions from and
// to std::string use the ANSI code page instead, so use these two.
namespace midtone {

[[nodiscard]] inline std::filesystem::path pathOf(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

/// Gives a path as UTF-8 text, with forward slashes on every system.
[[nodiscard]] inline std::string utf8Of(const std::filesystem::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

}  // namespace midtone
