#include "renderer/gdal/globe.h"

#include "engine/base/errors.h"

namespace midtone {

CellGrid gridOf(GDALDataset& dataset) {
    CellGrid grid{dataset.GetRasterXSize(), dataset.GetRasterYSize()};
    if (dataset.GetGeoTransform(grid.transform.data()) == CE_None) {
        grid.crs = dataset.GetSpatialRef();
    }
    return grid;
}

OGRSpatialReference degreesOf(const OGRSpatialReference& crs) {
    OGRSpatialReference degrees;
    degrees.CopyGeogCSFrom(&crs);
    degrees.SetAngularUnits(SRS_UA_DEGREE, kDegree);
    degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return degrees;
}

std::unique_ptr<OGRCoordinateTransformation> toDegrees(const OGRSpatialReference* crs) {
    if (crs == nullptr || (crs->IsGeographic() == 0 && crs->IsProjected() == 0)) {
        return nullptr;
    }
    const OGRSpatialReference degrees = degreesOf(*crs);
    std::unique_ptr<OGRCoordinateTransformation> transformation(
        OGRCreateCoordinateTransformation(crs, &degrees));
    if (!transformation) {
        throw BadData(
            "True areas cannot be found in this CRS. Reproject the data, or choose another "
            "weight.");
    }
    transformation->SetEmitErrors(false);
    return transformation;
}

std::vector<int> placesAlong(int size, int intervals) {
    intervals = std::min(intervals, size - 1);
    std::vector<int> places{0};
    for (std::int64_t i = 1; i <= intervals; ++i) {
        places.push_back(static_cast<int>(i * (size - 1) / intervals));
    }
    return places;
}

CellSides sidesOfCell(const CellGrid& grid, int column, int row, const Ellipsoid& ellipsoid,
                      OGRCoordinateTransformation& transformation) {
    constexpr double kArm = 1.0 / 16;
    std::array<double, 4> xs{kArm, -kArm, 0, 0};
    std::array<double, 4> ys{0, 0, kArm, -kArm};
    const auto& t = grid.transform;
    for (std::size_t i = 0; i < xs.size(); ++i) {
        const double across = column + 0.5 + xs[i];
        const double down = row + 0.5 + ys[i];
        xs[i] = t[0] + across * t[1] + down * t[2];
        ys[i] = t[3] + across * t[4] + down * t[5];
    }
    transformation.Transform(4, xs.data(), ys.data());
    const auto side = [&](std::size_t i) {
        const InSpace to = ellipsoid.pointAt(xs[i], ys[i]);
        const InSpace from = ellipsoid.pointAt(xs[i + 1], ys[i + 1]);
        return InSpace{(to[0] - from[0]) / (2 * kArm), (to[1] - from[1]) / (2 * kArm),
                       (to[2] - from[2]) / (2 * kArm)};
    };
    return {side(0), side(2)};
}

}  // namespace midtone
