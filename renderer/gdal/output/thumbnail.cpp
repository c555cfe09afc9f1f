#include "renderer/gdal/output/thumbnail.h"

#include <fmt/format.h>
#include <gdal_alg.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "renderer/gdal/band.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/gdal/ogr_table.h"
#include "renderer/gdal/true_area.h"

namespace midtone {
namespace {

constexpr double kNothing = std::numeric_limits<double>::quiet_NaN();
constexpr int kLongerSide = 640;

// In pixels.
constexpr double kPointRadius = 2.5;

constexpr const char* kFailure = "Cannot draw a map of the data";

GDALDatasetUniquePtr memoryRaster(int width, int height, GDALDataType type) {
    return GDALDatasetUniquePtr(GetGDALDriverManager()->GetDriverByName("MEM")->Create(
        "", width, height, 1, type, nullptr));
}

CPLErr transfer(GDALRWFlag way, GDALRasterBand& band, void* cells, int width, int height,
                GDALDataType type) {
    return band.RasterIO(way, 0, 0, band.GetXSize(), band.GetYSize(), cells, width, height, type, 0,
                         0, nullptr);
}

/// How much shorter than a unit of y a unit of x is on the ground.
double narrowing(const OGRSpatialReference* crs, const OGREnvelope& box) {
    const double latitude = std::clamp((box.MinY + box.MaxY) / 2, -80.0, 80.0);
    return crs != nullptr && crs->IsGeographic() != 0 ? std::cos(latitude * std::numbers::pi / 180)
                                                      : 1;
}

}  // namespace

Thumbnail::Thumbnail(GDALDataset& dataset, const ValueOptions& valueOptions) {
    selectsFeatures(dataset, valueOptions) ? drawFeatures(dataset, valueOptions)
                                           : readCells(dataset, valueOptions);
}

void Thumbnail::resize(double width, double height, double longerSide) {
    const auto pixels = [&](double side) {
        return std::max(1,
                        static_cast<int>(std::lround(side / std::max(width, height) * longerSide)));
    };
    mWidth = pixels(width);
    mHeight = pixels(height);
    mValues.assign(static_cast<std::size_t>(mWidth) * static_cast<std::size_t>(mHeight), kNothing);
}

void Thumbnail::readCells(GDALDataset& dataset, const ValueOptions& valueOptions) {
    const Band band = selectBands(dataset, valueOptions).front();
    const CellGrid grid = gridOf(dataset);
    resize(grid.width, grid.height, std::min(kLongerSide, std::max(grid.width, grid.height)));
    std::vector<std::byte> cells(mValues.size() * cellSize(band.format.type));
    std::vector<std::uint8_t> mask(mValues.size(), 1);
    const FailureTrap trap;
    transfer(GF_Read, *band.cells, cells.data(), mWidth, mHeight, band.readAs);
    if (band.mask != nullptr) {
        transfer(GF_Read, *band.mask, mask.data(), mWidth, mHeight, GDT_Byte);
    }
    if (!band.cover.empty()) {
        const GDALDatasetUniquePtr cover(
            GDALDataset::Open(coverVrtText(band.cover, grid.width, grid.height).c_str()));
        trap.check(cover != nullptr, kFailure);
        transfer(GF_Read, *cover->GetRasterBand(1), mask.data(), mWidth, mHeight, GDT_Byte);
    }
    trap.check(true, kFailure);

    const CellDecoder decoder(band.format);
    const bool isSouthUp = grid.crs != nullptr && grid.transform[5] > 0;
    const auto width = static_cast<std::size_t>(mWidth);
    for (std::size_t i = 0; i < mValues.size(); ++i) {
        const CellKey key = keyAt(band.format.type, cells.data(), i);
        if (mask[i] != 0 && !decoder.isMissing(key)) {
            mValues[isSouthUp ? mValues.size() - (i / width + 1) * width + i % width : i] =
                decoder.valueOf(key);
        }
    }
}

void Thumbnail::drawFeatures(GDALDataset& dataset, const ValueOptions& valueOptions) {
    OgrTable features(dataset, valueOptions);
    TableValues own(features, valueOptions);
    OGREnvelope box;
    for (const auto& feature : features.layer()) {
        if (const OGRGeometry* const geometry = feature->GetGeometryRef();
            geometry != nullptr && geometry->IsEmpty() == 0) {
            OGREnvelope own;
            geometry->getEnvelope(&own);
            box.Merge(own);
        }
    }
    const double size = std::max(box.MaxX - box.MinX, box.MaxY - box.MinY);
    if (!std::isfinite(size)) {
        return;
    }
    const double margin = size > 0 ? size / 50 : 1;
    const double width = box.MaxX - box.MinX + 2 * margin;
    const double height = box.MaxY - box.MinY + 2 * margin;
    resize(width * narrowing(features.layer().GetSpatialRef(), box), height, kLongerSide);

    const FailureTrap trap;
    const auto raster = memoryRaster(mWidth, mHeight, GDT_Float64);
    std::array transform{box.MinX - margin, width / mWidth, 0.0, box.MaxY + margin, 0.0,
                         -height / mHeight};
    raster->SetGeoTransform(transform.data());
    raster->GetRasterBand(1)->Fill(kNothing);
    std::vector<std::unique_ptr<OGRGeometry>> shapes;
    std::vector<OGRGeometryH> handles;
    std::vector<double> values;
    for (features.rewind(); features.next();) {
        std::unique_ptr<OGRGeometry> shape(features.feature().StealGeometry());
        if (shape && shape->getDimension() == 0) {
            shape.reset(shape->Buffer(kPointRadius * height / mHeight, 3));
        }
        if (shape) {
            handles.push_back(OGRGeometry::ToHandle(shape.get()));
            values.push_back(own.take());
            shapes.push_back(std::move(shape));
        }
    }
    int band = 1;
    GDALRasterizeGeometries(raster.get(), 1, &band, static_cast<int>(handles.size()),
                            handles.data(), nullptr, nullptr, values.data(), nullptr, nullptr,
                            nullptr);
    transfer(GF_Read, *raster->GetRasterBand(1), mValues.data(), mWidth, mHeight, GDT_Float64);
    trap.check(true, kFailure);
}

std::string Thumbnail::dataAddress(const Scale& scale) const {
    if (mValues.empty()) {
        return {};
    }
    std::vector<std::uint8_t> indexes(mValues.size());
    std::transform(mValues.begin(), mValues.end(), indexes.begin(),
                   [&scale](double value) { return scale.indexOf(value); });
    GDALColorTable table;
    for (const auto [red, green, blue, alpha] : scale.palette()) {
        const GDALColorEntry entry{red, green, blue, alpha};
        table.SetColorEntry(table.GetColorEntryCount(), &entry);
    }
    const FailureTrap trap;
    const auto raster = memoryRaster(mWidth, mHeight, GDT_Byte);
    raster->GetRasterBand(1)->SetColorTable(&table);
    transfer(GF_Write, *raster->GetRasterBand(1), indexes.data(), mWidth, mHeight, GDT_Byte);
    const std::string name = fmt::format("/vsimem/midtone-{}.png", fmt::ptr(&indexes));
    GDALClose(GetGDALDriverManager()->GetDriverByName("PNG")->CreateCopy(
        name.c_str(), raster.get(), FALSE, nullptr, nullptr, nullptr));
    vsi_l_offset length = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> png(
        VSIGetMemFileBuffer(name.c_str(), &length, TRUE), VSIFree);
    trap.check(png != nullptr, kFailure);
    const std::unique_ptr<char, decltype(&VSIFree)> text(
        CPLBase64Encode(static_cast<int>(length), png.get()), VSIFree);
    return std::string("data:image/png;base64,") + text.get();
}

}  // namespace midtone
