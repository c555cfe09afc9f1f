#include "engine/base/side_files.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <string_view>

#include "engine/base/file_names.h"
#include "engine/base/text.h"

namespace midtone {

namespace fs = std::filesystem;

namespace {

/// Extensions, with a blank between them.
struct FileFamily {
    std::string_view mains;
    /// Those of a main file's parts that a new one need not have.
    std::string_view optionalParts;
    /// Its other parts, and all those of a format whose extensions may be anything's.
    std::string_view otherParts;
};

constexpr auto kFamilies = std::to_array<FileFamily>({
    {"shp", "prj qpj cpg qix sbn sbx", "shx dbf"},
    {"csv", "csvt prj", ""},
    {"gml", "gfs", "xsd"},
    {"png", "pgw pngw wld aux", ""},
    {"jpg jpeg", "jgw jpgw wld aux", ""},
    {"tif tiff cog", "tfw tifw tiffw wld aux", ""},
    {"tsv psv txt", "", "csvt prj"},
    {"tab", "", "dat map id ind dbf"},
    {"mif", "", "mid"},
    {"hdr", "", "dat prj"},
    {"bil bip bsq flt img dat bin raw", "", "hdr wld aux"},
    {"gif bmp jp2 webp", "", "wld aux"},
    // An image that a world file places has its CRS in the .prj.
    {"asc grd xyz sdat bt dxf dwg las laz tfw pgw jgw wld", "", "prj"},
});

constexpr std::string_view kUselessAlone =
    "shx cpg qix sbn sbx csvt gfs pgw pngw jgw jpgw tfw tifw tiffw";

/// These follow the main file's whole name: statistics and georeferencing, overviews, a mask, a
/// table of classes, and a database's journals.
constexpr std::string_view kSuffixes =
    ".aux.xml .ovr .msk .msk.ovr .aux .vat.dbf .vat.cpg -wal -shm -journal";

bool isAmong(std::string_view extensions, const fs::path& file) {
    const std::string dotted = lowerCase(utf8Of(file.extension()));
    return dotted.size() > 1 && std::ranges::count(split(extensions, ' '), dotted.substr(1)) > 0;
}

/// The files that differ from this one only by such an extension, in small letters or capitals.
std::vector<fs::path> siblingsOf(const fs::path& file, std::string_view extensions) {
    std::vector<fs::path> found;
    for (const std::string_view small : split(extensions, ' ')) {
        std::string capitals(small);
        for (char& byte : capitals) {
            byte = byte >= 'a' ? static_cast<char>(byte - 'a' + 'A') : byte;
        }
        for (const std::string_view extension : {small, std::string_view(capitals)}) {
            const fs::path sibling = fs::path(file).replace_extension(extension);
            if (std::error_code ignored; !small.empty() && fs::is_regular_file(sibling, ignored)) {
                found.push_back(sibling);
            }
        }
    }
    return found;
}

std::string firstLineOf(const fs::path& file) {
    std::string start(1 << 16, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    return lowerCase(start.substr(0, start.find('\n')));
}

/// Whether a dataset is known not to use a file of `main`, though others of its format might.
bool doesWithout(const fs::path& owner, const fs::path& file, const fs::path& main) {
    if (isAmong("tab", owner) && isAmong("dbf", file)) {
        return !siblingsOf(owner, "dat").empty();
    }
    // GDAL gives a table a CRS only for a column of shapes.
    return isAmong("csv tsv psv txt", owner) && isAmong("prj", file) && isAmong("shp", main) &&
           fs::exists(main) && siblingsOf(owner, "csvt").empty() &&
           firstLineOf(owner).find("wkt") == std::string::npos;
}

}  // namespace

std::vector<fs::path> sideFilesOf(const fs::path& main) {
    std::vector<fs::path> files;
    for (const FileFamily& family : kFamilies) {
        if (isAmong(family.mains, main)) {
            std::ranges::copy(siblingsOf(main, family.optionalParts), std::back_inserter(files));
        }
    }
    for (const std::string_view suffix : split(kSuffixes, ' ')) {
        if (std::error_code ignored; fs::is_regular_file(fs::path(main) += suffix, ignored)) {
            files.push_back(fs::path(main) += suffix);
        }
    }
    // Other programs have an .aux too, and only a database has a journal.
    std::erase_if(files, [&main](const fs::path& file) {
        const bool isJournal = utf8Of(file.filename()).starts_with(utf8Of(main.filename()) + "-");
        return (isAmong("aux", file) && !firstLineOf(file).starts_with("ehfa_header")) ||
               (isJournal && !isAmong("gpkg sqlite db mbtiles", main));
    });
    return files;
}

bool isUselessAlone(const fs::path& side, const fs::path& main) {
    return isAmong(kUselessAlone, side) ||
           std::ranges::any_of(split(kSuffixes, ' '), [&](std::string_view suffix) {
               return side.filename() == (main.filename() += suffix);
           });
}

std::optional<fs::path> otherOwnerOf(const fs::path& file, const fs::path& main) {
    const std::vector<fs::path> ownParts = sideFilesOf(main);
    for (const FileFamily& family : kFamilies) {
        if (!isAmong(family.optionalParts, file) && !isAmong(family.otherParts, file)) {
            continue;
        }
        for (const fs::path& owner : siblingsOf(file, family.mains)) {
            // The .hdr of x.dat and the .dat of x.hdr are one dataset.
            const bool isOwnHeader = file == main && isAmong("hdr", owner);
            if (std::error_code ignored; !fs::equivalent(owner, main, ignored) && !isOwnHeader &&
                                         !doesWithout(owner, file, main) &&
                                         std::ranges::count(ownParts, owner) == 0) {
                return owner;
            }
        }
    }
    return std::nullopt;
}

}  // namespace midtone
