#include "engine/text_file.h"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "engine/text.h"

namespace midtone {
namespace {

constexpr std::size_t kMostMebibytes = 16;

}  // namespace

std::string readFile(const std::filesystem::path& path, std::size_t mostMebibytes,
                     std::string_view kind) {
    std::ifstream file(path, std::ios::binary);
    std::string text;
    for (std::string part(std::size_t{1} << 16, '\0'); file;) {
        file.read(part.data(), static_cast<std::streamsize>(part.size()));
        text.append(part, 0, static_cast<std::size_t>(file.gcount()));
        if (text.size() > mostMebibytes << 20) {
            throw BadData(fmt::format("{} is over {} MiB, so it is no {}.", path.string(),
                                      mostMebibytes, kind));
        }
    }
    if (!file.eof()) {
        throw BadData(fmt::format("Cannot open {}: {}.", path.string(),
                                  std::generic_category().message(errno)));
    }
    return text;
}

std::string readTextFile(const std::filesystem::path& path) {
    std::string text = readFile(path, kMostMebibytes, "scale, palette or list");
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    text.erase(0, text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    return replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
}

}  // namespace midtone
