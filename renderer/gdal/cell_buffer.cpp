#include "renderer/gdal/cell_buffer.h"

#include <fmt/format.h>

#include <cstring>

#include "renderer/gdal/dataset_names.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/mosaic_cover.h"

namespace midtone {
namespace {

std::string failureOf(const Band& band, CPLErr result) {
    GDALDataset* const dataset = band.cells->GetDataset();
    if (dataset == nullptr) {
        return "Cannot read an overview";
    }
    const std::string name = dataset->GetDescription();
    if (result != CE_None && band.readAs == GDT_Byte &&
        std::string_view(CPLGetLastErrorMsg()).find("NetCDF: Numeric") != std::string_view::npos &&
        band.cells->GetMetadataItem("NETCDF_VARNAME") != nullptr) {
        return fmt::format(
            "Cannot read {}. GDAL fails on NetCDF-4's signed bytes that are meant as unsigned, so "
            "open HDF5:\"{}\"://{} in its place, or read it with xarray",
            name, quotedPart(name), band.cells->GetMetadataItem("NETCDF_VARNAME"));
    }
    return "Cannot read " + name;
}

GDALRasterBand* overviewOfSize(GDALRasterBand& whole, int columns, int rows) {
    for (int i = 0; i < whole.GetOverviewCount(); ++i) {
        if (GDALRasterBand* const smaller = whole.GetOverview(i);
            smaller != nullptr && smaller->GetXSize() == columns && smaller->GetYSize() == rows) {
            return smaller;
        }
    }
    return nullptr;
}

std::optional<Band> overviewOf(const Band& whole, int columns, int rows) {
    Band band = whole;
    band.cells = whole.mustNotMix() ? nullptr : overviewOfSize(*whole.cells, columns, rows);
    if (band.cells != nullptr && whole.mask != nullptr) {
        // A stored mask may lack overviews, and GDAL then says that an overview hides nothing.
        const int flags = whole.cells->GetMaskFlags();
        const bool isDerived = flags != GMF_PER_DATASET && band.cells->GetMaskFlags() == flags;
        band.mask =
            isDerived ? band.cells->GetMaskBand() : overviewOfSize(*whole.mask, columns, rows);
    }
    return band.cells != nullptr && band.hidesCells() == whole.hidesCells() ? std::optional(band)
                                                                            : std::nullopt;
}

// Evenly apart where the sizes allow it, since shading would draw one shorter step as a line.
int nearestCell(int place, int places, int cells) {
    const std::int64_t stride = (cells + places / 2) / places;
    if (const std::int64_t rest = cells - (places - 1) * stride; rest > 0 && rest < 2 * stride) {
        return static_cast<int>(rest / 2 + place * stride);
    }
    return static_cast<int>((2 * std::int64_t{place} + 1) * cells / (2 * std::int64_t{places}));
}

}  // namespace

bool gainsNothingFromCache(const Band& band) {
    GDALDataset& dataset = *band.cells->GetDataset();
    CellWindow block{};
    band.cells->GetBlockSize(&block.width, &block.height);
    constexpr std::size_t kLargestBlock = 1 << 18;
    return block.cellCount() <= kLargestBlock &&
           dataset.GetDriverName() == std::string_view("GTiff") && dataset.GetRasterCount() == 1 &&
           dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == nullptr &&
           !std::string_view(dataset.GetDescription()).starts_with("/vsi") && !band.hidesCells() &&
           band.readAs == band.cells->GetRasterDataType();
}

CellBlock CellBuffer::readOnce(const Band& band, const CellWindow& window) {
    CellWindow block{};
    band.cells->GetBlockSize(&block.width, &block.height);
    if (window.width != block.width || window.x % block.width != 0 ||
        window.y % block.height != 0 || window.height % block.height != 0) {
        return read(band, window);
    }
    const FailureTrap trap;
    const std::size_t size = cellSize(band.format.type);
    mCells.resize(window.cellCount() * size);
    for (int y = window.y; y < window.y + window.height; y += block.height) {
        if (band.cells->ReadBlock(window.x / block.width, y / block.height,
                                  &mCells[window.placeOf(window.x, y) * size]) != CE_None) {
            trap.fail(std::string("Cannot read ") + band.cells->GetDataset()->GetDescription());
        }
    }
    return {window, mCells.data()};
}

CellBlock CellBuffer::read(const Band& band, const CellWindow& window) {
    const FailureTrap trap;
    const auto fill = [&](auto& buffer, GDALRasterBand& from, GDALDataType type) {
        buffer.resize(window.cellCount() *
                      static_cast<std::size_t>(GDALGetDataTypeSizeBytes(type)));
        const CPLErr result =
            from.RasterIO(GF_Read, window.x, window.y, window.width, window.height, buffer.data(),
                          window.width, window.height, type, 0, 0, nullptr);
        trap.check(result == CE_None, failureOf(band, result));
    };
    fill(mCells, *band.cells, band.readAs);
    if (band.mask != nullptr) {
        fill(mMask, *band.mask, GDT_Byte);
    } else if (!band.cover.empty()) {
        maskGaps(band.cover, window, mMask);
    }
    return {window, mCells.data(), band.hidesCells() ? mMask.data() : nullptr};
}

CellBlock CellBuffer::read(const Band& band, const CellWindow& window, int columns, int rows) {
    if (columns == band.cells->GetXSize() && rows == band.cells->GetYSize()) {
        return read(band, window);
    }
    const auto overview = overviewOf(band, columns, rows);
    return overview ? read(*overview, window) : readNearest(band, window, columns, rows);
}

// Row by row, since GDAL would take a smaller picture from the overviews.
CellBlock CellBuffer::readNearest(const Band& band, const CellWindow& window, int columns,
                                  int rows) {
    const std::size_t size = cellSize(band.format.type);
    const auto columnAt = [&](int x) {
        return nearestCell(window.x + x, columns, band.cells->GetXSize());
    };
    mCells.resize(window.cellCount() * size);
    mMask.resize(window.cellCount());
    CellBuffer line;
    std::size_t place = 0;
    for (int y = 0; y < window.height; ++y) {
        const int row = nearestCell(window.y + y, rows, band.cells->GetYSize());
        const CellBlock own =
            line.read(band, {columnAt(0), row, columnAt(window.width - 1) - columnAt(0) + 1, 1});
        for (int x = 0; x < window.width; ++x, ++place) {
            const std::size_t from = own.window.placeOf(columnAt(x), row);
            std::memcpy(&mCells[place * size], &line.mCells[from * size], size);
            mMask[place] = own.mask != nullptr ? own.mask[from] : 1;
        }
    }
    return {window, mCells.data(), band.hidesCells() ? mMask.data() : nullptr};
}

}  // namespace midtone
