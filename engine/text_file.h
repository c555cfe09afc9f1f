#pragma once

#include <filesystem>
#include <string>

#include "engine/errors.h"

namespace midtone {

/// The file's text, without a byte order mark and with every line ending in "\n".
/// Throws BadData if it cannot be read, or is far larger than any scale or palette.
[[nodiscard]] std::string readTextFile(const std::filesystem::path& path);

/// Hands the file's text to `parse`, and puts the file's name before any BadData from there.
template <typename Parse>
auto parseTextFile(const std::filesystem::path& path, Parse parse) {
    const std::string text = readTextFile(path);
    try {
        return parse(text);
    } catch (const BadData& error) {
        throw BadData(path.string() + ": " + error.what());
    }
}

}  // namespace midtone
