#include "renderer/gdal/shape_thumbnail.h"

#include <gdal_alg.h>

#include <algorithm>
#include <cmath>

#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"
#include "renderer/gdal/ogr_table.h"

namespace midtone {
namespace {

constexpr std::size_t kShapesABatch = 10'000;
// Dots grow with a picture that is larger than this. In a smaller one, shapes would miss pixels.
constexpr double kSmallSide = 256;

}  // namespace

ShapeThumbnail::ShapeThumbnail(const OGREnvelope& box, const OGRSpatialReference* crs,
                               PictureSize largest) {
    const double side = std::max(box.MaxX - box.MinX, box.MaxY - box.MinY);
    const double margin = side > 0 ? side / 50 : 1;
    const double width = box.MaxX - box.MinX + 2 * margin;
    const double height = box.MaxY - box.MinY + 2 * margin;
    const double latitude = crs != nullptr && crs->IsGeographic() != 0
                                ? std::clamp((box.MinY + box.MaxY) / 2, -80.0, 80.0)
                                : 0;
    mPicture = Thumbnail(width * std::cos(latitude * kDegree), height, largest);
    mPicture.across = {box.MinX - margin, box.MaxX + margin};
    mPicture.upward = {box.MinY - margin, box.MaxY + margin};
    mTransform = {box.MinX - margin,        width / mPicture.width, 0, box.MaxY + margin, 0,
                  -height / mPicture.height};
}

void ShapeThumbnail::draw(std::unique_ptr<OGRGeometry> shape, double value) {
    if (std::isnan(value)) {
        return;
    }
    if (std::vector<Point> points; addPointsOf(shape.get(), points)) {
        std::ranges::for_each(points, [&](Point point) { drawDot(point, value); });
        return;
    }
    mShapes.emplace_back(shape->hasCurveGeometry() != 0 ? shape->getLinearGeometry()
                                                        : shape.release());
    mValues.push_back(value);
    if (mShapes.size() == kShapesABatch) {
        drawWaitingShapes();
    }
}

void ShapeThumbnail::drawDot(Point point, double value) {
    const double x = (point.x - mTransform[0]) / mTransform[1];
    const double y = (point.y - mTransform[3]) / mTransform[5];
    if (!(x >= 0 && x < mPicture.width && y >= 0 && y < mPicture.height)) {
        return;
    }
    const double radius = std::max(1.0, std::max(mPicture.width, mPicture.height) / kSmallSide);
    for (auto row = static_cast<int>(std::max(0.0, y - radius));
         row < std::min<double>(mPicture.height, y + radius); ++row) {
        for (auto column = static_cast<int>(std::max(0.0, x - radius));
             column < std::min<double>(mPicture.width, x + radius); ++column) {
            if (std::hypot(column + 0.5 - x, row + 0.5 - y) <= radius) {
                mPicture.values.begin()[row * mPicture.width + column] = value;
            }
        }
    }
}

void ShapeThumbnail::drawWaitingShapes() {
    const FailureTrap trap;
    const int width = mPicture.width;
    const int height = mPicture.height;
    std::vector<double>& values = mPicture.values;
    const GDALDatasetUniquePtr raster(
        driverNamed("MEM").Create("", width, height, 1, GDT_Float64, nullptr));
    raster->SetGeoTransform(mTransform.data());
    GDALRasterBand& band = *raster->GetRasterBand(1);
    std::vector<OGRGeometryH> handles(mShapes.size());
    std::ranges::transform(mShapes, handles.begin(),
                           [](const auto& shape) { return OGRGeometry::ToHandle(shape.get()); });
    CPLStringList options;
    options.SetNameValue("ALL_TOUCHED", std::max(width, height) < kSmallSide ? "YES" : "NO");
    int number = 1;
    std::ignore = band.RasterIO(GF_Write, 0, 0, width, height, values.data(), width, height,
                                GDT_Float64, 0, 0, nullptr);
    GDALRasterizeGeometries(raster.get(), 1, &number, static_cast<int>(handles.size()),
                            handles.data(), nullptr, nullptr, mValues.data(), options.List(),
                            nullptr, nullptr);
    trap.check(band.RasterIO(GF_Read, 0, 0, width, height, values.data(), width, height,
                             GDT_Float64, 0, 0, nullptr) == CE_None,
               "Cannot draw a map of the data");
    mShapes.clear();
    mValues.clear();
}

Thumbnail ShapeThumbnail::finish() {
    drawWaitingShapes();
    return std::move(mPicture);
}

}  // namespace midtone
