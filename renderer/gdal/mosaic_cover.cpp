#include "renderer/gdal/mosaic_cover.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>

#include "engine/base/text.h"

namespace midtone {
namespace {

std::vector<const CPLXMLNode*> childrenEndingIn(const CPLXMLNode* parent, std::string_view ending) {
    std::vector<const CPLXMLNode*> found;
    for (const CPLXMLNode* child = parent != nullptr ? parent->psChild : nullptr; child != nullptr;
         child = child->psNext) {
        if (child->eType == CXT_Element && std::string_view(child->pszValue).ends_with(ending)) {
            found.push_back(child);
        }
    }
    return found;
}

CellWindow windowOf(const CPLXMLNode* source, const CellWindow& whole) {
    const CPLXMLNode* const box = CPLGetXMLNode(source, "DstRect");
    if (box == nullptr) {
        return whole;
    }
    const auto span = [box](const char* offset, const char* size, double most) {
        const double start = CPLAtof(CPLGetXMLValue(box, offset, "0"));
        const double end = start + CPLAtof(CPLGetXMLValue(box, size, "0"));
        // GDAL fills every cell that a source reaches into by more than this.
        constexpr double kHair = 1e-3;
        const double first = std::fmin(std::fmax(std::floor(start + kHair), 0), most);
        return std::pair(
            static_cast<int>(first),
            static_cast<int>(std::fmin(std::fmax(std::ceil(end - kHair), first), most) - first));
    };
    const auto [x, width] = span("xOff", "xSize", whole.width);
    const auto [y, height] = span("yOff", "ySize", whole.height);
    return {x, y, width, height};
}

// A gap's first cell lies in the top row, or in a row just below some window.
bool hasGap(std::vector<CellWindow> cover, const CellWindow& whole) {
    std::ranges::sort(cover, {}, &CellWindow::x);
    std::set<int> rows{0};
    for (const CellWindow& window : cover) {
        rows.insert(window.y + window.height);
    }
    rows.erase(whole.height);
    return std::ranges::any_of(rows, [&](int row) {
        int reached = 0;
        for (const CellWindow& window : cover) {
            if (window.y <= row && row < window.y + window.height && window.x <= reached) {
                reached = std::max(reached, window.x + window.width);
            }
        }
        return reached < whole.width;
    });
}

}  // namespace

std::vector<CellWindow> CoverReader::coverOf(GDALRasterBand& band) {
    if (band.GetMaskFlags() != GMF_ALL_VALID) {
        return {};
    }
    // Asked for a band's own vrt_sources, GDAL 3.12 throws if the VRT was made in memory.
    if (const auto* const text = mVrt ? nullptr : band.GetDataset()->GetMetadata("xml:VRT")) {
        mVrt.reset(CPLParseXMLString(*text));
    }
    const auto bands = childrenEndingIn(mVrt.get(), "VRTRasterBand");
    const auto index = static_cast<std::size_t>(band.GetBand() - 1);
    const CellWindow whole{0, 0, band.GetXSize(), band.GetYSize()};
    std::vector<CellWindow> cover;
    for (const CPLXMLNode* const source :
         childrenEndingIn(index < bands.size() ? bands[index] : nullptr, "Source")) {
        cover.push_back(windowOf(source, whole));
    }
    return hasGap(cover, whole) ? cover : std::vector<CellWindow>();
}

void maskGaps(const std::vector<CellWindow>& cover, const CellWindow& window,
              std::vector<std::uint8_t>& mask) {
    mask.assign(window.cellCount(), 0);
    for (const CellWindow& part : cover) {
        const int left = std::max(part.x, window.x);
        const int width = std::min(part.x + part.width, window.x + window.width) - left;
        const int end = std::min(part.y + part.height, window.y + window.height);
        for (int y = std::max(part.y, window.y); y < end && width > 0; ++y) {
            std::fill_n(
                mask.begin() + std::ptrdiff_t{y - window.y} * window.width + (left - window.x),
                width, 255);
        }
    }
}

std::string coverVrtText(const std::vector<CellWindow>& cover, int width, int height) {
    const auto dataset = [](int columns, int rows, const std::string& content) {
        return fmt::format(
            "<VRTDataset rasterXSize='{}' rasterYSize='{}'><VRTRasterBand dataType='Byte' "
            "band='1'>{}</VRTRasterBand></VRTDataset>",
            columns, rows, content);
    };
    // A band without sources is its no-data value everywhere.
    const std::string full =
        escapedForXml(dataset(width, height, "<NoDataValue>255</NoDataValue>"));
    std::string sources;
    for (const auto [x, y, columns, rows] : cover) {
        if (columns > 0 && rows > 0) {
            sources += fmt::format(
                "<SimpleSource><SourceFilename>{0}</SourceFilename><SrcRect {1}/><DstRect "
                "{1}/></SimpleSource>",
                full,
                fmt::format("xOff='{}' yOff='{}' xSize='{}' ySize='{}'", x, y, columns, rows));
        }
    }
    return dataset(width, height, sources);
}

}  // namespace midtone
