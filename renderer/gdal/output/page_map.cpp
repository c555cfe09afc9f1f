#include "renderer/gdal/output/page_map.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "renderer/gdal/band.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/driver/colored_dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/shape_thumbnail.h"
#include "renderer/gdal/true_area.h"

namespace midtone {
namespace {

constexpr int kLongerSide = 640;

constexpr const char* kFailure = "Cannot draw a map of the data";

CPLErr transfer(GDALRWFlag way, GDALRasterBand& band, void* cells, int width, int height,
                GDALDataType type) {
    return band.RasterIO(way, 0, 0, band.GetXSize(), band.GetYSize(), cells, width, height, type, 0,
                         0, nullptr);
}

Thumbnail thumbnailOfFeatures(OgrTable table, const ValueOptions& options, const LeftOut& leftOut) {
    table.placeByColumns(options);
    OGREnvelope box;
    for (table.rewind(); table.next();) {
        if (const auto geometry = table.takeGeometry();
            geometry != nullptr && geometry->IsEmpty() == 0) {
            OGREnvelope own;
            geometry->getEnvelope(&own);
            box.Merge(own);
        }
    }
    if (!std::isfinite(std::max(box.MaxX - box.MinX, box.MaxY - box.MinY))) {
        return {};
    }
    ShapeThumbnail map(box, table.crs(), {kLongerSide, kLongerSide});
    TableValues values(table, options, leftOut);
    for (table.rewind(); table.next();) {
        if (!values.isTotal()) {
            map.draw(table.takeGeometry(), values.take());
        }
    }
    return map.finish();
}

Thumbnail blankMapOf(const CellGrid& grid, int side) {
    const auto& toMap = grid.transform;
    return {grid.width * std::hypot(toMap[1], toMap[4]),
            grid.height * std::hypot(toMap[2], toMap[5]),
            {side, side}};
}

template <typename Pixel>
void turnNorthUp(std::vector<Pixel>& pixels, int width, const CellGrid& grid) {
    // GDAL gives a plain picture a transform in which rows count downward.
    const bool isPlaced = grid.crs != nullptr || grid.hasTransform();
    if (const bool isSouthUp = isPlaced && grid.transform[5] > 0; isSouthUp) {
        for (auto top = pixels.begin(), bottom = pixels.end() - width; top < bottom;
             top += width, bottom -= width) {
            std::swap_ranges(top, top + width, bottom);
        }
    }
}

/// Turns the picture of a rotated raster as it lies on the map, with clear corners.
Picture turnedAsPlaced(const Picture& upright, const CellGrid& grid, int side) {
    std::array<double, 6> toMap = grid.transform;
    std::array<double, 6> toCells{};
    if (GDALInvGeoTransform(toMap.data(), toCells.data()) == FALSE) {
        return upright;
    }
    OGREnvelope box;
    for (const int column : {0, grid.width}) {
        for (const int row : {0, grid.height}) {
            box.Merge(toMap[0] + column * toMap[1] + row * toMap[2],
                      toMap[3] + column * toMap[4] + row * toMap[5]);
        }
    }
    const Thumbnail blank(box.MaxX - box.MinX, box.MaxY - box.MinY, {side, side});
    Picture turned{{blank.width, blank.height}};
    const CellWindow all{0, 0, upright.size.width, upright.size.height};
    for (int y = 0; y < blank.height; ++y) {
        for (int x = 0; x < blank.width; ++x) {
            Point cell{};
            GDALApplyGeoTransform(
                toCells.data(), std::lerp(box.MinX, box.MaxX, (x + 0.5) / blank.width),
                std::lerp(box.MaxY, box.MinY, (y + 0.5) / blank.height), &cell.x, &cell.y);
            const bool isInside =
                cell.x >= 0 && cell.x < grid.width && cell.y >= 0 && cell.y < grid.height;
            turned.pixels.push_back(isInside
                                        ? upright.pixels[all.placeOf(
                                              static_cast<int>(cell.x / grid.width * all.width),
                                              static_cast<int>(cell.y / grid.height * all.height))]
                                        : kTransparent);
        }
    }
    return turned;
}

Thumbnail thumbnailOfCells(GDALDataset& dataset, const ValueOptions& options,
                           const LeftOut& leftOut, int side) {
    Band band = selectBands(dataset, options).front();
    band.format = band.format.withFills(leftOut.fills);
    const CellGrid grid = gridOf(dataset);
    Thumbnail map = blankMapOf(grid, side);
    std::vector<std::byte> cells(map.values.size() * cellSize(band.format.type));
    std::vector<std::uint8_t> mask(map.values.size(), 1);
    const FailureTrap trap;
    transfer(GF_Read, *band.cells, cells.data(), map.width, map.height, band.readAs);
    if (band.mask != nullptr) {
        transfer(GF_Read, *band.mask, mask.data(), map.width, map.height, GDT_Byte);
    }
    if (!band.cover.empty()) {
        const GDALDatasetUniquePtr cover(
            GDALDataset::Open(coverVrtText(band.cover, grid.width, grid.height).c_str()));
        trap.check(cover != nullptr, kFailure);
        transfer(GF_Read, *cover->GetRasterBand(1), mask.data(), map.width, map.height, GDT_Byte);
    }
    trap.check(true, kFailure);
    map.setCells(band.format, cells.data(), mask);
    turnNorthUp(map.values, map.width, grid);
    return map;
}

}  // namespace

Picture pictureOf(const std::vector<Band>& bands, const Coloring& coloring, int side) {
    const auto colored = std::make_shared<ColoredBands>(bands, coloring, PixelLayout::Rgba);
    const CellGrid grid = gridOf(colored->source());
    const Thumbnail blank = blankMapOf(grid, side);
    Picture picture{{blank.width, blank.height}, std::vector<Color>(blank.values.size())};
    const FailureTrap trap;
    const CPLErr result = coloredDataset(colored, Labels::LeftOut)
                              ->RasterIO(GF_Read, 0, 0, grid.width, grid.height,
                                         picture.pixels.data(), blank.width, blank.height, GDT_Byte,
                                         sizeof(Color), nullptr, sizeof(Color), 0, 1, nullptr);
    trap.check(result == CE_None, kFailure);
    if (grid.transform[2] != 0 || grid.transform[4] != 0) {
        return turnedAsPlaced(picture, grid, side);
    }
    turnNorthUp(picture.pixels, blank.width, grid);
    return picture;
}

Thumbnail thumbnailOf(GDALDataset& dataset, const ValueOptions& options, const LeftOut& leftOut) {
    const int side =
        std::min(kLongerSide, std::max(dataset.GetRasterXSize(), dataset.GetRasterYSize()));
    return selectsFeatures(dataset, options)
               ? thumbnailOfFeatures({dataset, options}, options, leftOut)
               : thumbnailOfCells(dataset, options, leftOut, side);
}

std::string dataAddressOf(const Thumbnail& map, const Scale& scale) {
    if (map.values.empty()) {
        return {};
    }
    std::vector<std::uint8_t> indexes(map.values.size());
    std::ranges::transform(map.values, indexes.begin(),
                           [&scale](double value) { return scale.indexOf(value); });
    GDALColorTable table;
    addPalette(table, scale);
    const FailureTrap trap;
    const GDALDatasetUniquePtr raster(
        driverNamed("MEM").Create("", map.width, map.height, 1, GDT_Byte, nullptr));
    raster->GetRasterBand(1)->SetColorTable(&table);
    transfer(GF_Write, *raster->GetRasterBand(1), indexes.data(), map.width, map.height, GDT_Byte);
    const std::string name = fmt::format("/vsimem/midtone-{}.png", fmt::ptr(&indexes));
    GDALClose(driverNamed("PNG").CreateCopy(name.c_str(), raster.get(), FALSE, nullptr, nullptr,
                                            nullptr));
    vsi_l_offset length = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> png(
        VSIGetMemFileBuffer(name.c_str(), &length, TRUE), VSIFree);
    trap.check(png != nullptr, kFailure);
    const std::unique_ptr<char, decltype(&VSIFree)> text(
        CPLBase64Encode(static_cast<int>(length), png.get()), VSIFree);
    return std::string("data:image/png;base64,") + text.get();
}

}  // namespace midtone
