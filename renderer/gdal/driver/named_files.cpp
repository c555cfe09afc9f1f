#include "renderer/gdal/driver/named_files.h"

#include <cpl_vsi.h>

#include <memory>

#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/recipe/recipe_colors.h"
#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

template <typename Read>
auto quotingNothing(const std::string& file, const char* kind, const char* command, Read read) {
    std::string place;
    try {
        return read();
    } catch (const BadLine& error) {
        place = fmt::format(", line {}", error.line());
    } catch (const BadData&) {
    } catch (const BadOption&) {
    }
    throw BadData("{}{}: this is no {} that Midtone can read. `midtone {} FILE` says why.",
                  withoutQuery(file), place, kind, command);
}

}  // namespace

void refuseSpecialFile(const std::string& name) {
    for (const auto& file : localFilesIn(name)) {
        if (std::filesystem::is_other(file)) {
            throw BadData("{} is a pipe or a device. Name an ordinary file.", utf8Of(file));
        }
    }
}

Coloring coloringNamed(const std::string& fileOrJson) {
    if (fileOrJson.starts_with('{')) {
        return coloringFromText(fileOrJson);
    }
    if (fileOrJson.find("/vsistdin") != std::string::npos) {
        throw BadData("The scale is a pipe, standard input. Name an ordinary file.");
    }
    refuseSpecialFile(fileOrJson);
    // GDAL's own reason may quote a server's answer.
    const FailureTrap quiet;
    GByte* bytes = nullptr;
    vsi_l_offset size = 0;
    const bool isRead = VSIIngestFile(nullptr, fileOrJson.c_str(), &bytes, &size,
                                      limits::kTextMebibytes << 20) != 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> owner(bytes, VSIFree);
    if (!isRead) {
        throw BadData("Cannot read the scale {}. Check that it exists, and has at most {} MiB.",
                      excerpt(withoutQuery(fileOrJson)), limits::kTextMebibytes);
    }
    return quotingNothing(fileOrJson, "scale", "legend", [&] {
        return coloringFromText(textOf({reinterpret_cast<const char*>(bytes), size}));
    });
}

void checkPalette(const Recipe& recipe) {
    const auto file = paletteFileOf(recipe);
    if (!file) {
        std::ignore = readPaletteFile(recipe);
        return;
    }
    refuseSpecialFile(utf8Of(*file));
    quotingNothing(utf8Of(*file), "palette", "palette --palette",
                   [&recipe] { return readPaletteFile(recipe); });
}

}  // namespace midtone
