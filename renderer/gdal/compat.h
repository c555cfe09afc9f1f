#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <optional>
#include <string>

// Whether GDAL has the `gdal` command, which plugins can add to.
#define MIDTONE_HAS_GDAL_COMMAND (GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0))

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
#define MIDTONE_CONST_SINCE_GDAL_3_12 const
#else
#define MIDTONE_CONST_SINCE_GDAL_3_12
#endif

// All that differs between the versions of GDAL.
namespace midtone::compat {

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 7, 0)
inline constexpr std::optional kGdalInt8 = GDT_Int8;
#else
inline constexpr std::optional<GDALDataType> kGdalInt8;
#endif

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0)
inline constexpr std::optional kGdalFloat16 = GDT_Float16;
#else
inline constexpr std::optional<GDALDataType> kGdalFloat16;
#endif

/// Whether the GeoJSON driver can be told not to write a text such as [1] as a list.
inline constexpr bool kKeepsJsonTextsAsText = GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 8, 0);

/// Whether the Zarr driver knows format 3, and gives a variable's steps as bands.
inline constexpr bool kHasFullZarr = GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 8, 0);

#ifdef BANDMAP_TYPE
using BandMap = BANDMAP_TYPE;
#else
using BandMap = int*;
#endif

/// Before 3.11.4, the threads that read a GeoPackage as Arrow could crash.
inline bool hasSoundArrowStreams() {
    return std::stoi(GDALVersionInfo("VERSION_NUM")) >= GDAL_COMPUTE_VERSION(3, 11, 4);
}

/// A dataset that takes its affine transform from another.
class PlacedDataset : public GDALDataset {
  public:
#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
    CPLErr GetGeoTransform(GDALGeoTransform& transform) const override {
#else
    CPLErr GetGeoTransform(double* transform) override {
#endif
        return mPlaced ? mPlaced->GetGeoTransform(transform)
                       : GDALDataset::GetGeoTransform(transform);
    }

  protected:
    /// It has no bands, and may be null.
    GDALDatasetUniquePtr mPlaced;
};

/// Creates a layer. Before 3.8, GDAL asks for a CRS that it may change, though it only copies it.
inline OGRLayer* createLayer(GDALDataset& dataset, const char* name, const OGRSpatialReference* crs,
                             OGRwkbGeometryType type, char** options) {
    return dataset.CreateLayer(name, const_cast<OGRSpatialReference*>(crs), type, options);
}

}  // namespace midtone::compat
