#include "engine/base/extensions.h"

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"

namespace midtone {

void checkEnding(const std::filesystem::path& output, std::string_view content,
                 const std::vector<std::string_view>& endings) {
    // Not txt, xml or dat, which may hold anything.
    constexpr auto kOfFormats = std::to_array<std::string_view>(
        {"asc", "bmp",  "cog", "cpt",    "csv",     "dbf", "fgb",  "geojson", "gif",
         "gml", "gpkg", "gz",  "htm",    "html",    "jp2", "jpeg", "jpg",     "json",
         "kml", "kmz",  "nc",  "ods",    "parquet", "pdf", "png",  "qgs",     "qgz",
         "qml", "shp",  "sld", "sqlite", "summary", "svg", "tif",  "tiff",    "tsv",
         "vrt", "webp", "xls", "xlsx",   "zip"});
    const std::string dotted = lowerCase(utf8Of(output.extension()));
    const std::string ending = dotted.empty() ? "" : dotted.substr(1);
    if (std::ranges::count(kOfFormats, ending) > 0 && std::ranges::count(endings, ending) == 0) {
        const auto isOfAPicture = [](std::string_view own) { return own == "png" || own == "tif"; };
        const bool wantsAPicture =
            isOfAPicture(ending) && std::ranges::none_of(endings, isOfAPicture);
        throw BadOption("{} would hold {}, which its ending does not name. {}.{}",
                        utf8Of(output.filename()), content,
                        endings.empty() || endings[0].empty()
                            ? "Give it another"
                            : fmt::format("End it in .{}", endings[0]),
                        wantsAPicture ? " `midtone paint` makes a picture of the map." : "");
    }
}

}  // namespace midtone
