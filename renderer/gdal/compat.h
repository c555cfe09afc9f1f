#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <optional>

// All that differs between the versions of GDAL.
namespace midtone::compat {

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 7, 0)
inline constexpr std::optional kGdalInt8 = GDT_Int8;
#else
inline constexpr std::optional<GDALDataType> kGdalInt8;
#endif

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0)
inline constexpr std::optional kGdalFloat16 = GDT_Float16;
inline constexpr const char* kVectorsInMemory = "MEM";
#else
inline constexpr std::optional<GDALDataType> kGdalFloat16;
inline constexpr const char* kVectorsInMemory = "Memory";
#endif

/// Creates a layer. Before 3.8, GDAL asks for a CRS that it may change, though it only copies it.
inline OGRLayer* createLayer(GDALDataset& dataset, const char* name, const OGRSpatialReference* crs,
                             OGRwkbGeometryType type, char** options) {
    return dataset.CreateLayer(name, const_cast<OGRSpatialReference*>(crs), type, options);
}

}  // namespace midtone::compat
