#include "engine/base/extensions.h"

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"

namespace midtone {

void checkExtension(const std::filesystem::path& output, std::string_view content,
                    const std::vector<std::string_view>& extensions) {
    // Not txt, xml or dat, which may hold anything.
    constexpr auto kOfFormats = std::to_array<std::string_view>(
        {"asc", "bmp",  "cog", "cpt",    "csv",     "dbf", "fgb",  "geojson", "gif",
         "gml", "gpkg", "gz",  "htm",    "html",    "jp2", "jpeg", "jpg",     "json",
         "kml", "kmz",  "nc",  "ods",    "parquet", "pdf", "png",  "qgs",     "qgz",
         "qml", "shp",  "sld", "sqlite", "summary", "svg", "tif",  "tiff",    "tsv",
         "vrt", "webp", "xls", "xlsx",   "zip"});
    const std::string dotted = lowerCase(utf8Of(output.extension()));
    const std::string extension = dotted.empty() ? "" : dotted.substr(1);
    if (std::ranges::count(kOfFormats, extension) > 0 &&
        std::ranges::count(extensions, extension) == 0) {
        const auto isOfAPicture = [](std::string_view own) { return own == "png" || own == "tif"; };
        const bool wantsAPicture =
            isOfAPicture(extension) && std::ranges::none_of(extensions, isOfAPicture);
        throw BadOption("{} would hold {}, which its ending does not name. {}.{}",
                        utf8Of(output.filename()), content,
                        extensions.empty() || extensions[0].empty()
                            ? "Give it another"
                            : fmt::format("End it in .{}", extensions[0]),
                        wantsAPicture ? " `midtone paint` makes a picture of the map." : "");
    }
}

}  // namespace midtone
