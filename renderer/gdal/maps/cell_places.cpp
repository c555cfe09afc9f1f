#include "renderer/gdal/maps/cell_places.h"

#include <gdal_alg.h>

#include <algorithm>
#include <cmath>

#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"
#include "renderer/gdal/globe.h"
#include "renderer/gdal/ground_axes.h"

namespace midtone {
namespace {

CellPlaces byWarper(GDALDataset& dataset, const char* method, OptionalCrs crs) {
    CPLStringList options;
    options.SetNameValue("SRC_METHOD", method);
    const FailureTrap trap;
    void* const made = GDALCreateGenImgProjTransformer2(&dataset, nullptr, options.List());
    if (made == nullptr) {
        trap.fail(std::string("Cannot place ") + dataset.GetDescription() + " on a map");
    }
    const std::shared_ptr<void> transformer(made, GDALDestroyGenImgProjTransformer);
    const auto way = [&transformer](int isToCells) {
        return [transformer, isToCells](Point& point) {
            double z = 0;
            int hasWorked = FALSE;
            GDALGenImgProjTransform(transformer.get(), isToCells, 1, &point.x, &point.y, &z,
                                    &hasWorked);
            return hasWorked != FALSE && std::isfinite(point.x + point.y);
        };
    };
    return {std::move(crs), way(FALSE), way(TRUE)};
}

/// No polynomial could follow longitudes that leap from 180° to −180°.
CellPlaces byControlPoints(GDALDataset& dataset) {
    const OptionalCrs crs = definedCrs(dataset.GetGCPSpatialRef());
    std::vector<GDAL_GCP> points(dataset.GetGCPs(), dataset.GetGCPs() + dataset.GetGCPCount());
    const auto isNearDateLine = [](const GDAL_GCP& point) { return std::abs(point.dfGCPX) > 90; };
    const auto [west, east] = std::ranges::minmax(points, {}, &GDAL_GCP::dfGCPX);
    const bool leaps = isInDegrees(crs) && east.dfGCPX - west.dfGCPX < 359.9 &&
                       std::ranges::all_of(points, isNearDateLine);
    for (GDAL_GCP& point : points) {
        point.dfGCPX += leaps && point.dfGCPX < 0 && east.dfGCPX > 0 ? 360 : 0;
    }
    const GDALDatasetUniquePtr frame = frameOf(dataset, nullptr);
    frame->SetGCPs(dataset.GetGCPCount(), points.data(), dataset.GetGCPSpatialRef());
    return byWarper(*frame, "GCP_POLYNOMIAL", crs);
}

/// The edges of the cells along an axis, which lie halfway between their middles.
class CellEdges {
  public:
    explicit CellEdges(const std::vector<double>& middles)
        : mSign(middles.front() < middles.back() ? 1 : -1) {
        mEdges.push_back(mSign * (1.5 * middles[0] - 0.5 * middles[1]));
        for (std::size_t i = 1; i < middles.size(); ++i) {
            mEdges.push_back(mSign * (middles[i - 1] + middles[i]) / 2);
        }
        mEdges.push_back(2 * mSign * middles.back() - mEdges.back());
    }

    [[nodiscard]] bool isInOrder() const { return std::ranges::is_sorted(mEdges); }

    [[nodiscard]] double coordinateOf(double cell) const {
        const std::size_t first = std::min(static_cast<std::size_t>(cell), mEdges.size() - 2);
        return mSign *
               std::lerp(mEdges[first], mEdges[first + 1], cell - static_cast<double>(first));
    }

    /// Gives the middle of the cell, which may lie just beyond the ends.
    [[nodiscard]] double cellAt(double coordinate) const {
        return static_cast<double>(std::ranges::upper_bound(mEdges, mSign * coordinate) -
                                   mEdges.begin()) -
               0.5;
    }

  private:
    double mSign;
    std::vector<double> mEdges;
};

/// GDAL has no transform for axes whose steps are uneven, or that run across 180°.
std::optional<CellPlaces> byAxes(GroundAxes axes) {
    for (std::size_t i = 1; i < axes.longitudes.size(); ++i) {
        axes.longitudes[i] = longitudeNear(axes.longitudes[i], axes.longitudes[i - 1]);
    }
    const CellEdges across(axes.longitudes);
    const CellEdges down(axes.latitudes);
    if (!across.isInOrder() || !down.isInOrder()) {
        return std::nullopt;
    }
    return CellPlaces{crsNamed("EPSG:4326"),
                      [=](Point& point) {
                          point = {across.coordinateOf(point.x), down.coordinateOf(point.y)};
                          return true;
                      },
                      [=](Point& point) {
                          point = {across.cellAt(point.x), down.cellAt(point.y)};
                          return true;
                      },
                      false, false};
}

CellPlaces ownPlacesOf(GDALDataset& dataset) {
    const CellGrid grid = gridOf(dataset);
    const auto& t = grid.transform;
    const OptionalCrs crs = definedCrs(grid.crs);
    const auto axes = crs && grid.hasTransform() ? std::nullopt : groundAxesOf(dataset);
    const char* const ofArrays = dataset.GetMetadataItem("X_DATASET", "GEOLOCATION");
    if (grid.hasTransform() && (crs || axes || ofArrays == nullptr)) {
        CellPlaces places = byWarper(dataset, "GEOTRANSFORM", axes ? crsNamed("EPSG:4326") : crs);
        places.isUpright = t[1] > 0 && t[2] == 0 && t[4] == 0 && t[5] < 0;
        return places;
    }
    if (auto places = axes ? byAxes(*axes) : std::nullopt) {
        return *places;
    }
    if (dataset.GetGCPCount() > 0) {
        return byControlPoints(dataset);
    }
    if (dataset.GetMetadata("RPC") != nullptr) {
        return byWarper(dataset, "RPC", crsNamed("EPSG:4326"));
    }
    if (ofArrays != nullptr) {
        const char* const name = dataset.GetMetadataItem("SRS", "GEOLOCATION");
        CellPlaces places =
            byWarper(dataset, "GEOLOC_ARRAY", crsNamed(name != nullptr ? name : "EPSG:4326"));
        places.losesRim = true;
        return places;
    }
    const auto flipped = [](Point& point) {
        point.y = -point.y;
        return true;
    };
    return {std::nullopt, flipped, flipped, true};
}

}  // namespace

CellPlaces cellPlacesOf(const Band& band) {
    CellPlaces places = ownPlacesOf(*band.cells->GetDataset());
    if (band.assignedCrs != nullptr) {
        places.crs = definedCrs(band.assignedCrs);
    }
    return places;
}

}  // namespace midtone
