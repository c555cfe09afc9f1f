#include "renderer/gdal/crs.h"

#include <cmath>
#include <memory>

#include "renderer/gdal/gdal_errors.h"

namespace midtone {

OGRSpatialReference crsNamed(const std::string& name) {
    OGRSpatialReference crs;
    const FailureTrap quiet;
    if (crs.SetFromUserInput(name.c_str(),
                             OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw BadOption("crs: \"{}\" is not a CRS. Name one such as EPSG:8857.", name);
    }
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

OptionalCrs definedCrs(const OGRSpatialReference* crs) {
    if (crs == nullptr || crs->IsEmpty() || crs->IsLocal() != 0) {
        return std::nullopt;
    }
    const std::string name = lowerCase(crs->GetName() != nullptr ? crs->GetName() : "");
    return name.starts_with("undefined") && name.ends_with("srs") ? std::nullopt
                                                                  : OptionalCrs(*crs);
}

Projection projectionBetween(const OGRSpatialReference& from, const OGRSpatialReference& to) {
    const std::shared_ptr<OGRCoordinateTransformation> transformation(
        from.IsEmpty() ? nullptr : OGRCreateCoordinateTransformation(&from, &to));
    if (!transformation) {
        return nullptr;
    }
    transformation->SetEmitErrors(false);
    return [transformation](Point& point) {
        return transformation->Transform(1, &point.x, &point.y) != 0 &&
               std::isfinite(point.x + point.y);
    };
}

}  // namespace midtone
