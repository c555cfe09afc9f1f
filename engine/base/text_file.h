#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"

namespace midtone {

/// Reads a file's bytes. Throws BadData if it cannot be read, or is too large for one of its kind.
[[nodiscard]] std::string readFile(const std::filesystem::path& path, std::size_t mostMebibytes,
                                   std::string_view kind);

/// Gives a file's text without a byte order mark, and with every line ending in "\n". Throws
/// BadData for zero bytes, or far too many lines.
[[nodiscard]] std::string textOf(std::string_view bytes);

/// Reads a file, and gives its text as textOf does.
/// Throws BadData if it cannot be read, or is far larger than any scale, palette or list.
[[nodiscard]] std::string readTextFile(const std::filesystem::path& path);

/// Calls the function, and puts the file's name before any BadData or BadOption that it throws.
template <typename Function>
auto namingFile(const std::string& name, Function function) {
    try {
        return function();
    } catch (const BadLine& error) {
        throw BadLine(error.line(), name + ": " + error.what());
    } catch (const BadData& error) {
        throw BadData(name + ": " + error.what());
    } catch (const BadOption& error) {
        throw BadOption(name + ": " + error.what());
    }
}

/// Hands the file's text to `parse`, whose errors then name the file.
template <typename Parse>
auto parseTextFile(const std::filesystem::path& path, Parse parse) {
    const std::string text = readTextFile(path);
    return namingFile(utf8Of(path), [&] { return parse(text); });
}

}  // namespace midtone
