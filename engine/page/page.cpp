#include "engine/page/page.h"

#include "engine/base/errors.h"
#include "engine/base/limits.h"

namespace midtone {
namespace {

constexpr const char* kWayToVectorTiles =
    "Take a part with where, gather points with hexbin, or make vector tiles: paint a .gpkg, and "
    "run `ogr2ogr -f MVT` on that";
constexpr const char* kWayToRasterTiles =
    "Take a part or fewer bands with gdal_translate, or make tiles: paint a .tif with rgba, and "
    "run gdal2tiles on that";

}  // namespace

void checkFeaturesFitPage(std::size_t features) {
    if (features > limits::kPageFeatures) {
        throw BadData("A web page holds at most {} features, and there are more. {}.",
                      limits::kPageFeatures, kWayToVectorTiles);
    }
}

void checkCellsFitPage(std::size_t cells) {
    if (cells > limits::kPageCells) {
        throw BadData("A web page holds at most {} million cells, and there are {}. {}.",
                      limits::kPageCells / 1'000'000, cells, kWayToRasterTiles);
    }
}

void checkBytesFitPage(std::size_t bytes, bool isOfCells) {
    if (bytes > limits::kPageMegabytes * 1'000'000) {
        throw BadData("A web page may take {} MB, and this one would take {}. {}.",
                      limits::kPageMegabytes, bytes / 1'000'000 + 1,
                      isOfCells ? kWayToRasterTiles : kWayToVectorTiles);
    }
}

void checkBasemap(const std::string& address) {
    std::string rest = replaced(address, "{-y}", "{y}");
    bool hasNumbers = true;
    for (const char* const number : {"{z}", "{x}", "{y}"}) {
        hasNumbers = hasNumbers && rest.find(number) != std::string::npos;
        rest = replaced(rest, number, "");
    }
    if (!address.empty() &&
        (!hasNumbers ||
         replaced(replaced(rest, "{s}", ""), "{r}", "").find('{') != std::string::npos)) {
        throw BadOption(
            "basemap: give the address of tiles with {z}, {x} and {y} in it, and nothing else in "
            "braces but {s} or {r}, such as tiles/{z}/{x}/{y}.png.");
    }
}

}  // namespace midtone
