#include "engine/base/text_file.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "engine/base/limits.h"
#include "engine/base/text.h"

namespace midtone {

std::string readFile(const std::filesystem::path& path, std::size_t mostMebibytes,
                     std::string_view kind) {
    std::ifstream file(path, std::ios::binary);
    std::string text;
    for (std::string part(std::size_t{1} << 16, '\0'); file;) {
        file.read(part.data(), static_cast<std::streamsize>(part.size()));
        text.append(part, 0, static_cast<std::size_t>(file.gcount()));
        if (text.size() > mostMebibytes << 20) {
            throw BadData("{} is over {} MiB, so it is no {}.", utf8Of(path), mostMebibytes, kind);
        }
    }
    if (!file.eof()) {
        throw BadData("Cannot open {}: {}.", utf8Of(path), std::generic_category().message(errno));
    }
    return text;
}

std::string textOf(std::string_view bytes) {
    if (bytes.find('\0') != std::string_view::npos) {
        throw BadData("It is no text in UTF-8. If it is in UTF-16, save it as UTF-8.");
    }
    std::string text = replaced(replaced(withoutByteOrderMark(bytes), "\r\n", "\n"), "\r", "\n");
    if (std::cmp_greater(std::ranges::count(text, '\n'), limits::kTextLines)) {
        throw BadData("It has over {} lines, so it is no scale, palette or list.",
                      limits::kTextLines);
    }
    return text;
}

std::string readTextFile(const std::filesystem::path& path) {
    const std::string bytes = readFile(path, limits::kTextMebibytes, "scale, palette or list");
    return namingFile(utf8Of(path), [&bytes] { return textOf(bytes); });
}

}  // namespace midtone
